"""Taxes by name and percent. There is always one empty row to type in."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from desktop.widgets.basics import Text
from desktop.widgets.layout import boxed, column, row
from rating.request import MOST_TAXES

_PERCENT_WIDTH = 70


class TaxRows(QWidget):
    edited = Signal()  # by the user

    def __init__(self, unit_width: int = 0) -> None:
        super().__init__()
        self.rows: list[tuple[QLineEdit, QLineEdit]] = []
        self._boxes: list[QWidget] = []
        self._column, self._unit_width = column(gap=4), unit_width
        self.setLayout(self._column)

    def taxes(self) -> list[list[str]]:
        """As typed, down to the last row that has anything in it."""
        taxes = [[name.text(), percent.text()] for name, percent in self.rows]
        while taxes and not any(taxes[-1]):
            taxes.pop()
        return taxes

    def fill(self, taxes: Sequence[Sequence[str]]) -> None:
        self._show_rows(len(taxes) + 1)
        for index, edits in enumerate(self.rows):
            for edit, text in zip(edits, taxes[index] if index < len(taxes) else ("", ""), strict=True):
                edit.setText(text)

    def _edit(self) -> None:
        in_focus = [index for index, edits in enumerate(self.rows) if any(edit.hasFocus() for edit in edits)]
        self._show_rows(max([len(self.taxes()), *in_focus]) + 1)
        self.edited.emit()

    def _show_rows(self, count: int) -> None:
        while len(self.rows) < min(count, MOST_TAXES):
            self._add_row()
        for index, box in enumerate(self._boxes):
            box.setHidden(index >= count)

    def _add_row(self) -> None:
        name, percent, unit = QLineEdit(), QLineEdit(), Text("%", "muted", wrap=False)
        name.setPlaceholderText("Tax or fee")
        percent.setAlignment(Qt.AlignmentFlag.AlignRight)
        percent.setFixedWidth(_PERCENT_WIDTH)
        unit.setMinimumWidth(self._unit_width)
        for edit, label in ((name, "Name"), (percent, "Percent")):
            edit.setAccessibleName(f"{label} of tax {len(self.rows) + 1}")
            edit.textEdited.connect(self._edit)
        self.rows.append((name, percent))
        self._boxes.append(boxed(row((name, 1), percent, unit)))
        self._column.addWidget(self._boxes[-1])
