"""The Fixed Bill offer, with everything that the sheets require an offer to say."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from rating.bill import Bill
from rating.dates import Month, long_date
from rating.errors import Refusal
from rating.fields import FACTORS
from rating.money import HUNDRED, ONE, cents, four_places
from rating.notices import ASSUMED_HISTORY, FACTOR_NOT_ON_FILE
from rating.report import Paragraph
from rating.request import Request
from rating.tariff.book import Book
from rating.tariff.prices import Price
from rating.words import dollars, in_sentence, measured, number, percent, plain, unit_price
from rating.worksheets.bills import entered_fac, figures_in, pass_on_notices, standard_bill
from rating.worksheets.figures import YEAR, add_up
from rating.worksheets.fixed_bill.disclosures import disclosures
from rating.worksheets.fixed_bill.versions import (
    MOST_KWH,
    Contract,
    contract_inputs,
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
        *contract_inputs(book),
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
    _program_fee(page, values, cap)
    months = list(_expected(contract, values))
    annual = _annual_steps(page, contract, values, months, cap.sheet)
    working = f"The annual amount ÷ {YEAR}."
    page.total("Fixed Bill each month", cents(annual / YEAR), cap.sheet, working, "monthly")
    page.blocks += disclosures(contract, page.outputs, cap)
    _forecast_table(page, contract, values["normal_kwh"], months)
    pass_on_notices(page, (month.bill for month in months))
    _history(page, contract, values)
    page.notes(contract.terms.revision.terms)
    page.note("Taxes, local fees and other services, such as area lighting, are added to each bill.")


def _program_fee(page: Page, values: Values, cap: Price) -> None:
    growth, risk = (ONE + values[name] / HUNDRED for name in ("growth_percent", "risk_percent"))
    fee = page.outputs["program_fee_percent"] = (growth * risk - ONE) * HUNDRED
    if fee > cap.value:
        raise Refusal(
            "growth_percent" if values["growth_percent"] > cap.value else "risk_percent",
            f"Growth and the risk fee make a program fee of {percent(fee)}. "
            f"Sheet {cap.sheet} caps it at {cap.text}. Lower one of them.",
        )
    working = f"Growth and the risk fee together: {plain(growth)} × {plain(risk)} − 1. The cap is {cap.text}."
    page.step("Program fee", percent(fee), sheet=cap.sheet, working=working)


def _expected(contract: Contract, values: Values) -> Iterator[_Expected]:
    growth = ONE + values["growth_percent"] / HUNDRED
    for month, normal in zip(contract.months, values["normal_kwh"], strict=True):
        figures = {"kwh": four_places(normal * growth), **figures_in(values, FACTORS)}
        request = Request(values["schedule"], month.middle, figures, prices_of=contract.first.first_day)
        bill = standard_bill(contract.book, request, "normal_kwh")
        customer = add_up(line.quantity * line.price for line in bill.lines if line.kind == "customer")
        yield _Expected(bill, customer, add_up(line.quantity * line.price for line in bill.lines) - customer)


def _annual_steps(
    page: Page, contract: Contract, values: Values, months: list[_Expected], sheet: str
) -> Decimal:
    normal = measured(add_up(values["normal_kwh"]), "kWh")
    grown = add_up(month.bill.request.figures["kwh"] for month in months)
    energy, customer = add_up(month.energy for month in months), add_up(month.customer for month in months)
    risk: Decimal = energy * values["risk_percent"] / HUNDRED
    first = months[0].bill
    rate_sheet = first.pricing.plan.revision.sheet
    working = f"{normal} in normal weather, plus {percent(values['growth_percent'])} for growth."
    page.step("Expected usage for the year", measured(grown, "kWh"), sheet=sheet, working=working)
    prices = f"{values['schedule']} prices of {long_date(contract.first.first_day)}"
    riders = "".join(f", with the {in_sentence(line.label)}" for line in first.lines if line.rider)
    working = f"Each month's usage at the {prices}{riders}."
    page.amount("energy", "Energy charges", cents(energy), rate_sheet, working)
    working = (
        f"{percent(values['risk_percent'])} of the energy charges. The company takes the risk of higher use."
    )
    page.amount("risk_fee", "Risk fee", cents(risk), sheet, working)
    # Named as on the customer's own bill, which differs by territory.
    label = next((line.label for line in first.lines if line.kind == "customer"), "Customer charge")
    working = f"{YEAR} months × {dollars(months[0].customer)}."
    page.amount("customer_charges", label, cents(customer), rate_sheet, working)
    parts = " + ".join(unit_price(Decimal(plain(four_places(part)))) for part in (energy, risk, customer))
    annual = energy + risk + customer
    page.amount("annual", "Annual amount", cents(annual), sheet, f"Steps 3 to 5 before rounding: {parts}.")
    return annual


def _forecast_table(
    page: Page, contract: Contract, normal: Sequence[Decimal], months: list[_Expected]
) -> None:
    rows = (
        (month.name, number(kwh), number(one.bill.request.figures["kwh"]), dollars(one.energy))
        for month, kwh, one in zip(contract.months, normal, months, strict=True)
    )
    page.table(
        "Expected usage", ("Month", "kWh in normal weather", "kWh with growth", "Energy charges"), rows
    )


def _history(page: Page, contract: Contract, values: Values) -> None:
    if not values["history"]:
        message = "No past bills were entered. An offer must show them before it goes to the customer."
        page.note(message, ASSUMED_HISTORY)
        return
    rows, priced = [], []
    for month, row in by_month(values["history"], "history", gaps_allowed=True).items():
        if month >= contract.first:
            raise Refusal(
                "history", f"{month.name} is not before the program year. Enter earlier months only."
            )
        amount, mark = row["amount"], ""
        if amount is None:
            request = Request(values["schedule"], month.middle, {"kwh": row["kwh"]})
            priced.append(standard_bill(contract.book, request, "history"))
            amount, mark = priced[-1].total, " *"
        rows.append((month.name + mark, number(row["kwh"]), dollars(amount)))
    page.table("Your bill history", ("Month", "kWh", "Bill"), rows)
    if priced:
        short = [bill for bill in priced if any(one.code == FACTOR_NOT_ON_FILE for one in bill.notices)]
        since = (
            short
            and f" The fuel adjustment is not on file from {Month.of(short[0].date).name}, so it is left out."
        )
        page.blocks.append(
            Paragraph(f"* Priced at the standard rate of the time, before taxes.{since or ''}")
        )


OFFER = Worksheet(
    "fixed-bill",
    "Fixed Bill offer",
    FOR_CUSTOMERS,
    "The monthly amount for a program year, and the offer to print.",
    _inputs,
    _work,
)
