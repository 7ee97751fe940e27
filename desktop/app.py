"""Starts the window."""

import signal
import sys
import threading
from collections.abc import Mapping
from importlib import import_module
from types import TracebackType
from typing import Any

from PySide6.QtCore import QBuffer, QIODevice, QSize, QTimer
from PySide6.QtWidgets import QApplication

from desktop.desk import Desk
from desktop.window import Window

SIZE = QSize(1366, 768)
_WARM_UP_MILLISECONDS = 10
_FIRST_BACKUP_MILLISECONDS, _HOUR_MILLISECONDS = 10_000, 3_600_000


def open_window(request: Mapping[str, Any] | None = None) -> Window:
    """Filled in from a request, or else from the form that was left open."""
    if QApplication.instance() is None:
        # The style is named here because setStyle makes PySide build all of QStyle's enums, which is slow.
        QApplication(["ratedesk", "-style", "Fusion"]).setApplicationName("Ratedesk")
    desk = Desk()
    if request is not None:
        desk.form.fill(request)
    window = Window(desk)
    window.resize(SIZE)
    if request is None:
        window.keeper.recover()
    return window


def run(window: Window) -> int:
    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        from tariff_db.crash_log import log_crash

        log = log_crash(error)
        details = f" Details are in {log}" if log else ""
        window.desk.say(f"Something went wrong. What you typed is kept.{details}", fault=True)

    sys.excepthook = report
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    room = window.screen().availableSize()
    if room.width() <= SIZE.width() or room.height() <= SIZE.height():
        window.resize(SIZE.boundedTo(room))
        window.showMaximized()
    else:
        window.show()
    _warm_up(window)
    _back_up_daily(window)
    return QApplication.exec()


def _warm_up(window: Window) -> None:
    """Read the rest of the book between events, a file at a time, so that no later keystroke waits for it."""
    book = window.desk.book
    unread = list(book.kinds)
    timer = QTimer(window, interval=_WARM_UP_MILLISECONDS)

    def read_one() -> None:
        if unread:
            book.entry(unread.pop(), object)
        else:
            timer.stop()
            for module in ("rating.finder.quick.line", "desktop.quote.bill_view"):
                import_module(module)

    timer.timeout.connect(read_one)
    QTimer.singleShot(_WARM_UP_MILLISECONDS * 20, timer, timer.start)


def _back_up_daily(window: Window) -> None:
    def back_up() -> None:
        from tariff_db.recovery import daily_backups

        for fault in daily_backups():
            window.desk.say(f"No backup was made. {fault.message}", fault=True)

    # Not at once, so that the window is painted first; then hourly, for a window that stays open for days.
    timer = QTimer(window, interval=_FIRST_BACKUP_MILLISECONDS)
    timer.timeout.connect(lambda: timer.setInterval(_HOUR_MILLISECONDS))
    timer.timeout.connect(lambda: threading.Thread(target=back_up, daemon=True).start())
    timer.start()


def screenshot(window: Window) -> bytes:
    """The painted window, as a PNG."""
    window.show()
    QApplication.processEvents()
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    window.grab().save(buffer, "PNG")
    return bytes(buffer.data().data())
