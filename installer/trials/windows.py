"""The NSIS script under wine, around a stand-in for the app. Nothing that it makes goes into dist/."""

import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from installer.tools import files_in, need_debian_packages, require, run
from installer.windows import build_setup

_KEY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Ratedesk"
_STOPPED = 2
_TARGET = "amd64-unicode"  # A 32-bit setup would need a second architecture's libraries on this machine.


class Wine:
    """A Windows of its own in `folder`."""

    def __init__(self, folder: Path) -> None:
        quiet = {"WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe="}
        self.environment = {"PATH": os.defpath, "HOME": str(folder), "LANG": "C.UTF-8", **quiet}
        self.drive = folder / ".wine" / "drive_c"
        self.run("wineboot", "--init")
        self.profile = next(self.drive.glob("users/*/AppData/Local")).parent
        self.usual_folder = self.profile / "Local/Programs/Ratedesk"
        self.shortcut = self.profile / "Roaming/Microsoft/Windows/Start Menu/Programs/Ratedesk.lnk"

    def run(self, *words: str | Path, status: int = 0) -> str:
        """Its output ends when the last program does, so this also waits for an uninstaller's second half."""
        return run("wine", *words, status=status, env=self.environment)

    def status_of(self, *words: str | Path) -> int:
        """Does not wait for other programs."""
        quiet = subprocess.DEVNULL
        return subprocess.call(
            ["wine", *words], env=self.environment, stdout=quiet, stderr=quiet, timeout=120
        )

    @contextmanager
    def running(self, program: Path) -> Iterator[None]:
        hold, started = program.with_name("hold"), program.with_name("started")
        hold.touch()
        with subprocess.Popen(["wine", program], env=self.environment, stderr=subprocess.DEVNULL) as process:
            try:
                while process.poll() is None and not started.exists():
                    time.sleep(0.1)
                yield
            finally:
                hold.unlink()


def try_setup() -> Iterator[str]:
    need_debian_packages("nsis", "wine", "wine64")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        first, second = _stand_in(scratch, "1.0.0"), _stand_in(scratch, "1.1.0")
        build_setup(first, "0.0.0", scratch)
        yield "Compiled the script as it is on Windows, with no warning."
        setups = [build_setup(app, app.name, scratch, _TARGET) for app in (first, second)]
        wine = Wine(scratch)
        yield from _life_of(wine, first, second, setups)
        yield from _in_a_chosen_folder(wine, second, setups)


def _life_of(wine: Wine, first: Path, second: Path, setups: list[Path]) -> Iterator[str]:
    folder = wine.usual_folder
    wine.run(setups[0], "/S")
    _require_installed(wine, folder, first)
    require(b"ratedeskw.exe" in wine.shortcut.read_bytes(), "The Start menu entry would open a console.")
    yield "Installed silently for one user, with a Start menu entry."

    data = _write(wine.profile / "Local/Ratedesk/desk.sqlite3", "saved")
    notes = _write(folder / "_internal/notes.txt", "mine")
    with wine.running(folder / "ratedeskw.exe"):
        for words in (
            (setups[1], "/S"),
            (folder / "uninstall.exe", "/S", f"_?=Z:{folder}".replace("/", "\\")),
        ):
            require(wine.status_of(*words) == _STOPPED, f"{words[0]} did not stop for the open app.")
    _require_installed(wine, folder, first, notes)
    yield "Changed nothing while the app was open."

    wine.run(setups[1], "/S")
    _require_installed(wine, folder, second, notes)
    yield "Upgraded in place, and left no file of the earlier version."

    _uninstall(wine, folder)
    require(files_in(folder) == [notes], "The uninstaller left its own files, or took the user's.")
    require(data.exists(), "The uninstaller took the user's data.")
    yield "Uninstalled, and kept the user's data and a file that it had not installed."


def _in_a_chosen_folder(wine: Wine, second: Path, setups: list[Path]) -> Iterator[str]:
    folder = wine.drive / "Núñez & Søn" / "Rate desk"
    choice = "/D=C:\\" + "\\".join(folder.parts[-2:])
    wine.run(setups[0], "/S", *choice.split())  # /D takes the rest of the line, with no quotes.
    wine.run(setups[1], "/S")
    _require_installed(wine, folder, second)
    _uninstall(wine, folder)
    require(not folder.exists(), "The uninstaller left its folder.")
    yield "Installed, upgraded and removed in a chosen folder."


def _require_installed(wine: Wine, folder: Path, app: Path, *others: Path) -> None:
    expected = {folder / file.relative_to(app): file.read_bytes() for file in files_in(app)}
    found = {file: file.read_bytes() for file in files_in(folder)}
    require(found.keys() == {*expected, *others, folder / "uninstall.exe"}, f"{folder} holds {list(found)}.")
    require(expected.items() <= found.items(), f"{folder} holds files of another version than {app.name}.")
    listed = wine.run("reg", "query", _KEY, "/v", "DisplayVersion")
    require(app.name in listed, f"The list of installed apps does not show {app.name}.")


def _uninstall(wine: Wine, folder: Path) -> None:
    wine.run(folder / "uninstall.exe", "/S")
    wine.run("reg", "query", _KEY, status=1)
    require(not wine.shortcut.exists(), "The uninstaller left the Start menu entry.")


def _stand_in(scratch: Path, version: str) -> Path:
    app = scratch / version
    for name in ("_internal/library.zip", f"_internal/only in {version}/$1 café.txt", "licenses/README.txt"):
        _write(app / name, version)
    run("makensis", f"-DPROGRAM={app / 'ratedesk.exe'}", Path(__file__).with_name("stand_in.nsi"))
    shutil.copy(app / "ratedesk.exe", app / "ratedeskw.exe")
    return app


def _write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path
