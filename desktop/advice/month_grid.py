"""Twelve months side by side, for bills that a customer reads out."""

import re
from collections.abc import Mapping
from decimal import Decimal

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QWidget

from desktop.widgets.basics import Message, Text
from desktop.widgets.entry import Entry
from desktop.widgets.grid import Grid
from desktop.widgets.layout import column, row
from rating.dates import Month
from rating.errors import Refusal
from rating.fields import DEMAND_FOR_ENERGY, READINGS
from rating.request import Figures
from rating.typed import read_month
from rating.usage import MonthlyBill, Usage
from rating.words import plain

_MONTHS = 12
_FIGURE = re.compile(r"\d[\d,.]*")


def bare_figures(text: str) -> list[list[str]]:
    """Pasted figures with no dates, as each month's energy and perhaps demand. Nothing for other text."""
    lines = [line.split() for line in text[:2000].strip().splitlines()]
    if not lines or not all(line and all(map(_FIGURE.fullmatch, line)) for line in lines):
        return []
    months = [list(month) for month in zip(*lines, strict=False)] if len(lines[0]) > 2 else lines
    is_even = len({len(line) for line in lines}) == 1
    return months if is_even and len(months) <= _MONTHS and len(months[0]) <= 2 and len(text) < 2000 else []


class _Across(Grid):
    """Enter moves to the next month."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self.state() != Grid.State.EditingState:  # an open editor closes first, and then steps
            self._step()

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        is_enter = hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache
        super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint if is_enter else hint)
        if is_enter:
            self._step()

    def _step(self) -> None:
        place = min(self.currentRow() * _MONTHS + self.currentColumn() + 1, self.rowCount() * _MONTHS - 1)
        self.setCurrentCell(*divmod(place, _MONTHS))


class MonthGrid(QWidget):
    """The figures stay in their columns when the first month is changed."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.first, self.grid, self._fault = (
            Entry("First month", label_width=84),
            _Across("Monthly bills"),
            Message(),
        )
        self.first.setFixedWidth(250)
        hint = Text("Enter moves to the next month. Demand is optional.", "hint")
        self.setLayout(column(row(self.first, (hint, 1), gap=12), self.grid, self._fault, gap=6))
        self.setFocusProxy(self.grid)
        self._month, self._names = Month(2000, 1), ("kwh", "kw")
        self._cells: dict[tuple[int, int], str] = {}
        self.first.edited.connect(self._move)
        self.grid.edited.connect(self._edit)

    @property
    def energy(self) -> str:
        return self._names[0]

    def begin(self, first: Month, energy: str, known: Mapping[Month, Figures]) -> None:
        self._month, self._names = first, (energy, DEMAND_FOR_ENERGY[energy])
        self._cells = {
            (line, place): plain(known[first.plus(place)][name])
            for place in range(_MONTHS)
            for line, name in enumerate(self._names)
            if name in known.get(first.plus(place), ())
        }
        self.first.set_text(first.short_name)
        self._fill()
        self.grid.setCurrentCell(0, 0)

    def jotted(self) -> dict[str, str]:
        cells = {f"{self._names[line]} {place}": text for (line, place), text in self._cells.items() if text}
        return cells and {"first": self._month.short_name, "energy": self.energy, **cells}

    def resume(self, jotted: Mapping[str, str]) -> bool:
        """Whether `jotted` held months to go on with."""
        try:
            self.begin(read_month(jotted["first"], "first_month"), jotted["energy"], {})
        except (KeyError, Refusal):
            return False
        self._cells = {
            (line, place): jotted.get(f"{name} {place}", "")
            for line, name in enumerate(self._names)
            for place in range(_MONTHS)
        }
        self._fill()
        return True

    def paste(self, months: list[list[str]]) -> None:
        """From the current cell, or from further left if they would not fit there."""
        start = max(min(self.grid.currentColumn(), _MONTHS - len(months)), 0)
        top = max(self.grid.currentRow(), 0) if len(months[0]) == 1 else 0
        for place, figures in enumerate(months, start):
            self._cells |= {(line, place): figure for line, figure in enumerate(figures, top)}
        self._fill()
        self.edited.emit()

    def usage(self) -> Usage | None:
        """None while it is empty, or while a fault is marked."""
        faults: dict[tuple[int, int], str] = {}
        bills = [bill for place in range(_MONTHS) if (bill := self._bill(place, faults))]
        self.grid.mark(set(faults))
        self._fault.say(next(iter(faults.values()), ""))
        try:
            read_month(self.first.text(), "first_month")
        except Refusal as refusal:
            self._fault.say(refusal.message)
            return None
        return Usage(bills=tuple(bills)) if bills and not faults else None

    def _bill(self, place: int, faults: dict[tuple[int, int], str]) -> MonthlyBill | None:
        month = self._month.plus(place)
        readings: dict[str, Decimal] = {}
        for line, name in enumerate(self._names):
            try:
                if text := self._cells.get((line, place), "").strip():
                    readings[name] = READINGS[name].read(text)
            except Refusal as refusal:
                faults[line, place] = f"{month.name}: {refusal.message}"
        if readings and self.energy not in readings:
            faults.setdefault((0, place), f"{month.name}: Enter the {READINGS[self.energy].unit} too.")
        return MonthlyBill(month.middle, None, readings) if readings else None

    def _edit(self, line: int, place: int, text: str) -> None:
        self._cells[line, place] = text
        self.edited.emit()

    def _move(self, text: str) -> None:
        try:
            self._month = read_month(text, "first_month")
            self._fill()
        except Refusal:
            pass  # `usage` says what is wrong
        self.edited.emit()

    def _fill(self) -> None:
        months = (self._month.plus(place).short_name for place in range(_MONTHS))
        titles = [f"{name[:3]} {name[-2:]}" for name in months]
        self.grid.fill([READINGS[name].unit for name in self._names], titles, self._cells)
        self.grid.show_rows(len(self._names))
