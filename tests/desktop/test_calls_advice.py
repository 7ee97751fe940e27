"""Calls 2, 3, 4 and 6, from an open window to paper, and what can go wrong on the way."""

import csv
import threading

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QFileDialog

import usage_files
from rating.words import dollars
from tests.support.book import bill
from tests.support.calls import SHOP, SHOP_CELLS, plant_file
from tests.support.usages import HOME_KWH
from tests.support.window import click, press, printed_pages, show_window, type_into, type_text


@pytest.fixture
def paper(monkeypatch, tmp_path):
    return lambda: " ".join(printed_pages(monkeypatch, tmp_path))


def opened(qtbot, tab, **request):
    window = show_window(qtbot, request)
    return window, window.desk.go_to(tab)


def settled(qtbot, tab):
    qtbot.waitUntil(lambda: not tab.panel.work.is_busy and not tab.work.is_busy, timeout=20_000)
    return tab.pages.view.toPlainText()


def paste(qtbot, tab, text):
    QApplication.clipboard().setText(text)
    press("Ctrl+V")
    return settled(qtbot, tab)


def priced(qtbot, tab, text):
    paste(qtbot, tab, text)
    press("Return")
    return settled(qtbot, tab)


def home_total(schedule):
    return sum(bill(schedule, f"2007-{month}", kwh=kwh).total for month, kwh in enumerate(HOME_KWH, 1))


def test_calls_2_and_3_why_the_bill_jumped_then_a_heat_pump(qtbot, paper):
    window = show_window(qtbot)
    press("Ctrl+K")
    type_text("mo860 1450 jul 2007\n")
    press("Alt+4")
    type_text("may 2007\t800")
    page = paper()
    for words in (
        "+$77.99",
        "You used 650 kWh more",
        "summer prices",
        "New prices took effect on May 31, 2007",
    ):
        assert words in page

    # May and July are there already, so Enter steps over them.
    press("Alt+3", "Ctrl+T")
    type_text("".join("\n" if kwh in (800, 1450) else f"{kwh}\n" for kwh in HOME_KWH))
    saving = dollars(home_total("MO860") - home_total("MO870"))
    assert saving in settled(qtbot, window.desk.go_to("compare"))
    page = paper()
    for words in (saving, dollars(home_total("MO870")), "built-in electric heat"):
        assert words in page

    press("Alt+2")
    assert dollars(home_total("MO860")) in settled(qtbot, window.desk.go_to("year"))


def test_call_4_a_shop_pastes_twelve_bills(qtbot, paper):
    _, tab = opened(qtbot, "compare", schedule="MO930")
    read = paste(qtbot, tab, SHOP_CELLS)
    assert "36,600 kWh" in read
    assert not tab.pages.bar.print.isEnabled()
    press("Return")
    settled(qtbot, tab)
    history = [{"month": day, "kw": kw} for day, _, kw in SHOP]
    totals = [
        sum(
            bill(code, day, kwh=kwh, kw=kw, history=history[:n]).total
            for n, (day, kwh, kw) in enumerate(SHOP)
        )
        for code in ("MO930", "MO931")
    ]
    assert (
        f"MO931 is cheapest, at {dollars(totals[1])}. That saves {dollars(totals[0] - totals[1])}." in paper()
    )


def test_call_6_a_plant_drops_a_year_of_readings(qtbot, paper, tmp_path):
    path = plant_file(tmp_path)
    _, tab = opened(qtbot, "compare", schedule="MO720")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    tab.dropEvent(
        QDropEvent(
            QPointF(),
            Qt.DropAction.CopyAction,
            data,
            Qt.MouseButton.LeftButton,
            Qt.KeyboardModifier.NoModifier,
        )
    )
    assert "800 kW" in settled(qtbot, tab)
    click(tab.panel.price_button)
    assert "Saving on MO730" in settled(qtbot, tab)
    page = paper()
    assert "MO730 is cheapest" in page
    assert "Needs service at primary voltage." in page

    tab.facts["three_phase"].setFocus()
    press("Down")
    settled(qtbot, tab)
    assert "MO610 General Time-of-Day, Single-Phase Needs single-phase service." in paper()


def test_a_month_opens_as_a_full_bill_and_the_year_exports(qtbot, paper, monkeypatch, tmp_path):
    window, tab = opened(qtbot, "year", schedule="MO931")
    priced(qtbot, tab, SHOP_CELLS)
    tab.pages.view.setFocus()
    press("Tab", "Tab", "Return")
    assert "Bill estimate" in paper()
    assert "February 2007" in tab.pages.view.toPlainText()
    press("Alt+Left")
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(tmp_path / "year.csv")])
    press("Ctrl+E")
    rows = list(csv.DictReader((tmp_path / "year.csv").read_text("utf-8-sig").splitlines()))
    tab.pages.view.row_chosen.emit(11)
    click(tab.pages.edit)
    assert str(window.desk.form.outcome.bill.total) == rows[11]["Bill"]


def test_a_question_is_answered_in_place(qtbot):
    _, tab = opened(qtbot, "year", schedule="MO860")
    paste(qtbot, tab, "Month,kWh\nJan,900\nFeb,800\nMar,700\n")
    assert tab.panel.question.isVisible()
    type_text("2007\n")
    assert "2,400 kWh" in settled(qtbot, tab)


def test_usage_outside_the_book_is_one_key_from_a_price(qtbot):
    _, tab = opened(qtbot, "year", schedule="MO910")
    assert "Pick a date" in priced(qtbot, tab, "jan 2003 1200")
    press("Return")
    assert "$82.96" in settled(qtbot, tab)


def test_no_total_stays_beside_a_wrong_entry(qtbot):
    window, tab = opened(qtbot, "year", schedule="MO910", date="2008-01-15", kwh=1200)
    press("Ctrl+T")
    assert "$82.96" in settled(qtbot, tab)
    type_text("12x")
    assert "$" not in settled(qtbot, tab)
    assert not tab.pages.bar.print.isEnabled()
    press("Backspace")
    type_text("00\n")
    assert "$82.96" in settled(qtbot, tab)
    window.desk.form.change(fac_per_kwh="lots")
    assert "not a number" in settled(qtbot, tab)
    press("Ctrl+N")
    assert tab.panel.usage is None


def test_a_missing_demand_can_be_assumed(qtbot):
    _, tab = opened(qtbot, "year", schedule="MO931")
    assert "has no demand" in priced(qtbot, tab, "jan 2008 3000")
    type_into(tab.panel.entries.by_field["kw"].edit, "12")
    assert dollars(bill("MO931", "2008-01-15", kwh=3000, kw=12).total) in settled(qtbot, tab)


def test_bare_figures_go_to_the_months_and_other_text_is_refused(qtbot):
    _, tab = opened(qtbot, "year", schedule="MO860", date="2007-03-15")
    assert dollars(home_total("MO860")) in paste(qtbot, tab, "\n".join(f"{kwh:,}" for kwh in HOME_KWH))
    assert "$" not in paste(qtbot, tab, "Dear customer, thank you for your letter.")
    assert "Expected" in tab.panel.fault.text()


def test_reading_can_be_cancelled(qtbot, monkeypatch):
    stopped = threading.Event()

    def endless(_, progress):
        try:
            while not stopped.wait(0.01):
                progress(0.5)
        finally:
            stopped.set()

    monkeypatch.setattr(usage_files, "read_usage", endless, raising=False)
    _, tab = opened(qtbot, "year", schedule="MO860")
    tab.panel.open_file("large.csv")
    qtbot.waitUntil(tab.panel.work.isVisible)
    press("Esc")
    assert stopped.wait(5)
    assert "Open a file" in settled(qtbot, tab)


def test_an_earlier_peak_carries_into_the_later_bill(qtbot):
    _, tab = opened(qtbot, "why", schedule="MO940", date="2008-01-15", kwh=40_000, kw=100)
    type_text("\t40000")
    assert "Enter the demand in kW for the other bill." in tab.pages.view.toPlainText()
    type_into(tab.other.entries["kw"].edit, "150")
    assert "counts December 2007 among its earlier months" in tab.pages.view.toPlainText()
    type_text("x")
    assert "$" not in tab.pages.view.toPlainText()
    assert tab.other.entries["kw"].message.isVisible()


def test_a_kept_bill_is_set_beside_any_change_to_the_form(qtbot):
    window, tab = opened(qtbot, "why", schedule="MO910", date="2008-01-15", kwh=1200)
    press("Ctrl+B")
    window.desk.form.change(fac_per_kwh="0.01")
    assert "The bill rose by $12.00, from $82.96 to $94.96." in tab.pages.view.toPlainText()
