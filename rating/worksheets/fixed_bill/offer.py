"""The Fixed Bill offer, with everything that the sheets require an offer to say."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from rating.bill import Bill
from rating.dates import long_date
from rating.errors import Refusal
from rating.fields import FACTORS
from rating.money import HUNDRED, ONE, cents, four_places
from rating.notices import ASSUMED_HISTORY
from rating.report import Paragraph, Row
from rating.request import Request
from rating.tariff.book import Book
from rating.words import dollars, measured, number, percent
from rating.worksheets.bills import entered_fac, figures_in, pass_on_notices, schedule_choice, standard_bill
from rating.worksheets.figures import add_up
from rating.worksheets.fixed_bill.disclosures import disclosures
from rating.worksheets.fixed_bill.versions import (
    FIRST_MONTH,
    MOST_KWH,
    YEAR,
    Contract,
    home_schedules,
    only_year,
    version_choice,
)
from rating.worksheets.inputs import Input, Number, Values
from rating.worksheets.lists import MONTH_COLUMN, Monthly, Rows, by_month, reading, usage_rows
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet

_HISTORY = "Bill history and fuel adjustment"


class _Expected(NamedTuple):
    """A month's charges, unrounded."""

    bill: Bill
    customer: Decimal
    energy: Decimal


def _inputs(book: Book) -> tuple[Input, ...]:
    return (
        version_choice(book),
        schedule_choice(home_schedules(book)),
        replace(FIRST_MONTH, implied=partial(only_year, book)),
        Monthly("normal_kwh", "Usage in normal weather", "kWh", MOST_KWH, fewest=YEAR),
        Number("growth_percent", "Growth", "%", 100),
        Number("risk_percent", "Risk fee", "%", 100),
        Rows(
            "history",
            "Past bills",
            (MONTH_COLUMN, reading("kwh"), Number("amount", "Billed", "$", optional=True)),
            longest=2 * YEAR,
            from_file=usage_rows,
            latest_only=True,
            optional=True,
            section=_HISTORY,
            hint="An offer must show these. A month with no amount is priced at the standard rate.",
        ),
        entered_fac(_HISTORY),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    contract = Contract(book, values["sheets"], values["first_month"])
    contract.describe(page, values["schedule"])
    cap = contract.fee_cap(values["schedule"])
    growth, risk = (ONE + values[name] / HUNDRED for name in ("growth_percent", "risk_percent"))
    fee = (growth * risk - ONE) * HUNDRED
    if fee > cap.value:
        raise Refusal(
            "growth_percent" if values["growth_percent"] > cap.value else "risk_percent",
            f"Growth and the risk fee make a program fee of {number(fee)}%. "
            f"Sheet {cap.sheet} caps it at {cap.text}. Lower one of them.",
        )
    months = list(_expected(contract, values, growth))
    sums = f"{number(growth)} × {number(risk)} − 1. The cap is {cap.text}."
    page.step(
        "Program fee", percent(fee), sheet=cap.sheet, working=f"Growth and the risk fee together: {sums}"
    )
    page.outputs["program_fee_percent"] = fee
    annual = _annual_steps(page, contract, values, months, cap.sheet)
    page.total(
        "Fixed Bill each month", cents(annual / YEAR), cap.sheet, f"The annual amount ÷ {YEAR}.", "monthly"
    )
    pass_on_notices(page, (month.bill for month in months))
    for term in contract.terms.revision.terms:
        page.note(term)
    page.note("Taxes, local fees and other services, such as area lighting, are added to each bill.")
    page.blocks += disclosures(contract, page.outputs, cap)
    _forecast_table(page, contract, values["normal_kwh"], months)
    _history(page, contract, values)


def _expected(contract: Contract, values: Values, growth: Decimal) -> Iterator[_Expected]:
    for month, normal in zip(contract.months, values["normal_kwh"], strict=True):
        figures = {"kwh": four_places(normal * growth), **figures_in(values, FACTORS)}
        request = Request(values["schedule"], month.middle, figures, prices_of=contract.first.first_day)
        bill = standard_bill(contract.book, request, "normal_kwh")
        customer = add_up(line.quantity * line.price for line in bill.lines if line.kind == "customer")
        yield _Expected(bill, customer, add_up(line.quantity * line.price for line in bill.lines) - customer)


def _annual_steps(
    page: Page, contract: Contract, values: Values, months: list[_Expected], sheet: str
) -> Decimal:
    normal = add_up(values["normal_kwh"])
    grown = add_up(month.bill.request.figures["kwh"] for month in months)
    energy, customer = add_up(month.energy for month in months), add_up(month.customer for month in months)
    risk = energy * values["risk_percent"] / HUNDRED
    rate_sheet = months[0].bill.pricing.plan.revision.sheet
    growth = (
        f"{measured(normal, 'kWh')} in normal weather, plus {percent(values['growth_percent'])} for growth."
    )
    page.step("Expected usage for the year", measured(grown, "kWh"), sheet=sheet, working=growth)
    priced = (
        f"Each month at the {values['schedule']} prices and riders of {long_date(contract.first.first_day)}."
    )
    page.amount("energy", "Energy charges", cents(energy), rate_sheet, priced)
    page.amount(
        "risk_fee",
        "Risk fee",
        cents(risk),
        sheet,
        f"{percent(values['risk_percent'])} of the energy charges.",
    )
    page.amount(
        "customer_charges",
        "Customer charges",
        cents(customer),
        rate_sheet,
        f"{YEAR} × {dollars(months[0].customer)}.",
    )
    annual: Decimal = energy + risk + customer
    page.amount(
        "annual", "Annual amount", cents(annual), sheet, "The three charges above, added before rounding."
    )
    return annual


def _forecast_table(
    page: Page, contract: Contract, normal: Sequence[Decimal], months: list[_Expected]
) -> None:
    rows = (
        (month.name, number(kwh), number(one.bill.request.figures["kwh"]), dollars(one.energy))
        for month, kwh, one in zip(contract.months, normal, months, strict=True)
    )
    page.table("Expected usage", ("Month", "Normal kWh", "With growth", "Energy charges"), rows)


def _history(page: Page, contract: Contract, values: Values) -> None:
    if not values["history"]:
        page.note(
            "No past bills were entered. An offer must show them before it goes to the customer.",
            ASSUMED_HISTORY,
        )
        return
    rows = []
    for month, row in by_month(values["history"], "history", gaps_allowed=True).items():
        if month >= contract.first:
            raise Refusal(
                "history", f"{month.name} is not before the program year. Enter earlier months only."
            )
        amount, mark = row["amount"], ""
        if amount is None:
            request = Request(values["schedule"], month.middle, {"kwh": row["kwh"]})
            amount, mark = standard_bill(contract.book, request, "history").total, " *"
        rows.append(Row((month.name + mark, number(row["kwh"]), dollars(amount))))
    page.table("Your bill history", ("Month", "kWh", "Bill"), rows)
    if any(row["amount"] is None for row in values["history"]):
        page.blocks.append(Paragraph("* Priced at the standard rate of the time, before taxes."))


OFFER = Worksheet(
    "fixed-bill",
    "Fixed Bill offer",
    FOR_CUSTOMERS,
    "The monthly amount for a program year, and the offer to print.",
    _inputs,
    _work,
)
