"""PDF bytes as a Qt document."""

from PySide6.QtCore import QBuffer, QIODevice
from PySide6.QtPdf import QPdfDocument

from rating.errors import Refusal


def open_document(pdf: bytes) -> QPdfDocument:
    """The document is read from memory, so a customer's details leave no temporary file."""
    document = QPdfDocument()
    buffer = QBuffer(document)
    buffer.setData(pdf)
    buffer.open(QIODevice.OpenModeFlag.ReadOnly)
    document.load(buffer)
    if document.pageCount() < 1:
        raise Refusal("pdf", "The page could not be drawn. Close it and try again.")
    return document
