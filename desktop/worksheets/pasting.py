"""Cells copied from a spreadsheet."""

from collections.abc import Sequence
from contextlib import suppress

from rating.dates import Month
from rating.errors import Refusal
from rating.typed import read_month
from rating.words import counted
from rating.worksheets.inputs import Context, FileName, Input
from rating.worksheets.lists import MONTH_COLUMN, Monthly, by_month
from usage_files import Question
from usage_files.numbers import is_number
from usage_files.worksheet_files import FileReader

LONGEST_PASTE = 200_000


def cells_of(text: str) -> list[list[str]]:
    if len(text) > LONGEST_PASTE:
        raise Refusal("paste", "That is too much to paste. Copy fewer cells.")
    return [[cell.strip() for cell in line.split("\t")] for line in text.strip("\r\n").splitlines()]


def fits(rows: Sequence[Sequence[str]], columns: Sequence[Input]) -> bool:
    """Whether every cell reads as the column that it would fall in."""
    context = Context({}, FileReader())
    with suppress(Refusal):
        for cells in rows:
            for cell, column in zip(cells, columns, strict=False):
                if cell:
                    column.read(cell, context)
        return all(len(cells) <= len(columns) for cells in rows)
    return False


def pasted_months(text: str, declared: Monthly, first: Month | None, start: int) -> dict[int, str]:
    """Text by place. A row or column of figures goes in from `start`; rows that name months go to those."""
    rows = cells_of(text)
    if all(len(cells) == 1 for cells in rows) or (
        len(rows) == 1 and all(map(is_number, filter(None, rows[0])))
    ):
        figures = [cell for cells in rows for cell in cells]
        if figures and not any(map(str.isdigit, figures[0])) and figures[0]:
            del figures[0]  # a heading
        if start + len(figures) > declared.longest:
            room = counted(declared.longest - start, "month")
            raise Refusal(declared.name, f"There is room for {room} from here. Copy fewer cells.")
        return dict(enumerate(figures, start))
    if first is None:
        raise Refusal(declared.name, "Enter the first month of the program year, then paste again.")
    places = {
        month.since(first): str(row["kwh"])
        for month, row in by_month(_dated(text), declared.name, gaps_allowed=True).items()
    }
    inside = {place: kwh for place, kwh in places.items() if 0 <= place < declared.longest}
    if not inside:
        raise Refusal(
            declared.name, f"None of those months is in the year from {first.name}. Copy other rows."
        )
    return inside


def _is_month(cell: str) -> bool:
    return fits([[cell]], [MONTH_COLUMN])


def _dated(text: str) -> list[dict[str, object]]:
    rows = [cells for cells in cells_of(text) if any(cells)]
    if all(len(cells) == 2 and _is_month(cells[0]) and cells[0] for cells in rows):
        return [{"month": read_month(month, "month"), "kwh": kwh} for month, kwh in rows]
    try:
        usage = FileReader().usage(FileName("", text=text))
    except Question as question:
        raise Refusal("paste", f"{question.question} Copy just the months and their kWh.") from None
    if usage.is_steam:
        raise Refusal("paste", "Those rows are steam. Copy the months and their kWh.")
    return [{"month": one.month, "kwh": one.energy} for one in usage.months if usage.bills or not one.part]
