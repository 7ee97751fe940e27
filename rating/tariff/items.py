"""Things billed by count: lamps, poles, signals and meters."""

from decimal import Decimal
from typing import NamedTuple

from rating.money import ZERO
from rating.tariff.prices import Price, PriceTable
from rating.tariff.spec import Spec


class Item(NamedTuple):
    id: str
    label: str
    unit: str
    group: str
    price: Price | None  # none for a customer's own fixture, which pays for its energy alone
    kwh: Decimal  # a month's energy, from the sheets' tables
    kwh_not_on_file: bool
    is_meter: bool
    closed: bool  # to new installations
    note: str


def read_items(revision: Spec, prices: PriceTable) -> tuple[Item, ...]:
    items: dict[str, Item] = {}
    for group in revision.tables("item_groups"):
        name, unit, energy_only = group.text("name"), group.text("unit"), group.flag("energy_only")
        for spec in group.tables("items"):
            item_id, label, item_unit = spec.text("id"), spec.text("label"), spec.text("unit", unit)
            if item_id in items or item_id != item_id.lower():
                spec.complain("id", "Each item needs an id of its own, in lower case.")
            items[item_id] = Item(
                id=item_id,
                label=label,
                unit=item_unit,
                group=name,
                price=None if energy_only else prices.take(item_id, label, f"$/{item_unit}"),
                kwh=spec.number("kwh") if energy_only else spec.number("kwh", ZERO),
                kwh_not_on_file=spec.flag("kwh_not_on_file"),
                is_meter=item_unit == "meter",
                closed=spec.flag("closed"),
                note=spec.text("note", ""),
            )
    return tuple(items.values())
