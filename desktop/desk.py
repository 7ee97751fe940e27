"""What the pages of one window share. It holds no widgets, so tests can drive it."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from desktop.jottings import Jottings
from desktop.quote.model import QuoteModel
from desktop.quote.typed_form import TypedForm
from rating.tariff.book import Book
from tariff_db.books.current import current_book
from tariff_db.settings import Settings, load_settings


@dataclass
class Arrival:
    """The window answers with the widget of the page or tab that was asked for."""

    name: str
    widget: Any = None


class _Call(NamedTuple):
    typed: TypedForm
    jottings: dict[str, dict[str, Any]]


class Desk(QObject):
    book_changed = Signal()
    settings_changed = Signal()  # tax sets and the theme included
    saved_changed = Signal()
    call_ended = Signal()  # New call: drop everything that belongs to this customer
    aside_changed = Signal(bool)  # whether there is a call to bring back
    said = Signal(str, bool)  # a message, and whether it is a fault
    going_to = Signal(object)  # an Arrival

    def __init__(self) -> None:
        super().__init__()
        self.book: Book = current_book()
        self.settings: Settings = load_settings()
        self.form = QuoteModel(self.book, self.settings.territory)
        self.jottings = Jottings()
        self._aside: _Call | None = None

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
        replaced = self._call()
        self.form.fill(fields)
        self._put_aside(replaced or self._aside)
        self.go_to("estimate")

    def new_call(self) -> None:
        self.set_aside()
        self.form.clear(self.settings.territory)
        self.call_ended.emit()
        self.jottings.replace({})

    def set_aside(self) -> None:
        """Hold the call in memory before its form is replaced, in case that was a slip."""
        self._put_aside(self._call() or self._aside)

    def bring_back(self) -> None:
        """The two calls change places, so that neither is lost."""
        if earlier := self._aside:
            self._put_aside(self._call())
            self.form.restore(earlier.typed)
            self.call_ended.emit()
            self.jottings.replace(earlier.jottings)
            self.go_to("estimate")

    def reload_book(self) -> None:
        if (book := current_book()) is not self.book:
            self.book = book
            self.form.use_book(book)
            self.book_changed.emit()

    def reload_settings(self) -> None:
        self.settings = load_settings()
        self.settings_changed.emit()

    def _call(self) -> _Call | None:
        typed, jottings = self.form.typed, self.jottings.of_call()
        return _Call(deepcopy(typed), jottings) if jottings or not typed.is_blank() else None

    def _put_aside(self, call: _Call | None) -> None:
        self._aside = call
        self.aside_changed.emit(call is not None)
