"""Whether a request fits its schedule: refusals first, then notices."""

from datetime import date
from functools import lru_cache

from rating.dates import long_date
from rating.errors import MissingInput, Refusal, quoted, suggestion
from rating.fields import FACTORS, FIGURES, OPTIONS, TERMS
from rating.notices import (
    CLOSED_TO_NEW_CUSTOMERS,
    PRICES_OF_ANOTHER_DATE,
    RATES_MAY_BE_OUTDATED,
    UNUSUAL_USAGE,
    Notice,
)
from rating.plan import Plan
from rating.pricing import Pricing
from rating.request import Request
from rating.words import counted, in_sentence, listed, measured

_LONGEST_MONTH = 31
_NOT_READINGS = frozenset(TERMS | FACTORS)


def refuse_unfit(plan: Plan, request: Request) -> None:
    figures, inputs = request.figures, plan.inputs
    if request.options:
        _refuse_options(plan, request)
    if not _NOT_READINGS.isdisjoint(figures):
        _refuse_unused_terms(plan, request)
    if request.items or plan.revision.items:
        _refuse_items(plan, request)
    if plan.periods and figures.get("shoulder_kwh") and "shoulder_kwh" not in inputs.required:
        raise Refusal(
            "shoulder_kwh",
            f"{request.schedule} has no shoulder hours in {plan.season}. "
            "Enter that energy as on-peak or off-peak.",
        )
    refuse_missing(plan, request)
    for energy, demand in plan.energy_and_demand:
        if figures.get(energy) and not figures[demand]:
            used = f"{FIGURES[energy].label} is {measured(figures[energy], FIGURES[energy].unit)}"
            cause = f"{used}, so the {in_sentence(FIGURES[demand].label)} cannot be zero."
            raise Refusal(demand, f"{cause} Enter the measured demand.")


def refuse_missing(plan: Plan, request: Request) -> None:
    for name in plan.inputs.required:
        if name not in request.figures:
            field = FIGURES[name]
            unit = "" if field.whole else f" in {field.unit}"
            raise MissingInput(name, f"Enter the {in_sentence(field.label)}{unit}.")


def notice_doubts(pricing: Pricing) -> None:
    plan, request = pricing.plan, pricing.request
    day = request.priced_on
    if day > plan.territory.known_through:
        pricing.notify(
            RATES_MAY_BE_OUTDATED,
            f"These are the last prices on file, known to be current through "
            f"{long_date(plan.territory.known_through)}. Prices may have changed since.",
        )
    for warning in plan.book.warnings:
        pricing.notify(RATES_MAY_BE_OUTDATED, warning)
    if request.prices_of:
        pricing.notices.append(_priced_at(day))
    for name, since in plan.closed:
        if day >= since:
            pricing.notify(
                CLOSED_TO_NEW_CUSTOMERS, f"{name} has been closed to new customers since {long_date(since)}."
            )
    for limit in plan.limits:
        limit.check(pricing)
    days = (request.date - request.start).days + 1 if request.start else None
    shortest, longest = plan.book.general.usual_days
    if days and not shortest <= days <= longest:
        pricing.notify(
            UNUSUAL_USAGE,
            f"This period has {counted(days, 'day')}; {shortest} to {longest} is usual. "
            "Blocks and monthly charges are not scaled for its length.",
        )
    for energy, demand in plan.energy_and_any_demand:
        if demand in request.figures:
            _notice_too_much_energy(pricing, energy, demand, days or _LONGEST_MONTH)


@lru_cache(maxsize=16)
def _priced_at(day: date) -> Notice:
    """Every bill of a year says this, so it is worded once."""
    return Notice(PRICES_OF_ANOTHER_DATE, f"This usage is priced at the rates of {long_date(day)}.")


def _notice_too_much_energy(pricing: Pricing, energy: str, demand: str, days: int) -> None:
    figures, plan = pricing.request.figures, pricing.plan
    hours = days * 24 + 1  # the day that daylight saving ends has 25
    if energy == "on_peak_kwh" and plan.periods:
        hours = plan.periods.most_hours("on_peak", plan.season, days)
    if energy in figures and figures[energy] > figures[demand] * hours:
        used, drawn = (measured(figures[name], FIGURES[name].unit) for name in (energy, demand))
        pricing.notify(
            UNUSUAL_USAGE,
            f"{FIGURES[demand].label} of {drawn} cannot deliver {used} in {counted(days, 'day')}. "
            "Check both readings.",
        )


def _refuse_options(plan: Plan, request: Request) -> None:
    for name, _ in request.options:
        if name not in plan.inputs.options:
            offered = listed(in_sentence(OPTIONS[option].label) for option in plan.inputs.options)
            possible = f"It offers {offered}." if offered else "It has no options."
            missing = f"{request.schedule} does not offer {quoted(OPTIONS[name].label)} on this date."
            raise Refusal(name, f"{missing} {possible}")
    for applied in plan.riders:
        for other in plan.riders:
            if applied.revision and other.rider.code in applied.revision.not_with:
                message = (
                    f"The {applied.rider.name} cannot be combined with the {other.rider.name}. Choose one."
                )
                raise Refusal(applied.rider.option or other.rider.option, message)


def _refuse_unused_terms(plan: Plan, request: Request) -> None:
    for name, figure in request.figures.items():
        unused = name in _NOT_READINGS and name not in plan.inputs.required + plan.inputs.factors
        # One dwelling is what every home's schedule already bills.
        if unused and not (name == "dwelling_units" and figure == 1):
            when = " on this date" if name in FACTORS else ""
            label = in_sentence(FIGURES[name].label)
            raise Refusal(name, f"{request.schedule} has no {label}{when}. Leave it out.")


def _refuse_items(plan: Plan, request: Request) -> None:
    known = [item.id for item in plan.revision.items]
    if not known:
        raise Refusal("items", f"{request.schedule} has no lamps, poles or other items. Leave them out.")
    for name in request.items:
        if name not in known:
            hint = suggestion(name, known)
            raise Refusal("items", f"There is no item {quoted(name)}.{hint} The items are {listed(known)}.")
    if not any(request.items.values()) and not any(name in request.figures for name in plan.inputs.optional):
        raise MissingInput("items", "Enter a count for at least one item.")
