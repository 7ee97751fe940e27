import pytest

from tariff_db import recovery
from tariff_db.desk import desk
from tariff_db.search import search_records
from tests.support.updates import choose_path, install, service_at, settle
from tests.support.window import click, press, printed_pages, show_window, type_into, type_text

NAME = "O'Brien <b>50%_</b>"


@pytest.fixture
def numbers(run):
    """Newest first."""
    for name, kwh in (("Second caller", 500), (NAME, 1200)):
        run("quote", "MO910", "--date", "2008-01-15", "--kwh", kwh, "--customer-name", name, "--save")
    return [found.id for found in search_records()]


def open_page(qtbot):
    window = show_window(qtbot)
    page = window.desk.go_to("saved")
    settle(qtbot, window)
    return window, page


def test_search_and_reprint_as_it_was_after_rates_change(qtbot, numbers, tmp_path, monkeypatch):
    install(tmp_path / "new", service_at("8.06"))
    window, page = open_page(qtbot)
    press("Down")
    assert page.panel.record.id == numbers[1]
    type_text("50%_")
    settle(qtbot, window)
    assert page.results.keys() == numbers[:1] and NAME in page.panel.view.toPlainText()
    (printed,) = printed_pages(monkeypatch, tmp_path)
    assert all(text in printed for text in (numbers[0], "$82.96", NAME))
    type_text("zzz")
    settle(qtbot, window)
    assert not page.panel.bar.print.isEnabled() and "$" not in page.panel.view.toPlainText()
    window.desk.new_call()
    assert page.search.text() == ""


def test_requote_beside_the_original_then_open_in_the_form(qtbot, numbers):
    window, page = open_page(qtbot)
    press("Ctrl+R")
    type_text("jul 2007")
    # 7.06 + 1,200 × 0.0809
    assert all(total in page.panel.view.toPlainText() for total in ("$82.96", "$104.14"))
    type_into(page.panel.day.edit, "soon")
    assert page.panel.day.message.isVisible() and not page.panel.bar.print.isEnabled()
    click(page.panel.open)
    assert window.quote_page.isVisible() and window.desk.form.typed.text("kwh") == "1200"


def test_delete_can_be_undone_now_or_later(qtbot, numbers):
    window, page = open_page(qtbot)
    for act, left in (
        (lambda: click(page.panel.delete), numbers[1:]),
        (lambda: press("Ctrl+Z"), numbers),
        (lambda: press("Delete"), numbers[1:]),
        (lambda: page.show_deleted.click(), numbers[:1]),
        (lambda: click(page.panel.bring_back), []),
    ):
        act()
        settle(qtbot, window)
        assert page.results.keys() == left
    assert len(search_records()) == 2


def test_the_matches_move_to_another_desk(qtbot, numbers, tmp_path, monkeypatch):
    window, page = open_page(qtbot)
    choose_path(monkeypatch, tmp_path / "moved.jsonl")
    type_text("second")
    settle(qtbot, window)
    click(page.moving.export)
    settle(qtbot, window)
    monkeypatch.setenv("RATEDESK_HOME", str(tmp_path / "laptop"))
    for words in ("Added 1 estimate.", "Added 0 estimates. Already here: 1."):
        click(page.moving.take_in)
        settle(qtbot, window)
        assert window.message.text() == words and page.results.keys() == numbers[1:]


def test_a_damaged_file_is_offered_its_backup(qtbot, numbers):
    recovery.back_up(desk().path)
    desk().path.write_bytes(b"x" * 9000)
    window, page = open_page(qtbot)
    assert "last good backup" in page.rescue.text.text()
    click(page.rescue.button)
    settle(qtbot, window)
    assert page.results.keys() == numbers and not page.rescue.isVisible()
