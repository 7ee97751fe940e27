import random
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest

from rating.advice.standing import OutsideTheBook
from rating.advice.year import year
from rating.advice.year_report import year_report, year_rows
from rating.errors import Cancelled, Refusal
from rating.quote import quote
from rating.usage import Usage
from tests.support.usages import HOME_KWH, bill_on, intervals, moments, monthly

HOLIDAYS = {
    *("2006-01-01", "2006-05-29", "2006-07-04", "2006-09-04", "2006-11-23", "2006-12-25"),
    *("2007-01-01", "2007-05-28", "2007-07-04", "2007-09-03", "2007-11-22", "2007-12-25", "2008-01-01"),
}


def messages(bills):
    return [notice.message for notice in bills.notices]


def facilities_kw(bill):
    return 40 + sum(line.quantity for line in bill.lines if line.label == "Facilities, over 40 kW")


@pytest.fixture(scope="module")
def two_years():
    """Real Central time, so 2006 and 2007 each have their own short and long day, then February 29."""
    start, chance = datetime(2006, 3, 1, 6, tzinfo=UTC), random.Random(4)
    clock = (start + timedelta(minutes=15 * n) for n in range(731 * 96))
    local = sorted(when.astimezone(ZoneInfo("America/Chicago")).replace(tzinfo=None) for when in clock)
    readings = [(when, chance.randrange(100, 100_000)) for when in local]
    return readings, intervals(readings)


def lp_period(when, summer):
    working = when.weekday() < 5 and when.date().isoformat() not in HOLIDAYS
    return "on_peak" if working and (10 if summer else 7) <= when.hour < 22 else "off_peak"


def mps_period(when, summer):
    if not summer:
        return "on_peak" if when.weekday() < 5 and 7 <= when.hour < 22 else "off_peak"
    if when.weekday() < 5 and 13 <= when.hour < 20:
        return "on_peak"
    return "shoulder" if 6 <= when.hour < 22 else "off_peak"


@pytest.mark.parametrize("read_dates", [None, "2006-06-09"])
@pytest.mark.parametrize(("schedule", "period_of"), [("MO944", lp_period), ("MO630", mps_period)])
def test_binning_agrees_with_reading_by_reading(book, two_years, schedule, period_of, read_dates):
    readings, usage = two_years
    bills = year(book, {"schedule": schedule, "read_dates": read_dates}, usage)
    bill_of = {
        bill.start + timedelta(n): bill for bill in bills for n in range((bill.date - bill.start).days + 1)
    }
    expected = {bill.date: {} for bill in bills}
    for when, kwh in readings:
        last_day = bill_of[when.date()].date
        figures, period = expected[last_day], period_of(when, 6 <= last_day.month <= 9)
        figures[f"{period}_kwh"] = figures.get(f"{period}_kwh", 0) + kwh
        figures[f"{period}_kw"] = max(figures.get(f"{period}_kw", 0), kwh * 4)
    assert (len(bills), bills[-1].date) == (25 if read_dates else 24, date(2008, 2, 29))
    for bill in bills:
        names = bill.pricing.plan.inputs.required
        assert [bill.request.figures[name] for name in names] == [expected[bill.date][name] for name in names]
    assert sum(bill.request.figures["kwh"] for bill in bills) == sum(kwh for _, kwh in readings)


def test_a_home_year_by_separate_arithmetic(book):
    bills = year(book, {"schedule": "MO860", "prices_of": "2008-01-15"}, monthly(2007, 1, kwh=HOME_KWH))
    expected = []
    for month, kwh in enumerate(HOME_KWH, 1):
        middle, top = ("0.0946", "0.0994") if 6 <= month <= 9 else ("0.0629", "0.0629")
        blocks = (min(kwh, 1000) - 600) * Decimal(middle), max(kwh - 1000, 0) * Decimal(top)
        expected.append(
            Decimal("8.81")
            + Decimal("55.14")
            + sum(int(x * 100 + Decimal("0.5")) for x in blocks) / Decimal(100)
        )
    assert [bill.total for bill in bills] == expected
    assert (bills.total, bills.average) == (sum(expected), round(sum(expected) / 12, 2))


def test_a_peak_rolls_forward_and_drops_off(book):
    bills = year(book, {"schedule": "MO940"}, monthly(2006, 7, kwh=[30_000] * 15, kw=[100, 150, *[100] * 13]))
    assert [facilities_kw(bill) for bill in bills] == [100, *[150] * 12, 100, 100]


@pytest.mark.parametrize("schedule", ["MO711", "MO730", "MO630", "MO944", "MO931"])
def test_each_bill_can_be_quoted_again_from_its_request(book, two_years, schedule):
    for bill in year(book, {"schedule": schedule, "taxes": [{"name": "City", "percent": 5}]}, two_years[1]):
        assert quote(book, bill.request.to_json()).to_json() == bill.to_json()


def test_entered_history_comes_before_the_usage(book):
    fields = {"schedule": "MO940", "history": [{"month": "2006-03", "kw": 200}]}
    bills = year(book, fields, monthly(2007, 1, kwh=[30_000] * 3, kw=[100] * 3))
    assert [facilities_kw(bill) for bill in bills] == [200, 200, 100]


def test_a_second_bill_in_a_month_sees_the_first_ones_peak(book):
    days = {"2007-04-01": 100, "2007-05-01": 180, "2007-05-30": 90, "2007-06-29": 95}
    usage = Usage(bills=tuple(bill_on(day, kwh=20_000, kw=kw) for day, kw in days.items()))
    bills = year(book, {"schedule": "MO940"}, usage)
    assert [facilities_kw(bill) for bill in bills] == [100, 180, 180, 180]
    assert any("Two bills end in May 2007" in message for message in messages(bills))
    assert sum("higher past demand" in message for message in messages(bills)) == 1


def test_a_few_days_do_not_set_the_annual_base(book):
    usage = intervals([(when, 4) for when in moments("2007-05-28", "2007-10-31", 60)], 60)
    bills = year(book, {"schedule": "MO710"}, usage)
    assert bills[-1].pricing.value("annual_base") == Decimal("0.65") * 4 * 24 * 31
    assert bills.to_json()["bills"][0]["part_month"] is True
    assert bills.average == round(sum(bill.total for bill in bills[1:]) / 5, 2)
    assert year_report(bills).blocks[1].rows[0].cells[0] == "May 2007 (part)"


def test_missing_months_are_named(book):
    usage = Usage(bills=(bill_on("2007-01-15", kwh=900), bill_on("2007-04-15", kwh=900)))
    assert "no usage for Feb 2007 to Mar 2007" in messages(year(book, {"schedule": "MO860"}, usage))[0]


@pytest.mark.parametrize(
    ("schedule", "first_year", "field", "suggested"),
    [("MO910", 2004, "date", date(2008, 8, 7)), ("MO913", 2006, "schedule", date(2006, 2, 28))],
)
def test_usage_outside_the_book_needs_a_date_for_prices(book, schedule, first_year, field, suggested):
    usage = monthly(first_year, 1, kwh=HOME_KWH)
    with pytest.raises(OutsideTheBook, match="Pick a date") as refused:
        year(book, {"schedule": schedule}, usage)
    assert (refused.value.field, refused.value.suggested) == (field, suggested)
    assert len(year(book, {"schedule": schedule, "prices_of": suggested}, usage)) == 12


def test_a_missing_demand_is_asked_for_and_then_named_as_assumed(book):
    usage = monthly(2007, 1, kwh=HOME_KWH)
    with pytest.raises(Refusal, match="January 2007 has no demand") as refused:
        year(book, {"schedule": "MO931"}, usage)
    assert refused.value.field == "kw"
    assert (
        "12 kW is assumed for Jan 2007 to Dec 2007"
        in messages(year(book, {"schedule": "MO931", "kw": 12}, usage))[0]
    )


def test_an_entered_factor_is_used_where_its_rider_exists(book):
    bills = year(book, {"schedule": "MO860", "fac_per_kwh": "0.01"}, monthly(2007, 6, kwh=[1000, 1000]))
    assert [sum(line.amount for line in bill.lines if line.rider) for bill in bills] == [0, 10]
    assert "no fuel adjustment in Jun 2007" in messages(bills)[0]


def test_a_contract_year_goes_up_and_runs_out(book):
    bills = year(
        book, {"schedule": "MO940", "edr_year": 4}, monthly(2006, 1, kwh=[300_000] * 25, kw=[600] * 25)
    )
    assert [dict(bill.request.options).get("edr_year") for bill in bills] == [*"4" * 12, *"5" * 12, None]


def test_a_repeated_notice_is_said_once(book):
    found = messages(year(book, {"schedule": "MO940"}, monthly(2007, 9, kwh=[30_000] * 10, kw=[100] * 10)))
    assert sum("higher past demand" in message for message in found) == 1
    (fuel,) = (message for message in found if "Fuel Adjustment" in message)
    assert "March 2008" in fuel
    assert fuel.endswith("Likewise for Apr 2008 to Jun 2008.")


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({"schedule": "MO600"}, "usage", "interval data"),
        ({"schedule": "MO981"}, "usage", "steam"),
        ({"schedule": "MO860", "kwh": 5}, "kwh", "The usage gives"),
        ({"schedule": "MO940", "prior_peak_kw": 5}, "prior_peak_kw", "earlier months"),
        ({"schedule": "MO860", "time_of_use": True}, "time_of_use", "any of these months"),
        ({"schedule": "MO860", "read_dates": ["2007-03-05"]}, "read_dates", "monthly bills"),
        ({"schedule": "MO860", "prices_of": "2001-01-01"}, "prices_of", "begins on"),
        ({"schedule": "LP-AREA-LIGHTING"}, "schedule", "not billed from a meter"),
    ],
)
def test_refusals(book, fields, field, words):
    with pytest.raises(Refusal, match=words) as refused:
        year(book, fields, monthly(2007, 1, kwh=HOME_KWH))
    assert refused.value.field == field


def test_read_dates_in_one_line_and_any_order(book):
    usage = intervals([(when, 1) for when in moments("2007-01-18", "2007-04-18", 60)], 60)
    bills = year(book, {"schedule": "MO860", "read_dates": "Mar 19, 2007, 2007-02-15,1/17/07"}, usage)
    assert [(str(bill.start), str(bill.date)) for bill in bills] == [
        ("2007-01-18", "2007-02-15"),
        ("2007-02-16", "2007-03-19"),
        ("2007-03-20", "2007-04-18"),
    ]


def test_steam_months_and_their_rows(book):
    bills = year(book, {"schedule": "MO981"}, monthly(2007, 1, mmbtu=[4000, 2000], mmbtu_per_hour=[20, 5]))
    assert bills[1].pricing.value("reserved") == 16
    header, first, _, total = year_rows(bills)
    assert (first[header.index("Steam used (mmBtu)")], total[header.index("Bill")]) == (4000, bills.total)


def test_progress_can_cancel(book):
    def stop(_):
        raise Cancelled

    with pytest.raises(Cancelled):
        year(book, {"schedule": "MO860"}, monthly(2007, 1, kwh=HOME_KWH), stop)
