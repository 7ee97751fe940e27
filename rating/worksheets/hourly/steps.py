"""The steps of a bill at hourly prices."""

from collections.abc import Sequence
from decimal import Decimal

from rating.money import NO_MONEY, ONE, ZERO, cents
from rating.notices import ASSUMED_HISTORY
from rating.words import dollars, measured, number, unit_price
from rating.worksheets.figures import LP, Terms, add_up, key_of, rounded
from rating.worksheets.hourly.account import Account, Market
from rating.worksheets.hourly.hours import is_workday
from rating.worksheets.hourly.remarks import remarks
from rating.worksheets.working import Page


def energy_steps(
    page: Page, market: Market, accounts: Sequence[Account], price_name: str, how: str
) -> list[Decimal]:
    first, sheet, several = accounts[0], market.terms.sheet, len(accounts) > 1
    baseline = measured(add_up(one.baseline_kwh for one in accounts), "kWh")
    actual = measured(add_up(one.actual_kwh for one in accounts), "kWh")
    working = f"{baseline} and {measured(first.readings['kw'], 'kW')} on {first.values['schedule']}."
    if several:
        working = f"{len(accounts)} accounts, each on its own rate."
    standard = add_up(one.standard for one in accounts)
    page.amount(
        "baseline_bill", "Standard bill for the baseline", standard, first.plan.revision.sheet, working
    )
    price = page.outputs["standard_per_kwh"] = rounded(first.price, 8)
    weights = f"{number(market.alpha)} × marginal cost + {number(ONE - market.alpha)} × this"
    label = f"{price_name}{' of the first account' * several}, per kWh"
    page.step(label, unit_price(price), sheet=sheet, working=f"{how} Each hour's price is {weights}.")
    base = _base_bill_step(page, market, accounts)
    working = (
        "Each hour's use above or below the baseline, at that hour's price. "
        f"You used {actual}, against a baseline of {baseline}."
    )
    incremental = cents(add_up(one.incremental for one in accounts))
    page.amount("incremental_energy", "Incremental energy", incremental, sheet, working)
    return [base, incremental, _congestion_step(page, market, accounts)]


def _base_bill_step(page: Page, market: Market, accounts: Sequence[Account]) -> Decimal:
    working = "In basic service it equals step 1."
    if market.beta:
        at_hourly = dollars(add_up(one.baseline_value for one in accounts))
        working = (
            f"At hourly prices the baseline costs {at_hourly}. "
            f"Step 1 + {number(market.beta)} × (step 1 − that)."
        )
    base = add_up(one.base_bill for one in accounts)
    return page.amount("base_bill", "Base bill", base, market.terms["premium_beta"].sheet, working)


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
        f"{measured(above, 'kWh')} above the baseline on working days from {_clock(start)} to {_clock(end)}, "
        f"× {number(market.alpha)} × {unit_price(price.value)}."
    )
    return page.amount(
        "congestion", "Congestion", cents(above * market.alpha * price.value), price.sheet, working
    )


def _clock(hour: int) -> str:
    return f"{hour % 12 or 12} {'AM' if hour % 24 < 12 else 'PM'}"


def service_step(page: Page, terms: Terms, accounts: Sequence[Account]) -> Decimal:
    """The real-time price's charge, which is lower for a large baseline."""
    threshold, told = terms["large_kw"], [one.values["large_baseline"] for one in accounts]
    if None in told:
        page.note(
            f"The lower service charge needs a baseline over {threshold.text} for three months running. "
            "This month's baseline was used to decide.",
            ASSUMED_HISTORY,
        )
    large = [
        one.readings["kw"] > threshold.value if known is None else known
        for one, known in zip(accounts, told, strict=True)
    ]
    charges = [cents(terms["large_service" if lower else "service"].value) for lower in large]
    working = f"The {'lower' if large[0] else 'usual'} monthly charge."
    if len(accounts) > 1:
        working = f"One for each account: {' + '.join(map(dollars, charges))}."
    return page.amount("service_charge", "Service charge", add_up(charges), terms["service"].sheet, working)


def reactive_step(page: Page, market: Market, accounts: Sequence[Account]) -> Decimal:
    lines = [line for one in accounts for line in one.actual_bill.lines if line.kind == "reactive"]
    working = (
        " ".join(f"{line.arithmetic}." for line in lines)
        or "The standard rate's charge or credit for reactive demand. There is none on this bill."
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
        working="The difference between the last two steps.",
    )
    remarks(page, market, accounts)
