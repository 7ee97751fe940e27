"""The Fixed Bill offer, with everything that the sheets require an offer to say."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from rating.bill import Bill
from rating.dates import long_date
from rating.errors import Refusal
from rating.fields import FACTORS
from rating.money import HUNDRED, ONE, cents, four_places
from rating.notices import ASSUMED_HISTORY
from rating.report import Block, Heading, Paragraph, Row
from rating.request import Request
from rating.tariff.book import Book
from rating.tariff.prices import Price
from rating.words import dollars, measured, number, percent
from rating.worksheets.bills import entered_fac, figures_in, pass_on_notices, schedule_choice, standard_bill
from rating.worksheets.figures import add_up
from rating.worksheets.fixed_bill.versions import (
    FIRST_MONTH,
    MOST_KWH,
    YEAR,
    Contract,
    home_schedules,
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
        FIRST_MONTH,
        Monthly("normal_kwh", "Usage in normal weather", "kWh", MOST_KWH, fewest=YEAR),
        Number("growth_percent", "Growth", "%", 100),
        Number("risk_percent", "Risk fee", "%", 100),
        Rows(
            "history",
            "Past bills",
            (MONTH_COLUMN, reading("kwh"), Number("amount", "Billed", "$", optional=True)),
            longest=2 * YEAR,
            from_file=usage_rows,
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
    page.note("Taxes, local fees and other services, such as area lighting, are added to each bill.")
    page.blocks += _disclosures(contract, page.outputs, cap)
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
    annual = energy + risk + customer
    page.amount(
        "annual", "Annual amount", cents(annual), sheet, "The three charges above, added before rounding."
    )
    return annual


def _disclosures(contract: Contract, outputs: Values, cap: Price) -> list[Block]:
    terms, monthly = contract.terms, outputs["monthly"]
    overpaid = "If you paid more, the difference is " + (
        "refunded." if terms["refund_share"].value else "not refunded."
    )
    return [
        Heading("Your offer"),
        Paragraph(
            "You pay the same amount every month for a year, whatever the weather. It is set from your past "
            "usage. If you stay the whole year, nothing is settled at the end. Each bill still shows what you used.",
            "How Fixed Bill works.",
        ),
        Paragraph(
            f"Your amount includes a program fee of {percent(outputs['program_fee_percent'])}. It covers expected "
            f"growth in your usage, and the company's risk. It can never be more than {cap.text}.",
            "The program fee.",
        ),
        Paragraph(
            f"{dollars(monthly)} a month. The {YEAR} payments come to {dollars(monthly * YEAR)} for the year.",
            "What you pay.",
        ),
        Paragraph(
            f"One year, {contract.span}. It renews with a new amount unless you or the company end it. "
            "Ending it at the end of a year is free.",
            "Length of the contract.",
        ),
        Paragraph(
            "Tell the company, and your months so far are priced at the standard rate. If you paid less than that, "
            f"you owe the difference. {overpaid} If you stay at this address, you also pay a "
            f"{terms['termination_fee'].text} fee.{_usage_rule(contract)}",
            "Leaving early.",
        ),
        Paragraph(
            "Using less this year can lower next year's offer. Set the thermostat back while you sleep or are out. "
            "Change furnace and air conditioner filters. Seal drafts, add insulation, turn the water heater down, "
            "and choose efficient lights and appliances.",
            "Ways to save energy.",
        ),
    ]


def _usage_rule(contract: Contract) -> str:
    if "usage_limit" not in contract.terms:
        return ""
    return (
        f" If usage runs more than {contract.terms['usage_limit'].text} above the forecast over "
        f"{contract.terms['usage_months'].text}, the company may end the contract and bill any difference."
    )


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
