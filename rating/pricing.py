"""One request under one revision: its determinants, and the lines as they are added."""

from collections.abc import Iterable
from decimal import Decimal

from rating.bill import Explanation, Line
from rating.charges import Charge
from rating.dates import Month, long_date
from rating.fields import FIGURES
from rating.money import cents, four_places
from rating.notices import Notice
from rating.plan import Plan
from rating.request import Figures, Request
from rating.tariff.items import Item
from rating.tariff.prices import Price
from rating.tariff.scope import Quantity
from rating.words import in_sentence, measured, percent, sheets


class Pricing:
    __slots__ = ("_earlier", "_values", "lines", "notices", "plan", "request")

    def __init__(self, plan: Plan, request: Request) -> None:
        self.plan = plan
        self.request = request
        self.lines: list[Line] = []
        self.notices: list[Notice] = []
        self._values: dict[str, Decimal] = {}
        self._earlier: dict[tuple[str, int], dict[Month, Decimal]] = {}

    @property
    def month(self) -> Month:
        return Month.of(self.request.date)

    def reading(self, name: str) -> Decimal | None:
        """An entered figure, after any metering loss."""
        figures = self.request.figures
        return self._adjusted(figures, name) if self.plan.loss_percent else figures.get(name)

    def value(self, name: str) -> Decimal:
        """A determinant, or a reading that the plan has made sure of."""
        value = self._values.get(name)
        if value is None:
            determinant = self.plan.determinants.get(name)
            value = determinant.value(self) if determinant else self.reading(name)
            assert value is not None, name
            self._values[name] = value
        return value

    def past(self, name: str, month: Month) -> Decimal | None:
        readings = self.request.history.get(month)
        if readings is None:
            return None
        determinant = self.plan.determinants.get(name)
        value = determinant.in_month(self, month) if determinant else None
        return self._adjusted(readings, name) if value is None else value

    def past_reading(self, name: str, month: Month) -> Decimal | None:
        """As entered for that month, after any metering loss."""
        return self._adjusted(self.request.history[month], name)

    def in_months(self, name: str, months: Iterable[Month]) -> dict[Month, Decimal]:
        return {month: value for month in months if (value := self.past(name, month)) is not None}

    def earlier(self, name: str, months_back: int) -> dict[Month, Decimal]:
        """Kept, because a ratchet, a limit and their explanations all look at the same months."""
        if not self.request.history:
            return {}
        if (name, months_back) not in self._earlier:
            self._earlier[name, months_back] = self.in_months(name, self.month.before(months_back))
        return self._earlier[name, months_back]

    def counted(self, items: Iterable[Item]) -> list[tuple[Item, Decimal]]:
        return [(item, count) for item in items if (count := self.request.items.get(item.id))]

    def notify(self, code: str, message: str) -> None:
        self.notices.append(Notice(code, message))

    def add(self, charge: Charge, label: str, quantity: Decimal, unit: str, price: Price) -> None:
        self.add_rounded(charge, label, four_places(quantity), unit, price)

    def add_rounded(self, charge: Charge, label: str, quantity: Decimal, unit: str, price: Price) -> None:
        """For a quantity that has at most four places already."""
        each = price.value.scaleb(-2) if price.unit == "%" else price.value
        sheet, effective = price.sheet, price.effective
        amount, rider = cents(quantity * each), self.plan.rider_of.get(charge, "")
        explainer = (Pricing._explain, self, charge, price)
        self.lines.append(
            Line(charge.line, label, quantity, unit, each, amount, sheet, effective, explainer, rider)
        )

    def named(self, quantity: Quantity) -> str:
        """A quantity in the middle of a sentence: "demand of 100 kW"."""
        return f"{in_sentence(quantity.label)} of {measured(self.value(quantity.name), quantity.unit)}"

    def background(self, names: Iterable[str]) -> tuple[str, ...]:
        """How these quantities came about, each after the ones that it rests on."""
        sentences = (self._account_for(name) for name in self.plan.in_working_order(names))
        return tuple(filter(None, sentences))

    def source(self, price: Price, rules_sheets: str = "") -> str:
        rules = f" Rules: {sheets(rules_sheets)}." if rules_sheets else ""
        corrected = f" The scanned sheet shows {price.printed}. {price.reason}" if price.printed else ""
        sheet = f"{self.plan.territory.tariff}, {sheets(price.sheet)}"
        return f"{sheet}, in effect from {long_date(price.effective)}.{rules}{corrected}"

    def _explain(self, charge: Charge, price: Price, line: Line) -> Explanation:
        book = self.plan.book
        meaning = book.rider(line.rider).meaning if line.rider else book.topics[charge.topic]
        background, steps = self.background(charge.needs), tuple(charge.explain(self, line))
        has_rules = not line.rider and any(name in self.plan.determinants for name in charge.needs)
        source = self.source(price, self.plan.revision.rules_sheets if has_rules else "")
        return Explanation(meaning, background, steps, line.arithmetic, source)

    def _account_for(self, name: str) -> str:
        if name in self.plan.determinants:
            return self.plan.determinants[name].explain(self)
        metered, billed = self.request.figures.get(name), self.reading(name)
        if metered is None or billed is None or metered == billed:
            return ""
        field = FIGURES[name]
        reduced = f"{measured(metered, field.unit)}, less {percent(self.plan.loss_percent)} for metering loss"
        return f"{field.label} is {measured(billed, field.unit)}: the metered {reduced}."

    def _adjusted(self, figures: Figures, name: str) -> Decimal | None:
        figure = figures.get(name)
        if figure and self.plan.loss_percent and FIGURES[name].unit in ("kWh", "kW"):
            return four_places(figure - (figure * self.plan.loss_percent).scaleb(-2))
        return figure
