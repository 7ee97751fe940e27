"""Whether usage has run so far over what was expected that the company may end Fixed Bill."""

from dataclasses import replace

from rating.errors import MissingInput, Refusal
from rating.fields import FACTORS
from rating.money import HUNDRED, NO_MONEY
from rating.tariff.book import Book
from rating.words import measured
from rating.worksheets.bills import entered_fac, figures_in, schedule_choice
from rating.worksheets.figures import YEAR, add_up, month_span, percent_beside, rounded
from rating.worksheets.fixed_bill.settlement import ACTUAL, MONTHLY, PAID, against_standard
from rating.worksheets.fixed_bill.versions import (
    FIRST_MONTH,
    MOST_KWH,
    Contract,
    home_schedules,
    versions,
)
from rating.worksheets.inputs import Input, Values
from rating.worksheets.lists import Monthly
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet

_OWED = "What would be owed"


def _inputs(book: Book) -> tuple[Input, ...]:
    return (
        FIRST_MONTH,
        Monthly("expected_kwh", "Expected usage", "kWh", MOST_KWH, hint="From the offer, with growth."),
        ACTUAL,
        schedule_choice(home_schedules(book), optional=True, section=_OWED),
        replace(MONTHLY, optional=True, section=_OWED),
        replace(PAID, section=_OWED),
        entered_fac(_OWED),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    contract = Contract(book, _version_with_test(book), values["first_month"])
    contract.describe(page, values["schedule"])
    limit = contract.terms["usage_limit"]
    exceeded = page.outputs["exceeded"] = _test_each_stretch(page, contract, values)
    verdict = "The company may return you to the standard rate." if exceeded else "Fixed Bill goes on."
    complete = len(values["actual_kwh"]) == YEAR
    if complete:
        verdict = "The program year is complete, so no month is left to move to the standard rate."
    page.answer(f"More than {limit.text} over", "Yes" if exceeded else "No", limit.sheet, verdict)
    if _asks_what_is_owed(values) and exceeded:
        owed = max(against_standard(page, contract, values, limit.sheet), NO_MONEY)
        why = "The standard bills, less what you paid. There is no fee and no refund."
        if complete:
            owed, why = NO_MONEY, "The program year is complete, so nothing is settled."
        page.amount("owed", "Owed on return to the standard rate", owed, limit.sheet, why)


def _version_with_test(book: Book) -> str:
    for sheets, program in versions(book).items():
        if "usage_limit" in program.revisions[-1].prices:
            return sheets
    raise Refusal("tariffs", "No version of Fixed Bill in the tariff book has a usage test.")


def _asks_what_is_owed(values: Values) -> bool:
    if not figures_in(values, ("schedule", "monthly", "paid", *FACTORS)):
        return False
    for name, words in (("schedule", "standard rate"), ("monthly", "monthly amount")):
        if values[name] is None:
            raise MissingInput(name, f"To see what would be owed, enter the {words} too.")
    return True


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
        gap = f"{percent_beside(abs(overs[-1]), limit.value)} {'under' if overs[-1] < 0 else 'over'}"
        page.step(span, gap, sheet=limit.sheet, working=working)
    page.outputs["highest_percent_over"] = rounded(max(overs), 2)
    return bool(max(overs) > limit.value)


USAGE_TEST = Worksheet(
    "fixed-bill-usage-test",
    "Fixed Bill usage test",
    FOR_CUSTOMERS,
    "Whether usage has run so far over what was expected that the company may end the contract.",
    _inputs,
    _work,
)
