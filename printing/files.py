"""Writing a file whole or not at all."""

import errno
import os
import shutil
from contextlib import suppress
from pathlib import Path

from rating.errors import Refusal

_NO_FOLDER = "its folder does not exist. Choose another folder."
_NOT_ALLOWED = "it is read-only, or open in another program. Close it, or choose another name or folder."
_CAUSES = {
    errno.ENOENT: _NO_FOLDER,
    errno.ENOTDIR: _NO_FOLDER,
    errno.EACCES: _NOT_ALLOWED,
    errno.EPERM: _NOT_ALLOWED,
    errno.EROFS: "the disk is read-only. Choose another folder.",
    errno.ENOSPC: "the disk is full. Free some space, or choose another disk.",
    errno.EISDIR: "it is a folder. Enter a file name.",
    errno.ENAMETOOLONG: "the name is too long. Enter a shorter one.",
}


def write_file(path: str | os.PathLike[str], data: bytes, field: str = "pdf") -> None:
    """A file that is already there is left as it was unless all of `data` reaches the disk."""
    try:
        _write(Path(path), data)
    except OSError as fault:
        other = f"{(fault.strerror or str(fault)).lower()}. Choose another name or folder."
        raise Refusal(field, f"Cannot write {path}: {_CAUSES.get(fault.errno or 0, other)}") from None
    except ValueError:
        raise Refusal(field, f"Cannot write {str(path)!r}: it is not a file name. Enter another.") from None


def _write(path: Path, data: bytes) -> None:
    if path.is_dir():
        raise OSError(errno.EISDIR, "Is a directory")
    if path.exists() and not path.is_file():  # A pipe or a device is written to, never replaced.
        path.write_bytes(data)
    elif path.exists() and not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, "Permission denied")
    else:
        _replace(Path(os.path.realpath(path)), data)


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_name(f".ratedesk-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            with suppress(OSError):  # There may be no earlier file, or no modes on this disk.
                shutil.copymode(path, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()
