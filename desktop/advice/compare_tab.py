"""The same usage on every rate that the customer could take."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from desktop.advice.answer_pages import Page, year_page
from desktop.advice.usage_tab import UsageTab
from desktop.desk import Desk
from desktop.widgets.answer_bar import Answer
from desktop.widgets.basics import Choice
from desktop.widgets.entry import Entry, Labelled
from desktop.widgets.layout import column
from desktop.widgets.work import Progress
from rating.advice.compare import compare
from rating.advice.compare_report import compare_report
from rating.advice.comparison import Comparison
from rating.report import Chart
from rating.tariff.book import Book
from rating.usage import Usage


class CompareTab(UsageTab):
    invitation = (
        "Find the cheapest rate for a customer's usage. The rate at the left is the one they have now."
    )

    def __init__(self, desk: Desk) -> None:
        self._controls = QWidget()
        super().__init__(desk, self._controls)
        self.against = Entry("Against prices of", None, "A date, for this rate alone")
        self.facts: dict[str, Choice] = {}  # by the book's use
        self._rows: list[Labelled] = []
        self._column = column(self.against)
        self._controls.setLayout(self._column)
        self._schedule = desk.form.schedule.code
        self.against.edited.connect(self.refresh)
        desk.call_ended.connect(self._forget)

    def refresh(self) -> None:
        # What the present rate says about the customer could contradict an earlier answer.
        if self._schedule != self._desk.form.schedule.code:
            self._schedule = self._desk.form.schedule.code
            self._drop_facts()
        self._controls.setVisible(not self.panel.entries.isHidden())
        super().refresh()

    def entries(self) -> Mapping[str, Entry]:
        return {**super().entries(), "against": self.against}

    def job(self, book: Book, fields: Mapping[str, Any], usage: Usage) -> Callable[[Progress], Comparison]:
        return partial(compare, book, {**fields, **self._own_fields()}, usage)

    def page_for(self, result: Comparison) -> Page:
        for name in result.questions:
            self._ask(name)
        report, own = compare_report(result), self._own_fields()

        def answer() -> Answer:
            return Answer(report, "comparison", result.current.year.request_json() | own, result.to_json())

        # Beside the table of totals, upright bars would only push the months out of sight.
        blocks = tuple(block for block in report.blocks if not isinstance(block, Chart))
        shown = report._replace(blocks=blocks, facts=())
        return Page(shown, answer, len(result.options), lambda index: year_page(result.options[index].year))

    def _own_fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = {"against": self.against.text().strip()}
        for answer in ("has", "lacks"):
            fields[answer] = [name for name, choice in self.facts.items() if choice.value() == answer]
        return {name: value for name, value in fields.items() if value}

    def _ask(self, name: str) -> None:
        if name in self.facts:
            return
        use = self._desk.book.general.uses[name].text
        topic = name.replace("_", " ").replace(" phase", "-phase").capitalize()
        choice = Choice(
            f"Does the customer have {use}?", (("", "Not known"), ("has", "Yes"), ("lacks", "No"))
        )
        choice.setToolTip(choice.accessibleName())
        choice.chosen.connect(self.refresh)
        self.facts[name] = choice
        self._rows.append(Labelled(topic, choice))
        self._column.addWidget(self._rows[-1])

    def _drop_facts(self) -> None:
        for one in self._rows:
            one.hide()
            one.deleteLater()
        self.facts, self._rows = {}, []

    def _forget(self) -> None:
        self.against.set_text("")
        self._drop_facts()
