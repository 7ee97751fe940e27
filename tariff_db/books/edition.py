"""The book that a release and a desk's holdings make together."""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from rating.dates import long_date
from rating.tariff.book import GENERAL, Book, book_of
from rating.tariff.checking import check_documents
from rating.tariff.spec import Document
from rating.updates import entered
from rating.updates.entered import EnteredFactor
from rating.words import listed
from tariff_db.books.files import checked_documents, digest, fingerprint
from tariff_db.books.holdings import BookFile, Holdings
from tariff_db.books.toml_text import parse

Files = Mapping[str, BookFile]  # by code


class Edition(NamedTuple):
    files: Files
    factors: tuple[EnteredFactor, ...]
    documents: Mapping[str, Document]  # by code, with the factors in their riders
    version: str
    notes: tuple[str, ...]  # for the analyst
    warnings: tuple[str, ...]  # for every bill

    def book(self, *warnings: str) -> Book:
        return book_of(self.version, self.documents, (*warnings, *self.warnings))


def release_files(release: Mapping[str, str]) -> Files:
    return _release_files(tuple(release.items()))


@lru_cache(maxsize=2)
def _release_files(texts: tuple[tuple[str, str], ...]) -> Files:
    documents = checked_documents(dict(texts))
    return {documents[name]["code"]: BookFile(name, text, digest(text)) for name, text in texts}


@lru_cache(maxsize=512)
def document_in(text: str) -> Document:
    """For a file that has been parsed before. The result is shared, so it must not be changed."""
    return parse("", text)[0] or {}


def edition_of(release: Mapping[str, str], holdings: Holdings) -> Edition:
    """The release's files, except those that the installed update edited, with the entered factors."""
    built_in = release_files(release)
    edited = {code: file for code, file in holdings.files.items() if file.is_edited}
    files, notes, warnings = _fitting(built_in, edited, holdings.files)
    documents = {code: document_in(file.text) for code, file in files.items()}
    riders = entered.factor_riders(book_of("", documents))
    factors = tuple(entered.read_factors(document_in(holdings.factors), "")[0])
    for factor in factors:
        if misfit := entered.misfit(factor, riders):
            notes.append(f"An entered factor is not billed: {factor.name}. {misfit}")
            continue
        rider = riders[factor.rider]
        if [*entered.unfiled_days(factor, rider)] != [(factor.effective, factor.through)]:
            notes.append(f"Where {files[rider.code].name} overlaps {factor.name}, the file is used.")
        documents[rider.code] = entered.with_factor(documents[rider.code], rider, factor)
    texts = {code: file.text for code, file in files.items()} | {"": holdings.factors}
    version = f"{documents[GENERAL]['name']} ({fingerprint(texts)[:8]})"
    return Edition(files, factors, documents, version, tuple(notes), tuple(warnings))


def _fitting(built_in: Files, edited: Files, installed: Files) -> tuple[Files, list[str], list[str]]:
    """The files to use, with notes and warnings."""
    merged = {**built_in, **edited}
    if not edited or not (fault := _fault_in(merged)):
        both = [code for code in edited if code in built_in and _conflict(edited[code], built_in[code])]
        notes = [
            f"Both this release and the update changed {edited[code].name}. The update's file is used."
            for code in both
        ]
        return merged, notes, list(_hidden_prices(built_in, edited, both))
    # A file that is new in this release is needed by this release's code.
    whole = next((files for files in ({**built_in, **installed}, installed) if not _fault_in(files)), None)
    note = f"The installed update does not fit this release's tariff files. {fault}"
    if whole:
        return (
            whole,
            [note],
            ["This release's tariffs do not fit the installed update, so they are not used."],
        )
    return built_in, [note], ["The installed tariff update does not fit this release, so it is not used."]


def _conflict(ours: BookFile, built_in: BookFile) -> bool:
    return ours.base != built_in.base and document_in(ours.text) != document_in(built_in.text)


def _hidden_prices(built_in: Files, edited: Files, both: list[str]) -> Iterator[str]:
    later = {code: day for code in both if (day := _latest(built_in[code])) > _latest(edited[code])}
    if later:
        yield (
            f"The installed tariff update hides newer prices for {listed(later)}, "
            f"from {long_date(min(later.values()))}."
        )


def _latest(file: BookFile) -> date:
    return max((one["effective"] for one in document_in(file.text).get("revisions", ())), default=date.min)


def _fault_in(files: Files) -> str:
    return _first_problem(tuple(sorted(files.values())))


@lru_cache(maxsize=8)
def _first_problem(files: tuple[BookFile, ...]) -> str:
    problems = check_documents({file.name: document_in(file.text) for file in files})
    return str(problems[0]) if problems else ""
