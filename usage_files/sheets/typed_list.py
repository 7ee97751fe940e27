"""Lines as a person types them, such as "jan 2007 1,200 kwh 5 kw", turned into a table."""

import io
import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from rating.errors import Refusal, quoted
from usage_files import limits
from usage_files.channels import Quantity, commonest
from usage_files.numbers import is_number, undress
from usage_files.progress import Pause
from usage_files.sheets import vocabulary
from usage_files.sheets.sections import Row
from usage_files.sheets.typed_header import typed_header, with_units
from usage_files.sheets.vocabulary import words
from usage_files.tables import Table
from usage_files.times.ranges import is_range_of_dates
from usage_files.times.spelling import date_parts, is_stamp

_LONGEST_LINE = 160
_SAMPLE_LINES = 40
_LINES_AT_ONCE = 1000
_BREAK = re.compile(r"(?:[,:;=]|\s[-–=])?\s+")
_FIGURE = re.compile(r"(\$?-?[\d.,]*\d\*?)(?: ?([a-z/][a-z/]*))?(?:[,;]?\s+|\.?$)", re.IGNORECASE)
_CSV_HEADER = re.compile(r"\D*[a-z)][,;][a-z]\D*", re.IGNORECASE)
_YEAR_THEN_CELL = re.compile(r"(?:0\d|\d{4}),")
_YEAR_LINE = re.compile(r"(?:19|20)\d\d(?=:?$)")
_RESPELLINGS = [
    (re.compile(pattern, re.IGNORECASE), text)
    for pattern, text in (
        (r"^[-*•]\s+", ""),
        (r"^([a-z]{3,9})[-:=](?=\d{3}\b|1[0-8]\d\d\b|\d,\d{3}|\d{5})", r"\1 "),  # Jan-1200, but not Jan-07
        (r"(?<=\w) (?:was|is|used) (?=\d)", " "),
        (r"\((\$[\d,.]+)\)", r"\1"),
        (r"(?<=\d)( ?kwh)? \(?est(?:imated?|\.)?\)?$", r"*"),
        (r"(?<=\s)\(?\d\d days\)?,?\s+(?=\S)", ""),
    )
]


class _Line(NamedTuple):
    when: list[str]
    figures: list[str]


def is_typed_list(text: str) -> bool:
    """Whether most of the opening lines with digits are a date and figures, with spaces between."""
    lines = [line.strip() for line in islice(io.StringIO(text, newline=None), _SAMPLE_LINES)]
    if any(_CSV_HEADER.fullmatch(line) for line in lines) or _is_spaced_csv(lines):
        return False
    lines = [line for line in lines if re.search(r"\d", line)]
    typed = [line for line in lines if "\t" not in line and _splits(line)]
    return bool(typed) and 2 * len(typed) >= len(lines) - 1


def _is_spaced_csv(lines: list[str]) -> bool:
    """A header of several columns, with as many commas on the last line."""
    headers = [line for line in lines if line.count(",") > 2 and vocabulary.TIME.search(words(line))]
    return bool(headers) and headers[0].count(",") == [*filter(None, lines)][-1].count(",")


def typed_table(text: Iterable[str], pause: Pause) -> Table:
    lines = [line.strip() for line in islice(text, limits.MOST_ROWS + 1)]
    if len(lines) > limits.MOST_ROWS:
        raise limits.too_much("rows", limits.MOST_ROWS)
    parsed = _parsed(lines, pause)
    first = next(index for index, line in enumerate(parsed) if line)
    has_years = any(
        line and (part := date_parts(line.when[0])) and part.year for line in parsed[: first + 24]
    )
    above = max((index for index in range(first) if re.search(r"[^\W\d]", lines[index])), default=None)
    header = [] if above is None else typed_header(lines[above], len(next(filter(None, parsed)).when))
    if above and not header and lines[above - 1]:
        header = with_units(typed_header(lines[above - 1], 1), lines[above])
    rows: list[Row] = []
    for index, (line, parts) in enumerate(zip(lines, parsed, strict=True)):
        if has_years and is_stamp(line):
            rows.append([])  # a month with nothing beside it
        elif parts:
            rows.append(parts.when + (parts.figures if header else _in_order(parts.figures)))
        elif _is_mistyped(line, index > first):
            example = 'a date and its figures, such as "jan 2007 1200"'
            raise Refusal("file", f"Line {index + 1:,}: {quoted(line)} is not {example}.")
        else:
            rows.append(header if header and index == above else [line])
    return Table(rows, " ")


def _parsed(lines: list[str], pause: Pause) -> list[_Line | None]:
    """Jan 1950 12 has a year and one figure, unless most of the lines have two figures and no year."""
    opening = list(filter(None, map(_splits, lines[:_SAMPLE_LINES])))
    yearless = [len(ways[0].figures) for ways in opening if ways[0].when[0].isalpha()]
    usual = commonest(yearless) if 2 * len(yearless) > len(opening) else None
    parsed: list[_Line | None] = []
    year = None
    for index, text in enumerate(lines):
        if not index % _LINES_AT_ONCE:
            pause()
        ways = _splits(text)
        line = next((way for way in ways if len(way.figures) == usual), ways[0]) if ways else None
        if line and year and line.when[0].isalpha():
            line = line._replace(when=[f"{line.when[0]} {year[0]}"])
        year = None if line else _YEAR_LINE.match(text) or year
        parsed.append(line)
    return parsed


def _splits(line: str) -> list[_Line]:
    """Each opening that is a date or a range of dates and leaves only figures after it, longest first."""
    if len(line) > _LONGEST_LINE:
        return []
    for pattern, text in _RESPELLINGS:
        line = pattern.sub(text, line)
    return [
        _Line(when, figures)
        for gap in reversed(list(_BREAK.finditer(line)))
        if (figures := _figures(line[gap.end() :]))
        and (when := _when(line[: gap.start()]))
        and not (when[0].isalpha() and _YEAR_THEN_CELL.match(figures[0]))
    ]


def _when(text: str) -> list[str]:
    if is_stamp(text) or is_range_of_dates(text):
        return [text]
    ends = _BREAK.split(text)
    return ends if len(ends) == 2 and all(len(end) > 5 and is_stamp(end) for end in ends) else []


def _figures(text: str) -> list[str]:
    figures, at = [], 0
    while at < len(text):
        found = _FIGURE.match(text, at)
        if not found or not is_number(found[1].rstrip("*")):
            return []
        figures.append(f"{found[1]} {found[2] or ''}".strip())
        at = found.end()
    return figures


def _in_order(figures: list[str]) -> list[str]:
    """Energy, demand, then reactive demand, whichever was typed first. Dollars are left out."""
    slots = ["", "", ""]
    places = {Quantity.KW: 1, Quantity.MMBTU_PER_HOUR: 1, Quantity.KVAR: 2}
    bare = []
    for figure in figures:
        unit = vocabulary.unit_in(words(undress(figure)[1].replace("/", " per ")))
        if unit and not slots[places.get(unit.quantity, 0)]:
            slots[places.get(unit.quantity, 0)] = figure
        elif not figure.startswith("$"):
            bare.append(figure)
    slots = [slot or (bare.pop(0) if bare and place < 2 else "") for place, slot in enumerate(slots)]
    if bare:
        message = f"It is not clear what {quoted(bare[0])} is. Add a header line, such as month kWh kW cost."
        raise Refusal("file", message)
    return slots


def _is_mistyped(line: str, among_readings: bool) -> bool:
    if vocabulary.TOTAL.search(words(line)):
        return False
    if among_readings:
        return bool(re.search(r"\d", line)) and not re.fullmatch(r"\d{4}:?", line)
    return bool(re.fullmatch(r"\S{1,10} \d{4}[,:]? +[\d,.]+.{0,20}|[\d/-]{6,10},? +[\d,.]+.{0,20}", line))
