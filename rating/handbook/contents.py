"""What the book holds, what it lacks, and where its scan was corrected."""

from collections.abc import Iterable, Sequence
from datetime import date
from functools import lru_cache
from typing import Any

from rating.dates import long_date, short_date
from rating.finder.names import digits_of, words_of
from rating.handbook.prices import label_of, price_json
from rating.report import Block, Column, Heading, Paragraph, Report, Row, Table
from rating.tariff.book import DATED_KINDS, Book
from rating.tariff.general import Remark
from rating.tariff.model import Rider, Schedule, Tariff
from rating.tariff.prices import Price

FILED_SHEETS_GOVERN = "This is a summary of the filed tariff. The filed sheets govern."


def tariffs(book: Book) -> list[Tariff]:
    others = (
        sorted(map(book.tariff, book.codes(kind)), key=lambda one: one.name) for kind in DATED_KINDS[1:]
    )
    return [*book.schedules(), *(tariff for of_kind in others for tariff in of_kind)]


def group_of(tariff: Tariff) -> str:
    if isinstance(tariff, Schedule):
        return tariff.territory
    return "Riders" if isinstance(tariff, Rider) else "Programs and formulas"


def search(book: Book, text: str) -> list[Tariff]:
    """Those that have every word. Any that have them all in their code or name stand first."""
    ranks = {tariff: [_has_all(words, text) for words in _searchable(tariff)] for tariff in tariffs(book)}
    return sorted((tariff for tariff in ranks if any(ranks[tariff])), key=lambda one: not ranks[one][0])


def lacks(book: Book, text: str) -> bool:
    """Whether something that is not on file has every word."""
    return any(
        _has_all(f" {' '.join(words_of(f'{gap.name} {gap.text}'))}", text) for gap in book.general.not_on_file
    )


def contents_report(found: Sequence[Tariff], subject: str) -> Report:
    rows = tuple(Row((one.code, one.name, group_of(one), one.revisions[-1].sheet)) for one in found)
    table = Table(tuple(map(Column, ("Code", "Name", "Part of the book", "Sheet"))), rows)
    block = table if rows else Paragraph("Nothing in the book has all of those words.")
    return Report("Tariff book", subject, blocks=(block,), disclaimer=FILED_SHEETS_GOVERN)


def schedules_report(offered: Sequence[Schedule], day: date) -> Report:
    def new_customers(schedule: Schedule) -> str:
        revision = schedule.revision_on(day)
        return "Closed" if revision and revision.closed_since and revision.closed_since <= day else "Open"

    rows = tuple(Row((one.code, one.name, one.territory, new_customers(one))) for one in offered)
    table = Table(tuple(map(Column, ("Code", "Name", "Territory", "New customers"))), rows)
    return Report(
        "Schedules", f"Offered on {long_date(day)}", blocks=(table,), disclaimer=FILED_SHEETS_GOVERN
    )


def remarks_json(remarks: Iterable[Remark]) -> list[dict[str, str]]:
    return [{"name": one.name, "sheets": one.sheets, "note": one.text} for one in remarks]


def not_on_file_report(book: Book) -> Report:
    lead = Paragraph(
        "The tariffs refer to these, but the sheets on file do not hold them. Ratedesk never guesses them."
    )
    table = _remarks_table(book.general.not_on_file, "Not on file")
    return Report("Tariff book", "Not on file", blocks=(lead, table), disclaimer=FILED_SHEETS_GOVERN)


def corrections_json(book: Book) -> dict[str, Any]:
    return {
        "corrections": [
            {"schedule": one.code, **price_json(one, price)} for one, price in _corrections(book)
        ],
        "scan_notes": remarks_json(book.general.scan_notes),
    }


def corrections_report(book: Book) -> Report:
    blocks: tuple[Block, ...] = (
        Paragraph(
            "The tariffs on file are a scan. Where it is plainly wrong, Ratedesk uses the figure below."
        ),
        corrections_table(_corrections(book), named=True),
        Heading("Other notes on the scan"),
        _remarks_table(book.general.scan_notes, "Where"),
    )
    return Report("Tariff book", "Corrections to the scan", blocks=blocks, disclaimer=FILED_SHEETS_GOVERN)


def corrections_table(corrections: Iterable[tuple[Tariff, Price]], *, named: bool = False) -> Table:
    columns = (Column("Price"), Column("Printed", True), Column("Used", True), Column("Sheet"))
    rows = []
    for tariff, price in corrections:
        label = f"{tariff.code}: {label_of(tariff, price)}" if named else label_of(tariff, price)
        sheet = f"{price.sheet} ({short_date(price.effective)})"
        rows.append(Row((label, price.printed, price.text, sheet), detail=price.reason))
    return Table(columns, tuple(rows))


def notes_on_scan(book: Book, tariff: Tariff) -> list[Remark]:
    sheets = {sheet for one in tariff.revisions for sheet in (one.sheet, one.rules_sheets)}
    sheets |= {price.sheet for one in tariff.revisions for price in one.prices.values()}
    return [
        note
        for note in book.general.scan_notes
        if note.name.partition(",")[0].lower() in (tariff.code.lower(), tariff.name.lower())
        or (note.sheets in sheets and note.name.partition(",")[0] not in book.kinds)
    ]


def _corrections(book: Book) -> list[tuple[Tariff, Price]]:
    return [
        (tariff, price)
        for tariff in tariffs(book)
        for revision in tariff.revisions
        for price in revision.prices.values()
        if price.printed
    ]


def _remarks_table(remarks: Iterable[Remark], title: str) -> Table:
    rows = tuple(Row((one.name, one.sheets), detail=one.text) for one in remarks)
    return Table((Column(title), Column("Sheet")), rows)


def _has_all(words: str, text: str) -> bool:
    return all(word in words for word in _beginnings(text[:200]))


@lru_cache(maxsize=1)
def _beginnings(text: str) -> list[str]:
    return [f" {word}" for word in words_of(text)]


@lru_cache(maxsize=256)
def _searchable(tariff: Tariff) -> tuple[str, str]:
    """Its heading's words, and all its words, each with a space before it."""
    heading = f"{tariff.code} {digits_of(tariff.code)} {tariff.name} {group_of(tariff)}"
    texts = [heading, tariff.summary, tariff.why if isinstance(tariff, Rider) else ""]
    for revision in tariff.revisions:
        texts += [f"sheet {revision.sheet}", *revision.terms, *(item.label for item in revision.items)]
        texts += (price.label for price in revision.prices.values())
    return f" {' '.join(words_of(heading))}", f" {' '.join(words_of(' '.join(dict.fromkeys(texts))))}"
