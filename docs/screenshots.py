"""Make the manual's pictures: python dev.py screenshots"""

import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QSize
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from desktop.app import open_window
from printing.pdf import render_pdf
from rating.dates import Month
from rating.estimate import bill_report
from tests.support.window import press, type_text

IMAGES = Path(__file__).with_name("images")
HOME_KWH = (1900, 1700, 1300, 900, 800, 1100, 1450, 1400, 1000, 850, 1250, 1800)
PAGE = QSize(765, 990)


def ask(line: str) -> None:
    press("Ctrl+K")
    type_text(f"{line}\n")


def save_page(pdf: bytes, path: Path) -> None:
    data = QByteArray(pdf)
    buffer, document = QBuffer(data), QPdfDocument()
    buffer.open(QIODevice.OpenModeFlag.ReadOnly)
    document.load(buffer)
    paper = QImage(PAGE, QImage.Format.Format_RGB32)
    paper.fill(QColor("white"))
    with QPainter(paper) as painter:
        painter.drawImage(0, 0, document.render(0, PAGE))
    paper.save(str(path))


def main() -> None:
    window = open_window()
    window.show()
    window.activateWindow()
    QTest.qWaitForWindowActive(window)

    def save(name: str) -> None:
        QTest.qWait(800)
        window.grab().save(str(IMAGES / name))

    ask("savannah 1200 jan 2008")
    save_page(render_pdf(bill_report(window.desk.form.outcome.bill)), IMAGES / "printed.png")
    window.desk.new_call()
    ask("mo940 40000 kwh 100 kw peak 150 aug 2007 jan 2008")
    save("estimate.png")
    window.desk.new_call()
    ask("mo870 vs mo860")
    months = (f"{Month(2007, number).short_name}\t{kwh}\n" for number, kwh in enumerate(HOME_KWH, 1))
    QApplication.clipboard().setText("Month\tkWh\n" + "".join(months))
    press("Ctrl+V")
    QTest.qWait(1500)
    press("Ctrl+Return")
    save("compare.png")
    window.close()


if __name__ == "__main__":
    if sys.platform == "linux":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["RATEDESK_HOME"] = home
        main()
