"""Opening a file, and reading its text in whatever encoding it was saved."""

import codecs
import io
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO, TypeAlias

from rating.errors import Refusal, quoted
from usage_files import limits

FilePath: TypeAlias = str | os.PathLike[str]

_HEAD = 4096
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"%PDF": "This is a PDF. Type or paste its figures, or use a CSV or .xlsx file.",
    b"\xd0\xcf\x11\xe0": "This workbook is an old .xls or has a password. Save it as a plain .xlsx or CSV.",
    b"\x1f\x8b": "This file is compressed with gzip. Unpack it first.",
}
_CONTROL_BYTES = bytes([*range(1, 9), *range(14, 26)])


def _as_windows_text(fault: UnicodeError) -> tuple[str, int]:
    """Bytes that are not UTF-8 come from Windows' Western code page."""
    assert isinstance(fault, UnicodeDecodeError)
    return fault.object[fault.start : fault.end].decode("cp1252", "replace"), fault.end


codecs.register_error("ratedesk-windows", _as_windows_text)


@contextmanager
def open_file(path: FilePath) -> Iterator[BinaryIO]:
    """A file that can be read twice. A pipe is read into memory."""
    name = quoted(Path(path).name or path, 80)
    try:
        if "\0" in str(path):
            raise FileNotFoundError
        if Path(path).is_dir():
            raise Refusal("file", f"{name} is a folder. Choose a file.")
        with Path(path).open("rb") as stream:
            if stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
                yield stream
            else:
                content = stream.read(limits.MOST_BYTES + 1)
                limits.check_size(len(content))
                yield io.BytesIO(content)
    except FileNotFoundError:
        raise Refusal("file", f"There is no file {name}. Check its name and folder.") from None
    except OSError as fault:
        reason = fault.strerror or "it is damaged"
        raise Refusal("file", f"{name} cannot be read: {reason}. Check it and try again.") from None


def size_of(stream: BinaryIO) -> int:
    size = stream.seek(0, os.SEEK_END)
    stream.seek(0)
    return size


def head_of(stream: BinaryIO) -> bytes:
    stream.seek(0)
    head = stream.read(_HEAD)
    stream.seek(0)
    return head


def is_zip(stream: BinaryIO) -> bool:
    return head_of(stream).startswith((b"PK\x03\x04", b"PK\x05\x06"))


def first_letter(stream: BinaryIO) -> str:
    head = head_of(stream)
    return head.decode(_encoding(head), "replace").lstrip("\ufeff \t\r\n")[:1]


@contextmanager
def text_of(stream: BinaryIO, head: bytes | None = None) -> Iterator[TextIO]:
    """The stream's text, with every line ending as \\n. Give `head` for a stream that cannot go back."""
    encoding = _encoding(head_of(stream) if head is None else head)
    text = io.TextIOWrapper(stream, encoding, "ratedesk-windows" if encoding == "utf-8-sig" else "replace")
    try:
        yield text
    finally:
        if not stream.closed:
            text.detach()


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    for mark, message in _NOT_TEXT.items():
        if head.startswith(mark):
            raise Refusal("file", message)
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    if len(head) - len(head.rstrip(b"\0").translate(None, _CONTROL_BYTES + b"\0")) > 2 + len(head) / 50:
        raise Refusal("file", "This file is not text. Use a CSV, .xlsx or other text export.")
    return "utf-8-sig"
