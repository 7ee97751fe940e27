"""How one book differs from another: in its prices, and on sample bills."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from rating.dates import DAY, Month
from rating.errors import Refusal
from rating.handbook.changes import PriceChange, price_changes
from rating.plan import Options, plan_for
from rating.quote import rate
from rating.request import Request
from rating.tariff.book import DATED_KINDS, GENERAL, Book
from rating.tariff.model import Schedule, Tariff
from rating.tariff.spec import LATEST_DAY
from rating.updates.samples import has_made_up_price, option_choices, sample_request, usage_text

_MOST_SAMPLES = 4  # of one schedule


class PriceStep(NamedTuple):
    """The prices of one tariff that differ from one day on."""

    tariff: Tariff
    effective: date
    changes: list[PriceChange]

    def to_json(self) -> list[dict[str, Any]]:
        return [
            {
                "code": self.tariff.code,
                "effective": self.effective.isoformat(),
                "name": change.name,
                "label": change.label,
                "old": change.old and f"{change.old.value:f}",
                "new": change.new and f"{change.new.value:f}",
            }
            for change in self.changes
        ]


class SampleBill(NamedTuple):
    request: Request
    old: Decimal | None  # none where that book gives no bill
    new: Decimal | None

    @property
    def usage(self) -> str:
        return usage_text(self.request)

    def to_json(self) -> dict[str, Any]:
        old, new = (None if total is None else f"{total:f}" for total in (self.old, self.new))
        return {"request": self.request.to_json(), "old": old, "new": new}


def tariff_in(book: Book, code: str) -> Tariff | None:
    return book.tariff(code) if book.kinds.get(code) in DATED_KINDS else None


def price_steps(old: Book, new: Book, codes: Collection[str]) -> Iterator[PriceStep]:
    for code in codes:
        was, now = tariff_in(old, code), tariff_in(new, code)
        for day in _days_of_change(was, now):
            changes = price_changes(*(one.revision_on(day) if one else None for one in (was, now)))
            if changes and (tariff := now or was):
                yield PriceStep(tariff, day, changes)


def sample_bills(old: Book, new: Book, codes: Collection[str]) -> list[SampleBill]:
    """Bills that differ, for each changed schedule and for one schedule in each class of a changed rider."""
    days: dict[str, set[date]] = {}
    for code in codes:
        changed = _days_of_change(tariff_in(old, code), tariff_in(new, code))
        for schedule in _examples(new if code in new.kinds else old, code):
            days.setdefault(schedule.code, set()).update(changed or _days_of_change(schedule))
    return [bill for code in days for bill in _samples_of(old, new, code, days[code])]


def _days_of_change(*tariffs: Tariff | None) -> list[date]:
    revisions = [revision for tariff in tariffs if tariff for revision in tariff.revisions]
    ends = {one.through + DAY for one in revisions if one.through and one.through < LATEST_DAY}
    return sorted(ends | {one.effective for one in revisions})


def _examples(book: Book, code: str) -> list[Schedule]:
    usual = [book.schedule(one.usual_schedule) for one in book.general.territories.values()]
    if book.kinds[code] != "rider":
        return [book.schedule(code)] if book.kinds[code] == "schedule" else usual * (code == GENERAL)
    by_class: dict[str, Schedule] = {}
    for schedule in (*usual, *book.schedules()):
        for revision in schedule.revisions:
            if code in revision.riders:
                by_class.setdefault(revision.riders[code], schedule)
    return list(by_class.values())


def _samples_of(old: Book, new: Book, code: str, days: set[date]) -> list[SampleBill]:
    """The latest ones, since those are the bills that will be quoted."""
    starts = sorted(days)
    runs = zip(starts, [*starts[1:], LATEST_DAY], strict=True)
    tried = [day for first, end in runs for day in _one_in_each_season(new, first, end)]
    found = filter(None, (_differing_bill(old, new, code, day) for day in reversed(tried)))
    return list(islice(found, _MOST_SAMPLES))[::-1]


def _one_in_each_season(book: Book, first: date, end: date) -> list[date]:
    later = (Month.of(first).plus(months).middle for months in range(1, 12))
    return [first, *islice((day for day in later if day < end and book.season(day) != book.season(first)), 1)]


def _differing_bill(old: Book, new: Book, code: str, day: date) -> SampleBill | None:
    for book in (new, old):
        with suppress(Refusal):
            choices: list[Options] = [*option_choices(plan_for(book, code, day, book.season(day)))]
            requests = (sample_request(book, code, day, options) for options in choices)
            bills = (SampleBill(one, _total(old, one), _total(new, one)) for one in requests)
            return next(
                (one for one in bills if one.old != one.new and not has_made_up_price(one.request)), None
            )
    return None


def _total(book: Book, request: Request) -> Decimal | None:
    try:
        return rate(book, request).total
    except Refusal:
        return None
