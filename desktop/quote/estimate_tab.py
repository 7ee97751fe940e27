"""The bill that follows the form, or what stands in its place."""

from functools import cached_property
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QStackedWidget, QWidget

from desktop.desk import Desk
from desktop.quote.invitation import Invitation
from desktop.widgets.answer_bar import Answer, AnswerBar
from desktop.widgets.layout import MARGIN, column
from rating.estimate import bill_report, bill_summary

if TYPE_CHECKING:
    from desktop.quote.bill_view import BillView


class EstimateTab(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._model = desk, desk.form
        self.invitation, self.bar, self._stack = Invitation(desk), AnswerBar(desk), QStackedWidget()
        self._stack.addWidget(self.invitation)
        self.setLayout(column((self._stack, 1), self.bar, margin=MARGIN))
        desk.form.changed.connect(self._refresh)
        self._refresh()

    @cached_property
    def view(self) -> "BillView":
        """Built for the first bill, to keep start-up short."""
        from desktop.quote.bill_view import BillView

        view = BillView(self._desk)
        self._stack.addWidget(view)
        return view

    def _refresh(self) -> None:
        bill = self._model.outcome.bill
        self._stack.setCurrentWidget(self.view if bill else self.invitation)
        self.bar.offer(self._answer if bill else None)
        if bill is None:
            self.invitation.refresh()

    def _answer(self) -> Answer:
        bill, affordable = self._model.outcome.bill, self._model.outcome.affordable
        assert bill
        if affordable:
            from rating.advice.afford import afford_report

            return Answer(afford_report(affordable), "estimate", bill.request.to_json(), bill.to_json())
        return Answer(
            bill_report(bill), "estimate", bill.request.to_json(), bill.to_json(), bill_summary(bill)
        )
