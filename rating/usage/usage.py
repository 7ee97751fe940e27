"""What a usage file held, and its months."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property, reduce
from typing import NamedTuple

from rating.dates import Month
from rating.money import EXACT, ZERO
from rating.notices import Notice
from rating.usage.intervals import Intervals

PERIOD_DEMANDS = ("on_peak_kw", "off_peak_kw")
SHORTEST_WHOLE_BILL = 26  # days


class MonthlyBill(NamedTuple):
    """One bill's readings, named as a request's fields. An electric bill always has `kwh`."""

    last_day: date
    first_day: date | None
    readings: Mapping[str, Decimal]
    estimated: bool = False

    @property
    def part(self) -> bool:
        return self.first_day is not None and (self.last_day - self.first_day).days + 1 < SHORTEST_WHOLE_BILL


class UsageMonth(NamedTuple):
    """A bill, or a calendar month of interval readings. Two bills can share a month."""

    month: Month
    first_day: date | None
    last_day: date
    energy: Decimal  # in Usage.energy_unit
    demand: Decimal | None  # in Usage.demand_unit
    part: bool


class Source(NamedTuple):
    """How the file was read, for the user to check."""

    name: str = ""  # the file's name
    form: str = ""  # "Green Button XML"
    columns: tuple[tuple[str, str], ...] = ()  # (what it gave, its heading)
    duplicates: int = 0  # repeated readings, counted once
    estimated: int = 0
    exported_kwh: Decimal = ZERO  # sent to the grid, and left out of the readings
    readings: int = 0  # of all its meters, before they were added together


@dataclass(frozen=True)
class Usage:
    """Either `intervals` or `bills`, oldest first. There is at least one reading."""

    intervals: Intervals | None = None
    bills: tuple[MonthlyBill, ...] = ()
    reactive: Intervals | None = None  # kVARh beside `intervals`; the `kw` of its measures is kVAR
    notices: tuple[Notice, ...] = ()
    source: Source = Source()  # noqa: RUF009 (a NamedTuple cannot change)

    @property
    def is_steam(self) -> bool:
        return bool(self.bills) and "mmbtu" in self.bills[0].readings

    @property
    def energy_unit(self) -> str:
        return "mmBtu" if self.is_steam else "kWh"

    @property
    def demand_unit(self) -> str:
        return "mmBtu/hr" if self.is_steam else "kW"

    @property
    def readings(self) -> int:
        return self.source.readings or len(self.intervals or self.bills)

    @property
    def first_day(self) -> date:
        return self.months[0].first_day or self.months[0].last_day

    @property
    def last_day(self) -> date:
        return self.months[-1].last_day

    @property
    def total(self) -> Decimal:
        """In `energy_unit`."""
        if self.intervals:
            return self.intervals.measure(self.first_day, self.last_day).kwh
        return exact_sum(month.energy for month in self.months)

    @property
    def peak(self) -> Decimal | None:
        """In `demand_unit`."""
        return max((month.demand for month in self.months if month.demand is not None), default=None)

    @cached_property
    def months(self) -> tuple[UsageMonth, ...]:
        """A month with no readings is left out."""
        if self.intervals:
            return tuple(_calendar_months(self.intervals))
        return tuple(map(_bill_month, self.bills))


def exact_sum(figures: Iterable[Decimal]) -> Decimal:
    return reduce(EXACT.add, figures, ZERO)


def _calendar_months(intervals: Intervals) -> Iterable[UsageMonth]:
    first = Month.of(intervals.first_day)
    for month in map(first.plus, range(Month.of(intervals.last_day).since(first) + 1)):
        if covered := intervals.coverage(month.first_day, month.last_day):
            kwh, kw = intervals.measure(covered.first_day, covered.last_day)
            yield UsageMonth(month, covered.first_day, covered.last_day, kwh, kw, covered.part)


def _bill_month(bill: MonthlyBill) -> UsageMonth:
    readings = bill.readings
    energy = readings["mmbtu" if "mmbtu" in readings else "kwh"]
    demands = [readings[name] for name in ("kw", *PERIOD_DEMANDS, "mmbtu_per_hour") if name in readings]
    month = Month.of(bill.last_day)
    return UsageMonth(month, bill.first_day, bill.last_day, energy, max(demands, default=None), bill.part)
