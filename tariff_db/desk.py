"""desk.sqlite3: the saved records, settings and tax sets."""

from tariff_db.backups import is_lost
from tariff_db.database import Database, Writer
from tariff_db.errors import Lost
from tariff_db.home import data_folder

FILE_NAME = "desk.sqlite3"


def _format_1(desk: Writer) -> None:
    # `content` is the record. The columns before it are copied out of it, for lists and searches.
    desk.executescript("""
        CREATE TABLE records (
            serial INTEGER PRIMARY KEY,
            id TEXT NOT NULL UNIQUE,
            fingerprint TEXT NOT NULL UNIQUE,
            deleted INTEGER NOT NULL,
            kind TEXT NOT NULL,
            saved_at TEXT NOT NULL,
            saved_on TEXT NOT NULL,
            total TEXT,
            schedule TEXT NOT NULL,
            date TEXT NOT NULL,
            subject TEXT NOT NULL,
            headline TEXT NOT NULL,
            name TEXT NOT NULL,
            address TEXT NOT NULL,
            account TEXT NOT NULL,
            words TEXT NOT NULL,
            content BLOB NOT NULL
        );
        CREATE INDEX records_search ON records (deleted, saved_at, id, date, saved_on, words);
        CREATE TABLE settings (name TEXT PRIMARY KEY, value BLOB NOT NULL);
        CREATE TABLE tax_sets (folded_name TEXT PRIMARY KEY, name TEXT NOT NULL, taxes TEXT NOT NULL);
    """)


# A released migration is never edited. Add the next one, and a sample of its format to the tests.
MIGRATIONS = (_format_1,)


class _Desk(Database):
    def exists(self) -> bool:
        """A lost file is not quietly started afresh, or its backups would in time be rotated away."""
        found = super().exists()
        if not found and is_lost(self.path):
            raise Lost(self.path)
        return found


def desk() -> Database:
    return _Desk(data_folder() / FILE_NAME, MIGRATIONS)
