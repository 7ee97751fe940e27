from decimal import Decimal

import pytest

from rating.advice.compare import compare
from rating.advice.compare_report import compare_report, verdict
from rating.advice.year import year
from rating.errors import Refusal
from tests.support.usages import HOME_KWH, intervals, monthly, plant

HOME = monthly(2007, 6, kwh=HOME_KWH[5:] + HOME_KWH[:5])


@pytest.fixture(scope="module")
def plant_usage():
    return intervals(plant())


def names(comparison):
    return [(choice.schedule, choice.rider and choice.rider.code) for choice in comparison.options]


def reasons(comparison):
    return {one.rider or one.schedule: one.code for one in comparison.excluded}


def test_a_home_is_told_the_saving_and_its_condition(book):
    found = compare(book, {"schedule": "MO860"}, HOME)
    best = found.options[0]
    assert names(found) == [("MO870", None), ("MO860", None)]
    assert best.total == year(book, {"schedule": "MO870"}, HOME).total
    assert best.saving == year(book, {"schedule": "MO860"}, HOME).total - best.total
    assert reasons(found) == {"MO600": "needs_interval_data", "MO815": "other_service"}
    assert compare_report(found).headline.label == "Saving on MO870, if you qualify"
    assert verdict(found).endswith("main source of heat. Otherwise the cheapest is your present rate.")


def test_what_is_known_settles_a_condition(book):
    assert compare(book, {"schedule": "MO860", "has": ["electric heat"]}, HOME).options[0].conditions == ()
    assert names(compare(book, {"schedule": "MO860", "lacks": "electric_heat"}, HOME)) == [("MO860", None)]
    assert compare(book, {"schedule": "MO870"}, HOME).questions == ()
    with pytest.raises(Refusal, match="Did you mean electric_heat"):
        compare(book, {"schedule": "MO860", "has": ["electric_heet"]}, HOME)
    with pytest.raises(Refusal, match="MO870 needs"):
        compare(book, {"schedule": "MO870", "lacks": ["electric_heat"]}, HOME)


def test_a_frozen_present_rate_is_listed_and_a_barn_stays_a_barn(book):
    assert names(compare(book, {"schedule": "MO922"}, HOME)) == [("MO922", None)]
    assert names(compare(book, {"schedule": "MO915"}, HOME)) == [("MO915", None)]
    assert reasons(compare(book, {"schedule": "MO910"}, HOME))["MO922"] == "frozen"
    flats = compare(book, {"schedule": "MO911", "dwelling_units": 3}, HOME)
    assert {choice.schedule for choice in flats.options} == {"MO911", "MO921"}


def test_a_shop_without_demand_is_told_what_is_missing(book):
    found = compare(book, {"schedule": "MO930"}, HOME)
    assert reasons(found)["MO931"] == "needs_demand"
    assert "cannot be priced without each month's demand" in verdict(found)
    assumed = compare(book, {"schedule": "MO930", "kw": 8}, HOME)
    assert ("MO931", None) in names(assumed)
    assert reasons(assumed)["MO940"] == "too_small"


def test_one_month_over_a_limit_rules_a_rate_out(book):
    usage = monthly(2007, 6, kwh=[2000] * 12, kw=[30] * 11 + [41])
    found = compare(book, {"schedule": "MO931"}, usage)
    assert reasons(found)["MO930"] == "too_large"
    assert ("MO940", None) in names(found)
    assert "may have to leave your rate" in verdict(compare(book, {"schedule": "MO930"}, usage))


def test_energy_alone_can_show_that_a_customer_is_too_large(book):
    assert (
        reasons(compare(book, {"schedule": "MO941"}, monthly(2007, 6, kwh=[40_000])))["MO930"] == "too_large"
    )


def test_a_plant_keeps_its_voltage_and_phases(book, plant_usage):
    found = compare(book, {"schedule": "MO630"}, plant_usage)
    assert {choice.schedule for choice in found.options} == {"MO630", "MO711", "MO720", "MO730"}
    totals = [year(book, {"schedule": choice.schedule}, plant_usage).total for choice in found.options]
    assert [choice.total for choice in found.options] == totals == sorted(totals)
    assert {reasons(found)[code] for code in ("MO610", "MO620", "MO640", "MO735")} == {"other_service"}
    assert compare(book, {"schedule": "MO720"}, plant_usage).questions == ("three_phase",)


@pytest.mark.parametrize("has_it", [False, True])
def test_the_time_of_use_rider_is_tried_both_ways(book, plant_usage, has_it):
    found = compare(book, {"schedule": "MO940", "time_of_use": has_it, "primary_discount": True}, plant_usage)
    assert [bool(choice.rider) for choice in found.options if choice.current] == [has_it]
    totals = dict(zip(names(found), (choice.total for choice in found.options), strict=True))
    for schedule, rider in [("MO940", None), ("MO940", "TIME-OF-USE"), ("MO944", None)]:
        fields = {"schedule": schedule, "time_of_use": bool(rider), "primary_discount": True}
        assert totals[schedule, rider] == year(book, fields, plant_usage).total
    assert reasons(found)["METERING-LOSS"] == "frozen"


def test_a_rate_withdrawn_during_the_usage_is_not_offered(book):
    assert (
        reasons(compare(book, {"schedule": "MO910"}, monthly(2005, 6, kwh=HOME_KWH)))["MO913"]
        == "not_offered"
    )


def test_less_than_a_year_is_pointed_out(book):
    notices = [
        compare(book, {"schedule": "MO860"}, usage).notices for usage in (monthly(2007, 7, kwh=[900]), HOME)
    ]
    assert [sum(notice.code == "short_usage" for notice in found) for found in notices] == [1, 0]


def test_one_schedule_at_two_dates(book):
    fields = {"schedule": "MO860", "prices_of": "2007-01-15", "against": "2008-01-15"}
    found = compare(book, fields, monthly(2007, 1, kwh=[600]))
    # 7.89 + 600 x 0.0823, and 8.81 + 600 x 0.0919
    assert [choice.total for choice in found.options] == [Decimal("57.27"), Decimal("63.95")]
    assert compare_report(found).headline == ("Change at the rates of January 15, 2008", "+$6.68")
