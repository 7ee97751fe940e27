"""The charge for cancelling private area lighting before its contract is out."""

from decimal import Decimal

from rating.errors import Refusal
from rating.money import cents
from rating.tariff.book import Book
from rating.tariff.items import Item
from rating.tariff.model import Schedule
from rating.words import counted, dollars, number, unit_price
from rating.worksheets.figures import Terms, add_up, key_of
from rating.worksheets.inputs import Choice, Day, Input, Number, Values
from rating.worksheets.lists import Rows
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet

_PROGRAM, _FIXTURE = "LIGHTING-CONTRACT", "lamp"


def _schedule(book: Book) -> Schedule:
    """The one whose rules are on the program's sheet."""
    sheet = Terms(book, _PROGRAM).sheet
    for schedule in book.schedules():
        if schedule.revisions[-1].items and schedule.revisions[-1].rules_sheets == sheet:
            return schedule
    raise Refusal("tariffs", f"The tariff book has no lighting schedule with its rules on Sheet {sheet}.")


def _inputs(book: Book) -> tuple[Input, ...]:
    items = tuple((item.id, item.label) for item in _schedule(book).revisions[-1].items)
    columns = (Choice("item", "Light or pole", items), Number("count", "Count", "", 10**5, 1, whole=True))
    return (
        Day("date", "Date of cancelling"),
        Number("months_billed", "Months billed so far", "months", 1200, whole=True),
        Rows("items", "Lights and poles", columns, 50),
        Number("installation_cost", "Cost of installing", "$"),
        Number("removal_cost", "Cost of removing", "$"),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    terms, schedule = Terms(book, _PROGRAM, values["date"]), _schedule(book)
    revision = schedule.revision_on(values["date"])
    if revision is None:
        raise Refusal("date", f"{schedule.name} is on file {schedule.span}. Enter a date in that time.")
    page.subject = f"{schedule.name}, Sheet {terms.sheet}"
    on_file = {item.id: item for item in revision.items}
    if unknown := [row["item"] for row in values["items"] if row["item"] not in on_file]:
        label = next(item.label for item in schedule.revisions[-1].items if item.id == unknown[0])
        raise Refusal("items", f"{label} was not offered on that date. Choose another item.")
    order = [(on_file[row["item"]], row["count"]) for row in values["items"]]
    with_facilities = any(item.unit != _FIXTURE for item, _ in order)
    left = [
        _rest_of_term(page, item, count, _term(terms, item, with_facilities), int(values["months_billed"]))
        for item, count in order
    ]
    balance = page.amount(
        "balance", "Rest of the contract", add_up(left), terms.sheet, "The steps above, added."
    )
    working = f"{dollars(values['installation_cost'])} + {dollars(values['removal_cost'])}."
    cost = cents(values["installation_cost"]) + cents(values["removal_cost"])
    page.amount("cost", "Installing and removing", cost, terms.sheet, working)
    page.total("Charge for cancelling", min(balance, cost), terms.sheet, "The lesser of the last two steps.")
    page.note("The months left are at the prices of the day of cancelling, without riders or taxes.")


def _term(terms: Terms, item: Item, with_facilities: bool) -> int:
    own = terms.count(key_of(item.group)) if key_of(item.group) in terms else 0
    return max(own, terms.count("with_facilities") if with_facilities else 0)


def _rest_of_term(page: Page, item: Item, count: Decimal, term: int, billed: int) -> Decimal:
    if item.price is None:
        raise Refusal("items", f"{item.label} has no monthly price. Leave it out.")
    left = max(term - billed, 0)
    amount = cents(count * item.price.value) * left
    each_month = f"{number(count)} × {unit_price(item.price.value)}"
    working = f"{each_month} × {counted(left, 'month')} left of a {term}-month contract."
    page.step(item.label, dollars(amount), sheet=item.price.sheet, working=working)
    return amount


CANCELLATION = Worksheet(
    "lighting-cancellation",
    "Cancelling area lighting",
    FOR_CUSTOMERS,
    "The charge for ending an L&P private area lighting contract early.",
    _inputs,
    _work,
)
