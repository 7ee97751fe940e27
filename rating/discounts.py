"""A percentage off the whole pre-tax bill, with a minimum bill of its own."""

from decimal import Decimal

from rating.bill import Explanation, Line, total_of
from rating.dates import Month
from rating.fields import FIGURES
from rating.money import ONE, ZERO, cents
from rating.notices import NOT_ELIGIBLE, TARIFF_NOTE
from rating.plan import Applied, Plan, plan_for
from rating.price_change import Stretch
from rating.pricing import Pricing
from rating.request import Request
from rating.tariff.prices import Price
from rating.tariff.reading import MINIMUM_DEMAND
from rating.words import dollars, in_sentence, listed


def discount_lines(
    pricing: Pricing, applied: Applied, before: Decimal, stretches: list[Stretch]
) -> list[Line]:
    rider, revision, year = applied
    assert revision
    if revision.closed_since and pricing.month >= Month.of(revision.closed_since).plus(12 * int(year)):
        over = f"Contract year {year} of the {rider.name} has ended for even the last contracts signed."
        pricing.notify(NOT_ELIGIBLE, f"{over} Check the contract year.")
    share, demand = revision.prices[year], revision.prices[MINIMUM_DEMAND]

    def line(
        kind: str, label: str, quantity: Decimal, unit: str, each: Decimal, price: Price, working: str
    ) -> Line:
        explainer = (_explain, rider.meaning, working, pricing.source(price))
        amount = cents(quantity * each)
        return Line(
            kind, label, quantity, unit, each, amount, price.sheet, price.effective, explainer, rider.code
        )

    off = f"{share.label} takes {share.text} off the {dollars(before)} bill before taxes."
    discount = line("rider", f"{rider.label}, year {year}", before, "$", -share.value.scaleb(-2), share, off)
    least, after = _least(pricing, applied, demand.value, stretches), before + discount.amount
    if after >= least:
        return [discount]
    if least > before:
        dearer = (
            f"With the {rider.name} this bill is {dollars(least - before)} higher before taxes, not lower."
        )
        pricing.notify(TARIFF_NOTE, f"{dearer} The rider has a minimum bill of {dollars(least)}.")
    covers = listed(map(in_sentence, rider.minimum_covers))
    why = (
        f"With this discount the minimum bill is {dollars(least)}: the {covers} charges for {demand.text}. "
        f"The discounted bill is {dollars(after)}."
    )
    return [
        discount,
        line("minimum", "Top-up to the discount's minimum bill", ONE, "bill", least - after, demand, why),
    ]


def _least(pricing: Pricing, applied: Applied, demand: Decimal, stretches: list[Stretch]) -> Decimal:
    weights = [(one.plan, one.days) for one in stretches] or [(pricing.plan, 1)]
    total = sum((_charges_at(plan, pricing.request, applied, demand) * days for plan, days in weights), ZERO)
    return cents(total / sum(days for _, days in weights))


def _charges_at(plan: Plan, request: Request, applied: Applied, demand: Decimal) -> Decimal:
    """The schedule's own charges with every demand, past and present, at `demand`."""
    bare = plan_for(plan.book, request.schedule, plan.prices_since, plan.season)
    figures = {**request.figures, **{name: demand for name, field in FIGURES.items() if field.unit == "kW"}}
    pricing = Pricing(bare, Request(request.schedule, request.date, figures))
    for charge in bare.charges:
        if charge.line in applied.rider.minimum_covers:
            charge.bill(pricing)
    return total_of(pricing.lines)


def _explain(meaning: str, working: str, source: str, line: Line) -> Explanation:
    return Explanation(meaning, (), (working,), line.arithmetic, source)
