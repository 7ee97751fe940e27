"""Backwards: the most whole kWh that a budget buys."""

from collections.abc import Callable, Mapping
from decimal import ROUND_DOWN, Decimal, localcontext
from typing import Any, NamedTuple

from rating.advice.shares import in_proportion
from rating.bill import Bill
from rating.errors import MissingInput, Refusal
from rating.estimate import bill_report
from rating.fields import PERIOD_ENERGY, READINGS, Field
from rating.money import CENT, EXACT, ZERO, cents
from rating.plan import Plan, plan_of
from rating.quote import rate
from rating.report import Fact, Paragraph, Report
from rating.request import Request, read_request
from rating.tariff.book import Book
from rating.words import dollars, in_sentence, listed, measured, plain

BUDGET = Field("budget", "The budget", "$", 10**9)
_MOST_TRIES = 5000


class Affordable(NamedTuple):
    budget: Decimal
    reading: str  # "kwh", or "mmbtu" for steam
    bill: Bill
    one_more: Decimal  # the total with one more unit

    @property
    def kwh(self) -> Decimal:
        """For steam, whole mmBtu."""
        return self.bill.request.figures[self.reading]

    @property
    def usage_text(self) -> str:
        return measured(self.kwh, READINGS[self.reading].unit)

    @property
    def sentence(self) -> str:
        more = measured(self.kwh + 1, READINGS[self.reading].unit)
        return (
            f"{dollars(self.budget)} buys up to {self.usage_text}, for a bill of {dollars(self.bill.total)}. "
            f"At {more} the bill would be {dollars(self.one_more)}."
        )

    def to_json(self) -> dict[str, Any]:
        return {self.reading: plain(self.kwh), "budget": f"{self.budget:f}", "bill": self.bill.to_json()}


def afford(book: Book, fields: Mapping[str, Any], budget: object) -> Affordable:
    """Any energy in `fields` is replaced. Energy by period sets the shares in which it is split."""
    if budget is None or (isinstance(budget, str) and not budget.strip()):
        raise MissingInput("budget", "Enter a budget in dollars, such as 100.")
    limit = cents(BUDGET.read(budget).quantize(CENT, ROUND_DOWN, EXACT))
    request = read_request({name: value for name, value in fields.items() if name not in ("kwh", "mmbtu")})
    with localcontext(EXACT):
        plan = plan_of(book, request)
        reading, shares = _reading(plan), _shares(plan, request)
        others = {name: value for name, value in request.figures.items() if name not in PERIOD_ENERGY}

        def bill_for(units: int) -> Bill:
            energy = {reading: Decimal(units), **in_proportion(Decimal(units), shares)}
            return rate(book, request._replace(figures=others | energy))

        units = _Search(bill_for, limit).most(READINGS[reading])
        return Affordable(limit, reading, bill_for(units), bill_for(units + 1).total)


def afford_report(affordable: Affordable) -> Report:
    estimate = bill_report(affordable.bill)
    by_period = any(name in affordable.bill.request.figures for name in PERIOD_ENERGY)
    split = " The energy is split between the hours in the shares that were entered." if by_period else ""
    return estimate._replace(
        title="What a budget buys",
        headline=Fact(f"{dollars(affordable.budget)} buys up to", affordable.usage_text),
        facts=(Fact("Budget", dollars(affordable.budget)), *estimate.facts),
        blocks=(Paragraph(affordable.sentence + split), *estimate.blocks),
    )


class _Search:
    """A credit can make a bill fall as usage rises, so plain halving could miss the answer.

    Between two usages whose bills have the same lines, the total runs straight, give or take rounding.
    Such a range is passed over when both ends are too dear. Any other is halved, upper half first.
    """

    def __init__(self, bill_for: Callable[[int], Bill], budget: Decimal) -> None:
        self._bill_for, self._budget = bill_for, budget
        self._bills: dict[int, Bill | None] = {0: bill_for(0)}

    def most(self, energy: Field) -> int:
        if self._fits(energy.most):
            raise Refusal(
                "budget",
                f"{dollars(self._budget)} covers more than {measured(energy.most, energy.unit)}. "
                "Check the budget and any credit that was entered.",
            )
        units = self._highest(0, energy.most)
        if units is None:
            fixed = f"The fixed charges alone come to {dollars(self._bill_for(0).total)}"
            raise Refusal(
                "budget", f"{fixed}, which is more than {dollars(self._budget)}. Enter a larger budget."
            )
        return units

    def _highest(self, low: int, high: int) -> int | None:
        """The most that fits, from `low` up to but not including `high`."""
        if high - low == 1:
            return low if self._fits(low) else None
        if self._all_too_dear(self._bill(low), self._bill(high)):
            return None
        middle = (low + high) // 2
        above = self._highest(middle, high)
        return self._highest(low, middle) if above is None else above

    def _all_too_dear(self, low: Bill | None, high: Bill | None) -> bool:
        if low is None or high is None:
            return low is high
        if [line.label for line in low.lines] != [line.label for line in high.lines]:
            return False
        return min(low.total, high.total) > self._budget + _rounding(high)

    def _fits(self, units: int) -> bool:
        bill = self._bill(units)
        return bill is not None and bill.total <= self._budget

    def _bill(self, units: int) -> Bill | None:
        """None where so much usage is refused, as when a contract would cost more than its ceiling."""
        if len(self._bills) > _MOST_TRIES:
            raise Refusal(
                "budget", "The credit cancels the price of energy, so no most can be found. Check it."
            )
        if units not in self._bills:
            try:
                self._bills[units] = self._bill_for(units)
            except Refusal:
                self._bills[units] = None
        return self._bills[units]


def _rounding(bill: Bill) -> Decimal:
    """How far rounding can take a total below the straight line between its neighbours."""
    charged = [line for line in bill.lines if line.kind != "tax" and line.amount]
    if charged and charged[-1].kind == "minimum":
        return ZERO
    return CENT * len(bill.lines) * (1 + sum(line.price for line in bill.lines if line.kind == "tax"))


def _reading(plan: Plan) -> str:
    inputs = {*plan.inputs.required, *plan.inputs.optional}
    if "mmbtu" in inputs:
        return "mmbtu"
    if inputs.isdisjoint(("kwh", *PERIOD_ENERGY)):
        raise Refusal("schedule", f"{plan.schedule.title} is not billed by the kWh. Choose a metered rate.")
    return "kwh"


def _shares(plan: Plan, request: Request) -> dict[str, Decimal]:
    periods = [name for name in plan.inputs.required if name in PERIOD_ENERGY]
    missing = [name for name in periods if name not in request.figures]
    if missing or (periods and not any(request.figures[name] for name in periods)):
        names = listed(in_sentence(READINGS[name].label) for name in periods)
        raise MissingInput(
            (missing or periods)[0],
            f"The price depends on the hour. Enter a usual month's {names}, to split the kWh the same way.",
        )
    return {name: request.figures[name] for name in PERIOD_ENERGY if periods and name in request.figures}
