import pytest
from PIL import Image

from desktop.settings import backups_panel
from desktop.theme import DARK, colours
from tariff_db.database import Database
from tariff_db.errors import DiskFull
from tariff_db.settings import load_settings
from tariff_db.tax_sets import list_tax_sets, save_tax_set
from tests.support.updates import choose_path, settle
from tests.support.window import click, show_window, type_into, type_text


@pytest.fixture
def window(qtbot):
    return show_window(qtbot)


@pytest.fixture
def page(window):
    return window.desk.go_to("settings")


def test_changes_are_kept_without_a_save_button(qtbot, window, page):
    type_text("Example ")
    qtbot.waitUntil(lambda: load_settings().company == "Example")
    type_text("& Co\t555-0100")
    click(page.choices.territory.button("MPS"))
    click(page.choices.theme.button("dark"))
    assert colours() is DARK
    type_into(page.choices.entries["representative"].edit, "Desk 4")
    window.close()
    assert load_settings() == ("Example & Co", "555-0100", "Desk 4", b"", "MPS", "dark")


def test_what_cannot_be_stored_stays_in_its_field(page, monkeypatch):
    def refuse(database):
        raise DiskFull(database.path)

    monkeypatch.setattr(Database, "writing", refuse)
    type_text("Example\t")
    company = page.choices.entries["company"]
    assert company.text() == "Example" and "disk is full" in company.message.text()


def test_a_logo_is_checked_shown_and_removed(page, tmp_path, monkeypatch):
    logo = tmp_path / "logo.png"
    choose_path(monkeypatch, logo)
    logo.write_text("not a picture")
    click(page.choices.choose_logo)
    assert "not a PNG" in page.choices.fields["logo"].message.text() and not load_settings().logo
    Image.new("RGB", (61, 20), "teal").save(logo)
    click(page.choices.choose_logo)
    assert load_settings().logo == logo.read_bytes() and page.choices.picture.isVisible()
    click(page.choices.remove_logo)
    assert not load_settings().logo


def test_a_town_is_added_renamed_deleted_and_brought_back(qtbot, page):
    taxes = page.taxes
    click(taxes.add)
    type_text("Savanah\tFee\t5\tSales tax\t1.5")
    rates = (("Fee", "5"), ("Sales tax", "1.5"))
    qtbot.waitUntil(lambda: list_tax_sets() == [("Savanah", rates)])
    type_into(taxes.name.edit, "Savannah")
    click(taxes.delete)
    assert list_tax_sets() == []
    click(taxes.undo)
    assert list_tax_sets() == [("Savannah", rates)]


def test_a_wrong_rate_or_a_taken_name_replaces_nothing(qtbot, window):
    stored = [save_tax_set("Savannah", [("Fee", "5")])]
    taxes = window.desk.go_to("settings").taxes
    type_into(taxes.editor.rows[0][1], "500")
    qtbot.waitUntil(lambda: "0 to 100" in taxes.message.text())
    click(taxes.add)
    type_text("savannah\tOther\t1")
    qtbot.waitUntil(lambda: "already" in taxes.message.text())
    assert list_tax_sets() == stored


def test_back_up_and_go_back(qtbot, window, page, monkeypatch):
    type_text("Example\t")
    click(page.backups.back_up)
    settle(qtbot, window)
    page.backups.listing.choose(min(page.backups.listing.keys()))
    type_into(page.choices.entries["company"].edit, "Changed since\t")
    monkeypatch.setattr(backups_panel, "agrees", lambda *_: True)
    click(page.backups.restore)
    settle(qtbot, window)
    assert window.message.text().startswith("Restored the backup")
    assert page.choices.entries["company"].text() == load_settings().company == "Changed since"
