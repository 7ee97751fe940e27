"""One account's month at hourly prices."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from rating.bill import Bill, total_of
from rating.dates import Month
from rating.errors import Refusal
from rating.fields import FACTORS, SHORTCUTS
from rating.money import ONE, ZERO, cents
from rating.plan import plan_for
from rating.request import Figures, Request
from rating.tariff.book import Book
from rating.worksheets.bills import figures_in, standard_bill
from rating.worksheets.figures import Terms, add_up
from rating.worksheets.hourly import curtailment
from rating.worksheets.hourly.hours import Hour, Series, readings_of
from rating.worksheets.inputs import Values

GROWTH = Decimal("0.01")  # of the baseline, to find what one more kWh adds to the standard bill
_REACTIVE = "reactive"


class Market:
    """What is the same for every account in the month."""

    def __init__(self, book: Book, terms: Terms, values: Values, hours: Sequence[Hour]) -> None:
        service = "premium" if values["premium"] else "basic"
        self.book, self.terms, self.hours = book, terms, hours
        self.month: Month = values["month"]
        self.costs: Series = values["marginal_cost"]
        self.alpha, self.beta = terms[f"{service}_alpha"].value, terms[f"{service}_beta"].value

    def at_cost(self, load: Series) -> Decimal:
        """Marginal cost's part of the hourly price, on this load."""
        return self.alpha * add_up(cost * kwh for cost, kwh in zip(self.costs, load, strict=True))


class Account:
    """Nothing is rounded but the standard bills and the base bill."""

    def __init__(self, market: Market, values: Values, *, at_average_price: bool) -> None:
        self.market, self.values = market, values
        self.baseline, self.actual = (
            curtailment.curtailed_baseline(values, market.hours),
            values["actual_kwh"],
        )
        self.baseline_kwh, self.actual_kwh = add_up(self.baseline), add_up(self.actual)
        if self.baseline_kwh < 1:
            raise Refusal(
                "baseline_kwh", "The baseline sets the standard price, so it must be at least 1 kWh in all."
            )
        self._exempt = curtailment.interruptible(values, self.baseline)
        day = market.month.middle
        self.plan = plan_for(market.book, values["schedule"], day, market.book.season(day))
        self.readings = readings_of(self.plan, market.hours, self.baseline, values["baseline_kw"])
        self.baseline_bill = self._bill(self.readings | self._entered(FACTORS), "baseline_kw")
        actual = readings_of(self.plan, market.hours, self.actual, values["actual_kw"])
        self.actual_bill = self._bill(actual | self._entered(FACTORS) | self._entered(["kvar"]), "actual_kw")
        self.standard = self.baseline_bill.total
        firm = [kwh - exempt for kwh, exempt in zip(self.baseline, self._exempt, strict=True)]
        at_cost = market.at_cost(firm)
        self.price = self._average_price(at_cost) if at_average_price else self._effective_price()
        self.baseline_value = at_cost + (ONE - market.alpha) * self.price * self.baseline_kwh
        self.base_bill = cents(self.standard + market.beta * (self.standard - self.baseline_value))

    @property
    def departures(self) -> Series:
        return [used - agreed for used, agreed in zip(self.actual, self.baseline, strict=True)]

    @property
    def incremental(self) -> Decimal:
        """Before congestion."""
        # A cut comes first out of any interruptible load, which earns no marginal cost.
        priced = [
            kwh if kwh > 0 else min(kwh + exempt, ZERO)
            for kwh, exempt in zip(self.departures, self._exempt, strict=True)
        ]
        return self.market.at_cost(priced) + (ONE - self.market.alpha) * self.price * add_up(self.departures)

    @property
    def reactive(self) -> Decimal:
        return total_of(line for line in self.actual_bill.lines if line.kind == _REACTIVE)

    def _entered(self, names: Iterable[str]) -> dict[str, Decimal]:
        return dict(figures_in(self.values, names))

    def _bill(self, figures: Figures, field: str) -> Bill:
        request = Request(
            self.values["schedule"], self.market.month.middle, {**figures, **self._entered(SHORTCUTS)}
        )
        return standard_bill(self.market.book, request, field)

    def _effective_price(self) -> Decimal:
        if self.values["standard_per_kwh"] is not None:
            return Decimal(self.values["standard_per_kwh"])
        grown = {name: value * (ONE + GROWTH) for name, value in self.readings.items()}
        rise = _without_factors(self._bill(grown, "baseline_kw")) - _without_factors(self.baseline_bill)
        return rise / (self.baseline_kwh * GROWTH)

    def _average_price(self, at_cost: Decimal) -> Decimal:
        """The base bill per kWh. In premium service each rests on the other, so this solves for both."""
        alpha, beta = self.market.alpha, self.market.beta
        base_bill = (self.standard * (ONE + beta) - beta * at_cost) / (ONE + beta * (ONE - alpha))
        return base_bill / self.baseline_kwh


def _without_factors(bill: Bill) -> Decimal:
    """The fuel adjustment applies to the baseline's bill alone, so it stays out of the hourly price."""
    factors = {applied.rider.code for applied in bill.pricing.plan.factors}
    return total_of(line for line in bill.lines if line.rider not in factors)
