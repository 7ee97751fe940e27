"""One line in plain words, its working, and its sheet."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from desktop.desk import Desk
from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import STRETCH, column, row, scrolling
from rating.bill import Line


class ExplanationPanel(QFrame):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._code = ""
        self.setProperty("tinted", True)
        self.setAccessibleName("Explanation of the selected line")
        self.title, self.arithmetic = Text("", "heading"), Text("", "strong", wrap=False)
        self.meaning, self.working, self.source = Text(), Text(), Text("", "hint")
        for text in (self.meaning, self.working, self.source):
            text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._open = Button("Open in the tariff book", self._open_book, look="link")
        heading, foot = row((self.title, 1), self.arithmetic), row((self.source, 1), self._open)
        area = scrolling(column(heading, self.meaning, self.working, STRETCH, foot, gap=4, margin=10))
        self.setLayout(column(area))

    def explain(self, line: Line, schedule: str) -> None:
        explanation = line.explain()
        self._code = line.rider or schedule
        self.title.setText(line.label)
        self.arithmetic.setText(explanation.arithmetic)
        self.meaning.setText(explanation.meaning)
        self.working.setText(" ".join(explanation.working))
        self.source.setText(explanation.source)
        self._open.setVisible(bool(line.sheet))

    def _open_book(self) -> None:
        self._desk.go_to("book").show_tariff(self._code)
