"""A usage file's one question, answered in place."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from desktop.widgets.basics import Button, Choice, Text
from desktop.widgets.layout import column, row
from usage_files import Question


class QuestionRow(QWidget):
    answered = Signal(str, str)  # the question's field, and the value chosen

    def __init__(self) -> None:
        super().__init__()
        self.question, self.choice = Text("", "note"), Choice("Answer")
        self.button = Button("Use this answer", self._answer, look="primary")
        self.setLayout(column(self.question, row((self.choice, 1), self.button)))
        self.setFocusProxy(self.choice)
        self._field = ""
        self.hide()

    def ask(self, question: Question) -> None:
        self._field = question.field
        self.question.setText(question.question)
        self.choice.setAccessibleDescription(question.question)
        self.choice.offer(question.choices)
        self.choice.setCurrentIndex(0)
        self.show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._answer()
        else:
            super().keyPressEvent(event)

    def _answer(self) -> None:
        self.answered.emit(self._field, self.choice.value())
