"""Five years of L&P's economic development discount, and what is repaid if it ends early."""

from decimal import Decimal

from rating.bill import Bill
from rating.dates import Month
from rating.fields import OPTIONS
from rating.money import cents
from rating.notices import ASSUMED_HISTORY, CLOSED_TO_NEW_CUSTOMERS
from rating.report import Row
from rating.request import Figures, Request
from rating.tariff.book import Book
from rating.words import counted, dollars
from rating.worksheets.bills import (
    inputs_of,
    pass_on_notices,
    reading_columns,
    readings_by_month,
    schedule_choice,
    standard_bill,
)
from rating.worksheets.development import development_terms
from rating.worksheets.figures import LP, YEAR, Terms, add_up, month_span
from rating.worksheets.inputs import Input, Number, Values
from rating.worksheets.lists import MONTH_COLUMN, Rows, by_month, usage_rows
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet

_RIDER, _OPTION = "ECONOMIC-DEVELOPMENT", "edr_year"
_MONTHS = YEAR * len(OPTIONS[_OPTION].choices)


def _inputs(book: Book) -> tuple[Input, ...]:
    schedules = [one for one in book.schedules() if _OPTION in inputs_of(book, one).options]
    return (
        schedule_choice(schedules),
        Rows(
            "usage",
            "Monthly usage",
            (MONTH_COLUMN, *reading_columns(book, schedules)),
            _MONTHS,
            from_file=usage_rows,
            hint=(
                "From the contract's first month. "
                "One month is enough: the last 12 entered, or fewer, are repeated."
            ),
        ),
        Number(
            "terminated_after",
            "Months before termination",
            "months",
            _MONTHS - 1,
            1,
            whole=True,
            optional=True,
            hint="Shows what would be repaid.",
        ),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    entered = readings_by_month(by_month(values["usage"], "usage"))
    first = min(entered)
    terms = development_terms(book, LP, first.last_day, "usage")
    usage = _five_years(entered)
    page.subject = f"{LP}, {month_span(first, max(usage))}"
    pairs = [_both_bills(book, values["schedule"], usage, month) for month in usage]
    savings = [standard.total - discounted.total for standard, discounted in pairs]
    revision = book.rider(_RIDER).revisions[-1]
    rows = []
    for year, start in enumerate(range(0, _MONTHS, YEAR), 1):
        standard, discounted = (
            add_up(bill.total for bill in bills) for bills in zip(*pairs[start : start + YEAR], strict=True)
        )
        span = month_span(first.plus(start), first.plus(start + YEAR - 1))
        label = f"Savings in year {year}, at {revision.prices[str(year)].text} off"
        page.step(label, dollars(standard - discounted), sheet=revision.sheet, working=f"{span}.")
        page.outputs.setdefault("yearly_savings", []).append(standard - discounted)
        rows.append(
            Row((f"Year {year}", dollars(standard), dollars(discounted), dollars(standard - discounted)))
        )
    working = "Each month is priced with and without the discount. A discounted bill has a minimum."
    page.total("Savings over five years", add_up(savings), revision.sheet, working, "savings")
    if values["terminated_after"]:
        _repayment(page, savings[: int(values["terminated_after"])], terms)
    page.table("Bills before taxes", ("Contract year", "Standard", "With the discount", "Saved"), rows)
    _notes(page, entered, [discounted for _, discounted in pairs])


def _notes(page: Page, entered: dict[Month, Figures], bills: list[Bill]) -> None:
    # A contract that was signed in time runs its course, and a new plant has no earlier demand.
    pass_on_notices(page, bills, but=(CLOSED_TO_NEW_CUSTOMERS, ASSUMED_HISTORY))
    if len(entered) < _MONTHS:
        repeated = month_span(list(entered)[-YEAR:][0], max(entered))
        page.note(f"The months that were not entered repeat the usage of {repeated}.", ASSUMED_HISTORY)
    page.note(
        "No demand before the contract is counted. "
        "Until the first summer, each month's demand is its summer peak.",
        ASSUMED_HISTORY,
    )


def _five_years(entered: dict[Month, Figures]) -> dict[Month, Figures]:
    usage, cycle = dict(entered), min(len(entered), YEAR)
    for month in map(min(entered).plus, range(len(entered), _MONTHS)):
        usage[month] = usage[month.plus(-cycle)]
    return usage


def _both_bills(book: Book, schedule: str, usage: dict[Month, Figures], month: Month) -> tuple[Bill, Bill]:
    request = Request(schedule, max(month.middle, book.general.first_day), usage[month], history=usage)
    year = month.since(min(usage)) // YEAR + 1
    discounted = request._replace(options=((_OPTION, str(year)),))
    return standard_bill(book, request, "usage"), standard_bill(book, discounted, "usage")


def _repayment(page: Page, savings: list[Decimal], terms: Terms) -> None:
    share, repaid = (
        terms["repaid_share"],
        cents(max(add_up(savings), Decimal(0)) * terms.share("repaid_share")),
    )
    working = f"{share.text} of what the discount saved in its first {counted(len(savings), 'month')}."
    page.total("Repaid on termination", repaid, share.sheet, working, "repayment")


SAVINGS = Worksheet(
    "economic-development-savings",
    "Economic development savings",
    FOR_CUSTOMERS,
    "Five years of the L&P discount, and what is repaid if the contract is terminated.",
    _inputs,
    _work,
)
