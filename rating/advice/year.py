"""A bill for each month of a customer's usage, each with the earlier months as its history."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal, localcontext
from functools import cached_property
from typing import Any, overload

from rating.advice.metering import Metered, billing_periods, by_hour
from rating.advice.standing import for_month, read_standing, refuse_other_dates, refuse_unused
from rating.advice.year_notices import year_notices
from rating.bill import Bill
from rating.dates import Month
from rating.determinants.peaks import Ratchet
from rating.errors import MissingInput, Refusal
from rating.fields import DEMAND_FOR_ENERGY, FIGURES, PERIOD_ENERGY, READINGS
from rating.money import EXACT, NO_MONEY, ZERO, cents
from rating.notices import Notice
from rating.plan import Plan, plan_for
from rating.quote import rate_on
from rating.request import Figures, Request
from rating.tariff.book import Book
from rating.usage import Usage
from rating.words import in_sentence, listed

# Takes the fraction done. It may raise rating.errors.Cancelled.
Progress = Callable[[float], object]
_ENERGY = frozenset((*DEMAND_FOR_ENERGY, *PERIOD_ENERGY))


class Year(Sequence[Bill]):
    """The bills, oldest first. They may cover more or less than twelve months."""

    def __init__(self, bills: list[Bill], periods: list[Metered], standing: Request, usage: Usage) -> None:
        self.bills, self.periods, self.standing, self.usage = bills, periods, standing, usage

    def __len__(self) -> int:
        return len(self.bills)

    def __iter__(self) -> Iterator[Bill]:
        return iter(self.bills)

    @overload
    def __getitem__(self, index: int) -> Bill: ...
    @overload
    def __getitem__(self, index: slice) -> list[Bill]: ...
    def __getitem__(self, index: int | slice) -> Bill | list[Bill]:
        return self.bills[index]

    def __repr__(self) -> str:
        return f"<{len(self)} bills on {self.standing.schedule}, total {self.total}>"

    @cached_property
    def total(self) -> Decimal:
        with localcontext(EXACT):
            return sum((bill.total for bill in self.bills), NO_MONEY)

    @property
    def average(self) -> Decimal | None:
        """Of the whole months. None when every month is a part month."""
        whole = [bill.total for bill, period in zip(self.bills, self.periods, strict=True) if not period.part]
        with localcontext(EXACT):
            return cents(sum(whole, ZERO) / len(whole)) if whole else None

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        """What the usage and the bills have to say, each thing once."""
        return year_notices(self)

    def request_json(self) -> dict[str, Any]:
        """What was asked, with each bill's own readings, for a saved record."""
        standing = {name: value for name, value in self.standing.to_json().items() if name != "date"}
        own = (Request(bill.schedule, bill.date, bill.request.figures, bill.start) for bill in self.bills)
        return standing | {"bills": [request.to_json() for request in own]}

    def to_json(self) -> dict[str, Any]:
        parts = ({"part_month": True} if period.part else {} for period in self.periods)
        return {
            "schedule": self.standing.schedule,
            "bills": [bill.to_json() | part for bill, part in zip(self.bills, parts, strict=True)],
            "total": f"{self.total:f}",
            "average": None if self.average is None else f"{self.average:f}",
            "notices": [notice.to_json() for notice in self.notices],
        }


def year(book: Book, fields: Mapping[str, Any], usage: Usage, progress: Progress | None = None) -> Year:
    """`fields` are a request's, and hold for every month. They may also give `read_dates`."""
    standing, read_dates = read_standing(fields, usage)
    return rate_year(book, standing, usage, billing_periods(usage, read_dates), progress)


def rate_year(
    book: Book, standing: Request, usage: Usage, periods: list[Metered], progress: Progress | None = None
) -> Year:
    refuse_other_dates(book, standing, periods[0].first_day or periods[0].last_day, periods[-1].last_day)
    history, bills = dict(standing.history), []
    last_month = None
    with localcontext(EXACT):
        for period in periods:
            month = Month.of(period.last_day)
            plan, request = _request(book, standing, usage, period, history)
            readings = (
                _remembered(request.figures, period) if standing.figures or period.short else request.figures
            )
            if month == last_month:
                request = _after_same_month(plan, request, history[month])
                readings = _one_month(history[month], readings)
            bills.append(_rated(plan, request))
            history[month], last_month = readings, month
            if progress:
                progress(len(bills) / len(periods))
        if standing.options or standing.figures:
            refuse_unused(standing, bills)
    return Year(bills, periods, standing, usage)


def _request(
    book: Book, standing: Request, usage: Usage, period: Metered, history: Mapping[Month, Figures]
) -> tuple[Plan, Request]:
    code, _, figures, _, _, options, items, taxes, customer, prices_of = standing
    last_day, first_day, readings, _, _ = period
    day, season = prices_of or last_day, book.season(last_day)
    plan = plan_for(book, code, day, season)
    if options or figures:
        options, figures = for_month(standing, plan, last_day)
        plan = plan_for(book, code, day, season, options)
    if plan.periods and usage.intervals and usage.intervals.has_hours:
        readings = by_hour(
            usage.intervals, period, plan.periods, season, plan.inputs.required + plan.inputs.history
        )
    if figures:
        readings = {**figures, **readings}
    return plan, Request(
        code, last_day, readings, first_day, history, options, items, taxes, customer, prices_of
    )


def _rated(plan: Plan, request: Request) -> Bill:
    try:
        return rate_on(plan, request)
    except Refusal as refusal:
        month = Month.of(request.date).name
        if not isinstance(refusal, MissingInput):
            raise Refusal(refusal.field, f"{month}: {refusal.message}") from None
        if refusal.field == "items":
            raise Refusal(
                "schedule", f"{plan.schedule.title} is not billed from a meter. Choose another rate."
            ) from None
        if refusal.field in READINGS:
            raise _lacking(plan, request, month) from None
        raise


def _lacking(plan: Plan, request: Request, month: str) -> MissingInput:
    names = [name for name in plan.inputs.required if name in READINGS and name not in request.figures]
    lacks = (
        f"the usage for {month} has no {listed((in_sentence(FIGURES[name].label) for name in names), 'or')}"
    )
    if ("mmbtu" in plan.inputs.required) != ("mmbtu" in request.figures):
        billed, used = ("steam", "electric") if "mmbtu" in names else ("electricity", "steam")
        return MissingInput(
            "usage", f"{request.schedule} bills {billed}, and this is {used} usage. Change the rate."
        )
    if _ENERGY.intersection(names):
        return MissingInput("usage", f"Prices by the hour need interval data, and {lacks}.")
    return MissingInput(names[0], f"{request.schedule} bills demand, and {lacks}. Enter a demand to assume.")


def _remembered(figures: Figures, period: Metered) -> Figures:
    """A few days' energy would pass for a low month and drag the annual base down. Their peak is real."""
    return {
        name: figure
        for name, figure in figures.items()
        if name in READINGS and not (period.short and name in _ENERGY)
    }


def _one_month(first: Figures, second: Figures) -> Figures:
    """Two bills that end in one month, as one month of history: the higher of each reading."""
    names = (name for name in {**first, **second} if name not in PERIOD_ENERGY)
    return {name: max(first.get(name, ZERO), second.get(name, ZERO)) for name in names}


def _after_same_month(plan: Plan, request: Request, earlier: Figures) -> Request:
    """History holds earlier months only, so a peak set earlier in this one is entered as the past peak."""
    figures, month = dict(request.figures), Month.of(request.date)
    for rule in plan.determinants.values():
        if isinstance(rule, Ratchet) and rule.shortcut and rule.looks_back_at in earlier:
            past = (request.history.get(one, {}) for one in month.before(rule.months_back))
            if earlier[rule.looks_back_at] > max(one.get(rule.looks_back_at, ZERO) for one in past):
                figures[rule.shortcut] = earlier[rule.looks_back_at]
    return request._replace(figures=figures)
