"""What going from the book in use to another one would change, for a person to judge first."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any, NamedTuple

from rating.dates import short_date
from rating.report import Block, Column, Heading, Notes, Paragraph, Report, Row, Table
from rating.tariff.book import Book
from rating.tariff.spec import Problem
from rating.updates.differences import PriceStep, SampleBill, price_steps, sample_bills, tariff_in
from rating.updates.doubts import bill_doubt, tariff_doubts
from rating.words import counted, dollars


class Preview(NamedTuple):
    version: str  # of the book that would be in use
    files: list[str]  # those that differ
    steps: list[PriceStep]
    bills: list[SampleBill]
    warnings: list[Problem]
    notes: list[str]

    @property
    def summary(self) -> str:
        if not self.files:
            return "Nothing differs from the book in use."
        prices = sum(len(step.changes) for step in self.steps)
        return f"{counted(len(self.files), 'changed file')}, with {counted(prices, 'changed price')}."

    def to_json(self) -> dict[str, Any]:
        return {
            "version": self.version,
            "files": self.files,
            "prices": [change for step in self.steps for change in step.to_json()],
            "bills": [bill.to_json() for bill in self.bills],
            "warnings": [warning._asdict() for warning in self.warnings],
            "notes": self.notes,
        }


def preview(old: Book, new: Book, changed: Mapping[str, str], notes: Sequence[str] = ()) -> Preview:
    """`changed` gives the file of each code that differs."""
    warnings = [
        Problem(file, key, message)
        for code, file in changed.items()
        if (tariff := tariff_in(new, code))
        for key, message in tariff_doubts(new, tariff, tariff_in(old, code))
    ]
    bills = sample_bills(old, new, changed)
    # One warning a schedule, and none where a price has been pointed out already.
    doubted = {bill.request.schedule: doubt for bill in bills if (doubt := bill_doubt(bill))}
    blamed = {warning.file for warning in warnings if "decimal point" in warning.message}
    for schedule, doubt in doubted.items():
        file = changed.get(schedule) or next(iter(changed.values()))
        if file not in blamed:
            warnings.append(Problem(file, "", doubt))
    files = list(dict.fromkeys(changed.values()))
    return Preview(new.version, files, list(price_steps(old, new, changed)), bills, warnings, list(notes))


def preview_report(found: Preview, title: str) -> Report:
    return Report(title, found.summary, blocks=tuple(_blocks(found)), disclaimer="")


def problems_report(problems: Sequence[Problem], most_shown: int) -> Report:
    blocks: list[Block] = [Paragraph("Correct them, and check again. The book in use is unchanged.")]
    for file, found in groupby(problems[:most_shown], lambda problem: problem.file):
        blocks += [Heading(file), *(Paragraph(one.message, one.key and f"{one.key}:") for one in found)]
    return Report(f"This update has {counted(len(problems), 'problem')}", blocks=tuple(blocks), disclaimer="")


def _blocks(found: Preview) -> Iterator[Block]:
    if found.warnings:
        yield from (Heading("Warnings"), Notes(tuple(map(str, found.warnings))))
    if found.steps:
        figures = (Column(title, figures=True) for title in ("From", "In use", "New", "Change"))
        rows = (row for step in found.steps for row in _price_rows(step))
        yield from (Heading("Prices"), Table((Column("Tariff"), Column("Price"), *figures), tuple(rows)))
    if found.bills:
        figures = (Column(title, figures=True) for title in ("Bill date", "In use", "New", "Change"))
        columns = (Column("Schedule"), Column("Usage"), *figures)
        yield from (Heading("Sample bills"), Table(columns, tuple(map(_bill_row, found.bills))))
    if found.files:
        yield Paragraph(", ".join(found.files), lead="Changed:")
    yield from map(Paragraph, found.notes)


def _price_rows(step: PriceStep) -> Iterator[Row]:
    for change in step.changes:
        was, now = (price.text if price else "none" for price in (change.old, change.new))
        yield Row((step.tariff.code, change.label, short_date(step.effective), was, now, change.text))


def _bill_row(bill: SampleBill) -> Row:
    was, now = ("no bill" if total is None else dollars(total) for total in (bill.old, bill.new))
    change = "" if bill.old is None or bill.new is None else _signed(bill.new - bill.old)
    return Row((bill.request.schedule, bill.usage, short_date(bill.request.date), was, now, change))


def _signed(amount: Decimal) -> str:
    return f"{'+' if amount > 0 else ''}{dollars(amount)}"
