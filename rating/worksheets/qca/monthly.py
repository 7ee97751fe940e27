"""A month's Quarterly Cost Adjustment, as the sum of the parts in force."""

from dataclasses import replace

from rating.errors import MissingInput, Refusal
from rating.tariff.book import Book
from rating.worksheets.figures import Terms
from rating.worksheets.inputs import CalendarMonth, Input, Values
from rating.worksheets.lists import Rows
from rating.worksheets.qca.parts import (
    FORMULA,
    RECONCILIATION_RATE,
    first_billed,
    missing_quarters,
    parts_in,
    spread,
    sum_steps,
)
from rating.worksheets.working import FOR_ANALYSTS, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    columns = (
        CalendarMonth("first_month", "First month"),
        replace(RECONCILIATION_RATE, name="cqca", label="Quarter's adjustment", optional=False),
        RECONCILIATION_RATE,
        spread(book),
    )
    hint = "Quarters that are not on file. A figure here replaces the one filed to begin in the same month."
    return CalendarMonth("month", "Billing month"), Rows(
        "entered", "Other quarters", columns, 40, optional=True, hint=hint
    )


def _work(book: Book, values: Values, page: Page) -> None:
    month, first = values["month"], first_billed(book)
    if month < first:
        raise Refusal("month", f"The QCA was first billed in {first.name}. Enter that month or a later one.")
    terms = Terms(book, FORMULA, month.last_day, "month")
    parts = parts_in(book, terms, month, values["entered"] or [])
    if missing := missing_quarters(book, terms, month, parts):
        raise MissingInput(
            "entered", f"Nothing is on file to begin in {missing}. Enter each such quarter's adjustment."
        )
    page.subject = f"Steam tariff, {month.name}"
    sum_steps(page, book, month, parts)


MONTHLY = Worksheet(
    "qca-monthly",
    "QCA monthly factor",
    FOR_ANALYSTS,
    "A month's steam cost factor, added up from its filed or entered parts.",
    _inputs,
    _work,
)
