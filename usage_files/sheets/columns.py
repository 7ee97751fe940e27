"""A table's columns, each with its heading and a sample of its cells."""

from collections.abc import Callable, Sequence
from itertools import zip_longest
from operator import itemgetter
from typing import NamedTuple

from rating.errors import Refusal
from usage_files import limits
from usage_files.numbers import is_number
from usage_files.progress import Pause
from usage_files.sheets.sections import Section
from usage_files.sheets.vocabulary import words

BLANKS = {"", "-", "--", "—", "–", "n/a", "na", "#n/a", "nan", "null", "none", "missing", "no data", "?"}
BLANKS |= {"not available", "unavailable", "no read"}
_SAMPLE = 24


class Column(NamedTuple):
    place: int
    heading: str
    words: str
    cells: Sequence[str]
    sample: list[str]  # filled cells from all through the column

    @property
    def title(self) -> str:
        return " ".join(self.heading.split())[:80] or f"Column {self.place + 1}"

    def mostly(self, test: Callable[[str], object]) -> bool:
        return bool(self.sample) and 2 * sum(bool(test(cell)) for cell in self.sample) >= len(self.sample)


def columns_of(section: Section, pause: Pause) -> list[Column]:
    widths = set(map(len, section.rows))
    if section.header and max(widths) > len(section.header):
        _refuse_spilled_cells(section)
    if max(widths) * len(section.rows) > limits.MOST_CELLS:
        raise limits.too_much("cells", limits.MOST_CELLS)
    rows = (
        section.rows if len(widths) == 1 else [row + [""] * (max(widths) - len(row)) for row in section.rows]
    )
    columns = []
    all_cells = (list(map(itemgetter(place), rows)) for place in range(max(widths)))
    for place, (heading, cells) in enumerate(zip_longest(section.header, all_cells, fillvalue="")):
        pause()
        # An odd stride, so that a column filled once an hour is not always missed or always met.
        spread = cells[:: len(cells) // _SAMPLE // 2 * 2 + 1]
        sample = _filled(spread) or _filled(list(dict.fromkeys(cells))[:_SAMPLE])
        columns.append(Column(place, str(heading), words(str(heading)), cells, sample))
    return [column for column in columns if column.sample]


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell.strip() for cell in cells if cell.strip().lower() not in BLANKS]


def _refuse_spilled_cells(section: Section) -> None:
    for number, row in zip(section.numbers, section.rows, strict=True):
        if any(map(is_number, row[len(section.header) :])):
            advice = "Put quotation marks around a number with a comma in it, or head every column."
            raise Refusal("file", f"Row {number:,} has more figures than the header has columns. {advice}")
