"""Calls made from the quick-quote line, with the keyboard alone."""

from decimal import Decimal

import pytest

from tests.support.window import click, press, printed_pages, show_window, type_into, type_text

EARLIER_CALLER = {
    "schedule": "MO940",
    "date": "2008-01-15",
    "kwh": "40000",
    "kw": "100",
    "primary_discount": True,
    "history": [{"month": "2007-08", "kw": "900"}],
    "taxes": [{"name": "Sales tax", "percent": "5"}],
    "customer": {"name": "Earlier caller"},
}


def ask(text):
    press("Ctrl+K")
    type_text(text)


def total(window):
    return window.quote_page.holders["estimate"].content.view.total.text()


def test_call_1_a_house_in_savannah(qtbot, monkeypatch, tmp_path):
    window = show_window(qtbot)
    ask("savannah 1200 jan 2008\n")
    assert total(window) == "$82.96"
    assert "MO910 Residential General Use" in window.quick.readings.text().replace("&nbsp;", " ")
    [page] = printed_pages(monkeypatch, tmp_path)
    assert "$82.96" in page


def test_call_7_forty_street_lights_on_metal_poles(qtbot, monkeypatch, tmp_path):
    window = show_window(qtbot)
    ask("st joseph 40 150w sodium street lights metal poles jan 2008\n")
    assert total(window) == f"${40 * Decimal('8.26') + 40 * Decimal('4.77')}" == "$521.20"
    assert "40 poles" in printed_pages(monkeypatch, tmp_path)[0]


def test_call_10_a_budget(qtbot):
    window = show_window(qtbot)
    ask("savannah $100 aug 2007\n")
    assert total(window) == f"{(100 - Decimal('7.06')) // Decimal('0.0809'):,} kWh"


def test_the_line_works_from_another_page_before_enter(qtbot):
    window = show_window(qtbot)
    press("Ctrl+3")
    ask("savannah 1200 jan 2008")
    assert window.quote_page.isVisible()
    assert (window.quick.edit.text(), total(window)) == ("savannah 1200 jan 2008", "$82.96")


def test_nothing_of_the_earlier_caller_stays_and_escape_brings_it_all_back(qtbot):
    window = show_window(qtbot, EARLIER_CALLER)
    before = window.desk.form.outcome.bill.request
    ask("mo940 40000 kwh 100 kw peak 150 aug 2007 jan 2008")
    assert total(window) == "$1,955.05"
    assert window.desk.form.outcome.bill.request.customer.name == ""
    press("Escape")
    assert window.desk.form.outcome.bill.request == before
    click(window.quick.bring_back)
    assert total(window) == "$1,955.05"


def test_a_second_line_sets_the_first_aside(qtbot):
    window = show_window(qtbot)
    ask("savannah 1200 jan 2008")
    ask("steam 4000 mmbtu 10/hr 7/08")
    press("Escape")
    assert total(window) == "$82.96"


@pytest.mark.parametrize("stray", ["x", "1", "<b>", "x\n"])
def test_a_stray_keystroke_changes_nothing(qtbot, stray):
    window = show_window(qtbot, EARLIER_CALLER)
    before = total(window)
    ask(stray)
    press("Escape")
    assert (total(window), window.quick.edit.text()) == (before, "")


def test_a_line_that_turns_unclear_leaves_no_stale_total(qtbot):
    window = show_window(qtbot)
    ask("savannah 2008\n")
    assert total(window) == ""
    assert "a year or kWh" in window.quick.edit.accessibleDescription()
    assert window.quick.edit.hasFocus()
    type_text(" kwh jan 2008")
    assert window.desk.form.outcome.bill.request.figures == {"kwh": 2008}


def test_editing_the_form_clears_the_line_that_no_longer_describes_it(qtbot):
    window = show_window(qtbot)
    ask("savannah 1200 jan 2008\n")
    type_into(window.focusWidget(), "650")
    assert (window.quick.edit.text(), total(window)) == ("", "$53.86")
