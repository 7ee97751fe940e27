"""The form's taxes: typed, or those of a town in Settings."""

from contextlib import suppress

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.widgets.basics import Choice, Message
from desktop.widgets.entry import UNIT_WIDTH, Labelled
from desktop.widgets.layout import column
from desktop.widgets.tax_rows import TaxRows
from rating.errors import Refusal


class TaxesPanel(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._model = desk.form
        self.town = Choice("Tax rates of a town")
        self._town_row, self._message = Labelled("Town's taxes", self.town), Message()
        self._town_row.hide()
        self._sets: dict[str, list[list[str]]] = {}
        self.editor = TaxRows(UNIT_WIDTH)
        self.setLayout(column(self._town_row, self.editor, self._message))
        self.editor.edited.connect(self._edit)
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
        self.editor.fill(self._model.typed.taxes)

    def _refresh(self) -> None:
        taxes = self._model.typed.taxes
        self._message.say(self._model.outcome.faults.get("taxes", ""))
        if self._sets.get(self.town.value(), []) != taxes:
            self.town.set_value(
                "" if not taxes else next((name for name, one in self._sets.items() if one == taxes), "?")
            )

    def _edit(self) -> None:
        self._model.typed.taxes = self.editor.taxes()
        self._model.refresh()
