"""A million bills beside a hundred thousand, through the real command."""

import json
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from pathlib import Path

import psutil

from benchmarks.timing import Result

_SMALL, _LARGE = 100_000, 1_000_000


def _write(path: Path, rows: int) -> Path:
    chance = random.Random(rows)
    with path.open("w") as file:
        for _ in range(rows):
            request = {
                "schedule": chance.choice(("MO910", "MO860", "MO931", "MO940", "MO720")),
                "date": str(date(2005, 1, 1) + timedelta(chance.randrange(1100))),
                "kwh": str(chance.randrange(19_000)),
                "kw": str(chance.randrange(40, 300)),
            }
            file.write(json.dumps(request) + "\n")
    return path


def _run(path: Path, rows: int) -> tuple[float, float]:
    """Microseconds a bill, start-up included, and the peak megabytes."""
    command = [sys.executable, "-m", "ratedesk", "batch", str(path), "--json"]
    began, peak = time.perf_counter(), 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        while child.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, psutil.Process(child.pid).memory_info().rss)
            time.sleep(0.05)
    if child.returncode:
        raise SystemExit("The batch refused a row.")
    return (time.perf_counter() - began) / rows * 1e6, peak / 1e6


def batch(folder: Path) -> Iterator[Result]:
    small, large = _write(folder / "small.jsonl", _SMALL), _write(folder / "large.jsonl", _LARGE)
    before, (large_time, large_memory), after = _run(small, _SMALL), _run(large, _LARGE), _run(small, _SMALL)
    small_time, small_memory = (before[0] + after[0]) / 2, after[1]
    times, sizes = (
        (f"{large_time:.0f} µs", f"{small_time:.0f} µs"),
        (f"{large_memory:.0f} MB", f"{small_memory:.0f} MB"),
    )
    yield Result("Batch of 1,000,000, time a bill / 100,000", *times, large_time / small_time, 1.2, 1.2)
    yield Result("Batch of 1,000,000, memory / 100,000", *sizes, large_memory / small_memory, 1.2, 1.2)
