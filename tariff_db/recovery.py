"""Back up the data folder's databases, find damage, and put it right."""

import shutil
import sqlite3
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from rating.errors import Refusal, quoted
from tariff_db import backups, desk
from tariff_db.backups import Backup
from tariff_db.books import store
from tariff_db.books.holdings import holdings_are_whole
from tariff_db.connections import connect, format_of, locked
from tariff_db.errors import NewerFormat, StorageError, refusing_faults
from tariff_db.home import data_folder, make_file, replacing
from tariff_db.salvage import Salvage, records_are_whole, salvage_desk
from tariff_db.spares import drop_old_spares

_CHECKS = {desk.FILE_NAME: records_are_whole, store.FILE_NAME: holdings_are_whole}
_NEWEST_FORMATS = {desk.FILE_NAME: len(desk.MIGRATIONS), store.FILE_NAME: len(store.MIGRATIONS)}


class Restored(NamedTuple):
    database: Path
    backup: Backup | None  # None when there was no good one
    set_aside: Path | None  # None when the database was missing
    salvage: Salvage | None  # only saved records and settings are salvaged


def databases() -> list[Path]:
    return [data_folder() / name for name in _CHECKS]


def back_up(database: Path) -> Backup:
    return backups.make_backup(database, _CHECKS[database.name])


def daily_backups() -> list[StorageError]:
    """Make the backups that are due, and return what went wrong. Call it off the interface thread."""
    faults = []
    for database in databases():
        try:
            if backups.back_up_if_due(database, _CHECKS[database.name]):
                drop_old_spares(database)
        except StorageError as fault:
            faults.append(fault)
    return faults


def is_good(backup: Backup) -> bool:
    return backups.is_sound(backup.path, _CHECKS[_database_of(backup).name])


def needs_restoring(database: Path) -> bool:
    """Whether it is damaged, or is missing though it has backups. Reads the whole file."""
    with refusing_faults(database):
        if not database.exists():
            # With no good backup of the tariffs, the built-in book is all there is to go back to.
            has_source = database.name == desk.FILE_NAME or backup_to_offer(database) is not None
            return has_source and backups.is_lost(database)
    return not backups.is_sound(database, _CHECKS[database.name])


def backup_to_offer(database: Path) -> Backup | None:
    return backups.last_good_backup(database, _CHECKS[database.name])


def restore_if_needed(database: Path) -> Restored | None:
    """Go back to the last good backup, or start afresh. None if it is sound, or another window mended it."""
    with refusing_faults(database), locked(database):
        return _restore(database, backup_to_offer(database)) if needs_restoring(database) else None


def restore_named(name: str) -> Restored:
    """Go back to the backup with this file name, whether or not anything is damaged."""
    known = (backup for database in databases() for backup in backups.list_backups(database))
    backup = next((backup for backup in known if backup.path.name == Path(name).name), None)
    if backup is None or not is_good(backup):
        cause = "is damaged" if backup else "is not in the backups folder"
        raise Refusal("backup", f"{quoted(name, 80)} {cause}. Choose a good one from: ratedesk backups list")
    database = _database_of(backup)
    with refusing_faults(database), locked(database):
        return _restore(database, backup)


def _database_of(backup: Backup) -> Path:
    return data_folder() / f"{backup.path.name.partition('-')[0]}.sqlite3"


def _restore(database: Path, backup: Backup | None) -> Restored:
    """The replacement is finished on the side, so a crash at any moment leaves one file or the other."""
    workshop = database.with_name(f".restoring-{database.stem}")
    replacement = workshop / database.name
    _refuse_newer(database)
    shutil.rmtree(workshop, ignore_errors=True)
    try:
        if backup:
            make_file(replacement)
            backups.copy_database(backup.path, replacement)
        salvage = salvage_desk(database, replacement) if database.name == desk.FILE_NAME else None
        set_aside = _set_aside(database) if database.exists() else None
        # Left in place, the old file's journal would be played back into the new one.
        Path(f"{database}-journal").unlink(missing_ok=True)
        if replacement.exists():
            with replacing(database) as partial:
                replacement.replace(partial)
        else:
            database.unlink(missing_ok=True)
    finally:
        shutil.rmtree(workshop, ignore_errors=True)
    return Restored(database, backup, set_aside, salvage)


def _set_aside(database: Path) -> Path:
    stamp = datetime.now(UTC).strftime(backups.STAMP)
    kept = database.parent / "set-aside" / f"{database.stem}-{stamp}.sqlite3"
    with replacing(kept) as partial:
        shutil.copyfile(database, partial)
    return kept


def _refuse_newer(database: Path) -> None:
    """Reading the format also lets SQLite undo an unfinished write before the file is copied."""
    with suppress(sqlite3.DatabaseError), closing(connect(database)) as connection:
        if format_of(connection) > _NEWEST_FORMATS[database.name] and backups.is_sound(database):
            raise NewerFormat(database)
