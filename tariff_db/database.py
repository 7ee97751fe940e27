"""One SQLite file with numbered migrations, safe to use from several threads and processes."""

import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from tariff_db.backups import make_backup
from tariff_db.connections import connect, format_of, locked
from tariff_db.errors import Damaged, NewerFormat, refusing_faults
from tariff_db.home import replacing

if TYPE_CHECKING:
    import sqlite_utils

Writer: TypeAlias = "sqlite_utils.Database"
Migration: TypeAlias = Callable[[Writer], None]


class Database:
    """`migrations[0]` makes format 1, `migrations[1]` turns it into format 2, and so on.

    Every fault of the disk or of SQLite is raised as a StorageError. Do not nest `reading` and `writing`:
    read through the writer.
    """

    def __init__(self, path: Path, migrations: Sequence[Migration]) -> None:
        self.path = path
        self.migrations = migrations

    def exists(self) -> bool:
        with refusing_faults(self.path):
            return self.path.exists()

    def rows(self, sql: str, parameters: Sequence[object] = ()) -> list[Any]:
        """One query's rows. A database that has not been created has none, and stays uncreated."""
        if not self.exists():
            return []
        with self.reading() as connection:
            return connection.execute(sql, parameters).fetchall()

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """A plain connection that sees one moment's data. Creates or migrates the file if it must."""
        with refusing_faults(self.path), self._connection() as connection:
            connection.execute("BEGIN")
            try:
                yield connection
            finally:
                connection.rollback()

    @contextmanager
    def writing(self) -> Iterator[Writer]:
        """One transaction. When the block ends it is on the disk; if the block raises, none of it is."""
        import sqlite_utils  # noqa: F401  (slow, so it is loaded before other writers are kept waiting)

        with refusing_faults(self.path), self._connection(to_write=True) as connection:
            connection.execute("PRAGMA foreign_keys = ON")
            with _transaction(connection) as writer:
                yield writer

    @contextmanager
    def _connection(self, to_write: bool = False) -> Iterator[sqlite3.Connection]:
        """A file is opened afresh each time, so threads share nothing and a restored file is seen."""
        if to_write:
            with locked(self.path):
                self._bring_up_to_date(self.path)
                with closing(connect(self.path)) as connection:
                    yield connection
            return
        if not self.path.exists() or self._format(self.path) < len(self.migrations):
            with locked(self.path):
                self._bring_up_to_date(self.path)
        with closing(connect(self.path)) as connection:
            yield connection

    def _format(self, path: Path) -> int:
        with closing(connect(path)) as connection:
            found = format_of(connection)
        if found > len(self.migrations):
            raise NewerFormat(path)
        # A file gets its name only once it is complete, so format 0 means that it was emptied.
        if found < 1:
            raise Damaged(path)
        return found

    def _bring_up_to_date(self, path: Path) -> None:
        if not self.exists():
            # SQLite would play the journal of a deleted file back into the new one.
            Path(f"{path}-journal").unlink(missing_ok=True)
            with replacing(path) as new, closing(connect(new)) as connection:
                connection.execute("PRAGMA journal_mode = MEMORY")
                for found in range(len(self.migrations)):
                    self._migrate(connection, found)
        for found in range(self._format(path), len(self.migrations)):
            make_backup(path, upgrade_from=f"format{found}")
            with closing(connect(path)) as connection:
                self._migrate(connection, found)

    def _migrate(self, connection: sqlite3.Connection, found: int) -> None:
        # Foreign keys are off here, so that rebuilding a table cannot cascade, and are checked after.
        with _transaction(connection) as writer:
            self.migrations[found](writer)
            if connection.execute("PRAGMA foreign_key_check").fetchone():
                raise sqlite3.IntegrityError("the migration broke a foreign key")
            connection.execute(f"PRAGMA user_version = {found + 1}")


@contextmanager
def _transaction(connection: sqlite3.Connection) -> Iterator[Writer]:
    import sqlite_utils

    def stay_inside(action: int, *_: object) -> int:
        """Nothing may commit early, or carry on after SQLite has rolled back by itself."""
        inside = connection.in_transaction and action != sqlite3.SQLITE_TRANSACTION
        return sqlite3.SQLITE_OK if inside else sqlite3.SQLITE_DENY

    writer = sqlite_utils.Database(connection, execute_plugins=False)
    # EXTRA also flushes the journal's removal, which is the moment of commit.
    connection.execute("PRAGMA synchronous = EXTRA")
    connection.execute("PRAGMA fullfsync = ON")
    connection.execute("BEGIN IMMEDIATE")
    try:
        connection.set_authorizer(stay_inside)
        try:
            yield writer
        finally:
            connection.set_authorizer(None)
        connection.execute("COMMIT")
    finally:
        connection.rollback()
