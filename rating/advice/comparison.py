"""The rates that a customer could take, with their totals, and the rest with their reasons."""

from decimal import Decimal
from typing import Any, NamedTuple

from rating.advice.year import Year
from rating.advice.year_notices import shared_notices
from rating.dates import MONTH_NAMES, long_date
from rating.notices import PRICES_OF_ANOTHER_DATE, Notice
from rating.tariff.model import Rider

_SHORT_USAGE = Notice(
    "short_usage",
    "This usage does not cover every month of the year. Over a whole year another rate could be cheapest.",
)


class Choice(NamedTuple):
    """A rate that the customer could take, and the usage on it."""

    year: Year
    rider: Rider | None  # one that the customer can ask for or drop
    saving: Decimal  # against the present rate; below zero where it costs more
    current: bool
    doubts: tuple[str, ...] = ()  # what must be true of the customer, and is not known
    terms: tuple[str, ...] = ()  # what the customer would agree to

    @property
    def schedule(self) -> str:
        return self.year.standing.schedule

    @property
    def total(self) -> Decimal:
        return self.year.total

    @property
    def conditions(self) -> tuple[str, ...]:
        return (*self.doubts, *self.terms)

    @property
    def name(self) -> str:
        return with_rider(self.schedule, self.rider)

    @property
    def title(self) -> str:
        return with_rider(self.year[-1].pricing.plan.schedule.title, self.rider)

    def to_json(self) -> dict[str, Any]:
        prices_of = self.year.standing.prices_of
        return {
            "schedule": self.schedule,
            "total": f"{self.total:f}",
            "rider": self.rider and self.rider.code,
            **({"prices_of": prices_of.isoformat()} if prices_of else {}),
            "saving": f"{self.saving:f}",
            "current": self.current,
            "conditions": [*self.conditions],
        }


class Excluded(NamedTuple):
    schedule: str
    rider: str  # its code, where only the rider is ruled out
    title: str
    code: str
    reason: str

    def to_json(self) -> dict[str, Any]:
        return {
            "schedule": self.schedule,
            "rider": self.rider or None,
            "code": self.code,
            "reason": self.reason,
        }


class Comparison(NamedTuple):
    options: tuple[Choice, ...]  # cheapest first; of equals, the present rate
    excluded: tuple[Excluded, ...] = ()
    questions: tuple[str, ...] = ()  # the book's uses that some option needs, and that are not known
    by_date: bool = False  # one rate at two dates' prices

    @property
    def current(self) -> Choice:
        return next(choice for choice in self.options if choice.current)

    @property
    def notices(self) -> tuple[Notice, ...]:
        found = shared_notices([(self.name_of(choice), choice.year) for choice in self.options])
        if self.by_date:
            return tuple(notice for notice in found if notice.code != PRICES_OF_ANOTHER_DATE)
        is_short = len({bill.date.month for bill in self.current.year}) < len(MONTH_NAMES)
        return (_SHORT_USAGE, *found) if is_short and len(self.options) > 1 else found

    def name_of(self, choice: Choice) -> str:
        if not self.by_date:
            return choice.name
        day = choice.year.standing.prices_of
        return f"Rates of {long_date(day)}" if day else "Rates of each bill's own dates"

    def to_json(self) -> dict[str, Any]:
        return {
            "schedule": self.current.schedule,
            "options": [choice.to_json() for choice in self.options],
            "excluded": [one.to_json() for one in self.excluded],
            "notices": [notice.to_json() for notice in self.notices],
        }


def with_rider(name: str, rider: Rider | None) -> str:
    return f"{name} with the {rider.name}" if rider else name
