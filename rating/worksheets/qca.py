"""The steam Quarterly Cost Adjustment: a quarter's factor and the reconciliation rate."""

from dataclasses import replace
from decimal import Decimal

from rating.errors import MissingInput, Refusal
from rating.money import HUNDRED, ZERO, cents
from rating.notices import FACTOR_NOT_ON_FILE
from rating.tariff.book import Book
from rating.words import dollars, measured, percent, unit_price
from rating.worksheets.figures import Terms, add_up, rounded
from rating.worksheets.inputs import MOST_DOLLARS, CalendarMonth, Input, Number, Values, as_json
from rating.worksheets.qca_monthly import (
    FORMULA,
    MONTHLY,
    QUARTER_MONTHS,
    RECONCILIATION_RATE,
    missing_quarters,
    parts_in,
    spread,
    sum_steps,
)
from rating.worksheets.working import FOR_ANALYSTS, Carry, Page, Worksheet

MOST_MMBTU = 10**10
_QUARTER_SALES = Number("quarter_mmbtu", "Sales in the quarter", "mmBtu", MOST_MMBTU)
_YEAR_AGO_SALES = Number("year_ago_quarter_mmbtu", "Quarter's sales a year before", "mmBtu", MOST_MMBTU)
_YEAR_SALES = Number("year_mmbtu", "Sales in the last 12 months", "mmBtu", MOST_MMBTU, least=1)
_ADJUSTMENT = Number(
    "adjustment_mmbtu",
    "Adjustment to next year's sales",
    "mmBtu",
    MOST_MMBTU,
    -MOST_MMBTU,
    optional=True,
    hint="Counts only if the quarter's sales changed enough from a year before.",
)


def _quarter_inputs(book: Book) -> tuple[Input, ...]:
    return (
        Number("fuel_per_mmbtu", "Fuel cost in the quarter", "$/mmBtu", 1000),
        *(_QUARTER_SALES, _YEAR_AGO_SALES, _YEAR_SALES, _ADJUSTMENT),
        CalendarMonth(
            "quarter_ending",
            "Last month of the quarter",
            optional=True,
            hint="Gives the monthly factor that results.",
        ),
        replace(RECONCILIATION_RATE, hint="One that is filed with this quarter."),
    )


def _quarter(book: Book, values: Values, page: Page) -> None:
    ending = values["quarter_ending"]
    terms = Terms(book, FORMULA, ending and ending.last_day, "quarter_ending")
    base, share, sheet = terms["base"], terms["customer_share"], terms.sheet
    page.subject = f"Steam tariff, Sheet {sheet}"
    difference = values["fuel_per_mmbtu"] - base.value
    working = f"{unit_price(values['fuel_per_mmbtu'])} less the base of {base.text}."
    page.step("Fuel cost over the base", unit_price(difference), sheet=sheet, working=working)
    amount = share.value / HUNDRED * difference * values["quarter_mmbtu"]
    working = f"{share.text} × {unit_price(difference)} × {measured(values['quarter_mmbtu'], 'mmBtu')}."
    page.amount("amount", "Customers' share", cents(amount), sheet, working)
    factor = page.outputs["cqca"] = rounded(amount / _annual_sales(page, terms, values), 4)
    page.answer(
        "This quarter's factor, per mmBtu", unit_price(factor), sheet, "Step 2 ÷ step 4, to four places."
    )
    if ending:
        _resulting_month(page, book, terms, values, factor)
    elif values["reconciliation_rate"] is not None:
        raise MissingInput(
            "quarter_ending", "To add the reconciliation rate, enter the last month of the quarter."
        )


def _annual_sales(page: Page, terms: Terms, values: Values) -> Decimal:
    now, before, limit = values["quarter_mmbtu"], values["year_ago_quarter_mmbtu"], terms["sales_change"]
    sales: Decimal = values["year_mmbtu"]
    working = "The last 12 months."
    if now is not None and before is not None:
        changed = page.outputs["sales_changed"] = abs(now - before) > before * limit.value / HUNDRED
        change = (
            f", a change of {percent(rounded((now - before) * HUNDRED / before, 2))}" if before >= 1 else ""
        )
        compared = f"{measured(now, 'mmBtu')} against {measured(before, 'mmBtu')} a year before{change}."
        page.step(
            f"Sales changed by more than {limit.text}",
            "Yes" if changed else "No",
            sheet=limit.sheet,
            working=compared,
        )
        if adjustment := values["adjustment_mmbtu"]:
            working = "The last 12 months. The adjustment is not used."
            if changed:
                working = (
                    f"The last 12 months' {measured(sales, 'mmBtu')}, "
                    f"adjusted by {measured(adjustment, 'mmBtu')}."
                )
                sales += adjustment
    elif values["adjustment_mmbtu"]:
        missing = _QUARTER_SALES if now is None else _YEAR_AGO_SALES
        raise MissingInput(
            missing.name, "An adjustment depends on the change in sales. Enter both quarters' sales."
        )
    if sales < 1:
        raise Refusal(
            "adjustment_mmbtu",
            "This leaves no sales to divide by. The adjusted year must be at least 1 mmBtu.",
        )
    page.step("Annual sales", measured(sales, "mmBtu"), sheet=terms.sheet, working=working)
    return sales


def _resulting_month(page: Page, book: Book, terms: Terms, values: Values, factor: Decimal) -> None:
    if values["quarter_ending"].number % QUARTER_MONTHS:
        raise Refusal(
            "quarter_ending", "A quarter ends in March, June, September or December. Enter one of those."
        )
    first = values["quarter_ending"].plus(terms.count("starts_after"))
    row = {
        "first_month": first,
        "cqca": factor,
        "reconciliation_rate": values["reconciliation_rate"],
        "months": None,
    }
    parts = parts_in(book, terms, first, [row])
    if missing := missing_quarters(book, terms, first, parts):
        page.note(
            f"The monthly factor also needs what began in {missing}, which is not on file.",
            FACTOR_NOT_ON_FILE,
        )
        page.carries.append(
            Carry("Work out the monthly factor", MONTHLY.name, as_json({"month": first, "entered": [row]}))
        )
    else:
        sum_steps(page, book, first, parts)


def _reconciliation_inputs(book: Book) -> tuple[Input, ...]:
    signed = "Negative if it is owed to customers."
    return (
        Number(
            "intended",
            "Revenue intended",
            "$",
            least=-MOST_DOLLARS,
            hint="The customers' share for the quarter being closed.",
        ),
        Number("collected", "Revenue collected", "$", least=-MOST_DOLLARS),
        Number(
            "carried_over",
            "Left from the last reconciliation",
            "$",
            least=-MOST_DOLLARS,
            optional=True,
            hint=signed,
        ),
        Number("ordered", "Ordered by the Commission", "$", least=-MOST_DOLLARS, optional=True, hint=signed),
        _YEAR_SALES,
        replace(spread(book), hint="If not entered, the shorter time."),
        *(
            replace(one, optional=True, section="Change in sales")
            for one in (_QUARTER_SALES, _YEAR_AGO_SALES, _ADJUSTMENT)
        ),
    )


def _reconciliation(book: Book, values: Values, page: Page) -> None:
    terms = Terms(book, FORMULA)
    sheet = terms["longer_recovery_months"].sheet
    page.subject = f"Steam tariff, Sheet {sheet}"
    working = f"{dollars(values['intended'])} intended, less {dollars(values['collected'])} collected."
    short = values["intended"] - values["collected"]
    page.step("Under-collected", dollars(short), sheet=sheet, working=working)
    other = add_up(values[name] or ZERO for name in ("carried_over", "ordered"))
    working = (
        f"Step 1, and {dollars(other)} left over or ordered. The customers' share is not taken a second time."
    )
    page.amount("balance", "Balance to reconcile", cents(short + other), sheet, working)
    sales = _annual_sales(page, terms, values)
    months = int(values["months"] or terms.count("recovery_months"))
    rate = page.outputs["reconciliation_rate"] = rounded((short + other) * 12 / (sales * months), 4)
    working = f"The balance ÷ {months} months of sales at that pace, to four places."
    page.answer("Reconciliation rate, per mmBtu", unit_price(rate), sheet, working)


QUARTER = Worksheet(
    "qca",
    "Steam cost adjustment (QCA)",
    FOR_ANALYSTS,
    "A quarter's steam cost factor, and the monthly factor that results.",
    _quarter_inputs,
    _quarter,
)
RECONCILIATION = Worksheet(
    "qca-reconciliation",
    "QCA reconciliation",
    FOR_ANALYSTS,
    "The rate that settles what a quarter's factor over- or under-collected.",
    _reconciliation_inputs,
    _reconciliation,
)
