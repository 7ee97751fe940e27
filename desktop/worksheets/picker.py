"""The list of worksheets, under their audiences."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from desktop.widgets.basics import Text
from rating.worksheets.catalog import WORKSHEETS

_ROW_HEIGHT = 28


class Picker(QListWidget):
    chosen = Signal(str)
    entered = Signal()  # by a click or Enter: go on to the form

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Worksheets")
        self.setStyleSheet("QListWidget { border: none; }")  # its card has one
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.rows: dict[str, QListWidgetItem] = {}
        for audience in dict.fromkeys(one.audience for one in WORKSHEETS.values()):
            heading = self._add("")
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            self.setItemWidget(heading, Text(audience, "strong", wrap=False))
            for one in (one for one in WORKSHEETS.values() if one.audience == audience):
                item = self.rows[one.name] = self._add(one.title)
                item.setData(Qt.ItemDataRole.UserRole, one.name)
                item.setToolTip(one.summary)
        self.currentItemChanged.connect(lambda item: self.chosen.emit(item.data(Qt.ItemDataRole.UserRole)))
        self.itemClicked.connect(lambda item: self.entered.emit() if item.text() else None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.entered.emit()
        else:
            super().keyPressEvent(event)

    def _add(self, text: str) -> QListWidgetItem:
        item = QListWidgetItem(text, self)
        item.setSizeHint(QSize(0, _ROW_HEIGHT))
        return item
