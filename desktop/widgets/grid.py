"""A table of typed figures that behaves like a spreadsheet's."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QApplication,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from desktop.theme import colours

ROW_HEIGHT = 25
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class _AsTyped(QStyledItemDelegate):
    """Each keystroke reaches the cell at once, so that no total waits for Enter."""

    def createEditor(self, parent: QWidget, *_: object) -> QWidget:
        editor = QLineEdit(parent)
        editor.setAlignment(_RIGHT)
        editor.textEdited.connect(lambda: self.commitData.emit(editor))
        return editor

    def setEditorData(self, editor: QWidget, index: Any) -> None:
        if isinstance(editor, QLineEdit) and editor.text() != (index.data() or ""):
            editor.setText(index.data() or "")


class Grid(QTableWidget):
    """Typing edits, Enter moves down, Delete clears, and Tab leaves the grid.

    A single click only selects. To edit on it, Qt would wait for a second click, and drop keys meanwhile.
    """

    edited = Signal(int, int, str)  # row, column and text, by the user
    pasted = Signal(str)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(_AsTyped(self))
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setDefaultAlignment(_RIGHT)
        self.horizontalHeader().setFixedHeight(ROW_HEIGHT)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self._is_filling = False
        self.itemChanged.connect(self._report)

    def fill(self, rows: Sequence[str], columns: Sequence[str], cells: Mapping[tuple[int, int], str]) -> None:
        self._is_filling = True
        self.setRowCount(len(rows))
        self.setColumnCount(len(columns))
        self.setVerticalHeaderLabels(list(rows))
        self.setHorizontalHeaderLabels(list(columns))
        for row in range(len(rows)):
            for column in range(len(columns)):
                self._cell(row, column).setText(cells.get((row, column), ""))
        self._is_filling = False

    def mark(self, wrong: set[tuple[int, int]]) -> None:
        self._is_filling = True
        for row in range(self.rowCount()):
            for column in range(self.columnCount()):
                colour = QColor(colours().error) if (row, column) in wrong else None
                self._cell(row, column).setData(Qt.ItemDataRole.ForegroundRole, colour)
        self._is_filling = False

    def show_rows(self, count: int) -> None:
        """Be tall enough for so many rows."""
        self.setFixedHeight((count + 1) * ROW_HEIGHT + 2)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.pasted.emit(QApplication.clipboard().text())
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            for cell in self.selectedItems():
                cell.setText("")
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            # An open editor passes Enter on before it closes, and closeEditor moves down then.
            if self.state() != QTableWidget.State.EditingState:
                self._move_down()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self._move_down()

    def _move_down(self) -> None:
        self.setCurrentIndex(
            self.moveCursor(QTableWidget.CursorAction.MoveDown, Qt.KeyboardModifier.NoModifier)
        )

    def _cell(self, row: int, column: int) -> QTableWidgetItem:
        cell = self.item(row, column)
        if cell is None:
            cell = QTableWidgetItem()
            cell.setTextAlignment(_RIGHT)
            self.setItem(row, column, cell)
        return cell

    def _report(self, cell: QTableWidgetItem) -> None:
        if not self._is_filling:
            self.edited.emit(cell.row(), cell.column(), cell.text())
