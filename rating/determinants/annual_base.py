"""The annual base: a customer's ordinary, off-season demand or energy."""

from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from rating.dates import Month
from rating.determinants.base import Determinant
from rating.fields import SHORTCUTS
from rating.money import HUNDRED
from rating.notices import ASSUMED_HISTORY
from rating.tariff.scope import Scope
from rating.tariff.spec import Spec
from rating.words import in_sentence, listed, percent

if TYPE_CHECKING:
    from rating.pricing import Pricing


class _Term(NamedTuple):
    value: Decimal
    month: Month
    reading: Decimal


class AnnualBase(Determinant):
    """The least of some single months and a percentage of the summer's highest, fixed once a year."""

    months_back = 24

    def __init__(self, spec: Spec, scope: Scope) -> None:
        super().__init__(spec, scope)
        self._of = scope.quantity(spec, "of")
        self._resets_in = spec.whole("resets_in", 1, 12)
        self._single_months = spec.wholes("months", 1, 12)
        self._summer_months = spec.wholes("summer_months", 1, 12)
        self._percent = spec.number("summer_percent")
        self.unit = self._of.unit
        self.needs = (self._of.name,)
        self.looks_back_at = self._of.name
        self.shortcut = spec.choice("shortcut", SHORTCUTS, "")

    def value(self, pricing: "Pricing") -> Decimal:
        entered = pricing.reading(self.shortcut)
        if entered is not None:
            return entered
        terms, missing = self._terms(pricing)
        name = in_sentence(self.label)
        if not terms:
            pricing.notify(
                ASSUMED_HISTORY,
                f"No {name} was entered, so everything is billed at base prices. "
                "Usage above the real base would cost less.",
            )
            return pricing.value(self._of.name)
        if missing:
            months = listed(month.short_name for month in sorted(missing))
            pricing.notify(ASSUMED_HISTORY, f"The {name} was worked out without {months}.")
        return min(term.value for term in terms)

    def explain(self, pricing: "Pricing") -> str:
        if pricing.reading(self.shortcut) is not None:
            return f"{self._is(pricing)}, as entered."
        terms, _ = self._terms(pricing)
        if not terms:
            return f"{self._is(pricing)}. None was entered, so this month's figure is assumed."
        phrases = [
            f"{percent(self._percent)} of the summer's highest ({self._when(term)})"
            if term.month.number in self._summer_months
            else self._when(term)
            for term in terms
        ]
        until = self._reset(pricing.month).plus(11).name
        if len(terms) > 1:
            source = f"the least of {listed(phrases)}"
        elif terms[0].month.number in self._summer_months:
            source = phrases[0]
        else:
            source = f"your {in_sentence(self._of.label)} in {terms[0].month.name}"
        differs = any(term.reading not in pricing.request.history[term.month].values() for term in terms)
        counts = (
            f" It counts {in_sentence(self._of.label)}, which can be below the reading." if differs else ""
        )
        return f"{self._is(pricing)}: {source}.{counts} It holds through {until}."

    def _when(self, term: _Term) -> str:
        return f"{self._shown(term.reading)} in {term.month.name}"

    def _terms(self, pricing: "Pricing") -> tuple[list[_Term], list[Month]]:
        reset = self._reset(pricing.month)
        singles, summer = (
            [Month(reset.year - (number >= reset.number), number) for number in numbers]
            for numbers in (self._single_months, self._summer_months)
        )
        found = pricing.in_months(self._of.name, singles + summer)
        terms = [_Term(found[month], month, found[month]) for month in singles if month in found]
        peaks = [(found[month], month) for month in summer if month in found]
        if peaks:
            peak, month = max(peaks)
            terms.append(_Term(peak * self._percent / HUNDRED, month, peak))
        return terms, [month for month in singles + summer if month not in found]

    def _reset(self, month: Month) -> Month:
        return Month(month.year - (month.number < self._resets_in), self._resets_in)
