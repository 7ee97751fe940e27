"""A revision's prices and items, as a reader of the book sees them."""

from decimal import Decimal
from typing import Any

from rating.money import EXACT
from rating.tariff.items import Item
from rating.tariff.model import Revision, Rider, Tariff
from rating.tariff.prices import Price
from rating.words import plain


def label_of(tariff: Tariff, price: Price) -> str:
    """With a rider's class by its label, where the price has only its key."""
    for key, label in tariff.classes.items() if isinstance(tariff, Rider) else ():
        if price.label.endswith(f" ({key})"):
            return f"{price.label.removesuffix(f' ({key})')} ({label})"
    return price.label


def plain_prices(revision: Revision) -> list[Price]:
    """Those that are not an item's."""
    of_items = {item.id for item in revision.items}
    return [price for price in revision.prices.values() if price.name not in of_items]


def item_price(revision: Revision, item: Item) -> Price | None:
    """A month's price. A fixture that pays for energy alone costs its kWh at the energy price."""
    if item.price:
        return item.price
    energy = [price for price in revision.prices.values() if price.unit == "$/kWh"]
    if len(energy) != 1:
        return None
    value = EXACT.multiply(item.kwh, energy[0].value)
    return energy[0]._replace(name=item.id, label=item.label, unit=f"$/{item.unit}", value=value)


def price_json(tariff: Tariff, price: Price) -> dict[str, Any]:
    corrected = {"printed": price.printed, "reason": price.reason} if price.printed else {}
    return {
        "name": price.name,
        "label": label_of(tariff, price),
        "price": _digits(price.value),
        "unit": price.unit,
        "sheet": price.sheet,
        "effective": price.effective.isoformat(),
        **corrected,
    }


def item_json(revision: Revision, item: Item) -> dict[str, Any]:
    price = item_price(revision, item)
    return {
        "id": item.id,
        "label": item.label,
        "price": _digits(price.value) if price else None,
        "unit": item.unit,
        "group": item.group,
        "kwh": None if item.kwh_not_on_file else plain(item.kwh),
        "energy_only": item.price is None,
        "closed": item.closed,
        "sheet": price.sheet if price else revision.sheet,
    }


def _digits(value: Decimal) -> str:
    return f"{value:f}"
