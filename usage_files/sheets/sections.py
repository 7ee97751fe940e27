"""Finding the tables of readings among a sheet's titles, preambles, banners and repeated headers."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, zip_longest
from typing import NamedTuple

from rating.dates import MONTH_NAMES
from usage_files import limits
from usage_files.channels import picked
from usage_files.numbers import is_number
from usage_files.progress import Pause
from usage_files.sheets import vocabulary
from usage_files.sheets.vocabulary import words
from usage_files.times.ranges import is_range_of_dates, joint
from usage_files.times.spelling import WEEKDAY, is_stamp

Row = list[str]

FEWEST_TIME_COLUMNS = 12  # in a header with a column for each hour or month
_LONGEST_PREAMBLE = 200
_RUN = 200
_ROWS_AT_ONCE = 5000
_MOST_NOTES = 40
_MONTHS = "|".join(name[:3] for name in MONTH_NAMES)
_LIKE_A_DATE = re.compile(rf"[\s'=\"]*(?:\d|(?:{WEEKDAY}|(?:{_MONTHS})[a-z]*)(?![a-z]))", re.IGNORECASE)
_METER_NOTE = re.compile(
    r"\b(?:meter|service point|esi ?id|mpan)\s*(?:number|no\.?|#|id|serial)?[\s:#]*([\w-]*\d[\w-]*)",
    re.IGNORECASE,
)


@dataclass
class Section:
    header: Row  # empty when the table has none
    notes: list[str]  # the lines above it
    meter: str = ""
    name: str = ""  # tells it from others with the same header
    rows: list[Row] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)  # each row's place in the file


class _Start(NamedTuple):
    header: Row
    stamp_column: int
    first_row: int


def sections_in(rows: list[Row], pause: Pause) -> list[Section]:
    """Tables with one header and meter are joined, unless the later one goes over the same times again."""
    start = _first_start(rows)
    notes = [" ".join(row) for row in rows[: start.first_row] if row != start.header] if start else []
    sections: dict[tuple[object, ...], Section] = {}
    passes: Counter[tuple[object, ...]] = Counter()
    meter = ""
    while start:
        indexes, next_notes, next_start = _body(rows, start, pause)
        meter = next((found[1] for note in reversed(notes) if (found := _METER_NOTE.search(note))), meter)
        if indexes:
            kind = (*start.header, meter, *_subjects(notes))
            opening = (*kind, *filter(_is_time, rows[indexes[0]]))
            passes[opening] += 1
            name = f"table {passes[opening]}" if passes[opening] > 1 else ""
            section = sections.setdefault(
                (*kind, name), Section(start.header, notes[-_MOST_NOTES:], meter, name)
            )
            section.rows += picked(rows, indexes)
            section.numbers += [index + 1 for index in indexes]
        if len(sections) > limits.MOST_CHANNELS:
            raise limits.too_much("tables", limits.MOST_CHANNELS)
        if len(indexes) == 1 and next_start and next_start.header != start.header:
            # A header over one row can be a preamble that names the next table's unit.
            next_notes = [
                *notes[-_MOST_NOTES:],
                " ".join(start.header),
                " ".join(rows[indexes[0]]),
                *next_notes,
            ]
        start, notes = next_start, next_notes or notes
    return list(sections.values())


def _subjects(notes: list[str]) -> set[object]:
    return {subject for note in notes[-_MOST_NOTES:] if (subject := subject_of(note))}


def subject_of(note: str) -> str:
    """The words of a line that says what a table measures, such as "Commodity: Gas"; otherwise nothing."""
    said = words(note)
    labelled = re.match(
        r"(commodity|resource|service|type|fuel|direction|flow|channel|uom|units?(?! \d))\b"
        r"(?! addr| at | loc| for )",
        said,
    )
    return said if labelled or re.match(r"(natural )?(gas|water|steam|electric\w*)( usage|$)", said) else ""


def _is_time(cell: str) -> bool:
    return is_stamp(cell) or ":" in cell or bool(joint(cell))


def _first_start(rows: list[Row]) -> _Start | None:
    for index, row in _filled(rows, 0, _LONGEST_PREAMBLE):
        if start := _header_at(rows, index):
            return start
        column = _stamp_column(row, [])
        if column == 0 and any(map(is_number, row[1:])):
            return _Start([], column, index)
        if column == 1 and len(row) == 2 and is_number(row[0]):
            return _Start([], column, index)
    return None


def _filled(rows: list[Row], start: int, count: int) -> Iterator[tuple[int, Row]]:
    """Rows with a letter or a digit in them, among the next `count`."""
    for index in range(start, min(start + count, len(rows))):
        if any(letter.isalnum() for cell in rows[index] for letter in cell):
            yield index, rows[index]


def _stamp_column(row: Row, header: Sequence[str]) -> int | None:
    for column, (cell, heading) in enumerate(zip_longest(row[:40], header[:40], fillvalue="")):
        named = bool(vocabulary.TIME.search(words(heading)))
        if is_stamp(cell, plain_numbers=named) or is_range_of_dates(cell):
            return column
    return None


def _header_at(rows: list[Row], index: int) -> _Start | None:
    header = rows[index]
    figures = sum(is_number(cell) or is_stamp(cell) for cell in header)
    if len(header) < 2 or 0 < figures < FEWEST_TIME_COLUMNS or (figures and is_stamp(header[0])):
        return None
    if figures and not any(vocabulary.TIME.search(words(cell)) for cell in header[:10]):
        return None
    for below, row in _filled(rows, index + 1, 6):
        column = _stamp_column(row, header)
        if column is not None:
            named = column < len(header) and vocabulary.TIME.search(words(header[column]))
            titled = any(cell.strip() for cell in header[1:])
            header = _under_groups(header, rows[index - 1]) if index else header
            return _Start(header, column, below) if titled and (named or any(map(is_number, row))) else None
        if header is not rows[index] or not _is_units_row(row):
            break
        header = [f"{top} {unit}".strip() for top, unit in zip_longest(header, row, fillvalue="")]
    return None


def _under_groups(header: Row, above: Row) -> Row:
    """Headings that repeat are told apart by the row above, where a group's name stands over its first."""
    groups: Iterator[str] = accumulate([*above, *[""] * len(header)], lambda left, own: own.strip() or left)
    joined = [
        title if vocabulary.TIME.search(words(title)) or not title.strip() else f"{group} {title}".strip()
        for group, title in zip(groups, header, strict=False)
    ]
    return (
        joined
        if len(set(joined)) > len({title.strip() for title in header}) and len(set(header)) < len(header)
        else header
    )


def _is_units_row(row: Row) -> bool:
    cells = [words(cell) for cell in row if cell.strip()]
    return any(cell in vocabulary.UNITS for cell in cells) and not vocabulary.TIME.search(words(row[0]))


def _body(rows: list[Row], start: _Start, pause: Pause) -> tuple[list[int], list[str], _Start | None]:
    """The indexes of a table's rows, the lines after them, and the next table's start."""
    column = start.stamp_column
    indexes: list[int] = []
    notes: list[str] = []
    for index in _rows_to_inspect(rows, start, indexes, pause):
        row = rows[index]
        if len(row) > column and (row[column][:1].isdigit() or _LIKE_A_DATE.match(row[column])):
            if index < _LONGEST_PREAMBLE and (following := _next_start(rows, index)):
                return indexes, notes, following
            indexes.append(index)
        elif line := " ".join(row).strip():
            if following := _next_start(rows, index):
                return indexes, notes, following
            if any(map(is_number, row[1:])) and not _METER_NOTE.match(line):
                indexes.append(index)
            else:
                notes.append(line)
            if len(notes) > limits.MOST_REMARKS:
                raise limits.too_much("lines of text among its readings", limits.MOST_REMARKS)
    return indexes, notes, None


def _rows_to_inspect(rows: list[Row], start: _Start, readings: list[int], pause: Pause) -> Iterator[int]:
    """A run of rows whose dates all begin with a digit goes straight into `readings`."""
    for first in range(start.first_row, len(rows), _RUN):
        if first % _ROWS_AT_ONCE < _RUN:
            pause()
        run = rows[first : first + _RUN]
        if first >= _LONGEST_PREAMBLE and _begin_with_digits(run, start.stamp_column):
            readings += range(first, first + len(run))
        else:
            yield from range(first, first + len(run))


def _begin_with_digits(rows: list[Row], column: int) -> bool:
    try:
        return "".join([row[column][0] for row in rows]).isdigit()
    except IndexError:
        return False


def _next_start(rows: list[Row], index: int) -> _Start | None:
    named = any(vocabulary.TIME.search(words(cell)) for cell in rows[index][:40] if not cell[:1].isdigit())
    return _header_at(rows, index) if named else None
