"""Reading usage from a file or from pasted text, whatever its form."""

import gc
import io
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from rating.errors import Refusal
from rating.usage import Usage
from rating.usage.notices import LEFT_OUT
from usage_files import archives, files, limits, tables
from usage_files.assembly.usage import assemble
from usage_files.channels import Channel
from usage_files.findings import Findings
from usage_files.green_button.reader import green_button_channels
from usage_files.progress import Progress, Tracker, share
from usage_files.questions import Question, read_answers
from usage_files.sheets.reader import table_channels
from usage_files.sheets.typed_list import is_typed_list, typed_table
from usage_files.sheets.typed_shapes import one_bill_a_line

_ZIPPED_FORMS = ((".xml",), (".csv", ".tsv", ".txt"))  # the first that holds usage is read
_MOST_OFFERED = 20
_OPENING = 1 << 14
_EXPECTED = (
    "Expected Green Button XML, a CSV or .xlsx table with dates and kWh, "
    'or a list of bills such as "jan 2007 1200".'
)


def read_usage(path: files.FilePath, *, progress: Progress | None = None, **answers: object) -> Usage:
    """Raises a Question if the file could mean two things, and a Refusal if it is not usage."""
    with files.open_file(path) as stream:
        return _usage(stream, Path(path).name, progress, answers)


def read_usage_text(text: str, *, progress: Progress | None = None, **answers: object) -> Usage:
    """Pasted or typed text, read as a file would be."""
    limits.check_size(len(text))
    return _usage(io.BytesIO(text.encode(errors="replace")), "", progress, answers)


def read_usage_stream(stream: BinaryIO, *, progress: Progress | None = None, **answers: object) -> Usage:
    """A stream that can be read only once, such as standard input."""
    return _usage(io.BytesIO(stream.read(limits.MOST_BYTES + 1)), "", progress, answers)


@contextmanager
def _refusing_if_memory_runs_out() -> Iterator[None]:
    try:
        yield
    except MemoryError as fault:
        traceback.clear_frames(fault.__traceback__)
        raise Refusal("file", "This file needs more memory than is free. Split it, or export less.") from None


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows hold no cycles, and searching them for some again and again makes a long file slower per row."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_refusing_if_memory_runs_out()
@_collector_paused()
def _usage(stream: BinaryIO, name: str, progress: Progress | None, answers: dict[str, object]) -> Usage:
    report = Tracker(progress)
    findings = Findings(read_answers(answers), report)
    report(0)
    form, channels = _channels(stream, findings, share(report, 0, 0.6))
    if not channels and findings.unknown_columns:
        titles = list(findings.unknown_columns)[:_MOST_OFFERED]
        question = "Expected a column of kWh, but none is headed so. If one holds the usage, which?"
        raise Question("column", question, zip(titles, titles, strict=True))
    if not channels:
        found = "only gas, water or another service" if findings.other_services else "no usage"
        raise Refusal("file", f"This {'file' if name else 'text'} holds {found}. {_EXPECTED}")
    report(0.8)
    usage = assemble(channels, name, form, findings)
    report(1)
    return usage


def _channels(stream: BinaryIO, findings: Findings, progress: Progress) -> tuple[str, list[Channel]]:
    """The file's form in words, and what it holds."""
    size = files.size_of(stream)
    limits.check_size(size)
    if not files.is_zip(stream):
        return _text_channels(stream, findings, progress)
    if not archives.is_workbook(stream):
        return _zipped_channels(stream, findings, progress)
    sheets = tables.tables_in(stream, progress)
    return "Workbook", [channel for sheet in sheets for channel in table_channels(sheet, findings)]


def _text_channels(stream: BinaryIO, findings: Findings, progress: Progress) -> tuple[str, list[Channel]]:
    size, is_xml = files.size_of(stream), files.first_letter(stream) == "<"
    with files.text_of(stream) as text:
        if is_xml:
            return "Green Button XML", green_button_channels(text, size, findings, progress)
        opening = text.read(_OPENING)
        rewritten = one_bill_a_line(opening, findings) if len(opening) < _OPENING else None
    source = io.BytesIO(rewritten.encode()) if rewritten else stream
    if is_typed_list(rewritten or opening):
        with files.text_of(source) as text:
            return "Typed list", table_channels(typed_table(tables.lines_of(text), findings.pause), findings)
    return "Table", table_channels(next(tables.tables_in(source, progress)), findings)


def _zipped_channels(stream: BinaryIO, findings: Findings, progress: Progress) -> tuple[str, list[Channel]]:
    size = files.size_of(stream)
    for suffixes in _ZIPPED_FORMS:
        form = ""
        channels: list[Channel] = []
        for content in archives.zipped_files(stream, suffixes):
            done = stream.tell() / size
            kind, found = _text_channels(content, findings, share(progress, done, done))
            form, channels = kind if found else form, channels + found
            if not found:
                findings.tell(LEFT_OUT, "A file inside the zip holds no electric or steam usage.")
            if len(channels) > limits.MOST_CHANNELS:
                raise limits.too_much("meters or columns of usage", limits.MOST_CHANNELS)
        if channels:
            return f"{form}, zipped", channels
    return "", []
