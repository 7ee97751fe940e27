"""The rate's own charges for a bill that is part of the way from one bill to another."""

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.bill import Bill, total_of
from rating.charges import Charge
from rating.determinants import Determinant
from rating.fields import SHORTCUTS
from rating.money import ZERO
from rating.plan import Options, Plan, plan_for
from rating.price_change import Stretch, stretches, weighted
from rating.pricing import Pricing
from rating.request import Figures, Request


class Blend(NamedTuple):
    """Each thing that sets a bill, taken from one bill or the other."""

    base: Bill  # gives the schedule
    figures: Figures
    items: Mapping[str, Decimal]
    options: Options
    season: str
    days: tuple[tuple[date, date], ...]  # runs of days with the same prices
    past: Request  # whose earlier months are looked back at
    past_of: Mapping[str, Request]  # other earlier months, for some determinants

    @classmethod
    def of(cls, bill: Bill) -> "Blend":
        request, season = bill.request, bill.pricing.plan.season
        return cls(
            bill, request.figures, request.items, request.options, season, price_days(bill), request, {}
        )

    def plan(self, day: date | None = None) -> Plan:
        book = self.base.pricing.plan.book
        return plan_for(book, self.base.schedule, day or self.days[-1][0], self.season, self.options)

    def pricing(self, day: date | None = None) -> Pricing:
        plan = self.plan(day)
        figures = {**dict.fromkeys(plan.inputs.required, ZERO), **self.figures}
        return _BlendPricing(plan, self.base.request._replace(figures=figures, items=self.items), self)

    def own_charges(self) -> Decimal:
        """Rounded line by line, as a real bill is."""
        parts = [Stretch(self.plan(first), first, last) for first, last in self.days]
        period_days = sum(part.days for part in parts)
        total = ZERO
        for part in parts:
            pricing = self.pricing(part.first)
            for charge in _own(part.plan):
                charge.bill(pricing)
            total += total_of(weighted(pricing.lines, part, period_days))
        return total


def price_days(bill: Bill) -> tuple[tuple[date, date], ...]:
    day = bill.request.priced_on
    return tuple((one.first, one.last) for one in stretches(bill.pricing.plan, bill.request)) or ((day, day),)


def own_total(bill: Bill) -> Decimal:
    return total_of(line for line in bill.lines if not line.rider and line.kind != "tax")


def quantities(plan: Plan) -> list[str]:
    """The readings and determinants that the rate's own charges rest on."""
    return plan.in_working_order(name for charge in _own(plan) for name in (*charge.needs, *charge.may_use))


def looking_back(plan: Plan) -> dict[str, Determinant]:
    rules = (plan.determinants.get(name) for name in quantities(plan))
    return {rule.name: rule for rule in rules if rule and rule.looks_back_at}


def _own(plan: Plan) -> Iterable[Charge]:
    return (charge for charge in plan.charges if charge not in plan.rider_of)


class _BlendPricing(Pricing):
    """Works out each determinant that looks back from the earlier months that the blend gives it."""

    def __init__(self, plan: Plan, request: Request, blend: Blend) -> None:
        super().__init__(plan, request)
        self._blend = blend

    def value(self, name: str) -> Decimal:
        rule = self.plan.determinants.get(name)
        if rule is None or not rule.looks_back_at:
            return super().value(name)
        past = self._blend.past_of.get(name, self._blend.past)
        figures = {name: figure for name, figure in self.request.figures.items() if name not in SHORTCUTS}
        figures |= {name: figure for name, figure in past.figures.items() if name in SHORTCUTS}
        return Pricing(self.plan, past._replace(figures=figures)).value(name)
