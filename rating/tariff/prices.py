"""One revision's prices, each with its source."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from rating.money import HUNDRED, ZERO
from rating.tariff.spec import Spec
from rating.words import measured, percent, unit_price


class Price(NamedTuple):
    name: str  # its key in the tariff file, the same in every revision
    label: str
    unit: str  # "$/kWh", "$", "%", or the unit of a plain figure, such as "kW"
    value: Decimal
    sheet: str
    effective: date
    printed: str = ""  # what the scan shows, where that was corrected
    reason: str = ""

    @property
    def text(self) -> str:
        """$0.0720 per kWh, 1.5% or 500 kW."""
        if self.unit.startswith("$"):
            return unit_price(self.value) + self.unit[1:].replace("/", " per ", 1)
        return percent(self.value) if self.unit == "%" else measured(self.value, self.unit).strip()


class PriceTable:
    """Hands out a revision's prices to the charges that name them, and notices any left over."""

    def __init__(self, spec: Spec, sheet: str, effective: date) -> None:
        self._spec = spec
        self._sheet = sheet
        self._effective = effective
        self.used: dict[str, Price] = {}

    def take(self, name: str, label: str, unit: str, *, signed: bool = False, billed: bool = True) -> Price:
        if name in self.used:
            first = self.used[name]
            if first.unit != unit and not self._spec.has_faults_in("charges", "determinants"):
                self._spec.complain(
                    name, f"It is used as {first.unit} and as {unit}. Give each its own price."
                )
            return first
        price = Price(name, label, unit, ZERO, self._sheet, self._effective)
        if not name:
            return price
        if not self._spec.has(name):
            self._spec.complain_of_absence(name, f"This price is missing. It is for: {label}.")
        elif self._spec.is_table(name):
            price = _with_source(price, self._spec.table(name), signed)
        else:
            price = price._replace(value=self._spec.number(name, signed=signed))
        if billed and unit == "%" and abs(price.value) > HUNDRED:
            self._spec.complain(name, "Must be a percentage of at most 100.")
        self.used[name] = price
        return price


def _with_source(price: Price, entry: Spec, signed: bool) -> Price:
    printed, reason = entry.text("printed", ""), entry.text("reason", "")
    if bool(printed) != bool(reason):
        entry.complain("reason" if printed else "printed", "A correction needs both printed and reason.")
    sheet = entry.text("sheet", "") or price.sheet
    return price._replace(
        value=entry.number("value", signed=signed), sheet=sheet, printed=printed, reason=reason
    )
