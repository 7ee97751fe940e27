"""A charge or credit for reactive demand above or below a share of real demand."""

from decimal import Decimal
from typing import TYPE_CHECKING

from rating.charges.base import Charge
from rating.money import HUNDRED
from rating.notices import ASSUMED_HISTORY
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import measured, percent

if TYPE_CHECKING:
    from rating.bill import Line
    from rating.pricing import Pricing

_READING, _UNIT = "kvar", "kVar"


class Reactive(Charge):
    may_use = (_READING,)

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._demand = scope.quantity(spec, "demand")
        self._percent = spec.number("allowed_percent")
        self._each = self._price(spec, scope, f"$/{_UNIT}")
        self.needs = (self._demand.name,)

    def bill(self, pricing: "Pricing") -> None:
        reactive = pricing.reading(_READING)
        if reactive is None:
            pricing.notify(
                ASSUMED_HISTORY, "No reactive demand was entered, so its charge or credit is left out."
            )
        else:
            pricing.add(self, self.label, reactive - self._allowed(pricing), _UNIT, self._each)

    def explain(self, pricing: "Pricing", line: "Line") -> list[str]:
        allowed, actual = measured(self._allowed(pricing), _UNIT), measured(pricing.value(_READING), _UNIT)
        gap = f"{measured(abs(line.quantity), _UNIT)} {'less' if line.quantity < 0 else 'more'}"
        against = f"which is {gap}" if line.quantity else "exactly what is allowed"
        return [
            f"The rate allows {allowed}, which is {percent(self._percent)} of {pricing.named(self._demand)}.",
            f"Your reactive demand was {actual}, {against}.",
        ]

    def _allowed(self, pricing: "Pricing") -> Decimal:
        return pricing.value(self._demand.name) * self._percent / HUNDRED
