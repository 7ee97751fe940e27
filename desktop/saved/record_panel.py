"""One saved record as it was, or re-quoted beside what it was."""

from collections.abc import Callable
from datetime import date

from PySide6.QtWidgets import QCheckBox, QWidget

from desktop.desk import Desk
from desktop.saved.reopening import can_reopen, reopen
from desktop.widgets.answer_bar import Answer, AnswerBar
from desktop.widgets.basics import Button, Text
from desktop.widgets.entry import Entry
from desktop.widgets.layout import STRETCH, boxed, column, row
from desktop.widgets.report_view import ReportView
from rating.dates import long_date, short_date
from rating.errors import Refusal
from rating.report import Report
from rating.requote import requote, requote_report
from rating.typed import read_date
from tariff_db.records import Record


class _ReprintBar(AnswerBar):
    original: Record | None = None

    def pdf_bytes(self, answer: Answer) -> bytes:
        """The original keeps its representative and its date. The letterhead is today's."""
        if self.original is None:
            return super().pdf_bytes(answer)
        from printing.letterhead import Letterhead
        from printing.pdf import render_pdf

        record = self.original
        letterhead = Letterhead.of(self._desk.settings)._replace(representative=record.representative)
        return render_pdf(answer.report, letterhead, reference=record.id, printed_on=record.saved_at.date())


class RecordPanel(QWidget):
    def __init__(self, desk: Desk, delete: Callable[[], object], bring_back: Callable[[], object]) -> None:
        super().__init__()
        self._desk = desk
        self.record: Record | None = None
        self.number, self._origin = Text("", "title", wrap=False), Text("", "hint")
        self.title = Text("", "heading")
        self.open = Button("Open in the form", self._open, "Ctrl+O")
        self.requote = Button("Re-quote", self._toggle_requote, "Ctrl+R")
        self.requote.setCheckable(True)
        self.delete, self.bring_back = Button("Delete", delete), Button("Bring back", bring_back)
        self.day = Entry("Re-quote on", placeholder="Today", label_width=84)
        self.keep_month = QCheckBox("Keep the bill's own month")
        self.keep_month.setAccessibleName(self.keep_month.text())
        self.keep_month.setToolTip("Only the prices move to that date. The season stays as it was.")
        self.day.grid.addWidget(self.keep_month, 0, 3)
        actions = row(self.number, STRETCH, self.open, self.requote, self.delete, self.bring_back)
        self._top = boxed(column(actions, column(self.title, self._origin, gap=0), self.day, gap=6))
        self.view, self.bar = ReportView("Saved estimate"), _ReprintBar(desk, can_save=False)
        self.setLayout(column(self._top, (self.view, 1), self.bar))
        self.day.edited.connect(self._show)
        self.keep_month.clicked.connect(self._show)
        desk.book_changed.connect(self._show)

    def show_record(self, record: Record) -> None:
        if not self.record or self.record.id != record.id or record.deleted:
            self.requote.setChecked(False)
        self.record = record
        by = f" by {record.representative}" if record.representative else ""
        self.number.setText(record.id)
        self.title.setText(record.report.title)
        self._origin.setText(f"Saved on {long_date(record.saved_at)}{by}. Tariffs: {record.tariff_version}.")
        self.open.setVisible(can_reopen(record))
        self.requote.setVisible(record.kind == "estimate" and not record.deleted)
        self.delete.setHidden(record.deleted)
        self.bring_back.setVisible(record.deleted)
        self._top.show()
        self._show()

    def show_nothing(self, message: str, *, fault: bool = False) -> None:
        self.record = None
        self._top.hide()
        self._refuse(message, fault)

    def _show(self) -> None:
        record = self.record
        if record is None:
            return
        self.day.setVisible(self.requote.isChecked())
        if not self.requote.isChecked():
            self._offer(record.report, record)
            return
        try:
            day = read_date(self.day.text(), "date") if self.day.text().strip() else date.today()
        except Refusal as refusal:
            self.day.mark(refusal.message)
            self._refuse("Enter a date to re-quote on.", False)
            return
        self.day.mark(hint=short_date(day))
        try:
            again = requote(
                self._desk.book, record.id, record.request, record.result, day, self.keep_month.isChecked()
            )
            self._offer(requote_report(again), None)
        except Refusal as refusal:
            self._refuse(refusal.message, True)

    def _offer(self, report: Report, original: Record | None) -> None:
        self.view.show_report(report)
        self.bar.original = original
        self.bar.offer(lambda: Answer(report), original.id if original else "")

    def _refuse(self, message: str, fault: bool) -> None:
        self.view.show_message(message, fault=fault)
        self.bar.offer(None)

    def _toggle_requote(self) -> None:
        self._show()
        if self.requote.isChecked():
            self.day.setFocus()

    def _open(self) -> None:
        assert self.record
        number = self.record.id
        try:
            reopen(self._desk, self.record)
        except Refusal as refusal:
            self._desk.say(f"{number} cannot be opened in the form. {refusal.message}", fault=True)
        else:
            self._desk.say(f"The form has the entries of {number}, priced from the book in use.")
