"""Open a window, and say so as soon as it is painted.

With words, they go to the ratedesk command. With none, the window is a bare PySide6 one.
"""

import os
import sys


def until_painted() -> int:
    from PySide6.QtCore import QEventLoop, QTimer
    from PySide6.QtWidgets import QApplication

    while not any(window.isExposed() for window in QApplication.topLevelWindows()):
        QApplication.processEvents()
    QApplication.processEvents()
    print("painted", flush=True)
    if sys.stdin.readline():  # asked to finish what it does when idle, before its memory is read
        idle = QEventLoop()
        QTimer.singleShot(2000, idle.quit)
        idle.exec()
        print("idle", flush=True)
        sys.stdin.read()
    os._exit(0)


class InPlaceOfTheEventLoop:
    """Waits for the app to import Qt itself, so that its imports keep their real order."""

    @staticmethod
    def find_spec(name: str, *_: object) -> None:
        if name == "desktop.window":
            sys.modules["PySide6.QtWidgets"].QApplication.exec = until_painted


def bare_window() -> None:
    from PySide6.QtWidgets import QApplication, QLabel

    QApplication([])
    window = QLabel("Bare")
    window.resize(1366, 768)
    window.show()
    until_painted()


if sys.argv[1:]:
    from ratedesk.cli import main

    sys.meta_path.insert(0, InPlaceOfTheEventLoop)
    sys.exit(main(sys.argv[1:]))
bare_window()
