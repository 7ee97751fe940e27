"""What is typed outside the form: cleared for the next caller, brought back, and kept through a restart."""

import json

import pytest
from PySide6.QtWidgets import QApplication, QLineEdit

from desktop.pages import TABS
from tests.support.calls import SHOP_CELLS
from tests.support.window import press, show_window, type_text


def take_a_long_call(qtbot):
    window = show_window(qtbot)
    type_text("mps 800 may 2007 1450 jul\n")
    press("Alt+2", "Ctrl+T")
    type_text("1900\n")
    press("Ctrl+K")
    type_text("leave fixed bill\n37\t910\t\t85\t \t1200")
    return window


def answers(qtbot, window):
    why = window.desk.go_to("why").pages.view.toPlainText()
    year = window.desk.go_to("year")
    qtbot.waitUntil(lambda: not year.work.is_busy)
    return why, year.pages.view.toPlainText(), window.desk.go_to("worksheets").results.view.toPlainText()


def test_new_call_leaves_nothing_and_one_key_brings_it_all_back(qtbot):
    window = take_a_long_call(qtbot)
    before = answers(qtbot, window)
    assert "+$77.99" in before[0] and "3 bills" in before[1] and "$104.14" in before[2]
    press("Ctrl+N")
    for place in TABS:
        window.desk.go_to(place.name)
        fields = [one for one in window.findChildren(QLineEdit) if one.isVisible()]
        assert [one for one in fields if one.text() or "2007" in one.placeholderText()] == []
    assert "$" not in "".join(answers(qtbot, window))
    press("Ctrl+N", "Ctrl+Shift+N")
    assert answers(qtbot, window) == before


def test_it_all_outlives_the_window(qtbot):
    first = take_a_long_call(qtbot)
    before = answers(qtbot, first)
    first.close()
    assert answers(qtbot, show_window(qtbot)) == before


def test_usage_that_was_read_stays_with_its_own_call(qtbot):
    window = show_window(qtbot)
    type_text("savannah 1200 jan 2008")
    press("Ctrl+N")
    QApplication.clipboard().setText(SHOP_CELLS)
    panel = window.desk.go_to("year").panel
    press("Ctrl+V")
    qtbot.waitUntil(lambda: panel.usage is not None)
    press("Ctrl+Shift+N")
    assert panel.usage is None
    press("Ctrl+Shift+N")
    assert len(panel.usage.bills) == 12


@pytest.mark.parametrize("junk", [7, [[3]], {"name": [None]}, "text"])
def test_a_damaged_draft_opens_every_page(qtbot, home, junk):
    draft = {
        "months": {"first": junk, "energy": junk},
        "other_bill": {"kept": junk, "date": junk, "kwh": junk},
        "worksheets": {"fixed-bill-weather": {"history": junk}, "fixed-bill-exit": junk},
    }
    (home / "drafts" / "1").mkdir(parents=True)
    (home / "drafts" / "1" / "form.json").write_text(json.dumps(draft))
    assert "$" not in "".join(answers(qtbot, show_window(qtbot)))


@pytest.mark.parametrize(("place", "title"), [("why", "MO860"), ("worksheets", "Leaving Fixed Bill early")])
def test_a_saved_answer_opens_again_with_its_customer(qtbot, place, title):
    window = take_a_long_call(qtbot)
    window.desk.form.change(customer_name="First caller")
    page = window.desk.go_to(place)
    view = page.pages.view if place == "why" else page.results.view
    before = view.report
    press("Ctrl+S", "Ctrl+N")
    window.desk.form.change(customer_name="Second caller")
    saved = window.desk.go_to("saved")
    qtbot.waitUntil(lambda: saved.panel.record is not None)
    assert title in saved.results.currentItem().text(1)
    press("Ctrl+O")
    assert view.isVisible() and view.report == before
    press("Ctrl+Shift+N")
    assert window.desk.form.typed.text("customer_name") == "Second caller"
