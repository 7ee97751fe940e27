"""Rows of text from a file in any encoding, with any separator, or from a workbook.

Empty rows are kept, so that a row's place in the list gives its number in the file.
"""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import BinaryIO, NamedTuple, TextIO

from rating.errors import Refusal
from usage_files import archives, files, limits
from usage_files.progress import Progress, share

_SAMPLE_LINES = 300
_ROWS_AT_ONCE = 5000
_QUOTED = re.compile(r'"[^"]*"')
_COMMA_BETWEEN_CELLS = re.compile(r"(?<!\d),|,(?!\d)")
_STATED_SEPARATOR = re.compile(r'"?sep=([^"\n])"?[,;\t]*\s*', re.IGNORECASE)


class Table(NamedTuple):
    rows: list[list[str]]
    separator: str = ""  # empty for a workbook's sheet
    name: str = ""  # the sheet's


def read_table(path: files.FilePath) -> Table:
    """A text file's rows, or those of a workbook's first sheet that has any."""
    with files.open_file(path) as stream:
        limits.check_size(files.size_of(stream))
        return next((table for table in tables_in(stream) if any(map(any, table.rows))), Table([]))


def table_from_text(text: str, progress: Progress | None = None) -> Table:
    limits.check_size(len(text))
    stream = io.StringIO(text.lstrip("\ufeff"), newline=None)
    separator, rows = split_rows(stream)
    report = share(progress)
    return Table(_collect(rows, lambda: report(stream.tell() / (len(text) or 1))), separator)


def tables_in(stream: BinaryIO, progress: Progress | None = None) -> Iterator[Table]:
    size, report = files.size_of(stream) or 1, share(progress)
    if files.is_zip(stream):
        for name, rows in archives.sheets(stream):
            yield Table(_collect(rows, lambda: report(stream.tell() / size)), "", name)
        return
    with files.text_of(stream) as text:
        separator, rows = split_rows(text)
        table = Table(_collect(rows, lambda: report(stream.tell() / size)), separator)
    yield table


def split_rows(text: TextIO) -> tuple[str, Iterator[list[str]]]:
    """The separator, and rows that are read as they are asked for."""
    lines = lines_of(text)
    sample = list(islice(lines, _SAMPLE_LINES))
    if stated := sample and _STATED_SEPARATOR.fullmatch(sample[0]):
        separator, sample[0] = stated[1], ""
    else:
        separator = _separator(sample)
    return separator, _csv_rows(chain(sample, lines), separator)


def lines_of(text: TextIO) -> Iterator[str]:
    return chain.from_iterable(_line_batches(text))


def _line_batches(text: TextIO) -> Iterator[list[str]]:
    while block := text.read(1 << 16):
        rest = text.readline(limits.LONGEST_LINE)
        if len(rest) == limits.LONGEST_LINE:
            raise limits.too_much("characters in one line", limits.LONGEST_LINE)
        yield io.StringIO(block + rest).readlines()


def _csv_rows(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")
    try:
        yield from reader
    except csv.Error:
        message = (
            f"A cell near line {reader.line_num:,} never ends. Look for a stray quotation mark above it."
        )
        raise Refusal("file", message) from None


def _separator(sample: list[str]) -> str:
    """Commas also turn up inside numbers and dates, so another separator wins wherever it is as common."""
    lines = [_QUOTED.sub("", line) for line in sample]
    with_commas = sum("," in line for line in lines)
    for separator in "\t;|":
        having = "".join(line for line in lines if separator in line)
        common = 2 * sum(separator in line for line in lines) >= max(with_commas, 1)
        if common and having.count(separator) >= len(_COMMA_BETWEEN_CELLS.findall(having)):
            return separator
    return ","


def _collect(rows: Iterator[list[str]], report: Callable[[], object]) -> list[list[str]]:
    collected: list[list[str]] = []
    cells = 0
    while batch := list(islice(rows, _ROWS_AT_ONCE)):
        collected += batch
        cells += sum(map(len, batch))
        limits.check_table(len(collected), max(map(len, batch)), cells)
        report()
    return collected
