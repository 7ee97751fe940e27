"""What an offer must tell the customer, besides the bill history."""

from rating.report import Block, Heading, Paragraph
from rating.tariff.prices import Price
from rating.words import dollars, percent
from rating.worksheets.fixed_bill.versions import YEAR, Contract
from rating.worksheets.inputs import Values


def disclosures(contract: Contract, outputs: Values, cap: Price) -> list[Block]:
    terms, monthly = contract.terms, outputs["monthly"]
    overpaid = "If you paid more, the difference is " + (
        "refunded." if terms["refund_share"].value else "not refunded."
    )
    return [
        Heading("Your offer"),
        Paragraph(
            "You pay the same amount every month for a year, whatever the weather. "
            "It is set from your past usage. If you stay the whole year, nothing is settled at the end. "
            "Each bill still shows what you used.",
            "How Fixed Bill works.",
        ),
        Paragraph(
            f"Your amount includes a program fee of {percent(outputs['program_fee_percent'])}. "
            "It covers expected "
            f"growth in your usage, and the company's risk. It can never be more than {cap.text}.",
            "The program fee.",
        ),
        Paragraph(
            f"{dollars(monthly)} a month. "
            f"The {YEAR} payments come to {dollars(monthly * YEAR)} for the year.",
            "What you pay.",
        ),
        Paragraph(
            f"One year, {contract.span}. It renews with a new amount unless you or the company end it. "
            "Ending it at the end of a year is free.",
            "Length of the contract.",
        ),
        Paragraph(
            "Tell the company, and your months so far are priced at the standard rate. "
            "If you paid less than that, "
            f"you owe the difference. {overpaid} If you stay at this address, you also pay a "
            f"{terms['termination_fee'].text} fee.{_usage_rule(contract)}",
            "Leaving early.",
        ),
        Paragraph(
            "Using less this year can lower next year's offer. "
            "Set the thermostat back while you sleep or are out. Change furnace and air conditioner filters. "
            "Seal drafts, add insulation, turn the water heater down, and choose efficient appliances.",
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
