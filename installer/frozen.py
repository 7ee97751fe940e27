"""Builds the one-folder app."""

import shutil
import sys
from pathlib import Path

from installer.tools import APP, DIST, HERE, IS_WINDOWS, ROOT, WORK, require, run

_WINDOWS_PLUGINS = ("qwindows.dll", "qoffscreen.dll")
_LINUX_PLUGINS = ("libqxcb.so", "libqwayland.so", "libqoffscreen.so", "libcupsprintersupport.so")


def build_app() -> Path:
    folders = ("--distpath", DIST, "--workpath", WORK / "pyinstaller")
    spec = HERE / "ratedesk.spec"
    run(sys.executable, "-m", "PyInstaller", "--noconfirm", "--clean", *folders, spec, folder=ROOT)
    shutil.copytree(WORK / "licenses", APP / "licenses")
    for plugin in _WINDOWS_PLUGINS if IS_WINDOWS else _LINUX_PLUGINS:
        require(any(APP.rglob(plugin)), f"PyInstaller did not find Qt's {plugin}.")
    if not IS_WINDOWS:
        _clean_pythons_libraries()
    return APP


def _clean_pythons_libraries() -> None:
    """Only these: strip can damage the libraries in wheels, and Qt's are passed on unchanged."""
    libraries = [*APP.rglob("libpython*"), *APP.rglob("lib-dynload/*.so")]
    run("strip", "--strip-unneeded", *libraries)
    run("patchelf", "--remove-rpath", *libraries)  # It can name a folder in the builder's home.
