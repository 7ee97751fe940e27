"""Lamps, poles and meters, billed by count."""

from typing import TYPE_CHECKING

from rating.charges.base import Charge
from rating.notices import CLOSED_TO_NEW_CUSTOMERS, TARIFF_NOTE
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec

if TYPE_CHECKING:
    from rating.pricing import Pricing


class PerItem(Charge):
    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._items = scope.items
        self._closed_note = spec.text("closed_note", "Some of these items are closed to new installations.")
        if not scope.items:
            spec.complain("kind", "A per_item charge needs item_groups.")

    def bill(self, pricing: "Pricing") -> None:
        for item, count in pricing.counted(self._items):
            if item.price:
                pricing.add(self, item.label, count, item.unit, item.price)
            if item.closed:
                pricing.notify(CLOSED_TO_NEW_CUSTOMERS, self._closed_note)
            if item.note:
                pricing.notify(TARIFF_NOTE, item.note)
