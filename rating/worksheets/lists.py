"""Inputs that hold many values: months, hours and rows, typed in or named as a file."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Any

from rating.dates import Month
from rating.errors import MissingInput, Refusal
from rating.fields import READINGS
from rating.words import counted, in_sentence, listed
from rating.worksheets.entries import placed, read_members
from rating.worksheets.inputs import (
    CalendarMonth,
    Context,
    FileName,
    Files,
    Input,
    Number,
    Values,
    When,
    is_blank,
)

MOST_HOURS = 31 * 24 + 1

RowReader = Callable[[Files, FileName, Sequence[Input]], list[dict[str, Any]]]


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
        if file := _file_in(value):
            if not context.earlier["month"]:
                raise MissingInput(self.name, "Enter the month, so that its hours can be found in the file.")
            with _blamed_on(self):
                value = self.load(context.files, file, context.earlier["month"])
        entries = _entries(self, value, MOST_HOURS, "a list with a number for each hour, or a file's name")
        return _numbers(self, entries, context, lambda at: f"Hour {at + 1}")

    def shown(self, value: Any) -> str:
        return ""

    def load(self, files: Files, file: FileName, month: Month) -> list[Decimal]:
        return list(files.hourly(file, month, prices=self.unit.startswith("$")))

    def prompt(self) -> str:
        return f"Choose a file with the hourly {in_sentence(self.label)}."


@dataclass(frozen=True)
class Rows(Input):
    """A table. With `from_file`, the name of a file can stand for it."""

    columns: tuple[Input, ...]
    longest: int
    fewest: int = 1
    from_file: RowReader | None = None
    latest_only: bool = False  # whether a file with more rows gives its last ones

    def read(self, value: object, context: Context) -> list[Values]:
        if self.from_file and (file := _file_in(value)):
            with _blamed_on(self):
                loaded = self.load(context.files, file)
            used = [column.name for column in self.columns if column.applies(context.earlier)]
            value = [{name: row.get(name) for name in used} for row in loaded]
        wanted = f"a list of rows, each with {listed(column.name for column in self.columns)}"
        rows = []
        for index, entry in enumerate(_entries(self, value, self.longest, wanted), 1):
            try:
                if not is_blank(entry):
                    rows.append(read_members(self.columns, entry, context))
            except Refusal as refusal:
                raise placed(refusal, self.name, f"Row {index}") from None
        if len(rows) < self.fewest:
            enough = counted(self.fewest, "row")
            raise MissingInput(self.name, f"Enter at least {enough}. So far there are {len(rows)}.")
        return rows

    def load(self, files: Files, file: FileName) -> list[dict[str, Any]]:
        assert self.from_file
        rows = self.from_file(files, file, self.columns)
        if not rows:
            raise Refusal(self.name, "This has no whole rows or months to use. Choose another file.")
        return list(_entries(self, rows[-self.longest :] if self.latest_only else rows, self.longest, "rows"))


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


def usage_rows(files: Files, file: FileName, columns: Sequence[Input]) -> list[dict[str, Any]]:
    """The whole months of a usage file."""
    usage = files.usage(file)
    months: list[tuple[Month, Values]] = [(Month.of(bill.last_day), bill.readings) for bill in usage.bills]
    if usage.intervals:
        months = [(one.month, {"kwh": one.energy, "kw": one.demand}) for one in usage.months if not one.part]
    wanted = {column.name for column in columns}
    return [
        {"month": month, **{name: value for name, value in readings.items() if name in wanted}}
        for month, readings in months
    ]


def table_rows(files: Files, file: FileName, columns: Sequence[Input]) -> list[dict[str, Any]]:
    return files.table(file, columns)


def _file_in(value: object) -> FileName | None:
    """A name, or {"file": name} with answers to what the reader asks about it."""
    given = value if isinstance(value, Mapping) else {"file": value}
    name = given.get("file")
    if not isinstance(name, str) or any("\ud800" <= letter <= "\udfff" for letter in name):
        return None
    return FileName(name, tuple((str(key), str(answer)) for key, answer in given.items() if key != "file"))


@contextmanager
def _blamed_on(one: Input) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        raise placed(refusal, one.name, "") from None


def _entries(one: Input, value: object, longest: int, wanted: str) -> Sequence[Any]:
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
