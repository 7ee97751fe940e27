"""The hours of a billing month, and a month's readings from its hourly load."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.dates import Month
from rating.errors import Refusal
from rating.money import ZERO
from rating.plan import Plan
from rating.tariff.periods import DAY_KINDS, Holiday

Series = Sequence[Decimal]
_SATURDAY, _SUNDAY, _LAST = 5, 6, 5
_NEW_RULE = 2007  # when daylight saving grew longer


class Hour(NamedTuple):
    day: date
    starts_at: int  # on the wall clock


def hours_of(month: Month, count: int, field: str) -> list[Hour]:
    """A series has 24 entries for every day, or follows the clock when daylight saving starts or ends."""
    days = (date(*month, day) for day in range(1, month.last_day.day + 1))
    plain = [Hour(day, hour) for day in days for hour in range(24)]
    rules = ((3, 2), (11, 1)) if month.year >= _NEW_RULE else ((4, 1), (10, _LAST))
    spring, fall = (Holiday("", number, 0, _SUNDAY, nth).in_year(month.year) for number, nth in rules)
    clock = sorted(
        [hour for hour in plain if hour != (spring, 2)] + [hour for hour in plain if hour == (fall, 1)]
    )
    if count not in (len(plain), len(clock)):
        changed = f", or {len(clock)} with the clock change" * (len(clock) != len(plain))
        raise Refusal(
            field,
            f"{month.name} has {len(plain)} hours{changed}, and this has {count:,}. "
            "Enter one figure for each hour.",
        )
    return plain if count == len(plain) else clock


def is_workday(day: date, holidays: frozenset[date]) -> bool:
    return day.weekday() < _SATURDAY and day not in holidays


def readings_of(
    plan: Plan, hours: Sequence[Hour], load: Series, peak_kw: Decimal | None
) -> dict[str, Decimal]:
    """Demand is the highest hour, unless `peak_kw` gives the demand that the schedule bills."""
    readings = {"kwh": sum(load, ZERO), "kw": max(load) if peak_kw is None else peak_kw}
    if plan.periods:
        holidays = plan.periods.holidays_in(hours[0].day.year)
        by_period: dict[str, list[Decimal]] = {"on_peak": [], "shoulder": [], "off_peak": []}
        for hour, kwh in zip(hours, load, strict=True):
            spans = plan.periods.spans[plan.season, DAY_KINDS[not is_workday(hour.day, holidays)]]
            by_period[next(span.period for span in spans if hour.starts_at < span.end_hour)].append(kwh)
        readings |= {f"{period}_kwh": sum(used, ZERO) for period, used in by_period.items()}
        readings["on_peak_kw"] = max(by_period["on_peak"], default=ZERO) if peak_kw is None else peak_kw
    return readings
