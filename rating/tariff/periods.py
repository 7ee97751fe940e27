"""Time-of-day periods: which hours are on-peak, shoulder and off-peak."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from rating.dates import Month
from rating.tariff.spec import Spec

SEASONS = ("summer", "winter")
DAY_KINDS = ("weekday", "weekend")
PERIOD_LABELS = {"on_peak": "On-peak", "shoulder": "Shoulder", "off_peak": "Off-peak"}
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Span(NamedTuple):
    period: str
    first_hour: int
    end_hour: int  # the hour at which it stops; 24 is midnight


class Holiday(NamedTuple):
    name: str
    month: int
    day: int  # of the month, or 0 where a weekday sets it
    weekday: int
    nth: int  # 5 means the last

    def in_year(self, year: int) -> date:
        month = Month(year, self.month)
        if self.day:
            return date(year, self.month, min(self.day, month.last_day.day))
        first = month.first_day + timedelta((self.weekday - month.first_day.weekday()) % 7)
        nth = first + timedelta(weeks=self.nth - 1)
        return nth if nth <= month.last_day else nth - timedelta(weeks=1)


@dataclass(frozen=True, eq=False)
class Periods:
    name: str
    spans: Mapping[tuple[str, str], tuple[Span, ...]]  # by season and kind of day; they cover 0 to 24
    holidays: tuple[Holiday, ...]  # priced as weekends

    def holidays_in(self, year: int) -> frozenset[date]:
        return frozenset(holiday.in_year(year) for holiday in self.holidays)

    def most_hours(self, period: str, season: str, days: int) -> int:
        """No run of so many days has more hours of `period` than this."""
        weekday, weekend = (
            sum(span.end_hour - span.first_hour for span in self.spans[season, kind] if span.period == period)
            for kind in DAY_KINDS
        )
        weekdays = days // 7 * 5 + min(days % 7, 5)
        return weekday * weekdays + weekend * (days - weekdays) if weekday >= weekend else weekend * days


def read_periods(name: str, spec: Spec) -> Periods:
    spans = {(season, kind): _read_day(spec, f"{season}_{kind}") for season in SEASONS for kind in DAY_KINDS}
    return Periods(name, spans, tuple(map(_read_holiday, spec.tables("holidays"))))


def _read_day(spec: Spec, key: str) -> tuple[Span, ...]:
    hours: list[list[str]] = [[] for _ in range(24)]
    for span in spec.tables(key):
        period = span.choice("period", PERIOD_LABELS)
        for hour in range(span.whole("from", 0, 23), span.whole("to", 1, 24)):
            hours[hour].append(period)
    for hour, periods in enumerate(hours):
        if len(periods) != 1:
            fault = "more than one period" if periods else "no period"
            spec.complain(key, f"The hour that starts at {hour}:00 is in {fault}.")
            return ()
    runs = ((period, list(run)) for period, run in groupby(range(24), lambda hour: hours[hour][0]))
    return tuple(Span(period, run[0], run[-1] + 1) for period, run in runs)


def _read_holiday(spec: Spec) -> Holiday:
    name, month = spec.text("name"), spec.whole("month", 1, 12)
    if spec.has("day"):
        return Holiday(name, month, spec.whole("day", 1, 31), 0, 0)
    weekday = _WEEKDAYS.index(spec.choice("weekday", _WEEKDAYS) or _WEEKDAYS[0])
    return Holiday(name, month, 0, weekday, 5 if spec.flag("last") else spec.whole("nth", 1, 4))
