"""Which date in a line is the bill's, its first day, or the month of a past peak."""

from datetime import date
from itertools import pairwise
from typing import NamedTuple

from rating.dates import Month, short_date
from rating.errors import Refusal
from rating.finder.quick.tokens import DATE, WORD, Token
from rating.tariff.book import Book
from rating.typed import month_number, read_date

PRIOR_PEAK = "prior_peak"


class Dates(NamedTuple):
    day: date | None
    start: date | None
    peak_months: dict[Token, Month]  # by the peak's figure


def read_dates(book: Book, tokens: list[Token], labels: dict[Token, str]) -> Dates:
    days = {token: day for token in tokens if token.kind == DATE and (day := day_of(token))}
    of_peaks = {
        after: peak
        for peak, after in pairwise(token for token in tokens if token.value != "in")
        # The month after "charged for 150" is the bill's.
        if labels.get(peak) == PRIOR_PEAK and "peak" in peak.typed.lower() and after in days
    }
    start = first_day(tokens, days)
    of_bill = [token for token in days if token not in of_peaks and token is not start]
    last = of_bill[0] if of_bill else None
    for token in of_bill[1:]:
        token.problem = 'There are two dates. Keep one, or put "to" between a bill\'s first and last days.'
    if last:
        last.meaning = f"Bill date {short_date(days[last])}"
        try:
            book.check_day(days[last])
        except Refusal as refusal:
            last.problem = refusal.message
    for token in of_peaks:
        _read_peak_month(token, Month.of(days[token]), Month.of(days[last]) if last else None)
    return Dates(
        days[last] if last and not last.problem else None,
        days[start] if start else None,
        {peak: Month.of(days[token]) for token, peak in of_peaks.items()},
    )


def day_of(token: Token) -> date | None:
    try:
        return read_date(token.value, "date")
    except Refusal as refusal:
        token.problem = refusal.message
        return None


def give_years(tokens: list[Token], today: date) -> None:
    """A month with no year is taken to be the nearest to the line's other date, or else in this year."""
    days = (day_of(token) for token in tokens if token.kind == DATE)
    near = next((Month.of(day) for day in days if day), None)
    for token, after in zip(tokens, [*tokens[1:], None], strict=True):
        number = month_number(token.value) if token.kind == WORD and token.typed[0].isalpha() else None
        if not number:
            continue
        if after and _is_day_number(after):
            token.problem = f"Add the year, as in {token.value} {after.value} 2008."
            continue
        near = near.plus((number - near.number + 6) % 12 - 6) if near else Month(today.year, number)
        token.kind, token.value, token.is_assumed = DATE, near.short_name, True


def first_day(tokens: list[Token], days: dict[Token, date]) -> Token | None:
    for first, joiner, last in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if first in days and last in days and joiner.typed.lower() in ("to", "through", "-"):
            first.meaning, joiner.meaning = f"First day {short_date(days[first])}", "through"
            if days[first] > days[last]:
                first.problem = "Put the first day of service before the last."
            return first
    return None


def _read_peak_month(token: Token, month: Month, billing_month: Month | None) -> None:
    token.meaning = f"Peak in {month.short_name}"
    if billing_month is None:
        token.problem = (
            f"Is {month.name} the peak's month or the bill's? Add the bill's month after it, "
            "or put a comma after the peak."
        )
    elif month >= billing_month:
        token.problem = (
            f"The peak's month comes right after the peak, and must be before {billing_month.name}."
        )


def may_be_a_day(number: Token, tokens: list[Token]) -> bool:
    """The 15 of "15 jan 2008"."""
    after = next((after for before, after in pairwise(tokens) if before is number), None)
    return bool(_is_day_number(number) and after and after.kind == DATE and after.typed[0].isalpha())


def _is_day_number(token: Token) -> bool:
    return token.is_bare and token.value.isdigit() and 1 <= int(token.value) <= 31
