"""Factors entered by hand. They are kept apart from the riders' files, so no update or release drops them."""

import json
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from rating.dates import DAY, short_date
from rating.errors import Refusal, quoted
from rating.fields import FACTORS
from rating.tariff.book import Book
from rating.tariff.model import ADDS_FACTOR, Rider
from rating.tariff.spec import Document, Problem, Spec
from rating.words import listed, unit_price

KIND, FILE_NAME = "factors", "entered-factors.toml"
LONGEST_SOURCE = 200


class EnteredFactor(NamedTuple):
    rider: str
    effective: date
    through: date
    prices: Mapping[str, Decimal]  # by class
    source: str

    @property
    def span(self) -> str:
        return f"{short_date(self.effective)} to {short_date(self.through)}"

    @property
    def name(self) -> str:
        return f"the {self.rider} factor for {self.span}"

    def prices_text(self, book: Book) -> str:
        rider = factor_riders(book).get(self.rider)
        labels = rider.classes if rider else {}
        return ", ".join(
            f"{labels.get(name, name)} {unit_price(value)}" for name, value in self.prices.items()
        )

    def overlaps(self, other: "EnteredFactor") -> bool:
        in_time = self.effective <= other.through and other.effective <= self.through
        return self.rider == other.rider and in_time

    def to_json(self) -> dict[str, Any]:
        return {
            "rider": self.rider,
            "effective": self.effective.isoformat(),
            "through": self.through.isoformat(),
            "prices": {name: f"{value:f}" for name, value in self.prices.items()},
            "source": self.source,
        }


def in_order(factors: Iterable[EnteredFactor]) -> tuple[EnteredFactor, ...]:
    return tuple(sorted(factors, key=lambda factor: (factor.rider, factor.effective)))


def factor_riders(book: Book) -> dict[str, Rider]:
    riders = map(book.rider, sorted(book.codes("rider")))
    return {rider.code: rider for rider in riders if rider.method == ADDS_FACTOR}


def read_factors(document: Document, file: str) -> tuple[list[EnteredFactor], list[Problem]]:
    spec = Spec(document, file)
    spec.choice("kind", [KIND])
    factors: list[EnteredFactor] = []
    for entry in spec.tables("factors"):
        prices = entry.table("prices")
        values = {name: prices.number(name, signed=True) for name in prices.names()}
        days = entry.day("effective"), entry.day("through")
        factor = EnteredFactor(entry.text("rider"), *days, values, entry.text("source"))
        if len(factor.source) > LONGEST_SOURCE:
            entry.complain("source", f"Must be at most {LONGEST_SOURCE} characters long.")
        if not entry.is_faulty("effective") and factor.through < factor.effective:
            entry.complain("through", f"Must not be before {factor.effective}.")
        if not entry.is_faulty("effective") and (other := next(filter(factor.overlaps, factors), None)):
            entry.complain("effective", f"Overlaps {other.name}.")
        factors.append(factor)
    return factors, spec.problems()


def factors_text(factors: Iterable[EnteredFactor]) -> str:
    """The file that `read_factors` reads."""
    lines = ["# Factors entered with `ratedesk tariffs add-factor` or in the window.", f'kind = "{KIND}"']
    for factor in factors:
        lines += ["", "[[factors]]", f"rider = {_in_quotes(factor.rider)}"]
        lines += [f"effective = {factor.effective}", f"through = {factor.through}"]
        lines += [f"source = {_in_quotes(factor.source)}", "", "[factors.prices]"]
        lines += (f"{_in_quotes(name)} = {value:f}" for name, value in factor.prices.items())
    return "\n".join(lines) + "\n"


def misfit(factor: EnteredFactor, riders: Mapping[str, Rider]) -> str:
    """Why the factor cannot be billed under this book, or nothing."""
    rider = riders.get(factor.rider)
    if rider is None:
        return f"{quoted(factor.rider)} is not a rider with a factor. Use {listed(riders, 'or')}."
    if factor.prices.keys() != rider.classes.keys():
        return f"{rider.code} needs one price for each of {listed(rider.classes)}."
    if factor.effective < rider.revisions[0].effective:
        return f"{rider.code} begins on {short_date(rider.revisions[0].effective)}."
    try:
        for value in factor.prices.values():
            FACTORS[rider.entered_as].read(value)
    except Refusal as refusal:
        return refusal.message
    return ""


def unfiled_days(factor: EnteredFactor, rider: Rider) -> Iterator[tuple[date, date]]:
    """The runs of days on which it is billed. A factor in the rider's own file comes first."""
    first = factor.effective
    for revision in rider.revisions:
        if first < revision.effective and first <= factor.through:
            yield first, min(revision.effective - DAY, factor.through)
        if revision.through is None:
            return
        first = max(first, revision.through + DAY)
    if first <= factor.through:
        yield first, factor.through


def with_factor(document: Document, rider: Rider, factor: EnteredFactor) -> Document:
    """The rider's document with the factor among its revisions. A bill's explanation shows their terms."""
    source = f"This factor was entered in Ratedesk. Its source: {factor.source.rstrip('.')}."
    shared = {"sheet": rider.revisions[-1].sheet, "prices": dict(factor.prices), "terms": [source]}
    added = ({"effective": first, "through": last, **shared} for first, last in unfiled_days(factor, rider))
    return {**document, "revisions": [*document["revisions"], *added]}


def _in_quotes(text: str) -> str:
    # TOML's escapes include JSON's.
    return json.dumps(text, ensure_ascii=False)
