"""A column of dates as days. The column as a whole settles the order of month and day, and the year."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import groupby, pairwise, repeat
from typing import NamedTuple

from rating.dates import Month
from rating.errors import quoted
from rating.usage.clock import WHOLE_DAY, midnight
from rating.usage.notices import ASSUMED_READING
from usage_files.findings import Findings
from usage_files.questions import Question
from usage_files.times.spelling import DateParts, date_parts, full_year

UNREADABLE = -(10**12)  # stays negative when a time of day is added
_OFFERED_YEARS = ("2007", "2006", "2005", "2008")  # of the filed tariffs; any other is taken too
_DOTTED = re.compile(r"\d\.\d")
_LIKE_A_YEAR = re.compile(r"['-]|(?<!\d)0\d\b")
_MONTHLY_STEPS = range(25, 37)


class DateHints(NamedTuple):
    heading: str  # in lower case
    with_times: bool


class Days(NamedTuple):
    midnights: list[int]  # UNREADABLE where the cell is not a date
    months_only: bool


def read_days(columns: Sequence[Sequence[str]], hints: DateHints, findings: Findings) -> list[Days]:
    """Columns of one table, which share one order of month and day."""
    distinct = [list(dict.fromkeys(column)) for column in columns]
    parts = {text: found for texts in distinct for text in texts if (found := date_parts(text))}
    if not hints.with_times and _two_digit_years(distinct[0], parts):
        parts = {
            text: part if part.year else DateParts(full_year(part.day or 0), part.month, None, False)
            for text, part in parts.items()
        }
    if _day_first(parts, distinct[0], hints, findings):
        parts = {text: _swapped(part) for text, part in parts.items()}
    months_only = [all(parts[text].day is None for text in texts if text in parts) for texts in distinct]
    if dated := {part.day is None for part in parts.values() if part.year}:
        # A month's name among full dates heads a subtotal.
        parts = {text: part for text, part in parts.items() if (part.day is None) in dated}
    if not all(part.year for part in parts.values()):
        if dated:
            findings.tell(ASSUMED_READING, "A date with no year was given the year of the dates beside it.")
        question = "The dates in this file have no year. In which year do they begin?"
        year = (
            min(filter(None, (part.year for part in parts.values())))
            if dated
            else first_year(question, findings)
        )
        midnights = [_with_years(column, parts, year) for column in columns]
    else:
        known = {text: _midnight(part) for text, part in parts.items()}
        midnights = [list(map(known.get, column, repeat(UNREADABLE))) for column in columns]
    return list(map(Days, midnights, months_only))


def first_year(question: str, findings: Findings) -> int:
    if not findings.answers.first_year:
        raise Question("first_year", question, ((year, year) for year in _OFFERED_YEARS))
    return int(findings.answers.first_year)


def _midnight(part: DateParts) -> int:
    try:
        year = part.year or 0
        return midnight(
            Month(year, part.month).middle if part.day is None else date(year, part.month, part.day)
        )
    except ValueError:
        return UNREADABLE


def _swapped(part: DateParts) -> DateParts:
    return part._replace(month=part.day or 0, day=part.month) if part.either_order else part


def _two_digit_years(column: Sequence[str], parts: Mapping[str, DateParts]) -> bool:
    """Jan-07, Feb-07 are months of 2007, but Jan-07, Jan-08 are days."""
    short = [text for text in column if text in parts and not parts[text].year]
    if not short or any(parts[text].day is None or parts[text].month > 12 for text in short):
        return False
    steps = [(parts[earlier], parts[later]) for earlier, later in pairwise(short)]
    by_month = all(earlier.month != later.month for earlier, later in steps)
    same_year = all(one.day == other.day or abs(one.month - other.month) > 6 for one, other in steps)
    return by_month and same_year and all(map(_LIKE_A_YEAR.search, short))


def _day_first(
    parts: Mapping[str, DateParts], order: list[str], hints: DateHints, findings: Findings
) -> bool:
    open_parts = {text: part for text, part in parts.items() if part.either_order and part.month != part.day}
    if findings.answers.date_order or not open_parts:
        return findings.answers.date_order == "dmy"
    day_first = sum(part.month > 12 for part in open_parts.values())
    month_first = sum((part.day or 0) > 12 for part in open_parts.values())
    if day_first or month_first:
        return day_first > month_first
    if stated := re.search(r"\b(dd?|mm?)[ ./-](dd?|mm?)\b", hints.heading):
        return stated[1].startswith("d")
    example = next(iter(open_parts))
    chosen = _steadier_order([parts[text] for text in order if text in parts], example, hints)
    first = "day" if chosen else "month"
    findings.tell(
        ASSUMED_READING, f"Dates such as {quoted(example.strip())} were read with the {first} first."
    )
    return chosen


def _steadier_order(parts: list[DateParts], example: str, hints: DateHints) -> bool:
    """Whether day-first is the reading that steps by days or by months. A tie goes to the usual order."""
    usual = bool(_DOTTED.search(example))
    dated = [part._replace(year=part.year or 2000) for part in parts]
    steps = {False: _steps(dated), True: _steps(list(map(_swapped, dated)))}
    daily = {order: found.count(1) for order, found in steps.items()}
    monthly = {order: sum(step in _MONTHLY_STEPS for step in found) for order, found in steps.items()}
    if hints.with_times or re.search(r"\bdaily\b|\bday\b", hints.heading):
        scores = daily
    elif re.search(r"\bbill|\bmonth", hints.heading):
        scores = monthly
    else:
        scores = {order: max(daily[order], monthly[order]) for order in steps}
        if daily[usual] == monthly[not usual] > 0:
            question = f"These dates could be days or months apart. Which comes first in {quoted(example)}?"
            raise Question("date_order", question)
    return usual if scores[usual] >= scores[not usual] else not usual


def _steps(parts: list[DateParts]) -> list[int]:
    return [(later - earlier) // WHOLE_DAY for earlier, later in pairwise(sorted(set(map(_midnight, parts))))]


def _with_years(column: Sequence[str], parts: Mapping[str, DateParts], earliest_year: int) -> list[int]:
    """A date with no year takes the one that puts it nearest the date above."""
    runs = [(parts.get(text), len(list(run))) for text, run in groupby(column)]
    months = [part.month for part, _ in runs if part]
    steps = [(later - earlier) % 12 for earlier, later in pairwise(months) if later != earlier]
    # In a list that runs forward, September after January is a gap and not the year before.
    longest_gap = 9 if 2 * sum(step < 9 for step in steps) > len(steps) else 6
    turns, turn, month = [], 0, None
    for part, _ in runs:
        if part:
            turn += 0 if month is None else (month - part.month > 6) - (part.month - month > longest_gap)
            month = part.month
        turns.append(turn)
    stated = (part.year - turn for (part, _), turn in zip(runs, turns, strict=True) if part and part.year)
    base = next(stated, earliest_year - min(turns))
    midnights: list[int] = []
    for (part, count), turn in zip(runs, turns, strict=True):
        base = part.year - turn if part and part.year else base
        year = base + turn
        midnights += [_midnight(part._replace(year=year)) if part and year < 2200 else UNREADABLE] * count
    return midnights
