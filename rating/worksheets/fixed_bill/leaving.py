"""Leaving Fixed Bill before the year is out."""

from dataclasses import replace

from rating.money import NO_MONEY, cents
from rating.tariff.book import Book
from rating.words import dollars
from rating.worksheets.bills import entered_fac
from rating.worksheets.figures import YEAR
from rating.worksheets.fixed_bill.settlement import ACTUAL, MONTHLY, PAID, against_standard
from rating.worksheets.fixed_bill.versions import (
    Contract,
    contract_inputs,
)
from rating.worksheets.inputs import Input, Values, YesOrNo
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet

_MORE = "Payments and fuel adjustment"


def _inputs(book: Book) -> tuple[Input, ...]:
    return (
        *contract_inputs(book),
        MONTHLY,
        YesOrNo("stays_at_address", "Staying at this address"),
        ACTUAL,
        replace(PAID, section=_MORE),
        entered_fac(_MORE),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    contract = Contract(book, values["sheets"], values["first_month"])
    contract.describe(page, values["schedule"])
    terms, sheet = contract.terms, contract.terms.sheet
    difference = against_standard(page, contract, values, sheet)
    fee, why_fee = cents(terms["termination_fee"].value), "You are staying at this address."
    if not values["stays_at_address"]:
        fee, why_fee = NO_MONEY, "There is no fee when you move out."
    if len(values["actual_kwh"]) == YEAR:
        fee, why_fee = NO_MONEY, "There is no fee at the end of the year."
        balance, why = NO_MONEY, "The program year is complete, so nothing is settled."
    elif difference >= 0:
        balance, why = difference, "The standard bills, less what you paid."
    else:
        balance = cents(difference * terms.share("refund_share"))
        refunded = "It is refunded." if balance else "This version of Fixed Bill gives no refund."
        why = f"You paid {dollars(-difference)} more than the standard bills. {refunded}"
    page.amount("balance", "Difference to settle", balance, sheet, why)
    page.amount("termination_fee", "Early termination fee", fee, sheet, why_fee)
    total = page.outputs["total"] = balance + fee
    working = "The refund, less the fee." if total < 0 and fee else "The difference and the fee together."
    page.answer("Refund due" if total < 0 else "Amount owed", dollars(abs(total)), sheet, working)


EXIT = Worksheet(
    "fixed-bill-exit",
    "Leaving Fixed Bill early",
    FOR_CUSTOMERS,
    "What is owed or refunded on leaving before the year is out.",
    _inputs,
    _work,
)
