"""Run real processes against a data folder, and kill them at random moments.

A script prints "ready" when it has started up, and then one line for each piece of work that it has
been told is stored. Whatever it printed before it died must be there afterwards.
"""

import os
import random
import re
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from contextlib import closing
from decimal import Decimal
from pathlib import Path

from rating.quote import quote
from tariff_db.backups import is_sound, list_backups
from tariff_db.books import files, store
from tariff_db.books.holdings import holdings_are_whole, list_installs, read_holdings
from tariff_db.database import Database
from tariff_db.desk import FILE_NAME, MIGRATIONS
from tariff_db.records import read_record, unpack

ROOT = Path(__file__).parents[2]
# sqlite-utils loads these if they are installed, which is most of a process's start-up. It needs neither.
QUICK_START = "import sys; sys.modules.update(numpy=None, pandas=None)\n"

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
INSTALLER = """
import sys, sqlite_utils
from pathlib import Path
from tariff_db.books import changes
from tests.support.updates import service_at, write
folder = Path(sys.argv[1])
first, second = (changes.propose_update(write(folder, service_at(price))) for price in sys.argv[2:])
print("ready", flush=True)
sys.stdin.readline()
while True:
    for proposal in (first, second):
        held = changes.holdings_in(changes.tariff_database())
        print(changes.carry_out(proposal._replace(before=held)), flush=True)
"""


def start(script, home, *arguments):
    """The script waits at `sys.stdin.readline()`, if it has one, until `release`."""
    return subprocess.Popen(
        [sys.executable, "-c", QUICK_START + script, *map(str, arguments)],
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
    """Kill saves, migrations and installs, checking the data after each. Returns counts of what happened.

    Each data folder takes eight kills: four in saves, from first launch on, and two in each of the others.
    """
    chance, counts = random.Random(seed), Counter()
    for kill in range(kills):
        home, step = folder / str(kill // 8), kill % 8
        if step == 0:
            numbers = []
        if step >= 6:
            counts += _kill_install(home, chance, step)
            continue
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


def _kill_install(home, chance, step):
    # Never the price in use, since installing that goes back to its book and does not add one.
    prices = (f"{dollars}.{step}{chance.randrange(10)}" for dollars in (8, 9))
    numbers = run_and_kill(INSTALLER, home, chance.uniform(0, 0.2), home / "update", *prices)
    journal = (home / f"{store.FILE_NAME}-journal").exists()
    check_tariffs(home / store.FILE_NAME, numbers)
    return Counter(
        {
            "kills in installs": 1,
            "installs acknowledged": len(numbers),
            "kills that left a journal to recover from": int(journal),
        }
    )


def check_tariffs(path, numbers):
    """The last install is whole and is the one billed, or there has been none."""
    if not path.exists():
        assert not numbers
        return
    assert all(is_sound(one, holdings_are_whole) for one in (path, *(b.path for b in list_backups(path))))
    with closing(sqlite3.connect(path)) as connection:
        installs = [install.number for install in list_installs(connection)]
        holdings = read_holdings(connection)
        book = store.load_book(connection, files.release_key(files.built_in_files()))
    assert set(map(int, numbers)) <= set(installs) and holdings.install == max(installs, default=0)
    if installs:
        service = re.findall(r"service = (.*)", holdings.files["MO910"].text)[-1]
        bill = quote(book, {"schedule": "MO910", "date": "2008-01-15", "kwh": 1200})
        assert bill.total == Decimal("75.90") + Decimal(service)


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
