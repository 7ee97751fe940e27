"""Launch, memory and keystrokes."""

import json
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median, quantiles

import psutil

from benchmarks.timing import Result, in_turn, seconds, timed
from tariff_db.home import data_folder

PLANT = {
    "schedule": "MO944",
    "date": "2008-01-15",
    "on_peak_kwh": "480000",
    "off_peak_kwh": "600000",
    "on_peak_kw": "2400",
    "off_peak_kw": "3100",
    "history": [
        {"month": f"2007-{month:02}", "on_peak_kw": 2000 + 37 * month, "off_peak_kw": 3400 - 41 * month}
        for month in range(1, 13)
    ],
}
_MUST_MILLISECONDS, _GOAL_MILLISECONDS = 16, 8


@contextmanager
def _painted(*words: str) -> Iterator[subprocess.Popen]:
    command = [sys.executable, str(Path(__file__).with_name("first_paint.py")), *words]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, bufsize=0) as child:
        if child.stdout.readline().strip() != b"painted":
            raise SystemExit("The window did not open.")
        yield child


def _launch_seconds(*words: str) -> float:
    began = time.perf_counter()
    with _painted(*words):
        return time.perf_counter() - began


def _idle_megabytes(*words: str) -> float:
    with _painted(*words) as child:
        child.stdin.write(b"\n")
        child.stdout.readline()
        return psutil.Process(child.pid).memory_info().rss / 1e6


def launch(folder: Path) -> Iterator[Result]:
    medians = in_turn(lambda: _launch_seconds("open"), _launch_seconds, 21)
    yield timed("Launch to painted window / bare PySide6", medians, 2, 1.3)
    request = folder / "plant.json"
    request.write_text(json.dumps(PLANT))
    ours, bare = _idle_megabytes("open", "--request", str(request)), _idle_megabytes()
    yield Result(
        "Memory with a quote showing / bare PySide6",
        f"{ours:.0f} MB",
        f"{bare:.0f} MB",
        ours / bare,
        2.5,
        1.5,
    )
    # That window left its form behind, as after a crash.
    shutil.rmtree(data_folder() / "drafts", ignore_errors=True)


def _fixed_work() -> object:
    return {str(number): number for number in range(20_000)}


def keystrokes(_: Path) -> Iterator[Result]:
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from desktop.app import open_window

    window = open_window(PLANT)
    window.show()
    QTest.qWaitForWindowExposed(window)
    form, tab = window.quote_page.form, window.desk.go_to("estimate")
    form.history.set_open(True)
    edit = form.figures.entries["on_peak_kw"].edit
    edit.setFocus()
    edit.end(False)
    QTest.qWait(200)

    def press(key: Qt.Key) -> None:
        QTest.keyClick(edit, key)
        QApplication.processEvents()  # lays out
        QApplication.processEvents()  # paints

    times, fixed, totals = [], [], set()
    for index in range(400):
        digit = Qt.Key(Qt.Key.Key_0 + index // 2 % 10)
        times.append(seconds(lambda key=digit if index % 2 else Qt.Key.Key_Backspace: press(key)) * 1000)
        totals.add(tab.view.total.text())
        QTest.qWait(10)
        fixed.append(seconds(_fixed_work) * 1000)
        QTest.qWait(10)
    window.desk.new_call()
    window.close()
    if len(totals) < 11:
        raise SystemExit("The bill did not follow the keys.")
    for name, taken in (("A keystroke", times), ("Fixed work, which shows the machine's own jitter", fixed)):
        least, middle, high = min(taken), median(taken), quantiles(taken, n=20)[-1]
        print(f"{name}, in ms: least {least:.1f}, median {middle:.1f}, 95th percentile {high:.1f}.")
    slow = quantiles(times, n=20)[-1]
    work = "Keystroke to repainted MO944 bill, 95th percentile"
    limit = f"{_MUST_MILLISECONDS} ms"
    yield Result(
        work, f"{slow:.1f} ms", limit, slow / _MUST_MILLISECONDS, 1, _GOAL_MILLISECONDS / _MUST_MILLISECONDS
    )
