"""Standard bills inside a worksheet."""

import re
from collections.abc import Callable, Iterable, Mapping

from rating.bill import Bill
from rating.dates import MONTH_NAMES, Month
from rating.errors import Refusal
from rating.fields import FACTORS, READINGS, TERMS
from rating.notices import PRICES_OF_ANOTHER_DATE, Notice
from rating.plan import Inputs, plan_for
from rating.quote import rate
from rating.request import Figures, Request, with_totals
from rating.tariff.book import Book
from rating.tariff.model import Schedule
from rating.worksheets.entries import placed
from rating.worksheets.inputs import Choice, Number, Values, When
from rating.worksheets.lists import reading
from rating.worksheets.working import Page

_PARTICULARS = re.compile("|".join((r"[\d,.]+", *MONTH_NAMES)))
_FAC = FACTORS["fac_per_kwh"]


def entered_fac(section: str) -> Number:
    hint = "For a month whose factor is not on file."
    return Number(
        _FAC.name, _FAC.label, _FAC.unit, _FAC.most, _FAC.least, optional=True, hint=hint, section=section
    )


def standard_bill(book: Book, request: Request, field: str) -> Bill:
    """A refusal of the readings or the date is laid at `field`, the worksheet's input that they came from."""
    try:
        return rate(book, request)
    except Refusal as refusal:
        if refusal.field in ("schedule", "tariffs", *FACTORS, *TERMS):
            raise
        raise placed(refusal, field, Month.of(request.date).name) from None


def inputs_of(book: Book, schedule: Schedule) -> Inputs:
    """What the schedule first asked for, in winter, when it asks for most."""
    return plan_for(book, schedule.code, schedule.revisions[0].effective, "winter").inputs


def schedule_choice(schedules: Iterable[Schedule], *, optional: bool = False, section: str = "") -> Choice:
    choices = tuple((one.code, one.title) for one in schedules)
    return Choice("schedule", "Standard rate", choices, optional=optional, section=section)


def used_by(
    book: Book, schedules: Iterable[Schedule], uses: Callable[[Inputs], Iterable[str]]
) -> dict[str, When]:
    """Each field that one of these schedules uses, with the schedules that do."""
    codes: dict[str, tuple[str, ...]] = {}
    for schedule in schedules:
        for name in uses(inputs_of(book, schedule)):
            codes[name] = (*codes.get(name, ()), schedule.code)
    return {name: When("schedule", users) for name, users in codes.items()}


def reading_columns(book: Book, schedules: Iterable[Schedule]) -> list[Number]:
    """A column for each reading, shown for the schedules that use it. The bill says if one is missing."""
    users = used_by(book, schedules, lambda inputs: (*inputs.required, *inputs.optional))
    return [reading(name, optional=True, when=users[name]) for name in READINGS if name in users]


def figures_in(values: Values, names: Iterable[str]) -> Figures:
    return {name: values[name] for name in names if values.get(name) is not None}


def readings_by_month(rows: Mapping[Month, Values]) -> dict[Month, Figures]:
    return {month: with_totals(dict(figures_in(row, READINGS))) for month, row in rows.items()}


def pass_on_notices(page: Page, bills: Iterable[Bill], but: tuple[str, ...] = ()) -> None:
    """What the bills say, with a notice that returns month after month given once."""
    alike: dict[str, dict[Notice, None]] = {}
    for notice in (notice for bill in bills for notice in bill.notices):
        if notice.code not in (PRICES_OF_ANOTHER_DATE, *but):
            alike.setdefault(_PARTICULARS.sub("", notice.message), {})[notice] = None
    for first, *others in alike.values():
        page.note(first.message + " The same goes for other bills here." * bool(others), first.code)
