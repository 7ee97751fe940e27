"""Rescue what can still be read from a damaged desk.sqlite3, and from the spare copies of its records."""

import json
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple

from tariff_db.connections import connect, format_of
from tariff_db.database import Database, Writer
from tariff_db.desk import MIGRATIONS
from tariff_db.home import make_file
from tariff_db.records import to_row, unpack
from tariff_db.saved import add_row
from tariff_db.settings import checked_setting
from tariff_db.spares import spare_rows
from tariff_db.tax_sets import read_tax_set, tax_set_row

_UNREADABLE = (sqlite3.DatabaseError, TypeError, ValueError)
# No record is smaller, so a file's size puts a bound on its serial numbers.
_SMALLEST_RECORD = 200
_PAGE_SIZE = 4096
_PAGE_COUNT_AT = 28


class Salvage(NamedTuple):
    rescued: int = 0  # records that the backup lacked
    complete: bool = False  # whether every record in the damaged file is accounted for


def records_are_whole(connection: sqlite3.Connection) -> bool:
    """SQLite's own check does not look inside a value, so each record's checksum is tested too."""
    if format_of(connection) != len(MIGRATIONS):
        return True
    try:
        for (content,) in connection.execute("SELECT content FROM records"):
            unpack(content)
        for name, taxes in connection.execute("SELECT name, taxes FROM tax_sets"):
            read_tax_set(name, json.loads(taxes))
    except (TypeError, ValueError):
        return False
    connection.execute("SELECT name, value FROM settings").fetchall()
    return True


def salvage_desk(damaged: Path, replacement: Path) -> Salvage:
    """Add to `replacement` the spares and whatever is readable in `damaged`, which is not changed."""
    database = Database(replacement, MIGRATIONS)
    with database.writing() as writer:  # which creates the file, or brings an older backup up to date
        spared = sum(add_row(writer, row) is not None for row in spare_rows(damaged))
    if not damaged.exists():
        return Salvage(spared)
    copy = replacement.with_name("damaged-copy")
    make_file(copy)
    shutil.copyfile(damaged, copy)
    if not _opens(copy):
        _graft_first_page(replacement, copy)
    with database.writing() as writer, closing(connect(copy)) as source:
        _salvage_settings(source, writer)
        rescued, complete = _salvage_records(source, writer, copy.stat().st_size // _SMALLEST_RECORD)
    return Salvage(spared + rescued, complete)


def _opens(path: Path) -> bool:
    with suppress(*_UNREADABLE), closing(connect(path)) as connection:
        connection.execute("SELECT serial, fingerprint, deleted, content FROM records LIMIT 0")
        return True
    return False


def _graft_first_page(donor: Path, copy: Path) -> None:
    """The first page says only where the tables start, so a sound file's page can stand in for it."""
    with donor.open("rb") as file:
        page = bytearray(file.read(_PAGE_SIZE))
    page[_PAGE_COUNT_AT : _PAGE_COUNT_AT + 4] = bytes(4)  # zero: go by the file's size
    with copy.open("r+b") as file:
        file.write(page)


def _salvage_records(source: sqlite3.Connection, writer: Writer, most: int) -> Salvage:
    last = next(_readable(source, "SELECT coalesce(max(serial), 0) FROM records"), [most + 1])[0]
    complete = last <= most
    rescued = 0
    # One row at a time, so that a bad page loses only the rows on it.
    for serial in range(1, min(last, most) + 1):
        try:
            rescued += _salvage_record(source, writer, serial)
        except ValueError:
            complete = False
    return Salvage(rescued, complete)


def _salvage_record(source: sqlite3.Connection, writer: Writer, serial: int) -> bool:
    """Raises ValueError if the record is unreadable. A fault in writing is not caught."""
    select = f"FROM records WHERE serial = {serial}"
    [(fingerprint, deleted)] = _readable(source, f"SELECT fingerprint, deleted = 1 {select}")
    mark = "UPDATE records SET deleted = ? WHERE fingerprint = ?"
    if writer.execute(mark, [bool(deleted), fingerprint]).rowcount:
        return False
    [(content,)] = _readable(source, f"SELECT content {select}")
    return add_row(writer, to_row(unpack(content)) | {"deleted": bool(deleted)}) is not None


def _salvage_settings(source: sqlite3.Connection, writer: Writer) -> None:
    for name, value in _readable(source, "SELECT name, value FROM settings"):
        with suppress(ValueError):
            row = {"name": name, "value": checked_setting(name, value)}
            writer.table("settings").insert(row, replace=True)
    for name, taxes in _readable(source, "SELECT name, taxes FROM tax_sets"):
        with suppress(TypeError, ValueError):
            writer.table("tax_sets").insert(tax_set_row(read_tax_set(name, json.loads(taxes))), replace=True)


def _readable(source: sqlite3.Connection, sql: str) -> Iterator[Any]:
    with suppress(*_UNREADABLE):
        yield from source.execute(sql)
