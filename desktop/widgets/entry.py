"""A labelled field, with its unit beside it and its hint or fault under it."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from desktop.theme import set_look
from desktop.widgets.basics import Message, Text
from rating.request import LONGEST_TEXT

LABEL_WIDTH, UNIT_WIDTH = 128, 68


class Labelled(QWidget):
    """Any control, lined up with the others in its column."""

    def __init__(
        self, label: str, control: QWidget, unit: str | None = None, label_width: int = LABEL_WIDTH
    ) -> None:
        super().__init__()
        self.control = control
        self.label, self.unit, self.message = Text(label), Text(unit or "", "muted", wrap=False), Message()
        self.label.setFixedWidth(label_width)
        self.unit.setMinimumWidth(UNIT_WIDTH)
        if not control.accessibleName():
            control.setAccessibleName(f"{label}, {unit}" if unit else label)
        self.setFocusProxy(control)
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setHorizontalSpacing(8)
        self.grid.setVerticalSpacing(2)
        self.grid.setColumnStretch(1, 1)
        self.grid.addWidget(self.label, 0, 0)
        self.grid.addWidget(control, 0, 1, 1, 2 if unit is None else 1)
        if unit is not None:
            self.grid.addWidget(self.unit, 0, 2)
        self.grid.addWidget(self.message, 1, 1, 1, 2)

    def mark(self, fault: str = "", hint: str = "") -> None:
        """Show what is wrong or, with nothing wrong, the hint."""
        set_look(self.control, "wrong", bool(fault))
        self.control.setAccessibleDescription(fault or hint)
        self.message.say(fault or hint, "error" if fault else "hint")


class Entry(Labelled):
    """A line of text. One with a unit, even an empty one, holds a figure and is aligned right."""

    edited = Signal(str)  # by the user

    def __init__(
        self, label: str, unit: str | None = None, placeholder: str = "", label_width: int = LABEL_WIDTH
    ) -> None:
        self.edit = QLineEdit()
        super().__init__(label, self.edit, unit, label_width)
        self.edit.setPlaceholderText(placeholder)
        # Longer than any field accepts, so that too much is refused and never cut short unseen.
        self.edit.setMaxLength(5 * LONGEST_TEXT)
        if unit is not None:
            self.edit.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.edit.textEdited.connect(self.edited)

    def text(self) -> str:
        return self.edit.text()

    def set_text(self, text: str) -> None:
        if text != self.edit.text():
            self.edit.setText(text)
