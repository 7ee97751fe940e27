"""Write the book's files out, for an analyst to edit or for another desk to install."""

import io
import os
import re
import zipfile
from collections.abc import Mapping
from pathlib import Path

from rating.errors import Refusal, quoted
from rating.updates import entered
from rating.words import listed
from resources import VERSION
from tariff_db.books import manifest
from tariff_db.books.edition import Edition
from tariff_db.books.files import digest
from tariff_db.books.manifest import Manifest, read_manifest
from tariff_db.books.packages import LARGEST_FILE
from tariff_db.books.toml_text import decode

_MOST_NAMED = 5


class WouldOverwrite(Refusal):
    """The place holds someone's work, which the export would replace."""


def export_book(edition: Edition, target: Path, *, overwrite: bool = False) -> list[str]:
    """Write a folder, or one file if `target` ends in .zip. Returns the names of the tariff files."""
    texts = {file.name: file.text for file in edition.files.values()}
    if edition.factors:
        texts[entered.FILE_NAME] = entered.factors_text(edition.factors)
    written = {name: digest(text) for name, text in texts.items()}
    note = Manifest(VERSION, written, {code: file.base for code, file in edition.files.items()})
    everything = {**texts, manifest.FILE_NAME: note.text()}
    try:
        if target.suffix.lower() == ".zip" and not target.is_dir():
            _write_zip(target, everything, overwrite)
        else:
            _write_folder(target, everything, overwrite)
    except OSError as fault:
        cause = "a file is in the way" if isinstance(fault, FileExistsError) else fault.strerror
        raise Refusal(
            "folder", f"Cannot write {quoted(target, 200)}: {cause}. Choose another place."
        ) from None
    return sorted(texts)


def _write_zip(target: Path, texts: Mapping[str, str], overwrite: bool) -> None:
    if target.exists() and not overwrite:
        raise WouldOverwrite("folder", f"{target.name} is there already. Choose another name, or replace it.")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in texts.items():
            archive.writestr(name, text)
    _write(target, packed.getvalue())


def _write_folder(target: Path, texts: Mapping[str, str], overwrite: bool) -> None:
    earlier = read_manifest(_text_at(target / manifest.FILE_NAME) or "").written
    # A file of the last export that this book lacks would come back with the next install.
    stale = [name for name in (entered.FILE_NAME, *filter(_is_inside, earlier)) if name not in texts]
    present = {name: text for name in (*texts, *stale) if (text := _text_at(target / name)) is not None}
    untouched = {name for name, text in present.items() if digest(text) == earlier.get(name)}
    edited = [
        name for name in texts if present.get(name, texts[name]) != texts[name] and name not in untouched
    ]
    if earlier:
        edited = [name for name in edited if name != manifest.FILE_NAME]
    if edited and not overwrite:
        more = [f"{len(edited) - _MOST_NAMED} more"] * (len(edited) > _MOST_NAMED)
        names = listed([*edited[:_MOST_NAMED], *more])
        message = f"The edits in {names} would be lost, so nothing was written."
        raise WouldOverwrite("folder", f"{message} Choose an empty folder, or replace them.")
    for name, text in texts.items():
        _write(target / name, text.encode())
    for name in untouched.intersection(stale):
        (target / name).unlink()


def _is_inside(name: str) -> bool:
    return re.fullmatch(r"(?:[\w-]+/)?[\w-]+\.toml", name) is not None


def _text_at(path: Path) -> str | None:
    if not path.is_file():
        return None
    with path.open("rb") as stream:
        content = stream.read(LARGEST_FILE + 1)
    try:
        return decode(content)
    except UnicodeError:
        return ""


def _write(path: Path, content: bytes) -> None:
    """Whole or not at all, and readable by others: a book is meant to be shared."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{os.urandom(6).hex()}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
