import calendar
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from printing.text import render_text
from rating.dates import Month
from tests.support.worksheets import figures, near, notes, refused, worked

HEATING = [1100, 950, 700, 350, 100, 5, 0, 0, 60, 330, 650, 1000]
COOLING = [0, 0, 5, 20, 110, 300, 390, 320, 150, 25, 0, 0]
FIVE_YEAR = {"sheets": "117-119", "first_month": "2007-07"}


def test_offer_by_separate_arithmetic():
    summer = 4800 * 1.02 * 0.0809
    winter = 8 * 650 * 0.0720 + (7500 * 1.02 - 8 * 650) * 0.0529
    annual = (summer + winter) * 1.05 + 12 * 7.06
    assert figures(worked("fixed-bill"), "annual", "monthly") == [f"{annual:.2f}", f"{annual / 12:.2f}"]
    assert worked("fixed-bill")["program_fee_percent"] == Decimal("7.1")


def test_printed_offer_has_all_seven_parts():
    text = " ".join(render_text(worked("fixed-bill").report()).split())
    for part in (
        "You pay the same amount every month",
        "program fee of 7.1%",
        "$85.82 a month. The 12 payments come to $1,029.84",
        "Rounding makes that $0.02 more than the annual amount",
        "One year, June 2007 to May 2008",
        "The program itself ends on May 31, 2008",
        "you also pay a $50.00 fee",
        "June 2006 * 1,180 $90.87",  # 6.26 + 1,180 x 0.0717
        "Ways to save energy",
    ):
        assert part in text
    assert "No past bills" in notes(worked("fixed-bill", history=None))


def test_fee_may_reach_its_cap_but_not_pass_it():
    assert worked("fixed-bill", growth_percent=0, risk_percent=8)["program_fee_percent"] == 8
    field, message = refused("fixed-bill", growth_percent=4, risk_percent=4)
    assert field == "risk_percent" and "8.16%" in message and "caps it at 8%" in message
    assert "not shown as approved" in notes(
        worked("fixed-bill", **FIVE_YEAR, growth_percent=4, risk_percent=4)
    )
    assert "12%" in refused("fixed-bill", **FIVE_YEAR, growth_percent=6, risk_percent=6)[1]


@pytest.mark.parametrize(
    ("sheets", "month"),
    [
        ("37-39", "2007-05"),
        ("37-39", "2008-06"),
        ("117-119", "2007-06"),
        ("117-119", "2012-07"),
        ("117-119", None),
    ],
)
def test_the_year_must_start_within_its_version(sheets, month):
    assert refused("fixed-bill", sheets=sheets, first_month=month)[0] == "first_month"


@pytest.mark.parametrize(
    ("sheets", "month", "codes"),
    [
        ("37-39", "2007-06", set()),
        ("37-39", "2007-07", {"not_eligible", "closed_to_new_customers"}),
        ("117-119", "2011-07", set()),
        ("117-119", "2011-08", {"not_eligible"}),
    ],
)
def test_a_year_that_outlasts_its_version_is_priced_with_a_warning(sheets, month, codes):
    done = worked("fixed-bill", sheets=sheets, first_month=month, normal_kwh=[500] * 12)
    assert figures(done, "monthly") == [f"{7.06 + 510 * (4 * 0.0809 + 8 * 0.0720) / 12 * 1.05:.2f}"]
    assert {notice.code for notice in done.notices} & {"not_eligible", "closed_to_new_customers"} == codes


def test_offer_can_be_checked_with_a_calculator():
    steps = worked("fixed-bill").steps
    assert "$900.0914 + $45.0046 + $84.72" in steps[5].working
    assert steps[4].label == "Service charge"
    assert worked("fixed-bill", **FIVE_YEAR, schedule="MO860").steps[4].label == "Customer charge"


def test_past_bills_say_when_the_fuel_adjustment_is_missing():
    history = [{"month": month, "kwh": 900} for month in ("2008-02", "2008-03")]
    done = worked("fixed-bill", sheets="117-119", first_month="2008-07", history=history)
    assert "not on file from March 2008" in done.report().blocks[-1].text


def test_st_joseph_pilot_is_for_two_schedules():
    assert refused("fixed-bill", schedule="MO860") == (
        "schedule",
        "Sheets 37-39 are not open to MO860. Choose MO910 or MO920.",
    )


def test_offer_takes_the_first_days_fuel_adjustment_or_names_it_as_missing():
    later = {"sheets": "117-119", "first_month": "2008-07"}
    without, entered = worked("fixed-bill", **later), worked("fixed-bill", **later, fac_per_kwh="0.01")
    assert "factor_not_on_file" in [notice.code for notice in without.notices]
    assert not [
        notice for notice in worked("fixed-bill", **FIVE_YEAR).notices if notice.code == "factor_not_on_file"
    ]
    assert near(entered["annual"] - without["annual"], 12300 * 1.02 * 0.01 * 1.05)
    assert "with the fuel adjustment" in entered.steps[2].working


def test_leaving_after_five_months():
    # 104.14 + 128.41 + 120.32 + 87.96 + 61.80, less 5 x 85, and the fee.
    assert figures(worked("fixed-bill-exit"), "standard_bills", "paid", "total") == [
        "502.63",
        "425.00",
        "127.63",
    ]
    assert figures(worked("fixed-bill-exit", stays_at_address=False), "total") == ["77.63"]
    assert figures(worked("fixed-bill-exit", paid=340), "total") == ["212.63"]


def test_only_the_st_joseph_pilot_refunds():
    one_month = {"monthly": 200, "actual_kwh": [1000]}  # the standard bill is 87.96
    refund = worked("fixed-bill-exit", **one_month)
    assert figures(refund, "balance", "total") == ["-112.04", "-62.04"]
    assert refund.report().headline == ("Refund due", "$62.04")
    assert figures(worked("fixed-bill-exit", **one_month, **FIVE_YEAR), "balance", "total") == [
        "0.00",
        "50.00",
    ]


def test_leaving_at_the_end_of_the_year_is_free():
    assert figures(worked("fixed-bill-exit", actual_kwh=[5000] * 12), "total") == ["0.00"]


def test_entered_fuel_adjustment_applies_only_where_none_is_filed():
    nine = {**FIVE_YEAR, "actual_kwh": [1000] * 9}  # through March 2008
    rise = (
        worked("fixed-bill-exit", **nine, fac_per_kwh="0.01")["standard_bills"]
        - worked("fixed-bill-exit", **nine)["standard_bills"]
    )
    assert rise == 10


def test_usage_test_needs_more_than_thirty_percent():
    assert worked("fixed-bill-usage-test")["highest_percent_over"] == Decimal("33.33")  # 3,600 / 2,700
    flat = {"expected_kwh": [1000] * 3}
    assert not worked("fixed-bill-usage-test", **flat, actual_kwh=[1300] * 3)["exceeded"]
    over = worked(
        "fixed-bill-usage-test", **flat, actual_kwh=[1300, 1300, 1400], schedule="MO910", monthly=80
    )
    assert over["exceeded"] and figures(over, "owed") == [f"{3 * 7.06 + 4000 * 0.0809 - 240:.2f}"]
    assert refused("fixed-bill-usage-test", expected_kwh=[0] * 4)[0] == "expected_kwh"


def test_nothing_is_owed_for_high_usage_once_the_year_is_complete():
    year = {"expected_kwh": [1000] * 12, "actual_kwh": [2000] * 12, "schedule": "MO910", "monthly": 80}
    assert figures(worked("fixed-bill-usage-test", **year), "owed") == ["0.00"]


def made_up_home(base, heating, cooling, months=12):
    weather, usage = [], []
    for month in map(Month(2005, 1).plus, range(months)):
        warmer = Decimal("0.9") if month.year == 2006 else 1
        hdd, cdd = HEATING[month.number - 1] * warmer, COOLING[month.number - 1] * (2 - warmer)
        weather.append({"month": str(month), "hdd": hdd, "cdd": cdd})
        usage.append(
            {
                "month": str(month),
                "kwh": base * calendar.monthrange(*month)[1] + heating * hdd + cooling * cdd,
            }
        )
    return {"usage": usage, "degree_days": weather}


@settings(max_examples=30)
@given(
    st.decimals(1, 60, places=2),
    st.decimals(0, 5, places=2),
    st.decimals(0, 5, places=2),
    st.integers(12, 24),
)
def test_fit_recovers_a_made_up_home(base, heating, cooling, months):
    fit = worked("fixed-bill-weather", **made_up_home(base, heating, cooling, months))
    found = fit["base_kwh_per_day"], fit["kwh_per_heating_degree_day"], fit["kwh_per_cooling_degree_day"]
    assert found == (base, heating, cooling) and fit["steady"]


def test_forecast_applies_the_fit_to_average_weather():
    forecast = worked("fixed-bill-weather", **made_up_home(20, 1, 2, 24))
    assert forecast["normal_kwh"][1] == 20 * 31 + 2 * (390 + 429) / 2  # July
    assert forecast["normal_kwh"][8] == round(20 * 29 + (950 + 855) / 2 + 0.01)  # February 2008


def test_fit_on_st_josephs_weather_holds_up_under_noise():
    assert near(worked("fixed-bill-weather")["base_kwh_per_day"], 20, "1")
    assert "NOAA" in notes(worked("fixed-bill-weather"))


def test_bills_read_mid_month_take_weather_from_both_months():
    home = made_up_home(20, 1, 2, 13)
    for before, row, usage in zip(
        home["degree_days"], home["degree_days"][1:], home["usage"][1:], strict=False
    ):
        earlier, later = (calendar.monthrange(*map(int, one["month"].split("-")))[1] for one in (before, row))
        usage["kwh"] = round(
            20 * earlier
            + float(before["hdd"] + 2 * before["cdd"]) * (earlier - 15) / earlier
            + float(row["hdd"] + 2 * row["cdd"]) * 15 / later,
            6,
        )
    fit = worked("fixed-bill-weather", usage=home["usage"][1:], degree_days=home["degree_days"], read_day=15)
    assert (fit["base_kwh_per_day"], fit["kwh_per_cooling_degree_day"]) == (20, 2)


def test_irregular_usage_gets_no_forecast():
    home = made_up_home(20, 1, 2)
    for row in home["usage"][::2]:
        row["kwh"] = 100
    fit = worked("fixed-bill-weather", **home)
    assert not fit["steady"] and "normal_kwh" not in fit.outputs and not fit.carries
    assert min(fit["kwh_per_heating_degree_day"], fit["kwh_per_cooling_degree_day"]) >= 0


def test_forecast_needs_twelve_months_in_a_row():
    usage = made_up_home(20, 1, 2, 14)["usage"]
    assert "at least 12" in refused("fixed-bill-weather", usage=usage[:11])[1]
    assert "March 2005 is missing" in refused("fixed-bill-weather", usage=usage[:2] + usage[3:])[1]
    early = [{**row, "month": row["month"].replace("200", "199")} for row in usage]
    assert refused("fixed-bill-weather", usage=early)[0] == "degree_days"
