"""Quote a new book's changed schedules before anyone depends on them."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal

from rating.dates import Month, long_date
from rating.errors import Refusal
from rating.fields import FIGURES, ITEM_COUNT, READINGS
from rating.plan import Options, change_days, plan_for
from rating.quote import rate
from rating.request import Request
from rating.tariff.book import GENERAL, Book
from rating.updates.samples import option_choices, sample_request

_MOST_DAYS = 30  # of one schedule, the latest: decades of factors must not slow each new one


def trial_faults(book: Book, changed: Collection[str]) -> Iterator[tuple[str, str]]:
    """The code of a changed file, and what went wrong. This is the net under the checks of each key."""
    for schedule in book.schedules():
        riders = (code for revision in schedule.revisions for code in revision.riders)
        blamed = next((code for code in (schedule.code, *riders, GENERAL) if code in changed), "")
        days = change_days(book, schedule.code)[-_MOST_DAYS:] if blamed else []
        if day := next((day for day in days if not _quotes(book, schedule.code, day)), None):
            advice = "Look for a number that is far too large, or a charge on the wrong quantity."
            yield blamed, f"A trial bill for {schedule.code} on {long_date(day)} failed. {advice}"


def _quotes(book: Book, code: str, day: date) -> bool:
    months = (Month.of(day).plus(months).middle for months in range(12))
    try:
        for billed in {book.season(one): one for one in months}.values():
            with suppress(Refusal):
                for options in option_choices(plan_for(book, code, day, book.season(billed))):
                    _try(book, code, day, billed, options)
    except Exception:
        return False
    return True


def _try(book: Book, code: str, day: date, billed: date, options: Options) -> None:
    request = sample_request(book, code, billed, options, prices_of=day)
    for one in (request, _largest(request)):
        with suppress(Refusal):
            for line in rate(book, one).lines:
                line.explain()


def _largest(request: Request) -> Request:
    figures = {name: Decimal(FIGURES[name].most) for name in request.figures if name in READINGS}
    items = dict.fromkeys(request.items, Decimal(ITEM_COUNT.most))
    history = {Month.of(request.date).plus(-1): figures}
    return request._replace(figures={**request.figures, **figures}, items=items, history=history)
