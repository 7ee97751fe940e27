"""Limits on who may take a schedule. They give notices, and never block a quote."""

from decimal import Decimal
from typing import TYPE_CHECKING

from rating.fields import READINGS, SHORTCUTS
from rating.notices import NOT_ELIGIBLE, UNUSUAL_USAGE
from rating.tariff.periods import SEASONS
from rating.tariff.spec import Spec
from rating.words import in_sentence, measured

if TYPE_CHECKING:
    from rating.pricing import Pricing


class Limit:
    def __init__(self, spec: Spec) -> None:
        self.of = spec.choice("of", READINGS)
        self.at_least = spec.number("at_least") if spec.has("at_least") else None
        self.at_most = spec.number("at_most") if spec.has("at_most") else None
        if (self.at_least is None) == (self.at_most is None):
            spec.complain("at_most", "Give either at_most or at_least.")
        self.earlier_months = spec.whole("earlier_months", 1, 120, 0)
        self.times = spec.whole("times", 1, 120, 1)  # earlier months over the limit that count
        self.shortcut = spec.choice("shortcut", SHORTCUTS, "")
        if self.times > max(self.earlier_months, 1):
            spec.complain("times", "Must not be more than earlier_months.")
        self.season = spec.choice("season", SEASONS, "")
        self.notice = spec.choice("notice", (NOT_ELIGIBLE, UNUSUAL_USAGE), NOT_ELIGIBLE)
        self.text = spec.text("text")

    def check(self, pricing: "Pricing") -> None:
        current = pricing.reading(self.of)
        if current is not None and self.at_most is not None and current > self.at_most:
            self._notify(pricing, "This month's", current)
        elif self.earlier_months or self.at_least is not None:
            self._check_with_history(pricing, current)

    def _check_with_history(self, pricing: "Pricing", current: Decimal | None) -> None:
        earlier = list(pricing.earlier(self.of, self.earlier_months).values())
        earlier += filter(None, [pricing.reading(self.shortcut)])
        if self.at_most is not None and sum(figure > self.at_most for figure in earlier) >= self.times:
            self._notify(pricing, "The highest recent", max(earlier))
        if self.at_least is not None and current is not None and max([current, *earlier]) < self.at_least:
            self._notify(pricing, "The highest recent", max([current, *earlier]))

    def _notify(self, pricing: "Pricing", whose: str, figure: Decimal) -> None:
        field = READINGS[self.of]
        found = f"{whose} {in_sentence(field.label)} is {measured(figure, field.unit)}."
        pricing.notify(self.notice, f"{self.text} {found}")
