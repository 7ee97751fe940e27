"""Demand that remembers earlier months."""

from decimal import Decimal
from typing import TYPE_CHECKING

from rating.dates import Month
from rating.determinants.base import Determinant
from rating.fields import SHORTCUTS
from rating.money import HUNDRED, ZERO
from rating.notices import ASSUMED_HISTORY, TARIFF_NOTE
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import counted, in_sentence, listed, percent

if TYPE_CHECKING:
    from rating.pricing import Pricing


class _Peak(Determinant):
    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._of = scope.quantity(spec, "of")
        self._floor = spec.number("floor", ZERO)
        self.unit = self._of.unit
        self.looks_back_at = self._of.name
        self.shortcut = spec.choice("shortcut", SHORTCUTS, "")

    def _at_floor(self, pricing: "Pricing") -> str:
        return f"{self._is(pricing)}, the least that this rate allows."

    def _after_loss(self, pricing: "Pricing") -> str:
        loss = pricing.plan.loss_percent
        return f", less {percent(loss)} for metering loss" if loss else ""


class Ratchet(_Peak):
    """The highest of this month's figure, a percentage of the recent peak, and a floor."""

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self.months_back = spec.whole("months", 1, 120)
        self._percent = spec.number("percent", HUNDRED)
        # Where a subscription stands in for this month's demand, an excess raises later bills only.
        self._current = scope.optional_quantity(spec, "current") or self._of
        self.needs = (self._current.name,)
        self.may_use = () if self._current == self._of else (self._of.name,)

    def value(self, pricing: "Pricing") -> Decimal:
        peak = pricing.reading(self.shortcut)
        known = self.months_back
        if peak is None:
            months = pricing.earlier(self._of.name, self.months_back)
            peak, known = max(months.values(), default=ZERO), len(months)
        value = max(pricing.value(self._current.name), peak * self._percent / HUNDRED, self._floor)
        if known < self.months_back:
            self._notice_missing(pricing, known, value)
        demand = pricing.reading(self._of.name)
        if self._current != self._of and demand is not None and demand * self._percent / HUNDRED > value:
            pricing.notify(
                TARIFF_NOTE,
                f"This month's demand of {self._shown(demand)} is above the {in_sentence(self.label)}. "
                f"It does not raise this bill, but it raises the next {self.months_back} bills.",
            )
        return value

    def explain(self, pricing: "Pricing") -> str:
        value, current = pricing.value(self.name), pricing.value(self._current.name)
        if value == current:
            source = (
                "this month's demand"
                if self._current == self._of
                else f"the {in_sentence(self._current.label)}"
            )
            return f"{self._is(pricing)}, {source}."
        if value == self._floor:
            return self._at_floor(pricing)
        peak, when = pricing.reading(self.shortcut), None
        if peak is None:
            peak, when = _highest(pricing.earlier(self._of.name, self.months_back))
        share = "" if self._percent == HUNDRED else f"{percent(self._percent)} of {self._shown(peak)}, "
        highest = f"{self._is(pricing)}: {share}your highest demand in the previous {self.months_back} months"
        less = self._after_loss(pricing)
        if when is None:
            return (
                f"{highest}, as entered{less}. A peak counts for {self.months_back} months after it is set."
            )
        return f"{highest} ({when.name}){less}. It drops off after {when.plus(self.months_back).name}."

    def dropped_off(self, earlier: "Pricing", later: Month) -> str:
        """A sentence, if the month that set an earlier bill's figure is too far back for a later one."""
        months = earlier.earlier(self._of.name, self.months_back)
        if not months or earlier.reading(self.shortcut) is not None:
            return ""
        peak, when = _highest(months)
        did_set_it = peak * self._percent / HUNDRED == earlier.value(self.name)
        is_gone = later.since(when) > self.months_back
        return f"The peak of {when.name} has dropped off." if did_set_it and is_gone else ""

    def _notice_missing(self, pricing: "Pricing", known: int, value: Decimal) -> None:
        entered = f"Only {known} of" if known else "None of"
        verb = "has" if known < 2 else "have"
        missing = f"{entered} the previous {self.months_back} months {verb} a demand entered."
        plan = pricing.plan
        if self.name not in plan.revision.determinants:
            # A rider's ratchet may set a credit. The schedule's own has usually spoken for both.
            if not any(notice.message.startswith(missing) for notice in pricing.notices):
                pricing.notify(ASSUMED_HISTORY, f"{missing} A higher past demand could change this bill.")
            return
        at_floor, past = value == self._floor, "A higher past demand"
        if at_floor or self._percent != HUNDRED or self._current is not self._of:
            metered = value * HUNDRED / self._percent * HUNDRED / (HUNDRED - plan.loss_percent)
            past = f"A past demand above {self._shown(metered)}"
        # A discount's minimum bill can swallow the rise, and under the floor a credit grows alone.
        unsure = plan.discounts or (at_floor and len(plan.determinants) > len(plan.revision.determinants))
        pricing.notify(
            ASSUMED_HISTORY, f"{missing} {past} {'could change' if unsure else 'would raise'} this bill."
        )


class SummerPeak(_Peak):
    """The highest figure in the latest run of the named months."""

    months_back = 12

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._months = sorted(set(spec.wholes("months", 1, 12)))
        self._otherwise = scope.quantity(spec, "otherwise")
        self.needs = (self._otherwise.name,)

    def value(self, pricing: "Pricing") -> Decimal:
        peak = pricing.reading(self.shortcut)
        if peak is not None:
            return max(peak, self._floor)
        summer = self._summer(pricing.month)
        found = pricing.in_months(self._of.name, summer)
        if not found:
            assumed = f"this month's {in_sentence(self._otherwise.label)}"
            pricing.notify(ASSUMED_HISTORY, f"No summer peak was entered, so {assumed} is assumed.")
            return max(pricing.value(self._otherwise.name), self._floor)
        if len(found) < len(summer):
            missing = listed(month.name for month in summer if month not in found)
            uses = f"The summer peak uses {counted(len(found), 'month')} of {len(summer)}."
            pricing.notify(ASSUMED_HISTORY, f"{uses} No demand was entered for {missing}.")
        return max(*found.values(), self._floor)

    def explain(self, pricing: "Pricing") -> str:
        summer = self._summer(pricing.month)
        found = pricing.in_months(self._of.name, summer)
        if pricing.value(self.name) == self._floor:
            return self._at_floor(pricing)
        less = self._after_loss(pricing)
        if pricing.reading(self.shortcut) is not None:
            return f"{self._is(pricing)}: as entered{less}." if less else f"{self._is(pricing)}, as entered."
        if not found:
            return f"{self._is(pricing)}. None was entered, so this month's figure is assumed."
        months = f"{summer[0].name} to {summer[-1].name}"
        highest = f"your highest {in_sentence(self._of.label)} from {months}"
        return f"{self._is(pricing)}: {highest} ({_highest(found)[1].name}){less}."

    def _summer(self, month: Month) -> list[Month]:
        year = month.year if month.number > self._months[-1] else month.year - 1
        return [Month(year, number) for number in self._months]


def _highest(figures: dict[Month, Decimal]) -> tuple[Decimal, Month]:
    """Of equal peaks the latest, since it is the last to drop off."""
    return max((figure, month) for month, figure in figures.items())
