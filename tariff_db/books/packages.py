"""The files of an update, from a folder, a zip file or a single file. Nothing is unpacked to the disk."""

import stat
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from rating.errors import Refusal, quoted
from rating.tariff.spec import Problem
from tariff_db.books.manifest import FILE_NAME as MANIFEST
from tariff_db.books.toml_text import decode
from tariff_db.folding import storable

MEGABYTE = 1_000_000
LARGEST_FILE, LARGEST_UPDATE, LARGEST_ZIP = MEGABYTE, 3 * MEGABYTE, 50 * MEGABYTE
MOST_ENTRIES, DEEPEST_FOLDER = 500, 8
_SAFE_PACKING = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # the others are unpacked without a limit


class Package(NamedTuple):
    name: str
    texts: dict[str, str]  # each tariff file, by its path inside the update
    manifests: list[str]
    ignored: list[str]
    problems: list[Problem]


class _Entry(NamedTuple):
    name: str
    open: Callable[[], IO[bytes]]
    is_plain: bool = True  # not a link, pipe or device


def read_package(path: Path) -> Package:
    package = Package(storable(path.absolute().name)[:100], {}, [], [], [])
    try:
        with ExitStack() as stack:
            room = LARGEST_UPDATE
            for entry in _entries(path, stack):
                room -= _take(entry, package)
                if room < 0:
                    raise _too_much(f"{LARGEST_UPDATE // MEGABYTE} MB of tariff files")
    except (FileNotFoundError, NotADirectoryError):
        raise Refusal("update", f"There is no folder or file {quoted(path, 200)}. Check its name.") from None
    except OSError as fault:
        raise Refusal(
            "update", f"{quoted(fault.filename or path, 200)} cannot be read: {fault.strerror}."
        ) from None
    if not package.texts and not package.problems:
        raise Refusal(
            "update", f"{quoted(path, 200)} has no .toml files. Choose the exported folder, or its zip."
        )
    return package


def _entries(path: Path, stack: ExitStack) -> list[_Entry]:
    if path.is_dir():
        return list(_in_folder(path))
    if not stat.S_ISREG(path.stat().st_mode):
        raise Refusal("update", f"{quoted(path, 200)} is not a folder or a zip file.")
    if path.suffix.lower() == ".toml":
        return [_Entry(path.name, partial(_open, path))]
    if path.stat().st_size > LARGEST_ZIP:
        raise _too_much(f"{LARGEST_ZIP // MEGABYTE} MB")
    stream = stack.enter_context(_open(path))
    try:
        archive = zipfile.ZipFile(stream)
    except Exception:  # zipfile raises almost any kind of error on a damaged file
        message = (
            f"{quoted(path.name, 80)} is not a zip file, or is damaged. Choose a folder, .zip or .toml file."
        )
        raise Refusal("update", message) from None
    if len(archive.infolist()) > MOST_ENTRIES:
        raise _too_much(f"{MOST_ENTRIES:,} files and folders")
    return [
        _member(archive, member) for member in archive.infolist() if not member.filename.endswith(("/", "\\"))
    ]


def _in_folder(top: Path) -> Iterator[_Entry]:
    folders, seen = [top], 0
    for folder in folders:
        if len(folder.relative_to(top).parts) > DEEPEST_FOLDER:
            raise _too_much(f"{DEEPEST_FOLDER} levels of folders")
        for path in sorted(folder.iterdir()):
            if (seen := seen + 1) > MOST_ENTRIES:
                raise _too_much(f"{MOST_ENTRIES:,} files and folders")
            mode = path.lstat().st_mode
            if not stat.S_ISDIR(mode):
                yield _Entry(path.relative_to(top).as_posix(), partial(_open, path), stat.S_ISREG(mode))
            elif not _is_litter(path.name):
                folders.append(path)


def _member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> _Entry:
    def unpack() -> IO[bytes]:
        if member.compress_type not in _SAFE_PACKING:
            raise zipfile.BadZipFile
        return archive.open(member)

    return _Entry(member.filename.replace("\\", "/"), unpack, not stat.S_ISLNK(member.external_attr >> 16))


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _take(entry: _Entry, package: Package) -> int:
    """Sort one file into the package. Returns its size, if it was read."""
    name = "".join(letter if letter.isprintable() else "?" for letter in entry.name.removeprefix("./"))[-200:]
    parts = name.split("/")
    if ".." not in parts and any(map(_is_litter, parts)):
        return 0
    if fault := _fault(entry, name, package):
        package.problems.append(Problem(name, "", fault))
    elif parts[-1] == MANIFEST or name.lower().endswith(".toml"):
        return _read(entry, name, package)
    else:
        package.ignored.append(name)
    return 0


def _fault(entry: _Entry, name: str, package: Package) -> str:
    if ".." in name.split("/") or name.startswith("/") or name[1:3] == ":/":
        return "Its path leads outside the update. Zip the folder again."
    if not entry.is_plain:
        return "This is a link or a device, not a file. Put a copy of the file in its place."
    if name.lower().endswith(".toml.txt"):
        return "The editor added .txt to its name. Rename it so that it ends in .toml."
    return "The zip file holds it twice. Zip the folder again." if name in package.texts else ""


def _read(entry: _Entry, name: str, package: Package) -> int:
    content = b""
    try:
        with entry.open() as stream:
            content = stream.read(LARGEST_FILE + 1)
        if len(content) > LARGEST_FILE:
            package.problems.append(Problem(name, "", f"It is larger than {LARGEST_FILE // MEGABYTE} MB."))
        elif name.endswith(MANIFEST):
            package.manifests.append(decode(content))
        else:
            package.texts[name] = decode(content)
    except UnicodeError:
        package.problems.append(Problem(name, "", "This is not readable text. Save it as UTF-8."))
    except Exception as fault:
        cause = (
            getattr(fault, "strerror", "") or "it is damaged, has a password or is packed in an unusual way"
        )
        package.problems.append(Problem(name, "", f"It cannot be read: {cause}."))
    return len(content)


def _is_litter(name: str) -> bool:
    """What editors and operating systems leave behind."""
    return name.startswith((".", "~")) or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def _too_much(what: str) -> Refusal:
    return Refusal(
        "update", f"This update has more than {what}. Choose a folder with only tariff files in it."
    )
