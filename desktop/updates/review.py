"""Shows what a change to the book would do, and makes it when told to."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.settings.rescue import Commit
from desktop.updates.factor_form import FactorForm
from desktop.updates.welcome import welcome_report
from desktop.widgets.basics import Button
from desktop.widgets.layout import STRETCH, boxed, column, row
from desktop.widgets.report_view import ReportView
from desktop.widgets.work import Work
from rating.errors import MissingInput, Refusal
from rating.report import Paragraph, Report
from rating.updates.preview import preview_report, problems_report
from tariff_db.books.changes import Proposal, carry_out, propose_factor
from tariff_db.books.files import MOST_PROBLEMS_SHOWN, FaultyBook


class Change(NamedTuple):
    title: str
    verb: str  # on the button
    done: str
    propose: Callable[[], Proposal]
    from_files: bool = False


class Review(QWidget):
    changed = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._change: Change | None = None
        self._proposal: Proposal | None = None
        self.form, self.view = FactorForm(), ReportView("What would change")
        self.checking, self.committing = Work(), Commit()
        self.again = Button("Check again", self._check_again, "F5")
        self.leave, self.go = Button("Close", self.reset), Button("Install", self._go, look="primary")
        self._buttons = boxed(row(self.again, STRETCH, self.leave, self.go))
        self.setLayout(column(self.form, (self.view, 1), self.checking, self.committing, self._buttons))
        self.form.edited.connect(self._consider_factor)
        self.checking.cancelled.connect(self.reset)
        desk.book_changed.connect(lambda: self.reset() if self._buttons.isHidden() else None)
        self.reset()

    def reset(self) -> None:
        self._wait("", "")
        self.form.hide()
        self._buttons.hide()
        self.view.show_report(welcome_report(self._desk.book))

    def consider(self, change: Change) -> None:
        self.form.hide()
        self._propose(change)

    def add_factor(self) -> None:
        self.form.show()
        self.form.start(self._desk.book)
        self.form.setFocus()

    def _check_again(self) -> None:
        assert self._change
        self.consider(self._change)

    def _consider_factor(self) -> None:
        try:
            typed = self.form.typed()
        except Refusal as refusal:
            self._wait("Add the factor", refusal.message if isinstance(refusal, MissingInput) else "")
        else:
            done = "The factor was added. Export the book to pass it on to other desks."
            self._propose(Change("", "Add the factor", done, lambda: propose_factor(typed)))

    def _propose(self, change: Change) -> None:
        self._wait(change.verb, "Checking…")
        self._change = change
        self.again.setVisible(change.from_files)
        self.checking.start("Checking", lambda _: change.propose(), self._show, self._refuse)

    def _wait(self, verb: str, message: str) -> None:
        """Whatever was on offer is withdrawn, so the button never acts on what is no longer shown."""
        self.checking.stop()
        self._change = self._proposal = None
        self.go.setText(verb)
        self.go.setAccessibleName(verb)
        self.go.setEnabled(False)
        self.again.hide()
        self._buttons.show()
        self.view.show_message(message)

    def _show(self, proposal: Proposal) -> None:
        assert self._change
        self._proposal = proposal
        report = preview_report(proposal.preview, "")
        summary = Paragraph(report.subject)
        title = self._change.title
        self.view.show_report(Report(title, blocks=(summary, *report.blocks) if title else report.blocks))
        self.go.setEnabled(proposal.changes_anything)

    def _refuse(self, refusal: Refusal) -> None:
        self.go.setEnabled(False)
        if isinstance(refusal, FaultyBook):
            self.view.show_report(problems_report(refusal.problems, MOST_PROBLEMS_SHOWN))
        else:
            self.view.show_message(refusal.message, fault=True)

    def _go(self) -> None:
        proposal, change = self._proposal, self._change
        if proposal and change:
            self.committing.run(
                "Storing", lambda: carry_out(proposal), lambda _: self._done(change), self._desk
            )

    def _done(self, change: Change) -> None:
        if change is self._change:
            self.reset()
        self._desk.reload_book()
        self._desk.say(change.done)
        self.changed.emit()
