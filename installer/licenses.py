"""Gathers the license of every package that has a file in the frozen app."""

import platform
import re
import shutil
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distributions
from pathlib import Path

from installer.tools import HERE, BuildError, empty_folder, require

_LICENSE_FILE = re.compile(r"(licen[cs]e|copying|notice)(?!.*\.pyc?$)", re.IGNORECASE)
_QT = re.compile("pyside6|shiboken6", re.IGNORECASE)
# PyInstaller's terms except the start-up code that it puts in an app.
_GPL_WITH_EXCEPTION = {"pyinstaller", "pyinstaller-hooks-contrib"}


def gather(sources: Iterable[str], folder: Path) -> None:
    """Fill `folder` for an app made of the files in `sources`."""
    packages = packages_of(sources)
    shutil.copytree(HERE / "license-texts", empty_folder(folder) / "Qt")
    _copy([_python_license()], folder / "Python")
    rows = [f"Python {platform.python_version()}: PSF-2.0"]
    for package in packages:
        terms = license_name(package)
        is_allowed = package.name in _GPL_WITH_EXCEPTION or not is_gpl_only(terms)
        require(is_allowed, f"{package.name} is under {terms}. Leave it out in installer/contents.py.")
        if _QT.match(package.name):
            terms = "LGPL-3.0-only; see Qt/NOTICE.txt"
        else:
            texts = _license_files(package)
            require(texts, f"{package.name} has no license file to pass on.")
            _copy(texts, folder / package.name)
        rows.append(f"{package.name} {package.version}: {terms}")
    heading = "Ratedesk includes this software. The folders here hold each one's license.\n"
    (folder / "README.txt").write_text("\n".join([heading, *rows, ""]), encoding="utf-8")


def packages_of(sources: Iterable[str]) -> list[Distribution]:
    used = set(map(Path, sources))
    found = {
        package.name.lower(): package
        for package in distributions()
        if any(Path(str(file.locate())) in used for file in package.files or ())
    }
    return [found[name] for name in sorted(found) if name != "ratedesk"]


def license_name(package: Distribution) -> str:
    fields = package.metadata
    stated = fields.get_all("License-Expression") or fields.get_all("License")
    classified = [line.rpartition(":: ")[2] for line in fields.get_all("Classifier", []) if "License" in line]
    return str(stated[0]).splitlines()[0] if stated else " OR ".join(classified) or "see its folder"


def is_gpl_only(terms: str) -> bool:
    """True if every choice of license that is offered includes the GPL or AGPL."""
    return all(re.search(r"\bA?GPL|GNU (Affero )?General", choice) for choice in terms.split(" OR "))


def _license_files(package: Distribution) -> list[Path]:
    return [Path(str(file.locate())) for file in package.files or () if _LICENSE_FILE.match(file.name)]


def _python_license() -> Path:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder, "LICENSE.txt")).is_file():
            return path
    raise BuildError("This Python has no LICENSE.txt to pass on. Build with another.")


def _copy(texts: list[Path], folder: Path) -> None:
    folder.mkdir()
    for number, text in enumerate(texts, 1):
        target = folder / text.name
        shutil.copyfile(text, target.with_name(f"{number}-{text.name}") if target.exists() else target)
