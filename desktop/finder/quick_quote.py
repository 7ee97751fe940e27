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
        self._is_mid_line = False  # the form holds a line that is still being typed
        self._before = TypedForm()  # the form that it replaced
        self._is_filling = False
        self.edit, self.readings = QLineEdit(), ReadingsLabel()
        self.edit.setAccessibleName("Quick quote")
        self.edit.setPlaceholderText("Quick quote (Ctrl+K): town or rate, usage and month, or a question")
        self.bring_back = Button("Bring back the last form", desk.bring_back, look="link")
        self.bring_back.setToolTip("Ctrl+Shift+N, or Esc in the quick-quote line")
        self.bring_back.hide()
        self.setLayout(column(row((self.edit, 1), self.bring_back), self.readings, gap=4))
        self.setFocusProxy(self.edit)
        QShortcut(QKeySequence("Ctrl+K"), self).activated.connect(self._start_line)
        self.edit.textEdited.connect(self._follow)
        self.edit.editingFinished.connect(self._end_line)
        self.edit.returnPressed.connect(self._enter)
        desk.form.changed.connect(self._yield_to_form)
        desk.call_ended.connect(self._clear)
        desk.aside_changed.connect(self.bring_back.setVisible)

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
        elif line.leads_to:
            # It asks for no bill, so the form is as it was before the line's first words.
            was_mid_line, self._is_mid_line, self._filled = self._is_mid_line, False, None
            if was_mid_line:
                self._desk.form.restore(self._before)
        elif self._filled is not None:
            # The bill of what the line said before must not stand under what it says now.
            self._fill({})

    def _enter(self) -> None:
        line = self._read(is_final=True)
        if not line.leads_to:
            return
        if not line.fields:  # it only led the way, and describes nothing on the form
            self._clear()
        place = self._desk.go_to(line.leads_to)
        if line.leads_to == "worksheets":
            place.start(line.topic)
        elif line.leads_to == "book":
            place.show_tariff(line.topic, _as_typed(line.other).get("date"))
        elif line.other:
            place.set_other(_as_typed(line.other))

    def _fill(self, fields: dict[str, Any]) -> None:
        form = self._desk.form
        if not self._is_mid_line:
            self._before = deepcopy(form.typed)
            self._desk.set_aside()
            self._desk.go_to("estimate")
            self.edit.setFocus()
        self._is_filling = True
        try:
            form.fill(fields)
        finally:
            self._is_filling = False
        self._filled, self._is_mid_line = deepcopy(form.typed), True

    def _undo(self) -> None:
        is_only_a_slip = self._filled is None and bool(self.edit.text())
        self._clear()
        if not is_only_a_slip:
            self._desk.bring_back()

    def _yield_to_form(self) -> None:
        """Once the form is changed by other means, the line no longer describes it."""
        if self._filled is not None and not self._is_filling and self._desk.form.typed != self._filled:
            self._clear()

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
    return fields | in_words | ({"date": None} if days.get("date") == date.today() else {})
