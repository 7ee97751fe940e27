"""Whole bills. Each expected figure is worked here from the sheet's prices."""

from decimal import Decimal as D
from decimal import localcontext

import pytest

from tests.support.book import bill


def amounts(result, kind=None):
    return [line.amount for line in result.lines if kind in (None, line.kind)]


def priced(result, kind):
    return [(line.quantity, line.price) for line in result.lines if line.kind == kind]


def codes(result):
    return [notice.code for notice in result.notices]


def months(**readings):
    """months(kw={"2007-08": 150}) as a request's history."""
    names = sorted({month for by_month in readings.values() for month in by_month})
    return [
        {
            "month": month,
            **{name: by_month[month] for name, by_month in readings.items() if month in by_month},
        }
        for month in names
    ]


def test_the_result_has_the_public_shape():
    def line(kind, label, quantity, unit, price, amount, sheet="18", effective="2007-05-31"):
        return dict(locals())

    assert bill("MO910", "2008-01-15", kwh="1200").to_json() == {
        "schedule": "MO910",
        "date": "2008-01-15",
        "total": "82.96",
        "lines": [
            line("customer", "Service charge", "1", "bill", "7.06", "7.06"),
            line("energy", "Winter energy, first 650 kWh", "650", "kWh", "0.0720", "46.80"),
            line("energy", "Winter energy, over 650 kWh", "550", "kWh", "0.0529", "29.10"),
            line("rider", "Fuel adjustment", "1200", "kWh", "0.0000", "0.00", "127", "2007-06-25"),
        ],
        "notices": [],
    }


@pytest.mark.parametrize(
    ("schedule", "date", "now", "peak", "charge"),
    [
        ("MO931", "2005-01-15", 20, 25, "50.87"),
        ("MO931", "2007-01-15", 20, 25, "53.51"),
        ("MO931", "2008-01-15", 20, 25, "60.39"),
        ("MO933", "2005-01-15", 10, 15, "30.74"),
        ("MO940", "2005-01-15", 100, 150, "195.26"),
        ("MO940", "2007-01-15", 100, 150, "207.95"),
        ("MO940", "2008-01-15", 100, 150, "234.05"),
        ("MO944", "2005-01-15", 1000, 1200, "1392.47"),
        ("MO944", "2007-01-15", 1000, 1200, "1420.40"),
        ("MO944", "2008-01-15", 1000, 1200, "1605.17"),
    ],
)
def test_the_sheets_worked_facilities_charges(schedule, date, now, peak, charge):
    readings = {"on_peak_kwh": 500, "off_peak_kwh": 500, "on_peak_kw": now, "off_peak_kw": 1}
    assert sum(amounts(bill(schedule, date, prior_peak_kw=peak, **readings), "facilities")) == D(charge)


@pytest.mark.parametrize(
    ("date", "service", "price"),
    [
        ("2006-02-28", "5.80", "0.0591"),
        ("2006-03-01", "6.26", "0.0638"),
        ("2007-05-30", "6.26", "0.0638"),
        ("2007-05-31", "7.06", "0.0720"),
        ("2007-06-01", "7.06", "0.0809"),
        ("2007-09-30", "7.06", "0.0809"),
        ("2007-10-01", "7.06", "0.0720"),
    ],
)
def test_the_date_picks_revision_and_season(date, service, price):
    result = bill("MO910", date, kwh=100)
    assert (amounts(result, "customer"), priced(result, "energy")) == ([D(service)], [(100, D(price))])


def test_dwellings_multiply_the_service_charge_and_the_block():
    result = bill("MO921", "2008-01-15", kwh=3500, dwelling_units=3)
    assert amounts(result) == [D("21.18"), D("158.70"), D("18.95"), 0]


def test_a_ratchet_counts_eleven_months_and_says_when_it_ends():
    history = months(kw={"2007-01": 900, "2007-02": 150, "2007-08": 150})
    facilities = bill("MO940", "2008-01-15", kwh=40000, kw=100, history=history).lines[1]
    assert facilities.quantity == 110
    assert "(August 2007). It drops off after July 2008." in facilities.explain().working[0]


def test_winter_demand_splits_at_the_july_to_september_peak():
    history = months(kw={"2007-06": 500, "2007-07": 60, "2007-08": 70, "2007-09": 65})
    result = bill("MO940", "2008-01-15", kwh=1000, kw=100, history=history)
    assert priced(result, "demand") == [(70, D("1.53")), (30, D("0.25"))]


def test_large_power_counts_off_peak_demand_at_half_but_facilities_in_full():
    result = bill(
        "MO944", "2007-07-15", on_peak_kwh=1000, off_peak_kwh=1000, on_peak_kw=600, off_peak_kw=1400
    )
    assert priced(result, "demand") == [(700, D("8.76"))]
    assert priced(result, "facilities")[1] == (900, D("1.20"))


def test_hours_of_use_blocks_ignore_the_floor():
    result = bill("MO940", "2007-07-15", kwh=5000, kw=10)
    assert priced(result, "energy") == [(2000, D("0.0609")), (3000, D("0.0411"))]
    assert priced(result, "demand") == [(40, D("3.24"))]


@pytest.mark.parametrize(
    ("past", "base"),
    [
        ({"2006-10": 900, "2007-05": 1000, "2007-07": 2000}, 900),
        ({"2006-10": 1100, "2007-05": 1000, "2007-07": 2000}, 1000),
        ({"2006-10": 1100, "2007-05": 1000, "2007-06": 900, "2007-09": 1200}, 780),
        ({"2007-10": 10, "2006-05": 10, "2007-05": 1000}, 1000),
        ({}, 3000),
    ],
)
def test_the_annual_base_is_the_least_of_its_terms(past, base):
    result = bill("MO710", "2008-01-15", kwh=3000, history=months(kwh=past))
    assert priced(result, "energy")[0] == (base, D("0.0892"))
    assert "assumed_history" in codes(result)


def test_the_floor_raises_base_billing_demand_but_not_the_energy_split():
    result = bill("MO720", "2008-01-15", kwh=14000, kw=70, annual_base_kw=50)
    assert priced(result, "demand") == [(80, D("2.81")), (20, 0)]
    assert [quantity for quantity, _ in priced(result, "energy")] == [9000, 1000, 3600, 400]


def test_small_demand_was_held_to_180_hours_before_march_2006_in_history_too():
    assert priced(bill("MO711", "2005-07-15", kwh=3600, kw=50), "demand") == [(20, D("3.37"))]
    assert priced(bill("MO711", "2006-07-15", kwh=3600, kw=50), "demand") == [(50, D("3.75"))]
    history = months(kw={"2005-10": 50, "2006-05": 40}, kwh={"2005-10": 1800, "2006-05": 1800})
    assert priced(bill("MO711", "2007-01-15", kwh=3600, kw=50, history=history), "demand")[0][0] == 10


def test_a_reactive_credit_stops_at_the_minimum_bill():
    result = bill("MO730", "2007-07-15", kwh=100, kw=800, kvar=0)
    assert priced(result, "reactive") == [(-400, D("0.33"))]
    assert result.total == D("147.72") + 800 * D("8.08")


def test_riders_come_on_top_of_a_minimum_bill():
    assert amounts(bill("MO811", "2005-07-15", kwh=100)) == [D("7.81"), D("16.96"), D("0.33")]


@pytest.mark.parametrize(
    ("schedule", "price"),
    [
        ("MO710", "0.003309"),
        ("MO860", "0.003057"),
        ("MO735", "0.002099"),
        ("MO930", "0.001745"),
        ("MO910", "0.001336"),
    ],
)
def test_the_interim_charge_is_by_class_and_ends_with_february_2006(schedule, price):
    assert priced(bill(schedule, "2006-02-28", kwh=1000, kw=10), "rider") == [(1000, D(price))]
    assert priced(bill(schedule, "2006-03-01", kwh=1000, kw=10), "rider") == []


def test_the_fuel_adjustment_is_filed_then_missing_then_entered():
    assert priced(bill("MO860", "2007-06-24", kwh=500), "rider") == []
    assert priced(bill("MO860", "2008-02-29", kwh=500), "rider") == [(500, 0)]
    assert codes(bill("MO860", "2008-03-01", kwh=500)) == ["factor_not_on_file"]
    entered = bill("MO860", "2008-03-01", kwh=500, fac_per_kwh="-0.00101")
    assert (amounts(entered, "rider"), codes(entered)) == ([D("-0.51")], ["factor_entered"])


def test_steam_reserves_80_percent_of_the_peak_and_bills_the_quarters_factor():
    result = bill("MO981", "2008-07-15", mmbtu=5000, mmbtu_per_hour=10, prior_peak_mmbtu_per_hour=20)
    assert amounts(result) == [D("6468.80"), D("28208.64"), D("955.24"), D("6228.00")]


def test_standby_excess_raises_later_bills_only():
    terms = {
        "subscribed_mmbtu_per_hour": 5,
        "fuel_per_mmbtu": 8,
        "equipment_investment": 100000,
        "mmbtu": 100,
    }
    now = bill("STEAM-STANDBY", "2006-04-15", mmbtu_per_hour=9, **terms)
    assert amounts(now) == [D("3758.55"), D("149.74"), D("800.00"), D("1750.00")]
    assert any("raises the next 24" in notice.message for notice in now.notices)
    history = months(mmbtu_per_hour={"2006-04": 9})
    assert bill("STEAM-STANDBY", "2008-04-15", history=history, **terms).lines[0].quantity == 9
    assert bill("STEAM-STANDBY", "2008-05-15", history=history, **terms).lines[0].quantity == 5


def test_ag_processing_is_quoted_below_the_contract_floor():
    assert bill("STEAM-AGP", "2008-07-15", mmbtu=1000, contract_per_mmbtu=3).total == D("4245.60")


def test_time_of_use_adds_to_the_standard_bill():
    result = bill("MO910", "2007-06-15", on_peak_kwh=400, off_peak_kwh=600, time_of_use=True)
    assert amounts(result) == [D("7.06"), D("80.90"), D("17.54"), D("12.64"), D("-9.84")]


def test_the_primary_discount_has_no_floor():
    result = bill("MO940", "2007-06-15", kwh=1000, kw=10, prior_peak_kw=30, primary_discount=True)
    assert priced(result, "rider") == [(30, D("-0.67"))]


def test_metering_loss_reduces_history_before_the_floor():
    result = bill("MO940", "2005-07-15", kwh=1000, kw=40, prior_peak_kw=200, metering="transmission")
    assert priced(result, "facilities")[1][0] == 194 - 40
    assert priced(result, "demand")[0][0] == 40
    assert priced(result, "rider")[0][0] == 970


def test_the_development_discount_takes_riders_too_and_has_its_own_minimum():
    readings = {"on_peak_kwh": 400000, "off_peak_kwh": 0, "on_peak_kw": 2000, "off_peak_kw": 0}
    before = D("664.47") + 1500 * D("1.04") + 2000 * D("7.61") + 400000 * (D("0.0353") + D("0.001010"))
    assert bill("MO944", "2005-07-15", edr_year=3, **readings).total == round(before * D("0.8"), 2)
    small = bill("MO940", "2005-01-15", kwh=100, kw=50, edr_year=1, summer_peak_kw=40)
    assert small.total == D("78.66") + 460 * D("1.06") + 500 * D("1.28")


def test_each_tax_is_on_the_pre_tax_total():
    taxes = [{"name": "City", "percent": "5.26"}, {"name": "State", "percent": 1.5}]
    assert amounts(bill("MO910", "2008-01-15", kwh=1200, taxes=taxes), "tax") == [D("4.36"), D("1.24")]


def test_a_price_change_weights_whole_bills_by_days():
    result = bill("MO910", "2006-03-10", start="2006-02-09", kwh=600)
    old, new = D(20) / 30, D(10) / 30
    exact = [D("5.80") * old, 600 * D("0.0591") * old, D("6.26") * new, 600 * D("0.0638") * new]
    assert amounts(result) == [round(amount, 2) for amount in (*exact, 600 * D("0.001336") * old)]
    assert result.lines[1].arithmetic == "600 kWh × 20/30 × $0.0591 = $23.64"


def test_a_factor_that_starts_in_the_period_is_not_split():
    result = bill("MO910", "2007-07-10", start="2007-06-11", kwh=600)
    assert [line.quantity for line in result.lines] == [1, 600, 600]


def test_prices_of_another_date_keep_the_bills_own_season():
    result = bill("MO910", "1999-07-15", prices_of="2008-01-15", kwh=100)
    assert (amounts(result), codes(result)) == ([D("7.06"), D("8.09"), 0], ["prices_of_another_date"])


@pytest.mark.parametrize(
    ("schedule", "date", "fields", "code"),
    [
        ("MO910", "2008-08-08", {"kwh": 1}, "rates_may_be_outdated"),
        ("MO930", "2007-07-15", {"kwh": 1, "kw": 41}, "not_eligible"),
        ("MO710", "2007-07-15", {"kwh": 1, "history": months(kw={"2006-07": 31})}, "not_eligible"),
        ("MO716", "2006-03-01", {"kwh": 1, "kw": 1}, "closed_to_new_customers"),
        ("MO940", "2006-03-01", {"kwh": 1, "kw": 50, "metering": "primary"}, "closed_to_new_customers"),
        ("MO940", "2008-01-15", {"kwh": 1, "kw": 600, "edr_year": 1}, "not_eligible"),
        ("MO931", "2007-07-15", {"kwh": 7451, "kw": 10}, "unusual_usage"),
        ("MO910", "2007-07-15", {"kwh": 1, "start": "2007-06-21"}, "unusual_usage"),
        ("MO910", "2007-07-15", {"kwh": 1, "start": "2007-06-10"}, "unusual_usage"),
        ("MO730", "2007-07-15", {"kwh": 1, "kw": 1}, "assumed_history"),
    ],
)
def test_notices(schedule, date, fields, code):
    assert code in codes(bill(schedule, date, **fields))


@pytest.mark.parametrize("start", ["2007-06-20", "2007-06-11"])
def test_periods_of_26_to_35_days_are_usual(start):
    assert codes(bill("MO910", "2007-07-15", kwh=1, start=start)) == []


def test_the_callers_decimal_precision_does_not_matter():
    with localcontext(prec=2):
        assert bill("MO910", "2008-01-15", kwh=1200).to_json()["total"] == "82.96"
