"""What a customer hears must be true of that customer's numbers."""

from decimal import Decimal

import pytest

from rating.advice.compare import compare
from rating.advice.compare_report import verdict
from rating.advice.why import difference
from rating.advice.year import year
from rating.errors import Refusal
from rating.quote import quote
from rating.tariff.book import book_of
from tariff_db.books.files import built_in_files, checked_documents
from tests.support.book import bill
from tests.support.usages import intervals, moments, monthly

WINTER, SUMMER = "2008-01-15", "2007-07-15"
PLANT = {"on_peak_kwh": 90000, "off_peak_kwh": 80000, "on_peak_kw": 600, "off_peak_kw": 400}
STANDBY = {"subscribed_mmbtu_per_hour": 10, "fuel_per_mmbtu": 5, "equipment_investment": 0}


def said(quoted, code):
    return [notice.message for notice in quoted.notices if notice.code == code]


def explained(quoted, label):
    return next(line for line in quoted.lines if label in line.label).explain()


def causes(before, after):
    return {cause.cause: cause.fact for cause in difference(before, after).causes}


def test_a_books_warning_is_on_every_bill_and_once_in_a_year():
    documents = {one["code"]: one for one in checked_documents(built_in_files()).values()}
    warning = "The installed book could not be read."
    book = book_of("test", documents, (warning,))
    home = quote(book, {"schedule": "MO910", "date": WINTER, "kwh": 1200})
    bills = year(book, {"schedule": "MO910"}, monthly(2007, 6, kwh=[900, 950]))
    assert said(home, "rates_may_be_outdated") == said(bills, "rates_may_be_outdated") == [warning]


@pytest.mark.parametrize(
    ("schedule", "fields", "shortcut", "level", "words"),
    [
        ("MO940", {"kwh": 9000, "kw": 60}, "prior_peak_kw", 60, "A higher past demand"),
        ("MO940", {"kwh": 5000, "kw": 25}, "prior_peak_kw", 40, "A past demand above 40 kW"),
        (
            "MO981",
            {"mmbtu": 900, "mmbtu_per_hour": 20},
            "prior_peak_mmbtu_per_hour",
            25,
            "A past demand above 25 mmBtu/hr",
        ),
        (
            "STEAM-STANDBY",
            {"mmbtu": 900, "mmbtu_per_hour": 4, **STANDBY},
            "prior_peak_mmbtu_per_hour",
            10,
            "A past demand above 10 mmBtu/hr",
        ),
    ],
)
def test_the_past_demand_that_would_raise_the_bill(schedule, fields, shortcut, level, words):
    assumed = bill(schedule, SUMMER, **fields)
    (message,) = said(assumed, "assumed_history")
    assert message.endswith(f"{words} would raise this bill.")
    at, above = (bill(schedule, SUMMER, **fields, **{shortcut: peak}) for peak in (level, level + 1))
    assert assumed.total == at.total < above.total


def test_no_rise_is_promised_where_a_past_demand_can_lower_the_bill():
    fields = {"kwh": 5000, "kw": 25, "primary_discount": True}
    assumed = bill("MO940", SUMMER, **fields)
    assert bill("MO940", SUMMER, **fields, prior_peak_kw=41).total < assumed.total
    (message,) = said(assumed, "assumed_history")
    assert message.endswith("could change this bill.")


def test_a_year_mentions_missing_months_once_as_demand_crosses_the_floor(book):
    bills = year(book, {"schedule": "MO931"}, monthly(2007, 6, kwh=[900] * 4, kw=[5, 20, 20, 20]))
    assert len(said(bills, "assumed_history")) == 1


def test_a_past_month_with_one_periods_demand_keeps_its_highest_demand():
    history = [{"month": "2007-03", "kw": 900, "on_peak_kw": 550}]
    lines = bill("MO944", SUMMER, **PLANT, history=history).lines
    assert [line.quantity for line in lines if line.kind == "facilities"] == [1, 900 - 500]


def test_a_peak_cut_for_metering_loss_is_not_called_the_entered_one():
    cut = bill("MO940", WINTER, kwh=9000, kw=60, prior_peak_kw=200, summer_peak_kw=100, metering="primary")
    assert "197 kW: your highest demand in the previous 11 months, as entered, less 1.5%" in " ".join(
        explained(cut, "Facilities, over").working
    )
    assert (
        "Previous summer peak is 98.5 kW: as entered, less 1.5% for metering loss."
        in explained(cut, "up to summer peak").working
    )


def test_a_block_gives_its_edges_then_where_they_come_from():
    shop = bill("MO711", SUMMER, kwh=5000, kw=10)
    assert explained(shop, "next 180").steps == (
        "This block covers from 1,800 up to 3,600 kWh. That is 180 to 360 kWh per kW, times 10 kW.",
        "It holds 1,800 kWh of your 5,000 kWh.",
    )
    assert explained(bill("MO910", WINTER, kwh=1), "first 650").steps[-1] == "It holds all of your 1 kWh."


def test_several_sheets_are_plural():
    assert explained(bill("MO944", SUMMER, **PLANT), "Summer demand").source.endswith("Rules: Sheets 31-32.")
    assert explained(bill("MO711", SUMMER, kwh=900, kw=9), "Summer demand").source.endswith(
        "Rules: Sheet 55."
    )


@pytest.mark.parametrize(
    ("date", "filed"),
    [
        ("2008-07-15", "The one on file for July 2008 is $1.2456."),
        ("2009-03-15", "None is on file for March 2009."),
    ],
)
def test_an_entered_factor_is_set_beside_the_filed_one(date, filed):
    steam = bill("MO981", date, mmbtu=900, mmbtu_per_hour=5, qca_per_mmbtu="1.2456")
    assert said(steam, "factor_entered")[0].endswith(filed)


def test_a_discount_that_raises_the_bill_says_so():
    without, with_it = (bill("MO940", SUMMER, kwh=5000, kw=50, **more) for more in ({}, {"edr_year": 3}))
    least = Decimal("94.35") + 460 * Decimal("1.27") + 500 * Decimal("3.24")
    assert with_it.total == least
    assert f"is ${least - without.total:,} higher" in said(with_it, "tariff_note")[0]
    assert not said(bill("MO944", SUMMER, **PLANT, edr_year=3), "tariff_note")


def test_a_demand_that_may_be_left_out_is_still_checked_against_the_energy():
    assert said(bill("STEAM-STANDBY", SUMMER, mmbtu=900, mmbtu_per_hour=0, **STANDBY), "unusual_usage")
    assert not said(bill("STEAM-STANDBY", SUMMER, mmbtu=900, **STANDBY), "unusual_usage")


def test_a_contract_refused_on_assumed_history_says_that_history_could_allow_it():
    fields = {"mmbtu": 9000, "mmbtu_per_hour": 20, "contract_per_mmbtu": 7}
    with pytest.raises(Refusal, match="higher demand of earlier months"):
        bill("MO982", SUMMER, **fields)
    assert bill("MO982", SUMMER, **fields, prior_peak_mmbtu_per_hour=60).lines[0].amount == 63000


def test_why_names_the_peak_that_dropped_off():
    fields = {"kwh": 40000, "kw": 100, "summer_peak_kw": 100, "history": [{"month": "2007-01", "kw": 150}]}
    fact = causes(bill("MO940", "2007-12-15", **fields), bill("MO940", WINTER, **fields))["ratchet"]
    assert fact.endswith("On the first bill it was 150 kW. The peak of January 2007 has dropped off.")


def test_why_tells_a_charge_from_a_smaller_credit():
    before, after = (bill("MO910", "2008-04-15", kwh=1000, fac_per_kwh=one) for one in ("-0.005", "0.002"))
    assert "from a credit of $5.00 to a charge of $2.00" in causes(before, after)["rider:FAC"]


def test_a_customer_who_is_small_for_the_present_rate_keeps_it_and_may_add_its_rider(book):
    usage = intervals([(when, 5) for when in moments("2007-07-01", "2007-07-31")])
    found = compare(book, {"schedule": "MO940"}, usage)
    own = [choice for choice in found.options if choice.schedule == "MO940"]
    assert {choice.rider and choice.rider.code for choice in own} == {None, "TIME-OF-USE"}
    assert not any(choice.doubts for choice in own)
    assert "leave your rate" not in verdict(found)
