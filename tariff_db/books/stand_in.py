"""What to quote from when tariffs.sqlite3 cannot be read, and how to say so."""

import sqlite3
from collections.abc import Mapping
from contextlib import closing, suppress
from pathlib import Path

from rating.dates import long_date
from rating.tariff.book import Book
from tariff_db.backups import Backup, list_backups
from tariff_db.books.edition import edition_of
from tariff_db.books.holdings import NOTHING, Holdings, read_holdings
from tariff_db.books.store import MIGRATIONS
from tariff_db.connections import connect, format_of
from tariff_db.database import Database
from tariff_db.errors import Damaged, NewerFormat, StorageError

_CAUSES = {Damaged: "are damaged", NewerFormat: "were written by a newer Ratedesk"}


def holdings_in(database: Database) -> Holdings:
    """A missing file holds nothing, unless a backup shows that something has been lost."""
    if database.exists():
        with database.reading() as connection:
            return read_holdings(connection)
    if _last_backup(database.path)[1] != NOTHING:
        raise Damaged(database.path)
    return NOTHING


def stand_in_book(path: Path, release: Mapping[str, str], fault: StorageError) -> Book:
    """Nothing is written: going back to a backup for good is the user's choice."""
    backup, holdings = _last_backup(path)
    source = f"a backup made on {long_date(backup.made.astimezone())}" if backup else "the built-in tariffs"
    warning = (
        f"The tariffs stored on this computer {_CAUSES.get(type(fault), 'cannot be read')}. "
        f"These prices come from {source}, and may not be the latest."
    )
    return edition_of(release, holdings).book(warning)


def _last_backup(path: Path) -> tuple[Backup | None, Holdings]:
    with suppress(StorageError):
        for backup in list_backups(path):
            with suppress(sqlite3.Error, UnicodeError), closing(connect(backup.path)) as connection:
                if 0 < format_of(connection) <= len(MIGRATIONS):
                    return backup, read_holdings(connection)
    return None, NOTHING
