"""Run real processes against a data folder, and kill them at random moments.

A script prints "ready" when it has started up, and then one line for each piece of work that it has
been told is stored. Whatever it printed before it died must be there afterwards.
"""

import os
import random
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from contextlib import closing
from pathlib import Path

from tariff_db.backups import is_sound, list_backups
from tariff_db.database import Database
from tariff_db.desk import FILE_NAME, MIGRATIONS
from tariff_db.records import read_record, unpack

ROOT = Path(__file__).parents[2]

SAVER = """
import sys, sqlite_utils
from tests.support.saved import save
print("ready", flush=True)
sys.stdin.readline()
for count in range(int(sys.argv[1])):
    print(save(name=f"Caller {count}"), flush=True)
"""
MIGRATOR = """
import sys, sqlite_utils
from contextlib import suppress
from tests.support.kills import later_desk
from tariff_db.errors import NewerFormat
from tariff_db.home import data_folder
print("ready", flush=True)
sys.stdin.readline()
for extra in range(1, 1000):
    with suppress(NewerFormat):  # the process before this one got further
        later_desk(data_folder(), extra).rows("SELECT 1")
    print(extra, flush=True)
"""


def start(script, home, *arguments):
    """The script waits at `sys.stdin.readline()`, if it has one, until `release`."""
    return subprocess.Popen(
        [sys.executable, "-c", script, *map(str, arguments)],
        cwd=ROOT,
        env={**os.environ, "RATEDESK_HOME": str(home)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def release(*processes):
    """Let them all go at the same moment."""
    for process in processes:
        assert process.stdout.readline() == "ready\n"
    for process in processes:
        process.stdin.close()


def acknowledged(process):
    """The whole lines that it printed, once it has ended."""
    with process:
        return process.stdout.read().split("\n")[:-1]


def run_and_kill(script, home, seconds, *arguments):
    """Kill an endless script `seconds` after it is ready. Returns what it acknowledged."""
    process = start(script, home, *arguments)
    try:
        release(process)
        time.sleep(seconds)
        assert process.poll() is None, "the process ended by itself"
    finally:
        process.kill()
    return acknowledged(process)


def later_desk(home, extra):
    """The desk as a release with `extra` more formats would have it. Each rebuilds a table."""

    def migration(number):
        def migrate(writer):
            writer.table("records").add_column(f"later_{number}", int)
            writer.table("records").transform(column_order=["serial", f"later_{number}"])
            writer.execute(f"UPDATE records SET later_{number} = {number}")

        return migrate

    return Database(home / FILE_NAME, [*MIGRATIONS, *map(migration, range(1, extra + 1))])


def kill_round(folder, kills, seed):
    """Kill saves and migrations, checking the data after each. Returns counts of what happened.

    Each data folder takes six kills: one at first launch, three more in saves, then two in migrations.
    """
    chance, counts = random.Random(seed), Counter()
    for kill in range(kills):
        home, step = folder / str(kill // 6), kill % 6
        if step == 0:
            numbers = []
        if step < 4 or not (home / FILE_NAME).exists():
            saved = run_and_kill(SAVER, home, chance.uniform(0, 0.1 if step else 0.02), 10**9)
            numbers, migrated = numbers + saved, []
            counts.update({"kills in saves": 1, "saves acknowledged": len(saved)})
        else:
            migrated = run_and_kill(MIGRATOR, home, chance.uniform(0, 0.1))
            counts["kills in migrations"] += 1
        counts["kills that left a journal to recover from"] += (home / f"{FILE_NAME}-journal").exists()
        check_desk(home / FILE_NAME, numbers, len(migrated))
    return counts


def check_desk(path, numbers, migrations_acknowledged=0):
    if not path.exists():
        assert not numbers
        return
    with closing(sqlite3.connect(path)) as connection:
        assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        contents = dict(connection.execute("SELECT id, content FROM records"))
        assert [read_record(unpack(contents[number])).id for number in numbers] == numbers
        extra = connection.execute("PRAGMA user_version").fetchone()[0] - len(MIGRATIONS)
        assert extra >= migrations_acknowledged
        columns = [row[1] for row in connection.execute("PRAGMA table_info(records)") if "later" in row[1]]
        assert sorted(columns) == sorted(f"later_{number}" for number in range(1, extra + 1))
        for column in columns:
            assert not connection.execute(f"SELECT 1 FROM records WHERE {column} IS NULL").fetchall()
    backups = list_backups(path)
    assert len({backup.upgrade_from for backup in backups}) >= extra
    assert all(is_sound(backup.path) for backup in backups)
