"""The book that quotes are rated from."""

import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from time import monotonic

from rating.tariff.book import Book
from tariff_db.books import files
from tariff_db.books.store import load_book, store_book, tariff_database
from tariff_db.database import Database
from tariff_db.errors import StorageError

_LOOK_EVERY = 0.05  # seconds between looks at the file, which another process may have changed
_RETRY_EVERY = 10.0  # after a fault, which may pass without the file changing

_Stamp = tuple[int, ...] | None


@dataclass(slots=True)
class _Held:
    home: str | None
    path: Path
    stamp: _Stamp
    book: Book
    next_look: float
    retry_at: float | None


_held: _Held | None = None


def current_book() -> Book:
    """The same object until the stored book changes. Never fails for want of storage: see `warnings`."""
    global _held
    held, home, now = _held, os.environ.get("RATEDESK_HOME"), monotonic()
    if held and held.home == home:
        if now < held.next_look:
            return held.book
        if _stamp(held.path) == held.stamp and not (held.retry_at and now >= held.retry_at):
            held.next_look = now + _LOOK_EVERY
            return held.book
    _held = held = _load(home, held.book if held and held.home == home else None)
    return held.book


def look_again() -> None:
    """Have the next `current_book` read the file afresh. For a process that has just changed it."""
    if held := _held:
        held.next_look, held.stamp = 0, ()


def _load(home: str | None, before: Book | None) -> _Held:
    database, release = tariff_database(), files.built_in_files()
    stamp, retry_at = _stamp(database.path), None
    try:
        book = _stored(database, release) or _made(database, release)
    except StorageError as fault:
        from tariff_db.books.stand_in import stand_in_book

        book, retry_at = stand_in_book(database.path, release, fault), monotonic() + _RETRY_EVERY
    if before and (before.version, before.warnings) == (book.version, book.warnings):
        book = before
    elif book.warnings and sys.stderr:
        advice = "For details, run: ratedesk tariffs list"
        print("ratedesk: warning:", *book.warnings, advice, file=sys.stderr)
    return _Held(home, database.path, stamp, book, monotonic() + _LOOK_EVERY, retry_at)


def _stored(database: Database, release: dict[str, str]) -> Book | None:
    if not database.exists():
        return None
    with database.reading() as connection:
        return load_book(connection, files.release_key(release))


def _made(database: Database, release: dict[str, str]) -> Book:
    """On first use, and after a new release. A folder that cannot be written only makes start-up slower."""
    from tariff_db.books.edition import edition_of
    from tariff_db.books.holdings import read_holdings
    from tariff_db.books.stand_in import holdings_in

    holdings = holdings_in(database)
    edition = edition_of(release, holdings)
    with suppress(StorageError), database.writing() as writer:
        if read_holdings(writer.conn) == holdings:
            store_book(
                writer, files.release_key(release), edition.version, edition.documents, edition.warnings
            )
    return _stored(database, release) or edition.book()


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
