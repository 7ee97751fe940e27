"""Why two bills differ: causes that add up exactly to the change.

The first bill is turned into the second one thing at a time, and the rate's own charges are worked out again
at each step. Riders and taxes have lines of their own, so theirs is the plain difference.
"""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal, localcontext
from typing import Any, NamedTuple

from rating.advice import why_words as words
from rating.advice.shares import in_proportion
from rating.advice.why_steps import Blend, looking_back, own_total
from rating.bill import Bill, total_of
from rating.errors import Refusal
from rating.fields import DEMAND_FOR_ENERGY, PERIOD_ENERGY, TERMS
from rating.money import EXACT, cents
from rating.quote import quote
from rating.request import Figures
from rating.tariff.book import Book
from rating.tariff.model import REDUCES_READINGS, Rider
from rating.words import dollars

_DEMANDS = (*DEMAND_FOR_ENERGY.values(), "kvar")


class Cause(NamedTuple):
    cause: str
    label: str
    amount: Decimal
    fact: str  # what is different between the two bills

    @property
    def sentence(self) -> str:
        effect = "adds" if self.amount > 0 else "takes off"
        return f"{self.fact} That {effect} {dollars(self.amount.copy_abs())}."

    def to_json(self) -> dict[str, str]:
        return {
            "cause": self.cause,
            "amount": f"{self.amount:f}",
            "label": self.label,
            "sentence": self.sentence,
        }


class Difference(NamedTuple):
    before: Bill
    after: Bill
    causes: tuple[Cause, ...]  # none is zero

    @property
    def change(self) -> Decimal:
        return cents(EXACT.subtract(self.after.total, self.before.total))

    def request_json(self) -> dict[str, Any]:
        """What was asked, for a saved record."""
        before, after = self.before.request.to_json(), self.after.request.to_json()
        return {"schedule": self.after.schedule, "before": before, "after": after}

    def to_json(self) -> dict[str, Any]:
        return {
            "change": f"{self.change:f}",
            "causes": [cause.to_json() for cause in self.causes],
            "before": self.before.to_json(),
            "after": self.after.to_json(),
        }


class _Step(NamedTuple):
    cause: str
    label: str
    fact: str
    blend: Blend


def why(book: Book, before: Mapping[str, Any] | Bill, after: Mapping[str, Any] | Bill) -> Difference:
    return difference(_bill(book, before, "first"), _bill(book, after, "second"))


def difference(before: Bill, after: Bill) -> Difference:
    with localcontext(EXACT):
        causes = (*_own_causes(before, after), *_rider_causes(before, after), _tax_cause(before, after))
        return Difference(before, after, tuple(cause for cause in causes if cause.amount))


def _bill(book: Book, fields: Mapping[str, Any] | Bill, which: str) -> Bill:
    if isinstance(fields, Mapping) and "lines" in fields:
        raise Refusal(
            "request", f"The {which} bill is a result. Give its request: the schedule, date and readings."
        )
    try:
        return fields if isinstance(fields, Bill) else quote(book, fields)
    except Refusal as refusal:
        raise type(refusal)(refusal.field, f"The {which} bill: {refusal.message}") from None


def _own_causes(before: Bill, after: Bill) -> Iterator[Cause]:
    total, steps = own_total(before), list(_steps(before, after))
    for step in steps:
        earlier, total = total, step.blend.own_charges()
        yield Cause(step.cause, step.label, total - earlier, step.fact)
    # On one schedule the last step has reached the second bill, and this is zero.
    fact = words.schedule(before, after, steps[-1].blend)
    yield Cause("schedule", "Change of rate", own_total(after) - total, fact)


def _steps(before: Bill, after: Bill) -> Iterator[_Step]:
    blend, goal = Blend.of(before), Blend.of(after)
    same_rate = before.schedule == after.schedule
    blend = blend._replace(figures=_with_energy(blend.figures, goal.figures))
    if "kwh" in blend.plan().inputs.optional:
        blend = _taking(blend, goal, ("kwh",))
    yield _Step("usage", "Usage", words.usage(before, after), blend)
    if blend.season == goal.season and _has_same_hours(before, after):
        blend = _taking(blend, goal, PERIOD_ENERGY)
        yield _Step("time_of_day", "Time of day", words.time_of_day(before, after), blend)
    blend = _taking(blend, goal, _DEMANDS)
    yield _Step("demand", "Demand", words.demand(before, after), blend)
    if same_rate:
        shared = [name for name in looking_back(blend.plan()) if name in looking_back(goal.plan())]
        earlier, blend = blend, blend._replace(past_of=dict.fromkeys(shared, goal.past))
        yield _Step("ratchet", "Earlier months", words.ratchet(earlier, blend, after, shared), blend)
    earlier, blend = blend, _taking(blend, goal, TERMS)
    if same_rate:
        losses = {*_losses(before), *_losses(after)}
        kept = [one for one in blend.options if one[0] in losses]
        blend = blend._replace(
            items=goal.items, options=(*kept, *(one for one in goal.options if one[0] not in losses))
        )
    yield _Step("account", "Account", words.account(earlier, blend), blend)
    yield from _later_steps(blend, goal)


def _later_steps(blend: Blend, goal: Blend) -> Iterator[_Step]:
    before, after = blend.base, goal.base
    same_rate = before.schedule == after.schedule
    if same_rate:
        blend = blend._replace(options=goal.options)
        for rider in (_losses(before) | _losses(after)).values():
            yield _Step(f"rider:{rider.code}", rider.label, words.loss(before, after, rider), blend)
    past = goal.past if same_rate else blend.past
    # Each season has its own hours, so a rate that prices by the hour needs the second bill's split.
    split = _has_same_hours(before, after)
    if blend.season != goal.season and (split or not before.pricing.plan.revision.periods):
        blend = _taking(blend, goal, PERIOD_ENERGY if split else ())._replace(season=goal.season, past=past)
        yield _Step("season", "Season", words.season(before, after), blend)
    if all(before.pricing.plan.schedule.revision_on(first) for first, _ in goal.days):
        earlier, blend = blend, blend._replace(days=goal.days, past=past)
        yield _Step("price_revision", "Price change", words.prices(earlier, blend), blend)


def _has_same_hours(before: Bill, after: Bill) -> bool:
    hours = before.pricing.plan.periods
    return hours is not None and hours is after.pricing.plan.periods


def _with_energy(figures: Figures, goal: Figures) -> Figures:
    """The second bill's energy, used at the same times of day as the first bill's."""
    energy = {name: goal[name] for name in ("kwh", "mmbtu") if name in goal}
    shares = {name: figures[name] for name in PERIOD_ENERGY if name in figures}
    if "kwh" in energy and "off_peak_kwh" in shares:
        if not any(shares.values()):
            shares = {name: goal.get(name, share) for name, share in shares.items()}
        energy |= in_proportion(energy["kwh"], shares)
    return {**figures, **energy}


def _taking(blend: Blend, goal: Blend, names: Iterable[str]) -> Blend:
    """A figure that the second bill lacks is dropped, unless the first bill's rate cannot do without it."""
    figures, required = dict(blend.figures), blend.plan().inputs.required
    for name in names:
        if name in goal.figures:
            figures[name] = goal.figures[name]
        elif name not in required or name in PERIOD_ENERGY:
            figures.pop(name, None)
    return blend._replace(figures=figures)


def _losses(bill: Bill) -> dict[str, Rider]:
    riders = (applied.rider for applied in bill.pricing.plan.riders)
    return {rider.option: rider for rider in riders if rider.method == REDUCES_READINGS}


def _rider_causes(before: Bill, after: Bill) -> Iterator[Cause]:
    for code in dict.fromkeys(line.rider for line in (*before.lines, *after.lines) if line.rider):
        rider = after.pricing.plan.book.rider(code)
        was, now = ([line for line in bill.lines if line.rider == code] for bill in (before, after))
        fact = words.rider(rider, before, after, was, now)
        yield Cause(f"rider:{code}", rider.label, total_of(now) - total_of(was), fact)


def _tax_cause(before: Bill, after: Bill) -> Cause:
    was, now = (total_of(line for line in bill.lines if line.kind == "tax") for bill in (before, after))
    return Cause("taxes", "Taxes", now - was, words.taxes(before, after, was, now))
