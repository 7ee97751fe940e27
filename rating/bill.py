"""An itemized bill. Its explanations are built only when asked for."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from rating.money import EXACT, NO_MONEY
from rating.notices import Notice
from rating.request import Request
from rating.words import dollars, measured, percent, plain, unit_price

if TYPE_CHECKING:
    from rating.pricing import Pricing


class Explanation(NamedTuple):
    meaning: str  # the charge in plain words
    background: tuple[str, ...]  # how the quantities that it is billed on came about
    steps: tuple[str, ...]  # from those to this line
    arithmetic: str
    source: str

    @property
    def working(self) -> tuple[str, ...]:
        return (*self.background, *self.steps)


# A function and its arguments but the last, which is the line. It is far cheaper to make than a partial.
Explainer: TypeAlias = tuple[Any, ...]


class Part(NamedTuple):
    """A line's share of a period in which prices changed."""

    days: int
    period_days: int
    whole: "Line"  # the same charge for the whole period


@dataclass(slots=True)
class Line:
    kind: str
    label: str
    quantity: Decimal
    unit: str
    price: Decimal  # where the unit is "$", a fraction of it: 0.015 is 1.5%
    amount: Decimal
    sheet: str
    effective: datetime.date | None
    _explainer: Explainer = field(compare=False, repr=False)
    rider: str = ""
    part: Part | None = None

    def explain(self) -> Explanation:
        with localcontext(EXACT):
            explain, *arguments = self._explainer
            explanation: Explanation = explain(*arguments, self)
            return explanation

    @property
    def quantity_text(self) -> str:
        if self.part:
            return f"{self.part.whole.quantity_text} × {self.part.days}/{self.part.period_days}"
        return measured(self.quantity, self.unit)

    @property
    def price_text(self) -> str:
        return percent(self.price.scaleb(2, EXACT)) if self.unit == "$" else unit_price(self.price)

    @property
    def arithmetic(self) -> str:
        return f"{self.quantity_text} × {self.price_text} = {dollars(self.amount)}"

    def to_json(self) -> dict[str, Any]:
        line = {
            "kind": self.kind,
            "label": self.label,
            "quantity": f"{self.quantity:f}" if self.unit == "$" else plain(self.quantity),
            "unit": self.unit,
            "price": f"{self.price:f}",
            "amount": f"{self.amount:f}",
            "sheet": self.sheet,
            "effective": self.effective and self.effective.isoformat(),
        }
        return line | {"days": self.part.days, "period_days": self.part.period_days} if self.part else line


@dataclass(slots=True)
class Bill:
    schedule: str
    date: datetime.date
    total: Decimal
    lines: tuple[Line, ...]
    notices: tuple[Notice, ...]
    request: Request = field(repr=False)
    pricing: "Pricing" = field(compare=False, repr=False)  # under the prices of the last day

    @property
    def start(self) -> datetime.date | None:
        return self.request.start

    def to_json(self) -> dict[str, Any]:
        return {
            "schedule": self.schedule,
            "date": self.date.isoformat(),
            **({"start": self.start.isoformat()} if self.start else {}),
            "total": f"{self.total:f}",
            "lines": [line.to_json() for line in self.lines],
            "notices": [notice.to_json() for notice in self.notices],
        }


def total_of(lines: Iterable[Line]) -> Decimal:
    total = NO_MONEY
    for line in lines:
        total += line.amount
    return total
