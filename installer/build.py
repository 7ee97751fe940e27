"""Build the frozen app, try it, and make this system's installer and the wheel, all in dist/."""

import argparse
import shutil
import sys
import time
from collections.abc import Callable
from pathlib import Path

from installer.debian import build_deb
from installer.frozen import build_app
from installer.smoke import smoke_test
from installer.tools import APP, DIST, IS_WINDOWS, empty_folder, exit_after, require, size_of
from installer.wheel import build_wheel
from installer.windows import build_setup
from resources import VERSION


def main() -> None:
    argparse.ArgumentParser(prog="python dev.py package", description=__doc__).parse_args()
    require(sys.platform in ("linux", "win32"), "Installers are built on Linux or Windows.")
    empty_folder(DIST)
    _step("Freezing the app", build_app)
    _step("Trying it with an empty environment", lambda: smoke_test(APP))
    if IS_WINDOWS:
        _step("Making the setup program", lambda: build_setup(APP, VERSION, DIST))
    elif shutil.which("dpkg"):
        _step("Making the Debian package", lambda: build_deb(APP, VERSION, DIST))
    else:
        print("No Debian package is made, since this system has no dpkg.")
    _step("Making the wheel", build_wheel)


def _step(title: str, work: Callable[[], Path | None]) -> None:
    print(title, flush=True)
    start = time.monotonic()
    made = work()
    result = f"{made.relative_to(DIST.parent)}, {size_of(made) / 1e6:.1f} MB" if made else "passed"
    print(f"  {result}, in {time.monotonic() - start:.0f} s", flush=True)


if __name__ == "__main__":
    exit_after(main)
