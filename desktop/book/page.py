"""The tariff book: any schedule, rider or program on any date, and what changed in it."""

from datetime import date

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from desktop.book.contents_list import CORRECTIONS, NOT_ON_FILE, ContentsList
from desktop.desk import Desk
from desktop.theme import set_look
from desktop.widgets.answer_bar import Answer, AnswerBar
from desktop.widgets.basics import Button, Choice, Segments
from desktop.widgets.entry import Entry
from desktop.widgets.layout import MARGIN, STRETCH, boxed, card, column, page, row
from desktop.widgets.report_view import ReportView
from rating.dates import short_date
from rating.errors import MissingInput, Refusal
from rating.handbook.contents import corrections_report, not_on_file_report
from rating.handbook.history import changes_between, changes_in_revision, changes_report
from rating.handbook.page import Page, nearest_page, page_of
from rating.handbook.page_report import page_report
from rating.report import Report
from rating.typed import read_date

PRICES, CHANGES = "prices", "changes"
_LIST_WIDTH, _DATE_WIDTH = 392, 160
_ABOUT = {NOT_ON_FILE: not_on_file_report, CORRECTIONS: corrections_report}


class BookPage(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._page: Page | None = None
        self.contents, self.view = ContentsList(desk.book), ReportView("Tariff")
        self.mode = Segments("Show", ((PRICES, "Prices"), (CHANGES, "What changed")))
        self.mode.set_value(PRICES)
        self.since, self.date = Entry("From", None, "Revision before", 34), Entry("On", None, "Today", 20)
        self.revision = Choice("Revision")
        self.quote = Button("Quote this rate", self._quote, "Ctrl+Return")
        self.bar = AnswerBar(desk, can_save=False)
        self._lay_out()
        for signal in (self.contents.chosen, self.mode.chosen, self.since.edited, self.date.edited):
            signal.connect(self._refresh)
        self.revision.chosen.connect(self._go_to_revision)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.contents.setFocus)
        desk.book_changed.connect(lambda: self.contents.show_book(desk.book, self.contents.code()))
        desk.call_ended.connect(self._start_again)
        self.show_tariff(desk.form.schedule.code)

    def show_tariff(self, code: str, on: str | None = None) -> None:
        """Its prices on a date, or else on that of the bill that is on the form."""
        form = self._desk.form
        day = form.outcome.fields.get("prices_of") or form.outcome.fields.get("date")
        self.date.set_text(on or (short_date(day) if day else ""))
        self.mode.set_value(PRICES)
        self.contents.show_book(self._desk.book, code)

    def _start_again(self) -> None:
        """The last caller's date must not pick the prices that the next one hears."""
        self.since.set_text("")
        self.show_tariff(self._desk.form.schedule.code)

    def _lay_out(self) -> None:
        self.since.setFixedWidth(_DATE_WIDTH + 8)
        self.date.setFixedWidth(_DATE_WIDTH - 20)
        self.revision.setPlaceholderText("Choose a revision")
        self.revision.setMinimumContentsLength(17)
        self._controls = boxed(row(self.mode, STRETCH, self.since, self.date, self.revision, gap=12))
        left = card(column(self.contents, margin=MARGIN))
        left.setFixedWidth(_LIST_WIDTH)
        right = card(column(self._controls, (self.view, 1), row(self.quote, (self.bar, 1)), margin=MARGIN))
        self.setLayout(page(left, (right, 1)))
        self.setFocusProxy(self.contents)

    def _refresh(self) -> None:
        code, self._page, wrong = self.contents.code(), None, ""
        try:
            report = self._report(code)
        except Refusal as refusal:
            wrong = "" if isinstance(refusal, MissingInput) else refusal.field
            self.view.show_message(refusal.message, fault=bool(wrong))
            self.bar.offer(None)
        else:
            self.view.show_report(report)
            self.bar.offer(lambda: Answer(report))
        # The fields are too narrow for a message, so it stands in the report's place.
        set_look(self.date.edit, "wrong", wrong in ("date", "schedule"))
        set_look(self.since.edit, "wrong", wrong == "since")
        self._controls.setVisible(code in self._desk.book.kinds)
        self.since.setVisible(self.mode.value() == CHANGES)
        self.quote.setVisible(self._page is not None and self._page.kind == "schedule")
        self._offer_revisions(code)

    def _report(self, code: str) -> Report:
        book = self._desk.book
        if not code:
            raise MissingInput("search", "Nothing in the book has all of those words. Try fewer.")
        if code in _ABOUT:
            return _ABOUT[code](book)
        typed, since = self.date.text().strip(), self.since.text().strip()
        shown = (
            page_of(book, code, read_date(typed, "date")) if typed else nearest_page(book, code, date.today())
        )
        self._page = shown
        if self.mode.value() == PRICES:
            return page_report(shown)
        if not since:
            return changes_report(changes_in_revision(shown))
        return changes_report(changes_between(book, code, read_date(since, "since"), shown.date))

    def _offer_revisions(self, code: str) -> None:
        book = self._desk.book
        days = [one.effective for one in book.tariff(code).revisions] if code in book.kinds else []
        self.revision.offer([(day.isoformat(), f"Revision of {short_date(day)}") for day in reversed(days)])
        self.revision.set_value(self._page.revision.effective.isoformat() if self._page else "")

    def _go_to_revision(self, day: str) -> None:
        self.date.set_text(short_date(max(date.fromisoformat(day), self._desk.book.general.first_day)))
        self._refresh()

    def _quote(self) -> None:
        if self._page:
            day = {} if self._page.date == date.today() else {"date": short_date(self._page.date)}
            self._desk.form.change(schedule=self._page.tariff.code, **day)
            self._desk.go_to("estimate")
