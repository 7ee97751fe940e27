"""A worksheet, the page that it fills in, and the finished calculation."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from typing import Any, NamedTuple

from rating.money import EXACT
from rating.notices import TARIFF_NOTE, Notice
from rating.report import Block, Column, Customer, Fact, Heading, Notes, Report, Row, Table
from rating.tariff.book import Book
from rating.words import dollars
from rating.worksheets.inputs import Files, Input, Values, as_json

FOR_CUSTOMERS, FOR_ANALYSTS = "For customers", "For rate analysts"
QUOTE = "quote"  # where a factor is carried to


class Step(NamedTuple):
    number: str
    label: str
    results: tuple[str, ...]  # one for each of the page's columns
    working: str
    sheet: str
    strong: bool


class Carry(NamedTuple):
    """Figures to take on to a quote or to another worksheet."""

    label: str
    target: str
    fields: Mapping[str, Any]


@dataclass
class Page:
    """Filled in from top to bottom by a worksheet's `work`."""

    files: Files
    subject: str = ""
    headline: Fact | None = None
    columns: tuple[str, ...] = ("Result",)
    steps: list[Step] = field(default_factory=list)
    outputs: dict[str, Any] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)  # after the steps
    carries: list[Carry] = field(default_factory=list)

    def step(
        self,
        label: str,
        *results: str,
        sheet: str,
        working: str = "",
        strong: bool = False,
        part: bool = False,
    ) -> None:
        """A `part` is numbered within the step before it: 4.1, 4.2."""
        whole, _, within = (self.steps[-1].number if self.steps else "0").partition(".")
        number = f"{whole}.{int(within or 0) + 1}" if part else str(int(whole) + 1)
        self.steps.append(Step(number, label, results, working, sheet, strong))

    def amount(self, name: str, label: str, amount: Decimal, sheet: str, working: str = "") -> Decimal:
        """A step in dollars that is also the output `name`."""
        self.step(label, dollars(amount), sheet=sheet, working=working)
        self.outputs[name] = amount
        return amount

    def answer(self, label: str, result: str, sheet: str, working: str = "") -> None:
        """The step that is shown large."""
        self.step(label, result, sheet=sheet, working=working, strong=True)
        self.headline = Fact(label, result)

    def total(self, label: str, amount: Decimal, sheet: str, working: str = "", name: str = "total") -> None:
        self.answer(label, dollars(amount), sheet, working)
        self.outputs[name] = amount

    def note(self, message: str, code: str = TARIFF_NOTE) -> None:
        self.notices.append(Notice(code, message))

    def notes(self, messages: Iterable[str]) -> None:
        self.notices += (Notice(TARIFF_NOTE, message) for message in messages)

    def table(self, title: str, columns: Iterable[str], rows: Iterable[Row | tuple[str, ...]]) -> None:
        """Every column but the first holds figures."""
        titles = tuple(Column(name, figures=index > 0) for index, name in enumerate(columns))
        whole_rows = tuple(row if isinstance(row, Row) else Row(row) for row in rows)
        self.blocks += [Heading(title), Table(titles, whole_rows)]


class Worksheet(NamedTuple):
    name: str
    title: str
    audience: str
    summary: str
    inputs: Callable[[Book], tuple[Input, ...]]
    work: Callable[[Book, Values, Page], None]


class Calculation:
    """A finished worksheet. `calculation["total"]` gives an output; amounts are Decimals."""

    def __init__(
        self, worksheet: Worksheet, inputs: Iterable[Input], values: Values, page: Page, customer: Customer
    ) -> None:
        self.name = worksheet.name
        self.outputs: Mapping[str, Any] = page.outputs
        self.steps = tuple(page.steps)
        self.notices = tuple(dict.fromkeys(page.notices))
        self.carries = tuple(page.carries)
        self._worksheet, self._inputs, self._values = worksheet, inputs, values
        self._page, self._customer = page, customer

    def __getitem__(self, output: str) -> Any:
        return self.outputs[output]

    def __repr__(self) -> str:
        return f"<Calculation {self.name} {self._page.headline}>"

    def inputs_json(self) -> dict[str, Any]:
        """Inputs that give this calculation again, with each file's figures in place of its name."""
        customer = {name: text for name, text in self._customer._asdict().items() if text}
        return dict(as_json({**self._values, "customer": customer or None}))

    def to_json(self) -> dict[str, Any]:
        return {
            "worksheet": self.name,
            **as_json(self.outputs),
            "steps": [self._step_json(step) for step in self.steps],
            "notices": [notice.to_json() for notice in self.notices],
        }

    def report(self) -> Report:
        with localcontext(EXACT):
            return self._report()

    def _report(self) -> Report:
        page, values = self._page, self._values
        entries = (
            Fact(one.label, one.shown(values[one.name]))
            for one in self._inputs
            if values[one.name] is not None
        )
        columns = (Column("Step"), *(Column(title, figures=True) for title in (*page.columns, "Sheet")))
        rows = tuple(
            Row((f"{step.number}. {step.label}", *step.results, step.sheet), step.strong, step.working)
            for step in self.steps
        )
        notes = [Notes(tuple(notice.message for notice in self.notices))] if self.notices else []
        report = Report(
            self._worksheet.title,
            page.subject,
            page.headline,
            tuple(entry for entry in entries if entry.value),
            (Table(columns, rows), *notes, *page.blocks),
            self._customer,
        )
        if self._worksheet.audience == FOR_ANALYSTS:
            return report._replace(disclaimer="This is worked out from entered figures. It is not a filing.")
        return report

    def _step_json(self, step: Step) -> dict[str, str]:
        named = (
            f"{title}: {result}"
            for title, result in zip(self._page.columns, step.results, strict=True)
            if result
        )
        result = "; ".join(named) if len(step.results) > 1 else step.results[0]
        return {
            "number": step.number,
            "label": step.label,
            "result": result,
            "working": step.working,
            "sheet": step.sheet,
        }
