"""A program's figures on a day, and small sums that several worksheets share."""

import re
from collections.abc import Iterable
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from rating.dates import Month
from rating.errors import Refusal
from rating.money import ZERO
from rating.tariff.book import Book
from rating.tariff.prices import Price
from rating.words import percent
from rating.worksheets.inputs import Choice

LP, MPS, STEAM = "L&P", "MPS", "Steam"
YEAR = 12  # months
TERRITORY = Choice("territory", "Territory", ((LP, LP), (MPS, MPS)))


class Terms:
    """One revision of a program: the one in force on `day`, or the latest."""

    def __init__(self, book: Book, code: str, day: date | None = None, field: str = "date") -> None:
        self.program = book.program(code)
        revision = self.program.revision_on(day) if day else self.program.revisions[-1]
        if revision is None:
            raise Refusal(
                field, f"{self.program.name} applies {self.program.span}. Enter a date in that time."
            )
        self.revision, self.sheet = revision, revision.sheet

    def __contains__(self, name: str) -> bool:
        return name in self.revision.prices

    def __getitem__(self, name: str) -> Price:
        if name not in self:
            raise Refusal(
                "tariffs", f"{self.program.code} in the tariff book lacks the figure {name}. Add it."
            )
        return self.revision.prices[name]

    def share(self, name: str) -> Decimal:
        """A percentage as a fraction."""
        return self[name].value.scaleb(-2)

    def count(self, name: str) -> int:
        return int(self[name].value)


def key_of(label: str) -> str:
    """How a territory or a group is spelled in a figure's name: lp, or wood_poles."""
    return re.sub(r"[^a-z_]", "", label.lower().replace(" ", "_"))


def rounded(value: Decimal, places: int) -> Decimal:
    """Half away from zero, with exactly so many places, and never a negative zero."""
    result = value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    return result if result else result.copy_abs()


def percent_beside(value: Decimal, limit: Decimal) -> str:
    """To two places, or as many more as it takes not to look equal to a limit that it misses."""
    places = next((places for places in range(2, 12) if abs(rounded(value, places)) != limit), 2)
    return percent(rounded(value, places))


def add_up(figures: Iterable[Decimal]) -> Decimal:
    return sum(figures, ZERO)


def month_span(first: Month, last: Month) -> str:
    return first.name if first == last else f"{first.name} to {last.name}"
