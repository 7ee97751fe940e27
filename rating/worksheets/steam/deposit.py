"""The most that a steam customer may be asked to deposit, and the interest on it."""

from datetime import date
from decimal import ROUND_DOWN, Decimal

from rating.dates import DAY, long_date
from rating.errors import MissingInput, Refusal
from rating.money import CENT, HUNDRED, cents
from rating.tariff.book import Book
from rating.typed import FIRST_YEAR, LAST_YEAR
from rating.words import dollars, number, percent
from rating.worksheets.figures import Terms, add_up
from rating.worksheets.inputs import Day, Input, Number, Values
from rating.worksheets.lists import Rows
from rating.worksheets.steam.rules import RULES, rules_on
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    columns = (
        Number("year", "Year", "", LAST_YEAR, FIRST_YEAR, whole=True),
        Number("percent", "Prime rate", "%", 100),
    )
    return (
        Number("annual_bill", "Estimated annual bill", "$"),
        Number(
            "deposit",
            "Deposit",
            "$",
            optional=True,
            hint="For its interest, also enter the dates and prime rates.",
        ),
        Day("received", "Date received", optional=True),
        Day("returned", "Date returned", optional=True, hint="Or the date on which interest is paid."),
        Rows(
            "prime_rates",
            "Prime rates",
            columns,
            100,
            optional=True,
            hint="For each year held, the rate of the December before.",
        ),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    terms = rules_on(book, page, values["received"], "received")
    divisor = terms["deposit_divisor"]
    limit = (values["annual_bill"] / divisor.value).quantize(CENT, ROUND_DOWN)
    page.total(
        "Largest deposit",
        limit,
        divisor.sheet,
        f"{dollars(values['annual_bill'])} ÷ {number(divisor.value)}, rounded down.",
        "limit",
    )
    if values["deposit"] and cents(values["deposit"]) > limit:
        raise Refusal("deposit", f"A deposit cannot be more than {dollars(limit)}. Enter that or less.")
    if not (values["received"] or values["returned"] or values["prime_rates"]):
        return
    for name, words in (("deposit", "deposit"), ("received", "date received"), ("returned", "date returned")):
        if values[name] is None:
            raise MissingInput(name, f"For the interest, enter the {words} too.")
    if values["returned"] <= values["received"]:
        raise Refusal(
            "returned", f"Enter a date after {long_date(values['received'])}, when it was received."
        )
    years = range(values["received"].year, (values["returned"] - DAY).year + 1)
    interest = add_up(_interest_in(book, page, values, year) for year in years)
    page.total(
        "Interest on the deposit", interest, divisor.sheet, "Simple interest, year by year.", "interest"
    )
    page.amount("total", "Deposit with its interest", cents(values["deposit"]) + interest, divisor.sheet)


def _interest_in(book: Book, page: Page, values: Values, year: int) -> Decimal:
    new_year, next_year = date(year, 1, 1), date(year + 1, 1, 1)
    first, end = max(values["received"], new_year), min(values["returned"], next_year)
    terms = Terms(book, RULES, first, "received")
    which = "first" if terms["prime_business_day"].value > 0 else "last"
    prime_day = f"the {which} business day of December {year - 1}"
    primes = [row["percent"] for row in values["prime_rates"] or () if row["year"] == year]
    if len(primes) > 1:
        raise Refusal("prime_rates", f"{year} is entered twice. Keep one.")
    if not primes:
        raise MissingInput(
            "prime_rates", f"For {year}, enter the Wall Street Journal's prime rate of {prime_day}."
        )
    over, days, whole = terms["over_prime"], (end - first).days, (next_year - new_year).days
    interest = cents(cents(values["deposit"]) * (primes[0] + over.value) * days / (HUNDRED * whole))
    working = (
        f"{dollars(values['deposit'])} × {percent(primes[0] + over.value)} × {days}/{whole} days. "
        f"That is the {percent(primes[0])} prime rate of {prime_day}, plus {over.text}."
    )
    page.step(f"Interest for {year}", dollars(interest), sheet=over.sheet, working=working)
    return interest


DEPOSIT = Worksheet(
    "steam-deposit",
    "Steam deposit",
    FOR_CUSTOMERS,
    "The most that may be asked as a deposit, and the interest on one.",
    _inputs,
    _work,
)
