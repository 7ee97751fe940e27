"""Why stored data could not be read or written, in words that say what to do."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rating.errors import Refusal


class StorageError(Refusal):
    """The work was not done, and what was stored before is unchanged. `path` is the file concerned."""

    advice = "Ratedesk could not use {path}. Check the disk and try again."

    def __init__(self, path: Path | None) -> None:
        super().__init__("storage", self.advice.format(path=path or "its temporary storage"))
        self.path = path
        self.args = (path,)


class DiskFull(StorageError):
    advice = "Ratedesk could not write {path}. The disk is full or failing. Free some space and try again."


class ReadOnly(StorageError):
    advice = (
        "Ratedesk could not open or write {path}. Its folder is read-only or cannot be reached. "
        "Check the folder's permissions and try again."
    )


class Damaged(StorageError):
    advice = (
        "{path} is damaged. To set it aside and go back to the last good backup, "
        "run: ratedesk backups restore"
    )


class Lost(Damaged):
    advice = "{path} is missing. To bring it back from the last good backup, run: ratedesk backups restore"


class NewerFormat(StorageError):
    advice = "{path} was written by a newer Ratedesk, and was left untouched. Install the newer version."


class Busy(StorageError):
    advice = "Another window or program is using {path}. Wait a moment and try again."


_BY_SQLITE_NAME: dict[str, type[StorageError]] = {
    **dict.fromkeys(("FULL", "IOERR_WRITE", "IOERR_FSYNC", "IOERR_TRUNCATE"), DiskFull),
    **dict.fromkeys(("READONLY", "CANTOPEN", "PERM"), ReadOnly),
    **dict.fromkeys(("CORRUPT", "NOTADB"), Damaged),
    **dict.fromkeys(("BUSY", "LOCKED"), Busy),
}
_BY_ERRNO: dict[int | None, type[StorageError]] = {
    **dict.fromkeys((errno.ENOSPC, errno.EDQUOT, errno.EFBIG), DiskFull),
    **dict.fromkeys(
        (errno.EACCES, errno.EPERM, errno.EROFS, errno.ENOENT, errno.ENOTDIR, errno.EEXIST), ReadOnly
    ),
}
# Damage to a table's definition or to stored text has no error code of its own.
_SIGNS_OF_DAMAGE = ("no such table", "no such column", "Could not decode", "unsupported file format")


@contextmanager
def refusing_faults(path: Path | None) -> Iterator[None]:
    """Turn each SQLite or operating system error into a StorageError about `path`."""
    try:
        yield
    except sqlite3.Error as fault:
        raise _kind_of(fault)(path) from fault
    except UnicodeDecodeError as fault:  # SQLite's complaint quotes the damaged bytes
        raise Damaged(path) from fault
    except OSError as fault:
        raise _BY_ERRNO.get(fault.errno, StorageError)(path) from fault


def _kind_of(fault: sqlite3.Error) -> type[StorageError]:
    if str(fault).startswith(_SIGNS_OF_DAMAGE):
        return Damaged
    name = getattr(fault, "sqlite_errorname", "").removeprefix("SQLITE_")
    return _BY_SQLITE_NAME.get(name) or _BY_SQLITE_NAME.get(name.partition("_")[0], StorageError)
