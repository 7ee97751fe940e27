"""A bill: its total, lines and notices, with one line explained."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.quote.explanation_panel import ExplanationPanel
from desktop.quote.lines_view import LinesView
from desktop.widgets.basics import Message, Text
from desktop.widgets.layout import column, row, sealed
from rating.bill import Bill
from rating.estimate import bill_caption
from rating.words import dollars


class BillView(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._model = desk.form
        self.total, self.subject, self.caption = (
            Text("", "total", wrap=False),
            Text("", "strong"),
            Text("", "muted", wrap=False),
        )
        self.total.setAccessibleName("Estimated total")
        self.total.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.lines, self.notices, self.explanation = LinesView(), Message("note"), ExplanationPanel(desk)
        self.lines.setMinimumHeight(110)
        self.explanation.setMinimumHeight(150)
        heading = row(self.total, (column(self.subject, self.caption, gap=0), 1), gap=18)
        self.setLayout(column(sealed(column(heading, (self.lines, 9), self.notices, (self.explanation, 1)))))
        self._picked = ""  # the label of the line that the user chose
        self._is_filling = False
        self.lines.currentItemChanged.connect(self._pick)
        QShortcut(QKeySequence("F6"), self).activated.connect(self.lines.setFocus)
        desk.form.replaced.connect(self._forget_pick)
        desk.form.changed.connect(self._refresh)
        desk.settings_changed.connect(self._explain, Qt.ConnectionType.QueuedConnection)  # in new colours
        self._refresh()

    def _refresh(self) -> None:
        outcome = self._model.outcome
        bill = outcome.bill
        if bill is None:
            self.total.clear()
            return
        title = bill.pricing.plan.schedule.title
        customer = bill.request.customer.name
        self.total.setText(outcome.affordable.usage_text if outcome.affordable else dollars(bill.total))
        if outcome.affordable:
            title = outcome.affordable.sentence
        self.subject.setText(f"{title}, for {customer}" if customer and not outcome.affordable else title)
        self.caption.setText(bill_caption(bill) + ("" if bill.request.taxes else ", before taxes"))
        self.notices.say("\n".join(notice.message for notice in bill.notices))
        self._is_filling = True
        self.lines.show_lines(bill.lines)
        self.lines.select(self._row_to_explain(bill))
        self._is_filling = False
        self._explain()

    def _row_to_explain(self, bill: Bill) -> int:
        """The user's choice, or else the first line that the readings alone do not account for."""
        labels = [line.label for line in bill.lines]
        if self._picked in labels:
            return labels.index(self._picked)
        own = ((index, line) for index, line in enumerate(bill.lines) if not line.rider)
        return next((index for index, line in own if line.explain().background), 0)

    def _pick(self) -> None:
        bill = self._model.outcome.bill
        if bill and not self._is_filling and self.lines.row() >= 0:
            self._picked = bill.lines[self.lines.row()].label
            self._explain()

    def _forget_pick(self) -> None:
        self._picked = ""

    def _explain(self) -> None:
        bill = self._model.outcome.bill
        self.explanation.setVisible(bool(bill and bill.lines))
        if bill and bill.lines:
            self.explanation.explain(bill.lines[self.lines.row()], bill.schedule)
