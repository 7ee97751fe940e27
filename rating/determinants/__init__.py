"""Determinants: the quantities that charges are billed on, worked out from readings and history."""

from rating.determinants.annual_base import AnnualBase
from rating.determinants.base import Determinant
from rating.determinants.item_energy import ItemEnergy
from rating.determinants.monthly import Greatest, HoursLimited
from rating.determinants.peaks import Ratchet, SummerPeak
from rating.determinants.splits import Excess, Lesser, Share
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec

__all__ = ["Determinant", "read_determinants"]

MOST_DETERMINANTS = 40

_KINDS: dict[str, type[Determinant]] = {
    "annual_base": AnnualBase,
    "excess": Excess,
    "greatest": Greatest,
    "hours_limited": HoursLimited,
    "item_energy": ItemEnergy,
    "lesser": Lesser,
    "ratchet": Ratchet,
    "share": Share,
    "summer_peak": SummerPeak,
}


def read_determinants(revision: Spec, scope: Scope) -> dict[str, Determinant]:
    determinants: dict[str, Determinant] = {}
    specs = revision.tables("determinants")
    if len(specs) > MOST_DETERMINANTS:
        revision.complain("determinants", f"List at most {MOST_DETERMINANTS}.")
    for spec in specs:
        kind = spec.choice("kind", _KINDS)
        if kind:
            determinant = _KINDS[kind](spec, scope)
            scope.define(spec, determinant.quantity)
            determinants[determinant.name] = determinant
        else:
            spec.skip_the_rest()
    return determinants
