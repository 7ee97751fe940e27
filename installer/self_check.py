"""`ratedesk --self-check`: loads every part of an installed app that would otherwise wait for first use."""

import os
import sys
import tempfile
import zoneinfo
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from pathlib import Path

import ratedesk
from ratedesk.cli import COMMANDS

INVENTORY = "inventory.txt"  # Written by the build: a line for each module and data file.
Check = tuple[str, Callable[[], object]]


def main() -> int:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ.update(RATEDESK_HOME=home, QT_QPA_PLATFORM="offscreen")
        return report(_checks(Path(__file__).parents[1]))


def report(checks: Iterator[Check]) -> int:
    passed = failed = 0
    for name, check in checks:
        try:
            check()
            passed += 1
        except Exception as error:
            print(f"{name}: {type(error).__name__}: {error}", file=sys.stderr)
            failed += 1
    print(f"{passed} parts work, {failed} do not." + (" Install Ratedesk again." if failed else ""))
    return int(failed > 0)


def inventory_checks(folder: Path) -> Iterator[Check]:
    inventory = folder / INVENTORY
    yield INVENTORY, inventory.stat
    for line in inventory.read_text(encoding="utf-8").splitlines() if inventory.exists() else ():
        kind, _, name = line.partition(" ")
        yield line, partial(import_module, name) if kind == "module" else (folder / name).stat


def _checks(folder: Path) -> Iterator[Check]:
    yield from inventory_checks(folder)
    for name in COMMANDS:
        yield f"command {name}", partial(import_module, f"ratedesk.commands.{name}")
    for name in ratedesk.__all__:
        yield f"ratedesk.{name}", partial(getattr, ratedesk, name)
    yield "time zones", _load_time_zone
    yield "pages and tabs", _paint_pages
    yield "print preview", _draw_pdf


def _load_time_zone() -> None:
    zoneinfo.reset_tzpath([])  # The app's own copy, as on Windows.
    zoneinfo.ZoneInfo.no_cache("America/Chicago")


def _paint_pages() -> None:
    from desktop import app
    from desktop.pages import PAGES, TABS, Holder

    window = app.open_window({})
    for place in (*PAGES, *TABS):
        # Built here and not by a signal, which would swallow the error.
        holder = Holder(window.desk, place)
        holder.setParent(window)
        holder.content.grab()


def _draw_pdf() -> None:
    from PySide6.QtCore import QSize

    from desktop.paper.document import open_document
    from printing.pdf import render_pdf
    from rating.report import Report

    if open_document(render_pdf(Report("Self-check"))).render(0, QSize(85, 110)).isNull():
        raise ValueError("The page is empty.")
