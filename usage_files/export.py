"""Writing rows as CSV or a workbook, one at a time. A spreadsheet never runs a text cell as a formula."""

import csv
import re
import tempfile
from collections.abc import Iterable, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any, TextIO, TypeAlias

from rating.errors import Refusal, quoted
from usage_files.files import FilePath

Rows: TypeAlias = Iterable[Sequence[str | Decimal]]

MOST_SHEET_ROWS = 1_048_576
_FORMULA_STARTS = ("=", "+", "-", "@")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_rows(path: FilePath, rows: Rows, sheet_name: str = "Ratedesk") -> None:
    """A workbook if the name ends in .xlsx, and otherwise CSV. An older file stays until the end."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():
            _write(target, rows, sheet_name)  # a device or a pipe must not be replaced
            return
        with tempfile.TemporaryDirectory(dir=target.resolve().parent, prefix=".ratedesk-") as folder:
            draft = Path(folder, target.name)
            _write(draft, rows, sheet_name)
            draft.replace(target.resolve())
    except OSError as fault:
        advice = "Close it if it is open, or choose another folder."
        message = f"{quoted(target.name, 80)} cannot be written: {fault.strerror}. {advice}"
        raise Refusal("file", message) from None


def write_csv(stream: TextIO, rows: Rows) -> None:
    """Open a file with newline="" for this."""
    csv.writer(stream).writerows(map(_csv_cell, row) for row in rows)


def _write(path: Path, rows: Rows, sheet_name: str) -> None:
    if path.suffix.lower() == ".xlsx":
        _write_workbook(path, rows, sheet_name)
        return
    # Excel reads UTF-8 only after a byte-order mark.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as stream:
        write_csv(stream, rows)


def _csv_cell(cell: str | Decimal) -> str:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r")) else cell


def _write_workbook(path: Path, rows: Rows, sheet_name: str) -> None:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    sheet = book.create_sheet(sheet_name)
    try:
        for number, row in enumerate(rows, 1):
            if number > MOST_SHEET_ROWS:
                raise Refusal(
                    "file", f"A workbook holds {MOST_SHEET_ROWS:,} rows. Write a .csv file instead."
                )
            if number == 1:
                _fit_columns(sheet, row)
            sheet.append([_workbook_cell(sheet, cell) for cell in row])
    finally:
        book.save(path)  # also removes openpyxl's scratch file


def _fit_columns(sheet: Any, header: Sequence[str | Decimal]) -> None:
    from openpyxl.utils import get_column_letter

    for number, title in enumerate(header, 1):
        sheet.column_dimensions[get_column_letter(number)].width = min(max(len(str(title)) + 3, 14), 40)


def _workbook_cell(sheet: Any, value: str | Decimal) -> Any:
    from openpyxl.cell import WriteOnlyCell

    if isinstance(value, Decimal):
        cell = WriteOnlyCell(sheet)
        cell.value = value
        places = len(f"{value:f}".partition(".")[2])
        cell.number_format = f"#,##0.{'0' * places}".rstrip(".")
        return cell
    if not value:
        return None
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", value))
    cell.data_type = "s"
    if value.startswith(_FORMULA_STARTS):
        cell.quotePrefix = True  # so that it stays text when someone edits it
    return cell
