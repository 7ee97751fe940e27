"""The book's contents, narrowed by a search."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QColor, QFont, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QWidget

from desktop.theme import colours
from desktop.widgets.layout import column
from rating.handbook.contents import group_of, lacks, search
from rating.tariff.book import Book

# In lower case, which no tariff's code is.
NOT_ON_FILE, CORRECTIONS = "not on file", "corrections"
_CODE = Qt.ItemDataRole.UserRole


class ContentsList(QWidget):
    """Up and Down move through the list from the search field too."""

    chosen = Signal()

    def __init__(self, book: Book) -> None:
        super().__init__()
        self._book = book
        self.search, self.list = QLineEdit(), QListWidget()
        self.search.setAccessibleName("Search the tariff book")
        self.search.setPlaceholderText("Search by code, name or any word")
        self.list.setAccessibleName("Schedules, riders and programs")
        self.list.setWordWrap(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setLayout(column(self.search, self.list))
        self.setFocusProxy(self.search)
        self.search.textEdited.connect(lambda: self._fill(""))
        self.list.currentRowChanged.connect(self.chosen)

    def code(self) -> str:
        item = self.list.currentItem()
        return str(item.data(_CODE) or "") if item else ""

    def show_book(self, book: Book, code: str) -> None:
        self._book = book
        self.search.clear()
        self._fill(code)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.StyleChange and self.layout():
            self._fill(self.code())

    def _fill(self, code: str) -> None:
        self.list.blockSignals(True)
        self.list.clear()
        items, last_group = {}, ""
        for group, key, title in self._entries():
            if group != last_group:
                self._add_heading(last_group := group)
            item = items[key] = QListWidgetItem(title, self.list)
            item.setData(_CODE, key)
            item.setToolTip(title)
        if items:
            self.list.setCurrentItem(items.get(code) or next(iter(items.values())))
        self.list.blockSignals(False)
        self.chosen.emit()

    def _entries(self) -> list[tuple[str, str, str]]:
        text = self.search.text()
        entries = [(group_of(one), one.code, one.title) for one in search(self._book, text)]
        about = [(NOT_ON_FILE, "Not on file"), (CORRECTIONS, "Corrections to the scan")]
        return entries + [
            ("About the book", key, title)
            for key, title in about
            if text.strip().lower() in title.lower() or (key == NOT_ON_FILE and lacks(self._book, text))
        ]

    def _add_heading(self, text: str) -> None:
        heading = QListWidgetItem(text, self.list)
        heading.setFlags(Qt.ItemFlag.NoItemFlags)
        font = QFont(self.font())
        font.setWeight(QFont.Weight.DemiBold)
        heading.setFont(font)
        heading.setForeground(QColor(colours().accent_text))
