"""Where? and Which rate?, ending with the rate on the form."""

from datetime import date

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.finder.questions import Questions
from desktop.widgets.basics import Button, Text
from desktop.widgets.entry import Entry
from desktop.widgets.layout import MARGIN, card, column, page, row
from desktop.widgets.report_view import ReportView
from rating.errors import MissingInput, Refusal
from rating.finder.where import where
from rating.finder.where_report import where_report
from rating.finder.which import Shortlist, read_answers, shortlist
from rating.finder.which_report import shortlist_report
from rating.report import Table

_WHERE_WIDTH = 392


class FinderPage(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._found: Shortlist | None = None
        self._day = date.today()
        self.place = Entry("Place", None, "Town, county, or T55N R32W S7", 44)
        self.whereabouts, self.rates = (
            ReportView("Who serves this place"),
            ReportView("Rates for this customer"),
        )
        self.questions = Questions()
        self.use_first = Button("Quote this rate", lambda: self._use(0), "Ctrl+Return", "primary")
        self._hint = Text("", "muted")
        left = card(column(Text("Where?", "title"), self.place, (self.whereabouts, 1), margin=MARGIN))
        left.setFixedWidth(_WHERE_WIDTH)
        foot = row((self._hint, 1), self.use_first)
        right = card(
            column(Text("Which rate?", "title"), self.questions, (self.rates, 1), foot, margin=MARGIN)
        )
        self.setLayout(page(left, (right, 1)))
        self.setFocusProxy(self.place)
        self.place.edited.connect(self._take_place)
        self.place.edit.returnPressed.connect(self._go_to_questions)
        self.questions.changed.connect(self._refresh)
        self.rates.row_chosen.connect(self._use)
        desk.book_changed.connect(self._refresh)
        desk.call_ended.connect(self._clear)
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        """The date is the form's, both ways."""
        if not event.spontaneous():
            self.questions.entries["date"].set_text(self._desk.form.typed.text("date"))
            self._refresh()

    def _take_place(self) -> None:
        territories = self._show_place()
        self.questions.choices["place"].set_value(territories[0] if len(territories) == 1 else "")
        self._show_rates()

    def _go_to_questions(self) -> None:
        choices = self.questions.choices
        choices["customer" if choices["place"].value() else "place"].setFocus()

    def _refresh(self) -> None:
        self._show_rates()
        self._show_place()

    def _show_place(self) -> tuple[str, ...]:
        try:
            found = where(self._desk.book, self.place.text(), self._day)
        except Refusal as refusal:
            is_empty = isinstance(refusal, MissingInput)
            self.place.mark("" if is_empty else refusal.message)
            self.whereabouts.show_message(refusal.message if is_empty else "")
            return ()
        self.place.mark()
        self.whereabouts.show_report(where_report(found))
        return found.territories

    def _show_rates(self) -> None:
        book, self._found = self._desk.book, None
        self.questions.fit(book)
        try:
            self._found = shortlist(book, read_answers(book, self.questions.answers()))
        except MissingInput:
            self.questions.mark(None)
            self.rates.show_message("Choose a territory, or type a place that lies in only one.")
        except Refusal as refusal:
            self.questions.mark(refusal)
            self.rates.show_message("No rates until that is corrected.")
        else:
            self.questions.mark(None)
            self._day, report = self._found.answers.date, shortlist_report(self._found)
            first_table = next((block for block in report.blocks if isinstance(block, Table)), None)
            self.rates.show_report(report._replace(headline=None), first_table, len(self._found.may_take))
        first = self._found.may_take[0].schedule if self._found and self._found.may_take else None
        self.use_first.setEnabled(first is not None)
        self.use_first.setText(f"Quote {first.title}" if first else "Quote this rate")
        self.use_first.setAccessibleName(self.use_first.text())
        self._hint.setText("Or choose a rate's name above." if first else "")

    def _use(self, index: int) -> None:
        if self._found:
            code = self._found.may_take[index].schedule.code
            self._desk.form.change(schedule=code, date=self.questions.entries["date"].text())
            self._desk.go_to("estimate")

    def _clear(self) -> None:
        self.place.set_text("")
        self.questions.clear()
        self._refresh()
