"""Daylight saving, gaps, duplicates and changing lengths."""

from datetime import UTC, date, datetime, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest

from rating.report import Table
from rating.usage import usage_report
from usage_files import read_usage_text

CENTRAL = ZoneInfo("America/Chicago")
CHANGES = [(date(2006, 4, 2), 23), (date(2006, 10, 29), 25), (date(2007, 3, 11), 23), (date(2007, 11, 4), 25)]
SPELLINGS = {
    "Start,kWh": lambda start, end: f"{start:%m/%d/%Y %I:%M %p}",
    "End,kWh": lambda start, end: f"{end:%Y-%m-%d %H:%M}",
    "Start,End,kWh": lambda start, end: f"{start:%Y-%m-%d %H:%M},{end:%Y-%m-%d %H:%M}",
    "From,kWh": lambda start, end: start.isoformat(),
    "To,kWh": lambda start, end: f"{end:%m/%d/%Y %H:%M %Z}",
    "Time,kWh": lambda start, end: f"{start.astimezone(UTC):%Y-%m-%dT%H:%MZ}",
}


def around(day, minutes, hours):
    first = datetime(day.year, day.month, day.day, tzinfo=CENTRAL).astimezone(UTC) - timedelta(1)
    moments = [first + timedelta(minutes=minutes * at) for at in range((hours + 48) * 60 // minutes + 1)]
    local = [moment.astimezone(CENTRAL) for moment in moments]
    return list(pairwise(local))


@pytest.mark.parametrize("minutes", [5, 15, 60])
@pytest.mark.parametrize("header", SPELLINGS)
@pytest.mark.parametrize(("day", "hours"), CHANGES)
def test_the_days_on_which_clocks_change(day, hours, header, minutes):
    rows = [f"{SPELLINGS[header](*period)},{minutes}" for period in around(day, minutes, hours)]
    usage = read_usage_text("\n".join([header, *rows]))
    assert usage.intervals.measure(day, day) == (60 * hours, 60)
    assert (usage.intervals.gaps, usage.source.duplicates) == ((), 0)


def test_a_file_pasted_twice_keeps_both_passes_of_the_repeated_hour():
    rows = [f"{start:%Y-%m-%d %H:%M},1" for start, _ in around(date(2007, 11, 4), 60, 25)]
    usage = read_usage_text("\n".join(["Start,kWh", *rows, *rows]))
    assert (usage.total, usage.source.duplicates) == (73, 73)


def test_hour_25():
    rows = [f"11/{day}/2007,{hour + 1},1" for day, hours in ((4, 25), (5, 24)) for hour in range(hours)]
    readings = read_usage_text("\n".join(["Date,Hour,kWh", *rows])).intervals
    assert readings.measure_hours([date(2007, 11, 4)], 1, 2).kwh == 2
    assert readings.measure(date(2007, 11, 5), date(2007, 11, 5)).kwh == 24


def test_another_zone_is_read_on_its_own_clock():
    usage = read_usage_text("Start,kWh\n2007-01-31T23:00-08:00,1\n2007-02-01T00:00-08:00,2")
    assert [month.energy for month in usage.months] == [1, 2]
    assert usage.notices[0].code == "time_zone"


def test_gaps_estimates_and_a_leap_day_are_shown():
    rows = [
        f"2008-02-29 {hour}:00,{'' if hour == 5 else 2},{'E' if hour == 9 else 'A'}" for hour in range(24)
    ]
    usage = read_usage_text("\n".join(["Start,kWh,Quality", *rows]))
    report = usage_report(usage)
    assert (usage.total, usage.source.estimated, report.headline.value) == (46, 1, "46 kWh")
    months, gaps = (block for block in report.blocks if isinstance(block, Table))
    assert months.rows[0].cells == ("February 2008 (part)", "Feb 29, 2008", "46", "2")
    assert [row.cells for row in gaps.rows] == [("Feb 29, 2008, 5:00 AM", "1 hour")]


def test_a_meter_that_changes_from_hours_to_quarter_hours():
    minutes = [*range(0, 1440, 60), *range(1440, 2880, 15)]
    rows = [f"{datetime(2007, 7, 13) + timedelta(minutes=at)},8" for at in minutes]
    usage = read_usage_text("\n".join(["Start,kW", *rows]))
    assert (usage.total, usage.peak, usage.intervals.gaps) == (8 * 48, 8, ())


def test_days_across_new_year_without_a_year():
    usage = read_usage_text("Date,kWh\n12/30,1\n12/31,2\n01/01,4", first_year=2006)
    assert [(str(month.month), month.energy) for month in usage.months] == [("2006-12", 3), ("2007-01", 4)]
