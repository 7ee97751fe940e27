"""Copy, Save, Preview, PDF and Print, for any answer."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from PySide6.QtWidgets import QApplication, QWidget

from desktop.desk import Desk
from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import STRETCH, row
from rating.errors import Refusal
from rating.report import Report


class Answer(NamedTuple):
    report: Report
    kind: str = ""  # of saved record
    request: Mapping[str, Any] = {}
    result: Mapping[str, Any] = {}
    summary: str = ""  # for the clipboard, in place of the whole report


class AnswerBar(QWidget):
    def __init__(self, desk: Desk, *, can_save: bool = True) -> None:
        super().__init__()
        self._desk = desk
        self._answer: Callable[[], Answer] | None = None
        self._reference = ""
        self._saved_as = Text("", "reference", wrap=False)
        self.copy = self._button("Copy", self._copy, "Ctrl+Shift+C")
        self.save = self._button("Save", self._save, "Ctrl+S")
        self.preview = self._button("Preview", self._preview, "Ctrl+Shift+P")
        self.pdf = self._button("Save PDF", self._save_pdf, "Ctrl+Shift+S")
        self.print = self._button("Print", self._print, "Ctrl+P", "primary")
        self._buttons = (self.copy, self.save, self.preview, self.pdf, self.print)
        self.row = row(self._saved_as, STRETCH, *self._buttons)
        self.setLayout(self.row)
        self._can_save = can_save
        self.save.setHidden(not can_save)
        self.offer(None)

    def offer(self, answer: Callable[[], Answer] | None, reference: str = "") -> None:
        """The answer is built only when a button is pressed. With none, the buttons are off."""
        self._answer = answer
        for button in self._buttons:
            button.setEnabled(answer is not None)
        self._show_reference(reference)

    def pdf_bytes(self, answer: Answer) -> bytes:
        from printing.letterhead import Letterhead
        from printing.pdf import render_pdf

        return render_pdf(answer.report, Letterhead.of(self._desk.settings), reference=self._reference)

    def _button(self, text: str, action: Callable[[Answer], None], shortcut: str, look: str = "") -> Button:
        def act() -> None:
            try:
                if self._answer:
                    action(self._answer())
            except Refusal as refusal:
                self._desk.say(refusal.message, fault=True)

        return Button(text, act, shortcut, look)

    def _show_reference(self, reference: str) -> None:
        """The number takes the Save button's room, so that a narrow card never cuts it short."""
        if reference != self._reference:
            self._reference = reference
            self._saved_as.setText(reference and f"Saved as\n{reference}")
            self.save.setHidden(bool(reference) or not self._can_save)

    def _copy(self, answer: Answer) -> None:
        from printing.text import render_text

        number = f"\nReference number: {self._reference}" if self._reference else ""
        QApplication.clipboard().setText((answer.summary or render_text(answer.report)) + number)
        self._desk.say("Copied. Paste it into your call notes.")

    def _save(self, answer: Answer) -> None:
        from tariff_db.saved import save_record

        report, kind, request, result, _ = answer
        version = self._desk.book.version
        self._show_reference(
            save_record(kind=kind, request=request, result=result, report=report, tariff_version=version)
        )
        self._desk.saved_changed.emit()
        self._desk.say(f"Saved. The reference number is {self._reference}.")

    def _preview(self, answer: Answer) -> None:
        from desktop.paper import preview

        preview(self, self.pdf_bytes(answer), _file_name(answer.report))

    def _save_pdf(self, answer: Answer) -> None:
        from desktop.paper import save_pdf

        if path := save_pdf(self, self.pdf_bytes(answer), _file_name(answer.report)):
            self._desk.say(f"Wrote {path}")

    def _print(self, answer: Answer) -> None:
        from desktop.paper import print_pdf

        if print_pdf(self, self.pdf_bytes(answer)):
            self._desk.say("Sent to the printer.")


def _file_name(report: Report) -> str:
    return f"{report.title}, {report.customer.name or report.subject}"
