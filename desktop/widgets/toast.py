"""A passing message. It floats over the window's lower left, so nothing moves to make room for it."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from desktop.theme import set_look
from desktop.widgets.basics import Text

_LEFT, _BOTTOM, _WIDTH = 170, 24, 368
_MILLISECONDS, _FAULT_MILLISECONDS = 5000, 30_000


class Toast(Text):
    """A click dismisses it."""

    def __init__(self, window: QWidget) -> None:
        super().__init__("", "toast")
        self.setParent(window)
        self.hide()
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)

    def say(self, text: str, is_fault: bool) -> None:
        from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent

        set_look(self, "wrong", is_fault)
        self.setText(text)
        self.place()
        self.setVisible(bool(text))
        self.raise_()
        self._timer.start(_FAULT_MILLISECONDS if is_fault else _MILLISECONDS)
        QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, text))

    def place(self) -> None:
        # A long path cannot wrap, so the box widens to hold it.
        longest = max(map(self.fontMetrics().horizontalAdvance, self.text().split()), default=0)
        width = min(max(_WIDTH, longest + 30), self.window().width() - _LEFT - _BOTTOM)
        height = self.heightForWidth(width)
        self.setGeometry(_LEFT, self.window().height() - height - _BOTTOM, width, height)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.hide()
