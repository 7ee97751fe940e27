"""The steps of a bill at hourly prices."""

from collections.abc import Sequence
from decimal import Decimal

from rating.money import NO_MONEY, ONE, ZERO, cents
from rating.notices import ASSUMED_HISTORY
from rating.words import dollars, measured, number, unit_price
from rating.worksheets.bills import pass_on_notices
from rating.worksheets.figures import LP, Terms, add_up, key_of, rounded
from rating.worksheets.hourly.account import Account, Market
from rating.worksheets.hourly.hours import is_workday
from rating.worksheets.working import Page


def energy_steps(
    page: Page, market: Market, accounts: Sequence[Account], price_name: str, how: str
) -> list[Decimal]:
    first, sheet, beta_sheet = accounts[0], market.terms.sheet, market.terms["premium_beta"].sheet
    several = len(accounts) > 1
    baseline, actual = (
        add_up(one.baseline_kwh for one in accounts),
        add_up(one.actual_kwh for one in accounts),
    )
    standard = add_up(one.standard for one in accounts)
    billed = (
        f"{measured(baseline, 'kWh')} and "
        f"{measured(first.readings['kw'], 'kW')} on {first.values['schedule']}."
    )
    working = f"{len(accounts)} accounts, each on its own rate." if several else billed
    page.amount(
        "baseline_bill", "Standard bill for the baseline", standard, first.plan.revision.sheet, working
    )
    price = page.outputs["standard_per_kwh"] = rounded(first.price, 8)
    working = (
        f"{how} Each hour's price is {number(market.alpha)} × "
        f"marginal cost + {number(ONE - market.alpha)} × this."
    )
    page.step(f"{price_name}{', first account' * several}", unit_price(price), sheet=sheet, working=working)
    at_hourly = dollars(add_up(one.baseline_value for one in accounts))
    working = f"Step 1 + {number(market.beta)} × (step 1 − {at_hourly}, the baseline at hourly prices)."
    base = add_up(one.base_bill for one in accounts)
    page.amount(
        "base_bill",
        "Base bill",
        base,
        beta_sheet,
        working if market.beta else "In basic service it equals step 1.",
    )
    working = (
        f"Each hour's use above or below the baseline, at that hour's price. "
        f"You used {measured(actual, 'kWh')}, against a baseline of {measured(baseline, 'kWh')}."
    )
    incremental = cents(add_up(one.incremental for one in accounts))
    page.amount("incremental_energy", "Incremental energy", incremental, sheet, working)
    return [base, incremental, _congestion_step(page, market, accounts)]


def _congestion_step(page: Page, market: Market, accounts: Sequence[Account]) -> Decimal:
    """Related accounts count as one, so one's cut offsets another's rise."""
    terms, price = market.terms, market.terms["congestion"]
    first, last, start, end = (
        terms.count(f"congestion_{name}") for name in ("first_month", "last_month", "from_hour", "to_hour")
    )
    if not first <= market.month.number <= last:
        return page.amount("congestion", "Congestion", NO_MONEY, price.sheet, "There is none in this month.")
    holidays = market.book.general.periods[key_of(LP)].holidays_in(market.month.year)
    above = add_up(
        max(add_up(departures), ZERO)
        for hour, *departures in zip(market.hours, *(one.departures for one in accounts), strict=True)
        if start <= hour.starts_at < end and is_workday(hour.day, holidays)
    )
    working = (
        f"{measured(above, 'kWh')} above the baseline on working days from {start}:00 to {end}:00, "
        f"× {number(market.alpha)} × {unit_price(price.value)}."
    )
    return page.amount(
        "congestion", "Congestion", cents(above * market.alpha * price.value), price.sheet, working
    )


def service_charge(page: Page, terms: Terms, account: Account) -> Decimal:
    large, threshold = account.values["large_baseline"], terms["large_kw"]
    if large is None:
        large = account.readings["kw"] > threshold.value
        page.note(
            f"The lower service charge needs a baseline over {threshold.text} for three months running. "
            "This month's baseline was used to decide.",
            ASSUMED_HISTORY,
        )
    return cents(terms["large_service" if large else "service"].value)


def reactive_step(page: Page, market: Market, accounts: Sequence[Account]) -> Decimal:
    lines = [line for one in accounts for line in one.actual_bill.lines if line.kind == "reactive"]
    working = (
        " ".join(f"{line.arithmetic}." for line in lines)
        or "As on the standard rate. There is none on this bill."
    )
    amount = add_up(one.reactive for one in accounts)
    return page.amount(
        "reactive_adjustment",
        "Reactive demand adjustment",
        amount,
        lines[0].sheet if lines else market.terms["service"].sheet,
        working,
    )


def finish(
    page: Page, market: Market, accounts: Sequence[Account], charges: list[Decimal], title: str
) -> None:
    total, standard = add_up(charges), add_up(one.actual_bill.total for one in accounts)
    page.total(title, total, market.terms["premium_beta"].sheet, f"Steps 3 to {len(page.steps)}, added.")
    sheet = accounts[0].plan.revision.sheet
    discount = " It is before any curtailable discount." * ("curtailable_discount" in page.outputs)
    page.amount(
        "standard_bill", "Standard bill for the actual load", standard, sheet, f"For comparison.{discount}"
    )
    page.outputs["savings"] = standard - total
    page.step(
        "Less than the standard bill" if total <= standard else "More than the standard bill",
        dollars(abs(standard - total)),
        sheet=sheet,
    )
    _remarks(page, market, accounts)


def _remarks(page: Page, market: Market, accounts: Sequence[Account]) -> None:
    if len(accounts) > 1:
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
        page.table("Accounts", ("Account", "Baseline kWh", "Actual kWh", "Standard price", "Base bill"), rows)
        page.note(
            "Each account has its own base bill and service charge. For congestion, their loads count as one."
        )
    if any(one.values["baseline_kw"] is None or one.values["actual_kw"] is None for one in accounts):
        page.note(
            "Demand that was not entered is the highest hour. The highest 15 minutes may be more.",
            ASSUMED_HISTORY,
        )
    pass_on_notices(page, (one.actual_bill for one in accounts))
    page.note(
        "No loss adjustment by voltage is on file. "
        "Marginal costs are as entered, and the congestion charge is as filed."
    )
    page.note(
        "The fuel adjustment applies to the baseline's bill only. Taxes and local fees are not included."
    )
    for term in market.terms.revision.terms:
        page.note(term)
