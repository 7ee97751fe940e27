import random
import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest

from rating.errors import Refusal
from tariff_db import backups, recovery
from tariff_db.backups import list_backups
from tariff_db.books.current import current_book
from tariff_db.books.store import tariff_database
from tariff_db.desk import desk
from tariff_db.errors import Damaged, NewerFormat
from tariff_db.recovery import back_up, daily_backups, needs_restoring, restore_if_needed, restore_named
from tariff_db.saved import delete_record, load_record
from tariff_db.search import search_records
from tariff_db.settings import load_settings, update_settings
from tariff_db.tax_sets import list_tax_sets, save_tax_set
from tests.support.kills import later_desk
from tests.support.saved import save

PAGE = 4096


@pytest.fixture
def path():
    return desk().path


def listed():
    return {summary.id for summary in search_records()}


def lose_spares(home):
    [spares] = home.glob("backups/*.jsonl")
    spares.unlink()


def wipe_page(path, number):
    data = path.read_bytes()
    path.write_bytes(data[: (number - 1) * PAGE] + b"\xa5" * PAGE + data[number * PAGE :])


def test_one_backup_a_day_and_only_after_a_change(path, home, monkeypatch):
    assert daily_backups() == [] and not home.exists()
    save()
    daily_backups()
    save()
    daily_backups()
    [first] = list_backups(path)
    monkeypatch.setattr(backups, "DUE_AFTER", timedelta(0))
    first.path.rename(first.path.with_name("desk-20080115T000000000000Z.sqlite3"))
    daily_backups()
    daily_backups()
    assert len(list_backups(path)) == 2


def test_seven_backups_are_kept(path):
    save()
    made = [back_up(path) for _ in range(9)]
    assert list_backups(path) == made[:1:-1]


def test_damage_inside_a_record_is_never_backed_up(path):
    number = save()
    good = back_up(path)
    [(content,)] = desk().rows("SELECT content FROM records")
    path.write_bytes(path.read_bytes().replace(content, content[:50] + b"12345678" + content[58:]))
    for action in (lambda: back_up(path), lambda: load_record(number)):
        with pytest.raises(Damaged):
            action()
    assert list_backups(path) == [good]
    assert restore_if_needed(path).salvage == (0, True)
    assert load_record(number).result["total"] == "60.00"


@pytest.mark.parametrize("with_backup", [True, False])
@pytest.mark.parametrize("page", [1, 3, 5])
def test_work_since_the_backup_is_salvaged(path, home, page, with_backup):
    numbers = [save(), save()]
    backup = back_up(path) if with_backup else None
    numbers += [save() for _ in range(10)]
    delete_record(numbers[0])
    update_settings(company="Example Power")
    taxes = save_tax_set("Exampleton", [("City tax", "1")])
    lose_spares(home)
    wipe_page(path, page)
    damaged = path.read_bytes()
    assert needs_restoring(path)
    restored = restore_if_needed(path)
    assert (restored.backup, restored.salvage) == (backup, (10 if with_backup else 12, True))
    assert restored.set_aside.read_bytes() == damaged
    assert listed() == set(numbers[1:]) and load_record(numbers[0]).deleted
    assert (load_settings().company, list_tax_sets()) == ("Example Power", [taxes])
    assert restore_if_needed(path) is None


def test_a_lost_page_loses_only_its_own_records_and_says_so(path, home):
    numbers = [save(name=f"Caller {count}.") for count in range(20)]
    [(content,)] = desk().rows("SELECT content FROM records WHERE id = ?", [numbers[10]])
    lose_spares(home)
    wipe_page(path, path.read_bytes().index(content) // PAGE + 1)
    assert not restore_if_needed(path).salvage.complete
    assert numbers[10] not in listed() and listed() >= {*numbers[:5], *numbers[16:]}


def test_any_damage_gives_back_at_least_the_backup(path, home):
    numbers = {save() for _ in range(8)}
    backup = back_up(path)
    later = {save() for _ in range(8)}
    lose_spares(home)
    whole, chance = path.read_bytes(), random.Random(6)
    for _ in range(15):
        at = chance.randrange(len(whole))
        for damaged in (whole[:at], whole[:at] + chance.randbytes(300) + whole[at + 300 :]):
            path.write_bytes(damaged)
            restored = restore_named(backup.path.name)
            assert listed() >= (numbers | later if restored.salvage.complete else numbers)
            assert not needs_restoring(path)


@pytest.mark.parametrize("lose", [lambda path: path.write_bytes(b""), lambda path: path.unlink()])
def test_a_damaged_backup_is_passed_over(path, lose):
    number = save()
    good, bad = back_up(path), back_up(path)
    wipe_page(bad.path, 2)
    lose(path)
    with pytest.raises(Refusal, match="is damaged"):
        restore_named(bad.path.name)
    assert recovery.backup_to_offer(path) == restore_if_needed(path).backup == good
    assert listed() == {number}


def test_a_newer_file_is_not_restored_over(path, home):
    save()
    backup = back_up(path)
    later_desk(home, 1).rows("SELECT 1")
    before = path.read_bytes()
    assert restore_if_needed(path) is None
    with pytest.raises(NewerFormat):
        restore_named(backup.path.name)
    assert path.read_bytes() == before


@pytest.mark.parametrize("with_backup", [True, False])
def test_the_tariff_file_is_restored_too(home, with_backup):
    current_book()
    tariffs = tariff_database()
    prices = tariffs.rows("SELECT * FROM prices")
    assert prices
    if with_backup:
        daily_backups()
    wipe_page(tariffs.path, 1)
    assert restore_if_needed(tariffs.path).set_aside.exists()
    assert tariffs.rows("SELECT * FROM prices") == (prices if with_backup else [])


@pytest.mark.parametrize("with_backup", [True, False])
@pytest.mark.parametrize("lose", [lambda path: path.write_bytes(bytes(9000)), lambda path: path.unlink()])
def test_saves_since_the_backup_outlive_the_whole_file(path, home, lose, with_backup):
    numbers = {save()}
    if with_backup:
        back_up(path)
    [spares] = home.glob("backups/*.jsonl")
    spares.write_bytes(spares.read_bytes() + b'\n{"fingerprint":"cut short by a cra\xff')
    numbers |= {save(), save()}
    lose(path)
    for action in (save, listed):
        with pytest.raises(Damaged, match="backups restore"):
            action()
    assert restore_if_needed(path).salvage.rescued == (2 if with_backup else 3)
    assert listed() == numbers


def test_a_missing_file_with_no_good_copy_starts_afresh(path, home):
    save()
    back_up(path).path.write_text("spoiled")
    lose_spares(home)
    path.unlink()
    assert restore_if_needed(path).backup is None
    assert {save()} == listed()


def test_spares_go_once_every_backup_has_them(home):
    save()
    [today] = home.glob("backups/*.jsonl")
    today.with_name("desk-20080115.jsonl").touch()
    daily_backups()
    assert list(home.glob("backups/*.jsonl")) == [today]


def test_newer_tariffs_are_not_taken_for_damaged_ones():
    current_book()
    path = tariff_database().path
    backup = back_up(path)
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("ALTER TABLE holdings RENAME TO later; PRAGMA user_version = 99")
    before = path.read_bytes()
    assert restore_if_needed(path) is None
    with pytest.raises(NewerFormat):
        restore_named(backup.path.name)
    assert path.read_bytes() == before
