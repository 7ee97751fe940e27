"""An editor for each kind of single value. Each starts from a value as a JSON file would hold it."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desktop.widgets import basics
from desktop.widgets.entry import Entry, Labelled
from desktop.widgets.layout import column
from rating.typed import LAST_YEAR
from rating.worksheets.inputs import CalendarMonth, Choice, Day, Input, Number, Values, YesOrNo

LABEL_WIDTH = 140
_YES_OR_NO = (("yes", "Yes"), ("no", "No"))
_SHORT_LABEL, _LONG_LABEL = 8, 30  # short choices are buttons, and long ones get a line to themselves


class Editor(QWidget):
    changed = Signal()

    def __init__(self, declared: Input) -> None:
        super().__init__()
        self.declared = declared

    def value(self, chosen: Values) -> Any:
        """As typed. `chosen` holds the form's earlier entries."""
        raise NotImplementedError

    def follow(self, values: Values, faults: Mapping[str, str]) -> None:
        """Keep up with the form's values, and show this input's fault if it has one."""
        raise NotImplementedError

    def fault(self) -> str:
        """One that the worksheet cannot see, such as a file that could not be read."""
        return ""

    def is_busy(self) -> bool:
        return False


class TextEditor(Editor):
    def __init__(self, declared: Input, value: object) -> None:
        super().__init__(declared)
        unit = declared.unit if isinstance(declared, Number) else None
        self.entry = Entry(declared.label, unit, label_width=LABEL_WIDTH)
        self.edit = self.entry.edit
        self.edit.setText(as_text(value))
        self.entry.edited.connect(self.changed)
        self.setLayout(column(self.entry))
        self.setFocusProxy(self.edit)

    def value(self, chosen: Values) -> str:
        return self.edit.text()

    def follow(self, values: Values, faults: Mapping[str, str]) -> None:
        one = self.declared
        implied = one.implied(values) if one.implied else None
        example = {CalendarMonth: "Month and year", Day: "Month, day and year"}.get(type(one), "")
        self.edit.setPlaceholderText(
            one.shown(implied) if implied else "Optional" if one.optional else example
        )
        self.entry.mark(faults.get(one.name, ""), one.hint)


class ChoiceEditor(Editor):
    def __init__(self, declared: Choice | YesOrNo, value: object) -> None:
        super().__init__(declared)
        choices = declared.choices if isinstance(declared, Choice) else _YES_OR_NO
        self.control: basics.Segments | basics.Choice
        # Buttons cannot be left unanswered again, so an optional choice is a list.
        if all(len(label) <= _SHORT_LABEL for _, label in choices) and not declared.optional:
            self.control = basics.Segments(declared.label, choices)
            self.control.setFocusProxy(self.control.button(choices[0][0]))
        else:
            unanswered = ("", "Not entered" if declared.optional else "Choose…")
            self.control = basics.Choice(declared.label, (unanswered, *choices))
        text = _YES_OR_NO[not value][0] if isinstance(value, bool) else as_text(value)
        self.control.set_value(text if text in dict(choices) else "")
        self.control.chosen.connect(self.changed)
        self._labelled = Labelled(declared.label, self.control, label_width=LABEL_WIDTH)
        if any(len(label) > _LONG_LABEL for _, label in choices):
            self._labelled.grid.addWidget(self.control, 1, 0, 1, 3)
            self._labelled.grid.addWidget(self._labelled.message, 2, 0, 1, 3)
        self.setLayout(column(self._labelled))
        self.setFocusProxy(self.control)

    def value(self, chosen: Values) -> str:
        return self.control.value()

    def follow(self, values: Values, faults: Mapping[str, str]) -> None:
        self._labelled.mark(faults.get(self.declared.name, ""), self.declared.hint)


def as_text(value: object) -> str:
    if isinstance(value, int) and abs(value) > LAST_YEAR:  # a year takes no comma
        return f"{value:,}"
    return "" if value is None else str(value)
