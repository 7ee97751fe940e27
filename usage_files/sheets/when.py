"""Which of a table's columns give each reading's start and end."""

import re
from typing import NamedTuple

from rating.errors import Refusal, quoted
from usage_files.numbers import is_number
from usage_files.sheets import vocabulary
from usage_files.sheets.columns import Column
from usage_files.sheets.reshaping import numbered_times
from usage_files.times.ranges import halves
from usage_files.times.spelling import ZONE, date_parts, is_stamp, split_stamp, time_of_day
from usage_files.times.stamps import StampCells

_AFTER_TIME = re.compile(rf"[ap]\.?m\.?|{ZONE}|[-+]\d\d:?\d\d", re.IGNORECASE)


class When(NamedTuple):
    sides: dict[str, StampCells]  # "start" and "end", or one of those, or "" where the heading does not say
    places: set[int]  # every column of dates or times, used or not


class _TimeColumn(NamedTuple):
    column: Column
    side: str
    has_date: bool
    has_time: bool


def find_when(columns: list[Column]) -> When | None:
    found = [one for column in columns for one in _time_columns(column)]
    places = {one.column.place for one in found}
    found = [one for one in found if not vocabulary.OTHER_DATE.search(one.column.words)] or found
    dates = _likeliest_dates([one for one in found if one.has_date])
    if not dates:
        return None
    times = [one for one in found if not one.has_date]
    if not times and not any(one.has_time and _varies_by_hour(one.column) for one in dates):
        times = _numbered([column for column in columns if column.place not in places], dates[0].column)
    for column in columns:
        if column.place not in places and column.mostly(_AFTER_TIME.fullmatch) and len(column.sample[0]) > 1:
            dates, times = (dates, _suffixed(times, column)) if times else (_suffixed(dates, column), times)
            places.add(column.place)
    return When(_sides(_paired(dates), _paired(times)), places | {one.column.place for one in times})


def _time_columns(column: Column) -> list[_TimeColumn]:
    if not column.mostly(is_number) and (ends := halves(column.cells, column.sample)):
        samples = halves(column.sample, column.sample) or ([], [])
        parts = [
            column._replace(cells=cells, sample=sample) for cells, sample in zip(ends, samples, strict=True)
        ]
        found = [
            one for part, side in zip(parts, ("start", "end"), strict=True) for one in _typed(part, side)
        ]
        years = [bool((part := date_parts(split_stamp(sample[0])[0])) and part.year) for sample in samples]
        return found[1:] if years == [False, True] else found  # Jan 1 - Jan 31, 2007
    return _typed(column, _side(column))


def _side(column: Column) -> str:
    starts, ends = vocabulary.START.search(column.words), vocabulary.END.search(column.words)
    return "start" if starts and not ends else "end" if ends and not starts else ""


def _typed(column: Column, side: str) -> list[_TimeColumn]:
    measured = any(
        kind.search(column.words) for kind in (vocabulary.REGISTER, vocabulary.METER, vocabulary.MONEY)
    )
    says_when = re.search(r"date|time", column.words) or not (
        measured or vocabulary.ENERGY.search(column.words)
    )
    named = bool(vocabulary.TIME.search(column.words) and says_when and not vocabulary.unit_in(column.words))
    if column.mostly(lambda cell: is_stamp(cell, plain_numbers=named)):
        return [_TimeColumn(column, side, True, any(split_stamp(cell)[1] for cell in column.sample))]
    return [_TimeColumn(column, side, False, True)] if column.mostly(time_of_day) else []


def _varies_by_hour(column: Column) -> bool:
    return len({split_stamp(cell)[1] for cell in column.cells[:100]}) > 1


def _likeliest_dates(dates: list[_TimeColumn]) -> list[_TimeColumn]:
    """Best first. A date that hardly changes from row to row belongs to the report, not to the reading."""
    if len(dates) < 2:
        return dates
    variety = [sum(is_stamp(cell, plain_numbers=True) for cell in set(one.column.sample)) for one in dates]
    varied = [one for one, count in zip(dates, variety, strict=True) if 2 * count > max(variety)]
    return sorted(varied, key=_rank)


def _rank(one: _TimeColumn) -> tuple[bool, ...]:
    said = one.column.words
    no_day = not any((part := date_parts(split_stamp(cell)[0])) and part.day for cell in one.column.sample)
    in_utc = bool(re.search(r"\b(utc|gmt)\b", said))
    return no_day, in_utc, bool(vocabulary.BILL_DATE.search(said)), "local" not in said


def _numbered(columns: list[Column], dates: Column) -> list[_TimeColumn]:
    """Times that are written as plain numbers, beside dates that repeat."""
    named = [
        one
        for one in columns
        if vocabulary.HOUR_NUMBER.search(one.words) and not vocabulary.unit_in(one.words)
    ]
    if len(columns) > 1 and not any(column.heading for column in columns):
        named = columns[:1]
    if not named or 3 * len(distinct := set(dates.cells)) > len(dates.cells):
        return []
    days = {cell for cell in distinct if not cell or is_stamp(cell, plain_numbers=True)}
    minutes = next((column for column in columns if column.words in ("minute", "min")), None)
    found = []
    for column in named:
        cells = [cell if day in days else "" for day, cell in zip(dates.cells, column.cells, strict=True)]
        if read := numbered_times(cells, list(dates.cells), bool(re.search(r"\bh|time", column.words))):
            cells, at_end = read
            if minutes:
                cells = [
                    f"{hour[:-2]}{past.strip():0>2}" for hour, past in zip(cells, minutes.cells, strict=True)
                ]
            side = "end" if at_end else _side(column)
            found.append(_TimeColumn(column._replace(cells=cells), side, False, True))
    return found


def _suffixed(times: list[_TimeColumn], suffix: Column) -> list[_TimeColumn]:
    """AM or PM, or a time zone, from a column of its own."""
    changed = []
    for one in times:
        if one.has_time and not _AFTER_TIME.search(one.column.sample[0][-3:]):
            cells = [f"{cell} {more}" for cell, more in zip(one.column.cells, suffix.cells, strict=True)]
            one = one._replace(column=one.column._replace(cells=cells))
        changed.append(one)
    return changed


def _paired(found: list[_TimeColumn]) -> dict[str, _TimeColumn]:
    """The best column for each side. Two with no headings are the start and the end."""
    if len(found) == 2 and not any(one.side or one.column.heading for one in found):
        return dict(zip(("start", "end"), found, strict=True))
    return {one.side: one for one in reversed(found)}


def _sides(dates: dict[str, _TimeColumn], times: dict[str, _TimeColumn]) -> dict[str, StampCells]:
    if "" in dates and "start" in dates and "end" not in dates and not dates["start"].has_time and not times:
        dates["end"] = dates[""]  # Previous read date, Read date
    sides = {}
    for side in ("start", "end", ""):
        day, time = dates.get(side), times.get(side)
        if day and not time and not (day.has_time and _varies_by_hour(day.column)):
            time = times.get("") if len(dates) == 1 else None
        if time and not day:
            day = dates.get("") or dates.get("start") or dates.get("end")
        if day:
            heading = " and ".join(dict.fromkeys(one.column.title for one in (day, time) if one))
            sides[side] = StampCells(heading, day.column.cells, time.column.cells if time else None)
    named = {side: cells for side, cells in sides.items() if side}
    if "" in sides and "end" in named and "start" not in named and "" in times:
        return {"start": sides[""], "end": named["end"]}  # Time, End time
    return named or sides


def unreadable_stamp(number: int, cell: str) -> Refusal:
    example = "such as 1/15/2008 or 2008-01-15 13:00"
    return Refusal(
        "file", f"Row {number:,}: {quoted(cell.strip())} is not a date or time. Enter one {example}."
    )
