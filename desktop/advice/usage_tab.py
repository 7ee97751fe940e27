"""What Year and Compare have in common: the usage on top, and an answer that follows it and the form."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.advice.answer_pages import AnswerPages, Page
from desktop.advice.usage_panel import UsagePanel
from desktop.desk import Desk
from desktop.theme import set_look
from desktop.widgets.basics import Button
from desktop.widgets.entry import Entry
from desktop.widgets.layout import MARGIN, STRETCH, boxed, column, row
from desktop.widgets.work import Progress, Work
from rating.advice.standing import OutsideTheBook
from rating.dates import long_date, short_date
from rating.errors import MissingInput, Refusal
from rating.fields import FACTORS, OPTIONS, TERMS
from rating.tariff.book import Book
from rating.usage import Usage
from rating.usage.report import usage_report

_FROM_THE_FORM = ("schedule", *TERMS, *FACTORS, *OPTIONS, "taxes", "customer")
_WAYS_IN = (
    "Open a file, drop one here, or paste cells from a spreadsheet.\n"
    "Green Button XML, CSV, Excel and lists of monthly bills all work."
)
# An answer usually follows within this time, so the old one is not blanked for an instant.
_BLANK_AFTER_MILLISECONDS = 60


class UsageTab(QWidget):
    invitation: str

    def __init__(self, desk: Desk, *own_entries: QWidget) -> None:
        super().__init__()
        self._desk, self.panel = desk, UsagePanel.of(desk)
        self.work, self.pages = Work(), AnswerPages(desk)
        self.remedy = Button("Try again", self._apply_remedy, "Ctrl+D", "primary")
        self._top, self._shared_entries = column(), column()
        self.on_form = boxed(column(self._shared_entries, *own_entries))
        self.setLayout(
            column(self._top, self.work, row(self.remedy, STRETCH), (self.pages, 1), margin=MARGIN)
        )
        self.setAcceptDrops(True)
        self._suggested = ""
        self._blank = QTimer(self, singleShot=True, interval=_BLANK_AFTER_MILLISECONDS)
        self._blank.timeout.connect(lambda: self.pages.say("Working out the bills…"))
        self.work.cancelled.connect(self._cancelled)
        self.panel.changed.connect(self.refresh)
        desk.form.changed.connect(self.refresh)
        self._take_panel()

    def job(self, book: Book, fields: Mapping[str, Any], usage: Usage) -> Callable[[Progress], Any]:
        """The slow work. It runs off the interface thread."""
        raise NotImplementedError

    def page_for(self, result: Any) -> Page:
        raise NotImplementedError

    def entries(self) -> Mapping[str, Entry]:
        return self.panel.entries.by_field

    def refresh(self) -> None:
        self._reset()
        panel = self.panel
        if not self.isVisible() or panel.usage is None:
            self.pages.say(self._waiting())
        elif not panel.is_checked:
            self.pages.show_page(Page(usage_report(panel.usage)))
        elif fault := self._form_fault():
            self.pages.say(fault, fault=True)
        else:
            form = self._desk.form.outcome.fields
            fields = {name: form[name] for name in _FROM_THE_FORM if name in form} | panel.entries.fields()
            self.pages.withdraw()
            self._blank.start()
            self.work.start(
                "Pricing", self.job(self._desk.book, fields, panel.usage), self._done, self._refused
            )

    def showEvent(self, event: QShowEvent) -> None:
        self._take_panel()
        self.refresh()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        # A copy, so that dragged cells are not cut from their sheet.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        self.panel.receive(event.mimeData())

    def _take_panel(self) -> None:
        self.setFocusProxy(self.panel.first_control())
        if self.panel.parent() is not self:
            self._top.addWidget(self.panel)
            self._shared_entries.addWidget(self.panel.entries)
            self.panel.show()
            self.panel.fit_entries()

    def _reset(self) -> None:
        self.work.stop()
        self._blank.stop()
        self.remedy.hide()
        self.setFocusProxy(self.panel.first_control())
        if self.isVisible():
            for entry in self.entries().values():
                set_look(entry.edit, "wrong", False)

    def _waiting(self) -> str:
        if not self.panel.months.isHidden():
            return "The answer follows as you type each month."
        return (
            ""
            if self.panel.work.is_busy or not self.panel.question.isHidden()
            else f"{self.invitation}\n\n{_WAYS_IN}"
        )

    def _form_fault(self) -> str:
        """The form leaves out a figure that it could not read. Nothing is priced without it."""
        outcome = self._desk.form.outcome
        unread = (name for name in _FROM_THE_FORM if name not in outcome.fields)
        return next((outcome.faults[name] for name in unread if name in outcome.faults), "")

    def _done(self, result: Any) -> None:
        self._blank.stop()
        self.pages.show_page(self.page_for(result))

    def _refused(self, refusal: Refusal) -> None:
        self._blank.stop()
        is_wrong = not isinstance(refusal, MissingInput | OutsideTheBook)
        self.pages.say(refusal.message, fault=is_wrong)
        if is_wrong and refusal.field in self.entries():
            set_look(self.entries()[refusal.field].edit, "wrong", True)
        if isinstance(refusal, OutsideTheBook):
            self._offer(f"Use the prices of {long_date(refusal.suggested)}", short_date(refusal.suggested))

    def _cancelled(self) -> None:
        self._blank.stop()
        self.pages.say("Cancelled.")
        self._offer("Try again", "")

    def _offer(self, label: str, prices_of: str) -> None:
        self._suggested = prices_of
        self.remedy.setText(label)
        self.remedy.setAccessibleName(label)
        self.remedy.show()
        if self.panel.check_button.hasFocus():
            self.remedy.setFocus()

    def _apply_remedy(self) -> None:
        entry = self.entries()["prices_of"]
        entry.set_text(self._suggested or entry.text())
        entry.setFocus()
        self.refresh()
