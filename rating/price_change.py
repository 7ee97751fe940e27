"""A price change inside the billing period: the whole usage under each revision, weighted by its days."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import ROUND_UP, Decimal
from typing import NamedTuple

from rating.bill import Explanation, Line, Part
from rating.dates import DAY, MONTH_NAMES, long_date
from rating.errors import Refusal
from rating.money import cents
from rating.plan import Plan, change_days, plan_for
from rating.request import Request

_WEIGHTED_PLACES = Decimal("1e-12")


class Stretch(NamedTuple):
    """Days of a billing period that have the same prices."""

    plan: Plan
    first: date
    last: date

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    @property
    def dates(self) -> str:
        """Feb 9-28, or Feb 9-Mar 5."""
        first, last = (f"{MONTH_NAMES[day.month - 1][:3]} {day.day}" for day in (self.first, self.last))
        if self.first.month == self.last.month:
            last = str(self.last.day)
        return first if self.first == self.last else f"{first}-{last}"


def stretches(plan: Plan, request: Request) -> list[Stretch]:
    """Empty unless the prices changed after the first day of service."""
    start = request.start
    if start is None or request.prices_of or start >= plan.prices_since:
        return []
    book, schedule = plan.book, plan.schedule
    if schedule.revision_on(start) is None:
        begins = long_date(schedule.revisions[0].effective)
        raise Refusal("start", f"{schedule.code} is on file from {begins}. Enter that day or a later one.")
    changes = [day for day in change_days(book, schedule.code) if start < day <= request.date]
    found: list[Stretch] = []
    for first, following in zip([start, *changes], [*changes, request.date + DAY], strict=True):
        in_force = plan_for(book, schedule.code, first, plan.season, request.options)
        if found and found[-1].plan.charges == in_force.charges:
            first = found.pop().first
        found.append(Stretch(in_force, first, following - DAY))
    return found if len(found) > 1 else []


def weighted(lines: Iterable[Line], stretch: Stretch, period_days: int) -> Iterator[Line]:
    days, dates = stretch.days, stretch.dates
    for line in lines:
        share = line.quantity * days
        yield Line(
            line.kind,
            f"{line.label} ({dates})",
            # Rounded away from zero, so that this figure times the price gives the amount at half a cent.
            (share / period_days).quantize(_WEIGHTED_PLACES, ROUND_UP),
            line.unit,
            line.price,
            cents(share * line.price / period_days),
            line.sheet,
            line.effective,
            (_explain,),
            line.rider,
            Part(days, period_days, line),
        )


def _explain(line: Line) -> Explanation:
    part = line.part
    assert part
    explanation = part.whole.explain()
    share = f"Prices changed in this period. This line covers {part.days} of its {part.period_days} days."
    return explanation._replace(steps=(*explanation.steps, share), arithmetic=line.arithmetic)
