"""The quick-quote bar. A line that reads clearly replaces the whole form, and Escape undoes that."""

from copy import deepcopy
from datetime import date
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QWidget

from desktop.desk import Desk
from desktop.finder.readings_label import ReadingsLabel
from desktop.quote.typed_form import TypedForm
from desktop.theme import set_look
from desktop.widgets.basics import Button
from desktop.widgets.layout import column, row
from rating.dates import short_date

if TYPE_CHECKING:
    from rating.finder.quick.line import QuickLine


class QuickQuote(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._filled: TypedForm | None = None  # the form as this line left it
        self._earlier: TypedForm | None = None  # the form that this line replaced
        self._is_mid_line = False  # the form holds a line that is still being typed
        self._is_filling = False
        self.edit, self.readings = QLineEdit(), ReadingsLabel()
        self.edit.setAccessibleName("Quick quote")
        self.edit.setPlaceholderText("Quick quote (Ctrl+K): town or rate, usage, month")
        self.bring_back = Button("Bring back the last form", self._undo, look="link")
        self.bring_back.setToolTip("Escape, in the quick-quote line")
        self.bring_back.hide()
        self.setLayout(column(row((self.edit, 1), self.bring_back), self.readings, gap=4))
        self.setFocusProxy(self.edit)
        QShortcut(QKeySequence("Ctrl+K"), self).activated.connect(self._start_line)
        self.edit.textEdited.connect(self._follow)
        self.edit.editingFinished.connect(self._end_line)
        self.edit.returnPressed.connect(self._enter)
        desk.form.changed.connect(self._yield_to_form)
        desk.call_ended.connect(self._forget)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._undo()
        else:
            super().keyPressEvent(event)

    def _start_line(self) -> None:
        self._end_line()
        self.edit.setFocus()
        self.edit.selectAll()

    def _end_line(self) -> None:
        self._is_mid_line = False

    def _read(self, *, is_final: bool) -> "QuickLine":
        from rating.finder.quick.line import read_line

        line = read_line(self._desk.book, self.edit.text(), date.today())
        self.readings.show_readings(line.readings, is_final=is_final)
        self.edit.setAccessibleDescription(self.readings.spoken)
        set_look(self.edit, "wrong", is_final and bool(line.problem))
        return line

    def _follow(self) -> None:
        line = self._read(is_final=False)
        if line.fields:
            self._fill(_as_typed(line.fields))
        elif self._filled is not None:
            # The bill of what the line said before must not stand under what it says now.
            self._fill({})

    def _enter(self) -> None:
        if self._read(is_final=True).fields:
            self._desk.go_to("estimate")

    def _fill(self, fields: dict[str, Any]) -> None:
        form = self._desk.form
        if not self._is_mid_line:
            if not form.typed.is_blank():
                self._keep(form.typed)
            self._desk.go_to("estimate")
            self.edit.setFocus()
        self._is_filling = True
        try:
            form.fill(fields)
        finally:
            self._is_filling = False
        self._filled, self._is_mid_line = deepcopy(form.typed), True

    def _keep(self, typed: TypedForm | None) -> None:
        self._earlier = typed
        self.bring_back.setHidden(typed is None)

    def _undo(self) -> None:
        """The two forms change places, so that neither is lost."""
        earlier, current = self._earlier, self._desk.form.typed
        is_only_a_slip = self._filled is None and bool(self.edit.text())
        self._clear()
        if earlier is not None and not is_only_a_slip:
            self._keep(None if current.is_blank() else current)
            self._desk.form.restore(earlier)
            self._desk.go_to("estimate")

    def _yield_to_form(self) -> None:
        """Once the form is changed by other means, the line no longer describes it."""
        if self._filled is not None and not self._is_filling and self._desk.form.typed != self._filled:
            self._clear()

    def _forget(self) -> None:
        self._clear()
        self._keep(None)

    def _clear(self) -> None:
        self._filled, self._is_mid_line = None, False
        self.edit.clear()
        self.edit.setAccessibleDescription("")
        self.readings.show_readings(())
        set_look(self.edit, "wrong", False)


def _as_typed(fields: dict[str, Any]) -> dict[str, Any]:
    """Dates in words. An empty bill date is today's, and stays so past midnight."""
    days = {name: date.fromisoformat(fields[name]) for name in ("date", "start") if name in fields}
    in_words = {name: short_date(day) for name, day in days.items()}
    return fields | in_words | ({"date": None} if days["date"] == date.today() else {})
