"""Charges worked out from the lines above them."""

from decimal import Decimal
from typing import TYPE_CHECKING

from rating.bill import total_of
from rating.charges.base import LINE_KINDS, Charge
from rating.money import ONE, ZERO
from rating.tariff.prices import Price
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import dollars

if TYPE_CHECKING:
    from rating.bill import Line
    from rating.pricing import Pricing


class Percentage(Charge):
    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._percent = self._price(spec, scope, "%")

    def bill(self, pricing: "Pricing") -> None:
        pricing.add(self, self.label, total_of(pricing.lines), "$", self._percent)


class Minimum(Charge):
    """Tops the bill up to a filed amount, or to the sum of some kinds of line."""

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._covers = spec.texts("covers", LINE_KINDS)
        self._filed = Price("", self.label, "$", ZERO, spec.text("sheet", scope.sheet), scope.effective)
        if not self._covers:
            self._filed = self._price(spec, scope, "$/bill", "Minimum bill")

    def bill(self, pricing: "Pricing") -> None:
        shortfall = self._least(pricing) - total_of(pricing.lines)
        if shortfall > 0:
            pricing.add(self, self.label, ONE, "bill", self._filed._replace(value=shortfall))

    def explain(self, pricing: "Pricing", line: "Line") -> list[str]:
        least = self._least(pricing)
        return [
            f"The minimum bill is {dollars(least)}. The charges above come to {dollars(least - line.price)}."
        ]

    def _least(self, pricing: "Pricing") -> Decimal:
        return self._filed.value + total_of(line for line in pricing.lines if line.kind in self._covers)
