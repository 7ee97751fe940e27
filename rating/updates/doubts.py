"""Things in an update that are allowed, but are more often a slip than a filing."""

from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from rating.dates import DAY, long_date
from rating.handbook.changes import PriceChange, price_changes
from rating.money import EXACT
from rating.tariff.book import Book
from rating.tariff.model import ADDS_FACTOR, Revision, Rider, Schedule, Tariff
from rating.updates.differences import SampleBill
from rating.words import dollars, number

# Half of ten, so that a slipped decimal point is still caught on top of a real change.
_SUSPECT_RATIO = 5
_SUSPECT_BILL_RATIO = 2

_Doubts = Iterator[tuple[str, str]]  # key and message


def tariff_doubts(book: Book, tariff: Tariff, in_use: Tariff | None) -> _Doubts:
    """`in_use` is the same tariff in the book in use. What that has already is not raised again."""
    previous = {later: earlier for earlier, later in pairwise(tariff.revisions)}
    for revision in tariff.revisions:
        replaced = in_use.revision_on(revision.effective) if in_use else None
        fresh = {change.name for change in price_changes(replaced, revision)}
        before = ((previous.get(revision), "in the revision before"), (replaced, "in the book in use"))
        jumps = {
            change.name: f"{jump} {where}. Check its decimal point."
            for other, where in before
            for change in price_changes(other, revision)
            if change.name in fresh and (jump := _jump(change))
        }
        yield from ((f"{name} from {revision.effective}", message) for name, message in jumps.items())
        if isinstance(tariff, Schedule):
            yield from _zeroed(replaced or previous.get(revision), revision)
    if isinstance(tariff, Schedule):
        yield from _schedule_doubts(book, tariff, in_use)
    if isinstance(tariff, Rider) and tariff.method == ADDS_FACTOR:
        yield from _factor_doubts(tariff, in_use)


def bill_doubt(bill: SampleBill) -> str:
    if not bill.old or not bill.new or 1 / _SUSPECT_BILL_RATIO < bill.new / bill.old < _SUSPECT_BILL_RATIO:
        return ""
    sample = f"A sample {bill.request.schedule} bill for {long_date(bill.request.date)}"
    return f"{sample} goes from {dollars(bill.old)} to {dollars(bill.new)}. Check that prices are in dollars."


def _jump(change: PriceChange) -> str:
    old, new = change.old, change.new
    # A factor that changes sign has passed through zero, where ratios mean nothing.
    if not old or not new or old.unit != new.unit or old.value * new.value <= 0:
        return ""
    smaller, larger = sorted((abs(old.value), abs(new.value)))
    ratio = EXACT.divide(larger, smaller)
    if ratio < _SUSPECT_RATIO:
        return ""
    times = f"about {number(round(ratio))} times {'larger' if abs(new.value) == larger else 'smaller'}"
    return f"{new.text} is {times} than the {old.text}"


def _zeroed(before: Revision | None, revision: Revision) -> _Doubts:
    for change in price_changes(before, revision):
        if change.old and change.new and change.old.value and not change.new.value:
            yield f"{change.name} from {revision.effective}", f"This is now zero. It was {change.old.text}."


def _schedule_doubts(book: Book, schedule: Schedule, in_use: Tariff | None) -> _Doubts:
    known = book.general.territories[schedule.territory].known_through
    starts = _starts(schedule) - _starts(in_use)
    if starts and max(starts) > known:
        yield (
            "revisions",
            f"Bills after {long_date(known)} will still say that prices may have changed. "
            f"Move known_through for {schedule.territory} in book.toml.",
        )
    for day in sorted(_starts(in_use) - _starts(schedule)):
        yield (
            "revisions",
            f"The revision of {long_date(day)} is gone. Bills of its time will use other prices.",
        )


def _factor_doubts(rider: Rider, in_use: Tariff | None) -> _Doubts:
    if rider.revisions[-1].through is None:
        yield "through", "The last factor has no last day, so it will be billed on every later date."
    for earlier, later in pairwise(rider.revisions):
        if later.effective not in _starts(in_use) and (gap := _gap(earlier, later)):
            yield "effective", f"No {rider.code} factor covers {gap}. Bills for those days will leave it out."


def _gap(earlier: Revision, later: Revision) -> str:
    if not earlier.through or earlier.through + DAY == later.effective:
        return ""
    return f"{long_date(earlier.through + DAY)} to {long_date(later.effective - DAY)}"


def _starts(tariff: Tariff | None) -> set[date]:
    return {revision.effective for revision in tariff.revisions} if tariff else set()
