"""The manual's ten calls, from a new window to paper: by its own keystrokes, and by mouse."""

import re
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QFileDialog,
    QLabel,
    QLineEdit,
    QTableView,
    QTextEdit,
    QWidget,
)

from desktop.widgets.basics import Choice
from desktop.widgets.work import Work
from tests.support.calls import SHOP_CELLS, plant_file
from tests.support.usages import HOME_KWH
from tests.support.window import click, press, printed_pages, show_window, type_text

MANUAL = (Path(__file__).parents[2] / "docs" / "taking-calls.md").read_text(encoding="utf-8")
CALLS = [row.split("|")[2:4] for row in MANUAL.split("\n## ")[1].splitlines() if row.startswith("| ")][1:]
STEP = re.compile(r"then Enter after each of `(.*?)`|`(.*?)`|(Ctrl\+\w|Enter|Tab|Space)")
PLANT_CALL = 6


class Mouse:
    """Finds each control by its accessible name, as a user finds it by its label."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window

    def settle(self):
        works = self.window.findChildren(Work)
        self.qtbot.waitUntil(lambda: not any(work.is_busy for work in works), timeout=30_000)

    def shown(self, kind):
        return [one for one in self.window.findChildren(kind) if one.isVisible()]

    def find(self, name, kind=QWidget):
        (found,) = (one for one in self.shown(kind) if one.accessibleName() == name)
        return found

    def press(self, name):
        click(self.find(name, QAbstractButton))
        self.settle()

    def enter(self, name, figure):
        click(self.find(name, QLineEdit))
        type_text(figure)

    def tab(self, title):
        bar = self.window.quote_page.tabs.tabBar()
        index = [bar.tabText(index) for index in range(bar.count())].index(title)
        self.click_at(bar, bar.tabRect(index))

    def choose(self, name, words):
        choice = self.find(name, Choice)
        click(choice)
        QTest.qWait(QApplication.doubleClickInterval() + 20)  # a list ignores the release that opened it
        self.pick(choice.view(), words)
        self.window.activateWindow()
        QTest.qWaitForWindowActive(self.window)

    def pick(self, view, words):
        rows = (view.model().index(row, 0) for row in range(view.model().rowCount()))
        index = next(one for one in rows if words in (one.data() or ""))
        view.scrollTo(index)
        QTest.mouseMove(view.viewport(), view.visualRect(index).center())
        self.click_at(view.viewport(), view.visualRect(index))

    def cell(self, name, heading, figure):
        grid = self.find(name, QTableView)
        model, down, across = grid.model(), Qt.Orientation.Vertical, Qt.Orientation.Horizontal
        row = next((n for n in range(grid.rowCount()) if model.headerData(n, down) == heading), 0)
        column = next((n for n in range(grid.columnCount()) if model.headerData(n, across) == heading), 0)
        self.click_at(grid.viewport(), grid.visualRect(model.index(row, column)))
        type_text(figure)

    def click_at(self, widget, place):
        """Through the window, so that a cell that is out of sight is missed."""
        QApplication.processEvents()
        top = widget.window()
        QTest.mouseClick(top.windowHandle(), Qt.MouseButton.LeftButton, pos=widget.mapTo(top, place.center()))
        QApplication.processEvents()


@pytest.fixture
def mouse(qtbot, monkeypatch, tmp_path, number):
    QApplication.clipboard().setText(SHOP_CELLS)
    if number == PLANT_CALL:
        path = plant_file(tmp_path)
        monkeypatch.setattr(QFileDialog, "exec", lambda _: True)
        monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])
    return Mouse(qtbot, show_window(qtbot))


def check_answer(mouse, number, monkeypatch, folder):
    mouse.settle()
    texts = [one.text() for one in mouse.shown(QLabel)] + [
        one.toPlainText() for one in mouse.shown(QTextEdit)
    ]
    paper = " ".join(printed_pages(monkeypatch, folder))
    expected = re.findall(r"\*\*(.*?)\*\*", CALLS[number - 1][1])
    assert expected
    for words in expected:
        assert words in " ".join(texts)
        assert words in paper


@pytest.mark.parametrize("number", range(1, 11))
def test_by_the_manuals_keys(mouse, number, monkeypatch, tmp_path):
    for figures, text, key in STEP.findall(CALLS[number - 1][0]):
        if key:
            press(key.replace("Enter", "Return"))
        type_text(text + "".join(f"{figure}\n" for figure in figures.split()))
        mouse.settle()
    check_answer(mouse, number, monkeypatch, tmp_path)


def a_house(mouse):
    mouse.enter("Bill date", "jan 2008")
    mouse.enter("Energy, kWh", "1200")


def a_jump(mouse):
    mouse.press("Territory: MPS")
    mouse.enter("Bill date", "jul 2007")
    mouse.enter("Energy, kWh", "1450")
    mouse.tab("Why it changed")
    type_text("may 2007")
    mouse.enter("Other bill: Energy, kWh", "800")


def a_heat_pump(mouse):
    mouse.press("Territory: MPS")
    mouse.tab("Compare")
    mouse.press("Type monthly bills")
    for month, kwh in zip(
        ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"),
        HOME_KWH,
        strict=True,
    ):
        mouse.cell("Monthly bills", f"{month} 07", str(kwh))


def a_shop(mouse):
    mouse.choose("Rate", "MO930")
    mouse.tab("Compare")
    mouse.press("Paste")
    mouse.press("Price this usage")


def a_peak(mouse):
    mouse.choose("Rate", "MO940")
    mouse.enter("Bill date", "jan 2008")
    mouse.enter("Energy, kWh", "40000")
    mouse.enter("Demand, kW", "100")
    mouse.press("Earlier months")
    mouse.cell("Earlier months", "Aug 2007", "150")


def a_plant(mouse):
    mouse.press("Territory: MPS")
    mouse.choose("Rate", "MO720")
    mouse.tab("Compare")
    mouse.press("Open a file")
    mouse.press("Price this usage")


def street_lights(mouse):
    mouse.choose("Rate", "Municipal Street Lighting")
    mouse.enter("Bill date", "jan 2008")
    mouse.cell("Items and their counts", "150 W high pressure sodium street light", "40")
    mouse.cell("Items and their counts", "Standard metal pole", "40")


def the_steam_factor(mouse):
    mouse.press("Tariff book")
    mouse.pick(mouse.find("Schedules, riders and programs"), "(QCA)")
    mouse.enter("On", "7/08")


def leaving_fixed_bill(mouse):
    mouse.press("Worksheets")
    mouse.choose("Version", "St. Joseph")
    mouse.choose("Standard rate", "MO910")
    mouse.enter("Monthly amount, $", "85")
    mouse.press("Staying at this address: Yes")
    for month, kwh in {"Jun": "1200", "Jul": "1500", "Aug": "1400", "Sep": "1000", "Oct": "800"}.items():
        mouse.enter(f"Usage so far, {month} 2007", kwh)


def a_budget(mouse):
    mouse.enter("Bill date", "aug 2007")
    mouse.enter("Energy, kWh", "$100")


BY_MOUSE = (
    a_house,
    a_jump,
    a_heat_pump,
    a_shop,
    a_peak,
    a_plant,
    street_lights,
    the_steam_factor,
    leaving_fixed_bill,
    a_budget,
)


@pytest.mark.parametrize("number", range(1, 11))
def test_by_mouse(mouse, number, monkeypatch, tmp_path):
    BY_MOUSE[number - 1](mouse)
    check_answer(mouse, number, monkeypatch, tmp_path)
