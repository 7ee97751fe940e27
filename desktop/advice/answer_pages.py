"""An answer on screen, the pages that open from its rows, and the buttons that hand it over."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QFileDialog, QWidget

from desktop.desk import Desk
from desktop.widgets.answer_bar import Answer, AnswerBar
from desktop.widgets.basics import Button
from desktop.widgets.layout import column
from desktop.widgets.report_view import ReportView
from rating.advice.year import Year
from rating.advice.year_report import figure_facts, year_report, year_rows
from rating.bill import Bill
from rating.errors import Refusal
from rating.estimate import bill_report, bill_summary
from rating.report import Fact, Report, Table

_EXPORTS = {"Workbook (*.xlsx)": ".xlsx", "CSV (*.csv)": ".csv"}


class Page(NamedTuple):
    report: Report
    answer: Callable[[], Answer] | None = None
    rows: int = 0  # of the report's first table, that open a page
    open_row: "Callable[[int], Page] | None" = None
    year: Year | None = None  # to export
    bill: Bill | None = None  # to take to the Estimate tab


def year_page(year: Year) -> Page:
    report = year_report(year)

    def answer() -> Answer:
        return Answer(report, "year", year.request_json(), year.to_json())

    # On screen the form and the usage line give the other facts, and the notes are out of sight.
    noted = [Fact("Assumptions", f"{len(year.notices)}, under the table")] if year.notices else []
    shown = report._replace(facts=(*figure_facts(year), *noted))
    return Page(shown, answer, len(year), lambda row: _bill_page(year[row]), year)


def _bill_page(bill: Bill) -> Page:
    report = bill_report(bill)

    def answer() -> Answer:
        return Answer(report, "estimate", bill.request.to_json(), bill.to_json(), bill_summary(bill))

    return Page(report, answer, bill=bill)


class AnswerPages(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.view, self.bar = ReportView("Answer"), AnswerBar(desk)
        self.view.setAcceptDrops(False)
        self.back = Button("Back", self._go_back, "Alt+Left")
        self.export = Button("Export", self._export, "Ctrl+E")
        self.edit = Button("Open in Estimate", self._edit)
        for place, button in enumerate((self.back, self.export, self.edit)):
            self.bar.row.insertWidget(place, button)
        self.setLayout(column((self.view, 1), self.bar))
        self._trail: list[Page] = []
        self.view.row_chosen.connect(self._open_row)
        self.withdraw()

    def show_page(self, page: Page) -> None:
        self._trail = [page]
        self._show()

    def say(self, message: str, *, fault: bool = False) -> None:
        self.withdraw()
        self.view.show_message(message, fault=fault)

    def withdraw(self) -> None:
        """What is showing can no longer be opened, saved or printed."""
        self._trail = []
        self.bar.offer(None)
        for button in (self.back, self.export, self.edit):
            button.hide()

    def _show(self) -> None:
        page = self._trail[-1]
        table = next((block for block in page.report.blocks if isinstance(block, Table)), None)
        self.view.show_report(page.report, table, page.rows)
        self.bar.offer(page.answer)
        self.back.setVisible(len(self._trail) > 1)
        self.export.setVisible(page.year is not None)
        self.edit.setVisible(page.bill is not None)

    def _open_row(self, row: int) -> None:
        if self._trail and (open_row := self._trail[-1].open_row):
            self._trail.append(open_row(row))
            self._show()

    def _go_back(self) -> None:
        self.view.setFocus()
        self._trail.pop()
        self._show()

    def _edit(self) -> None:
        bill = self._trail[-1].bill
        assert bill
        self._desk.quote(bill.request.to_json())

    def _export(self) -> None:
        from usage_files.export import write_rows

        year = self._trail[-1].year
        assert year
        dialog = QFileDialog(self, "Export the bills", "", ";;".join(_EXPORTS))
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("xlsx")
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(_EXPORTS.get(chosen, "xlsx")))
        dialog.selectFile(f"{year.standing.schedule} bills")
        paths = dialog.selectedFiles() if dialog.exec() else []
        dialog.deleteLater()
        try:
            for path in paths:
                write_rows(path, year_rows(year), "Bills")
                self._desk.say(f"Wrote {Path(path)}")
        except Refusal as refusal:
            self._desk.say(refusal.message, fault=True)
