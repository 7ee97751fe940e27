"""Plain SQLite connections, and a lock between processes that is made of one."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from tariff_db.home import make_file

WAIT_SECONDS = 20.0


def connect(path: Path, wait: float | None = None) -> sqlite3.Connection:
    """Open a file that exists. Transactions begin only when asked."""
    return sqlite3.connect(
        f"{_address(path)}?mode=rw",
        uri=True,
        timeout=WAIT_SECONDS if wait is None else wait,
        isolation_level=None,
        check_same_thread=False,
        cached_statements=0,  # so that a transaction's authorizer sees every statement
    )


def format_of(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


@contextmanager
def locked(path: Path, wait: float | None = None) -> Iterator[None]:
    """Keep other threads and processes out of `locked(path)`. A process that dies lets go."""
    lock = lock_file(path)
    make_file(lock)
    with closing(connect(lock, wait)) as connection:
        connection.execute("PRAGMA journal_mode = OFF")
        connection.execute("BEGIN IMMEDIATE")
        yield


def lock_file(path: Path) -> Path:
    return path.with_suffix(".lock")


def _address(path: Path) -> str:
    # SQLite wants a Windows share as file:////server/share, with no host part.
    address = path.absolute().as_uri()
    return address if address.startswith("file:///") else address.replace("file://", "file:////", 1)
