"""Inputs that hold many values: months, hours and rows, typed in or named as a file."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Any

from rating.dates import Month
from rating.errors import MissingInput, Refusal, quoted
from rating.fields import READINGS
from rating.words import in_sentence, listed
from rating.worksheets.inputs import (
    CalendarMonth,
    Context,
    Files,
    Input,
    Number,
    Values,
    When,
    is_blank,
    placed,
    read_members,
)

MOST_HOURS = 31 * 24 + 1

RowReader = Callable[[Files, str, Sequence[Input]], list[dict[str, Any]]]


@dataclass(frozen=True)
class Monthly(Number):
    """A number for each month in a row, starting with the input `first_month`."""

    fewest: int = 1
    longest: int = 12

    def read(self, value: object, context: Context) -> Any:
        entries = _entries(self, value, self.longest, "a list with a number for each month")
        first = context.earlier.get("first_month")
        figures = _numbers(
            self, entries, context, lambda at: first.plus(at).name if first else f"Month {at + 1}"
        )
        if len(figures) < self.fewest:
            at_least = "" if self.fewest == self.longest else "at least "
            raise MissingInput(self.name, f"Enter {at_least}{self.fewest} months. There are {len(figures)}.")
        return figures

    def shown(self, value: Any) -> str:
        return ""


@dataclass(frozen=True)
class Hourly(Number):
    """A number for each hour of the input `month`, or the name of a file that holds them."""

    def read(self, value: object, context: Context) -> Any:
        if isinstance(value, str):
            if not context.earlier["month"]:
                raise MissingInput(self.name, "Enter the month, so that its hours can be found in the file.")
            with _blamed_on(self):
                value = list(context.files.hourly(value, context.earlier["month"], self.unit))
        entries = _entries(self, value, MOST_HOURS, "a list with a number for each hour, or a file's name")
        return _numbers(self, entries, context, lambda at: f"Hour {at + 1}")

    def shown(self, value: Any) -> str:
        return ""

    def prompt(self) -> str:
        return f"Choose a file with the hourly {in_sentence(self.label)}."


@dataclass(frozen=True)
class Rows(Input):
    """A table. With `from_file`, the name of a file can stand for it."""

    columns: tuple[Input, ...]
    longest: int
    fewest: int = 1
    from_file: RowReader | None = None

    def read(self, value: object, context: Context) -> list[Values]:
        if isinstance(value, str) and self.from_file:
            with _blamed_on(self):
                columns = [column for column in self.columns if column.applies(context.earlier)]
                value = self.from_file(context.files, value, columns)[-self.longest :]
        wanted = f"a list of rows, each with {listed(column.name for column in self.columns)}"
        rows = []
        for index, entry in enumerate(_entries(self, value, self.longest, wanted), 1):
            try:
                if not is_blank(entry):
                    rows.append(read_members(self.columns, entry, context))
            except Refusal as refusal:
                raise placed(refusal, self.name, f"Row {index}") from None
        if len(rows) < self.fewest:
            raise MissingInput(self.name, f"Enter at least {self.fewest} rows. There are {len(rows)}.")
        return rows


MONTH_COLUMN = CalendarMonth("month", "Month")


def reading(name: str, *, optional: bool = False, when: When | None = None) -> Number:
    """One of a bill's readings, as a column."""
    field = READINGS[name]
    return Number(name, field.label, field.unit, field.most, optional=optional, when=when)


def by_month(rows: Sequence[Values], field: str, *, gaps_allowed: bool = False) -> dict[Month, Values]:
    """Oldest first."""
    ordered = sorted(rows, key=lambda row: row["month"])
    for earlier, later in pairwise(row["month"] for row in ordered):
        if earlier == later:
            raise Refusal(field, f"{later.name} is entered twice. Keep one.")
        if later.since(earlier) > 1 and not gaps_allowed:
            raise Refusal(field, f"{earlier.plus(1).name} is missing. Enter every month in a row.")
    return {row["month"]: row for row in ordered}


def usage_rows(files: Files, name: str, columns: Sequence[Input]) -> list[dict[str, Any]]:
    """The whole months of a usage file."""
    usage = files.usage(name)
    months: list[tuple[Month, Values]] = [(Month.of(bill.last_day), bill.readings) for bill in usage.bills]
    if usage.intervals:
        months = [(one.month, {"kwh": one.energy, "kw": one.demand}) for one in usage.months if not one.part]
    wanted = {column.name for column in columns}
    return [
        {"month": month, **{name: value for name, value in readings.items() if name in wanted}}
        for month, readings in months
    ]


def table_rows(files: Files, name: str, columns: Sequence[Input]) -> list[dict[str, Any]]:
    return under_headings(files.table(name), columns)


def under_headings(table: Sequence[Sequence[str]], columns: Sequence[Input]) -> list[dict[str, Any]]:
    """Each column is found by its heading, in any order, under any title."""
    for index, row in enumerate(table):
        places = {column.name: _place(row, column) for column in columns}
        if None not in places.values() and len(set(places.values())) == len(places):
            filled = (cells for cells in table[index + 1 :] if any(map(str.strip, cells)) and cells != row)
            return [
                {name: dict(enumerate(cells)).get(at or 0) for name, at in places.items()} for cells in filled
            ]
    headings = listed(quoted(column.label) for column in columns)
    raise Refusal("file", f"This file needs one row of headings with {headings}. Add or rename them.")


def _place(headings: Sequence[str], column: Input) -> int | None:
    names = {_letters(column.name), _letters(column.label)}
    found = [at for at, heading in enumerate(headings) if _letters(heading) in names]
    return found[0] if len(found) == 1 else None


def _letters(heading: str) -> str:
    """Without a unit in brackets or a base temperature: HDD65 and "HDD (°F)" are both hdd."""
    return re.sub(r"\(.*\)|[^a-z]", "", heading[:200].lower())


@contextmanager
def _blamed_on(one: Input) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise placed(refusal, one.name, "") from None


def _entries(one: Input, value: object, longest: int, wanted: str) -> Sequence[object]:
    if not isinstance(value, list | tuple):
        raise Refusal(one.name, f"Enter {wanted}.")
    if len(value) > longest:
        raise Refusal(one.name, f"There are {len(value):,} entries. Enter at most {longest:,}.")
    return value


def _numbers(
    one: Number, entries: Sequence[object], context: Context, place: Callable[[int], str]
) -> list[Decimal]:
    figures = []
    for index, entry in enumerate(entries):
        try:
            if is_blank(entry):
                raise MissingInput(one.name, "This is empty. Enter a number.")
            figures.append(Number.read(one, entry, context))
        except Refusal as refusal:
            raise placed(refusal, one.name, place(index)) from None
    return figures
