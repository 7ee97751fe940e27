"""Checked copies of a database, kept in a `backups` folder beside it."""

import re
import sqlite3
from collections.abc import Callable
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from tariff_db.connections import connect, format_of, locked
from tariff_db.errors import Busy, Damaged, refusing_faults
from tariff_db.home import replacing

KEPT = 7
DUE_AFTER = timedelta(hours=20)  # so that a desk opened each morning gets one each morning
STAMP = "%Y%m%dT%H%M%S%fZ"
_NAME = re.compile(r"(.+)-(\d{8}T\d{12}Z)(?:-(format\d+))?\.sqlite3")

# A further test of a database's contents, beyond SQLite's own.
Check = Callable[[sqlite3.Connection], bool]


class Backup(NamedTuple):
    path: Path
    made: datetime
    upgrade_from: str = ""  # "format1" on the copy made before format 1 was upgraded


def list_backups(database: Path) -> list[Backup]:
    """Newest first. They are not checked here; see `is_sound`."""
    backups = []
    with refusing_faults(database):
        for path in backup_folder(database).glob("*.sqlite3"):
            if (name := _NAME.fullmatch(path.name)) and name[1] == database.stem:
                with suppress(ValueError):
                    backups.append(Backup(path, datetime.fromisoformat(name[2]), name[3] or ""))
    return sorted(backups, key=lambda backup: backup.made, reverse=True)


def is_lost(database: Path) -> bool:
    """Whether the file is missing, although there are copies that show it once existed."""
    with refusing_faults(database):
        # In this order, so that a first launch in another process is not taken for a loss.
        return any(backup_folder(database).glob(f"{database.stem}-[0-9]*")) and not database.exists()


def is_sound(path: Path, check: Check | None = None) -> bool:
    """Whether the file passes SQLite's full check. Raises if it cannot be examined at all."""
    try:
        with refusing_faults(path), closing(connect(path)) as connection:
            verdict = connection.execute("PRAGMA integrity_check(1)").fetchone()
            return verdict == ("ok",) and format_of(connection) > 0 and (not check or check(connection))
    except Damaged:
        return False


def make_backup(database: Path, check: Check | None = None, *, upgrade_from: str = "") -> Backup:
    """Copy, check the copy, and only then let an older one go."""
    folder = backup_folder(database)
    with refusing_faults(folder), locked(folder / database.stem):
        made = datetime.now(UTC)
        name = "-".join(filter(None, (database.stem, made.strftime(STAMP), upgrade_from)))
        backup = Backup(folder / f"{name}.sqlite3", made, upgrade_from)
        with replacing(backup.path) as copy:
            with refusing_faults(database):
                copy_database(database, copy)
            if not is_sound(copy, check):
                raise Damaged(database)
        _rotate(database, backup)
    return backup


def back_up_if_due(database: Path, check: Check | None = None) -> Backup | None:
    """Make the day's backup, if the database has changed and no other process is making it."""
    with suppress(Busy), refusing_faults(database):
        if _is_due(database):
            with locked(backup_folder(database) / f"{database.stem}-daily", wait=0):
                return make_backup(database, check) if _is_due(database) else None
    return None


def last_good_backup(database: Path, check: Check | None = None) -> Backup | None:
    return next((backup for backup in list_backups(database) if is_sound(backup.path, check)), None)


def copy_database(source: Path, empty_target: Path) -> None:
    with closing(connect(source)) as original, closing(connect(empty_target)) as copy:
        copy.execute("PRAGMA journal_mode = OFF")
        # The read lock is taken first because `backup` would wait for it without end.
        original.execute("BEGIN")
        if format_of(original) < 1:
            raise sqlite3.DatabaseError("unsupported file format")
        original.backup(copy)


def backup_folder(database: Path) -> Path:
    return database.parent / "backups"


def _is_due(database: Path) -> bool:
    if not database.exists():
        return False
    changed = datetime.fromtimestamp(database.stat().st_mtime, UTC)
    backups, now = list_backups(database), datetime.now(UTC)
    # A backup dated in the future was made under a wrong clock, and must not hold up new ones.
    last = max((backup.made for backup in backups if backup.made <= now), default=None)
    return last is None or (now - last >= DUE_AFTER and changed >= last)


def _rotate(database: Path, newest: Backup) -> None:
    alike = (backup for backup in list_backups(database) if backup.upgrade_from == newest.upgrade_from)
    older = [backup.path for backup in alike if backup != newest]
    with suppress(OSError):
        for path in older[0 if newest.upgrade_from else KEPT - 1 :]:
            path.unlink()
        # A copy that a killed process left unfinished.
        for path in backup_folder(database).glob(".*.partial"):
            if newest.made - datetime.fromtimestamp(path.stat().st_mtime, UTC) > timedelta(hours=1):
                path.unlink()
