"""Every problem in a set of tariff files: in each one, and between them."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TypeVar

from rating.errors import quoted, suggestion
from rating.fields import PERIOD_ENERGY, READINGS
from rating.tariff.book import EXPLANATIONS, GENERAL
from rating.tariff.coverage import coverage_faults
from rating.tariff.general import Explanations, General
from rating.tariff.kinds import read_document
from rating.tariff.model import ADDS_CHARGES, ADDS_FACTOR, Revision, Rider, Schedule, Tariff
from rating.tariff.spec import Document, Problem

_Faults = Iterator[tuple[str, str]]  # key and message
_Entry = TypeVar("_Entry")
_CODE = re.compile(r"[A-Z0-9][A-Z0-9-]{0,39}")
_ONE_OF_A_KIND = {"book": GENERAL, "explanations": EXPLANATIONS}


def check_documents(documents: Mapping[str, Document], unread: Collection[str] = ()) -> list[Problem]:
    """`documents` is keyed by file name. `unread` has the likely codes of files that could not be parsed.

    What other files say about a faulty file is not judged, since most of it would be false alarms.
    """
    problems: list[Problem] = []
    entries: dict[str, object] = {}
    files: dict[str, str] = {}
    faulty = set(unread)
    for file, document in documents.items():
        entry, found = read_document(document, file)
        code = getattr(entry, "code", "")
        found += (Problem(file, "code", message) for message in _code_faults(document, code, files))
        problems += found
        if found:
            faulty |= {code, str(document.get("code")), likely_code(file)}
        if code and code not in files:
            entries[code], files[code] = entry, file
    for kind, code in _ONE_OF_A_KIND.items():
        if code not in entries and code not in faulty:
            problems.append(Problem(f"{kind}.toml", "", f"No file has the kind {kind} and the code {code}."))
    references = _References(entries, faulty)
    for code, entry in entries.items():
        problems += (Problem(files[code], key, message) for key, message in references.faults(code, entry))
    return list(dict.fromkeys(problems))


def likely_code(file: str) -> str:
    """Files are named after their codes."""
    return file.rpartition("/")[2].rpartition(".")[0].upper()


def _code_faults(document: Document, code: str, files: Mapping[str, str]) -> Iterator[str]:
    if not code:
        return
    kind = document["kind"]
    if not _CODE.fullmatch(document["code"]) or kind != kind.strip():
        yield "Use up to 40 capital letters, digits and hyphens, and no spaces in the code or the kind."
    elif code != _ONE_OF_A_KIND.get(kind, code):
        yield f"A file of the kind {kind} has the code {_ONE_OF_A_KIND[kind]}."
    elif code in _ONE_OF_A_KIND.values() and kind not in _ONE_OF_A_KIND:
        yield f"{code} is kept for {code.lower()}.toml. Choose another code."
    elif code in files:
        yield f"{files[code]} has the code {code} too. Keep one of the two files, or change a code."


class _References:
    def __init__(self, entries: Mapping[str, object], faulty: set[str]) -> None:
        sound = {code: entry for code, entry in entries.items() if code not in faulty}
        self._faulty = faulty
        self._general = _of_kind(sound, General).get(GENERAL)
        self._explanations = _of_kind(sound, Explanations).get(EXPLANATIONS)
        self._riders = _of_kind(sound, Rider)
        self._schedules = _of_kind(sound, Schedule)

    def faults(self, code: str, entry: object) -> _Faults:
        is_sound = code not in self._faulty
        if isinstance(entry, General):
            yield from self._of_general(entry)
        if isinstance(entry, Tariff):
            for revision in entry.revisions:
                yield from self._of_revision(revision, is_sound)
        if isinstance(entry, Schedule):
            if general := self._general:
                yield from _unknown("territory", [entry.territory], general.territories, "a territory")
                yield from _unknown("requires", entry.requires, general.uses, "a use in book.toml")
            for revision in entry.revisions:
                yield from self._of_schedule(revision)
        if isinstance(entry, Rider):
            yield from self._of_rider(entry, is_sound)
        if isinstance(entry, Schedule | Rider) and is_sound and self._general:
            yield from coverage_faults(entry, self._general)

    def _of_general(self, general: General) -> _Faults:
        for territory in general.territories.values():
            usual = territory.usual_schedule
            yield from self._unknown_code("territories", [usual], self._schedules, "a schedule")
        if general is self._general and general.usual_days[0] > general.usual_days[1]:
            yield "shortest_usual_period", "Must not be more than longest_usual_period."

    def _of_revision(self, revision: Revision, is_sound: bool) -> _Faults:
        if self._general:
            yield from _unknown("periods", [revision.periods], self._general.periods, "a set of periods")
        yield from self._unknown_code("not_with", revision.not_with, self._riders, "a rider")
        needs = [name for charge in revision.charges for name in charge.needs]
        needs += (name for determinant in revision.determinants.values() for name in determinant.needs)
        if is_sound and not revision.periods and any(name in PERIOD_ENERGY for name in needs):
            yield "periods", "Charges by period need the name of a set of periods in book.toml."

    def _of_schedule(self, revision: Revision) -> _Faults:
        if self._explanations:
            topics = (charge.topic for charge in revision.charges)
            yield from _unknown("charges", topics, self._explanations.topics, "a topic in explanations.toml")
        if any(charge.rider_class for charge in revision.charges):
            yield "charges", "Only a rider's charge has a class. This one would never be billed."
        yield from self._of_classes("riders", revision.riders)
        if revision.contract:
            plain = [
                code for code, one in self._schedules.items() if not any(r.contract for r in one.revisions)
            ]
            ceiling = [revision.contract.ceiling_schedule]
            yield from self._unknown_code("contract", ceiling, plain, "a standard schedule")
        taken = set(revision.determinants)
        for rider in filter(None, map(self._riders.get, revision.riders)):
            names = {name for one in rider.revisions for name in one.determinants}
            for name in sorted(names & taken):
                yield "riders", f"{rider.code} has a determinant named {name}, which is already in use here."
            taken |= names

    def _of_rider(self, rider: Rider, is_sound: bool) -> _Faults:
        yield from self._of_classes("changes_class", rider.changes_class)
        for revision in rider.revisions if is_sound else ():
            classes = (charge.rider_class for charge in revision.charges)
            yield from _unknown("charges", classes, rider.classes, "one of this rider's classes")
            for name in revision.determinants.keys() & READINGS:
                yield "determinants", f"A rider cannot replace the reading {name}."

    def _of_classes(self, key: str, classes: Mapping[str, str]) -> _Faults:
        yield from self._unknown_code(key, classes, self._riders, "a rider")
        for code, name in classes.items():
            rider = self._riders.get(code)
            if rider and (rider.method == ADDS_FACTOR or (rider.method == ADDS_CHARGES and rider.classes)):
                yield from _unknown(f"{key}.{code}", [name], rider.classes, f"a class of {code}")

    def _unknown_code(self, key: str, codes: Iterable[str], known: Iterable[str], wanted: str) -> _Faults:
        return _unknown(key, (code for code in codes if code not in self._faulty), known, wanted)


def _of_kind(entries: Mapping[str, object], kind: type[_Entry]) -> dict[str, _Entry]:
    return {code: entry for code, entry in entries.items() if isinstance(entry, kind)}


def _unknown(key: str, names: Iterable[str], known: Iterable[str], wanted: str) -> _Faults:
    known = list(known)
    for name in dict.fromkeys(names):
        if name and name not in known:
            yield key, f"{quoted(name)} is not {wanted}.{suggestion(name, known)}"
