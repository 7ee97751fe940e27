"""A worksheet's result, with what can be done with it."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.widgets.answer_bar import Answer, AnswerBar
from desktop.widgets.basics import Button
from desktop.widgets.layout import MARGIN, STRETCH, column, row
from desktop.widgets.report_view import ReportView
from rating.worksheets.working import Calculation, Carry

_MOST_CARRIES = 2


class Results(QWidget):
    carried = Signal(object)  # a Carry

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self.view, self.bar = ReportView("Worksheet result"), AnswerBar(desk)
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
