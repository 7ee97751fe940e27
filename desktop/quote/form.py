"""The form. Only the fields that the schedule uses are shown."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget

from desktop.desk import Desk
from desktop.quote.date_entry import DateEntry
from desktop.quote.entries import FigureEntries, TextEntries
from desktop.quote.history import HistoryPanel
from desktop.quote.items import ItemsPanel
from desktop.quote.rate_picker import RatePicker
from desktop.quote.riders import RidersPanel
from desktop.widgets.basics import Message
from desktop.widgets.layout import MARGIN, STRETCH, column, scrolling
from desktop.widgets.section import Section
from rating.fields import READINGS, TERMS
from rating.words import in_sentence, listed

_PERIOD = {
    "start": ("First day", "If prices changed in the period"),
    "prices_of": ("Use prices of", "The bill date"),
}
_CUSTOMER = {
    "customer_name": ("Name", ""),
    "customer_address": ("Address", ""),
    "customer_account": ("Account", ""),
}


class Form(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        model = self._model = desk.form
        self.rate, self.date = RatePicker(model), DateEntry(model)
        self.figures, self.items = FigureEntries(model, READINGS | TERMS), ItemsPanel(model)
        self.history, self.riders = HistoryPanel(model), RidersPanel(desk)
        self.period, self.customer = TextEntries(model, _PERIOD), TextEntries(model, _CUSTOMER, "customer")
        self._unused = Message("hint")
        panels = (
            (self.history, "Earlier months", "Alt+M"),
            (self.riders, "Riders and taxes", "Alt+T"),
            (self.period, "Service period", "Alt+S"),
            (self.customer, "Customer", "Alt+C"),
        )
        self.sections = {
            panel: Section(title, column(panel, margin=2), keys) for panel, title, keys in panels
        }
        top = column(self.rate, self.date, self.figures, self.items, self._unused)
        self._of_tab, self._tabs_entries = column(), set[QWidget]()
        sections = column(*self.sections.values(), gap=0)
        self._area = scrolling(column(top, self._of_tab, sections, STRETCH, gap=10, margin=MARGIN))
        self.setLayout(column(self._area))
        for section in self.sections.values():
            section.opened.connect(lambda section=section: self._reveal(section))
        model.changed.connect(self._refresh)
        desk.call_ended.connect(self._fold_away)
        self._is_for_one_month = True
        self._refresh()

    def focus_first_figure(self) -> None:
        (self.items.search if self._model.plan.revision.items else self.figures.first()).setFocus()

    def serve(self, entries: QWidget | None, is_for_one_month: bool) -> None:
        """Show a tab's own entries. A year's readings come from its usage, so it hides those of one month."""
        if entries and entries not in self._tabs_entries:
            self._tabs_entries.add(entries)
            self._of_tab.addWidget(entries)
        for one in self._tabs_entries:
            one.setVisible(one is entries)
        self._is_for_one_month = is_for_one_month
        self._refresh()

    def _refresh(self) -> None:
        model, one_month = self._model, self._is_for_one_month
        self.figures.refresh(() if one_month else READINGS)
        unused = listed(map(in_sentence, model.unused()))
        self._unused.say(f"Kept, but not used by this rate: {unused}." if unused and one_month else "")
        self.date.setVisible(one_month)
        self.sections[self.period].setVisible(one_month)
        self.sections[self.history].setVisible(one_month and bool(model.plan.inputs.history))
        for panel, section in self.sections.items():
            section.summary.setText(panel.summary())
            if panel.has_fault() and not section.is_open():
                section.set_open(True)

    def _reveal(self, section: Section) -> None:
        def scroll() -> None:
            self._area.ensureWidgetVisible(section.body, 0, MARGIN)
            if (focused := QApplication.focusWidget()) and section.isAncestorOf(focused):
                self._area.ensureWidgetVisible(focused, 0, MARGIN)

        # The layout settles first.
        QTimer.singleShot(20, self, scroll)

    def _fold_away(self) -> None:
        for section in self.sections.values():
            section.set_open(False)
