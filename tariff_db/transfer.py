"""Move saved records between desks in one file.

The file is JSON Lines: a header that gives the count, then one record a line with its fingerprint.
"""

import json
import marshal
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from itertools import islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any, NamedTuple

from rating.errors import Refusal
from rating.words import counted
from tariff_db.desk import desk
from tariff_db.errors import Damaged, refusing_faults
from tariff_db.home import replacing
from tariff_db.records import LONGEST_LINE, exported_line, imported_row, json_object, json_text
from tariff_db.reference_numbers import as_printed
from tariff_db.saved import add_row, unknown_number

MOST_RECORDS = 200_000
LARGEST_FILE = 2_000_000_000
_TITLE = "Ratedesk saved records"
_VERSION = 1
# Records are read and written this many at a time, so that other windows can save in between.
_BATCH = 500
_PAUSE_SECONDS = 0.02
_AGAIN = "Nothing was imported. Export it again."

Progress = Callable[[float], object]  # takes the fraction done, and may raise Cancelled


class Imported(NamedTuple):
    added: int
    already_here: int
    renumbered: dict[str, str]  # a number that was taken, and the newcomer's id here


def export_records(path: Path, numbers: Sequence[str] | None = None, progress: Progress | None = None) -> int:
    """Write the records with these numbers, or all but the deleted ones. Returns how many."""
    ids = _ids_to_export(numbers)
    with refusing_faults(path):
        _check_target(path)
        with replacing(path) as partial, partial.open("w", encoding="ascii", newline="\n") as file:
            file.write(json_text({"file": _TITLE, "version": _VERSION, "records": len(ids)}) + "\n")
            for start in range(0, len(ids), _BATCH):
                if progress:
                    progress(start / len(ids))
                file.writelines(_exported_lines(ids[start : start + _BATCH]))
            if len(ids) > MOST_RECORDS or file.tell() > LARGEST_FILE:
                raise _too_large(path)
    return len(ids)


def import_records(path: Path, progress: Progress | None = None) -> Imported:
    """Check the whole file, then add what is not here. An interrupted import can simply be run again."""
    # Checked rows wait in a nameless file, so that the largest import takes little memory.
    with refusing_faults(None), TemporaryFile() as waiting:
        count = 0
        for row in _checked_rows(path, progress):
            marshal.dump(row, waiting)
            count += 1
        waiting.seek(0)
        return _add((marshal.load(waiting) for _ in range(count)), count, progress)


def _add(rows: Iterator[dict[str, Any]], count: int, progress: Progress | None) -> Imported:
    added, renumbered = 0, {}
    for start in range(0, count, _BATCH):
        if progress:
            progress((1 + start / count) / 2)
        time.sleep(_PAUSE_SECONDS if start else 0)
        with desk().writing() as writer:
            for row in islice(rows, _BATCH):
                record_id = add_row(writer, row)
                added += record_id is not None
                if record_id and record_id != row["id"]:
                    renumbered[row["id"]] = record_id
    return Imported(added, count - added, renumbered)


def _ids_to_export(numbers: Sequence[str] | None) -> list[str]:
    if numbers is None:
        return [row[0] for row in desk().rows("SELECT id FROM records WHERE deleted = 0 ORDER BY saved_at")]
    known = {row[0] for row in desk().rows("SELECT id FROM records")}
    for number in numbers:
        if as_printed(number) not in known:
            raise unknown_number(number)
    return list(dict.fromkeys(map(as_printed, numbers)))


def _check_target(path: Path) -> None:
    if not path.parent.is_dir():
        raise Refusal("file", f"There is no folder {path.parent}. Choose one that exists.")
    if path.is_dir():
        raise Refusal("file", f"{path.absolute()} is a folder. Choose a file, such as estimates.jsonl.")
    if not path.exists() or (path.is_file() and not path.stat().st_size):
        return
    try:
        with closing(_lines(path)) as lines:
            _read_header(path, lines)
    except Refusal:
        raise Refusal("file", f"{path} exists and is not an earlier export. Choose another name.") from None


def _exported_lines(ids: list[str]) -> Iterator[str]:
    database, marks = desk(), ", ".join("?" * len(ids))
    rows = database.rows(f"SELECT fingerprint, content FROM records WHERE id IN ({marks})", ids)
    try:
        yield from (f"{exported_line(*row)}\n" for row in rows)
    except ValueError:
        raise Damaged(database.path) from None


def _checked_rows(path: Path, progress: Progress | None) -> Iterator[dict[str, Any]]:
    count = 0
    with closing(_lines(path)) as lines:
        promised = _read_header(path, lines)
        for line_number, line in lines:
            if count == promised:
                raise Refusal(
                    "file", f"{path} has more after its last record, at line {line_number}. {_AGAIN}"
                )
            if progress and count % _BATCH == 0:
                progress(count / promised / 2)
            try:
                row = imported_row(line)
            except ValueError:
                raise Refusal(
                    "file", f"Line {line_number} of {path} is damaged or edited. {_AGAIN}"
                ) from None
            count += 1
            yield row
    if count < promised:
        held = f"it has {count:,} of its {counted(promised, 'record')}"
        raise Refusal("file", f"{path} is cut short: {held}. {_AGAIN}")


def _read_header(path: Path, lines: Iterator[tuple[int, str]]) -> int:
    header = json_object(next(lines, (0, ""))[1])
    title, version, promised = (header.get(name) for name in ("file", "version", "records"))
    if title == _TITLE and isinstance(version, int) and version > _VERSION:
        raise Refusal("file", f"{path} was exported by a newer Ratedesk. Install the newer version.")
    if (title, version) != (_TITLE, _VERSION) or not isinstance(promised, int) or promised < 0:
        raise Refusal("file", f"{path} is not an export of saved estimates. Choose a file made by Export.")
    if promised > MOST_RECORDS:
        raise _too_large(path)
    return promised


def _lines(path: Path) -> Generator[tuple[int, str], None, None]:
    """Numbered lines that are not blank. An export is ASCII, so only UTF-16 needs telling apart."""
    try:
        if not path.is_file():
            raise Refusal("file", f"There is no file {path}. Choose a file made by Export.")
        if path.stat().st_size > LARGEST_FILE:
            raise _too_large(path)
        with path.open("rb") as start:
            encoding = json.detect_encoding(start.read(4))
        with path.open(encoding=encoding, errors="replace") as file:
            for number, line in enumerate(iter(lambda: file.readline(LONGEST_LINE), ""), 1):
                if number > 3 * MOST_RECORDS:
                    raise _too_large(path)
                if line.strip():
                    yield number, line
    except OSError as fault:
        raise Refusal("file", f"{path} cannot be read ({fault.strerror}). Choose another file.") from None


def _too_large(path: Path) -> Refusal:
    limit = f"{MOST_RECORDS:,} records and {LARGEST_FILE // 10**9} GB"
    return Refusal("file", f"{path} is over the limit of {limit}. Export fewer records at a time.")
