"""The parts that add up to a month's Quarterly Cost Adjustment: those on file, and those entered."""

from collections.abc import Iterator, Sequence

from rating.dates import Month
from rating.errors import Refusal
from rating.fields import FACTORS
from rating.notices import FACTOR_ENTERED
from rating.tariff.book import Book
from rating.tariff.model import FactorPart
from rating.words import listed, unit_price
from rating.worksheets.figures import STEAM, Terms, add_up, month_span
from rating.worksheets.inputs import Choice, Number, Values, as_json
from rating.worksheets.working import QUOTE, Carry, Page

FORMULA, QUARTER_MONTHS = "QCA-FORMULA", 3
MOST_MMBTU = 10**10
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


def first_billed(book: Book) -> Month:
    return Month.of(book.rider(_RIDER).revisions[0].effective)


def parts_in(book: Book, terms: Terms, month: Month, entered: Sequence[Values]) -> list[FactorPart]:
    starts = [row["first_month"] for row in entered]
    for start in starts:
        if starts.count(start) > 1:
            raise Refusal("entered", f"{start.name} is entered twice. Keep one.")
        if start.number % QUARTER_MONTHS:
            raise Refusal(
                "entered", f"No factor begins in {start.name}. Enter March, June, September or December."
            )
    parts = [part for part in book.rider(_RIDER).parts if not any(_replaces(row, part) for row in entered)]
    parts += (part for row in entered for part in _entered_parts(row, terms.count("recovery_months")))
    return [part for part in parts if part.effective <= month.middle <= part.through]


def _replaces(row: Values, filed: FactorPart) -> bool:
    """A filed reconciliation rate stands unless another is entered."""
    if Month.of(filed.effective) != row["first_month"]:
        return False
    return row["reconciliation_rate"] is not None or not filed.is_reconciliation


def _entered_parts(row: Values, usual: int) -> Iterator[FactorPart]:
    first = row["first_month"]
    yield FactorPart("Adjustment (not filed)", first.first_day, first.plus(usual - 1).last_day, row["cqca"])
    if row["reconciliation_rate"] is not None:
        last = first.plus(int(row["months"] or usual) - 1).last_day
        yield FactorPart("Reconciliation (not filed)", first.first_day, last, row["reconciliation_rate"])


def missing_quarters(book: Book, terms: Terms, month: Month, parts: list[FactorPart]) -> str:
    began = first_billed(book)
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
