"""What an offer must tell the customer, besides the bill history."""

from decimal import Decimal

from rating.dates import long_date
from rating.report import Block, Heading, Paragraph
from rating.tariff.prices import Price
from rating.words import dollars, percent
from rating.worksheets.figures import YEAR, Terms
from rating.worksheets.fixed_bill.versions import Contract
from rating.worksheets.inputs import Values

_HOW_IT_WORKS = Paragraph(
    "You pay the same amount every month for a year, whatever the weather. "
    "It is set from your past usage. If you stay the whole year, you owe nothing more and get nothing back. "
    "Each bill still shows what you used.",
    "How Fixed Bill works.",
)
_SAVING_ENERGY = Paragraph(
    "Using less this year can lower next year's offer. "
    "Set the thermostat back while you sleep or are out. Change furnace and air conditioner filters. "
    "Seal drafts, add insulation, turn the water heater down, and choose efficient appliances.",
    "Ways to save energy.",
)


def disclosures(contract: Contract, outputs: Values, cap: Price) -> list[Block]:
    fee = (
        f"Your amount includes a program fee of {percent(outputs['program_fee_percent'])}. "
        "It covers expected growth in your usage, and the company's risk. "
        f"It can never be more than {cap.text}."
    )
    length = (
        f"One year, {contract.span}. It renews with a new amount unless you or the company end it. "
        "Ending it at the end of a year is free."
    )
    if contract.program_end:
        length += f" The program itself ends on {long_date(contract.program_end)}, unless it is extended."
    return [
        Heading("Your offer"),
        _HOW_IT_WORKS,
        Paragraph(fee, "The program fee."),
        Paragraph(_payments(outputs["monthly"], outputs["annual"]), "What you pay."),
        Paragraph(length, "Length of the contract."),
        Paragraph(_leaving(contract.terms), "Leaving early."),
        _SAVING_ENERGY,
    ]


def _payments(monthly: Decimal, annual: Decimal) -> str:
    paid = monthly * YEAR
    words = f"{dollars(monthly)} a month. The {YEAR} payments come to {dollars(paid)} for the year."
    if paid != annual:
        gap = f"{dollars(abs(paid - annual))} {'more' if paid > annual else 'less'}"
        words += f" Rounding makes that {gap} than the annual amount."
    return words


def _leaving(terms: Terms) -> str:
    refunded = "refunded" if terms["refund_share"].value else "not refunded"
    words = (
        "Tell the company, and your months so far are priced at the standard rate. "
        "If you paid less than that, you owe the difference. "
        f"If you paid more, the difference is {refunded}. "
        f"If you stay at this address, you also pay a {terms['termination_fee'].text} fee."
    )
    if "usage_limit" in terms:
        words += (
            f" The company may end the contract if you use more than {terms['usage_limit'].text} above "
            f"your expected usage over {terms['usage_months'].text}. "
            "You would owe any difference, but no fee."
        )
    return words
