import os

import pytest

from tariff_db.backups import list_backups
from tariff_db.desk import desk
from tariff_db.drafts import Draft
from tariff_db.search import search_records
from tests.support import kills
from tests.support.saved import save

FULL_DISK = """
import resource, sys, sqlite_utils
from tariff_db.drafts import Draft
from tariff_db.errors import DiskFull
from tariff_db.recovery import daily_backups
from tests.support.saved import save
resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv[1]),) * 2)
try:
    while True:
        print(save())
except DiskFull:
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))
    print(Draft().write({"kwh": "1"}), [type(fault).__name__ for fault in daily_backups()])
"""


def test_acknowledged_work_survives_kills(tmp_path):
    counts = kills.kill_round(tmp_path, 16, seed=6)
    assert counts["kills in saves"] + counts["kills in migrations"] == 12 and counts["kills in installs"] == 4


def test_the_check_after_a_kill_notices_a_lost_save():
    number = save()
    with desk().writing() as writer:
        writer.execute("DELETE FROM records")
    with pytest.raises(KeyError):
        kills.check_desk(desk().path, [number])


def test_eight_writers_at_first_launch(home):
    writers = [kills.start(kills.SAVER, home, 10) for _ in range(8)]
    kills.release(*writers)
    numbers = [number for writer in writers for number in kills.acknowledged(writer)]
    assert len(set(numbers)) == len(search_records()) == 80
    kills.check_desk(desk().path, numbers)


def test_processes_that_start_together_migrate_once(home):
    number = save()
    script = kills.MIGRATOR.replace("range(1, 1000)", "[3]")
    migrators = [kills.start(script, home) for _ in range(4)]
    kills.release(*migrators)
    assert [kills.acknowledged(migrator) for migrator in migrators] == [["3"]] * 4
    kills.check_desk(desk().path, [number], 3)
    assert len(list_backups(desk().path)) == 3


@pytest.mark.skipif(os.name == "nt", reason="needs a limit on file size")
@pytest.mark.parametrize(("room", "made"), [(6000, False), (60_000, True)])
def test_a_full_disk_is_reported_and_loses_nothing(home, room, made):
    *numbers, afterwards = kills.acknowledged(kills.start(FULL_DISK, home, room))
    assert afterwards == ("False ['DiskFull']" if made else "False []")
    assert bool(numbers) == made and not list(home.rglob("*.partial"))
    kills.check_desk(desk().path, [*numbers, save()])
    assert len(search_records()) == len(numbers) + 1


def test_a_draft_survives_a_kill_whole(home):
    script = """
from tariff_db.drafts import Draft
draft = Draft()
draft.write({"count": 0, "name": "x" * 50_000})
print("ready", flush=True)
for count in range(1, 10**9):
    assert draft.write({"count": count, "name": "x" * 50_000})
    print(count, flush=True)
"""
    written = kills.run_and_kill(script, home, 0.05)
    draft = Draft()
    form = draft.recover()
    assert form["count"] >= len(written) and form["name"] == "x" * 50_000
    draft.clear()
    assert not any(path.stat().st_size for path in home.rglob("*") if path.is_file())
    draft.close()
