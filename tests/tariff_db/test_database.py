import errno
import os
import pickle
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import pytest

from tariff_db import connections
from tariff_db.backups import is_sound, list_backups
from tariff_db.database import Database
from tariff_db.errors import Busy, Damaged, DiskFull, NewerFormat, ReadOnly, StorageError, refusing_faults
from tariff_db.home import data_folder


def make_notes(writer):
    writer.table("notes").create({"id": int, "text": str}, pk="id")
    writer.execute("CREATE TABLE tags (note INTEGER REFERENCES notes (id) ON DELETE CASCADE)")


def rename_text(writer):
    writer.table("notes").transform(rename={"text": "words"})


def fail_halfway(writer):
    writer.table("extra").insert({"id": 1})
    writer.executescript("DELETE FROM tags; DELETE FROM notes;")
    raise RuntimeError


@pytest.fixture
def path(home):
    path = home / "a #1 100% é" / "notes.sqlite3"
    with Database(path, [make_notes]).writing() as writer:
        writer.table("notes").insert({"id": 1, "text": "first"})
        writer.table("tags").insert({"note": 1})
    return path


@pytest.fixture
def database(home):
    return Database(home / "notes.sqlite3", [make_notes])


def test_looking_creates_nothing(database, home):
    assert database.rows("SELECT * FROM notes") == []
    assert not home.exists()


@pytest.mark.parametrize(
    "ending", [fail_halfway, lambda writer: writer.conn.commit(), lambda writer: writer.commit()]
)
def test_a_write_is_all_or_nothing(database, ending):
    with pytest.raises((RuntimeError, StorageError)), database.writing() as writer:
        writer.table("notes").insert_all([{"text": "a"}] * 250)
        ending(writer)
    assert database.rows("SELECT count(*) FROM notes") == [(0,)]


def test_nothing_is_written_after_sqlite_rolls_back_by_itself(database):
    with pytest.raises(StorageError), database.writing() as writer:
        writer.execute("INSERT INTO notes (id) VALUES (?)", [1])
        with suppress(sqlite3.IntegrityError):
            writer.execute("INSERT OR ROLLBACK INTO notes (id) VALUES (1)")
        writer.execute("INSERT INTO notes (id) VALUES (?)", [2])
    assert database.rows("SELECT id FROM notes") == []


def test_foreign_keys_are_enforced(database):
    with pytest.raises(StorageError), database.writing() as writer:
        writer.table("tags").insert({"note": 7})


def test_threads_share_a_database_from_first_launch(database):
    def add(number):
        with database.writing() as writer:
            writer.table("notes").insert({"id": number})
        return database.rows("SELECT id FROM notes WHERE id = ?", [number])

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(add, range(32))) == [[(number,)] for number in range(32)]


def test_a_migration_follows_a_checked_backup_and_does_not_cascade(path):
    later = Database(path, [make_notes, rename_text])
    assert later.rows("SELECT words FROM notes JOIN tags ON note = id") == [("first",)]
    [backup] = list_backups(path)
    assert backup.upgrade_from == "format1" and is_sound(backup.path)
    assert Database(backup.path, [make_notes]).rows("SELECT text FROM notes") == [("first",)]


@pytest.mark.parametrize("migration", [fail_halfway, lambda writer: writer.execute("DELETE FROM notes")])
def test_a_failed_migration_leaves_the_format_before_it(path, migration):
    for _ in range(2):
        with pytest.raises((RuntimeError, StorageError)):
            Database(path, [make_notes, rename_text, migration]).rows("SELECT 1")
    before = Database(path, [make_notes, rename_text])
    assert before.rows("SELECT words FROM notes") == [("first",)]
    assert before.rows("SELECT name FROM sqlite_master ORDER BY name") == [("notes",), ("tags",)]
    assert [backup.upgrade_from for backup in list_backups(path)] == ["format2", "format1"]


def test_no_migration_without_a_backup(path):
    (path.parent / "backups").write_text("in the way")
    before = path.read_bytes()
    with pytest.raises(ReadOnly):
        Database(path, [make_notes, rename_text]).rows("SELECT 1")
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("spoil", "error"),
    [
        (lambda data: data[:60] + (9).to_bytes(4) + data[64:], NewerFormat),
        (lambda data: b"not a database" * 100, Damaged),
        (lambda data: data[:5000], Damaged),
        (lambda data: b"", Damaged),
    ],
)
def test_a_newer_or_damaged_file_is_refused_untouched(path, spoil, error):
    path.write_bytes(spoiled := spoil(path.read_bytes()))
    database = Database(path, [make_notes])
    with pytest.raises(error, match=r"notes\.sqlite3"):
        database.rows("SELECT * FROM notes")
    with pytest.raises(error), database.writing() as writer:
        writer.table("notes").insert({"text": "second"})
    assert path.read_bytes() == spoiled


def test_a_file_held_by_another_program_is_busy(path, monkeypatch):
    monkeypatch.setattr(connections, "WAIT_SECONDS", 0.01)
    with closing(sqlite3.connect(path)) as other, pytest.raises(Busy):
        other.execute("BEGIN EXCLUSIVE")
        Database(path, [make_notes]).rows("SELECT 1")


@pytest.mark.parametrize(
    ("pragma", "error"), [("max_page_count = 3", DiskFull), ("query_only = 1", ReadOnly)]
)
def test_sqlite_faults_are_named(path, pragma, error):
    with pytest.raises(error), Database(path, [make_notes]).writing() as writer:
        writer.execute(f"PRAGMA {pragma}")
        writer.table("notes").insert({"text": "x" * 100_000})


@pytest.mark.parametrize(
    ("code", "error"), [(errno.ENOSPC, DiskFull), (errno.EROFS, ReadOnly), (errno.EIO, StorageError)]
)
def test_system_faults_are_named(path, code, error):
    with pytest.raises(StorageError) as raised, refusing_faults(path):
        raise OSError(code, "")
    assert type(raised.value) is error
    assert pickle.loads(pickle.dumps(raised.value)).message == raised.value.message


def test_the_default_folder_is_the_users_own(monkeypatch):
    monkeypatch.setenv("RATEDESK_HOME", "")
    assert data_folder().name == "Ratedesk" and "Roaming" not in data_folder().parts


@pytest.mark.skipif(os.name == "nt", reason="Windows protects the profile folder instead")
def test_only_the_owner_can_read(path, home):
    Database(path, [make_notes, rename_text]).rows("SELECT 1")
    assert {entry.stat().st_mode & 0o777 for entry in [home, *home.rglob("*")]} == {0o600, 0o700}


def test_reading_does_not_load_sqlite_utils(path):
    script = (
        "import sys, pathlib, tariff_db.saved, tariff_db.search; from tariff_db.database import Database;"
        "print(Database(pathlib.Path(sys.argv[1]), [None]).rows('SELECT id FROM notes'),"
        " 'sqlite_utils' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script, path], text=True) == "[(1,)] False\n"
