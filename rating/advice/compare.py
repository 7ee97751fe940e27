"""The same usage on every rate that the customer could take, or on one rate at two dates' prices."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from rating.advice import eligibility
from rating.advice.comparison import Choice, Comparison, Excluded, with_rider
from rating.advice.eligibility import Account, Barred
from rating.advice.metering import billing_periods
from rating.advice.standing import read_standing
from rating.advice.year import Progress, Year, rate_year
from rating.dates import long_date
from rating.errors import MissingInput, Refusal
from rating.fields import OPTIONS, READINGS, YES
from rating.money import EXACT, NO_MONEY
from rating.plan import Plan, plan_for
from rating.request import Request
from rating.tariff.book import Book
from rating.tariff.model import ADDS_CHARGES, Rider, Schedule
from rating.typed import read_date
from rating.usage import Usage

OWN_FIELDS = ("has", "lacks", "against")


def compare(
    book: Book, fields: Mapping[str, Any], usage: Usage, progress: Progress | None = None
) -> Comparison:
    """`fields` are a year's, on the present rate. They may add `has` and `lacks`, or a date `against`."""
    standing, read_dates = read_standing({k: v for k, v in fields.items() if k not in OWN_FIELDS}, usage)
    account = eligibility.read_account(
        book, book.schedule(standing.schedule), fields.get("has"), fields.get("lacks")
    )
    present = rate_year(book, standing, usage, billing_periods(usage, read_dates))
    if fields.get("against"):
        return _at_two_dates(book, present, read_date(fields["against"], "against"))
    survey = _Survey(book, account, present)
    candidates = [
        one
        for one in book.schedules(territory=account.present.territory)
        if set(one.customers) & set(account.present.customers) and survey.overlaps(one)
    ]
    for done, schedule in enumerate(candidates, 1):
        survey.consider(schedule)
        if progress:
            progress(done / len(candidates))
    return survey.result()


def _at_two_dates(book: Book, present: Year, day: date) -> Comparison:
    if day == present.standing.prices_of:
        raise Refusal("against", "Both sets of prices are of the same date. Enter another date.")
    book.check_day(day, "against")
    schedule = book.schedule(present.standing.schedule)
    if schedule.revision_on(day) is None:
        raise Refusal("against", f"{schedule.code} is on file {schedule.span}. Enter a date in that time.")
    plan = plan_for(book, schedule.code, day, book.season(day))
    other = rate_year(
        book, _carried(present.standing, plan)._replace(prices_of=day), present.usage, present.periods
    )
    choices = [Choice(present, None, NO_MONEY, True), Choice(other, None, _saving(present, other), False)]
    return Comparison(_cheapest_first(choices), by_date=True)


class _Survey:
    """Sorts the territory's rates into those that the customer could take and the rest."""

    def __init__(self, book: Book, account: Account, present: Year) -> None:
        self._book, self._account, self._present = book, account, present
        self._last = present[-1].request.priced_on
        self._first = present.standing.prices_of or present[0].start or present[0].date
        self._choices: list[Choice] = []
        self._excluded: list[Excluded] = []

    def result(self) -> Comparison:
        schedules = (choice.year[-1].pricing.plan.schedule for choice in self._choices)
        questions = eligibility.questions(self._book, self._account, schedules)
        rest = sorted(
            self._excluded, key=lambda one: one.code in (eligibility.OTHER_SERVICE, eligibility.NOT_OFFERED)
        )
        return Comparison(_cheapest_first(self._choices), tuple(rest), questions)

    def overlaps(self, schedule: Schedule) -> bool:
        ended = schedule.revisions[-1].through
        return schedule.revisions[0].effective <= self._last and (ended is None or ended >= self._first)

    def consider(self, schedule: Schedule) -> None:
        if schedule is not self._account.present:
            barred = eligibility.barred_by_date(schedule, self._first, self._last)
            if barred := barred or eligibility.barred_by_service(self._book, self._account, schedule):
                self._excluded.append(Excluded(schedule.code, "", schedule.title, *barred))
                return
        plan = plan_for(self._book, schedule.code, self._last, self._book.season(self._present[-1].date))
        riders = [
            one for one in map(self._book.rider, plan.revision.riders) if one.option in plan.inputs.options
        ]
        elective = [rider for rider in riders if _is_elective(rider)]
        carried = _carried(self._present.standing, plan)
        kept = [option for option in carried.options if option[0] not in {one.option for one in elective}]
        if not self._try(schedule, None, carried._replace(options=tuple(kept))):
            return
        for rider in riders:
            barred = eligibility.barred_by_date(rider, self._first, self._last)
            has_it = rider.option in dict(self._present.standing.options)
            if rider in elective and (has_it or not barred):
                chosen = dict([*kept, (rider.option, YES)])
                options = tuple((name, chosen[name]) for name in OPTIONS if name in chosen)
                self._try(schedule, rider, carried._replace(options=options))
            elif not has_it and all(one.rider != rider.code for one in self._excluded):
                barred = barred or Barred(
                    eligibility.OTHER_SERVICE, " ".join(rider.revisions[-1].terms) or rider.why
                )
                self._excluded.append(Excluded(schedule.code, rider.code, rider.name, *barred))

    def _try(self, schedule: Schedule, rider: Rider | None, standing: Request) -> bool:
        """Price one rate and file it. Returns whether its riders are worth trying too."""
        present, is_present = self._present, schedule is self._account.present
        has = dict(present.standing.options)
        has_elective = any(_is_elective(one.rider) for one in present[-1].pricing.plan.riders)
        if is_present and (rider.option in has if rider else not has_elective):
            self._choices.append(Choice(present, rider, NO_MONEY, True, eligibility.outgrown(present)))
            return True
        try:
            year = rate_year(self._book, standing, present.usage, present.periods)
            barred = None if is_present else eligibility.barred_by_size(year)
        except Refusal as refusal:
            barred = _unpriced(refusal)
        if barred:
            title = with_rider(schedule.title, rider)
            self._excluded.append(Excluded(schedule.code, rider.code if rider else "", title, *barred))
            return is_present
        doubts = (
            eligibility.outgrown(year)
            if is_present
            else (*eligibility.doubts(self._book, self._account, year),)
        )
        self._choices.append(
            Choice(year, rider, _saving(present, year), False, doubts, (*self._terms(year, rider),))
        )
        return True

    def _terms(self, year: Year, rider: Rider | None) -> Iterator[str]:
        plan, present = year[-1].pricing.plan, self._present[-1].pricing.plan
        if plan.schedule is not present.schedule:
            if plan.schedule.commitment:
                yield f"{plan.schedule.commitment}."
            if present.revision.closed_since and present.revision.closed_since <= self._last:
                yield f"{present.schedule.code} is frozen, so a customer who leaves it cannot return."
            if ended := plan.schedule.revisions[-1].through:
                yield f"Withdrawn after {long_date(ended)}."
        for applied in present.riders:
            if applied.rider.option and all(applied.rider is not one.rider for one in plan.riders):
                yield f"Without the {applied.rider.name}."
        if rider and (revision := rider.revision_on(self._last)):
            yield from revision.terms


def _is_elective(rider: Rider) -> bool:
    """One that the customer only has to ask for. The others go with a kind of equipment or a contract."""
    return bool(rider.option) and rider.method == ADDS_CHARGES and not rider.changes_class


def _carried(standing: Request, plan: Plan) -> Request:
    """The customer's request on another plan, less what that plan has no use for."""
    inputs = plan.inputs
    usable = {*READINGS, *inputs.required, *inputs.factors}
    return standing._replace(
        schedule=plan.schedule.code,
        figures={name: figure for name, figure in standing.figures.items() if name in usable},
        options=tuple(option for option in standing.options if option[0] in inputs.options),
    )


def _unpriced(refusal: Refusal) -> Barred:
    if isinstance(refusal, MissingInput) and refusal.field == "usage":
        return Barred(
            eligibility.NEEDS_INTERVAL_DATA, "Needs interval data, since its prices depend on the hour."
        )
    if isinstance(refusal, MissingInput) and refusal.field in READINGS:
        return Barred(eligibility.NEEDS_DEMAND, "Needs each month's demand, which this usage does not show.")
    return Barred(eligibility.CANNOT_BE_PRICED, refusal.message)


def _saving(present: Year, other: Year) -> Decimal:
    return EXACT.subtract(present.total, other.total)


def _cheapest_first(choices: list[Choice]) -> tuple[Choice, ...]:
    return tuple(sorted(choices, key=lambda choice: (choice.total, not choice.current, len(choice.doubts))))
