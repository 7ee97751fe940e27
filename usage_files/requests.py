"""Requests from files: a batch, read a row at a time, or one JSON object."""

import io
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, TextIO, cast

from rating.errors import Refusal
from usage_files import archives, files, limits, tables
from usage_files.json_text import parse_fields
from usage_files.request_rows import RowReader, field_names

STANDARD_INPUT = "-"
_ROWS_ABOVE_HEADER = 100
_SAMPLE_ROWS = 500


class RequestRow(NamedTuple):
    number: int  # the line or row of the file, from 1
    request: Mapping[str, Any] | Refusal
    done: float | None  # the fraction of the file read; None on standard input


def read_requests(path: files.FilePath) -> Iterator[RequestRow]:
    """Each row of JSON Lines, CSV or a workbook. A fault in the file as a whole is raised, not yielded."""
    if path == STANDARD_INPUT:
        with _standard_input() as text:
            yield from _json_lines(text, lambda: None)
        return
    with files.open_file(path) as stream:
        size = files.size_of(stream) or 1
        if files.is_zip(stream):
            yield from _workbook_rows(stream, size)
            return
        is_json = Path(path).suffix.lower() in (".jsonl", ".ndjson") or files.first_letter(stream) == "{"
        with files.text_of(stream) as text:
            if is_json:
                yield from _json_lines(text, lambda: stream.tell() / size)
            else:
                separator, rows = tables.split_rows(text)
                yield from _table_rows(iter([rows]), separator, lambda: stream.tell() / size)


def read_json_file(path: files.FilePath) -> Mapping[str, Any]:
    """One request or one worksheet's input."""
    if path == STANDARD_INPUT:
        with _standard_input() as text:
            return _json_object(text)
    with files.open_file(path) as stream, files.text_of(stream) as text:
        return _json_object(text)


def _json_object(text: TextIO) -> Mapping[str, Any]:
    content = text.read(limits.MOST_JSON_BYTES + 1)
    limits.check_size(len(content), limit=limits.MOST_JSON_BYTES)
    return parse_fields(content, "file")


@contextmanager
def _standard_input() -> Iterator[TextIO]:
    stream = getattr(sys.stdin, "buffer", None)
    if stream is None:
        yield sys.stdin or io.StringIO()
        return
    head = stream.peek() if hasattr(stream, "peek") else None
    with files.text_of(cast(BinaryIO, stream), head) as text:
        yield text


def _json_lines(text: TextIO, done: Callable[[], float | None]) -> Iterator[RequestRow]:
    for number, line in enumerate(iter(lambda: text.readline(limits.LONGEST_LINE), ""), 1):
        try:
            if len(line) == limits.LONGEST_LINE and not line.endswith("\n"):
                _skip_rest_of_line(text)
                message = (
                    f"This line is over {limits.LONGEST_LINE:,} characters. Put one request on each line."
                )
                raise Refusal("row", message)
            if content := line.lstrip("\ufeff").rstrip().rstrip("\x1a"):
                yield RequestRow(number, parse_fields(content, "row"), done())
        except Refusal as refusal:
            yield RequestRow(number, refusal, done())


def _skip_rest_of_line(text: TextIO) -> None:
    while (rest := text.readline(limits.LONGEST_LINE)) and not rest.endswith("\n"):
        pass


def _workbook_rows(stream: BinaryIO, size: int) -> Iterator[RequestRow]:
    return _table_rows((rows for _, rows in archives.sheets(stream)), "", lambda: stream.tell() / size)


def _table_rows(
    sheets: Iterator[Iterator[list[str]]], separator: str, done: Callable[[], float]
) -> Iterator[RequestRow]:
    names, rows = _header(sheets)
    sample = list(islice(rows, _SAMPLE_ROWS))
    reader = RowReader(names, [row for _, row in sample], separator)
    for number, row in chain(sample, rows):
        if "".join(row).strip(" \t\xa0\x1a"):
            try:
                yield RequestRow(number, reader.request(row), done())
            except Refusal as refusal:
                yield RequestRow(number, refusal, done())


def _header(sheets: Iterator[Iterator[list[str]]]) -> tuple[list[str], Iterator[tuple[int, list[str]]]]:
    """The first header with a schedule column, and the numbered rows under it."""
    for sheet in sheets:
        rows = enumerate(sheet, 1)
        for _, row in islice(rows, _ROWS_ABOVE_HEADER):
            names = field_names(row)
            if "schedule" in names and sum(map(bool, names)) > 1:
                return names, rows
    message = (
        "No header row was found. Head the columns with a request's fields, such as schedule, date, kwh."
    )
    raise Refusal("file", message)
