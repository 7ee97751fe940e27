"""A list to choose one row from. A cell may have a second, quieter line."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QTreeWidget, QTreeWidgetItem

from desktop.theme import colours

Cell = tuple[str, str]  # its main line, and the one under it

_LINES, _KEY = Qt.ItemDataRole.UserRole, Qt.ItemDataRole.UserRole + 1
_PADDING, _SMALL_PIXELS, _LEAST_HEIGHT = 8, 13, 96


class _TwoLines(QStyledItemDelegate):
    def sizeHint(self, option: Any, index: Any) -> QSize:
        main, under = index.data(_LINES)
        metrics = option.fontMetrics
        width = max(metrics.horizontalAdvance(main), metrics.horizontalAdvance(under) * 9 // 10)
        return QSize(width + 2 * _PADDING + 2, 2 * metrics.height() + _PADDING)

    def paint(self, painter: QPainter, option: Any, index: Any) -> None:
        look, box = colours(), option.rect.adjusted(_PADDING, _PADDING // 2, -_PADDING, -_PADDING // 2)
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(look.selection))
        painter.setPen(QColor(look.line))
        painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())
        box.setHeight(box.height() // 2)
        side = Qt.AlignmentFlag(index.data(Qt.ItemDataRole.TextAlignmentRole) or Qt.AlignmentFlag.AlignLeft)
        font = option.font
        for text, colour in zip(index.data(_LINES), (look.text, look.muted), strict=True):
            painter.setFont(font)
            painter.setPen(QColor(colour))
            shown = QFontMetrics(font).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
            painter.drawText(box, side | Qt.AlignmentFlag.AlignVCenter, shown)
            box.translate(0, box.height())
            font.setPixelSize(_SMALL_PIXELS)
        painter.restore()


class Listing(QTreeWidget):
    """The `wide` column takes the spare room. A last column after it is aligned right."""

    chosen = Signal()

    def __init__(self, name: str, columns: int, wide: int = 0, empty: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setColumnCount(columns)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setItemDelegate(_TwoLines(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(wide, QHeaderView.ResizeMode.Stretch)
        self.empty, self._wide = empty, wide
        self.currentItemChanged.connect(lambda: self.chosen.emit())

    def sizeHint(self) -> QSize:
        """Two rows. It grows into whatever room its layout has."""
        return QSize(super().sizeHint().width(), _LEAST_HEIGHT)

    def key(self) -> str:
        """Of the chosen row; empty if there is none."""
        item = self.currentItem()
        return str(item.data(0, _KEY)) if item else ""

    def keys(self) -> list[str]:
        items = map(self.topLevelItem, range(self.topLevelItemCount()))
        return [str(item.data(0, _KEY)) for item in items if item]

    def fill(self, rows: Iterable[tuple[str, Sequence[Cell]]], chosen: str = "") -> None:
        """Each row's key and cells. The `chosen` one is selected or, if it is not there, the first."""
        self.blockSignals(True)
        self.clear()
        self.addTopLevelItems([self._item(key, cells) for key, cells in rows])
        self.blockSignals(False)
        keys = self.keys()
        self.choose(chosen if chosen in keys or not keys else keys[0])

    def choose(self, key: str) -> None:
        """Select that row, or none, without a signal."""
        keys = self.keys()
        self.blockSignals(True)
        self.setCurrentIndex(self.model().index(keys.index(key) if key in keys else -1, 0))
        self.blockSignals(False)
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.topLevelItemCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().muted))
                room = self.viewport().rect().adjusted(24, 0, -24, 0)
                painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.empty)

    def _item(self, key: str, cells: Sequence[Cell]) -> QTreeWidgetItem:
        item = QTreeWidgetItem([", ".join(filter(None, cell)) for cell in cells])
        item.setData(0, _KEY, key)
        for column, cell in enumerate(cells):
            item.setData(column, _LINES, [" ".join(line.split()) for line in cell])
        item.setToolTip(self._wide, f"<p>{'<br>'.join(map(escape, filter(None, cells[self._wide])))}</p>")
        if len(cells) - 1 > self._wide:
            item.setTextAlignment(len(cells) - 1, Qt.AlignmentFlag.AlignRight)
        return item
