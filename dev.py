"""Set up an environment in .venv and run Ratedesk or its tools. Needs only Python 3.11 or later.

python dev.py run [WORDS]    open the window, or pass WORDS to the ratedesk command
python dev.py test [WORDS]   run the tests; WORDS go to pytest
python dev.py lint           run ruff, mypy and import-linter
python dev.py package        build the installers into dist/
python dev.py trials WHICH   install, upgrade and remove one: debian or windows
python dev.py bench [WORDS]  measure speed beside its peers
python dev.py screenshots    make the manual's pictures again
"""

from __future__ import annotations  # so that an older Python gets as far as the message

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
QT_LIBRARIES = ROOT / "installer" / "debian-libraries.txt"

# Each task: the optional dependencies that it needs, and the Python command lines that it runs.
TASKS: dict[str, tuple[str, list[list[str]]]] = {
    "run": ("", [["-m", "ratedesk"]]),
    "test": ("dev", [["-m", "pytest", "--numprocesses=auto", "--maxprocesses=4"]]),
    "lint": (
        "dev",
        [
            ["-m", "ruff", "check"],
            ["-m", "ruff", "format", "--check"],
            ["-m", "mypy"],
            ["-c", "from importlinter.cli import lint_imports_command as lint; lint()"],
        ],
    ),
    "package": ("package", [["-m", "installer.build"]]),
    "trials": ("package", [["-m", "installer.trials"]]),
    "bench": ("bench", [["-m", "benchmarks.run"]]),
    "screenshots": ("dev", [["-m", "docs.screenshots"]]),
}


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: str) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0


def missing_debian_packages(packages: list[str]) -> list[str]:
    if not packages or not shutil.which("dpkg-query") or not shutil.which("apt-get"):
        return []
    # Debian 13 and Ubuntu 24.04 renamed some libraries with a t64 suffix.
    names = [name for package in packages for name in (package, f"{package}t64")]
    query = ["dpkg-query", "--show", "--showformat=${Package} ${db:Status-Status}\n", *names]
    rows = subprocess.run(query, capture_output=True, text=True).stdout.splitlines()
    installed = {row.split()[0].removesuffix("t64") for row in rows if row.endswith(" installed")}
    return [package for package in packages if package not in installed]


def install_debian_packages(packages: list[str]) -> bool:
    """Install what is missing. Without the right to, print the command that does and return False."""
    missing = missing_debian_packages(packages)
    if not missing:
        return True
    # One broken source fails the update, though the packages can still be had.
    script = f"apt-get update; apt-get install -y --no-install-recommends {' '.join(missing)}"
    as_root = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
    if not as_root or (shutil.which("sudo") and succeeds(*as_root, "true")):
        say(f"Installing system packages: {' '.join(missing)}")
        command = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "sh", "-c", script]
        if subprocess.run(command, stdout=sys.stderr).returncode == 0:
            return True
    say(f"Some system packages are missing. Install them with:\n\n    sudo sh -c '{script}'\n")
    return False


def system_packages(task: str, words: list[str]) -> list[str]:
    """All that the task needs, so that a user without the right to install is given one command."""
    # Debian's own Python leaves out the part of venv that installs pip.
    packages = [] if find_spec("ensurepip") else [f"python3.{sys.version_info.minor}-venv"]
    if task != "run" or words[:1] in ([], ["open"]):  # The other commands do not load Qt.
        packages += QT_LIBRARIES.read_text().split()
    if task == "package":
        packages += ["binutils", "dpkg-dev", "patchelf"]
        if (
            sys.base_prefix == "/usr"
        ):  # PyInstaller needs this library, which Debian's Python also leaves out.
            packages.append(f"libpython3.{sys.version_info.minor}")
    return packages


def prepare_environment(extra: str) -> None:
    stamp = ENVIRONMENT / f"ready-{extra or 'run'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    say("Setting up .venv. This takes a minute or two the first time.")
    # A set-up that was interrupted can leave a Python with no pip.
    if not PYTHON.exists() or not succeeds(str(PYTHON), "-c", "import pip"):
        try:
            venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt", clear=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"{ENVIRONMENT} could not be made: {error}")
    target = f".[{extra}]" if extra else "."
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", target]
    if subprocess.run(install, cwd=ROOT, stdout=sys.stderr).returncode:
        sys.exit("The Python packages could not be installed. See the messages above.")
    stamp.write_text(wanted)


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file may be started by an older Python
        sys.exit("Ratedesk needs Python 3.11 or later.")
    if not words or words[0] not in TASKS:
        say(__doc__ or "")
        return 0 if words in (["-h"], ["--help"]) else 2
    task, *rest = words
    extra, commands = TASKS[task]
    if not install_debian_packages(system_packages(task, rest)):
        return 1
    prepare_environment(extra)
    # `run` keeps the caller's folder, so that file names mean what the user typed. -P keeps it off the path.
    folder, flags = (None, ["-P"]) if task == "run" else (ROOT, [])
    runs = [subprocess.run([str(PYTHON), *flags, *command, *rest], cwd=folder) for command in commands]
    return next((run.returncode for run in runs if run.returncode), 0)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
