"""The bill to set beside the form's. It takes from the form whatever is not typed here."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.widgets.basics import Choice
from desktop.widgets.entry import Entry, Labelled
from desktop.widgets.layout import column
from desktop.widgets.section import Section
from rating.errors import Refusal
from rating.fields import FIGURES
from rating.tariff.model import Schedule

_DATES = {"date": "Bill date", "start": "First day"}


class OtherBillEntries(QWidget):
    edited = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.rate = Choice("Rate of the other bill")
        self.entries: dict[str, Entry] = {}
        self._main, self._more = column(), column(margin=2)
        self._rate_row = Labelled("Rate", self.rate)
        self.more = Section("More about the other bill", self._more)
        self.setLayout(column(self._main, self.more, gap=2))
        self._shown: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())
        self.rate.chosen.connect(self.edited)
        self.lay_out((), ())
        self.setFocusProxy(self.entries["date"])

    def texts(self) -> dict[str, str]:
        typed = {name: entry.text().strip() for name, entry in self.entries.items()}
        return {name: text for name, text in {**typed, "schedule": self.rate.value()}.items() if text}

    def offer_rates(self, usual: Schedule) -> None:
        schedules = self._desk.book.schedules(territory=usual.territory)
        self.rate.offer((("", f"The same, {usual.code}"), *((one.code, one.title) for one in schedules)))

    def lay_out(self, main: tuple[str, ...], more: tuple[str, ...]) -> None:
        wanted = ("date", *main), ("start", *more)
        if wanted == self._shown:
            return
        self._shown = wanted
        for name, entry in self.entries.items():
            entry.setVisible(name in (*wanted[0], *wanted[1]))
        for layout, controls in (
            (self._main, [*map(self._entry, wanted[0]), self._rate_row]),
            (self._more, [*map(self._entry, wanted[1])]),
        ):
            for control in controls:
                layout.removeWidget(control)
                layout.addWidget(control)
                control.show()

    def hint(self, assumed: Mapping[str, str]) -> None:
        for name, entry in self.entries.items():
            entry.edit.setPlaceholderText(assumed.get(name, "optional" if name in self._shown[1] else ""))
            entry.mark()
        typed = [name for name in self._shown[1] if self.entries[name].text().strip()]
        self.more.summary.setText(f"{len(typed)} entered" if typed else "")

    def mark(self, refusal: Refusal) -> bool:
        """Whether the refusal has a field here."""
        if refusal.field not in (*self._shown[0], *self._shown[1]):
            return False
        self.entries[refusal.field].mark(refusal.message)
        if refusal.field in self._shown[1]:
            self.more.set_open(True)
        return True

    def fill(self, texts: Mapping[str, str]) -> None:
        """A figure whose field is not laid out yet waits in it, out of sight."""
        self.rate.set_value(texts.get("schedule", ""))
        self.more.set_open(False)
        for name in (*_DATES, *FIGURES):
            if name in texts or name in self.entries:
                self._entry(name).set_text(texts.get(name, ""))

    def _entry(self, name: str) -> Entry:
        if name not in self.entries:
            label, unit = (
                (_DATES[name], None) if name in _DATES else (FIGURES[name].label, FIGURES[name].unit)
            )
            entry = self.entries[name] = Entry(label, unit)
            entry.setParent(self)
            entry.hide()
            entry.edit.setAccessibleName(f"Other bill: {entry.edit.accessibleName()}")
            entry.edited.connect(self.edited)
        return self.entries[name]
