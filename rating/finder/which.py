"""Which schedules a customer may take, and why each of the others is left out."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from rating.dates import long_date
from rating.errors import MissingInput, Refusal, quoted
from rating.fields import READINGS
from rating.finder.names import name_key
from rating.finder.where import where
from rating.notices import NOT_ELIGIBLE
from rating.tariff.book import Book
from rating.tariff.limits import Limit
from rating.tariff.model import CUSTOMERS, VOLTAGES, Revision, Schedule
from rating.typed import read_date, read_yes_or_no
from rating.words import listed, measured

ELECTRIC_HEAT = "electric_heat"
PHASES = {"single": "single_phase", "three": "three_phase"}
FIGURES_ASKED = ("kw", "kwh")


class Answers(NamedTuple):
    territory: str
    date: date
    customer: str
    voltage: str  # empty where it is not known
    uses: Mapping[str, bool]  # the book's uses that were asked about
    figures: Mapping[str, Decimal]  # the customer's highest month


class Verdict(NamedTuple):
    schedule: Schedule
    reasons: tuple[str, ...]  # why it is left out; none if the customer may take it
    conditions: tuple[str, ...]  # what is still to be confirmed

    def to_json(self) -> dict[str, Any]:
        why = {"reasons": list(self.reasons)} if self.reasons else {"conditions": list(self.conditions)}
        return {"schedule": self.schedule.code, "name": self.schedule.name, **why}


class Shortlist(NamedTuple):
    answers: Answers
    may_take: tuple[Verdict, ...]
    left_out: tuple[Verdict, ...]

    def to_json(self) -> dict[str, Any]:
        return {
            "territory": self.answers.territory,
            "date": self.answers.date.isoformat(),
            "options": [verdict.to_json() for verdict in self.may_take],
            "left_out": [verdict.to_json() for verdict in self.left_out],
        }


def read_answers(book: Book, fields: Mapping[str, Any]) -> Answers:
    """`place` is a territory, or a place that lies in one. A question left empty rules nothing out."""
    given = {name: value for name, value in fields.items() if value is not None and str(value).strip()}
    day = read_date(given["date"], "date") if "date" in given else date.today()
    book.check_day(day)
    territory = territory_named(book, given.get("place"), day)
    if "customer" not in given:
        raise MissingInput("customer", f"Say whether the customer is a {listed(CUSTOMERS, 'or')}.")
    uses = {_choice(given, "use", tuple(book.general.uses)): True} if "use" in given else {}
    if ELECTRIC_HEAT in given:
        uses[ELECTRIC_HEAT] = read_yes_or_no(given[ELECTRIC_HEAT], ELECTRIC_HEAT)
    if phase := _choice(given, "phase", tuple(PHASES)):
        uses |= {use: name == phase for name, use in PHASES.items()}
    figures = {name: READINGS[name].read(given[name]) for name in FIGURES_ASKED if name in given}
    customer, voltage = _choice(given, "customer", CUSTOMERS), _choice(given, "voltage", VOLTAGES)
    return Answers(territory, day, customer, voltage, uses, figures)


def territory_named(book: Book, place: object, day: date) -> str:
    for code in book.general.territories:
        if name_key(str(place)) in (name_key(code), name_key(code.replace("&", ""))):
            return code
    found, choices = where(book, place, day), listed(book.general.territories, "or")
    if len(found.territories) == 1:
        return found.territories[0]
    if found.territories:
        raise Refusal("place", f"Both {listed(found.territories)} serve {found.matched}. Enter one of them.")
    raise Refusal("place", f"{quoted(place)} is not on the territory sheets. Enter its county, or {choices}.")


def shortlist(book: Book, answers: Answers) -> Shortlist:
    verdicts = [_verdict(book, schedule, answers) for schedule in book.schedules(None, answers.territory)]
    has = {name for name, answer in answers.uses.items() if answer}
    may_take = sorted(
        (one for one in verdicts if not one.reasons),
        key=lambda one: (
            -len(has.intersection(one.schedule.requires)),
            bool(set(one.schedule.requires) - has),
        ),
    )
    left_out = sorted(
        (one for one in verdicts if one.reasons),
        key=lambda one: answers.customer not in one.schedule.customers,
    )
    return Shortlist(answers, tuple(may_take), tuple(left_out))


def questions_for(book: Book, territory: str, customer: str) -> set[str]:
    """The questions that could rule out one of this customer's schedules."""
    asked: set[str] = set()
    for schedule in _of_customer(book, territory, customer):
        asked |= {ELECTRIC_HEAT}.intersection(schedule.requires)
        asked |= {"phase"} if set(PHASES.values()) & set(schedule.requires) else set()
        asked |= {"voltage"} if schedule.voltage else set()
        asked |= {limit.of for revision in schedule.revisions for limit in eligibility_limits(revision)}
    return asked


def special_uses(book: Book, territory: str, customer: str) -> dict[str, str]:
    """The special kinds of account that this customer could have, with their labels."""
    names = {name for schedule in _of_customer(book, territory, customer) for name in schedule.requires}
    uses = ((name, use) for name, use in book.general.uses.items() if use.special and name in names)
    return {name: use.text[:1].upper() + use.text[1:] for name, use in uses}


def _of_customer(book: Book, territory: str, customer: str) -> list[Schedule]:
    return [one for one in book.schedules(None, territory) if customer in one.customers]


def _choice(given: Mapping[str, Any], name: str, choices: tuple[str, ...]) -> str:
    word = str(given.get(name, "")).strip().lower().replace("-", "_")
    if word and word not in choices:
        raise Refusal(name, f"Enter {listed(choices, 'or')}.")
    return word


def _verdict(book: Book, schedule: Schedule, answers: Answers) -> Verdict:
    revision = schedule.revision_on(answers.date)
    if answers.customer not in schedule.customers:
        return Verdict(schedule, (f"It is for a {listed(schedule.customers, 'or')}.",), ())
    if revision is None:
        return Verdict(schedule, (f"It is not offered on this date. It is on file {schedule.span}.",), ())
    tests = [*_tests(book, schedule, revision, answers), *_limit_tests(revision, answers)]
    conditions = [text for passed, text in tests if passed is None]
    if schedule.commitment:
        conditions.append(f"{schedule.commitment}.")
    return Verdict(schedule, tuple(text for passed, text in tests if passed is False), tuple(conditions))


# Each test is passed, failed, or None where the answers do not say.
_Tests = Iterator[tuple[bool | None, str]]


def _tests(book: Book, schedule: Schedule, revision: Revision, answers: Answers) -> _Tests:
    if revision.closed_since and revision.closed_since <= answers.date:
        yield False, f"It has been closed to new customers since {long_date(revision.closed_since)}."
    if schedule.voltage:
        passed = answers.voltage == schedule.voltage if answers.voltage else None
        yield passed, f"It needs service at {schedule.voltage} voltage."
    for name in schedule.requires:
        use = book.general.uses[name]
        yield answers.uses.get(name, False if use.special else None), f"It needs {use.text}."


def eligibility_limits(revision: Revision) -> list[Limit]:
    return [limit for limit in revision.limits if limit.notice == NOT_ELIGIBLE]


def within(limit: Limit, highest: Decimal) -> bool:
    return (limit.at_least or 0) <= highest and (limit.at_most is None or highest <= limit.at_most)


def _limit_tests(revision: Revision, answers: Answers) -> _Tests:
    for limit in eligibility_limits(revision):
        figure = answers.figures.get(limit.of)
        if figure is not None and within(limit, figure):
            continue
        # The highest month of the year may lie outside a limit's season.
        if figure is None or limit.season:
            yield None, limit.text
        else:
            yield (
                False,
                f"{limit.text} This customer's highest month is {measured(figure, READINGS[limit.of].unit)}.",
            )
