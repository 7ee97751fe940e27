"""What every step of the build shares: folders, running a tool, and failing with a message."""

import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping
from pathlib import Path

from dev import install_debian_packages

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
DIST = ROOT / "dist"
WORK = ROOT / "build"
APP = DIST / "ratedesk"
IS_WINDOWS = sys.platform == "win32"
_LONGEST_SECONDS = 1200


class BuildError(Exception):
    """Stops the build or a trial. The message is shown with no traceback."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise BuildError(fault)


def run(
    *words: str | Path, status: int = 0, folder: Path | None = None, env: Mapping[str, str] | None = None
) -> str:
    """The command's output. Any other exit status than `status` stops the build."""
    command = " ".join(map(str, words))
    try:
        done = subprocess.run(
            words,
            cwd=folder,
            env=env,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_LONGEST_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise BuildError(f"`{command}` could not be run: {error}") from None
    said = done.stdout + done.stderr
    require(done.returncode == status, f"`{command}` ended with {done.returncode}, not {status}:\n{said}")
    return done.stdout


def need_debian_packages(*packages: str) -> None:
    require(install_debian_packages(list(packages)), "The build tools are not installed.")


def empty_folder(folder: Path) -> Path:
    if folder.exists():
        shutil.rmtree(folder)
    folder.mkdir(parents=True)
    return folder


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def size_of(path: Path) -> int:
    return sum(file.lstat().st_size for file in (files_in(path) if path.is_dir() else [path]))


def exit_after(work: Callable[[], None]) -> None:
    try:
        work()
    except BuildError as error:
        sys.exit(str(error))
