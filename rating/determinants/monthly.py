"""Demand that one month's readings settle."""

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING

from rating.dates import Month
from rating.determinants.base import Determinant
from rating.money import HUNDRED, ZERO
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import in_sentence, listed, number, percent

if TYPE_CHECKING:
    from rating.pricing import Pricing


class Greatest(Determinant):
    """The greatest of some quantities, or of percentages of them, and a floor."""

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        terms = spec.tables("terms")
        if not terms:
            spec.complain("terms", "List at least one term.")
        self._terms = [(scope.quantity(term, "of"), term.number("percent", HUNDRED)) for term in terms]
        self._floor = spec.number("floor", ZERO)
        self.unit = self._terms[0][0].unit if terms else ""
        self.needs = tuple(quantity.name for quantity, _ in self._terms)

    def value(self, pricing: "Pricing") -> Decimal:
        return max(self._floor, *(pricing.value(of.name) * share / HUNDRED for of, share in self._terms))

    def in_month(self, pricing: "Pricing", month: Month) -> Decimal | None:
        found = ((pricing.past(of.name, month), share) for of, share in self._terms)
        terms = [figure * share / HUNDRED for figure, share in found if figure is not None]
        # A month with only one period's demand may still give its highest demand of all.
        if len(terms) < len(self._terms) and (whole := pricing.past_reading(self.name, month)) is not None:
            terms.append(whole)
        return max(self._floor, *terms) if terms else None

    def explain(self, pricing: "Pricing") -> str:
        terms = [
            ("" if share == HUNDRED else f"{percent(share)} of ") + pricing.named(of)
            for of, share in self._terms
        ]
        if self._floor and pricing.value(self.name) == self._floor:
            return f"{self._is(pricing)}, the least that this rate bills."
        (first, share), *others = self._terms
        if not others and share == HUNDRED:
            return f"{self._is(pricing)}, this month's {in_sentence(first.label)}."
        return f"{self._is(pricing)}: {'the higher of ' if others else ''}{listed(terms)}."


class HoursLimited(Determinant):
    """Demand, held down to energy / hours for small customers, until a date."""

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._demand, self._energy = scope.quantity(spec, "of"), scope.quantity(spec, "energy")
        self._hours = spec.whole("hours", 1, 744)
        self._up_to = spec.number("up_to")
        self._through = spec.day("through")
        self.unit = self._demand.unit
        self.needs = (self._demand.name, self._energy.name)

    def value(self, pricing: "Pricing") -> Decimal:
        demand = pricing.value(self._demand.name)
        if not self._applies(demand, pricing.plan.revision.effective):
            return demand
        return min(demand, pricing.value(self._energy.name) / self._hours)

    def in_month(self, pricing: "Pricing", month: Month) -> Decimal | None:
        demand, energy = pricing.past(self._demand.name, month), pricing.past(self._energy.name, month)
        if demand is None or not self._applies(demand, pricing.request.prices_of or month.middle):
            return demand
        return None if energy is None else min(demand, energy / self._hours)

    def explain(self, pricing: "Pricing") -> str:
        if pricing.value(self.name) == pricing.value(self._demand.name):
            return f"{self._is(pricing)}, as measured."
        return (
            f"{self._is(pricing)}: {pricing.named(self._energy)} divided by {number(self._hours)} hours. "
            f"That is used because it is less than {pricing.named(self._demand)}."
        )

    def _applies(self, demand: Decimal, day: date) -> bool:
        return day <= self._through and demand <= self._up_to
