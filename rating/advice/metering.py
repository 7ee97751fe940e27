"""Usage cut into billing periods, with each period's readings."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from rating.dates import DAY, Month, long_date
from rating.errors import Refusal
from rating.money import ZERO, four_places
from rating.request import LONGEST_PERIOD_DAYS, MOST_HISTORY_MONTHS, Figures, with_totals
from rating.tariff.periods import DAY_KINDS, Periods
from rating.typed import read_date
from rating.usage import Intervals, MonthlyBill, Usage
from rating.usage.clock import WHOLE_DAY
from rating.usage.usage import SHORTEST_WHOLE_BILL

_SATURDAY = 6  # of an ordinal, modulo 7; Sunday is 0
_DEMANDS = (("on_peak", "on_peak_kw"), ("off_peak", "off_peak_kw"))
_ENERGIES = (("on_peak", "on_peak_kwh"), ("shoulder", "shoulder_kwh"))
# A comma parts two dates, except before the year in "Jan 17, 2008".
_BETWEEN_DATES = re.compile(r"[;\n]|,(?!\s*\d{4}\s*(?:[,;\n]|$))")


class Metered(NamedTuple):
    """One billing period."""

    last_day: date
    first_day: date | None
    readings: Figures
    part: bool  # some of its days have no readings
    short: bool  # too few days for its energy to stand for a month's


def billing_periods(usage: Usage, read_dates: Sequence[date] = ()) -> list[Metered]:
    """A period with no readings is left out."""
    if usage.intervals:
        return list(_cut(usage, usage.intervals, read_dates))
    if read_dates:
        raise Refusal(
            "read_dates", "These are monthly bills, which have dates of their own. Leave these out."
        )
    return [_as_billed(bill) for bill in usage.bills]


def by_hour(
    intervals: Intervals, period: Metered, hours: Periods, season: str, wanted: Container[str]
) -> Figures:
    """The period's readings, with its energy in each kind of hour and the demands that are `wanted`."""
    assert period.first_day
    spans: dict[str, list[tuple[list[int], int, int]]] = {"on_peak": [], "off_peak": []}
    for kind, days in zip(DAY_KINDS, _days(period.first_day, period.last_day, hours), strict=True):
        for name, first_hour, end_hour in hours.spans[season, kind]:
            spans.setdefault(name, []).append((days, first_hour, end_hour))
    readings = dict(period.readings)
    for name, demand in _DEMANDS:
        if demand in wanted:
            peaks = (
                intervals.measure_hours(map(date.fromordinal, days), *ends).kw for days, *ends in spans[name]
            )
            readings[demand] = four_places(max(filter(None, peaks), default=ZERO))
    # Off-peak energy is what is left over, so that the periods add up to the month.
    rest = readings["kwh"]
    for name, energy in _ENERGIES:
        if name in spans:
            readings[energy] = min(rest, four_places(intervals.energy_in(spans[name])))
            rest -= readings[energy]
    readings["off_peak_kwh"] = rest
    return readings


def read_read_dates(value: object) -> list[date]:
    """Dates in a list or one line, each the last day of a bill, in any order."""
    if isinstance(value, str):
        value = [entry for entry in _BETWEEN_DATES.split(value) if entry.strip()]
    if not isinstance(value, list | tuple) or len(value) > MOST_HISTORY_MONTHS:
        example = '["2008-01-17", "2008-02-15"]'
        raise Refusal("read_dates", f"Enter a list of up to {MOST_HISTORY_MONTHS} dates, such as {example}.")
    days = sorted({read_date(entry, "read_dates") for entry in value})
    for earlier, later in pairwise(days):
        if (later - earlier).days > LONGEST_PERIOD_DAYS:
            raise Refusal("read_dates", f"Over a year passes before {long_date(later)}. Check that date.")
    return days


def _as_billed(bill: MonthlyBill) -> Metered:
    readings, part = bill.readings, bill.part
    if "off_peak_kw" in readings:
        readings = with_totals(dict(readings))
    return Metered(bill.last_day, bill.first_day, readings, part, part)


def _cut(usage: Usage, intervals: Intervals, read_dates: Sequence[date]) -> Iterator[Metered]:
    for before, last_day in pairwise(_edges(intervals, read_dates)):
        covered = intervals.coverage(before + DAY, last_day)
        if covered is None:
            continue
        first, last, missing_minutes, part = covered
        kwh, kw = intervals.measure(first, last)
        kvar = usage.reactive.measure(first, last).kw if usage.reactive else None
        if kvar is not None and usage.reactive and not usage.reactive.coverage(first, last):
            kvar = None
        readings = _rounded((("kwh", kwh), ("kw", kw), ("kvar", kvar)))
        short = (last - first).days + 1 - missing_minutes // WHOLE_DAY < SHORTEST_WHOLE_BILL
        yield Metered(last, first, readings, part or short, short)


def _rounded(readings: Iterable[tuple[str, Decimal | None]]) -> Figures:
    return {name: four_places(figure) for name, figure in readings if figure is not None}


def _edges(intervals: Intervals, read_dates: Sequence[date]) -> list[date]:
    """Last days of bills, from before the readings to their end. Read dates go on monthly both ways."""
    first, last = intervals.first_day, intervals.last_day
    if not read_dates:
        month = Month.of(first)
        return [month.plus(n).first_day - DAY for n in range(Month.of(last).since(month) + 2)]
    if read_dates[-1] < first - DAY or read_dates[0] > last:
        span = f"{long_date(first)} to {long_date(last)}"
        raise Refusal("read_dates", f"The readings run from {span}. Enter read dates in that time.")
    edges = list(read_dates)
    while edges[0] >= first:
        edges.insert(0, _on_day(Month.of(edges[0]).plus(-1), read_dates[0].day))
    while edges[-1] < last:
        edges.append(_on_day(Month.of(edges[-1]).plus(1), read_dates[-1].day))
    return edges


def _on_day(month: Month, day: int) -> date:
    return date(month.year, month.number, min(day, month.last_day.day))


def _days(first: date, last: date, hours: Periods) -> tuple[list[int], list[int]]:
    """The ordinals of the weekdays, and of the days that are priced as weekends."""
    years = {first.year, last.year} if hours.holidays else ()
    holidays = {day.toordinal() for year in years for day in hours.holidays_in(year)}
    weekdays: list[int] = []
    weekends: list[int] = []
    for day in range(first.toordinal(), last.toordinal() + 1):
        (weekdays if 0 < day % 7 < _SATURDAY and day not in holidays else weekends).append(day)
    return weekdays, weekends
