"""The questions of Which rate? Only those that could change the answer are shown."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Choice
from desktop.widgets.entry import Entry, Labelled
from desktop.widgets.layout import STRETCH, column, row
from rating.errors import Refusal
from rating.finder.which import ELECTRIC_HEAT, PHASES, questions_for, special_uses
from rating.tariff.book import Book
from rating.tariff.model import CUSTOMERS, VOLTAGES

_UNKNOWN = ("", "Not known")
_LABEL_WIDTH = 112


class Questions(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.choices = {
            "place": Choice("Territory"),
            "customer": Choice("Customer", ((name, name.title()) for name in CUSTOMERS)),
            "use": Choice("Kind of account"),
            ELECTRIC_HEAT: Choice("Electric heat", (_UNKNOWN, ("yes", "Yes"), ("no", "No"))),
            "voltage": Choice("Voltage", (_UNKNOWN, *((name, name.title()) for name in VOLTAGES))),
            "phase": Choice("Phase", (_UNKNOWN, *((name, f"{name.title()}-phase") for name in PHASES))),
        }
        self.entries = {
            "date": Entry("Date", None, "Today", _LABEL_WIDTH),
            "kw": Entry("Highest demand", "kW", "Not known", _LABEL_WIDTH),
            "kwh": Entry("Highest month", "kWh", "Not known", _LABEL_WIDTH),
        }
        self._rows: dict[str, Labelled] = {
            name: Labelled(choice.accessibleName(), choice, None, _LABEL_WIDTH)
            for name, choice in self.choices.items()
        }
        self._rows |= self.entries
        sides = (("place", "date", "customer", "use"), (ELECTRIC_HEAT, "kw", "kwh", "voltage", "phase"))
        self.setLayout(
            row(
                *((column(*(self._rows[name] for name in side), STRETCH, gap=6), 1) for side in sides), gap=24
            )
        )
        for choice in self.choices.values():
            choice.chosen.connect(self.changed)
        for entry in self.entries.values():
            entry.edited.connect(self.changed)

    def fit(self, book: Book) -> None:
        """Offer what bears on this territory and this kind of customer."""
        self.choices["place"].offer(
            [("", "Choose one"), *((code, code) for code in book.general.territories)]
        )
        territory, customer = self.choices["place"].value(), self.choices["customer"].value()
        self.choices["use"].offer([("", "Ordinary"), *special_uses(book, territory, customer).items()])
        asked = {"place", "date", "customer", "use", *questions_for(book, territory, customer)}
        for name, labelled in self._rows.items():
            labelled.setHidden(name not in asked)

    def answers(self) -> dict[str, str]:
        given = {name: choice.value() for name, choice in self.choices.items()}
        given |= {name: entry.text() for name, entry in self.entries.items()}
        return {name: text for name, text in given.items() if not self._rows[name].isHidden()}

    def mark(self, refusal: Refusal | None) -> None:
        for name, entry in self.entries.items():
            entry.mark(refusal.message if refusal and refusal.field == name else "")

    def clear(self) -> None:
        for choice in self.choices.values():
            choice.setCurrentIndex(0)
        for entry in self.entries.values():
            entry.set_text("")
