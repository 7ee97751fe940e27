"""The page as it will print."""

from collections.abc import Callable

from PySide6.QtCore import QMargins, QSize, Qt
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QKeySequence, QShortcut
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLabel, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from desktop.paper.document import open_document
from desktop.paper.printer import print_pdf
from desktop.paper.saving import save_pdf
from rating.errors import Refusal
from rating.words import counted

_Key = QKeySequence.StandardKey
_ZOOM_STEP = 1.25
_ZOOM_LIMITS = (0.4, 4.0)


def preview(parent: QWidget | None, pdf: bytes, suggested_name: str) -> None:
    """Shows the pages, and returns when they are closed."""
    dialog = PreviewDialog(parent, pdf, suggested_name)
    dialog.exec()
    dialog.deleteLater()


class PreviewDialog(QDialog):
    """Enter prints, the arrow and page keys scroll, and Escape closes."""

    def __init__(self, parent: QWidget | None, pdf: bytes, suggested_name: str) -> None:
        super().__init__(parent)
        self._pdf, self._suggested_name = pdf, suggested_name
        self.setWindowTitle("Print preview")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.view = self._pages()
        self.message = QLabel(counted(self.view.document().pageCount(), "page"))
        self.message.setTextFormat(Qt.TextFormat.PlainText)
        self.message.setWordWrap(True)
        self.message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.print_button = self._button("&Print", self._print, QKeySequence(_Key.Print))
        self.print_button.setProperty("primary", True)
        self.print_button.setDefault(True)
        self.save_button = self._button("&Save PDF", self._save, QKeySequence(_Key.Save))
        self.close_button = self._button("&Close", self.reject, QKeySequence("Ctrl+W"))
        self._arrange()
        self._add_view_keys()

    def _pages(self) -> QPdfView:
        view = QPdfView(self)
        document = open_document(self._pdf)
        document.setParent(self)
        view.setDocument(document)
        view.setPageMode(QPdfView.PageMode.MultiPage)
        view.setZoomMode(QPdfView.ZoomMode.FitToWidth)
        view.setDocumentMargins(QMargins(12, 12, 12, 12))
        view.setPageSpacing(12)
        view.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        view.setAccessibleName("Pages to print")
        view.verticalScrollBar().setSingleStep(40)
        return view

    def _button(self, text: str, action: Callable[[], None], keys: QKeySequence) -> QPushButton:
        button = QPushButton(text, self)
        button.setAccessibleName(text.replace("&", ""))
        button.setToolTip(keys.toString(QKeySequence.SequenceFormat.NativeText))
        button.clicked.connect(action)
        QShortcut(keys, self, button.click)
        return button

    def _arrange(self) -> None:
        bar = QHBoxLayout()
        bar.setSpacing(8)
        bar.addWidget(self.message, 1)
        for button in (self.print_button, self.save_button, self.close_button):
            bar.addWidget(button)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        layout.addWidget(self.view, 1)
        layout.addLayout(bar)
        self.resize(QSize(880, 1100).boundedTo(self.screen().availableSize() - QSize(40, 80)))
        self.view.setFocus()

    def _add_view_keys(self) -> None:
        scroll = self.view.verticalScrollBar()
        QShortcut(QKeySequence("Home"), self, lambda: scroll.setValue(0))
        QShortcut(QKeySequence("End"), self, lambda: scroll.setValue(scroll.maximum()))
        for keys in ("Ctrl++", "Ctrl+="):
            QShortcut(QKeySequence(keys), self, lambda: self._zoom(_ZOOM_STEP))
        QShortcut(QKeySequence("Ctrl+-"), self, lambda: self._zoom(1 / _ZOOM_STEP))
        QShortcut(QKeySequence("Ctrl+0"), self, lambda: self.view.setZoomMode(QPdfView.ZoomMode.FitToWidth))

    def _zoom(self, step: float) -> None:
        factor = self.view.zoomFactor()
        if self.view.zoomMode() == QPdfView.ZoomMode.FitToWidth:
            true_width = self.view.document().pagePointSize(0).width() * self.logicalDpiX() / 72
            factor = self.view.viewport().width() / true_width
        self.view.setZoomMode(QPdfView.ZoomMode.Custom)
        self.view.setZoomFactor(min(max(factor * step, _ZOOM_LIMITS[0]), _ZOOM_LIMITS[1]))

    def _print(self) -> None:
        try:
            if print_pdf(self, self._pdf):
                self._say("Sent to the printer.")
                self.close_button.setFocus()  # A second Enter then closes, and does not print again.
        except Refusal as refusal:
            self._say(refusal.message)

    def _save(self) -> None:
        try:
            if path := save_pdf(self, self._pdf, self._suggested_name):
                self._say(f"Saved as {path}")
        except Refusal as refusal:
            self._say(refusal.message)

    def _say(self, text: str) -> None:
        self.message.setText(text)
        QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self.message, text))
