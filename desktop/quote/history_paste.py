"""Cells pasted into the history grid."""

from collections.abc import Sequence
from contextlib import suppress

from rating.dates import Month
from rating.errors import Refusal
from rating.fields import READINGS
from rating.request import MOST_HISTORY_MONTHS
from rating.typed import read_month, read_number
from rating.words import counted, listed, plain
from usage_files import read_usage_text

Months = dict[Month, dict[str, str]]


def pasted_history(
    text: str, months: Sequence[Month], readings: Sequence[str], corner: tuple[int, int]
) -> Months:
    """Bare figures go in from the `corner` cell. Rows that name their months go to those months."""
    rows = [[cell.strip() for cell in line.split("\t")] for line in text.strip("\r\n").splitlines()]
    if not any(map(any, rows)) or len(rows) > MOST_HISTORY_MONTHS:
        raise Refusal("history", f"Copy up to {MOST_HISTORY_MONTHS} rows of figures first.")
    if all(_is_figure(cell) for row in rows for cell in row):
        return _from_corner(rows, months[corner[0] :], readings[corner[1] :])
    dated = _dated_rows(rows, readings) or _usage_rows(text, readings)
    if len(dict(dated)) < len(dated):
        twice = next(month for index, (month, _) in enumerate(dated) if month in dict(dated[:index]))
        raise Refusal("history", f"{twice.name} is there twice. Keep one.")
    if not any(month in months for month, _ in dated):
        raise Refusal(
            "history", f"This bill looks back at {months[-1].name} to {months[0].name}, and none is there."
        )
    return dict(dated)


def _is_figure(cell: str) -> bool:
    try:
        read_number(cell or "0", "history")
    except Refusal:
        return False
    return True


def _from_corner(rows: list[list[str]], months: Sequence[Month], readings: Sequence[str]) -> Months:
    if len(rows) > len(months) or max(map(len, rows)) > len(readings):
        room = f"{counted(len(months), 'row')} of {counted(len(readings), 'figure')}"
        raise Refusal(
            "history", f"There is room for {room} from that cell. Copy the months too, or fewer cells."
        )
    return {month: dict(zip(readings, row, strict=False)) for month, row in zip(months, rows, strict=False)}


def _dated_rows(rows: list[list[str]], readings: Sequence[str]) -> list[tuple[Month, dict[str, str]]]:
    """A month and then the grid's own columns, with no header."""
    filled = [row for row in rows if any(row)]
    with suppress(Refusal):
        if all(len(row) == len(readings) + 1 and all(map(_is_figure, row[1:])) for row in filled):
            return [
                (read_month(row[0], "history"), dict(zip(readings, row[1:], strict=True))) for row in filled
            ]
    return []


def _usage_rows(text: str, readings: Sequence[str]) -> list[tuple[Month, dict[str, str]]]:
    bills = read_usage_text(text).bills
    if not any(name in bill.readings for bill in bills for name in readings):
        units = listed(dict.fromkeys(READINGS[name].unit for name in readings), "or")
        raise Refusal("history", f"Those rows have no monthly {units}. Copy the headings too.")
    return [
        (
            Month.of(bill.last_day),
            {name: plain(bill.readings[name]) for name in readings if name in bill.readings},
        )
        for bill in bills
    ]
