"""A column of figures as scaled integers."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import chain
from operator import mul
from typing import NamedTuple

from rating.errors import Refusal, quoted
from usage_files import numbers
from usage_files.channels import picked
from usage_files.findings import Findings
from usage_files.questions import Question
from usage_files.sheets import vocabulary
from usage_files.sheets.columns import BLANKS, Column

_MARKS = {"point": ".", "comma": ","}
_PLAIN_SHAPE = re.compile(r"-?1{1,12}(?:\.1{0,20})?|\.1{1,20}")
_ALL_ONES = str.maketrans("023456789", "1" * 9)
_SAME_DIGITS = str.maketrans("23456789", "1" * 8)
_OPENING = 200
_FLAGS = ("a", "e", "est")
LARGEST = 10**12
_MOST_PLACES = 20


class Figures(NamedTuple):
    values: list[int]  # of the filled cells
    filled: Sequence[int]  # their indexes
    scale: int
    suffixes: dict[str, str]  # the unit or flag written after a cell's number


class BadFigure(ValueError):
    """Carries the cell that is not a number."""


def decimal_mark(
    figures: Sequence[Column], others: Sequence[Column], separator: str, by_month: bool, findings: Findings
) -> str:
    if findings.answers.decimal_mark:
        return _MARKS[findings.answers.decimal_mark]
    cells = [cell for column in figures for cell in column.cells[:_OPENING]]
    if not numbers.shown_mark(cells):
        # Every digit but 0 counts the same here, which leaves few distinct cells to look at.
        shapes = "\n".join(chain.from_iterable(column.cells for column in figures)).translate(_SAME_DIGITS)
        cells += dict.fromkeys(shapes.split("\n"))
    if shown := numbers.shown_mark(cells) or numbers.shown_mark(
        cell for one in others for cell in one.sample
    ):
        return shown
    digits = [numbers.undress(cell)[0] for cell in cells if "," in cell or "." in cell]
    unclear = list(filter(numbers.reads_two_ways, digits))
    if unclear and separator:
        # A month of 1.200 kWh is unlikely, and so is a thousands comma in an interval or beside semicolons.
        odd_comma = separator == ";" or (not by_month and separator != ",")
        if odd_comma if "," in unclear[0] else by_month:
            raise Question(
                "decimal_mark", f"{quoted(unclear[0])} can be read two ways. Which is the decimal mark?"
            )
    return "."


def read_figures(cells: Sequence[str], mark: str) -> Figures:
    filled: Sequence[int] = range(len(cells))
    suffixes: dict[str, str] = {}
    shapes = _shapes(cells)
    if not _are_plain(shapes, mark):
        blanks = {cell for cell in set(cells) if cell.strip().lower() in BLANKS}
        filled = [index for index, cell in enumerate(cells) if cell not in blanks]
        cells, shapes = picked(cells, filled), picked(shapes, filled)
    if not _are_plain(shapes, mark):
        plain = {cell: _plain(cell, mark, suffixes) for cell in dict.fromkeys(cells)}
        cells = [plain[cell] for cell in cells]
        shapes = _shapes(cells)
    places = {shape: len(shape.partition(".")[2]) for shape in set(shapes)}
    most = max(places.values(), default=0)
    factors = {shape: 10 ** (most - count) for shape, count in places.items()}
    digits = map(int, " ".join(cells).replace(".", "").split())
    return Figures(list(map(mul, digits, map(factors.__getitem__, shapes))), filled, 10**most, suffixes)


def _shapes(cells: Sequence[str]) -> list[str]:
    """Each cell with all its digits as 1. A column has few distinct shapes, and each is checked once."""
    shapes = "\n".join(cells).translate(_ALL_ONES).split("\n")
    return shapes if len(shapes) == len(cells) else [cell.translate(_ALL_ONES) for cell in cells]


def _are_plain(shapes: list[str], mark: str) -> bool:
    return mark == "." and all(map(_PLAIN_SHAPE.fullmatch, set(shapes)))


def bad_figure(number: int, cell: str, column: Column) -> Refusal:
    place = f"Row {number:,}: {quoted(cell.strip())} under {quoted(column.title)}"
    return Refusal("file", f"{place} is not a number like the others. Correct it, or clear it.")


def _plain(cell: str, mark: str, suffixes: dict[str, str]) -> str:
    starred = cell.rstrip().endswith("*")
    digits, suffix = numbers.undress(cell.rstrip(" *"))
    pointed = numbers.with_point(digits, mark)
    suffix = "e" if starred and not suffix else vocabulary.words(suffix.replace("/", " per "))
    known = (
        not suffix or suffix in _FLAGS or suffix in vocabulary.UNITS or vocabulary.is_other_service(suffix)
    )
    if pointed is None or not known or Decimal(pointed).copy_abs() >= LARGEST:
        raise BadFigure(cell)
    if suffix:
        suffixes[cell] = suffix
    whole, _, fraction = f"{Decimal(pointed):f}".partition(".")
    return f"{whole}.{fraction[:_MOST_PLACES]}"
