"""The next factor, as it is typed into the form or the command."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.dates import DAY, Month, long_date, short_date
from rating.errors import MissingInput, Refusal, quoted, suggestion
from rating.fields import FACTORS
from rating.tariff.book import Book
from rating.tariff.model import Rider
from rating.tariff.spec import MOST_PLACES
from rating.typed import read_date
from rating.updates.entered import LONGEST_SOURCE, EnteredFactor, factor_riders
from rating.words import listed


class TypedFactor(NamedTuple):
    rider: str
    first: str
    last: str
    prices: Mapping[str, str]  # by class
    source: str


def factor_rider(book: Book, code: str) -> Rider:
    riders = factor_riders(book)
    if code.strip().upper() not in riders:
        raise Refusal("rider", f"{quoted(code)} has no factor. Enter {listed(riders, 'or')}.")
    return riders[code.strip().upper()]


def next_open_day(rider: Rider) -> date | None:
    """The day after the last factor ends."""
    through = rider.revisions[-1].through
    return through and through + DAY


def read_factor(rider: Rider, typed: TypedFactor) -> EnteredFactor:
    """A refusal's field is from, through, source or the name of a class."""
    _, first, last, prices, source = typed
    effective, through = read_edge(first, "from"), read_edge(last, "through")
    if effective < rider.revisions[0].effective:
        begins = long_date(rider.revisions[0].effective)
        raise Refusal("from", f"The {rider.name} begins on {begins}. Enter a later first day.")
    if through < effective:
        raise Refusal("through", f"The last day must be {long_date(effective)} or later.")
    _refuse_overlap(rider, effective, through)
    for name in prices.keys() - rider.classes.keys():
        hint = suggestion(name, rider.classes) or f" Its classes are {listed(rider.classes)}."
        raise Refusal("factor", f"{rider.code} has no class {quoted(name)}.{hint}")
    values = {name: _price(rider, name, prices.get(name, "")) for name in rider.classes}
    return EnteredFactor(rider.code, effective, through, values, _source(source))


def read_edge(text: str, field: str) -> date:
    """A month alone means its first day in `from`, and its last day in `through`."""
    if not text.strip():
        raise MissingInput(
            field, f"Enter the factor's {'first' if field == 'from' else 'last'} day or month."
        )
    day = read_date(text, field)
    if len(re.findall(r"[a-z]+|\d+", text.lower())) != 2:
        return day
    return Month.of(day).first_day if field == "from" else Month.of(day).last_day


def _refuse_overlap(rider: Rider, effective: date, through: date) -> None:
    for revision in rider.revisions:
        if revision.effective <= through and effective <= (revision.through or through):
            free = next_open_day(rider)
            advice = (
                f"The next one starts on {short_date(free)}." if free else "Give it a last day in its file."
            )
            field = "from" if effective >= revision.effective else "through"
            raise Refusal(field, f"{rider.code} already has a factor {revision.span}. {advice}")


def _price(rider: Rider, name: str, text: str) -> Decimal:
    field = FACTORS[rider.entered_as]._replace(name=name)
    if not text.strip():
        raise MissingInput(name, f"Enter the factor for {rider.classes[name]}, in {field.unit}.")
    value = field.read(text)
    if -int(value.as_tuple().exponent) > MOST_PLACES:
        raise Refusal(name, f"Enter a factor with at most {MOST_PLACES} decimal places.")
    return value


def _source(text: str) -> str:
    source = " ".join(text.split())
    if not source:
        raise MissingInput("source", "Enter where the factor comes from, such as the filing and its date.")
    if len(source) > LONGEST_SOURCE or not source.isprintable() or "\ufffd" in source:
        raise Refusal("source", f"Enter a source of at most {LONGEST_SOURCE} ordinary characters.")
    return source
