"""Stores what is typed as soon as the typing pauses."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QWidget

_MILLISECONDS = 400


class AfterPause(QTimer):
    """`start` it at each keystroke. Leaving the page or closing the window does not wait for the pause."""

    def __init__(self, panel: QWidget, store: Callable[[], object]) -> None:
        super().__init__(panel, singleShot=True, interval=_MILLISECONDS)
        self._store = store
        self.timeout.connect(store)
        panel.installEventFilter(self)

    def finish(self) -> None:
        if self.isActive():
            self.stop()
            self._store()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Hide:
            self.finish()
        return False
