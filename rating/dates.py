"""Billing months, and dates in words."""

from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

DAY = timedelta(days=1)
# Spelled out here because the calendar module follows the computer's language.
MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


class Month(NamedTuple):
    """A billing month. Months sort in time order."""

    year: int
    number: int

    @classmethod
    def of(cls, day: date) -> "Month":
        return tuple.__new__(cls, (day.year, day.month))  # skips the slow generated constructor

    def plus(self, months: int) -> "Month":
        year, index = divmod(self.year * 12 + self.number - 1 + months, 12)
        return Month(year, index + 1)

    def before(self, months: int) -> "tuple[Month, ...]":
        """So many months before this one, latest first."""
        return _months_before(self, months)

    def since(self, earlier: "Month") -> int:
        return (self.year - earlier.year) * 12 + self.number - earlier.number

    @property
    def first_day(self) -> date:
        return date(self.year, self.number, 1)

    @property
    def middle(self) -> date:
        """The day that a month typed without a day stands for."""
        return date(self.year, self.number, 15)

    @property
    def last_day(self) -> date:
        return self.plus(1).first_day - DAY

    @property
    def name(self) -> str:
        return f"{MONTH_NAMES[self.number - 1]} {self.year}"

    @property
    def short_name(self) -> str:
        return f"{MONTH_NAMES[self.number - 1][:3]} {self.year}"

    def __str__(self) -> str:
        return f"{self.year:04}-{self.number:02}"


@lru_cache(maxsize=1024)
def _months_before(month: Month, months: int) -> tuple[Month, ...]:
    return tuple(month.plus(-back) for back in range(1, months + 1))


def long_date(day: date) -> str:
    """January 15, 2008."""
    return f"{MONTH_NAMES[day.month - 1]} {day.day}, {day.year}"


def short_date(day: date) -> str:
    """Jan 15, 2008."""
    return f"{MONTH_NAMES[day.month - 1][:3]} {day.day}, {day.year}"
