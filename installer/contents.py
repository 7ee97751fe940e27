"""What goes into the frozen app, and what stays out. ratedesk.spec applies it."""

import ast
import re
import tomllib
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path, PurePath

import font_source_sans_pro

from installer.tools import ROOT, files_in

# Fallbacks and tools that a library names but Ratedesk never reaches. readline and dbm link GPL libraries.
LEFT_OUT = [
    *("readline", "dbm", "curses", "tkinter", "ssl", "_ssl", "_hashlib", "_uuid", "lzma", "bz2"),
    *("asyncio", "multiprocessing", "unittest", "doctest", "pdb", "pydoc", "xmlrpc"),
    *("setuptools", "pkg_resources", "distutils", "pip", "pytest", "hypothesis", "rich", "pygments"),
    *("numpy", "pandas", "lxml", "psutil", "uharfbuzz._harfbuzz_test"),
    *("PIL._avif", "PIL._webp", "PIL._imagingcms", "PIL._imagingft", "PIL._imagingtk", "PIL.ImageQt"),
    *("PySide6.QtDBus", "PySide6.QtNetwork"),
]
# Each is under the LGPL. Several other Qt modules are GPL-only, so whatever is not named here stays out.
QT_LIBRARIES = {
    *("Core", "Gui", "Widgets", "Pdf", "PdfWidgets", "PrintSupport"),
    *("Network", "DBus", "XcbQpa", "WaylandClient"),  # Pdf links Network; the rest serve Linux desktops.
}
QT_PLUGINS = {
    *("qwindows", "qxcb", "qoffscreen", "qwayland", "xdg-shell", "bradient", "qxdgdesktopportal"),
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin", "cupsprintersupport", "qjpeg"),
}
_MANUAL_SUFFIXES = (".md", ".png")
_SYSTEM_FOLDERS = ("/lib/", "/lib64/", "/usr/lib/", "/usr/lib64/")


def own_modules() -> dict[str, Path]:
    """All of them: commands, pages and readers are imported by name, where PyInstaller cannot see."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    return {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for package in project["tool"]["importlinter"]["root_packages"]
        for path in sorted((ROOT / package).rglob("*.py"))
        if path.stem != "__main__"
    }


def needed_modules() -> list[str]:
    """Ratedesk's modules and all that they import, at the top of a file or on first use."""
    own = own_modules()
    imported = {name for path in own.values() for name in imports_in(path.read_text(encoding="utf-8"))}
    # What this Python lacks is for another system, or for the type checker.
    return sorted({*own, *(name for name in imported if find_spec(name.partition(".")[0]))})


def imports_in(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module


def own_data() -> dict[str, Path]:
    """Each file's place in the app, and its source."""
    data = {
        path.relative_to(ROOT).as_posix(): path
        for path in files_in(ROOT / "resources")
        if path.suffix not in (".py", ".pyc")
    }
    return data | {
        f"resources/manual/{path.relative_to(ROOT / 'docs').as_posix()}": path
        for path in files_in(ROOT / "docs")
        if path.suffix in _MANUAL_SUFFIXES
    }


def font_faces() -> dict[str, Path]:
    """The faces that Ratedesk's code names, placed as in `own_data`."""
    code = "".join(path.read_text(encoding="utf-8") for path in own_modules().values())
    faces = [Path(file) for name, file in font_source_sans_pro.font_files_ttf.items() if f'"{name}"' in code]
    return {f"font_source_sans_pro/files/{face.name}": face for face in faces}


def is_wanted(place: PurePath, source: str, kind: str) -> bool:
    """Whether to keep one of the files that PyInstaller found."""
    if kind == "SYMLINK":
        return False  # Each library finds its neighbours by its own search path.
    if kind == "BINARY" and source.startswith(_SYSTEM_FOLDERS) and "python" not in source:
        return False  # The system's own copy is used, and gets the system's security updates.
    if library := re.match(r"(?:lib)?Qt6(\w+)\.", place.name):
        return library[1] in QT_LIBRARIES
    if place.parts[0] == "PySide6":
        if "plugins" in place.parts:
            return place.stem.removeprefix("lib") in QT_PLUGINS
        return "translations" not in place.parts and place.name != "opengl32sw.dll"
    if place.parts[0].endswith(".dist-info"):
        return place.name == "METADATA"  # The rest can name folders of the machine that built the app.
    return place.parts[:2] != ("reportlab", "fonts")  # Unused, and one of them is under the GPL.
