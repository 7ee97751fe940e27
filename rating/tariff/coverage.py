"""Whether a tariff's charges leave a season, a period's hours or a contract's price unbilled."""

from collections.abc import Iterator

from rating.charges import Charge
from rating.fields import PERIOD_ENERGY
from rating.tariff.general import General
from rating.tariff.model import Revision, Rider, Schedule
from rating.tariff.periods import DAY_KINDS, SEASONS

_Faults = Iterator[tuple[str, str]]  # key and message


def coverage_faults(tariff: Schedule | Rider, general: General) -> _Faults:
    classes = tariff.classes if isinstance(tariff, Rider) else ()
    for revision in tariff.revisions:
        for season in SEASONS:
            in_season = [charge for charge in revision.charges if charge.season in ("", season)]
            for name in classes or [""]:
                charges = [one for one in in_season if one.rider_class in ("", name)]
                yield from _periods(revision, charges, season, general)
            if isinstance(tariff, Schedule):
                yield from _season(revision, [one for one in in_season if not one.option], season)


def _season(revision: Revision, always: list[Charge], season: str) -> _Faults:
    has_energy = any(charge.line == "energy" and not charge.option for charge in revision.charges)
    if not always or (has_energy and not any(charge.line == "energy" for charge in always)):
        yield "charges", f"No {'energy ' if always else ''}charge applies in {season}. Check each season key."
    if revision.contract and not any(revision.contract.field in charge.needs for charge in always):
        yield "contract", f"No charge bills {revision.contract.field}. Add a charge of the kind entered."


def _periods(revision: Revision, charges: list[Charge], season: str, general: General) -> _Faults:
    periods = general.periods.get(revision.periods)
    if periods is None:
        return
    timed = {f"{span.period}_kwh" for kind in DAY_KINDS for span in periods.spans[season, kind]}
    for option in {"", *(charge.option for charge in charges)}:
        priced = _energy_priced(revision, [one for one in charges if one.option in ("", option)])
        # The month's energy is added up from on-peak and off-peak, so neither can be left out.
        for name in sorted((timed | {"on_peak_kwh", "off_peak_kwh"}) - priced) if priced else ():
            yield "charges", f"No charge bills {name} in {season}. Add one, even at a price of 0."


def _energy_priced(revision: Revision, charges: list[Charge]) -> set[str]:
    names = {name for charge in charges for name in charge.needs}
    for determinant in reversed(list(revision.determinants.values())):
        if determinant.name in names:
            names = names - {determinant.name} | {*determinant.needs}
    return names & {*PERIOD_ENERGY}
