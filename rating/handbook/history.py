"""What changed in one tariff between two dates."""

from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

from rating.dates import long_date, short_date
from rating.errors import MissingInput, Refusal
from rating.handbook.changes import PriceChange, price_changes
from rating.handbook.contents import FILED_SHEETS_GOVERN
from rating.handbook.page import Page, find_tariff
from rating.handbook.prices import label_of
from rating.report import Block, Column, Fact, Heading, Paragraph, Report, Row, Table
from rating.tariff.book import Book
from rating.tariff.model import Revision, Tariff
from rating.tariff.prices import Price


class Changes(NamedTuple):
    tariff: Tariff
    since: date
    date: date
    prices: list[PriceChange]
    others: list[str]  # in words

    def label(self, change: PriceChange) -> str:
        price = change.new or change.old
        return label_of(self.tariff, price) if price else change.label

    def to_json(self) -> dict[str, Any]:
        return {
            "schedule": self.tariff.code,
            "since": self.since.isoformat(),
            "date": self.date.isoformat(),
            "changes": [
                {
                    "name": change.name,
                    "label": self.label(change),
                    "old": change.old and f"{change.old.value:f}",
                    "new": change.new and f"{change.new.value:f}",
                    "percent": None if change.percent is None else str(change.percent),
                }
                for change in self.prices
            ],
            "other_changes": self.others,
        }


def changes_between(book: Book, code: object, since: date, day: date) -> Changes:
    tariff = find_tariff(book, code)
    book.check_day(day)
    book.check_day(since, "since")
    if since > day:
        raise Refusal("since", f"Enter a date on or before {long_date(day)} to compare with.")
    old, new = tariff.revision_on(since), tariff.revision_on(day)
    if not old and not new:
        raise Refusal("since", f"{tariff.title} has prices on neither date. It is on file {tariff.span}.")
    if old and new:
        others = list(_other_changes(Page(book, tariff, since, old), Page(book, tariff, day, new)))
    else:
        others = [f"It has no prices on {long_date(day if old else since)}. It is on file {tariff.span}."]
    return Changes(tariff, since, day, price_changes(old, new), others)


def changes_in_revision(page: Page) -> Changes:
    """What this page's revision changed on the day that it took effect."""
    revisions = page.tariff.revisions
    earlier = revisions[: revisions.index(page.revision)]
    if not earlier or not earlier[-1].through:
        later = " Choose a later one to see what changed." if revisions[1:] else ""
        raise MissingInput("date", f"This is the {'first' if later else 'only'} revision on file.{later}")
    return changes_between(page.book, page.tariff.code, earlier[-1].through, page.revision.effective)


def changes_report(changes: Changes) -> Report:
    before, after = short_date(changes.since), short_date(changes.date)
    rows = tuple(
        Row((changes.label(one), _shown(one.old), _shown(one.new), one.text)) for one in changes.prices
    )
    table = Table((Column("Charge"), Column(before, True), Column(after, True), Column("Change", True)), rows)
    blocks: list[Block] = [table if rows else Paragraph("No price changed between these dates.")]
    if changes.others:
        blocks += [Heading("Other changes"), *map(Paragraph, changes.others)]
    facts = tuple(
        Fact(label, long_date(day) + _source(changes.tariff.revision_on(day)))
        for label, day in (("From", changes.since), ("To", changes.date))
    )
    return Report(
        "What changed", changes.tariff.title, None, facts, tuple(blocks), disclaimer=FILED_SHEETS_GOVERN
    )


def _other_changes(old: Page, new: Page) -> Iterator[str]:
    if new.revision.closed_since and not old.revision.closed_since:
        yield f"It was closed to new customers on {long_date(new.revision.closed_since)}."
    before, after = _statements(old), _statements(new)
    yield from (f"Added: {text}" for text in after if text not in before)
    yield from (f"Dropped: {text}" for text in before if text not in after)


def _statements(page: Page) -> list[str]:
    return [*(f"the {applied.rider.title}." for applied in page.riders), *page.limits, *page.terms]


def _shown(price: Price | None) -> str:
    return price.text if price else "None"


def _source(revision: Revision | None) -> str:
    return f" (Sheet {revision.sheet} of {short_date(revision.effective)})" if revision else ""
