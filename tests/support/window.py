"""A real window for tests, driven as a user drives it."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from desktop.app import open_window
from tests.support.pdf import pdf_pages


def show_window(qtbot, request=None):
    window = open_window(request)
    qtbot.addWidget(window)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    return window


def press(*shortcuts):
    """Keys such as "Ctrl+K" or "Tab", sent to whatever has the focus."""
    for shortcut in shortcuts:
        combination = QKeySequence(shortcut)[0]
        target = QApplication.focusWidget() or QApplication.activeWindow()
        QTest.keyClick(target, combination.key(), combination.keyboardModifiers())
        QApplication.processEvents()


def type_text(text):
    """Each character goes to whatever has the focus by then. A tab or a newline presses that key."""
    for letter in text:
        if letter in "\t\n":
            press("Tab" if letter == "\t" else "Return")
        else:
            QTest.keyClicks(QApplication.focusWidget(), letter)
    QApplication.processEvents()


def click(widget):
    assert widget.isVisible()
    QTest.mouseClick(widget, Qt.MouseButton.LeftButton)
    QApplication.processEvents()


def type_into(widget, text):
    """Replace a field's text."""
    assert widget.isVisible()
    widget.setFocus()
    press("Ctrl+A", "Delete")
    type_text(text)


def printed_pages(monkeypatch, folder):
    """Press Save PDF's shortcut, answer its dialog, and read each page back."""
    path = Path(folder, "printed.pdf")
    path.unlink(missing_ok=True)
    monkeypatch.setattr(QFileDialog, "exec", lambda _: True)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])
    press("Ctrl+Shift+S")
    return pdf_pages(path.read_bytes())
