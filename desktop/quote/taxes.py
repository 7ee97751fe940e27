"""Taxes by name and percent. There is always one empty row to type in."""

from contextlib import suppress

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from desktop.desk import Desk
from desktop.widgets.basics import Choice, Message, Text
from desktop.widgets.entry import UNIT_WIDTH, Labelled
from desktop.widgets.layout import boxed, column, row
from rating.errors import Refusal
from rating.request import MOST_TAXES


class TaxesPanel(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._model = desk.form
        self.town = Choice("Tax rates of a town")
        self._town_row, self._message = Labelled("Town's taxes", self.town), Message()
        self._town_row.hide()
        self._sets: dict[str, list[list[str]]] = {}
        self.rows: list[tuple[QLineEdit, QLineEdit]] = []
        self._boxes: list[QWidget] = []
        self._column = column(gap=4)
        self.setLayout(column(self._town_row, self._column, self._message))
        self.town.chosen.connect(self._use_town)
        desk.settings_changed.connect(self._load_towns)
        desk.form.replaced.connect(self._fill)
        desk.form.changed.connect(self._refresh)
        self._fill()

    def showEvent(self, event: QShowEvent) -> None:
        self._load_towns()

    def _load_towns(self) -> None:
        from tariff_db.tax_sets import list_tax_sets

        with suppress(Refusal):  # taxes can still be typed
            self._sets = {one.name: [list(tax) for tax in one.taxes] for one in list_tax_sets()}
        self.town.offer([("", "None"), *((name, name) for name in self._sets)])
        self._town_row.setHidden(not self._sets)
        self._refresh()

    def _use_town(self, name: str) -> None:
        self._model.typed.taxes = [list(tax) for tax in self._sets.get(name, [])]
        self._model.restore(self._model.typed)

    def _fill(self) -> None:
        taxes = self._model.typed.taxes
        self._show_rows(len(taxes) + 1)
        for index, edits in enumerate(self.rows):
            for edit, text in zip(edits, taxes[index] if index < len(taxes) else ("", ""), strict=True):
                edit.setText(text)

    def _refresh(self) -> None:
        taxes = self._model.typed.taxes
        self._message.say(self._model.outcome.faults.get("taxes", ""))
        if self._sets.get(self.town.value(), []) != taxes:
            self.town.set_value(
                "" if not taxes else next((name for name, one in self._sets.items() if one == taxes), "?")
            )

    def _edit(self) -> None:
        taxes = [[name.text(), percent.text()] for name, percent in self.rows]
        while taxes and not any(taxes[-1]):
            taxes.pop()
        self._model.typed.taxes = taxes
        self._show_rows(len(taxes) + 1)
        self._model.refresh()

    def _show_rows(self, count: int) -> None:
        while len(self.rows) < min(count, MOST_TAXES):
            self._add_row()
        for index, box in enumerate(self._boxes):
            box.setHidden(index >= count)

    def _add_row(self) -> None:
        name, percent, unit = QLineEdit(), QLineEdit(), Text("%", "muted", wrap=False)
        name.setPlaceholderText("Tax or fee")
        name.setAccessibleName(f"Name of tax {len(self.rows) + 1}")
        percent.setAccessibleName(f"Percent of tax {len(self.rows) + 1}")
        percent.setAlignment(Qt.AlignmentFlag.AlignRight)
        percent.setFixedWidth(70)
        unit.setFixedWidth(UNIT_WIDTH)
        for edit in (name, percent):
            edit.textEdited.connect(self._edit)
        self.rows.append((name, percent))
        self._boxes.append(boxed(row((name, 1), percent, unit)))
        self._column.addWidget(self._boxes[-1])
