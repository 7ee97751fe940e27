"""What a desk has added to the built-in book: the updates that it installed, and its entered factors."""

import sqlite3
from collections.abc import Mapping
from datetime import datetime
from typing import NamedTuple

from tariff_db.books.files import digest
from tariff_db.books.store import MIGRATIONS, checksum
from tariff_db.connections import format_of
from tariff_db.database import Writer

BUILT_IN = 0  # the number that stands for no update


class BookFile(NamedTuple):
    name: str  # its path inside the book
    text: str
    base: str  # the digest of the built-in file that it was made from; empty for a new one

    @property
    def is_edited(self) -> bool:
        return digest(self.text) != self.base


class Install(NamedTuple):
    number: int
    installed_at: datetime
    source: str  # the name of the folder or zip file
    name: str  # the book's


class Holdings(NamedTuple):
    install: int
    files: Mapping[str, BookFile]  # the whole book as it was installed, by code; none for BUILT_IN
    factors: str  # the text of their file; empty where there are none


NOTHING = Holdings(BUILT_IN, {}, "")


def read_holdings(connection: sqlite3.Connection) -> Holdings:
    row = connection.execute("SELECT install, factors, checksum FROM holdings").fetchone()
    if row is None:
        _require(not list_installs(connection))
        return NOTHING
    install, factors = row[0] or BUILT_IN, row[1]
    _require(checksum(install, factors) == row[2])
    return Holdings(install, installed_files(connection, install), factors)


def installed_files(connection: sqlite3.Connection, number: int) -> dict[str, BookFile]:
    if number == BUILT_IN:
        return {}
    query = "SELECT code, file, text, base FROM installed_files WHERE install = ? ORDER BY code"
    rows = connection.execute(query, [number]).fetchall()
    stored = connection.execute("SELECT checksum FROM installs WHERE number = ?", [number]).fetchone()
    _require(stored == (checksum(rows),))
    return {code: BookFile(*file) for code, *file in rows}


def list_installs(connection: sqlite3.Connection) -> list[Install]:
    rows = connection.execute("SELECT number, installed_at, source, name FROM installs ORDER BY number")
    try:
        return [Install(number, datetime.fromisoformat(moment), *names) for number, moment, *names in rows]
    except (TypeError, ValueError):
        raise _damage() from None


def holdings_are_whole(connection: sqlite3.Connection) -> bool:
    """A test for backups, beyond SQLite's own. Another format's tables are not judged."""
    if format_of(connection) != len(MIGRATIONS):
        return True
    try:
        read_holdings(connection)
        for install in list_installs(connection):
            installed_files(connection, install.number)
    except sqlite3.DatabaseError:
        return False
    return True


def add_install(writer: Writer, source: str, name: str, files: Mapping[str, BookFile]) -> int:
    rows = [(code, *files[code]) for code in sorted(files)]
    now = datetime.now().astimezone().isoformat(timespec="seconds")
    values = [now, source, name, checksum(rows)]
    number = writer.execute("INSERT INTO installs VALUES (NULL, ?, ?, ?, ?)", values).lastrowid
    assert number
    writer.conn.executemany(
        "INSERT INTO installed_files VALUES (?, ?, ?, ?, ?)", [(number, *row) for row in rows]
    )
    return number


def set_holdings(writer: Writer, install: int, factors: str) -> None:
    """Every stored book goes too, since each was made from the holdings before."""
    writer.execute("DELETE FROM books")
    writer.execute("DELETE FROM holdings")
    writer.execute(
        "INSERT INTO holdings VALUES (?, ?, ?)", [install or None, factors, checksum(install, factors)]
    )


def _require(is_whole: bool) -> None:
    if not is_whole:
        raise _damage()


def _damage() -> sqlite3.DatabaseError:
    """SQLite's own kind of error, so that the database reports it as it does any other damage."""
    fault = sqlite3.DatabaseError("the stored tariff files do not match their checksum")
    fault.sqlite_errorname = "SQLITE_CORRUPT"
    return fault
