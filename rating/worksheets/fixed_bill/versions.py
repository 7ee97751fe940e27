"""The versions of Fixed Bill on file, and what their worksheets have in common."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial

from rating.bill import Bill
from rating.dates import DAY, Month, long_date
from rating.errors import Refusal
from rating.fields import READINGS
from rating.notices import CLOSED_TO_NEW_CUSTOMERS, NOT_ELIGIBLE
from rating.request import Figures, Request
from rating.tariff.book import Book
from rating.tariff.model import Program, Schedule
from rating.tariff.prices import Price
from rating.words import listed
from rating.worksheets.bills import inputs_of, schedule_choice, standard_bill
from rating.worksheets.figures import YEAR, Terms, month_span
from rating.worksheets.inputs import CalendarMonth, Choice, Input, Values
from rating.worksheets.working import Page

MOST_KWH = READINGS["kwh"].most // 1000  # one home's month
FIRST_MONTH = CalendarMonth("first_month", "First month of the program year")
_PREFIX, _ANY_HOME = "FIXED-BILL-", "fee_cap"


def versions(book: Book) -> dict[str, Program]:
    """By their sheets, oldest first."""
    programs = (book.program(code) for code in book.codes("program") if code.startswith(_PREFIX))
    ordered = sorted(programs, key=lambda program: program.revisions[0].effective)
    return {program.code.removeprefix(_PREFIX): program for program in ordered}


def _version_choice(book: Book) -> Choice:
    named = (
        (sheets, f"Sheets {sheets}{program.name.removeprefix('Fixed Bill')}")
        for sheets, program in versions(book).items()
    )
    return Choice("sheets", "Version", tuple(named))


def formula_sheets(book: Book) -> str:
    """Where each version sets out its forecast, which is beside its fee cap."""
    prices = (price for one in versions(book).values() for price in one.revisions[-1].prices.values())
    caps = (price for price in prices if price.name == _ANY_HOME or price.name in book.kinds)
    return ", ".join(dict.fromkeys(cap.sheet for cap in caps))


def _only_year(book: Book, values: Values) -> Month | None:
    """The first month of a version that lasts one program year."""
    if not values["sheets"]:
        return None
    revisions = versions(book)[values["sheets"]].revisions
    first = Month.of(revisions[0].effective)
    return first if revisions[-1].through == first.plus(YEAR - 1).last_day else None


def contract_inputs(book: Book) -> tuple[Input, ...]:
    first_month = replace(FIRST_MONTH, implied=partial(_only_year, book))
    return _version_choice(book), schedule_choice(home_schedules(book)), first_month


def home_schedules(book: Book) -> list[Schedule]:
    """Those that bill a home from its monthly kWh alone."""
    homes = (one for one in book.schedules() if one.customers == ("home",))
    return [one for one in homes if inputs_of(book, one).required == ("kwh",)]


class Contract:
    """One customer's program year."""

    def __init__(self, book: Book, sheets: str, first: Month) -> None:
        program = versions(book)[sheets]
        self.book, self.sheets = book, sheets
        self.first = first
        self.months = [self.first.plus(index) for index in range(YEAR)]
        self.terms = Terms(book, program.code, self.first.first_day, FIRST_MONTH.name)
        self.program_end = program.revisions[-1].through

    @property
    def span(self) -> str:
        return month_span(self.first, self.months[-1])

    def fee_cap(self, schedule: str) -> Price:
        """Refuses a schedule that this version is not open to."""
        if schedule not in self.terms and _ANY_HOME not in self.terms:
            open_to = listed((code for code in self.book.codes("schedule") if code in self.terms), "or")
            raise Refusal("schedule", f"Sheets {self.sheets} are not open to {schedule}. Choose {open_to}.")
        return self.terms[schedule if schedule in self.terms else _ANY_HOME]

    def describe(self, page: Page, schedule: str | None) -> None:
        page.subject = f"Sheets {self.sheets}, program year {self.span}"
        if self.terms.revision.terms:
            page.note(self.terms.revision.terms[0])
        if self.program_end and self.months[-1].last_day > self.program_end:
            page.note(
                f"Sheets {self.sheets} end on {long_date(self.program_end)}, before this program year does. "
                "Later months depend on an extension, and none is on file.",
                NOT_ELIGIBLE,
            )
        closed = self.terms.revision.closed_since
        if closed and self.first.first_day >= closed:
            page.note(
                f"This version takes no new customers after {long_date(closed - DAY)}.",
                CLOSED_TO_NEW_CUSTOMERS,
            )
        if schedule:
            self.fee_cap(schedule)
            if any(self.book.general.uses[use].special for use in self.book.schedule(schedule).requires):
                page.note(f"Fixed Bill is for a home's own meter, which {schedule} is not.", NOT_ELIGIBLE)

    def standard_bills(
        self, schedule: str, kwh: Sequence[Decimal], factor: Figures, field: str
    ) -> list[Bill]:
        """Each month at its own prices. An entered factor stands in only where none is on file."""
        bills = []
        for month, used in zip(self.months, kwh, strict=False):
            request = Request(schedule, month.middle, {"kwh": used})
            bill = standard_bill(self.book, request, field)
            if factor and any(applied.revision is None for applied in bill.pricing.plan.factors):
                bill = standard_bill(self.book, request._replace(figures={"kwh": used, **factor}), field)
            bills.append(bill)
        return bills
