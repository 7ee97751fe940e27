"""The form. Only the fields that the schedule uses are shown."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget

from desktop.desk import Desk
from desktop.quote.date_entry import DateEntry
from desktop.quote.entries import FigureEntries
from desktop.quote.folds import CUSTOMER, HISTORY, PERIOD, RIDERS, Fold
from desktop.quote.rate_picker import RatePicker
from desktop.widgets.basics import Message
from desktop.widgets.layout import MARGIN, STRETCH, column, scrolling
from desktop.widgets.section import Section
from rating.fields import READINGS, TERMS
from rating.words import in_sentence, listed

if TYPE_CHECKING:
    from desktop.quote.items import ItemsPanel


class Form(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        model = self._model = desk.form
        self.rate, self.date = RatePicker(model), DateEntry(model)
        self.figures, self._unused = FigureEntries(model, READINGS | TERMS), Message("hint")
        self.history, self.riders, self.period, self.customer = self._folds = [
            Fold(desk, topic) for topic in (HISTORY, RIDERS, PERIOD, CUSTOMER)
        ]
        top = self._top = column(self.rate, self.date, self.figures, self._unused)
        self._of_tab, self._tabs_entries = column(), set[QWidget]()
        sections = column(*self._folds, gap=0)
        self._area = scrolling(column(top, self._of_tab, sections, STRETCH, gap=10, margin=MARGIN))
        self.setLayout(column(self._area))
        for section in self._folds:
            section.opened.connect(lambda section=section: self._reveal(section))
        model.changed.connect(self._refresh)
        desk.call_ended.connect(self._fold_away)
        self._is_for_one_month = True
        self._refresh()

    @cached_property
    def items(self) -> "ItemsPanel":
        """Built when a lighting schedule is first chosen."""
        from desktop.quote.items import ItemsPanel

        panel = ItemsPanel(self._model)
        self._top.insertWidget(self._top.indexOf(self._unused), panel)
        return panel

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
        self.period.setVisible(one_month)
        self.history.setVisible(one_month and bool(model.plan.inputs.history))
        if model.plan.revision.items or "items" in vars(self):
            self.items.setVisible(bool(model.plan.revision.items))
        for fold in self._folds:
            fold.refresh()

    def _reveal(self, section: Section) -> None:
        def scroll() -> None:
            self._area.ensureWidgetVisible(section.body, 0, MARGIN)
            if (focused := QApplication.focusWidget()) and section.isAncestorOf(focused):
                self._area.ensureWidgetVisible(focused, 0, MARGIN)

        # The layout settles first.
        QTimer.singleShot(20, self, scroll)

    def _fold_away(self) -> None:
        for section in self._folds:
            section.set_open(False)
