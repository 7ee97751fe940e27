"""Install, upgrade and remove an installer, on Debian or Ubuntu."""

import argparse
import sys

from installer.tools import exit_after, require
from installer.trials import debian, windows

TRIALS = {"debian": debian.try_package, "windows": windows.try_setup}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python dev.py trials", description=__doc__)
    parser.add_argument("which", choices=TRIALS, help="the .deb in dist/, or the NSIS script under wine")
    trial = TRIALS[parser.parse_args().which]
    require(sys.platform == "linux", "The trials run on Debian or Ubuntu.")
    for passed in trial():
        print(passed, flush=True)


exit_after(main)
