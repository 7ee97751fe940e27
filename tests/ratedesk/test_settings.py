from PIL import Image

from tariff_db.settings import load_settings
from tests.support.storage_commands import answer, printed


def test_settings_are_set_and_shown(capsys):
    assert answer(capsys, "settings")["theme"] == "system"
    printed(capsys, "settings", "set", "--company", "Example <Power>", "--territory", "steam")
    assert "Example <Power>" in printed(capsys, "settings", "show")
    cleared = answer(capsys, "settings", "set", "--company", "")
    assert (cleared["company"], cleared["territory"]) == ("", "Steam")
    assert "Name a setting" in printed(capsys, "settings", "set", status=1)


def test_only_a_picture_becomes_the_logo(capsys, tmp_path):
    logo, other = tmp_path / "logo.png", tmp_path / "other.png"
    Image.new("RGB", (4, 4)).save(logo)
    assert answer(capsys, "settings", "set", "--logo", logo)["logo"] is True
    assert "cannot be read" in printed(capsys, "settings", "set", "--logo", other, status=1)
    other.write_text("words")
    assert "PNG or JPEG" in printed(capsys, "settings", "set", "--logo", other, status=1)
    assert load_settings().logo == logo.read_bytes()
    assert answer(capsys, "settings", "set", "--logo", "")["logo"] is False


def test_tax_rates_are_set_and_removed(capsys):
    stored = answer(capsys, "settings", "set-taxes", "Exampleton", "City tax=1.50%")["tax_sets"]
    assert stored == [{"name": "Exampleton", "taxes": [{"name": "City tax", "percent": "1.50"}]}]
    assert "City tax 1.5%" in printed(capsys, "settings")
    assert answer(capsys, "settings", "remove-taxes", "exampleton")["tax_sets"] == []
