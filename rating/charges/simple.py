"""Charges with one quantity and one price."""

from typing import TYPE_CHECKING

from rating.charges.base import Charge
from rating.fields import TERMS
from rating.money import ONE, ZERO
from rating.tariff.prices import Price
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import in_sentence, measured

if TYPE_CHECKING:
    from rating.bill import Line
    from rating.pricing import Pricing


class PerBill(Charge):
    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._each = self._price(spec, scope, "$/bill")

    def bill(self, pricing: "Pricing") -> None:
        pricing.add_rounded(self, self.label, ONE, "bill", self._each)


class PerUnit(Charge):
    """A price on a quantity, or on what is above a level. On dollars, the price is a percentage."""

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._of = scope.quantity(spec, "of")
        self._above = spec.number("above", ZERO)
        self._each = self._price(spec, scope, "%" if self._of.unit == "$" else f"$/{self._of.unit}")
        self.needs = (self._of.name,)

    def bill(self, pricing: "Pricing") -> None:
        quantity = pricing.value(self._of.name) - self._above
        if quantity > 0:
            pricing.add(self, self.label, quantity, self._of.unit, self._each)

    def explain(self, pricing: "Pricing", line: "Line") -> list[str]:
        if not self._above:
            return []
        covered, rest = (measured(figure, self._of.unit) for figure in (self._above, line.quantity))
        return [f"The first {covered} are in the fixed charge, which leaves {rest}."]


class Entered(Charge):
    """A price that is not on file, so the user enters it."""

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._of = scope.quantity(spec, "of")
        field = spec.choice("entered_as", TERMS)
        self._blank = Price(field, self.label, f"$/{self._of.unit}", ZERO, scope.sheet, scope.effective)
        self.needs = (self._of.name, field)

    def bill(self, pricing: "Pricing") -> None:
        price = self._blank._replace(value=pricing.value(self._blank.name))
        pricing.add(self, self.label, pricing.value(self._of.name), self._of.unit, price)

    def explain(self, pricing: "Pricing", line: "Line") -> list[str]:
        return [f"The {in_sentence(TERMS[self._blank.name].label)} was entered. It is not a filed price."]
