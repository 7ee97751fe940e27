"""The schedule that a line means when it has no code."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from rating.dates import long_date
from rating.errors import Refusal
from rating.fields import FIGURES, PERIOD_ENERGY
from rating.finder.which import within
from rating.money import ZERO
from rating.plan import Options, Plan, plan_for
from rating.tariff.book import Book
from rating.tariff.model import Schedule
from rating.tariff.places import Phrase
from rating.words import in_sentence, listed

_MOST_OFFERED = 4


def suits(schedule: Schedule, phrase: Phrase) -> bool:
    return (
        phrase.customer in ("", *schedule.customers)
        and phrase.use in ("", *schedule.requires)
        and (not phrase.schedules or schedule.code in phrase.schedules)
    )


def suiting(book: Book, territory: str, day: date, phrases: Sequence[Phrase]) -> list[Schedule]:
    return [one for one in book.schedules(day, territory) if all(suits(one, phrase) for phrase in phrases)]


def candidates(book: Book, territory: str, day: date, phrases: Sequence[Phrase]) -> list[Schedule]:
    """The schedules that the words allow. Where they name no kind of customer, it is the usual kind."""
    found = suiting(book, territory, day, phrases)
    uses = {phrase.use for phrase in phrases}
    if not any(phrase.schedules for phrase in phrases):
        special = {name for name, use in book.general.uses.items() if use.special} - uses
        found = [one for one in found if special.isdisjoint(one.requires)]
        found = _rather(found, lambda one: uses.issuperset(one.requires))
    if territory and not any(phrase.customer or phrase.use or phrase.schedules for phrase in phrases):
        usual = book.schedule(book.general.territories[territory].usual_schedule)
        found = [one for one in found if set(one.customers) & set(usual.customers)]
    return found


def chosen(
    book: Book,
    found: list[Schedule],
    day: date,
    phrases: Sequence[Phrase],
    figures: Mapping[str, Decimal],
    options: Options,
) -> Schedule:
    """One of `found`. Raises Refusal, saying what to add, where the line leaves it open."""
    if not found:
        words = listed(dict.fromkeys(phrase.meaning for phrase in phrases))
        raise Refusal("schedule", f"No rate on {long_date(day)} is for {words}. Type a rate's code instead.")
    if len({one.territory for one in found}) > 1:
        territories = listed(dict.fromkeys(one.territory for one in found), "or")
        raise Refusal("schedule", f"Add a town, a rate's code or a territory: {territories}.")
    plans = {one: plan_for(book, one.code, day, book.season(day), options) for one in found}
    fitting = [one for one in found if not unbilled(plans[one], figures)]
    if not fitting:
        label = in_sentence(FIGURES[unbilled(plans[found[0]], figures)[0]].label)
        advice = "Add a rate's code, or words such as shop or time of use."
        raise Refusal("schedule", f"{found[0].title} does not use {label}. {advice}")
    fitting = _rather(fitting, lambda one: _within_limits(plans[one], figures))
    usual = [code for phrase in phrases for code in phrase.usual]
    by_code = {one.code: one for one in fitting}
    for code in (*usual, book.general.territories[found[0].territory].usual_schedule):
        if code in by_code:
            return by_code[code]
    if len(fitting) > 1:
        names = [one.title if len(fitting) <= _MOST_OFFERED else one.code for one in fitting]
        raise Refusal("schedule", f"Add the code of the customer's rate: {listed(names, 'or')}.")
    return fitting[0]


def present(compared: Iterable[Schedule]) -> Schedule:
    """Of the rates that a line compares, the customer's own: the first, unless another asks less of them."""
    return min(compared, key=lambda one: len(one.requires))


def unbilled(plan: Plan, figures: Mapping[str, Decimal]) -> list[str]:
    """The figures that this plan makes no use of."""
    used = {*plan.inputs.required, *plan.inputs.optional, *plan.inputs.shortcuts}
    if used.intersection(PERIOD_ENERGY):
        used |= {"kwh", *PERIOD_ENERGY}
    return [name for name in figures if name in FIGURES and name not in used]


def _within_limits(plan: Plan, figures: Mapping[str, Decimal]) -> bool:
    return all(
        within(limit, max(figures[limit.of], figures.get(limit.shortcut, ZERO)))
        for limit in plan.limits
        if limit.of in figures
    )


def _rather(schedules: list[Schedule], test: Callable[[Schedule], bool]) -> list[Schedule]:
    return list(filter(test, schedules)) or schedules
