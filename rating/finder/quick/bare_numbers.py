"""A number with no unit: the usage, a schedule's code without its letters, or a year."""

from datetime import date

from rating.finder.names import digits_of
from rating.finder.quick.dates import may_be_a_day
from rating.finder.quick.speech import COMPARE
from rating.finder.quick.tokens import ASK, CODE, DATE, NUMBER, Token
from rating.finder.quick.vocabulary import is_filler
from rating.tariff.book import Book
from rating.tariff.model import Schedule

_SAYS_THE_USAGE = ("kwh", "mmbtu", "budget")
_YEARS_AHEAD = 5


def read_bare_code(tokens: list[Token], allowed: list[Schedule]) -> None:
    """Turns the number into a code, if the line has no other way to be read."""
    by_digits = {digits_of(one.code): one for one in allowed}
    numbers = [token for token in tokens if token.is_bare and token.value in by_digits]
    if not numbers:
        return
    if len(numbers) > 1 and any(token.kind == ASK and token.value == COMPARE for token in tokens):
        for token in numbers:
            token.kind, token.value = CODE, by_digits[token.value].code
        return
    token, schedule = numbers[0], by_digits[numbers[0].value]
    has_usage = any(
        other.is_bare or (other.kind == NUMBER and other.unit in _SAYS_THE_USAGE)
        for other in tokens
        if other is not token
    )
    has_words = any(other.kind not in (NUMBER, DATE) and not is_filler(other) for other in tokens)
    if len(numbers) == 1 and (has_usage or not has_words):
        token.kind, token.value = CODE, schedule.code
        return
    for token in numbers:
        code = by_digits[token.value].code
        token.problem = f"Is {token.typed} the rate or the usage? Type {code}, or add a unit such as kWh."


def bare_usage(book: Book, tokens: list[Token], unit: str, today: date) -> Token | None:
    """The one number that can only be the usage. Any other is marked with what to add."""
    numbers = [token for token in tokens if token.is_bare]
    has_date = any(token.kind == DATE for token in tokens)
    years = map(str, range(book.general.first_day.year, today.year + _YEARS_AHEAD))
    doubtful_years = set() if has_date else set(years)
    for token in numbers:
        if token.value in doubtful_years:
            token.problem = (
                f"Is {token.typed} a year or {unit}? Type {token.typed} {unit}, or put a month before it."
            )
        elif may_be_a_day(token, tokens):
            token.problem = (
                f"Is {token.typed} a day or {unit}? Type {token.typed} {unit}, or put it after the month."
            )
        elif len(numbers) > 1 and token is not numbers[0]:
            token.problem = f"What is {token.typed}? Add its unit, such as kWh or kW."
    return numbers[0] if numbers and not numbers[0].problem else None
