"""Schedules, riders and programs, each a run of dated revisions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.charges import Charge
from rating.dates import long_date
from rating.determinants import Determinant
from rating.tariff.items import Item
from rating.tariff.limits import Limit
from rating.tariff.prices import Price

CUSTOMERS = ("home", "business", "city")
VOLTAGES = ("secondary", "primary")

# How a rider acts on a bill.
ADDS_CHARGES, REDUCES_READINGS, ADDS_FACTOR, DISCOUNTS_BILL = "charges", "loss", "factor", "discount"

_HALF_LAST_PLACE = Decimal("0.00005")  # factors are filed to four places


class Contract(NamedTuple):
    """The bounds on a negotiated price."""

    field: str
    floor: Price
    ceiling_schedule: str  # the bill may not exceed this schedule's


@dataclass(frozen=True, eq=False)
class Revision:
    effective: date
    through: date | None  # its last day; none while it is still in force
    sheet: str
    rules_sheets: str
    prices: Mapping[str, Price]
    terms: tuple[str, ...]
    closed_since: date | None
    determinants: Mapping[str, Determinant] = field(default_factory=dict)
    charges: tuple[Charge, ...] = ()
    items: tuple[Item, ...] = ()
    limits: tuple[Limit, ...] = ()
    periods: str = ""
    riders: Mapping[str, str] = field(default_factory=dict)  # a schedule's riders, and its class in each
    contract: Contract | None = None
    not_with: tuple[str, ...] = ()  # riders that this rider cannot be combined with

    @property
    def span(self) -> str:
        return _span(self.effective, self.through)


@dataclass(frozen=True, eq=False)
class Tariff:
    code: str
    name: str
    summary: str
    revisions: tuple[Revision, ...]  # oldest first

    def revision_on(self, day: date) -> Revision | None:
        for revision in reversed(self.revisions):
            if revision.effective <= day:
                return revision if revision.through is None or day <= revision.through else None
        return None

    @property
    def title(self) -> str:
        return self.name

    @property
    def span(self) -> str:
        return _span(self.revisions[0].effective, self.revisions[-1].through)


@dataclass(frozen=True, eq=False)
class Schedule(Tariff):
    territory: str
    customers: tuple[str, ...]
    voltage: str  # empty where it serves any
    requires: tuple[str, ...]  # keys of the book's uses
    commitment: str  # the contract term, in words

    @property
    def title(self) -> str:
        """A code that is only the name again is not shown."""
        return f"{self.code} {self.name}" if self.code[-1:].isdigit() else self.name


class FactorPart(NamedTuple):
    label: str
    effective: date
    through: date
    value: Decimal
    is_reconciliation: bool = False


@dataclass(frozen=True, eq=False)
class Rider(Tariff):
    why: str
    method: str
    label: str  # on a bill's line
    option: str  # the request's option that turns it on; empty where it always applies
    classes: Mapping[str, str]  # class, or choice of the option, and its label
    changes_class: Mapping[str, str]  # the customer's class in other riders, while this one applies
    of: str  # the reading that a factor is billed on
    entered_as: str  # the request's field for a factor that is not on file
    parts: tuple[FactorPart, ...]
    minimum_covers: tuple[str, ...]  # the kinds of line that make up a discount's minimum bill

    def parts_of(self, factor: Decimal, day: date) -> list[tuple[str, Decimal]]:
        """The filed parts that add up to the factor in force on `day`, with any rounding as a last part."""
        parts = [(part.label, part.value) for part in self.parts if part.effective <= day <= part.through]
        difference = factor - sum(value for _, value in parts)
        # Parts that are off by more than rounding belong to earlier filings only, and would mislead.
        if not parts or abs(difference) > _HALF_LAST_PLACE * (len(parts) + 1):
            return []
        return [*parts, ("Rounding in the filed figure", difference)] if difference else parts

    @property
    def meaning(self) -> str:
        return f"{self.summary} {self.why}"

    @property
    def title(self) -> str:
        """With its code, where that is its initials."""
        initials = "".join(word[0] for word in self.name.split())
        return f"{self.name} ({self.code})" if initials == self.code else self.name


@dataclass(frozen=True, eq=False)
class Program(Tariff):
    """Dated figures for a worksheet."""


def _span(first: date, last: date | None) -> str:
    return f"from {long_date(first)}" + (f" through {long_date(last)}" if last else "")
