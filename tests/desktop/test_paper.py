from types import SimpleNamespace

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QApplication, QFileDialog

from desktop.paper import preview, print_pdf, save_pdf, spooler
from desktop.paper.document import open_document
from desktop.paper.preview_dialog import PreviewDialog
from desktop.paper.printer import chosen_pages
from desktop.paper.saving import file_name
from printing.pdf import render_pdf
from rating.errors import Refusal
from rating.report import Report
from tests.support.sample_reports import charges

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture(scope="module")
def pdf():
    """Three pages."""
    return render_pdf(Report("Year", blocks=(charges(80),)))


@pytest.fixture
def dialog(qtbot, pdf):
    shown = PreviewDialog(None, pdf, "Estimate")
    qtbot.addWidget(shown)
    with qtbot.waitActive(shown):
        shown.show()
    return shown


@pytest.fixture
def print_to(monkeypatch):
    """Answers the print dialog by choosing a file and pages, or with no file by cancelling."""

    def choose(path, pages=""):
        def answer(dialog):
            dialog.printer().setOutputFileName(str(path))
            if pages:
                dialog.printer().setPrintRange(QPrinter.PrintRange.PageRange)
                dialog.printer().setPageRanges(QPageRanges.fromString(pages))
            return bool(path)

        monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", lambda: ["Office"])
        monkeypatch.setattr(QPrintDialog, "exec", answer)

    return choose


@pytest.fixture
def save_to(monkeypatch):
    def choose(path):
        monkeypatch.setattr(QFileDialog, "exec", lambda dialog: bool(path))
        monkeypatch.setattr(QFileDialog, "selectedFiles", lambda dialog: [str(path)])

    return choose


def ink_extent(document, page):
    """The left, right, top and bottom of what is printed, in points."""
    image = document.render(page, document.pagePointSize(page).toSize())
    shades = ((x, y, image.pixelColor(x, y)) for x in range(0, 612, 2) for y in range(792))
    across, down = zip(*((x, y) for x, y, c in shades if c.alpha() > 90 and c.lightness() < 200), strict=True)
    return min(across), max(across), min(down), max(down)


def test_the_chosen_pages_print_at_true_size(pdf, print_to, tmp_path):
    print_to(tmp_path / "out.pdf", "1,3")
    assert print_pdf(None, pdf)
    printed = open_document((tmp_path / "out.pdf").read_bytes())
    assert printed.pageCount() == 2
    assert ink_extent(printed, 0) == pytest.approx(ink_extent(open_document(pdf), 0), abs=2)


def test_pages_can_go_last_first():
    printer = QPrinter()
    printer.setPageOrder(QPrinter.PageOrder.LastPageFirst)
    assert chosen_pages(printer, 3) == [2, 1, 0]


def test_pages_past_the_end_are_refused(pdf, print_to, tmp_path):
    print_to(tmp_path / "out.pdf", "7-9")
    with pytest.raises(Refusal, match="this has 3 pages"):
        print_pdf(None, pdf)


@pytest.mark.qt_log_ignore("QPainter::begin", extend=True)
def test_a_failed_job_is_refused(pdf, print_to, tmp_path):
    print_to(tmp_path / "gone" / "out.pdf")
    with pytest.raises(Refusal, match="Cannot print to"):
        print_pdf(None, pdf)
    assert QApplication.overrideCursor() is None


def test_cancelling_does_nothing(pdf, print_to, save_to):
    print_to("")
    save_to("")
    assert (print_pdf(None, pdf), save_pdf(None, pdf, "Estimate")) == (False, None)


def test_enter_prints_and_a_missing_printer_is_explained(qtbot, dialog, monkeypatch):
    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", list)
    assert dialog.message.text() == "3 pages"
    qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)
    assert dialog.message.text().startswith("No printer is set up")
    assert dialog.isVisible()


def test_saving_writes_the_same_bytes_or_says_why_not(qtbot, dialog, pdf, save_to, tmp_path):
    save_to(tmp_path / "<b>gone" / "a.pdf")
    dialog.save_button.click()
    assert "<b>gone" in dialog.message.text()
    assert dialog.message.textFormat() == Qt.TextFormat.PlainText
    save_to(tmp_path / "a.pdf")
    qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_S, Qt.KeyboardModifier.ControlModifier)
    assert (tmp_path / "a.pdf").read_bytes() == pdf
    assert dialog.message.text() == f"Saved as {tmp_path / 'a.pdf'}"


def test_keys_scroll_and_zoom(qtbot, dialog):
    scroll = dialog.view.verticalScrollBar()
    qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_PageDown)
    assert 0 < scroll.value() < scroll.maximum()
    qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_End)
    fitted = scroll.maximum()
    assert scroll.value() == fitted
    qtbot.keyClick(dialog.focusWidget(), Qt.Key.Key_Equal, Qt.KeyboardModifier.ControlModifier)
    assert scroll.maximum() > fitted


def test_escape_closes_the_preview(qtbot, pdf):
    titles = []

    def escape():
        titles.append(QApplication.activeModalWidget().windowTitle())
        qtbot.keyClick(QApplication.activeModalWidget(), Qt.Key.Key_Escape)

    QTimer.singleShot(0, escape)
    preview(None, pdf, "Estimate")
    assert titles == ["Print preview"]


@pytest.mark.parametrize(
    ("suggested", "name"),
    [
        ("L&P 2008.PDF", "L&P 2008.pdf"),
        ("../A/B: Søn?", "A B Søn.pdf"),
        ("", "Estimate.pdf"),
        ("王" * 99, "王" * 66 + ".pdf"),
    ],
)
def test_a_suggested_name_is_made_safe(suggested, name):
    assert file_name(suggested) == name


@pytest.mark.parametrize(("status", "refused"), [(0, False), (1, False), (0x506, True)])
def test_the_print_server_is_asked_whether_it_took_the_job(monkeypatch, status, refused):
    """0x506 is IPP's code for a printer that is not accepting jobs."""
    monkeypatch.setattr(spooler, "sys", SimpleNamespace(platform="linux"))
    monkeypatch.setattr(spooler.ctypes, "CDLL", lambda name: SimpleNamespace(cupsLastError=lambda: status))
    assert spooler.job_was_refused() == refused
