"""The small form for a rider's next factor."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from desktop.widgets.basics import Choice, Text
from desktop.widgets.entry import Entry, Labelled
from desktop.widgets.layout import column
from rating.dates import short_date
from rating.errors import MissingInput, Refusal
from rating.fields import FACTORS
from rating.tariff.book import Book
from rating.tariff.model import Rider
from rating.updates.entered import factor_riders
from rating.updates.factor_form import TypedFactor, next_open_day, read_factor

_LABEL_WIDTH = 104


class FactorForm(QWidget):
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._riders: dict[str, Rider] = {}
        self.rider = Choice("Rider")
        self.first, self.last = self._entry("First day"), self._entry("Last day", "A day or a month")
        self.source = self._entry("Source", "The filing and its date. Bills cite this.")
        self.prices: dict[str, Entry] = {}
        self._price_grid = QGridLayout()
        days = QGridLayout()
        for grid in (days, self._price_grid):
            grid.setHorizontalSpacing(20)
            for index in (0, 1):
                grid.setColumnStretch(index, 1)
        for index, entry in enumerate((self.first, self.last)):
            days.addWidget(entry, 0, index, Qt.AlignmentFlag.AlignTop)
        rider = Labelled("Rider", self.rider, label_width=_LABEL_WIDTH)
        self.setLayout(column(Text("Add a factor", "title"), rider, days, self._price_grid, self.source))
        self.rider.chosen.connect(self._use_rider)
        self.setFocusProxy(self.rider)

    def start(self, book: Book) -> None:
        self._riders = factor_riders(book)
        self.rider.offer((code, rider.title) for code, rider in self._riders.items())
        for entry in (self.last, self.source):
            entry.set_text("")
        self._use_rider()

    def typed(self) -> TypedFactor:
        """Raises Refusal, after marking a wrong field."""
        prices = {name: entry.text() for name, entry in self.prices.items()}
        typed = TypedFactor(
            self.rider.value(), self.first.text(), self.last.text(), prices, self.source.text()
        )
        fields = {**self.prices, "from": self.first, "through": self.last, "source": self.source}
        try:
            read_factor(self._riders[typed.rider], typed)
        except Refusal as refusal:
            for name, entry in fields.items():
                is_wrong = name == refusal.field and not isinstance(refusal, MissingInput)
                entry.mark(refusal.message if is_wrong else "")
            raise
        for entry in fields.values():
            entry.mark()
        return typed

    def _entry(self, label: str, placeholder: str = "", unit: str | None = None) -> Entry:
        entry = Entry(label, unit, placeholder, _LABEL_WIDTH)
        entry.edited.connect(self.edited)
        return entry

    def _use_rider(self) -> None:
        rider = self._riders[self.rider.value()]
        for entry in self.prices.values():
            entry.hide()
            self._price_grid.removeWidget(entry)
            entry.deleteLater()
        unit = FACTORS[rider.entered_as].unit
        self.prices = {name: self._entry(label, unit=unit) for name, label in rider.classes.items()}
        for index, entry in enumerate(self.prices.values()):
            self._price_grid.addWidget(entry, *divmod(index, 2), Qt.AlignmentFlag.AlignTop)
        day = next_open_day(rider)
        self.first.set_text(short_date(day) if day else "")
        self.edited.emit()
