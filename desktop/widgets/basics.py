"""Labels, buttons and choices. Labels show plain text only, so a user's text is never read as markup."""

import time
from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut, QWheelEvent
from PySide6.QtWidgets import QButtonGroup, QComboBox, QLabel, QListView, QPushButton, QWidget

from desktop.theme import set_look
from desktop.widgets.layout import row


class Text(QLabel):
    """`role` is title, heading, total, strong, reference, muted, hint, error or note."""

    def __init__(self, text: str = "", role: str = "", *, wrap: bool = True) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wrap)
        self.setProperty("role", role)
        self.setText(text)
        if wrap:
            self.setMinimumWidth(1)  # so that one long word cannot widen the window


class Message(Text):
    """A label that takes no room while it has nothing to say."""

    def __init__(self, role: str = "error") -> None:
        super().__init__("", role)
        self.hide()

    def say(self, text: str, role: str = "") -> None:
        if role and text:
            set_look(self, "role", role)
        if text != self.text() or self.isHidden() == bool(text):
            self.setText(text)
            self.setHidden(not text)


class Button(QPushButton):
    """`look` is primary or link. The shortcut works while the button is on screen. Enter presses it."""

    def __init__(self, text: str, action: Callable[[], object], shortcut: str = "", look: str = "") -> None:
        super().__init__(text.replace("&", "&&"))
        self.setAccessibleName(text)
        self.clicked.connect(lambda: action())
        if look:
            self.setProperty(look, True)
        if shortcut:
            keys = QKeySequence(shortcut)
            QShortcut(keys, self).activated.connect(self.click)
            self.setToolTip(keys.toString(QKeySequence.SequenceFormat.NativeText))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)


class Choice(QComboBox):
    """A drop-down of values with labels. Typing any part of a label picks it."""

    chosen = Signal(str)  # by the user
    wanted = Signal()  # the list is about to be used

    def __init__(self, name: str, choices: Iterable[tuple[str, str]] = ()) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setView(QListView())
        self.setMaxVisibleItems(24)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        self._choices: list[tuple[str, str]] = []
        self._typed, self._typed_at = "", 0.0
        self.offer(choices)
        self.activated.connect(lambda: self.chosen.emit(self.value()))

    def offer(self, choices: Iterable[tuple[str, str]]) -> None:
        if (wanted := list(choices)) != self._choices:
            self._choices, kept = wanted, self.value()
            self.clear()
            for value, label in wanted:
                self.addItem(label, value)
            self.setCurrentIndex(max(self.findData(kept), 0))

    def value(self) -> str:
        return str(self.currentData() or "")

    def set_value(self, value: str) -> None:
        self.setCurrentIndex(self.findData(value))

    def showPopup(self) -> None:
        self.wanted.emit()
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        self.wanted.emit()
        typed = self._typed if time.monotonic() - self._typed_at < 1.2 else ""
        if not event.text().isprintable() or not (typed + event.text()).strip() or not event.text():
            super().keyPressEvent(event)
            return
        self._typed, self._typed_at = typed + event.text().lower(), time.monotonic()
        labels = [label.lower() for _, label in self._choices]
        found = [index for index, label in enumerate(labels) if self._typed in label]
        if found:
            self.setCurrentIndex(min(found, key=lambda index: not labels[index].startswith(self._typed)))
            self.chosen.emit(self.value())

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling the page past it must not change it."""
        event.ignore()


class Segments(QWidget):
    """A few choices side by side. It is one stop for Tab, and the arrow keys choose."""

    chosen = Signal(str)  # by the user

    def __init__(self, name: str, choices: Iterable[tuple[str, str]]) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._buttons: dict[str, QPushButton] = {}
        self._group = QButtonGroup(self)
        for value, label in choices:
            button = self._buttons[value] = QPushButton(label.replace("&", "&&"))
            button.setCheckable(True)
            button.setAccessibleName(f"{name}: {label}")
            button.clicked.connect(lambda _=False, value=value: self.chosen.emit(value))
            self._group.addButton(button)
        self.setLayout(row(*self._buttons.values(), gap=4))

    def button(self, value: str) -> QPushButton:
        return self._buttons[value]

    def value(self) -> str:
        return next((value for value, button in self._buttons.items() if button.isChecked()), "")

    def set_value(self, value: str) -> None:
        if value in self._buttons:
            self._buttons[value].setChecked(True)
