"""Zip files, and the workbooks that are stored as one."""

import io
import re
import shutil
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import TYPE_CHECKING, Any, BinaryIO

from rating.errors import Refusal
from usage_files import limits

if TYPE_CHECKING:
    from zipfile import ZipFile

_HALF_SECOND = timedelta(milliseconds=500)
_NEVER_LOADED = re.compile("calcChain|pivot|media/|drawings/|embeddings/|externalLinks/|model/")
_FORMAT_EXTRAS = re.compile(r'\[[^]]*]|"[^"]*"')


@contextmanager
def _refusing_damage(what: str) -> Iterator[None]:
    """zipfile and openpyxl raise almost any kind of error on a damaged file."""
    try:
        yield
    except (Refusal, MemoryError):
        raise
    except Exception:
        message = f"This {what} is damaged or has a password. Save or download it again."
        raise Refusal("file", message) from None


def _open_zip(stream: BinaryIO) -> "ZipFile":
    from zipfile import ZipFile

    with _refusing_damage("zip file or workbook"):
        archive = ZipFile(stream)
    if len(archive.infolist()) > limits.MOST_ZIP_MEMBERS:
        raise limits.too_much("files inside it", limits.MOST_ZIP_MEMBERS)
    # zipfile stops at the stated size, so a false one cannot unpack to more.
    limits.check_size(sum(member.file_size for member in archive.infolist()), "MB when unzipped")
    return archive


def is_workbook(stream: BinaryIO) -> bool:
    return any(name.startswith("xl/") for name in _open_zip(stream).namelist())


def zipped_files(stream: BinaryIO, suffixes: tuple[str, ...]) -> Iterator[BinaryIO]:
    archive = _open_zip(stream)
    for member in archive.infolist():
        name = member.filename.rpartition("/")[2].lower()
        if name.endswith(suffixes) and not name.startswith("."):
            content = io.BytesIO()
            with _refusing_damage("zip file"), archive.open(member) as packed:
                shutil.copyfileobj(packed, content)
            yield content


def sheets(stream: BinaryIO) -> Iterator[tuple[str, Iterator[list[str]]]]:
    """Each visible sheet's name and its rows as text, read as they are asked for."""
    from openpyxl import load_workbook

    if not is_workbook(stream):
        raise Refusal("file", "This zip file is not an .xlsx workbook. Unzip it, or save it as .xlsx or CSV.")
    with _refusing_damage("workbook"), warnings.catch_warnings(action="ignore"):
        _check_parts(_open_zip(stream))
        book = load_workbook(stream, read_only=True, data_only=True, keep_links=False)
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            yield sheet.title, _rows(sheet)


def _check_parts(archive: "ZipFile") -> None:
    """openpyxl holds everything between one row's end and the next in memory, however much that is."""
    for member in archive.infolist():
        if member.file_size <= limits.LONGEST_STRETCH or _NEVER_LOADED.search(member.filename):
            continue
        stretch = 0
        with archive.open(member) as part:
            while chunk := part.read(1 << 16):
                stretch = 0 if b"row>" in chunk or b"si>" in chunk else stretch + len(chunk)
                limits.check_size(stretch, "MB of formatting or cells in one row", limits.LONGEST_STRETCH)


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs state a wrong size
    cells = 0
    with _refusing_damage("workbook"):
        for number, row in enumerate(sheet.iter_rows()):
            cells += len(row)
            limits.check_table(number, len(row), cells)
            yield [_cell_text(cell) for cell in row]


def _cell_text(cell: Any) -> str:
    match cell.value:
        case None:
            return ""
        case float(figure):
            # A spreadsheet keeps 15 digits; the rest is binary noise.
            return f"{Decimal(f'{figure:.15g}'):f}"
        case datetime() as moment:
            shown = _FORMAT_EXTRAS.sub("", cell.number_format.lower())
            whole = (moment + _HALF_SECOND).isoformat(" ", "seconds")
            if whole.startswith("1900-01-01") and "y" not in shown:
                return f"{24 + int(whole[11:13])}{whole[13:]}"  # a time of 24:00 or later
            if "y" in shown and "d" not in shown:
                return whole[:7]
            return whole if "h" in shown else whole.removesuffix(" 00:00:00")
        case time() as clock:
            return f"{datetime.combine(datetime.min, clock) + _HALF_SECOND:%H:%M:%S}"
        case timedelta() as elapsed:
            return "{:02}:{:02}".format(*divmod(round(elapsed.total_seconds() / 60), 60))
    return str(cell.value)
