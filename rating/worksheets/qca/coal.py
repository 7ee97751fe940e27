"""A quarter's fuel cost when less coal was burned than the tariff requires."""

from collections.abc import Sequence
from decimal import Decimal

from rating.errors import Refusal
from rating.money import NO_MONEY, ZERO, cents
from rating.tariff.book import Book
from rating.words import dollars, measured, number, unit_price
from rating.worksheets.figures import Terms, add_up, rounded
from rating.worksheets.inputs import Input, Number, Values
from rating.worksheets.lists import MONTH_COLUMN, Rows, by_month
from rating.worksheets.qca.parts import (
    FORMULA,
    MOST_MMBTU,
    QUARTER_MONTHS,
)
from rating.worksheets.working import FOR_ANALYSTS, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    columns = (
        MONTH_COLUMN,
        Number("coal_mmbtu", "Coal", "mmBtu", MOST_MMBTU),
        Number("coal_cost", "Coal cost", "$"),
        Number("gas_mmbtu", "Gas", "mmBtu", MOST_MMBTU),
        Number("gas_cost", "Gas cost", "$"),
    )
    hint = "Up to four quarters, each by its last month. The latest is the one being filed."
    return (Rows("quarters", "Fuel burned", columns, 4, hint=hint),)


def _latest_first(values: Values) -> list[Values]:
    quarters = list(by_month(values["quarters"], "quarters", gaps_allowed=True).values())[::-1]
    latest = quarters[0]
    for back, quarter in enumerate(quarters):
        if (
            quarter["month"] != latest["month"].plus(-back * QUARTER_MONTHS)
            or quarter["month"].number % QUARTER_MONTHS
        ):
            raise Refusal(
                "quarters", "Enter quarters in a row, each ending in March, June, September or December."
            )
    return quarters


def _work(book: Book, values: Values, page: Page) -> None:
    quarters = _latest_first(values)
    latest = quarters[0]
    terms = Terms(book, FORMULA, latest["month"].last_day, "quarters")
    sheet = terms[f"coal_{QUARTER_MONTHS}"].sheet
    page.subject = f"Steam tariff, quarter ending {latest['month'].name}"
    shortfalls = {count: _shortfall(page, terms, quarters[:count]) for count in range(1, len(quarters) + 1)}
    count = max(shortfalls, key=shortfalls.__getitem__)
    imputed = page.outputs["imputed_mmbtu"] = min(shortfalls[count], latest["gas_mmbtu"])
    working = (
        "The largest shortfall."
        if imputed == shortfalls[count]
        else "All of the quarter's gas, which is less than the shortfall."
    )
    page.step("Coal counted in place of gas", measured(imputed, "mmBtu"), sheet=sheet, working=working)
    change = cents(imputed * _price_gap(page, quarters, count, sheet)) if imputed else NO_MONEY
    working = "That coal × (its price − the price of gas)." * bool(imputed)
    page.amount("adjustment", "Change in fuel cost", change, sheet, working)
    actual = cents(latest["coal_cost"] + latest["gas_cost"])
    working = f"The {dollars(actual)} spent, with that change."
    page.total("Fuel cost for the quarter", actual + change, sheet, working, "fuel_cost")
    _fuel_table(page, quarters)


def _fuel_table(page: Page, quarters: Sequence[Values]) -> None:
    rows = (
        (
            one["month"].name,
            number(one["coal_mmbtu"]),
            dollars(one["coal_cost"]),
            number(one["gas_mmbtu"]),
            dollars(one["gas_cost"]),
        )
        for one in quarters
    )
    page.table("Fuel burned", ("Quarter ending", "Coal, mmBtu", "Coal cost", "Gas, mmBtu", "Gas cost"), rows)
    if len(quarters) < 4:
        page.note(
            f"Only {len(quarters) * QUARTER_MONTHS} months were entered. A longer test could count more coal."
        )


def _shortfall(page: Page, terms: Terms, quarters: Sequence[Values]) -> Decimal:
    months = len(quarters) * QUARTER_MONTHS
    least, burned = terms[f"coal_{months}"], add_up(quarter["coal_mmbtu"] for quarter in quarters)
    short = max(least.value - burned, ZERO)
    working = f"The minimum is {least.text}, and {measured(burned, 'mmBtu')} was burned."
    page.step(f"Shortfall over {months} months", measured(short, "mmBtu"), sheet=least.sheet, working=working)
    return short


def _price_gap(page: Page, quarters: Sequence[Values], count: int, sheet: str) -> Decimal:
    """Coal's price less gas's, both from whichever period had the cheaper coal."""
    last_burned = [quarter for quarter in quarters if quarter["coal_mmbtu"] >= 1][:1]
    periods = {
        f"the last {count * QUARTER_MONTHS} months": quarters[:count],
        "the latest quarter that burned coal": last_burned,
    }
    coal = {name: price for name, period in periods.items() if (price := _price(period, "coal")) is not None}
    if not coal:
        raise Refusal(
            "quarters", "No coal was burned, so it has no price. Enter the latest quarter that burned some."
        )
    name = min(coal, key=coal.__getitem__)
    gas = _price(periods[name], "gas")
    if gas is None:
        raise Refusal("quarters", f"No gas was burned in {name}, so it has no price. Check the gas figures.")
    working = f"From {name}. The shortfall's period or the latest coal sets it, whichever cost less."
    page.step(
        "Price of that coal, per mmBtu", unit_price(rounded(coal[name], 4)), sheet=sheet, working=working
    )
    page.step(
        "Price of the gas, per mmBtu",
        unit_price(rounded(gas, 4)),
        sheet=sheet,
        working="The average for the same time. Neither price is rounded in the sum.",
    )
    return coal[name] - gas


def _price(quarters: Sequence[Values], fuel: str) -> Decimal | None:
    burned = add_up(quarter[f"{fuel}_mmbtu"] for quarter in quarters)
    return add_up(quarter[f"{fuel}_cost"] for quarter in quarters) / burned if burned >= 1 else None


COAL = Worksheet(
    "qca-coal",
    "QCA minimum coal",
    FOR_ANALYSTS,
    "The quarter's fuel cost when less coal was burned than the tariff requires.",
    _inputs,
    _work,
)
