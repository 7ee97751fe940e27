"""The kinds of charge that a schedule or rider is made of."""

from rating.charges.base import LINE_KINDS, Charge
from rating.charges.blocks import Blocks
from rating.charges.items import PerItem
from rating.charges.on_the_bill import Minimum, Percentage
from rating.charges.reactive import Reactive
from rating.charges.simple import Entered, PerBill, PerUnit
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec

__all__ = ["LINE_KINDS", "Charge", "read_charge"]

_KINDS: dict[str, type[Charge]] = {
    "blocks": Blocks,
    "entered": Entered,
    "minimum": Minimum,
    "per_bill": PerBill,
    "per_item": PerItem,
    "per_unit": PerUnit,
    "percentage": Percentage,
    "reactive": Reactive,
}


def read_charge(spec: Spec, scope: Scope) -> Charge | None:
    kind = spec.choice("kind", _KINDS)
    if not kind:
        spec.skip_the_rest()
    return _KINDS[kind](spec, scope) if kind else None
