"""What every kind of charge has."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from rating.fields import OPTIONS
from rating.tariff.periods import SEASONS
from rating.tariff.prices import Price
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec

if TYPE_CHECKING:
    from rating.bill import Line
    from rating.pricing import Pricing

LINE_KINDS = (
    "customer",
    "facilities",
    "demand",
    "energy",
    "reactive",
    "item",
    "surcharge",
    "minimum",
    "rider",
)


class Charge(ABC):
    needs: tuple[str, ...] = ()  # quantities, and terms that the user must enter
    may_use: tuple[str, ...] = ()  # readings that can be left out

    def __init__(self, spec: Spec, scope: Scope) -> None:
        self.line = spec.choice("line", LINE_KINDS)
        self.label = spec.text("label")
        self.topic = spec.text("topic", self.line)
        self.season = spec.choice("season", SEASONS, "")
        self.option = spec.choice("option", OPTIONS, "")
        self.rider_class = spec.text("class", "")

    @abstractmethod
    def bill(self, pricing: "Pricing") -> None:
        """Add this charge's lines."""

    def explain(self, pricing: "Pricing", line: "Line") -> list[str]:
        """How the line's quantity came about, beyond what its determinants say."""
        return []

    def _price(self, spec: Spec, scope: Scope, unit: str, label: str = "") -> Price:
        label = label or self.label
        if self.rider_class:
            label = f"{label} ({self.rider_class})"
        # Only a rider can be a credit, so a stray minus sign in a schedule is caught.
        return scope.prices.take(spec.text("price"), label, unit, signed=self.line == "rider")
