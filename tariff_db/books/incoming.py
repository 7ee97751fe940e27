"""An update's files laid over the book in use, and checked together with it."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rating.tariff.book import book_of
from rating.tariff.checking import check_documents, likely_code
from rating.tariff.spec import Document, Problem
from rating.updates import entered
from rating.updates.departures import departures
from rating.updates.entered import EnteredFactor
from tariff_db.books.edition import Files, document_in
from tariff_db.books.files import FaultyBook, digest
from tariff_db.books.holdings import BookFile
from tariff_db.books.manifest import Manifest, read_manifest
from tariff_db.books.packages import Package
from tariff_db.books.toml_text import parse_all


class Incoming(NamedTuple):
    files: Files  # the whole book
    names: Mapping[str, str]  # the update's own name for each of its files, by code
    factors: list[EnteredFactor]
    warnings: list[Problem]
    left_out: list[str]  # files that were exported with these, and are not among them


def checked_update(package: Package, in_use: Files, built_in: Files) -> Incoming:
    """Files are matched by their codes, so their names and folders are free. Raises FaultyBook."""
    manifest = read_manifest(package.manifests[0] if len(package.manifests) == 1 else "")
    documents, problems = parse_all(package.texts)
    problems[:0] = package.problems
    unread = {likely_code(problem.file) for problem in problems}
    factor_files = {name: one for name, one in documents.items() if one.get("kind") == entered.KIND}
    offered = {
        name: document
        for name, document in documents.items()
        if name not in factor_files and not _is_outdated(document, package.texts[name], manifest, in_use)
    }
    names = {str(document.get("code")): name for name, document in offered.items()}
    kept = {code: file for code, file in in_use.items() if code not in names}
    together = {f"{file.name} (in use)": document_in(file.text) for file in kept.values()} | offered
    problems += check_documents(together, unread - kept.keys())
    for code in names.keys() & built_in.keys():
        problems += departures(names[code], offered[names[code]], document_in(built_in[code].text))
    factors = _factors(factor_files, problems, {} if problems else together)
    if problems:
        raise FaultyBook(sorted(problems, key=lambda problem: problem.file))
    files = dict(kept)
    for code, name in names.items():
        files[code] = _placed(package.texts[name], in_use, built_in, manifest)
    present = {document.get("code") for document in documents.values()}
    left_out = [in_use[code].name for code in manifest.bases if code in in_use and code not in present]
    return Incoming(files, names, factors, list(_misnamed(names, in_use)), left_out)


def _is_outdated(document: Document, text: str, manifest: Manifest, in_use: Files) -> bool:
    """An older release's own file, which nobody edited, must not undo this release's corrections."""
    code = str(document.get("code"))
    return manifest.is_from_older_release and code in in_use and manifest.bases.get(code) == digest(text)


def _factors(
    files: Mapping[str, Document], problems: list[Problem], sound: Mapping[str, Document]
) -> list[EnteredFactor]:
    """Adds their faults to `problems`. They are held against their riders only in a sound book."""
    riders = entered.factor_riders(book_of("", {document["code"]: document for document in sound.values()}))
    factors: list[EnteredFactor] = []
    for name, document in files.items():
        found, faults = entered.read_factors(document, name)
        problems += faults
        for place, factor in enumerate([] if faults else found, 1):
            clash = next((f"Overlaps {other.name}." for other in factors if factor.overlaps(other)), "")
            if fault := clash or (sound and entered.misfit(factor, riders)):
                problems.append(Problem(name, f"factors[{place}]", str(fault)))
        factors += found
    return factors


def _placed(text: str, in_use: Files, built_in: Files, manifest: Manifest) -> BookFile:
    document = document_in(text)
    code = document["code"]
    before, original = in_use.get(code), built_in.get(code)
    if before and before.text.strip() == text.strip():
        return before
    if original and original.text.strip() == text.strip():
        return original
    base = original.base if original else ""
    if manifest.is_from_older_release and manifest.bases.get(code) != digest(text):
        base = manifest.bases.get(code, base)
    return BookFile(before.name if before else _new_name(document, in_use), text, base)


def _new_name(document: Document, in_use: Files) -> str:
    """Beside its like. It is made from the checked code, so an export cannot be led out of its folder."""
    alike = (
        file.name.rpartition("/")[0]
        for file in in_use.values()
        if all(document_in(file.text).get(key) == document.get(key) for key in ("kind", "territory"))
    )
    return f"{next(alike, '') or 'added'}/{document['code']}.toml"


def _misnamed(names: Mapping[str, str], in_use: Files) -> Iterator[Problem]:
    """A copy made for a new schedule, whose code was never changed, would replace the one it came from."""
    for code, name in names.items():
        if (
            code in in_use
            and code not in likely_code(name)
            and likely_code(in_use[code].name) != likely_code(name)
        ):
            yield Problem(name, "code", f"This file replaces {code}. For a new schedule, give it a new code.")
