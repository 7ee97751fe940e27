"""What every kind of determinant has."""

from abc import ABC, abstractmethod
from decimal import Decimal
from typing import TYPE_CHECKING

from rating.dates import Month
from rating.tariff.scope import Quantity, Scope
from rating.tariff.spec import Spec
from rating.words import measured

if TYPE_CHECKING:
    from rating.pricing import Pricing


class Determinant(ABC):
    unit: str
    needs: tuple[str, ...] = ()  # quantities of this month
    may_use: tuple[str, ...] = ()  # readings of this month that can be left out
    looks_back_at = ""  # the quantity that it wants from earlier months
    months_back = 0
    shortcut = ""  # the request's field that takes the place of those months

    def __init__(self, spec: Spec, scope: Scope) -> None:
        self.name = spec.text("name")
        self.label = spec.text("label")

    @property
    def quantity(self) -> Quantity:
        return Quantity(self.name, self.label, self.unit)

    @abstractmethod
    def value(self, pricing: "Pricing") -> Decimal: ...

    @abstractmethod
    def explain(self, pricing: "Pricing") -> str:
        """Sentences with this customer's numbers, or nothing where there is nothing to add."""

    def in_month(self, pricing: "Pricing", month: Month) -> Decimal | None:
        """Its value in an earlier month, for kinds that one month's readings settle."""
        return None

    def _is(self, pricing: "Pricing") -> str:
        return f"{self.label} is {self._shown(pricing.value(self.name))}"

    def _shown(self, figure: Decimal) -> str:
        return measured(figure, self.unit)
