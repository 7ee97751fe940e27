"""The .deb on this machine, used by an ordinary user with no network. It leaves neither behind."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from dev import missing_debian_packages
from installer.debian import build_deb
from installer.smoke import QUOTE, TOTAL, Desk, paints_the_window, try_everything
from installer.tools import APP, DIST, need_debian_packages, require, run
from resources import VERSION

_USER, _PROGRAM = "ratedesk-trial", "/usr/bin/ratedesk"
_DROPPED = Path("/usr/lib/ratedesk/only-in-the-earlier-version")
_MENU_ENTRY = Path("/usr/share/applications/ratedesk.desktop")
_APT = ("env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "--yes", "--no-install-recommends")


def try_package() -> Iterator[str]:
    package = next(DIST.glob(f"ratedesk_{VERSION}_*.deb"), None)
    require(package, "There is no package in dist/. Run `python dev.py package` first.")
    require(os.geteuid() == 0, "This trial installs a package and adds a user. Run it as root.")
    require(missing_debian_packages(["ratedesk"]), "Ratedesk is installed, and this trial would remove it.")
    need_debian_packages("desktop-file-utils", "xauth", "xvfb")
    with ExitStack() as cleanup:
        scratch = Path(cleanup.enter_context(tempfile.TemporaryDirectory()))
        scratch.chmod(0o755)
        home = scratch / "home"
        run("useradd", "--create-home", "--home-dir", home, "--user-group", _USER)
        cleanup.callback(run, "userdel", _USER)
        cleanup.callback(run, "dpkg", "--purge", "ratedesk")
        yield from _life_of(str(package), _earlier_package(scratch), home)


def _life_of(package: str, earlier: Path, home: Path) -> Iterator[str]:
    desk = _desk(home)
    run(*_APT, "install", earlier)
    require(_DROPPED.exists(), "The earlier version was not installed.")
    desk.says(*QUOTE, "--save")
    yield "Installed an earlier version, and saved an estimate."

    run(*_APT, "install", package)
    require(not _DROPPED.exists(), "The upgrade left a file of the earlier version.")
    require(not run("dpkg", "--verify", "ratedesk"), "The installed files differ from the package's.")
    require([row["total"] for row in desk.answers("saved", "list")] == [TOTAL], "The estimate was lost.")
    run("desktop-file-validate", _MENU_ENTRY)
    yield "Upgraded, and kept the estimate."

    try_everything(desk)
    paints_the_window(_desk(home, "xvfb-run", "--auto-servernum"))
    yield "Ran as an ordinary user with no network, offscreen and on an X server."

    installed = [path for path in run("dpkg", "--listfiles", "ratedesk").splitlines() if "ratedesk" in path]
    run(*_APT, "remove", "ratedesk")
    left = [path for path in installed if os.path.lexists(path)]
    require(not left, f"Removal left {', '.join(left)}.")
    require((home / ".local/share/Ratedesk/desk.sqlite3").exists(), "Removal took the user's data.")
    yield "Removed, and kept the user's data."


def _desk(home: Path, *screen: str) -> Desk:
    as_user = ("setpriv", "--reuid", _USER, "--regid", _USER, "--clear-groups")
    desk = Desk(["unshare", "--net", *as_user, *screen, _PROGRAM], home)
    desk.environment = {"HOME": str(home)}
    return desk


def _earlier_package(scratch: Path) -> Path:
    app = shutil.copytree(APP, scratch / "earlier")
    (app / _DROPPED.name).touch()
    return build_deb(app, f"{VERSION}~earlier", scratch)
