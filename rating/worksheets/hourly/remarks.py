"""What a bill at hourly prices says below its steps."""

from collections.abc import Sequence

from rating.dates import long_date
from rating.notices import ASSUMED_HISTORY
from rating.report import Heading, Paragraph
from rating.words import dollars, number, unit_price
from rating.worksheets.bills import pass_on_notices
from rating.worksheets.figures import rounded
from rating.worksheets.hourly.account import Account, Market
from rating.worksheets.working import Page

_MEANINGS = (
    Paragraph("The hourly usage agreed in your contract. It is billed at your standard rate.", "Baseline."),
    Paragraph("The company's forecast of what one more kWh costs it in that hour.", "Marginal cost."),
    Paragraph(
        "A charge for extra use on summer afternoons, when the power lines are busiest.", "Congestion."
    ),
    Paragraph("Power that motors draw and give back. It takes up room on the lines.", "Reactive demand."),
)


def remarks(page: Page, market: Market, accounts: Sequence[Account]) -> None:
    if len(accounts) > 1:
        _accounts_table(page, accounts)
    page.blocks += [Heading("What the terms mean"), *_MEANINGS]
    month = market.month
    for revision in market.terms.program.revisions:
        if month.first_day < revision.effective <= month.last_day:
            page.note(
                f"Prices changed on {long_date(revision.effective)}. "
                f"The whole month is priced as on {long_date(month.middle)}."
            )
    if any(one.values["baseline_kw"] is None or one.values["actual_kw"] is None for one in accounts):
        page.note(
            "Demand that was not entered is the highest hour. The highest 15 minutes may be more.",
            ASSUMED_HISTORY,
        )
    pass_on_notices(page, (one.actual_bill for one in accounts))
    page.note(
        "No adjustment for line losses at your voltage is on file. "
        "Marginal costs are as entered, and the congestion charge is as filed."
    )
    if any(one.plan.factors for one in accounts):
        page.note("The fuel adjustment applies to the baseline's bill only.")
    page.notes(("Taxes and local fees are not included.", *market.terms.revision.terms))


def _accounts_table(page: Page, accounts: Sequence[Account]) -> None:
    rows = (
        (
            f"{index}. {one.values['schedule']}",
            number(one.baseline_kwh),
            number(one.actual_kwh),
            unit_price(rounded(one.price, 8)),
            dollars(one.base_bill),
        )
        for index, one in enumerate(accounts, 1)
    )
    page.table(
        "Accounts", ("Account", "Baseline kWh", "Actual kWh", "Standard effective price", "Base bill"), rows
    )
    page.note(
        "Each account has its own base bill and service charge. For congestion, their loads count as one."
    )
