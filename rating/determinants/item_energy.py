"""The energy of unmetered lamps and signals, from the sheets' tables."""

from decimal import Decimal
from typing import TYPE_CHECKING

from rating.determinants.base import Determinant
from rating.money import ZERO
from rating.notices import FACTOR_NOT_ON_FILE, UNUSUAL_USAGE
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import listed, number

if TYPE_CHECKING:
    from rating.pricing import Pricing

_METERED = "kwh"


class ItemEnergy(Determinant):
    unit = "kWh"

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._items = scope.items
        self.may_use = (_METERED,) if any(item.is_meter for item in scope.items) else ()

    def value(self, pricing: "Pricing") -> Decimal:
        counted = pricing.counted(self._items)
        if any(item.kwh_not_on_file for item, _ in counted):
            riders = listed(f"the {applied.rider.name}" for applied in pricing.plan.riders)
            pricing.notify(
                FACTOR_NOT_ON_FILE,
                f"The tariff gives no monthly kWh for some of these lamps, so {riders} is left out for them.",
            )
        return sum((item.kwh * count for item, count in counted), self._metered(pricing))

    def explain(self, pricing: "Pricing") -> str:
        parts = [
            f"{number(count)} × {self._shown(item.kwh)}"
            for item, count in pricing.counted(self._items)
            if item.kwh
        ]
        if not parts:
            return ""
        metered = self._metered(pricing)
        plus = f", plus {self._shown(metered)} metered" if metered else ""
        return f"{self._is(pricing)}: {' + '.join(parts)} from the tariff's table{plus}."

    def _metered(self, pricing: "Pricing") -> Decimal:
        if not self.may_use:
            return ZERO
        metered = pricing.reading(_METERED)
        has_meter = any(item.is_meter for item, _ in pricing.counted(self._items))
        if has_meter and metered is None:
            pricing.notify(
                UNUSUAL_USAGE, "A meter is listed, but no metered energy was entered, so none is billed."
            )
        if metered and not has_meter:
            pricing.notify(
                UNUSUAL_USAGE, "Metered energy was entered, but no meter. Each meter adds a charge."
            )
        return metered or ZERO
