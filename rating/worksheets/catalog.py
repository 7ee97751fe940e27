"""Every worksheet, and the one way to work one out."""

from collections.abc import Mapping
from decimal import localcontext
from typing import Any

from rating.errors import Refusal, quoted, suggestion
from rating.money import EXACT
from rating.report import Customer
from rating.request import read_customer
from rating.tariff.book import Book
from rating.worksheets import (
    development,
    development_savings,
    fac,
    iec,
    lighting,
    meter_error,
    qca,
    qca_fuel,
    qca_monthly,
    steam,
)
from rating.worksheets.fixed_bill import leaving, offer, weather
from rating.worksheets.hourly import programs
from rating.worksheets.inputs import Files, is_blank, read_each
from rating.worksheets.working import Calculation, Page, Worksheet

WORKSHEETS = {
    worksheet.name: worksheet
    for worksheet in (
        *(weather.FORECAST, offer.OFFER, leaving.EXIT, leaving.USAGE_TEST),
        *(programs.REAL_TIME_PRICE, programs.SPECIAL_CONTRACT),
        *(development.ELIGIBILITY, development_savings.SAVINGS, iec.REFUND, lighting.CANCELLATION),
        *(steam.DEPOSIT, steam.LATE_CHARGE, meter_error.REBILLING, steam.LINE_EXTENSION),
        *(
            fac.FACTORS,
            qca.QUARTER,
            qca_fuel.ALLOCATION,
            qca_fuel.COAL,
            qca.RECONCILIATION,
            qca_monthly.MONTHLY,
        ),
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
    with localcontext(EXACT):
        inputs = worksheet.inputs(book)
        values, refusals = read_each(inputs, {key: fields[key] for key in fields if key != "customer"}, files)
        if refusals:
            raise refusals[0]
        customer = Customer() if is_blank(fields.get("customer")) else read_customer(fields["customer"])
        page = Page(files)
        worksheet.work(book, values, page)
        return Calculation(worksheet, inputs, values, page, customer)
