"""Measure Ratedesk beside its peers: python dev.py bench [monthly intervals launch keystrokes batch]

Exits with 1 if a "must" is missed. With no screen, windows are painted offscreen.
"""

import compileall
import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import batch_speed, rating_speed, window_speed
from benchmarks.timing import Result

BENCHMARKS = {
    "monthly": rating_speed.monthly,
    "intervals": rating_speed.intervals,
    "launch": window_speed.launch,
    "keystrokes": window_speed.keystrokes,
    "batch": batch_speed.batch,
}


def _ratio(ratio: float, must: float) -> str:
    return f"{1 / ratio:.1f}x faster" if must < 1 else f"{ratio:.2f}x"


def _row(result: Result) -> str:
    work, ours, peer, ratio, must, goal = result
    verdict = "goal met" if ratio <= goal else "must met" if ratio <= must else "MISSED"
    return (
        f"| {' | '.join((work, ours, peer, *(_ratio(one, must) for one in (ratio, must, goal)), verdict))} |"
    )


def main(names: list[str]) -> int:
    if not set(names) <= set(BENCHMARKS):
        print(__doc__, file=sys.stderr)
        return 2
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    # An installed app has its bytecode. A checkout may not, if PYTHONDONTWRITEBYTECODE is set.
    for package in Path(__file__).parents[1].glob("*/__init__.py"):
        compileall.compile_dir(package.parent, quiet=2)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["RATEDESK_HOME"] = str(Path(folder, "home"))
        results = [result for name in names or BENCHMARKS for result in BENCHMARKS[name](Path(folder))]
    print(f"\n{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work / peer | Ours | Peer | Ratio | Must | Goal | |\n|---|--:|--:|--:|--:|--:|---|")
    print("\n".join(map(_row, results)))
    return int(any(result.ratio > result.must for result in results))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
