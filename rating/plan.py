"""What a schedule amounts to on a day, in a season, with some options: its charges, riders and inputs."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property
from typing import NamedTuple

from rating.charges import Charge
from rating.dates import DAY
from rating.fields import DEMAND_FOR_ENERGY, FIGURES, OPTIONS, PERIOD_ENERGY, READINGS
from rating.money import ZERO
from rating.request import Request
from rating.tariff import model
from rating.tariff.book import Book
from rating.tariff.model import Revision, Rider, Schedule

Options = tuple[tuple[str, str], ...]


class Applied(NamedTuple):
    """A rider on a bill."""

    rider: Rider
    revision: Revision | None  # none for a factor that is not on file
    rider_class: str  # or the choice made in its option


class Inputs(NamedTuple):
    """The request's fields that this plan uses, in the order of a form."""

    required: tuple[str, ...]
    optional: tuple[str, ...]
    shortcuts: tuple[str, ...]
    history: tuple[str, ...]  # the readings wanted for earlier months
    months_back: int
    factors: tuple[str, ...]
    options: tuple[str, ...]


class Plan:
    def __init__(self, book: Book, schedule: Schedule, day: date, season: str, options: Options) -> None:
        revision = schedule.revision_on(day)
        if revision is None:
            raise book.not_offered(schedule, day)
        self.book, self.schedule, self.revision, self.season = book, schedule, revision, season
        self.territory = book.general.territories[schedule.territory]
        self._day, self._chosen = day, dict(options)
        self._offered = [rider for rider in map(book.rider, revision.riders) if _in_force(rider, day)]
        self.riders = tuple(self._applied())
        self.factors = self._riders_that(model.ADDS_FACTOR)
        self.discounts = self._riders_that(model.DISCOUNTS_BILL)
        losses = self._riders_that(model.REDUCES_READINGS)
        self.loss_percent = sum(
            (one.revision.prices[one.rider_class].value for one in losses if one.revision), ZERO
        )
        self.revisions = (revision, *(one.revision for one in self.riders if one.revision))
        self.prices_since = max(change for change in change_days(book, schedule.code) if change <= day)
        self.determinants = {name: rule for one in self.revisions for name, rule in one.determinants.items()}
        self.rider_of = {
            charge: one.rider.code
            for one in self.riders
            for charge in self._in_effect(one.revision.charges if one.revision else (), one.rider_class)
        }
        self.charges = (*self._in_effect(revision.charges, ""), *self.rider_of)
        self.limits = [
            limit for one in self.revisions for limit in one.limits if limit.season in ("", season)
        ]
        self.periods = next(
            (book.general.periods[one.periods] for one in self.revisions if one.periods), None
        )

    @cached_property
    def inputs(self) -> Inputs:
        needs = [name for charge in self.charges for name in charge.needs] + [
            one.rider.of for one in self.factors
        ]
        used = self.in_working_order(needs)
        rules = [self.determinants[name] for name in used if name in self.determinants]
        required = {name for name in used if name not in self.determinants}
        optional = {name for charge in self.charges for name in charge.may_use}
        optional |= {name for rule in rules for name in rule.may_use}
        optional |= {limit.of for limit in self.limits if limit.of not in self.determinants}
        history = set(self.in_working_order(rule.looks_back_at for rule in rules)) - {*self.determinants}
        if required & {*PERIOD_ENERGY}:
            required -= {"kwh"}
            optional -= {"kwh"}
        options = {rider.option for rider in self._offered} | {one.option for one in self.revision.charges}
        inputs = Inputs(
            required=_in_form_order(required, FIGURES),
            optional=_in_form_order(optional - required, READINGS),
            shortcuts=_in_form_order({rule.shortcut for rule in rules}, FIGURES),
            history=_in_form_order(history, READINGS),
            months_back=max((rule.months_back for rule in rules), default=0),
            factors=tuple(one.rider.entered_as for one in self.factors),
            options=_in_form_order(options, OPTIONS),
        )
        return self._with_ceiling(inputs) if self.revision.contract else inputs

    @cached_property
    def energy_and_demand(self) -> list[tuple[str, str]]:
        """Each demand that is billed, with the energy that flows through it."""
        return [pair for pair in DEMAND_FOR_ENERGY.items() if pair[1] in self.inputs.required]

    @cached_property
    def energy_and_any_demand(self) -> list[tuple[str, str]]:
        """Those, and the demands that may be left out."""
        asked = self.inputs.required + self.inputs.optional
        return [pair for pair in DEMAND_FOR_ENERGY.items() if pair[1] in asked]

    @property
    def is_seasonal(self) -> bool:
        return any(charge.season for charge in self.charges)

    @cached_property
    def closed(self) -> list[tuple[str, date]]:
        """The schedule and riders that take no new customers, and since when."""
        named = [
            (self.schedule.code, self.revision),
            *((f"The {one.rider.name}", one.revision) for one in self.riders),
        ]
        return [
            (name, revision.closed_since) for name, revision in named if revision and revision.closed_since
        ]

    @cached_property
    def ceiling(self) -> "Plan":
        """The standard schedule that a contract may not cost more than."""
        assert self.revision.contract
        return plan_for(self.book, self.revision.contract.ceiling_schedule, self._day, self.season)

    def in_working_order(self, names: Iterable[str]) -> list[str]:
        """These quantities and all that they rest on, each after its own sources."""
        ordered: list[str] = []

        def visit(name: str) -> None:
            if name and name not in ordered:
                for source in self.determinants[name].needs if name in self.determinants else ():
                    visit(source)
                ordered.append(name)

        for name in names:
            visit(name)
        return ordered

    def _with_ceiling(self, inputs: Inputs) -> Inputs:
        standard = self.ceiling.inputs
        return inputs._replace(
            required=_in_form_order({*inputs.required, *standard.required}, FIGURES),
            shortcuts=_in_form_order({*inputs.shortcuts, *standard.shortcuts}, FIGURES),
            history=_in_form_order({*inputs.history, *standard.history}, READINGS),
            months_back=max(inputs.months_back, standard.months_back),
        )

    def _applied(self) -> Iterator[Applied]:
        riders = [rider for rider in self._offered if not rider.option or rider.option in self._chosen]
        classes = dict(self.revision.riders)
        for rider in riders:
            classes |= rider.changes_class
        for rider in riders:
            by_choice = rider.method in (model.REDUCES_READINGS, model.DISCOUNTS_BILL)
            rider_class = self._chosen[rider.option] if by_choice else classes[rider.code]
            yield Applied(rider, rider.revision_on(self._day), rider_class)

    def _riders_that(self, method: str) -> tuple[Applied, ...]:
        return tuple(one for one in self.riders if one.rider.method == method)

    def _in_effect(self, charges: Iterable[Charge], rider_class: str) -> Iterator[Charge]:
        for charge in charges:
            chosen = not charge.option or charge.option in self._chosen
            if chosen and charge.season in ("", self.season) and charge.rider_class in ("", rider_class):
                yield charge


def plan_for(book: Book, code: str, day: date, season: str, options: Options = ()) -> Plan:
    """Plans depend on the book alone, never on readings, so each is laid out once."""
    key = (code, bisect_right(change_days(book, code), day), season, options)
    plan: Plan | None = book.plans.get(key)
    if plan is None:
        plan = book.plans[key] = Plan(book, book.schedule(code), day, season, options)
    return plan


def plan_of(book: Book, request: Request) -> Plan:
    """The plan for the request's last day."""
    day = request.priced_on
    book.check_day(day, "prices_of" if request.prices_of else "date")
    return plan_for(book, request.schedule, day, book.season(request.date), request.options)


def change_days(book: Book, code: str) -> list[date]:
    """Each day on which the schedule or one of its riders begins, changes or is gone."""
    days: list[date] | None = book.plans.get(code)
    if days is None:
        schedule = book.schedule(code)
        riders = {rider for revision in schedule.revisions for rider in revision.riders}
        revisions = [one for tariff in (schedule, *map(book.rider, riders)) for one in tariff.revisions]
        ends = {one.through + DAY for one in revisions if one.through}
        days = book.plans[code] = sorted(ends | {one.effective for one in revisions})
    return days


def _in_force(rider: Rider, day: date) -> bool:
    # A factor's rider goes on after its last filed value runs out.
    if rider.method == model.ADDS_FACTOR:
        return day >= rider.revisions[0].effective
    return rider.revision_on(day) is not None


def _in_form_order(names: set[str], order: Iterable[str]) -> tuple[str, ...]:
    return tuple(name for name in order if name in names)
