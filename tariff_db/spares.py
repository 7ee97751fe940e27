"""A second copy of each record as it is saved, so that a restore can bring back those since the backup.

They are kept among the backups, in a file for each day, one line of an export for each record.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from tariff_db.backups import backup_folder, list_backups
from tariff_db.connections import locked
from tariff_db.errors import StorageError, refusing_faults
from tariff_db.home import make_file
from tariff_db.records import LONGEST_LINE, exported_line, imported_row


def keep_spare(database: Path, row: Mapping[str, Any]) -> None:
    """Never fails: the record itself is on the disk already."""
    path = _file_of(database, datetime.now(UTC))
    with suppress(StorageError), refusing_faults(path), locked(path.with_name("spares")):
        make_file(path)
        with path.open("a", encoding="ascii") as file:
            # The first newline ends any line that a crash left unfinished.
            file.write(f"\n{exported_line(row['fingerprint'], row['content'])}")


def spare_rows(database: Path) -> Iterator[dict[str, Any]]:
    """Those that are whole, oldest first."""
    for path in _files(database):
        with suppress(OSError), path.open(encoding="ascii", errors="replace") as file:
            while line := file.readline(LONGEST_LINE):
                with suppress(ValueError):
                    yield imported_row(line)


def drop_old_spares(database: Path) -> None:
    """Those of the days before the oldest daily backup are in every backup."""
    if made := [backup.made for backup in list_backups(database) if not backup.upgrade_from]:
        with suppress(OSError):
            for path in _files(database):
                if path < _file_of(database, min(made)):
                    path.unlink()


def _file_of(database: Path, moment: datetime) -> Path:
    return backup_folder(database) / f"{database.stem}-{moment:%Y%m%d}.jsonl"


def _files(database: Path) -> list[Path]:
    return sorted(backup_folder(database).glob(f"{database.stem}-*.jsonl"))
