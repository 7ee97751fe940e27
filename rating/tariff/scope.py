"""What the charges and determinants of one revision can refer to by name."""

from datetime import date
from typing import NamedTuple

from rating.errors import quoted, suggestion
from rating.fields import FIGURES, READINGS, TERMS
from rating.tariff.items import Item
from rating.tariff.prices import PriceTable
from rating.tariff.spec import Spec


class Quantity(NamedTuple):
    """A reading, a term of the account, or a determinant worked out from those."""

    name: str
    label: str
    unit: str


class Scope:
    def __init__(self, prices: PriceTable, sheet: str, effective: date, items: tuple[Item, ...]) -> None:
        self.prices = prices
        self.sheet = sheet
        self.effective = effective
        self.items = items
        self._known = {
            name: Quantity(name, field.label, field.unit) for name, field in (READINGS | TERMS).items()
        }
        self._taken: set[str] = set()

    def quantity(self, spec: Spec, key: str) -> Quantity:
        name = spec.text(key)
        # A determinant that could not be read may be the one that is meant.
        if name and name not in self._known and not spec.has_faults_in("determinants"):
            hint = suggestion(name, self._known)
            spec.complain(key, f"{quoted(name)} is neither a reading nor a determinant above this one.{hint}")
        self._taken.add(name)
        return self._known.get(name, Quantity(name, name, ""))

    def optional_quantity(self, spec: Spec, key: str) -> Quantity | None:
        return self.quantity(spec, key) if spec.has(key) else None

    def define(self, spec: Spec, quantity: Quantity) -> None:
        """A determinant may replace a reading, but not one already used: that could make a circle."""
        if quantity.name in self._taken:
            spec.complain("name", f"{quoted(quantity.name)} is already in use. Choose another name.")
        elif quantity.name in FIGURES and quantity.name not in READINGS:
            spec.complain(
                "name", f"{quoted(quantity.name)} is a figure that users enter. Choose another name."
            )
        self._taken.add(quantity.name)
        self._known[quantity.name] = quantity
