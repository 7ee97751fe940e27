"""A month's Quarterly Cost Adjustment, as the sum of the parts in force."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rating.dates import Month
from rating.errors import MissingInput, Refusal
from rating.fields import FACTORS
from rating.notices import FACTOR_ENTERED
from rating.tariff.book import Book
from rating.tariff.model import FactorPart
from rating.words import listed, unit_price
from rating.worksheets.figures import STEAM, Terms, add_up, month_span
from rating.worksheets.inputs import CalendarMonth, Choice, Input, Number, Values, as_json
from rating.worksheets.lists import Rows
from rating.worksheets.working import FOR_ANALYSTS, QUOTE, Carry, Page, Worksheet

FORMULA, QUARTER_MONTHS = "QCA-FORMULA", 3
_RIDER = "QCA"
_FACTOR = FACTORS["qca_per_mmbtu"]
RECONCILIATION_RATE = Number(
    "reconciliation_rate", "Reconciliation rate", _FACTOR.unit, _FACTOR.most, _FACTOR.least, optional=True
)


def spread(book: Book) -> Choice:
    lengths = (Terms(book, FORMULA)[name] for name in ("recovery_months", "longer_recovery_months"))
    return Choice(
        "months", "Spread over", tuple((str(int(one.value)), one.text) for one in lengths), optional=True
    )


def _monthly_inputs(book: Book) -> tuple[Input, ...]:
    columns = (
        CalendarMonth("first_month", "First month"),
        replace(RECONCILIATION_RATE, name="cqca", label="Quarter's factor", optional=False),
        RECONCILIATION_RATE,
        spread(book),
    )
    hint = "Quarters that are not on file. One replaces all that was filed to begin in the same month."
    return CalendarMonth("month", "Billing month"), Rows(
        "entered", "Other quarters", columns, 40, optional=True, hint=hint
    )


def _monthly(book: Book, values: Values, page: Page) -> None:
    month, rider = values["month"], book.rider(_RIDER)
    if month.last_day < rider.revisions[0].effective:
        first = Month.of(rider.revisions[0].effective).name
        raise Refusal(
            "month", f"The {rider.name} was first billed in {first}. Enter that month or a later one."
        )
    terms = Terms(book, FORMULA, month.last_day, "month")
    parts = parts_in(book, terms, month, values["entered"] or [])
    if missing := missing_quarters(book, terms, month, parts):
        raise MissingInput(
            "entered", f"Nothing is on file to begin in {missing}. Enter each such quarter's factor."
        )
    page.subject = f"Steam tariff, {month.name}"
    sum_steps(page, book, month, parts)


def parts_in(book: Book, terms: Terms, month: Month, entered: Sequence[Values]) -> list[FactorPart]:
    starts = [row["first_month"] for row in entered]
    filed = book.rider(_RIDER).parts
    for start in starts:
        if starts.count(start) > 1:
            raise Refusal("entered", f"{start.name} is entered twice. Keep one.")
        if start.number % QUARTER_MONTHS:
            raise Refusal(
                "entered", f"No factor begins in {start.name}. Enter March, June, September or December."
            )
    parts = [part for part in filed if Month.of(part.effective) not in starts]
    parts += (part for row in entered for part in _entered_parts(row, terms.count("recovery_months")))
    return [part for part in parts if part.effective <= month.middle <= part.through]


def _entered_parts(row: Values, usual: int) -> Iterator[FactorPart]:
    first = row["first_month"]
    yield FactorPart(
        "Quarter's factor (entered)", first.first_day, first.plus(usual - 1).last_day, row["cqca"]
    )
    if row["reconciliation_rate"] is not None:
        last = first.plus(int(row["months"] or usual) - 1).last_day
        yield FactorPart("Reconciliation (entered)", first.first_day, last, row["reconciliation_rate"])


def missing_quarters(book: Book, terms: Terms, month: Month, parts: list[FactorPart]) -> str:
    began = Month.of(book.rider(_RIDER).revisions[0].effective)
    recent = reversed(month.plus(1).before(terms.count("recovery_months")))
    starts = (one for one in recent if one >= began and one.number % QUARTER_MONTHS == 0)
    return listed(one.name for one in starts if all(part.effective != one.first_day for part in parts))


def sum_steps(page: Page, book: Book, month: Month, parts: list[FactorPart]) -> None:
    rider = book.rider(_RIDER)
    sheet, revision = rider.revisions[-1].sheet, rider.revision_on(month.middle)
    for part in parts:
        billed = f"Billed {month_span(Month.of(part.effective), Month.of(part.through))}."
        page.step(part.label, unit_price(part.value), sheet=sheet, working=billed)
    factor = page.outputs["parts_total"] = add_up(part.value for part in parts)
    if any(part not in rider.parts for part in parts):
        page.note("This monthly factor rests on entered figures. It is not a filed factor.", FACTOR_ENTERED)
    elif revision:
        filed = next(iter(revision.prices.values())).value
        if filed != factor:
            working = f"The parts add up to {unit_price(factor)}. The filed factor is the one billed."
            page.step(
                "Rounding in the filed figure", unit_price(filed - factor), sheet=sheet, working=working
            )
        factor = filed
    page.outputs["monthly_qca"] = factor
    page.answer(
        f"Factor for {month.name}, per mmBtu", unit_price(factor), sheet, "The factors in force, added."
    )
    fields = {
        "schedule": book.general.territories[STEAM].usual_schedule,
        "date": month.middle,
        rider.entered_as: factor,
    }
    page.carries.append(Carry("Quote with this factor", QUOTE, as_json(fields)))


MONTHLY = Worksheet(
    "qca-monthly",
    "QCA monthly factor",
    FOR_ANALYSTS,
    "A month's steam cost factor, added up from its filed or entered parts.",
    _monthly_inputs,
    _monthly,
)
