"""A quarter's adjustment for steam fuel costs, and the monthly factor that results."""

from dataclasses import replace
from decimal import Decimal

from rating.errors import MissingInput, Refusal
from rating.money import HUNDRED, cents
from rating.notices import FACTOR_NOT_ON_FILE
from rating.tariff.book import Book
from rating.words import measured, unit_price
from rating.worksheets.figures import Terms, rounded
from rating.worksheets.inputs import CalendarMonth, Input, Number, Values, as_json
from rating.worksheets.qca.monthly import MONTHLY
from rating.worksheets.qca.parts import (
    FORMULA,
    QUARTER_MONTHS,
    RECONCILIATION_RATE,
    first_billed,
    missing_quarters,
    parts_in,
    sum_steps,
)
from rating.worksheets.qca.sales import ADJUSTMENT, QUARTER_SALES, YEAR_AGO_SALES, YEAR_SALES, annual_sales
from rating.worksheets.working import FOR_ANALYSTS, Carry, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    return (
        Number("fuel_per_mmbtu", "Fuel cost in the quarter", "$/mmBtu", 1000),
        *(QUARTER_SALES, YEAR_AGO_SALES, YEAR_SALES, ADJUSTMENT),
        CalendarMonth(
            "quarter_ending",
            "Last month of the quarter",
            optional=True,
            hint="Gives the monthly factor that results.",
        ),
        replace(RECONCILIATION_RATE, hint="One that is filed with this quarter."),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    ending = values["quarter_ending"]
    terms = Terms(book, FORMULA, ending and ending.last_day, "quarter_ending")
    base, share, sheet = terms["base"], terms["customer_share"], terms.sheet
    page.subject = f"Steam tariff, Sheet {sheet}"
    difference = values["fuel_per_mmbtu"] - base.value
    working = f"{unit_price(values['fuel_per_mmbtu'])} less the base of {base.text}."
    page.step("Fuel cost over the base", unit_price(difference), sheet=sheet, working=working)
    amount = share.value / HUNDRED * difference * values["quarter_mmbtu"]
    working = f"{share.text} × {unit_price(difference)} × {measured(values['quarter_mmbtu'], 'mmBtu')}."
    page.amount("amount", "Customers' share", cents(amount), sheet, working)
    factor = page.outputs["cqca"] = rounded(amount / annual_sales(page, terms, values), 4)
    page.answer(
        "This quarter's adjustment, per mmBtu", unit_price(factor), sheet, "Step 2 ÷ step 4, to four places."
    )
    if ending:
        _resulting_month(page, book, terms, values, factor)
    elif values["reconciliation_rate"] is not None:
        raise MissingInput(
            "quarter_ending", "To add the reconciliation rate, enter the last month of the quarter."
        )


def _resulting_month(page: Page, book: Book, terms: Terms, values: Values, factor: Decimal) -> None:
    if values["quarter_ending"].number % QUARTER_MONTHS:
        raise Refusal(
            "quarter_ending", "A quarter ends in March, June, September or December. Enter one of those."
        )
    first = values["quarter_ending"].plus(terms.count("starts_after"))
    if first < first_billed(book):
        earliest = first_billed(book).plus(-terms.count("starts_after")).name
        raise Refusal(
            "quarter_ending", f"The first quarter to be billed ends in {earliest}. Enter that or a later one."
        )
    rate = values["reconciliation_rate"]
    row = {"first_month": first, "cqca": factor, "reconciliation_rate": rate, "months": None}
    parts = parts_in(book, terms, first, [row])
    if missing := missing_quarters(book, terms, first, parts):
        page.note(
            f"The monthly factor also needs what began in {missing}, which is not on file.",
            FACTOR_NOT_ON_FILE,
        )
        page.carries.append(
            Carry("Work out the monthly factor", MONTHLY.name, as_json({"month": first, "entered": [row]}))
        )
    else:
        sum_steps(page, book, first, parts)


QUARTER = Worksheet(
    "qca",
    "Steam cost adjustment (QCA)",
    FOR_ANALYSTS,
    "A quarter's steam cost adjustment, and the monthly factor that results.",
    _inputs,
    _work,
)
