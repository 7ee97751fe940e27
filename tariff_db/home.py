"""The user's data folder, and files in it that only their owner can read."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def data_folder() -> Path:
    """Where the data is kept. The folder is made by the first write, not here."""
    if chosen := os.environ.get("RATEDESK_HOME"):
        return Path(chosen).expanduser().absolute()
    from platformdirs import user_data_path

    # Not the roaming folder: SQLite's locks cannot be trusted on a network profile.
    return user_data_path("Ratedesk", appauthor=False, roaming=False)


def make_folder(folder: Path) -> None:
    """Make `folder` and any missing parents. One that is already there keeps its permissions."""
    if not folder.parent.exists() and folder.parent != folder:
        make_folder(folder.parent)
    folder.mkdir(mode=0o700, exist_ok=True)


def make_file(path: Path) -> None:
    """Make an empty file, unless it is there."""
    make_folder(path.parent)
    # Opening a file that is there, and closing it, would drop this process's SQLite locks on it.
    with suppress(FileExistsError):
        os.close(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield an empty file to fill. It takes `path`'s place whole, or not at all."""
    partial = path.with_name(f".{os.urandom(6).hex()}.partial")
    try:
        make_file(partial)
        yield partial
        _flush(partial, os.O_RDWR)
        partial.replace(path)
        # Windows cannot open a folder, and some file systems cannot flush one.
        with suppress(OSError):
            _flush(path.parent, os.O_RDONLY)
    finally:
        with suppress(OSError):
            partial.unlink()


def _flush(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
