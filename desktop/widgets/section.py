"""A heading that folds its contents away."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QLayout, QWidget

from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import boxed, column, row
from resources import ICONS


class Section(QWidget):
    """The summary says what is entered inside, so nothing that affects a bill is out of sight."""

    opened = Signal()

    def __init__(self, title: str, contents: QLayout, shortcut: str = "") -> None:
        super().__init__()
        self.header = Button(title, self._toggle, shortcut, look="section")
        self.summary = Text("", "hint", wrap=False)
        self.body = boxed(contents)
        self.setLayout(column(row((self.header, 1), self.summary), self.body, gap=2))
        self.set_open(False)

    def is_open(self) -> bool:
        return not self.body.isHidden()

    def set_open(self, is_open: bool) -> None:
        self.body.setHidden(not is_open)
        self.header.setIcon(QIcon(str(ICONS / ("down.png" if is_open else "right.png"))))
        self.header.setAccessibleDescription("Open" if is_open else "Closed")

    def _toggle(self) -> None:
        self.set_open(not self.is_open())
        self.header.setFocus()
        if self.is_open():
            self.opened.emit()
            self.header.focusNextChild()
