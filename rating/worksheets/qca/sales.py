"""The year of steam sales over which a cost is spread."""

from decimal import Decimal

from rating.errors import MissingInput, Refusal
from rating.money import HUNDRED
from rating.words import measured
from rating.worksheets.figures import Terms, percent_beside
from rating.worksheets.inputs import Number, Values
from rating.worksheets.qca.parts import (
    MOST_MMBTU,
)
from rating.worksheets.working import Page

QUARTER_SALES = Number("quarter_mmbtu", "Sales in the quarter", "mmBtu", MOST_MMBTU)
YEAR_AGO_SALES = Number("year_ago_quarter_mmbtu", "Quarter's sales a year before", "mmBtu", MOST_MMBTU)
YEAR_SALES = Number("year_mmbtu", "Sales in the last 12 months", "mmBtu", MOST_MMBTU, least=1)
ADJUSTMENT = Number(
    "adjustment_mmbtu",
    "Adjustment to next year's sales",
    "mmBtu",
    MOST_MMBTU,
    -MOST_MMBTU,
    optional=True,
    hint="Counts only if the quarter's sales changed enough from a year before.",
)


def annual_sales(page: Page, terms: Terms, values: Values) -> Decimal:
    sales: Decimal = values["year_mmbtu"]
    changed, adjustment = _sales_changed(page, terms, values), values["adjustment_mmbtu"]
    working = "The last 12 months." + " The adjustment to sales is not used." * bool(adjustment)
    if changed and adjustment:
        working = (
            f"The last 12 months' {measured(sales, 'mmBtu')}, adjusted by {measured(adjustment, 'mmBtu')}."
        )
        sales += adjustment
    if sales < 1:
        raise Refusal(
            "adjustment_mmbtu",
            "This leaves no sales to divide by. The adjusted year must be at least 1 mmBtu.",
        )
    page.step("Annual sales", measured(sales, "mmBtu"), sheet=terms.sheet, working=working)
    return sales


def _sales_changed(page: Page, terms: Terms, values: Values) -> bool:
    now, before, limit = values["quarter_mmbtu"], values["year_ago_quarter_mmbtu"], terms["sales_change"]
    if now is None or before is None:
        if values["adjustment_mmbtu"]:
            missing = QUARTER_SALES if now is None else YEAR_AGO_SALES
            raise MissingInput(
                missing.name, "An adjustment depends on the change in sales. Enter both quarters' sales."
            )
        return False
    changed = page.outputs["sales_changed"] = bool(abs(now - before) > before * limit.value / HUNDRED)
    working = f"{measured(now, 'mmBtu')} against {measured(before, 'mmBtu')} a year before"
    if before >= 1:
        working += f", a change of {percent_beside((now - before) * HUNDRED / before, limit.value)}"
    label = f"Sales changed by more than {limit.text}"
    page.step(label, "Yes" if changed else "No", sheet=limit.sheet, working=f"{working}.")
    return changed
