import pytest

from desktop.updates import page as updates_page
from tariff_db.books.current import look_again
from tariff_db.books.store import FILE_NAME
from tests.support.updates import (
    FILES,
    HOME,
    choose_path,
    install,
    service_at,
    settle,
    steam_factor,
    total,
    write,
)
from tests.support.window import click, show_window, type_into, type_text


@pytest.fixture
def window(qtbot):
    return show_window(qtbot, {"schedule": "MO910", "date": "2008-01-15", "kwh": "1200"})


@pytest.fixture
def page(qtbot, window):
    page = window.desk.go_to("updates")
    settle(qtbot, window)
    return page


@pytest.fixture
def push(qtbot, window):
    def push(button):
        assert button.isEnabled()
        click(button)
        settle(qtbot, window)

    return push


def test_export_check_correct_install_and_restore(window, page, push, tmp_path, monkeypatch):
    folder, review = tmp_path / "book", page.review
    choose_path(monkeypatch, folder)
    push(page.export_folder)
    write(folder, service_at('"eight"'))
    push(page.check_folder)
    assert HOME in review.view.toPlainText() and not review.go.isEnabled()
    write(folder, service_at("8.06"))
    push(review.again)
    assert "+14.2%" in review.view.toPlainText() and total() == "82.96"
    push(review.go)
    assert str(window.desk.form.outcome.bill.total) == "83.96" and page.books.keys() == ["1", "0"]
    page.books.setCurrentItem(page.books.topLevelItem(1))
    push(page.restore)
    push(review.go)
    assert total() == "82.96"


@pytest.mark.parametrize("agrees", [False, True])
def test_export_asks_before_it_replaces_edits(page, push, tmp_path, monkeypatch, agrees):
    choose_path(monkeypatch, write(tmp_path / "book", service_at("8.06")))
    monkeypatch.setattr(updates_page, "agrees", lambda *_: agrees)
    push(page.export_folder)
    assert ((tmp_path / "book" / HOME).read_text() == FILES[HOME]) == agrees


def test_a_factor_is_typed_previewed_added_and_removed(qtbot, window, page, push):
    review = page.review
    push(page.add_factor)
    type_text("qca\t\tjan 2009\t0.91\tExample filing")
    assert review.form.first.text() == "Mar 1, 2009"
    assert review.form.last.message.isVisible() and not review.go.isEnabled()
    type_into(review.form.last.edit, "may 2009")
    settle(qtbot, window)
    assert "MO981" in review.view.toPlainText()
    push(review.go)
    assert str(steam_factor().price) == "0.91"
    push(page.remove_factor)
    push(review.go)
    assert steam_factor() is None and not page.factors.keys()


def test_damage_is_shown_and_mended(qtbot, window, push, home, tmp_path):
    install(tmp_path / "new", service_at("8.06"))
    write(home, {FILE_NAME: b"x" * 9000})
    look_again()
    page = window.desk.go_to("updates")
    settle(qtbot, window)
    assert "may not be the latest" in page.notes.text()
    push(page.rescue.button)
    assert page.books.keys() == ["1", "0"] and not window.desk.book.warnings and not page.notes.isVisible()
