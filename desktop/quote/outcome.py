"""The typed form read into a request, with a fault for each entry that is wrong, and its bill."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from desktop.quote.typed_form import CUSTOMER_FIELDS, DATES, TypedForm
from rating.bill import Bill
from rating.dates import Month
from rating.errors import MissingInput, Refusal
from rating.fields import FIGURES, ITEM_COUNT, READINGS, Field
from rating.plan import Plan
from rating.quote import quote
from rating.tariff.book import Book
from rating.typed import read_date, read_metered

if TYPE_CHECKING:
    from rating.advice.afford import Affordable


@dataclass
class Outcome:
    """With any fault or prompt there is no bill, so a total is never stale."""

    fields: dict[str, Any] = field(default_factory=dict)  # the request, less what could not be read
    faults: dict[str, str] = field(default_factory=dict)  # by field
    wrong_cells: set[tuple[str, str]] = field(default_factory=set)  # month and reading, or "items" and id
    missing: MissingInput | None = None
    bill: Bill | None = None
    affordable: "Affordable | None" = None  # when a budget stands in for the energy

    def read_dates(self, typed: TypedForm) -> None:
        self._read_each(typed, DATES, read_date)

    def read_figures(self, typed: TypedForm, names: Iterable[str]) -> None:
        self._read_each(typed, names, _read_figure)

    def read_history(self, typed: TypedForm, months: Iterable[Month], readings: Sequence[str]) -> None:
        for month in months:
            texts = typed.in_month(month)
            row = {
                name: self._cell("history", (str(month), name), month.name, READINGS[name], texts[name])
                for name in readings
                if name in texts
            }
            if row:
                self.fields.setdefault("history", []).append({"month": str(month), **row})

    def read_account(self, typed: TypedForm, plan: Plan) -> None:
        """Options, items, taxes and the customer."""
        items = {
            item.id: self._cell("items", ("items", item.id), item.label, ITEM_COUNT, text)
            for item in plan.revision.items
            if (text := typed.items.get(item.id, "").strip())
        }
        taxes = [{"name": name, "percent": share} for name, share in typed.taxes if (name + share).strip()]
        customer = {name.partition("_")[2]: text for name in CUSTOMER_FIELDS if (text := typed.text(name))}
        entries = {name: typed.option(name) for name in plan.inputs.options}
        found = {**entries, "items": items, "taxes": taxes, "customer": customer}
        self.fields |= {name: value for name, value in found.items() if value}

    def rate(self, book: Book, budget: str) -> None:
        try:
            if budget == "$":
                raise MissingInput("kwh", "Enter the budget after the dollar sign.")
            if budget:
                from rating.advice.afford import afford

                self.affordable = afford(book, self.fields, budget)
            self.bill = self.affordable.bill if self.affordable else quote(book, self.fields)
        except MissingInput as missing:
            self.missing = missing
        except Refusal as refusal:
            self.faults["kwh" if refusal.field == "budget" else refusal.field] = refusal.message

    def _read_each(self, typed: TypedForm, names: Iterable[str], read: Callable[[str, str], object]) -> None:
        for name in names:
            try:
                if text := typed.text(name):
                    self.fields[name] = read(text, name)
            except Refusal as refusal:
                self.faults[name] = refusal.message

    def _cell(self, name: str, cell: tuple[str, str], label: str, kind: Field, text: str) -> Decimal | None:
        try:
            return kind.read(text)
        except Refusal as refusal:
            self.faults.setdefault(name, f"{label}: {refusal.message}")
            self.wrong_cells.add(cell)
            return None


def _read_figure(text: str, name: str) -> Decimal:
    one = FIGURES[name]
    return one.read(read_metered(text, name, one.unit) if name in READINGS else text)
