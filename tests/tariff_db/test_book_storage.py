import gzip
import json
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest

from tariff_db import backups
from tariff_db.books import current, files, manifest
from tariff_db.books.current import current_book, look_again
from tariff_db.books.holdings import holdings_are_whole
from tariff_db.books.store import FILE_NAME, MIGRATIONS
from tariff_db.database import Database
from tariff_db.errors import ReadOnly
from tests.support import kills
from tests.support.updates import (
    FILES,
    HOME,
    add_steam_factor,
    edited,
    install,
    service_at,
    steam_factor,
    total,
    write,
)

FACTOR_ADDER = """
import contextlib, io, sys
from ratedesk.cli import main
print("ready", flush=True)
sys.stdin.readline()
with contextlib.redirect_stdout(io.StringIO()):
    days = ["--from", sys.argv[1], "--through", sys.argv[1]]
    status = main(["tariffs", "add-factor", "QCA", *days, "--factor", "1", "--source", "Test"])
print(status)
"""
STEAM = {"schedule": "MO981", "mmbtu": 1000, "mmbtu_per_hour": 10, "date": "2006-04-15"}


def release(monkeypatch, changed):
    monkeypatch.setattr(files, "built_in_files", lambda: FILES | changed)
    look_again()


def alter(home, sql):
    with closing(sqlite3.connect(home / FILE_NAME)) as connection, connection:
        connection.execute(sql)
    look_again()


def test_a_new_release_keeps_the_update_and_brings_its_corrections(run, tmp_path, monkeypatch):
    run("tariffs", "export", tmp_path / "book")
    install(tmp_path / "book", service_at("8.06"))
    add_steam_factor(run)
    assert total(**STEAM) == "9919.80"
    release(monkeypatch, edited("404.30", "405.30", "steam/MO981.toml"))
    assert (total(), total(**STEAM), str(steam_factor().price)) == ("83.96", "9929.80", "0.91")
    assert not current_book().warnings


def test_an_older_release_s_export_does_not_undo_corrections(run, tmp_path, monkeypatch):
    run("tariffs", "export", tmp_path / "book")
    release(monkeypatch, edited("404.30", "405.30", "steam/MO981.toml") | service_at("7.07"))
    monkeypatch.setattr(manifest, "VERSION", "99.0.0")
    install(tmp_path / "book", service_at("8.06"))
    assert (total(), total(**STEAM)) == ("83.96", "9929.80")
    assert "Both this release and the update" in run("tariffs", "list")[1]


def test_when_both_changed_a_file_the_user_is_told(run, tmp_path, monkeypatch):
    install(tmp_path / "one", service_at("8.06"))
    release(monkeypatch, edited("2007-05-31", "2009-05-31"))
    assert total() == "83.96" and "hides newer prices for MO910" in current_book().warnings[0]
    assert HOME in json.loads(run("tariffs", "list", "--json")[1])[0]["notes"][1]
    install(tmp_path / "two", {HOME: files.built_in_files()[HOME].replace("7.06", "8.06")})
    assert not current_book().warnings and "Both" not in run("tariffs", "list")[1]


def test_a_release_that_does_not_fit_leaves_the_installed_book_in_use(tmp_path, monkeypatch):
    install(tmp_path / "new", service_at("8.06"))
    release(monkeypatch, {name: text.replace("lp_secondary", "lp_low") for name, text in FILES.items()})
    assert total() == "83.96" and "do not fit" in current_book().warnings[0]


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (lambda home: (home / FILE_NAME).write_bytes(b"x" * 9000), "are damaged"),
        (lambda home: (home / FILE_NAME).write_bytes(b""), "are damaged"),
        (lambda home: (home / FILE_NAME).unlink(), "are damaged"),
        (lambda home: alter(home, "PRAGMA user_version = 99"), "newer Ratedesk"),
    ],
)
def test_unreadable_tariffs_quote_from_the_backup_and_say_so(run, home, tmp_path, harm, cause):
    install(tmp_path / "new", service_at("8.06"))
    harm(home)
    look_again()
    before = [path.read_bytes() for path in home.glob(FILE_NAME)]
    status, output, messages = run("quote", "MO910", "--date", "2008-01-15", "--kwh", 1200)
    assert status == 0 and "$83.96" in output and cause in messages
    assert "from a backup" in current_book().warnings[0]
    assert add_steam_factor(run)[0] == 1 and [path.read_bytes() for path in home.glob(FILE_NAME)] == before
    if cause == "are damaged":
        run("backups", "restore")
        look_again()
        assert total() == "83.96" and not current_book().warnings


def test_damage_with_no_backup_falls_back_on_the_built_in_book(home):
    write(home, {FILE_NAME: b"x" * 9000})
    assert total() == "82.96" and "the built-in tariffs" in current_book().warnings[0]


def test_a_changed_digit_is_never_billed(home, tmp_path):
    install(tmp_path / "new", service_at("8.06"))
    alter(home, "UPDATE prices SET value = '3.06' WHERE value = '8.06'")
    assert total() == "83.96" and not current_book().warnings
    alter(home, "UPDATE installed_files SET text = replace(text, '8.06', '3.06')")
    alter(home, "DELETE FROM books")
    assert total() == "83.96" and current_book().warnings
    assert not backups.is_sound(home / FILE_NAME, holdings_are_whole)


def test_a_folder_that_cannot_be_written_still_uses_its_update(tmp_path, monkeypatch):
    def refuse(database):
        raise ReadOnly(database.path)

    install(tmp_path / "new", service_at("8.06"))
    monkeypatch.setattr(Database, "writing", refuse)
    release(monkeypatch, edited("404.30", "405.30", "steam/MO981.toml"))
    assert (total(), total(**STEAM), current_book().warnings) == ("83.96", "9929.80", ())


def test_a_data_folder_that_cannot_be_made_still_quotes(tmp_path, monkeypatch):
    monkeypatch.setenv("RATEDESK_HOME", str(write(tmp_path, {"file": ""}) / "file" / "home"))
    assert (total(), current_book().warnings) == ("82.96", ())


def test_a_stored_book_opens_without_the_slow_imports(tmp_path):
    install(tmp_path / "new", service_at("8.06"))
    script = """
import sys, ratedesk
bill = ratedesk.quote({"schedule": "MO910", "date": "2008-01-15", "kwh": 1200})
print(bill.total, {"tomllib", "sqlite_utils"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "83.96 set()"


def test_factors_added_at_once_by_other_processes_are_all_seen(home):
    before = current_book()
    assert current_book() is before
    months = ("2009-03", "2009-04", "2009-05")
    adders = [kills.start(FACTOR_ADDER, home, month) for month in months]
    kills.release(*adders)
    assert [kills.acknowledged(adder) for adder in adders] == [["0"]] * 3
    time.sleep(current._LOOK_EVERY)
    assert current_book() is not before and all(map(steam_factor, months))


@pytest.mark.parametrize("number", range(1, len(MIGRATIONS) + 1))
def test_every_released_format_still_opens(run, home, number):
    sample = Path(__file__).parent / "samples" / f"tariffs-format-{number}.sqlite3.gz"
    write(home, {FILE_NAME: gzip.decompress(sample.read_bytes())})
    assert (total(), str(steam_factor().price), current_book().warnings) == ("83.96", "0.91", ())
    assert run("tariffs", "restore", 0)[0] == 0 and total() == "82.96"
