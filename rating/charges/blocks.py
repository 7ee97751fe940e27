"""Usage priced in steps. A step's size can grow with the dwellings served or with demand (hours of use)."""

from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from rating.charges.base import Charge
from rating.money import ONE, ZERO, four_places
from rating.tariff.prices import Price
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import in_sentence, measured, number

if TYPE_CHECKING:
    from rating.bill import Line
    from rating.pricing import Pricing


class _Block(NamedTuple):
    label: str
    above: Decimal
    up_to: Decimal | None
    price: Price


class Blocks(Charge):
    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._of, self._per = scope.quantity(spec, "of"), scope.optional_quantity(spec, "per")
        self.needs = (self._of.name, self._per.name) if self._per else (self._of.name,)
        self._blocks: list[_Block] = []
        entries = spec.tables("blocks")
        if len(entries) < 2:
            spec.complain("blocks", "List at least two blocks. One price is a per_unit charge.")
        above = ZERO
        for entry in entries:
            up_to = _top(entry, above, is_last=entry is entries[-1])
            label = f"{self.label}, {self._extent(above, up_to)}"
            self._blocks.append(
                _Block(label, above, up_to, self._price(entry, scope, f"$/{self._of.unit}", label))
            )
            above = up_to or above

    def bill(self, pricing: "Pricing") -> None:
        # The edges are rounded, not the sizes, so the blocks add up to the usage.
        name, _, unit = self._of
        used, billed = four_places(pricing.value(name)), ZERO
        scale = pricing.value(self._per.name) if self._per else None
        for label, _, up_to, price in self._blocks:
            edge = up_to if scale is None or up_to is None else four_places(up_to * scale)
            if edge is None or edge >= used:
                if used > billed:
                    pricing.add_rounded(self, label, used - billed, unit, price)
                return
            if edge > billed:
                pricing.add_rounded(self, label, edge - billed, unit, price)
                billed = edge

    def explain(self, pricing: "Pricing", line: "Line") -> list[str]:
        block = next(block for block in self._blocks if block.label == line.label)
        scale = pricing.value(self._per.name) if self._per else ONE
        covers = f"This block covers {_span(block, scale)} {self._of.unit}"
        if self._per:
            times = measured(scale, self._per.unit)
            about = "" if four_places(scale) == scale else "about "
            edges = " to ".join(number(edge) for edge in (block.above, block.up_to) if edge)
            covers += f". That is {edges} {self._unit}, times {about}{times}"
        used = pricing.value(self._of.name)
        inside = "all" if line.quantity == four_places(used) else measured(line.quantity, self._of.unit)
        part = f" of {in_sentence(self._of.label)}" if self._of.name in pricing.plan.determinants else ""
        return [f"{covers}.", f"It holds {inside} of your {measured(used, self._of.unit)}{part}."]

    @property
    def _unit(self) -> str:
        """Of the blocks' sizes."""
        if self._per is None:
            return self._of.unit
        is_hourly = self._per.unit == f"{self._of.unit}/hr"
        return "hours of capacity" if is_hourly else f"{self._of.unit} per {self._per.unit}"

    def _extent(self, above: Decimal, up_to: Decimal | None) -> str:
        if up_to is None:
            return f"over {number(above)} {self._unit}"
        # A line finds its block by label, so a second block of one size names its edges.
        if any(block.above and block.up_to == block.above + up_to - above for block in self._blocks):
            return f"{number(above)} to {number(up_to)} {self._unit}"
        return f"{'next' if above else 'first'} {number(up_to - above)} {self._unit}"


def _span(block: _Block, scale: Decimal) -> str:
    if block.up_to is None:
        return f"everything over {number(block.above * scale)}"
    top = number(block.up_to * scale)
    return f"from {number(block.above * scale)} up to {top}" if block.above else f"the first {top}"


def _top(entry: Spec, above: Decimal, *, is_last: bool) -> Decimal | None:
    if is_last:
        if entry.has("up_to"):
            entry.complain("up_to", "Leave this out of the last block, or usage above it has no price.")
        return None
    up_to = entry.number("up_to")
    if entry.has("up_to") and up_to <= above:
        entry.complain("up_to", f"Must be above {number(above)}, where the block before it ends.")
    return up_to
