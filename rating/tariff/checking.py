"""Every problem in a set of tariff files: in each one, and between them."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeVar

from rating.errors import quoted, suggestion
from rating.fields import PERIOD_ENERGY, READINGS, TERMS
from rating.tariff.book import EXPLANATIONS, GENERAL
from rating.tariff.general import Explanations, General
from rating.tariff.kinds import read_document
from rating.tariff.model import ADDS_CHARGES, ADDS_FACTOR, Revision, Rider, Schedule, Tariff
from rating.tariff.spec import Document, Problem

_Faults = Iterator[tuple[str, str]]  # key and message
_Entry = TypeVar("_Entry")


def check_documents(documents: Mapping[str, Document]) -> list[Problem]:
    """`documents` is keyed by file name."""
    problems: list[Problem] = []
    entries: dict[str, object] = {}
    files: dict[str, str] = {}
    for file, document in documents.items():
        entry, found = read_document(document, file)
        problems += found
        code = getattr(entry, "code", "")
        if code in files:
            problems.append(Problem(file, "code", f"{files[code]} has the code {code} too."))
        elif code:
            entries[code], files[code] = entry, file
    general, explanations = entries.get(GENERAL), entries.get(EXPLANATIONS)
    if not isinstance(general, General):
        return [*problems, Problem("book.toml", "", f"No file has the kind book and the code {GENERAL}.")]
    if not isinstance(explanations, Explanations):
        return [*problems, Problem("explanations.toml", "", f"No file has the code {EXPLANATIONS}.")]
    references = _References(general, explanations, entries)
    for code, entry in entries.items():
        problems += (Problem(files[code], key, message) for key, message in references.faults(entry))
    return list(dict.fromkeys(problems))


class _References:
    def __init__(self, general: General, explanations: Explanations, entries: Mapping[str, object]) -> None:
        self._general = general
        self._topics = explanations.topics
        self._riders = _of_kind(entries, Rider)
        self._schedules = _of_kind(entries, Schedule)

    def faults(self, entry: object) -> _Faults:
        if isinstance(entry, General):
            usual = (territory.usual_schedule for territory in entry.territories.values())
            yield from _unknown("territories", usual, self._schedules, "a schedule")
        if isinstance(entry, Tariff):
            for revision in entry.revisions:
                yield from self._of_revision(revision)
        if isinstance(entry, Schedule):
            yield from _unknown("territory", [entry.territory], self._general.territories, "a territory")
            yield from _unknown("requires", entry.requires, self._general.uses, "a use in book.toml")
            for revision in entry.revisions:
                yield from self._of_schedule(revision)
        if isinstance(entry, Rider):
            yield from self._of_rider(entry)

    def _of_revision(self, revision: Revision) -> _Faults:
        yield from _unknown("periods", [revision.periods], self._general.periods, "a set of periods")
        yield from _unknown("not_with", revision.not_with, self._riders, "a rider")
        by_period = any(name in PERIOD_ENERGY for charge in revision.charges for name in charge.needs)
        if by_period and not revision.periods:
            yield "periods", "Charges by period need the name of a set of periods in book.toml."

    def _of_schedule(self, revision: Revision) -> _Faults:
        topics = (charge.topic for charge in revision.charges)
        yield from _unknown("charges", topics, self._topics, "a topic in explanations.toml")
        yield from self._of_classes("riders", revision.riders)
        if revision.contract:
            plain = [
                code for code, one in self._schedules.items() if not any(r.contract for r in one.revisions)
            ]
            yield from _unknown(
                "contract", [revision.contract.ceiling_schedule], plain, "a standard schedule"
            )
        for rider in filter(None, map(self._riders.get, revision.riders)):
            for name in {name for one in rider.revisions for name in one.determinants} & {
                *revision.determinants
            }:
                yield "determinants", f"The rider {rider.code} has a determinant named {name} too."

    def _of_rider(self, rider: Rider) -> _Faults:
        yield from self._of_classes("changes_class", rider.changes_class)
        for revision in rider.revisions:
            classes = (charge.rider_class for charge in revision.charges)
            yield from _unknown("charges", classes, rider.classes, "one of this rider's classes")
            for name in revision.determinants.keys() & (READINGS | TERMS):
                yield "determinants", f"A rider cannot replace the reading {name}."

    def _of_classes(self, key: str, classes: Mapping[str, str]) -> _Faults:
        yield from _unknown(key, classes, self._riders, "a rider")
        for code, name in classes.items():
            rider = self._riders.get(code)
            if rider and (rider.method == ADDS_FACTOR or (rider.method == ADDS_CHARGES and rider.classes)):
                yield from _unknown(f"{key}.{code}", [name], rider.classes, f"a class of {code}")


def _of_kind(entries: Mapping[str, object], kind: type[_Entry]) -> dict[str, _Entry]:
    return {code: entry for code, entry in entries.items() if isinstance(entry, kind)}


def _unknown(key: str, names: Iterable[str], known: Iterable[str], wanted: str) -> _Faults:
    known = list(known)
    for name in names:
        if name and name not in known:
            yield key, f"{quoted(name)} is not {wanted}.{suggestion(name, known)}"
