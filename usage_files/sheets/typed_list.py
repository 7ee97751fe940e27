"""Lines as a person types them, such as "jan 2007 1,200 kwh 5 kw", turned into a table."""

import io
import re
from itertools import islice
from typing import NamedTuple

from rating.errors import Refusal, quoted
from usage_files import limits
from usage_files.channels import Quantity
from usage_files.numbers import is_number, undress
from usage_files.sheets import vocabulary
from usage_files.sheets.sections import Row
from usage_files.sheets.vocabulary import words
from usage_files.tables import Table
from usage_files.times.ranges import is_range_of_dates
from usage_files.times.spelling import date_parts, is_stamp

_LONGEST_LINE = 160
_SAMPLE_LINES = 40
_BREAK = re.compile(r"(?:[,:;=]|\s[-–=])?\s+")
_FIGURE = re.compile(r"(\$?-?[\d.,]*\d\*?)(?: ?([a-z/][a-z/]*))?(?:[,;]?\s+|\.?$)", re.IGNORECASE)
_CSV_HEADER = re.compile(r"\D*[a-z)][,;][a-z]\D*", re.IGNORECASE)
_YEAR_THEN_CELL = re.compile(r"(?:0\d|\d{4}),")
_BULLET = re.compile(r"^[-*•]\s+")
_ENDS_A_HEADING = re.compile(r"kwh?|wh|mwh?|kvarh?|mmbtuh?|usage|demand|cost|amount|days|\$")


class _Line(NamedTuple):
    when: list[str]
    figures: list[str]


def is_typed_list(text: str) -> bool:
    """Whether most of the opening lines with digits are a date and figures, with spaces between."""
    lines = [line.strip() for line in islice(io.StringIO(text, newline=None), _SAMPLE_LINES)]
    if any(_CSV_HEADER.fullmatch(line) for line in lines):
        return False
    lines = [line for line in lines if re.search(r"\d", line)]
    typed = [line for line in lines if "\t" not in line and _split(line)]
    return bool(typed) and 2 * len(typed) >= len(lines) - 1


def typed_table(text: str) -> Table:
    lines = [line.strip() for line in islice(io.StringIO(text, newline=None), limits.MOST_ROWS + 1)]
    if len(lines) > limits.MOST_ROWS:
        raise limits.too_much("rows", limits.MOST_ROWS)
    parsed = list(map(_split, lines))
    first = next(index for index, line in enumerate(parsed) if line)
    has_years = any(
        line and (part := date_parts(line.when[0])) and part.year for line in parsed[: first + 24]
    )
    above = max((index for index in range(first) if re.search(r"\w", lines[index])), default=None)
    header = [] if above is None else _header(lines[above], len(next(filter(None, parsed)).when))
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


def _split(line: str) -> _Line | None:
    """The longest opening that is a date or a range of dates, and leaves only figures after it."""
    line = _BULLET.sub("", line)
    for gap in reversed(list(_BREAK.finditer(line)) if len(line) <= _LONGEST_LINE else []):
        if (figures := _figures(line[gap.end() :])) and (when := _when(line[: gap.start()])):
            return None if when[0].isalpha() and _YEAR_THEN_CELL.match(figures[0]) else _Line(when, figures)
    return None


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


def _header(line: str, date_columns: int) -> Row:
    """Nothing when the line is a title."""
    header = re.split(r",\s*|;\s*|\s{2,}", line)
    if len(header) <= date_columns:
        header = _headings_by_word(line.split(), date_columns)
    named = vocabulary.TIME.search(words(header[0])) and not re.search(r"\d{4}", line)
    return header if named and len(header) > date_columns else []


def _headings_by_word(tokens: list[str], date_columns: int) -> Row:
    dated = 1
    while dated < len(tokens) and (
        vocabulary.TIME.search(words(tokens[dated])) or tokens[dated].lower() == "year"
    ):
        dated += 1
    header = tokens[:dated] if dated == date_columns else [" ".join(tokens[:dated])] * date_columns
    heading: list[str] = []
    for token, following in zip(tokens[dated:], [*tokens[dated + 1 :], ""], strict=False):
        heading.append(token)
        unit_follows = words(token) in ("usage", "demand") and vocabulary.unit_in(words(following))
        closes = _ENDS_A_HEADING.fullmatch(words(token).rpartition(" ")[2]) and not following.startswith("(")
        if not following or (closes and not (unit_follows and _same_quantity(token, following))):
            header.append(" ".join(heading))
            heading = []
    return header


def _same_quantity(word: str, unit: str) -> bool:
    """The words usage kWh are one heading, and usage kW are two."""
    return (words(word) == "demand") == (words(unit) in ("kw", "mmbtuh"))


def _is_mistyped(line: str, among_readings: bool) -> bool:
    if vocabulary.TOTAL.search(words(line)):
        return False
    if among_readings:
        return bool(re.search(r"\d", line)) and not re.fullmatch(r"\d{4}:?", line)
    return bool(re.fullmatch(r"\S{1,10} \d{4}[,:]? +[\d,.]+.{0,20}|[\d/-]{6,10},? +[\d,.]+.{0,20}", line))
