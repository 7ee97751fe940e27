"""A home's usage in a year of normal weather, from its past usage and degree days."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from rating.dates import MONTH_NAMES, Month
from rating.errors import Refusal
from rating.money import HUNDRED, ONE
from rating.notices import ASSUMED_HISTORY, UNUSUAL_USAGE
from rating.report import Bar, Chart, Row
from rating.tariff.book import Book
from rating.words import counted, listed, measured, number, percent
from rating.worksheets.figures import add_up, month_span, rounded
from rating.worksheets.fixed_bill.fit import best_fit, dot, squared_error
from rating.worksheets.fixed_bill.offer import OFFER
from rating.worksheets.fixed_bill.versions import FIRST_MONTH, MOST_KWH, YEAR, formula_sheets
from rating.worksheets.inputs import Files, Input, Number, Values, as_json
from rating.worksheets.lists import MONTH_COLUMN, Rows, by_month, table_rows, usage_rows
from rating.worksheets.working import FOR_CUSTOMERS, Carry, Page, Worksheet

# The sheets ask for steady usage and give no figure, so this limit is Ratedesk's own.
STEADY_PERCENT = 20
_WEATHER = "Meter reading day and other weather"
_DEGREE_DAY_COLUMNS = (
    MONTH_COLUMN,
    Number("hdd", "Heating degree days", "", 5000),
    Number("cdd", "Cooling degree days", "", 5000),
)


class _Weather(NamedTuple):
    days: Decimal
    heating: Decimal
    cooling: Decimal


def _inputs(book: Book) -> tuple[Input, ...]:
    return (
        FIRST_MONTH,
        Rows(
            "usage",
            "Past usage",
            (MONTH_COLUMN, Number("kwh", "Energy", "kWh", MOST_KWH)),
            longest=2 * YEAR,
            fewest=YEAR,
            from_file=usage_rows,
            latest_only=True,
            hint="12 to 24 months in a row.",
        ),
        Number(
            "read_day",
            "Meter reading day",
            "",
            31,
            1,
            whole=True,
            optional=True,
            section=_WEATHER,
            hint="The day of the month. If left empty, each bill covers a calendar month.",
        ),
        Rows(
            "degree_days",
            "Degree days",
            _DEGREE_DAY_COLUMNS,
            longest=100 * YEAR,
            fewest=YEAR,
            from_file=table_rows,
            optional=True,
            section=_WEATHER,
            hint="If left empty, St. Joseph's. Normal weather is the average of all the years given.",
        ),
    )


def _work(book: Book, values: Values, page: Page) -> None:
    usage = {month: row["kwh"] for month, row in by_month(values["usage"], "usage").items()}
    if values["first_month"] <= max(usage):
        raise Refusal(
            "first_month", f"The program year must start after {max(usage).name}, the last month of usage."
        )
    recorded = _recorded(values["degree_days"], page.files)
    past = _past_weather(page, usage, recorded, values["read_day"])
    sheet = formula_sheets(book)
    page.subject = f"From usage of {month_span(min(usage), max(usage))}"
    targets = [usage[month] for month in past]
    fit = [rounded(coefficient, 4) for coefficient in best_fit(list(past.values()), targets)]
    _fit_steps(page, fit, sheet)
    steady = _is_steady(page, squared_error(fit, list(past.values()), targets), targets, sheet)
    if steady:
        _forecast(page, values, fit, _averages(recorded), sheet)
    else:
        page.answer("Forecast", "Too irregular", sheet, "Weather does not explain this usage well enough.")
        page.note(
            "Fixed Bill needs steady usage. Look for an empty house or a change in its use.", UNUSUAL_USAGE
        )
    rows = (
        (month.name, *map(_tenths, weather[1:]), number(usage[month]), number(rounded(dot(fit, weather), 0)))
        for month, weather in past.items()
    )
    page.table(
        "The fit", ("Month", "Heating degree days", "Cooling degree days", "kWh used", "kWh fitted"), rows
    )
    page.note(
        f"Normal weather is the average of {min(recorded).year} to {max(recorded).year}, "
        "not an official normal."
    )
    if not values["degree_days"]:
        page.note(
            "The degree days are St. Joseph's, computed from NOAA's daily temperatures (station USW00013993)."
        )


def _recorded(rows: Sequence[Values] | None, files: Files) -> dict[Month, tuple[Decimal, Decimal]]:
    rows = rows or files.built_in_weather(_DEGREE_DAY_COLUMNS)
    ordered = by_month(rows, "degree_days", gaps_allowed=True)
    return {month: (row["hdd"], row["cdd"]) for month, row in ordered.items()}


def _in_bill(
    month: Month, read_day: Decimal | None, of: Callable[[Month], tuple[Decimal, Decimal]]
) -> _Weather:
    """A bill that is read before the month's end holds the rest of the month before."""
    days = heating = cooling = Decimal(0)
    for one in (month.plus(-1), month):
        length = one.last_day.day
        read = min(ONE * (read_day or length), ONE * length)
        if covered := read if one == month else length - read:
            days += covered
            heating += of(one)[0] * covered / length
            cooling += of(one)[1] * covered / length
    return _Weather(days, heating, cooling)


def _past_weather(
    page: Page,
    usage: Mapping[Month, Decimal],
    recorded: Mapping[Month, tuple[Decimal, Decimal]],
    read_day: Decimal | None,
) -> dict[Month, _Weather]:
    past, lacking = {}, []
    for month in usage:
        try:
            past[month] = _in_bill(month, read_day, recorded.__getitem__)
        except KeyError:
            lacking.append(month.name)
    named = listed(lacking if len(lacking) <= 3 else [*lacking[:2], f"{len(lacking) - 2} more months"])
    if len(past) < YEAR:
        raise Refusal(
            "degree_days", f"There are no degree days for {named}. Enter them, or other months of usage."
        )
    if lacking:
        page.note(f"There are no degree days for {named}. The fit uses the other months.", ASSUMED_HISTORY)
    return past


def _averages(recorded: Mapping[Month, tuple[Decimal, Decimal]]) -> dict[int, tuple[Decimal, Decimal]]:
    averages = {}
    for index, name in enumerate(MONTH_NAMES, 1):
        years = [figures for month, figures in recorded.items() if month.number == index]
        if not years:
            raise Refusal(
                "degree_days", f"Normal weather needs degree days for at least one {name}. Enter them."
            )
        heating, cooling = (rounded(add_up(kind) / len(years), 1) for kind in zip(*years, strict=True))
        averages[index] = heating, cooling
    return averages


def _fit_steps(page: Page, fit: list[Decimal], sheet: str) -> None:
    steps = (
        ("base_kwh_per_day", "Base use each day", "What the home uses in any weather."),
        (
            "kwh_per_heating_degree_day",
            "Use for each heating degree day",
            "A day that averages 55 °F has 10 of these.",
        ),
        (
            "kwh_per_cooling_degree_day",
            "Use for each cooling degree day",
            "A day that averages 75 °F has 10 of these.",
        ),
    )
    for (name, label, working), coefficient in zip(steps, fit, strict=True):
        page.step(label, measured(coefficient, "kWh"), sheet=sheet, working=working)
        page.outputs[name] = coefficient


def _is_steady(page: Page, error: Decimal, kwh: list[Decimal], sheet: str) -> bool:
    average = add_up(kwh) / len(kwh)
    if average < 1:
        raise Refusal("usage", "These months show no usage to forecast from. Enter each month's kWh.")
    miss = rounded((error / (len(kwh) - len(_Weather._fields))).sqrt() * HUNDRED / average, 1)
    working = (
        f"How far {counted(len(kwh), 'month')} stray from the fit, against an average month. "
        f"Ratedesk takes up to {STEADY_PERCENT}% as steady; the sheets give no figure."
    )
    page.step("Typical miss", percent(miss), sheet=sheet, working=working)
    page.outputs |= {"typical_miss_percent": miss, "steady": miss <= STEADY_PERCENT}
    return miss <= STEADY_PERCENT


def _forecast(
    page: Page,
    values: Values,
    fit: list[Decimal],
    averages: Mapping[int, tuple[Decimal, Decimal]],
    sheet: str,
) -> None:
    months = [values["first_month"].plus(index) for index in range(YEAR)]
    normal = {
        month: _in_bill(month, values["read_day"], lambda one: averages[one.number]) for month in months
    }
    kwh = {month: rounded(dot(fit, weather), 0) for month, weather in normal.items()}
    annual = add_up(kwh.values())
    page.outputs |= {"normal_kwh": list(kwh.values()), "annual_kwh": annual}
    working = f"Steps 1 to 3, applied to each month of {month_span(months[0], months[-1])}."
    page.answer("A year in normal weather", measured(annual, "kWh"), sheet, working)
    bars = tuple(Bar(month.short_name, used, number(used)) for month, used in kwh.items())
    page.blocks.append(Chart("kWh in normal weather", bars))
    rows = [Row((month.name, *map(_tenths, normal[month][1:]), number(kwh[month]))) for month in months]
    rows.append(Row(("Year", "", "", number(annual)), strong=True))
    page.table("Normal weather", ("Month", "Heating degree days", "Cooling degree days", "kWh"), rows)
    fields = {"first_month": months[0], "normal_kwh": list(kwh.values()), "history": values["usage"]}
    page.carries.append(Carry("Make the offer", OFFER.name, as_json(fields)))


def _tenths(degree_days: Decimal) -> str:
    return f"{rounded(degree_days, 1):,f}"


FORECAST = Worksheet(
    "fixed-bill-weather",
    "Fixed Bill forecast",
    FOR_CUSTOMERS,
    "A home's usage in a year of normal weather, fitted to degree days.",
    _inputs,
    _work,
)
