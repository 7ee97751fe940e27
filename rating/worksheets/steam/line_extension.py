"""The customer's share of a new steam line."""

from rating.money import NO_MONEY, cents
from rating.tariff.book import Book
from rating.words import dollars, number
from rating.worksheets.inputs import Input, Number, Values
from rating.worksheets.steam.rules import DATE, rules_on
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    return (
        Number("investment_cost", "Cost of the extension", "$", hint="Material, labor and indirect costs."),
        Number("annual_revenue", "Expected revenue in a year", "$"),
        DATE,
    )


def _work(book: Book, values: Values, page: Page) -> None:
    years = rules_on(book, page, values["date"])["extension_years"]
    cost, revenue = cents(values["investment_cost"]), cents(values["annual_revenue"] * years.value)
    working = f"{number(years.value)} × {dollars(values['annual_revenue'])}."
    page.amount("revenue", f"Expected revenue in {years.text}", revenue, years.sheet, working)
    page.amount(
        "company_share",
        "The company's share",
        min(cost, revenue),
        years.sheet,
        "The cost, up to that revenue.",
    )
    page.total("Your share", max(cost - revenue, NO_MONEY), years.sheet, f"The rest of the {dollars(cost)}.")
    if cost > revenue:
        page.note("The company may change these terms where they would be unjust.")


LINE_EXTENSION = Worksheet(
    "steam-line-extension",
    "Steam line extension",
    FOR_CUSTOMERS,
    "The customer's share of the cost of a new steam line.",
    _inputs,
    _work,
)
