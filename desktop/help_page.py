"""The shortcuts and the manual, offline."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QLineEdit, QListWidget, QTextBrowser, QWidget

from desktop.desk import Desk
from desktop.theme import colours
from desktop.widgets.basics import Text
from desktop.widgets.layout import MARGIN, card, column, page
from resources import MANUAL, VERSION

_FIRST_PAGES = ("shortcuts.md", "taking-calls.md")
_LIST_WIDTH, _PICTURE_WIDTH = 250, 820


class _Reader(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """Pictures are fitted to the page."""
        image = QImage(str(MANUAL / QUrl(name).path()))
        width = min(round(_PICTURE_WIDTH * self.devicePixelRatioF()), image.width())
        if image.isNull():
            return image
        fitted = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        fitted.setDevicePixelRatio(max(width / _PICTURE_WIDTH, 1))
        return fitted


class HelpPage(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        paths = sorted(MANUAL.glob("*.md"), key=_place)
        self._pages = {path.name: path.read_text(encoding="utf-8") for path in paths}
        self.search, self.contents, self.reader = QLineEdit(), QListWidget(), _Reader()
        self.search.setAccessibleName("Search the manual")
        self.search.setPlaceholderText("Search the manual")
        self.contents.setAccessibleName("Pages of the manual")
        self.contents.setWordWrap(True)
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.addItems([text.partition("\n")[0].lstrip("# ") for text in self._pages.values()])
        self.reader.setAccessibleName("The manual")
        self.reader.setOpenLinks(False)
        left = card(column(self.search, self.contents, Text(f"Ratedesk {VERSION}", "hint"), margin=MARGIN))
        left.setFixedWidth(_LIST_WIDTH)
        self.setLayout(page(left, (card(column(self.reader, margin=MARGIN)), 1)))
        self.setFocusProxy(self.contents)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        self.contents.currentRowChanged.connect(self._show)
        self.reader.anchorClicked.connect(self._follow)
        desk.settings_changed.connect(self._show)
        self.contents.setCurrentRow(0)

    def _show(self) -> None:
        if self.contents.currentRow() >= 0:
            self.reader.setMarkdown(list(self._pages.values())[self.contents.currentRow()])
            _dress(self.reader.document())
            self._find_next()

    def _filter(self, text: str) -> None:
        found = [text.lower() in words.lower() for words in self._pages.values()]
        for row, is_found in enumerate(found):
            self.contents.setRowHidden(row, not is_found)
        if any(found) and not found[self.contents.currentRow()]:
            self.contents.setCurrentRow(found.index(True))
        self._show()

    def _find_next(self) -> None:
        if not self.reader.find(self.search.text()):
            self.reader.moveCursor(QTextCursor.MoveOperation.Start)
            self.reader.find(self.search.text())

    def _follow(self, link: QUrl) -> None:
        if link.path() in self._pages:
            self.search.clear()
            self.contents.setCurrentRow(list(self._pages).index(link.path()))


def _place(path: Path) -> tuple[int, str]:
    return _FIRST_PAGES.index(path.name) if path.name in _FIRST_PAGES else len(_FIRST_PAGES), path.name


def _dress(document: QTextDocument) -> None:
    """Qt's Markdown has no style sheet, so its tables, headings and paragraphs are given room here."""
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            shape = frame.format()
            shape.setBorderCollapse(True)
            shape.setBorder(1)
            shape.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            shape.setBorderBrush(QColor(colours().line))
            shape.setCellPadding(4)
            shape.setTopMargin(8)
            shape.setBottomMargin(8)
            frame.setFormat(shape)
    block = document.begin()
    while block.isValid():
        spacing = block.blockFormat()
        is_code = spacing.hasProperty(QTextFormat.Property.BlockCodeFence)
        spacing.setNonBreakableLines(False)
        if spacing.headingLevel():
            spacing.setTopMargin(16 if block.position() else 0)
            spacing.setBottomMargin(4)
        elif not is_code and not QTextCursor(block).currentTable():
            spacing.setBottomMargin(8)
        QTextCursor(block).setBlockFormat(spacing)
        block = block.next()
