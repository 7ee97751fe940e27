"""What changed between two revisions of one tariff."""

from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from rating.money import EXACT, HUNDRED
from rating.tariff.model import Revision
from rating.tariff.prices import Price

_TENTH = Decimal("0.1")


class PriceChange(NamedTuple):
    name: str  # its key in the tariff file
    label: str
    old: Price | None  # none where the price is new
    new: Price | None  # none where it was dropped

    @property
    def percent(self) -> Decimal | None:
        """Growth in size, to one place, so a larger credit is a rise. None where that has no meaning."""
        if not self.old or not self.new or not self.old.value or self.old.unit != self.new.unit:
            return None
        ratio = EXACT.divide(self.new.value, self.old.value)
        if ratio < 0:
            return None
        return EXACT.multiply(EXACT.subtract(ratio, 1), HUNDRED).quantize(_TENTH, ROUND_HALF_UP, EXACT)

    @property
    def text(self) -> str:
        """+12.8%, New or Dropped."""
        if not self.old or not self.new:
            return "New" if self.new else "Dropped"
        return "Changed" if self.percent is None else f"{self.percent:+,}%"


def price_changes(old: Revision | None, new: Revision | None) -> list[PriceChange]:
    """Prices that differ, in the order of `new`, then those that were dropped."""
    before, after = (revision.prices if revision else {} for revision in (old, new))
    return [
        PriceChange(name, price.label, before.get(name), after.get(name))
        for name, price in {**after, **{name: before[name] for name in before if name not in after}}.items()
        if _figure(before.get(name)) != _figure(after.get(name))
    ]


def _figure(price: Price | None) -> tuple[Decimal, str] | None:
    return (price.value, price.unit) if price else None
