"""The weather that a bill covers: as recorded, and in an average year."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from rating.dates import MONTH_NAMES, Month
from rating.errors import Refusal
from rating.money import ONE
from rating.notices import ASSUMED_HISTORY
from rating.words import listed
from rating.worksheets.figures import YEAR, add_up, rounded
from rating.worksheets.inputs import Files, Number, Values
from rating.worksheets.lists import MONTH_COLUMN, by_month
from rating.worksheets.working import Page

DegreeDays = tuple[Decimal, Decimal]  # a month's heating and cooling
DEGREE_DAY_COLUMNS = (
    MONTH_COLUMN,
    Number("hdd", "Heating degree days", "", 5000),
    Number("cdd", "Cooling degree days", "", 5000),
)


class Weather(NamedTuple):
    days: Decimal
    heating: Decimal
    cooling: Decimal


def recorded_weather(rows: Sequence[Values] | None, files: Files) -> dict[Month, DegreeDays]:
    rows = rows or files.built_in_weather(DEGREE_DAY_COLUMNS)
    ordered = by_month(rows, "degree_days", gaps_allowed=True)
    return {month: (row["hdd"], row["cdd"]) for month, row in ordered.items()}


def weather_in_bill(month: Month, read_day: Decimal | None, of: Callable[[Month], DegreeDays]) -> Weather:
    """A bill that is read before the month's end holds the rest of the month before."""
    days = heating = cooling = Decimal(0)
    for one in (month.plus(-1), month):
        length = one.last_day.day
        read = min(ONE * (read_day or length), ONE * length)
        if covered := read if one == month else length - read:
            days += covered
            heating += of(one)[0] * covered / length
            cooling += of(one)[1] * covered / length
    return Weather(days, heating, cooling)


def past_weather(
    page: Page,
    usage: Mapping[Month, Decimal],
    recorded: Mapping[Month, DegreeDays],
    read_day: Decimal | None,
) -> dict[Month, Weather]:
    past, lacking = {}, []
    for month in usage:
        try:
            past[month] = weather_in_bill(month, read_day, recorded.__getitem__)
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


def monthly_averages(recorded: Mapping[Month, DegreeDays]) -> dict[int, DegreeDays]:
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
