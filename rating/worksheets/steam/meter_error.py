"""Rebilling steam after a meter is found to be wrong."""

from decimal import Decimal

from rating.bill import Bill
from rating.dates import Month
from rating.fields import TERMS
from rating.money import HUNDRED, NO_MONEY, cents, four_places
from rating.notices import ASSUMED_HISTORY
from rating.report import Row
from rating.request import Figures, Request
from rating.tariff.book import Book
from rating.words import counted, dollars, measured, number, percent
from rating.worksheets.bills import (
    figures_in,
    pass_on_notices,
    reading_columns,
    readings_by_month,
    schedule_choice,
    standard_bill,
    used_by,
)
from rating.worksheets.figures import STEAM, Terms, add_up, month_span
from rating.worksheets.inputs import Input, Number, Values
from rating.worksheets.lists import MONTH_COLUMN, Rows, by_month, usage_rows
from rating.worksheets.steam.rules import RULES
from rating.worksheets.working import FOR_CUSTOMERS, Page, Worksheet


def _inputs(book: Book) -> tuple[Input, ...]:
    schedules = book.schedules(territory=STEAM)
    users = used_by(book, schedules, lambda inputs: inputs.required)
    return (
        schedule_choice(schedules),
        *(Number(*field[:4], when=users[name]) for name, field in TERMS.items() if name in users),
        Number(
            "error_percent",
            "Meter error",
            "%",
            1000,
            -99,
            hint="Against true usage. Positive if the meter read high, negative if low.",
        ),
        Rows(
            "usage",
            "Months on the faulty meter",
            (MONTH_COLUMN, *reading_columns(book, schedules)),
            120,
            from_file=usage_rows,
            hint="As billed, up to the month in which it was corrected.",
        ),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    usage = readings_by_month(by_month(values["usage"], "usage"))
    terms = Terms(book, RULES, max(usage).last_day, "usage")
    tolerance, error, longest = (
        terms["meter_tolerance"],
        values["error_percent"],
        terms.count("rebill_months"),
    )
    months, sheet = list(usage)[-longest:], tolerance.sheet
    page.subject = f"Steam tariff, {month_span(months[0], months[-1])}"
    beyond = page.outputs["beyond_tolerance"] = abs(error) > tolerance.value
    working = f"The meter read {percent(abs(error))} {'low' if error < 0 else 'high'}."
    page.step(f"Error beyond {tolerance.text}", "Yes" if beyond else "No", sheet=sheet, working=working)
    if not beyond:
        page.total("Adjustment", NO_MONEY, sheet, "The meter counts as accurate, so the bills stand.")
        return
    pairs = [_billed_and_true(book, values, usage, month) for month in months]
    _settle(page, _compare(page, pairs, error, sheet), len(months), sheet)
    _notes(page, usage, months, pairs)


def _settle(page: Page, change: Decimal, months: int, sheet: str) -> None:
    page.outputs["total"] = change
    if change > 0:
        page.answer("Amount owed", dollars(change), sheet, "Step 4 less step 3.")
        working = f"You may spread it over {counted(months, 'month')}. The last payment evens out the cents."
        page.amount("installment", "Each month, if spread out", cents(change / months), sheet, working)
    else:
        working = "Step 3 less step 4. It is credited in full on the next bill."
        page.answer("Credit due", dollars(-change), sheet, working)


def _notes(
    page: Page, usage: dict[Month, Figures], months: list[Month], pairs: list[tuple[Bill, Bill]]
) -> None:
    if len(usage) > len(months):
        page.note(
            f"At most {len(months)} months are rebilled. Those before {months[0].name} count only as history."
        )
    page.note("Only the steam used is corrected. Demand stays as billed, and taxes are not included.")
    if any(notice.code == ASSUMED_HISTORY for _, true in pairs for notice in true.notices):
        page.note(
            f"Demand before {min(usage).name} is not counted. A higher one would change these bills.",
            ASSUMED_HISTORY,
        )
    pass_on_notices(page, (true for _, true in pairs), but=(ASSUMED_HISTORY,))


def _billed_and_true(
    book: Book, values: Values, usage: dict[Month, Figures], month: Month
) -> tuple[Bill, Bill]:
    figures = {**usage[month], **figures_in(values, TERMS)}
    request = Request(values["schedule"], month.middle, figures, history=usage)
    billed = standard_bill(book, request, "usage")
    true = four_places(figures["mmbtu"] * HUNDRED / (HUNDRED + values["error_percent"]))
    return billed, standard_bill(book, request._replace(figures={**figures, "mmbtu": true}), "usage")


def _compare(page: Page, pairs: list[tuple[Bill, Bill]], error: Decimal, sheet: str) -> Decimal:
    metered, used = (
        add_up(bill.request.figures["mmbtu"] for bill in bills) for bills in zip(*pairs, strict=True)
    )
    billed, due = (add_up(bill.total for bill in bills) for bills in zip(*pairs, strict=True))
    working = f"The metered {measured(metered, 'mmBtu')} ÷ {percent(HUNDRED + error)}."
    page.step("Steam as corrected", measured(used, "mmBtu"), sheet=sheet, working=working)
    rate_sheet = pairs[0][0].pricing.plan.revision.sheet
    working = f"{counted(len(pairs), 'month')}, each at the rates of its time."
    page.amount("billed", "Bills as metered", billed, rate_sheet, working)
    working = "The same months and rates, on the corrected steam."
    page.amount("corrected", "Bills as corrected", due, rate_sheet, working)
    rows = [
        Row(
            (
                Month.of(pair[0].date).name,
                *(number(bill.request.figures["mmbtu"]) for bill in pair),
                *(dollars(bill.total) for bill in pair),
            )
        )
        for pair in pairs
    ]
    rows.append(Row(("Total", number(metered), number(used), dollars(billed), dollars(due)), strong=True))
    page.table(
        "Month by month",
        ("Month", "Metered mmBtu", "Corrected mmBtu", "Metered bill", "Corrected bill"),
        rows,
    )
    return due - billed


REBILLING = Worksheet(
    "steam-meter-error",
    "Steam meter error",
    FOR_CUSTOMERS,
    "The credit or charge after a steam meter is found to read high or low.",
    _inputs,
    _work,
)
