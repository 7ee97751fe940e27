"""The window's pages, and the tabs beside the form.

Each is a QWidget class that takes the Desk, and is imported and built when first shown. It draws its own
margins; `widgets.layout.page` gives the usual ones. Its focus proxy gets the keyboard on arrival.
"""

from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.widgets.layout import column

if TYPE_CHECKING:
    from desktop.desk import Desk


class Place(NamedTuple):
    name: str
    title: str
    shortcut: str
    module: str
    widget: str


PAGES = (
    Place("quote", "Quote", "Ctrl+1", "desktop.quote.page", "QuotePage"),
    Place("finder", "Find a rate", "Ctrl+2", "desktop.finder.page", "FinderPage"),
    Place("book", "Tariff book", "Ctrl+3", "desktop.book.page", "BookPage"),
    Place("worksheets", "Worksheets", "Ctrl+4", "desktop.worksheets.page", "WorksheetsPage"),
    Place("saved", "Saved", "Ctrl+5", "desktop.saved.page", "SavedPage"),
    Place("updates", "Tariff updates", "Ctrl+6", "desktop.updates.page", "UpdatesPage"),
    Place("settings", "Settings", "Ctrl+7", "desktop.settings.page", "SettingsPage"),
    Place("help", "Help", "F1", "desktop.help_page", "HelpPage"),
)
TABS = (
    Place("estimate", "Estimate", "Alt+1", "desktop.quote.estimate_tab", "EstimateTab"),
    Place("year", "Year", "Alt+2", "desktop.advice.year_tab", "YearTab"),
    Place("compare", "Compare", "Alt+3", "desktop.advice.compare_tab", "CompareTab"),
    Place("why", "Why it changed", "Alt+4", "desktop.advice.why_tab", "WhyTab"),
)


class Holder(QWidget):
    """Stands in for a page or tab until it is needed."""

    def __init__(self, desk: "Desk", place: Place) -> None:
        super().__init__()
        self.place = place
        self._desk = desk
        self._content: QWidget | None = None
        self._column = column()
        self.setLayout(self._column)

    @property
    def content(self) -> QWidget:
        if self._content is None:
            built: QWidget = getattr(import_module(self.place.module), self.place.widget)(self._desk)
            self._content = built
            self._column.addWidget(built)
        return self._content

    def showEvent(self, event: QShowEvent) -> None:
        self.content.show()
