"""Leaving Fixed Bill before the year is out: by choice, or for using too much."""

from dataclasses import replace
from decimal import Decimal
from functools import partial

from rating.errors import MissingInput, Refusal
from rating.fields import FACTORS
from rating.money import HUNDRED, NO_MONEY, cents
from rating.report import Row
from rating.tariff.book import Book
from rating.words import counted, dollars, measured, number, percent
from rating.worksheets.bills import entered_fac, figures_in, pass_on_notices, schedule_choice
from rating.worksheets.figures import add_up, month_span, rounded
from rating.worksheets.fixed_bill.versions import (
    FIRST_MONTH,
    MOST_KWH,
    YEAR,
    Contract,
    home_schedules,
    only_year,
    version_choice,
    versions,
)
from rating.worksheets.inputs import Input, Number, Values, YesOrNo
from rating.worksheets.lists import Monthly
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet

_MORE, _OWED = "Payments and fuel adjustment", "What would be owed"
_MONTHLY = Number("monthly", "Monthly amount", "$", 10**6, hint="The Fixed Bill amount, before taxes.")
_ACTUAL = Monthly("actual_kwh", "Usage so far", "kWh", MOST_KWH)
_PAID = Number(
    "paid", "Paid so far", "$", 10**8, optional=True, section=_MORE, hint="If not every month in full."
)


def _exit_inputs(book: Book) -> tuple[Input, ...]:
    return (
        version_choice(book),
        schedule_choice(home_schedules(book)),
        replace(FIRST_MONTH, implied=partial(only_year, book)),
        _MONTHLY,
        YesOrNo("stays_at_address", "Staying at this address"),
        _ACTUAL,
        _PAID,
        entered_fac(_MORE),
    )


def _exit(book: Book, values: Values, page: Page) -> None:
    contract = Contract(book, values["sheets"], values["first_month"])
    contract.describe(page, values["schedule"])
    terms, sheet = contract.terms, contract.terms.sheet
    difference = _against_standard(page, contract, values, sheet)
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
        refunded = "It is refunded." if balance else f"Sheets {contract.sheets} give no refund."
        why = f"You paid {dollars(-difference)} more than the standard bills. {refunded}"
    page.amount("balance", "Difference to settle", balance, sheet, why)
    page.amount("termination_fee", "Early termination fee", fee, sheet, why_fee)
    total = page.outputs["total"] = balance + fee
    page.answer(
        "Refund due" if total < 0 else "Amount owed",
        dollars(abs(total)),
        sheet,
        "The difference and the fee together.",
    )


def _against_standard(page: Page, contract: Contract, values: Values, sheet: str) -> Decimal:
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


def _test_inputs(book: Book) -> tuple[Input, ...]:
    return (
        FIRST_MONTH,
        Monthly("expected_kwh", "Expected usage", "kWh", MOST_KWH, hint="From the offer, with growth."),
        _ACTUAL,
        schedule_choice(home_schedules(book), optional=True, section=_OWED),
        replace(_MONTHLY, optional=True, section=_OWED),
        replace(_PAID, section=_OWED),
        entered_fac(_OWED),
    )


def _usage_test(book: Book, values: Values, page: Page) -> None:
    with_test = (
        sheets for sheets, one in versions(book).items() if "usage_limit" in one.revisions[-1].prices
    )
    sheets = next(with_test, None)
    if sheets is None:
        raise Refusal("tariffs", "No version of Fixed Bill in the tariff book has a usage test.")
    contract = Contract(book, sheets, values["first_month"])
    contract.describe(page, values["schedule"])
    limit = contract.terms["usage_limit"]
    exceeded = page.outputs["exceeded"] = _test_each_stretch(page, contract, values)
    verdict = "The company may return you to the standard rate." if exceeded else "Fixed Bill goes on."
    page.answer(f"More than {limit.text} over", "Yes" if exceeded else "No", limit.sheet, verdict)
    if any(values[name] is not None for name in ("schedule", "monthly", "paid", *FACTORS) if name in values):
        for name, words in (("schedule", "standard rate"), ("monthly", "monthly amount")):
            if values[name] is None:
                raise MissingInput(name, f"To see what would be owed, enter the {words} too.")
        if exceeded:
            owed = max(_against_standard(page, contract, values, limit.sheet), NO_MONEY)
            why = "The standard bills, less what you paid. There is no fee and no refund."
            page.amount("owed", "Owed on return to the standard rate", owed, limit.sheet, why)


def _test_each_stretch(page: Page, contract: Contract, values: Values) -> bool:
    limit, length = contract.terms["usage_limit"], contract.terms.count("usage_months")
    expected, actual = values["expected_kwh"], values["actual_kwh"]
    if len(actual) < length:
        raise MissingInput("actual_kwh", f"The test needs at least {length} months of usage.")
    if len(expected) < len(actual):
        raise MissingInput("expected_kwh", f"Enter the expected usage for all {len(actual)} months so far.")
    overs = []
    for start in range(len(actual) - length + 1):
        span = month_span(contract.months[start], contract.months[start + length - 1])
        forecast, used = (add_up(kwh[start : start + length]) for kwh in (expected, actual))
        if forecast < 1:
            raise Refusal("expected_kwh", f"Expected usage for {span} must be at least 1 kWh.")
        overs.append((used - forecast) * HUNDRED / forecast)
        most = measured(forecast + forecast * limit.value / HUNDRED, "kWh")
        working = f"{measured(used, 'kWh')} used, {measured(forecast, 'kWh')} expected. The limit is {most}."
        gap = f"{percent(rounded(abs(overs[-1]), 2))} {'under' if overs[-1] < 0 else 'over'}"
        page.step(span, gap, sheet=limit.sheet, working=working)
    page.outputs["highest_percent_over"] = rounded(max(overs), 2)
    return bool(max(overs) > limit.value)


EXIT = Worksheet(
    "fixed-bill-exit",
    "Leaving Fixed Bill early",
    FOR_CUSTOMERS,
    "What is owed or refunded on leaving before the year is out.",
    _exit_inputs,
    _exit,
)
USAGE_TEST = Worksheet(
    "fixed-bill-usage-test",
    "Fixed Bill usage test",
    FOR_CUSTOMERS,
    "Whether usage has run so far over the forecast that the company may end the contract.",
    _test_inputs,
    _usage_test,
)
