"""A bill's lines. Cells are rewritten in place, so a keystroke repaints little."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from rating.bill import Line
from rating.estimate import LINE_COLUMNS, line_cells

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

_FEWEST_ROWS = 5  # so that a block coming or going seldom moves what is under the list


class LinesView(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Lines of the bill")
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setHeaderLabels([column.title for column in LINE_COLUMNS])
        self._align(self.headerItem())
        self.header().setStretchLastSection(False)
        self.header().setSectionsMovable(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)

    def show_lines(self, lines: tuple[Line, ...]) -> None:
        rows = [line_cells(line) for line in lines]
        while self.topLevelItemCount() > len(rows):
            self.takeTopLevelItem(self.topLevelItemCount() - 1)
        for index, cells in enumerate(rows):
            item = self.topLevelItem(index) or self._align(QTreeWidgetItem(self))
            for place, text in enumerate(cells):
                item.setText(place, text)
        self._fit_height()
        metrics = self.fontMetrics()
        for place, least in enumerate((120, 90, 100, 60), 1):
            widest = max((metrics.horizontalAdvance(cells[place]) for cells in rows), default=0)
            self.setColumnWidth(place, max(least, widest + 28))

    def showEvent(self, event: QShowEvent) -> None:
        self._fit_height()
        super().showEvent(event)

    def row(self) -> int:
        return self.currentIndex().row()

    def select(self, row: int) -> None:
        self.setCurrentIndex(self.model().index(row, 0))

    def _fit_height(self) -> None:
        """Room that the lines do not need goes to the explanation."""
        rows = max(self.topLevelItemCount(), _FEWEST_ROWS)
        height = self.header().sizeHint().height() + rows * max(self.sizeHintForRow(0), 0) + 4
        self.setMaximumHeight(max(height, self.minimumHeight()))

    def _align(self, item: QTreeWidgetItem) -> QTreeWidgetItem:
        for place, column in enumerate(LINE_COLUMNS):
            if column.figures:
                item.setTextAlignment(place, _RIGHT)
        return item
