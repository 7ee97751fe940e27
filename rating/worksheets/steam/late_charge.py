"""The charge on an overdue steam bill."""

from rating.money import cents
from rating.tariff.book import Book
from rating.words import counted, dollars
from rating.worksheets.inputs import Input, Number, Values
from rating.worksheets.steam.rules import DATE, rules_on
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    return (
        Number("amount_due", "Original amount due", "$"),
        Number("months_late", "Months late", "months", 120, 1, whole=True),
        DATE,
    )


def _work(book: Book, values: Values, page: Page) -> None:
    terms = rules_on(book, page, values["date"])
    share, due, months = terms["late_charge"], cents(values["amount_due"]), int(values["months_late"])
    each = cents(due * terms.share("late_charge"))
    page.amount(
        "monthly_charge", "Charge for each month", each, share.sheet, f"{share.text} of {dollars(due)}."
    )
    working = f"{counted(months, 'month')} × {dollars(each)}. Earlier late charges do not add to it."
    page.total("Late charge", each * months, share.sheet, working, "late_charge")
    page.amount("total", "Now due, with the bill", due + each * months, share.sheet)


LATE_CHARGE = Worksheet(
    "steam-late-charge",
    "Steam late charge",
    FOR_CUSTOMERS,
    "The charge on an overdue steam bill.",
    _inputs,
    _work,
)
