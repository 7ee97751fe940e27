"""A home's usage in a year of normal weather, from its past usage and degree days."""

from collections.abc import Mapping
from decimal import Decimal

from rating.dates import Month
from rating.errors import Refusal
from rating.money import HUNDRED
from rating.notices import UNUSUAL_USAGE
from rating.report import Bar, Chart, Row
from rating.tariff.book import Book
from rating.words import counted, measured, number, percent
from rating.worksheets.figures import YEAR, add_up, month_span, rounded
from rating.worksheets.fixed_bill.degree_days import (
    DEGREE_DAY_COLUMNS,
    DegreeDays,
    Weather,
    monthly_averages,
    past_weather,
    recorded_weather,
    weather_in_bill,
)
from rating.worksheets.fixed_bill.fit import best_fit, dot, squared_error
from rating.worksheets.fixed_bill.offer import OFFER
from rating.worksheets.fixed_bill.versions import FIRST_MONTH, MOST_KWH, formula_sheets
from rating.worksheets.inputs import Number, Values, as_json
from rating.worksheets.lists import MONTH_COLUMN, Rows, by_month, table_rows, usage_rows
from rating.worksheets.working import FOR_CUSTOMERS, Carry, Page, Worksheet

# The sheets ask for steady usage and give no figure, so this limit is Ratedesk's own.
STEADY_PERCENT = 20
_WEATHER = "Meter reading day and other weather"
_WEATHER_TITLES = tuple(column.label for column in DEGREE_DAY_COLUMNS)


_INPUTS = (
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
        DEGREE_DAY_COLUMNS,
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
    recorded = recorded_weather(values["degree_days"], page.files)
    past = past_weather(page, usage, recorded, values["read_day"])
    sheet = formula_sheets(book)
    page.subject = f"From usage of {month_span(min(usage), max(usage))}"
    targets = [usage[month] for month in past]
    fit = [rounded(coefficient, 4) for coefficient in best_fit(list(past.values()), targets)]
    _fit_steps(page, fit, sheet)
    if _is_steady(page, squared_error(fit, list(past.values()), targets), targets, sheet):
        _forecast(page, values, fit, monthly_averages(recorded), sheet)
    else:
        page.answer("Forecast", "Too irregular", sheet, "Weather does not explain this usage well enough.")
        page.note(
            "Fixed Bill needs steady usage. Look for an empty house or a change in its use.", UNUSUAL_USAGE
        )
    _fit_table(page, fit, usage, past)
    page.note(
        f"Normal weather is the average of {min(recorded).year} to {max(recorded).year}, "
        "not an official normal."
    )
    if not values["degree_days"]:
        page.note(
            "The degree days are St. Joseph's, computed from NOAA's daily temperatures (station USW00013993)."
        )


def _fit_table(
    page: Page, fit: list[Decimal], usage: Mapping[Month, Decimal], past: Mapping[Month, Weather]
) -> None:
    rows = (
        (month.name, *map(_tenths, weather[1:]), number(usage[month]), number(rounded(dot(fit, weather), 0)))
        for month, weather in past.items()
    )
    page.table(
        "How steps 1 to 3 fit your past usage", (*_WEATHER_TITLES, "kWh used", "kWh by the steps"), rows
    )


def _fit_steps(page: Page, fit: list[Decimal], sheet: str) -> None:
    steps = (
        ("base_kwh_per_day", "Base use each day", "What the home uses in any weather."),
        (
            "kwh_per_heating_degree_day",
            "Use for each heating degree day",
            "These measure cold. A day that averages 55 °F is 10 below 65 °F, so it has 10.",
        ),
        (
            "kwh_per_cooling_degree_day",
            "Use for each cooling degree day",
            "These measure heat. A day that averages 75 °F is 10 above 65 °F, so it has 10.",
        ),
    )
    for (name, label, working), coefficient in zip(steps, fit, strict=True):
        page.step(label, measured(coefficient, "kWh"), sheet=sheet, working=working)
        page.outputs[name] = coefficient


def _is_steady(page: Page, error: Decimal, kwh: list[Decimal], sheet: str) -> bool:
    average = add_up(kwh) / len(kwh)
    if average < 1:
        raise Refusal("usage", "These months show no usage to forecast from. Enter each month's kWh.")
    miss = rounded((error / (len(kwh) - len(Weather._fields))).sqrt() * HUNDRED / average, 1)
    working = (
        f"How far steps 1 to 3 miss your {counted(len(kwh), 'past month')}, as a share of an average month. "
        f"Up to {STEADY_PERCENT}% counts as steady. That limit is this worksheet's, not the tariff's."
    )
    page.step("Typical miss", percent(miss), sheet=sheet, working=working)
    page.outputs |= {"typical_miss_percent": miss, "steady": miss <= STEADY_PERCENT}
    return miss <= STEADY_PERCENT


def _forecast(
    page: Page,
    values: Values,
    fit: list[Decimal],
    averages: Mapping[int, DegreeDays],
    sheet: str,
) -> None:
    months = [values["first_month"].plus(index) for index in range(YEAR)]
    normal = {
        month: weather_in_bill(month, values["read_day"], lambda one: averages[one.number])
        for month in months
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
    page.table("Normal weather", (*_WEATHER_TITLES, "kWh"), rows)
    fields = {"first_month": months[0], "normal_kwh": list(kwh.values()), "history": values["usage"]}
    page.carries.append(Carry("Make the offer", OFFER.name, as_json(fields)))


def _tenths(degree_days: Decimal) -> str:
    return f"{rounded(degree_days, 1):,f}"


FORECAST = Worksheet(
    "fixed-bill-weather",
    "Fixed Bill forecast",
    FOR_CUSTOMERS,
    "A home's usage in a year of normal weather, fitted to degree days.",
    lambda book: _INPUTS,
    _work,
)
