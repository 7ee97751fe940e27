from decimal import Decimal

import pytest

from tests.support.book import bill
from tests.support.worksheets import figures, near, notes, refused, worked

PROGRAMS = ("real-time-price", "special-contract")
# MO730 in July 2007, on 744,000 kWh and 1,000 kW.
STANDARD = 147.72 + 8080 + 180000 * (0.0645 + 0.0424) + 384000 * 0.0339
EFFECTIVE = (STANDARD - 147.72) / 744000
COST = 31 * (20 * 0.03 + 4 * 0.12)  # of one kWh in every hour


def flat(kwh, hours=744):
    return [kwh] * hours


@pytest.mark.parametrize(("name", "price"), [(PROGRAMS[0], EFFECTIVE), (PROGRAMS[1], STANDARD / 744000)])
def test_basic_service_by_separate_arithmetic(name, price):
    incremental = 0.8 * 31 * (20 * 50 * 0.03 - 4 * 200 * 0.12) + 0.2 * price * 6200
    assert figures(worked(name), "base_bill", "total") == [
        f"{STANDARD:.2f}",
        f"{STANDARD + incremental + 244.73:.2f}",
    ]
    assert worked(name)["standard_bill"] == bill("MO730", "2007-07", kwh=750200, kw=1050).total


def test_premium_real_time_price():
    at_hourly_prices = 0.95 * COST * 1000 + 0.05 * EFFECTIVE * 744000
    assert near(
        worked("real-time-price", premium=True)["base_bill"], STANDARD + 0.05 * (STANDARD - at_hourly_prices)
    )


def test_premium_contract_agrees_with_repeated_substitution():
    base = STANDARD
    for _ in range(20):
        base = STANDARD + 0.05 * (STANDARD - 0.95 * COST * 1000 - 0.05 * base)
    assert near(worked("special-contract", premium=True)["base_bill"], base)


@pytest.mark.parametrize("name", PROGRAMS)
@pytest.mark.parametrize(
    ("month", "service"), [("2005-01", "205.23"), ("2006-08", "219.21"), ("2008-01", "244.73")]
)
def test_on_the_baseline_it_is_the_standard_bill_and_the_service_charge(name, month, service):
    done = worked(name, month=month, actual_kwh=flat(1000), kvar=700)
    assert done["total"] == bill("MO730", month, kwh=744000, kw=1000, kvar=700).total + Decimal(service)


@pytest.mark.parametrize(
    ("month", "working_days", "price"),
    [("2005-07", 20, 0.0329), ("2006-08", 23, 0.0351), ("2007-07", 21, 0.0392), ("2007-10", 0, 0)],
)
def test_congestion_is_for_summer_working_afternoons_above_the_baseline(month, working_days, price):
    assert near(
        worked("real-time-price", month=month, actual_kwh=flat(1100))["congestion"],
        working_days * 4 * 100 * 0.8 * price,
    )
    assert worked("real-time-price", month=month, actual_kwh=flat(900))["congestion"] == 0


def test_service_charge_goes_by_the_baseline_unless_told():
    small = {"baseline_kwh": flat(500), "schedule": "MO720"}
    assert figures(worked("real-time-price", **small), "service_charge") == ["277.98"]
    told = worked("real-time-price", **small, large_baseline=True, price_quotes=2)
    assert figures(told, "service_charge", "transaction_fee") == ["244.73", "367.08"]
    assert "three months running" not in notes(told)
    assert "1,000 kW" in notes(worked("special-contract", **small, actual_kwh=flat(500)))


def test_fuel_adjustment_is_on_the_baseline_only():
    assert worked("real-time-price", fac_per_kwh="0.01")["total"] - worked("real-time-price")["total"] == 7440


def test_notes_fit_the_month():
    assert "fuel adjustment" in notes(worked("real-time-price"))
    may = notes(worked("real-time-price", month="2007-05"))
    assert "fuel adjustment" not in may and "The whole month is priced as on May 15, 2007" in may


def test_entered_standard_price():
    done = worked("real-time-price", month="2007-10", actual_kwh=flat(1001), standard_per_kwh="0.5")
    assert near(done["incremental_energy"], 0.8 * COST + 0.2 * 0.5 * 744)


def test_time_of_day_rate_is_billed_by_period():
    # January 2008 has 23 weekdays, each with 15 on-peak hours.
    done = worked("real-time-price", schedule="MO630", month="2008-01")
    assert done["base_bill"] == bill("MO630", "2008-01", on_peak_kwh=345000, off_peak_kwh=399000).total


def test_related_accounts_offset_each_others_congestion():
    other = {"schedule": "MO720", "baseline_kwh": flat(300), "actual_kwh": flat(240)}
    alone = [worked("real-time-price", actual_kwh=flat(1100)), worked("real-time-price", **other)]
    together = worked("real-time-price", actual_kwh=flat(1100), related_accounts=[other])
    assert together["base_bill"] == sum(one["base_bill"] for one in alone)
    assert near(together["congestion"], 84 * 40 * 0.8 * 0.0392)
    assert near(together["total"], sum(one["total"] for one in alone) - Decimal(84 * 60 * 0.8 * 0.0392))


def test_curtailable_options():
    terms = {"firm_kw": 600, "curtailable_discount": 2000, "standard_per_kwh": "0.05"}
    call = [{"date": "2007-07-10", "from_hour": 15, "to_hour": 19}]
    bought = worked(
        "real-time-price", curtailable_option="buy_through", curtailments=call, actual_kwh=flat(1000), **terms
    )
    assert figures(bought, "curtailable_discount", "incremental_energy") == [
        "-1000.00",
        f"{1600 * (0.8 * 0.12 + 0.01):.2f}",
    ]
    kept = worked("real-time-price", curtailable_option="curtailable", actual_kwh=flat(500), **terms)
    assert kept["curtailable_discount"] == -2000
    assert near(kept["incremental_energy"], -(0.8 * COST * 100 + 0.01 * 500 * 744))
    assert worked("real-time-price", curtailable_option="firm")["total"] == worked("real-time-price")["total"]
    assert refused("real-time-price", curtailable_option="buy_through")[0] == "firm_kw"


@pytest.mark.parametrize(
    ("month", "hours"),
    [("2006-04", 719), ("2006-10", 745), ("2007-03", 743), ("2007-11", 721), ("2007-11", 720)],
)
def test_a_series_may_follow_the_clock_change(month, hours):
    series = {name: flat(1000, hours) for name in ("baseline_kwh", "actual_kwh")}
    done = worked("real-time-price", month=month, marginal_cost=flat("0.05", hours), **series)
    assert done["base_bill"] == bill("MO730", month, kwh=1000 * hours, kw=1000).total


@pytest.mark.parametrize(
    ("field", "value", "limit"),
    [
        ("baseline_kwh", flat(1, 743), "744 hours"),
        ("actual_kwh", flat(1, 720), "744"),
        ("marginal_cost", flat(1, 745), "744"),
        ("baseline_kwh", flat(0), "at least 1 kWh"),
        ("month", "2004-03", "April 22, 2004"),
        ("month", "2004-04", "May 2004"),
        ("schedule", "MO944", "MO730"),
    ],
)
def test_refusals_name_the_field_and_the_limit(field, value, limit):
    found, message = refused("real-time-price", **{field: value})
    assert found == field and limit in message
