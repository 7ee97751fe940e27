"""The rate that settles what a quarter's adjustment over- or under-collected."""

from dataclasses import replace

from rating.money import ZERO, cents
from rating.tariff.book import Book
from rating.words import dollars, unit_price
from rating.worksheets.figures import YEAR, Terms, add_up, rounded
from rating.worksheets.inputs import MOST_DOLLARS, Input, Number, Values
from rating.worksheets.qca.parts import (
    FORMULA,
    spread,
)
from rating.worksheets.qca.sales import ADJUSTMENT, QUARTER_SALES, YEAR_AGO_SALES, YEAR_SALES, annual_sales
from rating.worksheets.working import FOR_ANALYSTS, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    signed = "Negative if it is owed to customers."
    return (
        Number(
            "intended",
            "Revenue intended",
            "$",
            least=-MOST_DOLLARS,
            hint="The customers' share for the quarter being closed.",
        ),
        Number("collected", "Revenue collected", "$", least=-MOST_DOLLARS),
        Number(
            "carried_over",
            "Left from the last reconciliation",
            "$",
            least=-MOST_DOLLARS,
            optional=True,
            hint=signed,
        ),
        Number("ordered", "Ordered by the Commission", "$", least=-MOST_DOLLARS, optional=True, hint=signed),
        YEAR_SALES,
        replace(spread(book), hint="If not entered, the shorter time."),
        *(
            replace(one, optional=True, section="Change in sales")
            for one in (QUARTER_SALES, YEAR_AGO_SALES, ADJUSTMENT)
        ),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    terms = Terms(book, FORMULA)
    sheet = terms["longer_recovery_months"].sheet
    page.subject = f"Steam tariff, Sheet {sheet}"
    working = f"{dollars(values['intended'])} intended, less {dollars(values['collected'])} collected."
    short = values["intended"] - values["collected"]
    page.step(
        "Over-collected" if short < 0 else "Under-collected", dollars(short), sheet=sheet, working=working
    )
    other = add_up(values[name] or ZERO for name in ("carried_over", "ordered"))
    working = f"Step 1, and {dollars(other)} left over or ordered." if other else "Step 1."
    working += " The customers' share is not taken a second time."
    page.amount("balance", "Balance to reconcile", cents(short + other), sheet, working)
    sales = annual_sales(page, terms, values)
    months = int(values["months"] or terms.count("recovery_months"))
    rate = page.outputs["reconciliation_rate"] = rounded((short + other) * YEAR / (sales * months), 4)
    working = f"The balance ÷ {months} months of sales at that pace, to four places."
    page.answer("Reconciliation rate, per mmBtu", unit_price(rate), sheet, working)


RECONCILIATION = Worksheet(
    "qca-reconciliation",
    "QCA reconciliation",
    FOR_ANALYSTS,
    "The rate that settles what a quarter's adjustment over- or under-collected.",
    _inputs,
    _work,
)
