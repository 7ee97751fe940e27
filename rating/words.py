"""Figures and lists as a customer reads them."""

from collections.abc import Iterable
from decimal import Decimal

from rating.money import EXACT, cents, four_places


def plain(value: Decimal) -> str:
    """Digits for JSON and files: no exponent, no separators, no trailing zeros."""
    return f"{value.normalize(EXACT):f}" if value else "0"


def number(value: Decimal | int) -> str:
    """1,200 or 27.2944."""
    rounded = four_places(Decimal(value))
    return f"{rounded.normalize(EXACT):,f}" if rounded else "0"


def measured(value: Decimal | int, unit: str) -> str:
    """1,200 kWh, 3 bills or $5,000.00."""
    if unit == "$":
        return dollars(Decimal(value))
    return f"{number(value)} {unit if value == 1 else _PLURALS.get(unit, unit)}"


def dollars(amount: Decimal) -> str:
    """$1,955.05 or -$4.10."""
    return unit_price(cents(amount))


def unit_price(price: Decimal) -> str:
    """A price with every digit that the sheet gives it, and at least two: $0.0720."""
    shown = price if f"{price:f}".partition(".")[2][1:] else cents(price)
    return f"{'-' if price < 0 else ''}${shown.copy_abs():,f}"


def percent(value: Decimal | int) -> str:
    """5.26%, from 5.26."""
    return f"{Decimal(value).normalize(EXACT):,f}%"


def counted(count: int, noun: str) -> str:
    """1 month or 3 months."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Iterable[str], joiner: str = "and") -> str:
    """A, B and C."""
    *first, last = [*names] or [""]
    return f"{', '.join(first)} {joiner} {last}" if first else last


def sheets(numbers: str) -> str:
    """Sheet 18, or Sheets 29-30."""
    return f"Sheet{'s' if any(mark in numbers for mark in '-, ') else ''} {numbers}"


def in_sentence(label: str) -> str:
    """A label in the middle of a sentence. Abbreviations keep their capitals."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]


_PLURALS = {
    "arm": "arms",
    "bill": "bills",
    "dwelling": "dwellings",
    "fixture": "fixtures",
    "foot": "feet",
    "lamp": "lamps",
    "luminaire": "luminaires",
    "meter": "meters",
    "pole": "poles",
    "section": "sections",
    "signal": "signals",
}
