"""What was paid under Fixed Bill, set against the standard bills for the same months."""

from decimal import Decimal

from rating.fields import FACTORS
from rating.money import cents
from rating.report import Row
from rating.words import counted, dollars, measured, number
from rating.worksheets.bills import figures_in, pass_on_notices
from rating.worksheets.figures import add_up, month_span
from rating.worksheets.fixed_bill.versions import (
    MOST_KWH,
    Contract,
)
from rating.worksheets.inputs import Number, Values
from rating.worksheets.lists import Monthly
from rating.worksheets.working import Page

MONTHLY = Number("monthly", "Monthly amount", "$", 10**6, hint="The Fixed Bill amount, before taxes.")
ACTUAL = Monthly("actual_kwh", "Usage so far", "kWh", MOST_KWH)
PAID = Number("paid", "Paid so far", "$", 10**8, optional=True, hint="If not every month in full.")


def against_standard(page: Page, contract: Contract, values: Values, sheet: str) -> Decimal:
    """The standard bills less the payments, with their steps and table."""
    kwh, monthly = values["actual_kwh"], cents(values["monthly"])
    bills = contract.standard_bills(values["schedule"], kwh, figures_in(values, FACTORS), "actual_kwh")
    months = contract.months[: len(bills)]
    standard = add_up(bill.total for bill in bills)
    used = f"{measured(add_up(kwh), 'kWh')} on {values['schedule']}, {month_span(months[0], months[-1])}."
    page.amount("standard_bills", "Standard bills", standard, bills[0].pricing.plan.revision.sheet, used)
    paid, how = monthly * len(bills), f"{counted(len(bills), 'month')} × {dollars(monthly)}."
    if values["paid"] is not None:
        paid, how = cents(values["paid"]), "As entered."
    page.amount("paid", "Paid under Fixed Bill", paid, sheet, how)
    rows = [
        Row((month.name, number(used), dollars(bill.total), dollars(monthly)))
        for month, used, bill in zip(months, kwh, bills, strict=True)
    ]
    rows.append(
        Row(("Total", number(add_up(kwh)), dollars(standard), dollars(monthly * len(bills))), strong=True)
    )
    page.table("Month by month", ("Month", "kWh", "Standard bill", "Fixed Bill"), rows)
    pass_on_notices(page, bills)
    page.note("Taxes and local fees are not included.")
    return Decimal(standard - paid)
