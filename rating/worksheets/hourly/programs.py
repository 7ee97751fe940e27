"""A month's bill under the real-time price or a special contract, beside the standard bill."""

from decimal import Decimal

from rating.dates import long_date
from rating.errors import Refusal
from rating.money import cents
from rating.notices import NOT_ELIGIBLE
from rating.tariff.book import Book
from rating.words import counted, percent, unit_price
from rating.worksheets.entries import placed
from rating.worksheets.figures import Terms
from rating.worksheets.hourly import curtailment, steps
from rating.worksheets.hourly.account import GROWTH, Account, Market
from rating.worksheets.hourly.form import contract_inputs, real_time_inputs
from rating.worksheets.hourly.hours import hours_of
from rating.worksheets.inputs import Values
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet


def _real_time(book: Book, values: Values, page: Page) -> None:
    market = _market(book, "REAL-TIME-PRICE", values, page)
    accounts = [_account(market, values, at_average_price=False)]
    for index, related in enumerate(values["related_accounts"] or (), 1):
        try:
            accounts.append(_account(market, related, at_average_price=False))
        except Refusal as refusal:
            raise placed(refusal, "related_accounts", f"Row {index}") from None
    derived = f"What the standard bill rises per kWh when the baseline grows {percent(GROWTH.scaleb(2))}."
    how = derived if values["standard_per_kwh"] is None else "As entered."
    charges = steps.energy_steps(page, market, accounts, "Standard effective price", how)
    charges.append(steps.service_step(page, market.terms, accounts))
    charges.append(steps.reactive_step(page, market, accounts))
    if values["price_quotes"]:
        charges.append(_transaction_fee(page, market.terms, int(values["price_quotes"])))
    if values["curtailable_option"]:
        charges.append(curtailment.discount_step(page, market.terms, values, market.hours))
    steps.finish(page, market, accounts, charges, "Real-time price bill")


def _transaction_fee(page: Page, terms: Terms, contracts: int) -> Decimal:
    fee = terms["transaction_fee"]
    working = (
        f"{counted(contracts, 'fixed-quantity contract')} × {unit_price(fee.value)}. "
        "The contracted power itself is not priced here."
    )
    return page.amount("transaction_fee", "Transaction fee", cents(contracts * fee.value), fee.sheet, working)


def _special_contract(book: Book, values: Values, page: Page) -> None:
    market = _market(book, "SPECIAL-CONTRACT", values, page)
    account = _account(market, values, at_average_price=True)
    charges = steps.energy_steps(
        page, market, [account], "Average base price", "The base bill ÷ the baseline's kWh."
    )
    service, least = market.terms["service"], market.terms["least_kw"]
    charges.append(page.amount("service_charge", "Service charge", cents(service.value), service.sheet))
    charges.append(steps.reactive_step(page, market, [account]))
    if max(account.readings["kw"], account.actual_bill.request.figures["kw"]) < least.value:
        page.note(
            f"A special contract needs a yearly peak of at least {least.text}. This month's is lower.",
            NOT_ELIGIBLE,
        )
    steps.finish(page, market, [account], charges, "Special contract bill")


def _market(book: Book, code: str, values: Values, page: Page) -> Market:
    month = values["month"]
    first = book.program(code).revisions[0].effective
    if month.middle < first <= month.last_day:
        raise Refusal(
            "month", f"This program began on {long_date(first)}. Enter {month.plus(1).name} or later."
        )
    terms = Terms(book, code, month.middle, "month")
    service = "Premium" if values["premium"] else "Basic"
    page.subject = f"{service} service, {month.name}, rates of {long_date(terms.revision.effective)}"
    market = Market(book, terms, values, hours_of(month, len(values["baseline_kwh"]), "baseline_kwh"))
    _check_length(market, values, "marginal_cost")
    return market


def _account(market: Market, values: Values, *, at_average_price: bool) -> Account:
    _check_length(market, values, "baseline_kwh")
    _check_length(market, values, "actual_kwh")
    return Account(market, values, at_average_price=at_average_price)


def _check_length(market: Market, values: Values, field: str) -> None:
    if len(values[field]) != len(market.hours):
        counts = f"This has {counted(len(values[field]), 'hour')}, and the baseline has {len(market.hours)}."
        raise Refusal(field, f"{counts} Enter the same hours of {market.month.name} in each.")


REAL_TIME_PRICE = Worksheet(
    "real-time-price",
    "Real-time price",
    FOR_CUSTOMERS,
    "An MPS month at hourly prices, beside the standard bill for the same load.",
    real_time_inputs,
    _real_time,
)
SPECIAL_CONTRACT = Worksheet(
    "special-contract",
    "Special contract",
    FOR_CUSTOMERS,
    "An MPS month on the default special contract, beside the standard bill.",
    contract_inputs,
    _special_contract,
)
