"""Kill real processes during saves, migrations and installs, and check the data after every kill.

Usage: python -m benchmarks.kills [KILLS] [--seed N]
"""

import argparse
import tempfile
from pathlib import Path

from tests.support.kills import kill_round


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kills", type=int, nargs="?", default=1000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        counts = kill_round(Path(folder), arguments.kills, arguments.seed)
    for what, count in sorted(counts.items()):
        print(f"{count:>8,} {what}")
    print("No acknowledged work was lost, and every database and backup passed its integrity check.")


if __name__ == "__main__":
    main()
