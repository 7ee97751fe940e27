"""Named sets of tax rates, usually one for each town. The user enters them; none is supplied."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from rating.errors import Refusal, quoted, suggestion
from rating.fields import TAX_PERCENT
from rating.request import MOST_TAXES
from tariff_db.desk import desk
from tariff_db.errors import Damaged
from tariff_db.folding import fold
from tariff_db.settings import one_line


class TaxRate(NamedTuple):
    name: str
    percent: str  # a Decimal's digits


class TaxSet(NamedTuple):
    name: str
    taxes: tuple[TaxRate, ...]

    def to_json(self) -> dict[str, object]:
        """Its "taxes" can go straight into a request."""
        return {"name": self.name, "taxes": [tax._asdict() for tax in self.taxes]}


def list_tax_sets() -> list[TaxSet]:
    database = desk()
    rows = database.rows("SELECT name, taxes FROM tax_sets ORDER BY folded_name")
    try:
        return [read_tax_set(name, json.loads(taxes)) for name, taxes in rows]
    except (TypeError, ValueError):
        raise Damaged(database.path) from None


def find_tax_set(name: str) -> TaxSet:
    tax_sets = list_tax_sets()
    for tax_set in tax_sets:
        if fold(tax_set.name) == fold(name):
            return tax_set
    hint = suggestion(name, (tax_set.name for tax_set in tax_sets)) or " Enter its rates in Settings."
    raise Refusal("tax_set", f"No tax rates are stored for {quoted(name)}.{hint}")


def save_tax_set(name: str, taxes: Iterable[tuple[str, object]]) -> TaxSet:
    """Store (name, percent) pairs, in place of any set with this name."""
    tax_set = read_tax_set(name, taxes)
    with desk().writing() as writer:
        writer.table("tax_sets").insert(tax_set_row(tax_set), replace=True)
    return tax_set


def delete_tax_set(name: str) -> TaxSet:
    """Returns the set, so that `save_tax_set(*tax_set)` undoes this."""
    tax_set = find_tax_set(name)
    with desk().writing() as writer:
        writer.table("tax_sets").delete_where("folded_name = ?", [fold(name)])
    return tax_set


def read_tax_set(name: str, taxes: Iterable[tuple[str, object]]) -> TaxSet:
    tax_set = TaxSet(one_line(name, "tax_set"), tuple(_tax_rate(*tax) for tax in taxes))
    if not tax_set.name:
        raise Refusal("tax_set", "Enter a name for these tax rates, such as the town's.")
    if not 1 <= len(tax_set.taxes) <= MOST_TAXES:
        raise Refusal("taxes", f"Enter from 1 to {MOST_TAXES} taxes.")
    if len({fold(tax.name) for tax in tax_set.taxes}) < len(tax_set.taxes):
        raise Refusal("taxes", "Two taxes have the same name. Enter each tax once.")
    return tax_set


def tax_set_row(tax_set: TaxSet) -> dict[str, str]:
    return {"folded_name": fold(tax_set.name), "name": tax_set.name, "taxes": json.dumps(tax_set.taxes)}


def _tax_rate(typed_name: str, typed_percent: object) -> TaxRate:
    if not (name := one_line(typed_name, "taxes")):
        raise Refusal("taxes", "Enter a name for each tax.")
    return TaxRate(name, f"{TAX_PERCENT.read(typed_percent):f}")
