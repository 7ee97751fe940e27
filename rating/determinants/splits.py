"""One quantity cut in two: up to a level and over it, or in proportion to another."""

from decimal import Decimal
from typing import TYPE_CHECKING

from rating.determinants.base import Determinant
from rating.money import ZERO, four_places
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import in_sentence

if TYPE_CHECKING:
    from rating.pricing import Pricing


class _Cut(Determinant):
    level_key: str

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._of, self._level = scope.quantity(spec, "of"), scope.quantity(spec, self.level_key)
        self.unit = self._of.unit
        self.needs = (self._of.name, self._level.name)


class Lesser(_Cut):
    level_key = "up_to"

    def value(self, pricing: "Pricing") -> Decimal:
        return min(pricing.value(self._of.name), pricing.value(self._level.name))

    def explain(self, pricing: "Pricing") -> str:
        both = f"{pricing.named(self._of)} and {pricing.named(self._level)}"
        return f"{self._is(pricing)}: the lower of {both}."


class Excess(_Cut):
    level_key = "over"

    def value(self, pricing: "Pricing") -> Decimal:
        return max(pricing.value(self._of.name) - pricing.value(self._level.name), ZERO)

    def explain(self, pricing: "Pricing") -> str:
        if not pricing.value(self.name):
            return ""
        if not pricing.value(self._level.name):
            return f"{self._is(pricing)}, all of the {in_sentence(self._of.label)}."
        return f"{self._is(pricing)}: {pricing.named(self._of)} less {pricing.named(self._level)}."


class Share(Determinant):
    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._of, self._part, self._whole = (scope.quantity(spec, key) for key in ("of", "part", "whole"))
        self.unit = self._of.unit
        self.needs = (self._of.name, self._part.name, self._whole.name)

    def value(self, pricing: "Pricing") -> Decimal:
        amount, part, whole = map(pricing.value, self.needs)
        # Rounded here, so that this share and the rest add up to the reading exactly.
        return four_places(amount * part / whole) if part < whole else amount

    def explain(self, pricing: "Pricing") -> str:
        if pricing.value(self.name) == pricing.value(self._of.name):
            return f"{self._is(pricing)}, all that was used."
        ratio = f"{pricing.named(self._part)}, divided by {pricing.named(self._whole)}"
        return f"{self._is(pricing)}: {pricing.named(self._of)} times {ratio}."
