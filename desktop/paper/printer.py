"""Print."""

from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo
from PySide6.QtWidgets import QApplication, QWidget

from desktop.paper.document import open_document
from desktop.paper.spooler import job_was_refused
from rating.errors import Refusal
from rating.words import counted

_DOTS_PER_INCH = 300
_POINTS_PER_INCH = 72
_NO_PRINTER = "No printer is set up on this computer. Add one in the system's settings, or use Save PDF."
_last_printer = ""


def print_pdf(parent: QWidget | None, pdf: bytes) -> bool:
    """Asks which printer. True once the job is handed over, False if cancelled; raises Refusal on failure."""
    global _last_printer
    printers = QPrinterInfo.availablePrinterNames()
    if not printers:
        raise Refusal("printer", _NO_PRINTER)
    document = open_document(pdf)
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    if _last_printer in printers:
        printer.setPrinterName(_last_printer)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter))
    printer.setDocName(str(document.metaData(QPdfDocument.MetaDataField.Title)))
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, document.pageCount())
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return False
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        send(document, printer)
    finally:
        QApplication.restoreOverrideCursor()
    _last_printer = printer.printerName()
    return True


def send(document: QPdfDocument, printer: QPrinter) -> None:
    """Prints the pages that `printer` is set for."""
    pages = chosen_pages(printer, document.pageCount())
    printer.setFullPage(True)  # The document has its own margins.
    printer.setPageMargins(QMarginsF())
    painter = QPainter()
    if not painter.begin(printer):
        raise _failure(printer)
    try:
        for sheet, page in enumerate(pages):
            if sheet and not printer.newPage():
                raise _failure(printer)
            _paint(painter, printer, document, page)
    finally:
        ended = painter.end()
    if not ended or printer.printerState() in (QPrinter.PrinterState.Error, QPrinter.PrinterState.Aborted):
        raise _failure(printer)
    if not printer.outputFileName() and job_was_refused():
        raise _failure(printer)


def chosen_pages(printer: QPrinter, count: int) -> list[int]:
    """Page indexes in printing order, repeated when the printer cannot make its own copies."""
    ranges = printer.pageRanges()
    every = printer.printRange() != QPrinter.PrintRange.PageRange or ranges.isEmpty()
    pages = [page for page in range(count) if every or ranges.contains(page + 1)]
    if not pages:
        raise Refusal("printer", f"There is no such page: this has {counted(count, 'page')}. Choose again.")
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    return pages * copies if printer.collateCopies() else [page for page in pages for _ in range(copies)]


def _paint(painter: QPainter, printer: QPrinter, document: QPdfDocument, page: int) -> None:
    """At true size, in the middle of the sheet. It shrinks only for smaller paper."""
    points = document.pagePointSize(page)
    drawn = document.render(page, (points * (_DOTS_PER_INCH / _POINTS_PER_INCH)).toSize())
    if drawn.isNull():
        raise _failure(printer)
    # Printer drivers handle transparency badly, so the page is put on white first.
    image = QImage(drawn.size(), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as backing:
        backing.drawImage(0, 0, drawn)
    sheet = QRectF(printer.pageLayout().fullRectPixels(printer.resolution()))
    size = points * (printer.resolution() / _POINTS_PER_INCH)
    target = QRectF(
        sheet.topLeft(), size * min(1, sheet.width() / size.width(), sheet.height() / size.height())
    )
    target.moveCenter(sheet.center())
    painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
    painter.drawImage(target, image)


def _failure(printer: QPrinter) -> Refusal:
    if file := printer.outputFileName():
        return Refusal("printer", f"Cannot print to {file}. Choose another folder, or use Save PDF.")
    advice = "Check that it is on and connected, or use Save PDF."
    return Refusal("printer", f"The printer {printer.printerName()} did not take the job. {advice}")
