"""Every worksheet, and the one way to work one out."""

from collections.abc import Mapping
from decimal import localcontext
from typing import Any

from rating.errors import Refusal, quoted, suggestion
from rating.money import EXACT
from rating.report import Customer
from rating.request import read_customer
from rating.tariff.book import Book
from rating.worksheets import development, development_savings, fac, iec, lighting
from rating.worksheets.entries import read_each
from rating.worksheets.fixed_bill import forecast, leaving, offer, usage_test
from rating.worksheets.hourly import programs
from rating.worksheets.inputs import Files, Values, is_blank
from rating.worksheets.qca import allocation, coal, monthly, quarter, reconciliation
from rating.worksheets.steam import deposit, late_charge, line_extension, meter_error
from rating.worksheets.working import Calculation, Page, Worksheet

WORKSHEETS = {
    worksheet.name: worksheet
    for worksheet in (
        *(forecast.FORECAST, offer.OFFER, leaving.EXIT, usage_test.USAGE_TEST),
        *(programs.REAL_TIME_PRICE, programs.SPECIAL_CONTRACT),
        *(development.ELIGIBILITY, development_savings.SAVINGS, iec.REFUND, lighting.CANCELLATION),
        *(deposit.DEPOSIT, late_charge.LATE_CHARGE, meter_error.REBILLING, line_extension.LINE_EXTENSION),
        fac.FACTORS,
        *(quarter.QUARTER, allocation.ALLOCATION, coal.COAL, reconciliation.RECONCILIATION, monthly.MONTHLY),
    )
}


def worksheet_named(name: str) -> Worksheet:
    key = str(name).strip().lower().replace("_", "-")
    if key not in WORKSHEETS:
        hint = suggestion(key, WORKSHEETS) or " `ratedesk calc` lists them."
        raise Refusal("worksheet", f"There is no worksheet {quoted(name)}.{hint}")
    return WORKSHEETS[key]


def calculate(book: Book, name: str, fields: Mapping[str, Any], files: Files) -> Calculation:
    worksheet = worksheet_named(name)
    if not isinstance(fields, Mapping):
        raise Refusal("inputs", f"Enter named fields. `ratedesk calc {worksheet.name} --example` shows them.")
    values, refusals = read_inputs(
        book, worksheet, {key: fields[key] for key in fields if key != "customer"}, files
    )
    if refusals:
        raise refusals[0]
    return work_out(book, worksheet, values, fields.get("customer"), files)


def read_inputs(
    book: Book, worksheet: Worksheet, fields: Mapping[str, Any], files: Files
) -> tuple[Values, list[Refusal]]:
    with localcontext(EXACT):
        return read_each(worksheet.inputs(book), fields, files)


def work_out(book: Book, worksheet: Worksheet, values: Values, named: object, files: Files) -> Calculation:
    """`named` is the customer, as in a request."""
    with localcontext(EXACT):
        customer = Customer() if is_blank(named) else read_customer(named)
        page = Page(files)
        try:
            worksheet.work(book, values, page)
        except ArithmeticError:
            # Inputs are bounded, so only a figure such as a zero divisor in an edited book can get here.
            raise Refusal(
                "tariffs",
                "A figure in the tariff book makes this impossible to work out. Check its program files.",
            ) from None
        return Calculation(worksheet, worksheet.inputs(book), values, page, customer)
