"""A worksheet's result, with what can be done with it."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFontMetrics, QTextLength, QTextTable
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.widgets.answer_bar import Answer, AnswerBar
from desktop.widgets.basics import Button
from desktop.widgets.layout import MARGIN, STRETCH, column, row
from desktop.widgets.report_view import ReportView
from rating.report import Table
from rating.worksheets.working import Calculation, Carry

_MOST_CARRIES, _CELL_PADDING = 2, 14


class _StepsView(ReportView):
    """Qt would share the width of a step's working among all the columns, and squeeze the step's name."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.horizontalScrollBar().rangeChanged.connect(self._scroll_only_if_needed)

    def setHtml(self, text: str) -> None:
        super().setHtml(text)
        steps = self.report.blocks[0] if self.report else None
        tables = [
            frame for frame in self.document().rootFrame().childFrames() if isinstance(frame, QTextTable)
        ]
        if isinstance(steps, Table) and tables:
            bold = self.font()
            bold.setBold(True)
            columns = zip(
                (one.title for one in steps.columns), *(row.cells for row in steps.rows), strict=True
            )
            widths = [
                max(map(QFontMetrics(bold).horizontalAdvance, cells)) + _CELL_PADDING for cells in columns
            ]
            shape = tables[0].format()
            shape.setColumnWidthConstraints(
                [QTextLength(), *(QTextLength(QTextLength.Type.FixedLength, width) for width in widths[1:])]
            )
            tables[0].setFormat(shape)

    def _scroll_only_if_needed(self, _: int, overflow: int) -> None:
        """A table's width can round up by a pixel or two."""
        policy = Qt.ScrollBarPolicy
        self.setHorizontalScrollBarPolicy(
            policy.ScrollBarAsNeeded if overflow > 2 else policy.ScrollBarAlwaysOff
        )


class Results(QWidget):
    carried = Signal(object)  # a Carry

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.view, self.bar = _StepsView("Worksheet result"), AnswerBar(desk)
        self.answer: Answer | None = None
        self._carries: tuple[Carry, ...] = ()
        self.carry_buttons = [Button("", partial(self._carry, index)) for index in range(_MOST_CARRIES)]
        self.setLayout(column((self.view, 1), row(STRETCH, *self.carry_buttons), self.bar, margin=MARGIN))

    def show_calculation(self, calculation: Calculation) -> None:
        answer = Answer(calculation.report(), "worksheet", calculation.inputs_json(), calculation.to_json())
        # An unchanged result keeps its reference number.
        if answer != self.answer:
            self.answer = answer
            self.view.show_report(answer.report._replace(facts=()))  # the form beside it shows the entries
            self.bar.offer(lambda: answer)
        self._offer(calculation.carries)

    def show_message(self, text: str, *, fault: bool = False) -> None:
        self.answer = None
        self.view.show_message(text, fault=fault)
        self.bar.offer(None)
        self._offer(())

    def _carry(self, index: int) -> None:
        self.carried.emit(self._carries[index])

    def _offer(self, carries: tuple[Carry, ...]) -> None:
        self._carries = carries
        for index, button in enumerate(self.carry_buttons):
            button.setVisible(index < len(carries))
            if index < len(carries):
                button.setText(carries[index].label)
                button.setAccessibleName(carries[index].label)
