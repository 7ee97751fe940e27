"""A small field for each month of a program year."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QGridLayout, QLineEdit

from desktop.theme import set_look
from desktop.widgets.basics import Message, Text
from desktop.widgets.layout import column
from desktop.worksheets.editors import Editor, as_text
from desktop.worksheets.pasting import fits, pasted_months
from rating.dates import Month
from rating.errors import Refusal
from rating.worksheets.inputs import Number, Values
from rating.worksheets.lists import Monthly

_ACROSS = 4


class _Cell(QLineEdit):
    pasted = Signal(str)  # more than one cell

    def keyPressEvent(self, event: QKeyEvent) -> None:
        text = QApplication.clipboard().text() if event.matches(QKeySequence.StandardKey.Paste) else ""
        if "\t" in text.strip() or "\n" in text.strip():
            self.pasted.emit(text)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.focusNextChild()
        else:
            super().keyPressEvent(event)


class MonthsEditor(Editor):
    def __init__(self, declared: Monthly, value: object) -> None:
        super().__init__(declared)
        self._monthly, self._one = (
            declared,
            Number(declared.name, declared.label, declared.unit, declared.most),
        )
        self._first: Month | None = None
        self._paste_fault = ""
        self.cells = [_Cell() for _ in range(declared.longest)]
        self._names = [Text("", "hint", wrap=False) for _ in self.cells]
        self._message, grid = Message(), QGridLayout()
        grid.setHorizontalSpacing(6)
        grid.setVerticalSpacing(2)
        for index, (name, cell) in enumerate(zip(self._names, self.cells, strict=True)):
            grid.addLayout(column(name, cell, gap=0), index // _ACROSS, index % _ACROSS)
            cell.setAlignment(Qt.AlignmentFlag.AlignRight)
            cell.textEdited.connect(lambda: self._edited(""))
            cell.pasted.connect(lambda text, index=index: self._paste(text, index))
        for cell, entry in zip(self.cells, value if isinstance(value, list) else (), strict=False):
            cell.setText(as_text(entry))
        self.setLayout(
            column(Text(f"{declared.label}, {declared.unit}", "strong"), grid, self._message, gap=2)
        )
        self.setFocusProxy(self.cells[0])

    def value(self, chosen: Values) -> Any:
        texts = [cell.text().strip() for cell in self.cells]
        while texts and not texts[-1]:
            texts.pop()
        return texts

    def fault(self) -> str:
        return self._paste_fault

    def follow(self, values: Values, faults: Mapping[str, str]) -> None:
        first = self._first = values.get("first_month")
        fault = self._paste_fault or faults.get(self.declared.name, "")
        for index, (name, cell) in enumerate(zip(self._names, self.cells, strict=True)):
            name.setText(first.plus(index).short_name if first else f"Month {index + 1}")
            cell.setAccessibleName(f"{self.declared.label}, {name.text()}")
            set_look(cell, "wrong", not fits([[cell.text().strip()]], [self._one]))
        hint = f"{self.declared.hint} Type them, or paste from a spreadsheet.".strip()
        self._message.say(fault or hint, "error" if fault else "hint")

    def _paste(self, text: str, start: int) -> None:
        try:
            places = pasted_months(text, self._monthly, self._first, start)
        except Refusal as refusal:
            self._edited(refusal.message)
            return
        for place, figure in places.items():
            self.cells[place].setText(figure)
        self._edited("")

    def _edited(self, paste_fault: str) -> None:
        self._paste_fault = paste_fault
        self.changed.emit()
