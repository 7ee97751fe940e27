from tariff_db.desk import desk
from tests.support.saved import save
from tests.support.storage_commands import answer, printed


def test_from_damage_to_every_estimate_back(capsys):
    assert answer(capsys, "backups", "make") == answer(capsys, "backups", "list") == []
    numbers = [save()]
    [backup] = answer(capsys, "backups", "make")
    numbers.insert(0, save())
    assert "Nothing is damaged" in printed(capsys, "backups", "restore")
    desk().path.write_bytes(bytes(100) + desk().path.read_bytes()[100:])
    for words in (("saved", "list"), ("settings",), ("backups", "make")):
        assert "ratedesk backups restore" in printed(capsys, *words, status=1)
    assert answer(capsys, "backups", "list") == [backup]
    text = printed(capsys, "backups", "restore")
    assert "Recovered 1 more record" in text and "No saved record was lost" in text
    assert [record["id"] for record in answer(capsys, "saved", "list")] == numbers


def test_a_named_backup(capsys, home):
    save()
    [backup] = answer(capsys, "backups", "make")
    [restored] = answer(capsys, "backups", "restore", backup["name"])
    assert (restored["backup"], restored["rescued"], restored["complete"]) == (backup["name"], 0, True)
    (home / "backups" / backup["name"]).write_text("spoiled")
    assert "DAMAGED" in printed(capsys, "backups", "list")
    assert "not in the backups folder" in printed(capsys, "backups", "restore", "desk.sqlite3", status=1)
