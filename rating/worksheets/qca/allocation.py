"""Each day's boiler fuel, split between steam sales and electricity."""

from decimal import Decimal
from itertools import pairwise

from rating.dates import short_date
from rating.errors import Refusal
from rating.money import HUNDRED, NO_MONEY, ZERO, cents
from rating.report import Row
from rating.tariff.book import Book
from rating.words import counted, dollars, percent
from rating.worksheets.figures import Terms, add_up, rounded
from rating.worksheets.inputs import Day, Input, Number, Values
from rating.worksheets.lists import Rows, table_rows
from rating.worksheets.qca.parts import (
    FORMULA,
    MOST_MMBTU,
)
from rating.worksheets.working import FOR_ANALYSTS, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    columns = (
        Day("date", "Date"),
        Number("fuel_cost", "Fuel cost", "$"),
        Number("steam_mmbtu", "Steam sales", "mmBtu", MOST_MMBTU),
        Number("electric_mmbtu", "Turbine steam", "mmBtu", MOST_MMBTU),
    )
    hint = (
        "The 900-PSI boilers' fuel, and the steam that they sent to customers and to the electric turbines."
    )
    return (Rows("days", "Daily fuel and steam", columns, 366, from_file=table_rows, hint=hint),)


def _work(book: Book, values: Values, page: Page) -> None:
    days = sorted(values["days"], key=lambda day: day["date"])
    for earlier, later in pairwise(day["date"] for day in days):
        if earlier == later:
            raise Refusal("days", f"{short_date(later)} is entered twice. Keep one.")
    sheet = Terms(book, FORMULA, days[0]["date"], "days")["longer_recovery_months"].sheet
    page.subject = f"Steam tariff, {short_date(days[0]['date'])} to {short_date(days[-1]['date'])}"
    amounts, rows = zip(*map(_split, days), strict=True)
    fuel, to_steam = add_up(cents(day["fuel_cost"]) for day in days), add_up(amounts)
    page.amount("fuel_cost", "Boiler fuel", fuel, sheet, f"For {counted(len(days), 'day')}.")
    working = "Each day's fuel × steam sales ÷ (steam sales + turbine steam), to the cent."
    page.total("Fuel for steam sales", to_steam, sheet, working, "steam_fuel_cost")
    page.amount("electric_fuel_cost", "Fuel for electricity", fuel - to_steam, sheet, "Step 1 less step 2.")
    page.table("Day by day", ("Date", "Fuel", "Steam's share", "To steam", "To electricity"), rows)


def _split(day: Values) -> tuple[Decimal, Row]:
    """What the day's fuel for steam sales cost, and its row."""
    name, cost = short_date(day["date"]), cents(day["fuel_cost"])
    sold, made = day["steam_mmbtu"], day["steam_mmbtu"] + day["electric_mmbtu"]
    if cost and not made:
        raise Refusal("days", f"{name} has fuel but no steam to divide it by. Enter more than 0 mmBtu.")
    share, amount = (sold * HUNDRED / made, cents(cost * sold / made)) if made else (ZERO, NO_MONEY)
    return amount, Row(
        (name, dollars(cost), percent(rounded(share, 2)), dollars(amount), dollars(cost - amount))
    )


ALLOCATION = Worksheet(
    "qca-fuel-allocation",
    "QCA fuel allocation",
    FOR_ANALYSTS,
    "Each day's boiler fuel, split between steam sales and electricity.",
    _inputs,
    _work,
)
