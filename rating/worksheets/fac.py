"""The Fuel Adjustment Clause: one division's 13 lines."""

from collections.abc import Callable, Iterable
from decimal import Decimal

from rating.dates import MONTH_NAMES, Month, long_date
from rating.errors import Refusal
from rating.money import HUNDRED, ZERO, cents
from rating.report import Fact, Facts, Heading
from rating.tariff.book import Book
from rating.tariff.model import VOLTAGES
from rating.words import dollars, listed, measured, number, unit_price
from rating.worksheets.entries import Group
from rating.worksheets.figures import TERRITORY, Terms, add_up, key_of, month_span, rounded
from rating.worksheets.inputs import MOST_DOLLARS, CalendarMonth, Input, Number, Values, as_json
from rating.worksheets.working import FOR_ANALYSTS, QUOTE, Carry, Page, Worksheet

_RIDER, _FORMULA = "FAC", "FAC-FORMULA"
_MOST_KWH = 10**12
_BY_VOLTAGE = (
    Number("sales_kwh", "Sales in the period", "kWh", _MOST_KWH),
    Number("recovery_kwh", "Expected recovery sales", "kWh", _MOST_KWH, least=1),
    Number("true_up", "Under or over recovery", "$", least=-MOST_DOLLARS),
    Number("interest", "Interest", "$", least=-MOST_DOLLARS),
    Number("previous_factor", "Previous factor", "$/kWh", 1, least=-1),
)


def _inputs(book: Book) -> tuple[Input, ...]:
    return (
        TERRITORY,
        CalendarMonth(
            "period_ending",
            "Last month of the period",
            optional=True,
            hint="Gives the filing and recovery dates.",
        ),
        Number(
            "energy_cost", "Total energy cost", "$", hint="Fuel, purchased energy and emission allowances."
        ),
        *(Group(voltage, f"{voltage.title()} voltage", _BY_VOLTAGE) for voltage in VOLTAGES),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    ending = values["period_ending"]
    terms = Terms(book, _FORMULA, ending and ending.last_day, "period_ending")
    page.subject = f"{values['territory']}, Sheet {terms.sheet}"
    page.columns = ("Total", *(voltage.title() for voltage in VOLTAGES))
    factors = _factor_lines(page, terms, values, _cost_lines(page, terms, values))
    page.headline = Fact("Secondary and primary, per kWh", " and ".join(map(unit_price, factors)))
    recovery = _dates(page, terms, ending) if ending else None
    for voltage, factor in zip(VOLTAGES, factors, strict=True):
        rider_class = f"{key_of(values['territory'])}_{voltage}"
        users = (one.code for one in book.schedules() if one.revisions[-1].riders.get(_RIDER) == rider_class)
        schedule = next(users, book.general.territories[values["territory"]].usual_schedule)
        fields = {
            "schedule": schedule,
            "date": recovery and recovery.middle,
            book.rider(_RIDER).entered_as: factor,
        }
        page.carries.append(Carry(f"Quote with the {voltage} factor", QUOTE, as_json(fields)))


def _line(
    page: Page,
    sheet: str,
    label: str,
    total: str,
    shown: Callable[[Decimal], str] = str,
    figures: Iterable[Decimal] = (),
    working: str = "",
    *,
    part: bool = False,
) -> None:
    page.step(label, total, *([*map(shown, figures)] or ["", ""]), sheet=sheet, working=working, part=part)


def _cost_lines(page: Page, terms: Terms, values: Values) -> list[Decimal]:
    """Lines 1 to 6. Gives each voltage's share of the cost."""
    key, sheet = key_of(values["territory"]), terms.sheet
    sales = [values[voltage]["sales_kwh"] for voltage in VOLTAGES]
    if add_up(sales) < 1:
        raise Refusal(
            f"{VOLTAGES[0]}.sales_kwh", "Sales divide the cost between the voltages. Enter at least 1 kWh."
        )
    base, share = terms[f"{key}_base"], terms["customer_share"]
    base_cost = add_up(sales) * base.value
    difference = values["energy_cost"] - base_cost
    passed_on = difference * share.value / HUNDRED
    _line(page, sheet, "Total energy cost", dollars(values["energy_cost"]))
    working = f"{measured(add_up(sales), 'kWh')} × {base.text}."
    _line(page, base.sheet, "Base energy cost", dollars(base_cost), working=working)
    _line(page, sheet, "First interim total", dollars(difference), working="Line 1 less line 2.")
    shares = [passed_on * weight for weight in _sales_lines(page, terms, key, sales)]
    _line(page, sheet, "Customer responsibility", share.text)
    working = "Line 3 × line 5, split by line 4.3. Nothing is rounded before line 11."
    _line(page, sheet, "Second interim total", dollars(passed_on), dollars, shares, working)
    return shares


def _sales_lines(page: Page, terms: Terms, key: str, sales: list[Decimal]) -> list[Decimal]:
    """Line 4 and its parts. Gives each voltage's weight."""
    sheet = terms.sheet
    losses = [terms[f"{key}_{voltage}_loss"].value for voltage in VOLTAGES]
    adjusted = [kwh * loss / HUNDRED for kwh, loss in zip(sales, losses, strict=True)]
    weights = [kwh / add_up(adjusted) for kwh in adjusted]
    _line(page, sheet, "Sales by voltage, kWh", "", number, sales)
    _line(page, sheet, "Loss factors", "", _percent, losses, part=True)
    _line(page, sheet, "Sales with losses, kWh", "", lambda kwh: number(rounded(kwh, 0)), adjusted, part=True)
    _line(page, sheet, "Loss factor weights", "", _percent, (one * HUNDRED for one in weights), part=True)
    return weights


def _factor_lines(page: Page, terms: Terms, values: Values, shares: list[Decimal]) -> list[Decimal]:
    """Lines 7 to 13. Gives each voltage's annual factor."""
    sheet = terms.sheet
    entered = {one.name: [values[voltage][one.name] for voltage in VOLTAGES] for one in _BY_VOLTAGE}
    amounts = [add_up(parts) for parts in zip(shares, entered["true_up"], entered["interest"], strict=True)]
    period = [rounded(amount / kwh, 4) for amount, kwh in zip(amounts, entered["recovery_kwh"], strict=True)]
    annual = [now + before for now, before in zip(period, entered["previous_factor"], strict=True)]
    _line(page, sheet, "Under or over recovery", "", dollars, entered["true_up"])
    _line(page, sheet, "Interest", "", dollars, entered["interest"])
    _line(page, sheet, "Fuel adjustment", "", dollars, amounts, "Lines 6, 7 and 8 added.")
    _line(page, sheet, "Recovery sales, kWh", "", number, entered["recovery_kwh"])
    _line(page, sheet, "This period's factor", "", unit_price, period, "Line 9 ÷ line 10, to four places.")
    previous = (factor + rounded(ZERO, 4) for factor in entered["previous_factor"])  # at least four places
    _line(page, sheet, "Previous period's factor", "", unit_price, previous)
    page.step(
        "Annual factor",
        "",
        *map(unit_price, annual),
        sheet=sheet,
        working="Lines 11 and 12 added.",
        strong=True,
    )
    for voltage, *figures in zip(VOLTAGES, map(cents, amounts), period, annual, strict=True):
        page.outputs |= zip(
            (f"{voltage}_{name}" for name in ("amount", "period_factor", "annual_factor")),
            figures,
            strict=True,
        )
    return annual


def _dates(page: Page, terms: Terms, ending: Month) -> Month:
    """Gives the first month of recovery."""
    length, known_end = terms.count("accumulation_months"), terms.count("ending_month")
    endings = [index for index in range(1, 13) if (index - known_end) % length == 0]
    if ending.number not in endings:
        names = listed((MONTH_NAMES[index - 1] for index in endings), "or")
        raise Refusal("period_ending", f"An accumulation period ends in {names}. Enter one of those months.")
    filing, first = (
        ending.plus(terms.count("filing_after")).first_day,
        ending.plus(terms.count("recovery_after")),
    )
    start, last = ending.plus(1 - length), first.plus(terms.count("recovery_months") - 1)
    page.outputs |= {
        "accumulation_from": start,
        "file_by": filing,
        "recovery_from": first,
        "recovery_through": last,
    }
    dates = (
        Fact("Accumulation", month_span(start, ending)),
        Fact("File by", long_date(filing)),
        Fact("Recovery", month_span(first, last)),
    )
    page.blocks += [Heading(f"Dates, Sheet {terms['recovery_after'].sheet}"), Facts(dates)]
    return first


def _percent(value: Decimal) -> str:
    return f"{rounded(value, 3):f}%"


FACTORS = Worksheet(
    "fac",
    "Fuel adjustment (FAC)",
    FOR_ANALYSTS,
    "A half year's fuel adjustment factors for one territory, by voltage.",
    _inputs,
    _work,
)
