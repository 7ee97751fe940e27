"""Open a window, and say so as soon as it is painted.

With words, they go to the ratedesk command. With none, the window is a bare PySide6 one.
"""

import os
import sys

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QLabel


def until_painted() -> int:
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


QApplication.exec = until_painted
if sys.argv[1:]:
    from ratedesk.cli import main

    sys.exit(main(sys.argv[1:]))
application = QApplication([])
bare = QLabel("Bare")
bare.resize(1366, 768)
bare.show()
until_painted()
