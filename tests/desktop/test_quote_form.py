import json

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from rating.dates import Month
from tariff_db.saved import load_record
from tariff_db.tax_sets import save_tax_set
from tests.support.window import click, press, printed_pages, show_window, type_into, type_text

HOME = {"schedule": "MO910", "date": "2008-01-15", "kwh": "1200"}
SHOP = {"schedule": "MO940", "date": "2008-01-15", "kwh": "40000", "kw": "100"}
NAME = "<b>Núñez & Søn</b>"


def opened(qtbot, request=None):
    window = show_window(qtbot, request)
    return window, window.quote_page.form, window.desk.go_to("estimate")


def test_the_first_launch_invites_a_quote(qtbot):
    _, _, tab = opened(qtbot)
    assert not tab.bar.print.isEnabled()
    click(tab.invitation.example)
    assert tab.view.total.text() == "$82.96"


def test_today_is_past_the_book_and_one_key_steps_inside(qtbot):
    _, form, tab = opened(qtbot)
    type_text("1200")
    assert "past the tariff book" in form.date.entry.message.text()
    assert "Prices may have changed" in tab.view.notices.text()
    press("Ctrl+D")
    assert (form.date.entry.text(), tab.view.total.text(), tab.view.notices.isVisible()) == (
        "Feb 2008",
        "$82.96",
        False,
    )


@pytest.mark.parametrize(
    ("changes", "month"), [({"date": "2003-01-01"}, "May 2004"), ({"schedule": "MO913"}, "Feb 2006")]
)
def test_a_date_without_prices_is_one_step_from_one_with(qtbot, changes, month):
    _, form, tab = opened(qtbot, HOME | changes)
    assert not tab.view.total.isVisible()
    click(form.date.step_inside)
    assert form.date.entry.text() == month and tab.view.total.isVisible()


def test_a_wrong_entry_is_kept_and_marked_with_no_total(qtbot):
    _, form, tab = opened(qtbot, HOME)
    energy = form.figures.entries["kwh"]
    type_into(energy.edit, "12o0")
    assert energy.text() == "12o0" and energy.edit.property("wrong") and energy.message.isVisible()
    assert not tab.view.total.isVisible() and not tab.bar.print.isEnabled()
    type_into(energy.edit, "4810 to 4930 x 10")
    assert (tab.view.total.text(), energy.message.text()) == ("$82.96", "That is 1,200 kWh.")


def test_changing_schedule_keeps_what_was_typed(qtbot):
    window, form, tab = opened(qtbot, SHOP | {"prior_peak_kw": 150})
    click(form.rate.territory.button("MPS"))
    assert not form.figures.entries["kw"].isVisible()
    assert window.desk.form.unused() == ["Demand", "Past peak demand"]
    click(form.rate.territory.button("L&P"))
    assert tab.view.total.text() == "$1,955.05"


def test_shoulder_energy_is_not_dropped_when_the_month_turns_to_winter(qtbot):
    readings = {"on_peak_kwh": 1, "shoulder_kwh": 2, "off_peak_kwh": 3}
    _, form, tab = opened(qtbot, {"schedule": "MO600", "date": "2007-09-15", **readings})
    form.date.entry.setFocus()
    press("Up")
    assert "no shoulder hours in winter" in form.figures.entries["shoulder_kwh"].message.text()
    assert not tab.view.total.isVisible()


@pytest.mark.parametrize(
    "copied",
    [
        "90\n90\n90\n90\n150\n",
        "Jul 2007\t90\nAug 2007\t150",
        "Month\tkWh\tkW\n7/15/2007\t30,000\t90\n8/15/2007\t31,000\t150\n",
    ],
)
def test_the_history_grid_takes_a_paste(qtbot, copied):
    window, form, tab = opened(qtbot, SHOP)
    press("Alt+M")
    form.history.panel.grid.setFocus()
    QApplication.clipboard().setText(copied)
    press("Ctrl+V")
    assert window.desk.form.typed.in_month(Month(2007, 8)) == {"kw": "150"}
    assert tab.view.total.text() == "$1,955.05"


@pytest.mark.parametrize(("copied", "words"), [("Aug 2007\t1\nAug 2007\t2", "twice"), ("1\t2", "room for")])
def test_an_unclear_paste_changes_nothing(qtbot, copied, words):
    window, form, _ = opened(qtbot, SHOP)
    press("Alt+M")
    form.history.panel.grid.setFocus()
    QApplication.clipboard().setText(copied)
    press("Ctrl+V")
    assert words in form.history.panel.message.text() and window.desk.form.typed.history == {}


def test_lights_are_searched_and_counted(qtbot):
    _, form, tab = opened(qtbot, {"schedule": "LP-STREET-LIGHTING", "date": "2008-01-15"})
    type_text("150w sodium\n40\n")
    type_into(form.items.search, "metal poles\n40")
    assert tab.view.total.text() == "$521.20"  # 40 x (8.26 + 4.77)
    type_text(".5")
    assert "whole number" in tab.invitation.message.text() and not tab.view.total.isVisible()


def test_taxes_are_typed_or_taken_from_a_town(qtbot):
    save_tax_set("Savannah", [("City", "10")])
    _, form, tab = opened(qtbot, HOME)
    press("Alt+T")
    type_into(form.riders.panel.taxes.editor.rows[0][0], "Sales\t50")
    assert tab.view.total.text() == "$124.44"
    form.riders.panel.taxes.town.setFocus()
    type_text("sav")
    assert tab.view.total.text() == "$91.26"


def test_a_name_appears_as_typed_everywhere_and_a_saved_number_is_printed(qtbot, monkeypatch, tmp_path):
    _, _, tab = opened(qtbot, HOME | {"customer": {"name": NAME}})
    assert NAME in tab.view.subject.text() and tab.view.subject.textFormat() == Qt.TextFormat.PlainText
    press("Ctrl+S", "Ctrl+Shift+C")
    copied = QApplication.clipboard().text()
    number = copied.rpartition(" ")[2]
    (page,) = printed_pages(monkeypatch, tmp_path)
    assert NAME in copied and NAME in page and number in page
    assert load_record(number).result["total"] == "82.96"
    type_text("1")
    assert number not in printed_pages(monkeypatch, tmp_path)[0]


def test_a_failed_save_says_so_and_keeps_the_bill(qtbot, home):
    home.write_text("a file where the folder should be")
    window, _, tab = opened(qtbot, HOME)
    press("Ctrl+S")
    assert "read-only" in window.message.text() and tab.view.total.text() == "$82.96"


def test_the_form_outlives_its_window_until_new_call(qtbot, home):
    first, _, _ = opened(qtbot, HOME | {"customer": {"name": NAME}})
    type_text("0")
    qtbot.waitUntil(lambda: any("12000" in draft.read_text() for draft in home.glob("drafts/*/form.json")))
    first.close()
    _, form, _ = opened(qtbot)
    assert form.customer.panel.entries["customer_name"].text() == NAME
    press("Ctrl+N")
    assert form.customer.panel.entries["customer_name"].text() == "" and not list(
        home.glob("drafts/*/form.json")
    )
    press("Ctrl+Shift+N")
    assert form.figures.entries["kwh"].text() == "12000"


@pytest.mark.parametrize(("territory", "count"), [("L&P", 22), ("MPS", 24), ("Steam", 4)])
def test_every_schedule_in_every_revision_is_filled_in_and_printed(
    qtbot, monkeypatch, tmp_path, territory, count
):
    window, form, tab = opened(qtbot)
    model = window.desk.form
    assert len(model.book.schedules(territory=territory)) == count
    for schedule in model.book.schedules(territory=territory):
        for revision in schedule.revisions:
            window.desk.quote({"schedule": schedule.code, "date": revision.effective})
            if revision.items:
                type_text("\n3\n")
            for name in model.plan.inputs.required:
                type_into(form.figures.entries[name].edit, "5")
            assert tab.view.total.isVisible(), (schedule.code, model.outcome)
            page = printed_pages(monkeypatch, tmp_path)[0]
            assert f"Estimated total {tab.view.total.text()}" in page and schedule.name in page


def test_the_open_command_saves_a_picture(run, qapp, tmp_path):
    (tmp_path / "request.json").write_text(json.dumps(HOME))
    status, _, _ = run(
        "open", "--request", tmp_path / "request.json", "--screenshot", tmp_path / "window.png"
    )
    assert status == 0 and (tmp_path / "window.png").read_bytes().startswith(b"\x89PNG")
