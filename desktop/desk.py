"""What the pages of one window share. It holds no widgets, so tests can drive it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Signal

from desktop.quote.model import QuoteModel
from rating.tariff.book import Book
from tariff_db.books.current import current_book
from tariff_db.settings import Settings, load_settings


@dataclass
class Arrival:
    """The window answers with the widget of the page or tab that was asked for."""

    name: str
    widget: Any = None


class Desk(QObject):
    book_changed = Signal()
    settings_changed = Signal()  # tax sets and the theme included
    saved_changed = Signal()
    call_ended = Signal()  # New call: drop everything that belongs to this customer
    said = Signal(str, bool)  # a message, and whether it is a fault
    going_to = Signal(object)  # an Arrival

    def __init__(self) -> None:
        super().__init__()
        self.book: Book = current_book()
        self.settings: Settings = load_settings()
        self.form = QuoteModel(self.book, self.settings.territory)

    def say(self, message: str, *, fault: bool = False) -> None:
        """Show a passing message at the foot of the window."""
        self.said.emit(message, fault)

    def go_to(self, name: str) -> Any:
        """Show a page or tab of desktop.pages, and return its widget."""
        arrival = Arrival(name)
        self.going_to.emit(arrival)
        return arrival.widget

    def quote(self, fields: Mapping[str, Any]) -> None:
        """Replace the form with a request's fields, and show its estimate."""
        self.form.fill(fields)
        self.go_to("estimate")

    def new_call(self) -> None:
        self.form.clear(self.settings.territory)
        self.call_ended.emit()

    def reload_book(self) -> None:
        if (book := current_book()) is not self.book:
            self.book = book
            self.form.use_book(book)
            self.book_changed.emit()

    def reload_settings(self) -> None:
        self.settings = load_settings()
        self.settings_changed.emit()
