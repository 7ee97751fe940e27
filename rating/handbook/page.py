"""One schedule, rider or program, as it stood on one date."""

import datetime
from collections.abc import Iterator
from typing import Any, NamedTuple

from rating.dates import Month, long_date
from rating.errors import MissingInput, Refusal
from rating.finder.names import digits_of, name_key
from rating.finder.which import eligibility_limits
from rating.handbook.contents import notes_on_scan
from rating.handbook.hours import periods_json
from rating.handbook.prices import item_json, plain_prices, price_json
from rating.plan import Applied, plan_for
from rating.tariff.book import DATED_KINDS, Book
from rating.tariff.model import ADDS_FACTOR, Revision, Rider, Schedule, Tariff
from rating.tariff.periods import Periods
from rating.words import listed


class Page(NamedTuple):
    book: Book
    tariff: Tariff
    date: datetime.date
    revision: Revision
    has_prices: bool = True  # false where a rider runs on past its last filed factor
    remark: str = ""

    @property
    def kind(self) -> str:
        return self.book.kinds[self.tariff.code]

    @property
    def periods(self) -> Periods | None:
        return self.book.general.periods.get(self.revision.periods)

    @property
    def riders(self) -> list[Applied]:
        """Those that a schedule bills or offers on this date."""
        if not isinstance(self.tariff, Schedule):
            return []
        plan = plan_for(self.book, self.tariff.code, self.date, self.book.season(self.date))
        always = {applied.rider for applied in plan.riders}
        return [
            Applied(rider, rider.revision_on(self.date), self.revision.riders[rider.code])
            for rider in map(self.book.rider, self.revision.riders)
            if rider in always or rider.option in plan.inputs.options
        ]

    @property
    def terms(self) -> list[str]:
        tariff, book = self.tariff, self.book
        terms = []
        if isinstance(tariff, Schedule):
            needs = listed(book.general.uses[name].text for name in tariff.requires)
            terms += [f"It needs {needs}."] if needs else []
            terms += [f"It needs service at {tariff.voltage} voltage."] if tariff.voltage else []
            terms += [f"{tariff.commitment}."] if tariff.commitment else []
        combined = (
            f"It cannot be combined with the {book.rider(code).name}." for code in self.revision.not_with
        )
        return [*terms, *self.revision.terms, *combined]

    @property
    def limits(self) -> list[str]:
        return [limit.text for limit in eligibility_limits(self.revision)]

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(filter(None, self._notes())))

    @property
    def explanation(self) -> str:
        return self.tariff.meaning if isinstance(self.tariff, Rider) else self.tariff.summary

    def to_json(self) -> dict[str, Any]:
        tariff, revision = self.tariff, self.revision
        prices = plain_prices(revision) if self.has_prices else []
        return {
            "schedule": tariff.code,
            "name": tariff.name,
            "kind": self.kind,
            "territory": tariff.territory if isinstance(tariff, Schedule) else None,
            "date": self.date.isoformat(),
            "explanation": self.explanation,
            "sheet": revision.sheet,
            "effective": revision.effective.isoformat(),
            "through": revision.through and revision.through.isoformat(),
            "closed_since": revision.closed_since and revision.closed_since.isoformat(),
            "prices": [price_json(tariff, price) for price in prices],
            "items": [item_json(revision, item) for item in revision.items],
            "terms": self.terms,
            "limits": self.limits,
            "periods": self.periods and periods_json(self.periods, self.date.year),
            "riders": [_rider_json(applied) for applied in self.riders],
            "revisions": [one.effective.isoformat() for one in tariff.revisions],
            "scan_notes": [note.text for note in notes_on_scan(self.book, tariff)],
            "notes": self.notes,
        }

    def _notes(self) -> Iterator[str]:
        yield self.remark
        if self.revision.closed_since and self.revision.closed_since <= self.date:
            yield f"Closed to new customers since {long_date(self.revision.closed_since)}."
        known = self._known_through()
        if self.date > known and self.has_prices and self.revision is self.tariff.revisions[-1]:
            yield f"These are the last prices on file, known to be current through {long_date(known)}."

    def _known_through(self) -> datetime.date:
        territories = self.book.general.territories
        if isinstance(self.tariff, Schedule):
            return territories[self.tariff.territory].known_through
        return self.revision.through or min(territory.known_through for territory in territories.values())


def find_tariff(book: Book, code: object) -> Tariff:
    """By its code in any letter case, by the code's digits, or by a name that only one has."""
    if not isinstance(code, str) or not code.strip():
        raise MissingInput("schedule", "Enter the code of a schedule or rider.")
    key, codes = name_key(code[:200]), book.codes(*DATED_KINDS)
    found = [one for one in codes if key == name_key(one)]
    found = found or [
        one for one in codes if key and key in (digits_of(one), name_key(book.tariff(one).name))
    ]
    return book.tariff(found[0] if len(found) == 1 else code.strip().upper())


def page_of(book: Book, code: object, day: datetime.date) -> Page:
    tariff = find_tariff(book, code)
    book.check_day(day)
    if revision := tariff.revision_on(day):
        return Page(book, tariff, day, revision)
    earlier = [revision for revision in tariff.revisions if revision.effective <= day]
    if earlier and isinstance(tariff, Rider) and tariff.method == ADDS_FACTOR:
        missing = f"No factor is on file for {Month.of(day).name}. Factors are on file {tariff.span}."
        return Page(book, tariff, day, earlier[-1], has_prices=False, remark=missing)
    raise Refusal(
        "schedule",
        f"{tariff.title} was not in force on {long_date(day)}. It is on file {tariff.span}. "
        "Enter a date in that span.",
    )


def nearest_page(book: Book, code: object, day: datetime.date) -> Page:
    """For a reader who chose no date: a tariff that is not in force on `day` is shown as it last was."""
    tariff = find_tariff(book, code)
    if tariff.revision_on(day):
        return page_of(book, code, day)
    ended = [revision.through for revision in tariff.revisions if revision.through and revision.through < day]
    shown = ended[-1] if ended else tariff.revisions[0].effective
    remark = f"Its prices are on file {tariff.span}, so it is shown as of {long_date(shown)}."
    return page_of(book, code, shown)._replace(remark=remark)


def _rider_json(applied: Applied) -> dict[str, Any]:
    rider = applied.rider
    label = rider.classes.get(applied.rider_class)
    return {"rider": rider.code, "name": rider.name, "class": label, "option": rider.option or None}
