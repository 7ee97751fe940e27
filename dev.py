"""Set up an environment in .venv and run Ratedesk or its tools. Needs only Python 3.11 or later.

python dev.py run [WORDS]    open the window, or pass WORDS to the ratedesk command
python dev.py test [WORDS]   run the tests; WORDS go to pytest
python dev.py lint           run ruff, mypy and import-linter
python dev.py package        build the installers into dist/
python dev.py bench [WORDS]  measure speed beside its peers
python dev.py screenshots    make the manual's pictures again
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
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
    "bench": ("bench", [["-m", "benchmarks.run"]]),
    "screenshots": ("dev", [["-m", "docs.screenshots"]]),
}


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def is_installed(package: str) -> bool:
    # Debian 13 and Ubuntu 24.04 renamed some libraries with a t64 suffix.
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}\n", package, f"{package}t64"]
    return "installed" in subprocess.run(query, capture_output=True, text=True).stdout.split()


def install_debian_packages(packages: list[str]) -> bool:
    """Install what is missing. Without the right to, print the command that does and return False."""
    if not shutil.which("dpkg-query"):
        return True
    missing = [package for package in packages if not is_installed(package)]
    if not missing:
        return True
    script = f"apt-get update && apt-get install -y --no-install-recommends {' '.join(missing)}"
    as_root = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
    if not as_root or shutil.which("sudo"):
        command = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "sh", "-c", script]
        if subprocess.run(command, stdout=sys.stderr).returncode == 0:
            return True
    say(f"Some system packages are missing. Install them with:\n\n    sudo sh -c '{script}'\n")
    return False


def prepare_environment(extra: str) -> None:
    stamp = ENVIRONMENT / f"ready-{extra or 'run'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    say("Setting up .venv. This takes a minute or two the first time.")
    if not PYTHON.exists():
        create_environment()
    target = f".[{extra}]" if extra else "."
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", target]
    if subprocess.run(install, cwd=ROOT, stdout=sys.stderr).returncode:
        sys.exit("The Python packages could not be installed. See the messages above.")
    stamp.write_text(wanted)


def create_environment() -> None:
    # Debian's own Python leaves out the part of venv that installs pip.
    has_pip = subprocess.run([sys.executable, "-c", "import ensurepip"], capture_output=True).returncode == 0
    if not has_pip and not install_debian_packages(["python3-venv"]):
        sys.exit(1)
    venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt", clear=True)


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file may be started by an older Python
        sys.exit("Ratedesk needs Python 3.11 or later.")
    if not words or words[0] not in TASKS:
        say(__doc__ or "")
        return 0 if words in (["-h"], ["--help"]) else 2
    task, *rest = words
    extra, commands = TASKS[task]
    # Commands other than the window work without Qt's libraries.
    needs_qt = task != "run" or rest[:1] in ([], ["open"])
    if needs_qt and not install_debian_packages(QT_LIBRARIES.read_text().split()):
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
