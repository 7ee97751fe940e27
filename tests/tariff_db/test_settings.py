import pytest

from rating.errors import Refusal
from tariff_db.desk import desk
from tariff_db.settings import Settings, load_settings, stored_settings, update_settings
from tariff_db.tax_sets import delete_tax_set, find_tax_set, list_tax_sets, save_tax_set
from tests.support.updates import FILES, install

DEFAULTS = Settings(territory="L&P")


def test_defaults_when_nothing_is_stored_or_readable(home):
    assert stored_settings() == Settings() and list_tax_sets() == [] and not home.exists()
    update_settings(company="Example Power")
    desk().path.write_bytes(b"damaged" * 100)
    assert load_settings() == DEFAULTS


def test_only_the_named_settings_change():
    update_settings(company=" Example\nPower ", phone="0123", logo=b"\x00\xff")
    update_settings(territory="mps", theme="DARK")
    assert load_settings() == Settings("Example Power", "0123", "", b"\x00\xff", "MPS", "dark")


def test_a_setting_from_a_later_release_is_passed_over():
    update_settings(phone="0123")
    with desk().writing() as writer:
        writer.execute("INSERT INTO settings VALUES ('theme', 'sepia'), ('language', 'es')")
    assert load_settings() == DEFAULTS._replace(phone="0123")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"theme": "blue"}, "system, light or dark"),
        ({"compny": "x"}, "Did you mean company"),
        ({"company": "x" * 101}, "100 characters"),
        ({"logo": bytes(5_000_001)}, "5 MB"),
    ],
)
def test_a_bad_setting_changes_nothing(change, message):
    with pytest.raises(Refusal, match=message):
        update_settings(phone="0123", **change)
    assert load_settings() == DEFAULTS


def test_tax_sets_keep_their_digits_and_order():
    save_tax_set("exampleton", [("Old", "9")])
    stored = save_tax_set("Éxampleton", [("State", "1.2500 %"), ("City", 0.1)])
    assert list_tax_sets() == [find_tax_set("EXAMPLETON")] == [stored]
    assert stored.to_json()["taxes"] == [
        {"name": "State", "percent": "1.2500"},
        {"name": "City", "percent": "0.1"},
    ]
    with pytest.raises(Refusal, match="Did you mean Éxampleton"):
        find_tax_set("exampletown")
    assert delete_tax_set("exampleton") == stored and list_tax_sets() == []


@pytest.mark.parametrize(
    "taxes", [[], [("", "1")], [("A", "1,5")], [("A", "-1")], [("A", "101")], [("A", "1"), ("a", "2")]]
)
def test_bad_taxes_are_refused(taxes):
    with pytest.raises(Refusal, match=r"[Ee]nter"):
        save_tax_set("Exampleton", taxes)


def test_the_territories_are_those_of_the_book_in_use(tmp_path):
    with pytest.raises(Refusal, match="L&P, MPS or Steam"):
        update_settings(territory="North")
    north = """
[[territories]]
code = "North"
name = "North"
tariff = "A made-up book"
known_through = 2008-01-01
usual_schedule = "MO999"
"""
    schedule = FILES["lp/MO910.toml"].replace("MO910", "MO999").replace('"L&P"', '"North"')
    install(tmp_path / "new", {"book.toml": FILES["book.toml"] + north, "MO999.toml": schedule})
    assert update_settings(territory="north").territory == "North"
