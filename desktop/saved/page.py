"""Search on the left, and the chosen record on the right."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QApplication, QCheckBox, QLineEdit, QWidget

from desktop.desk import Desk
from desktop.saved.moving import Moving
from desktop.saved.record_panel import RecordPanel
from desktop.settings.rescue import Rescue
from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import MARGIN, STRETCH, card, column, page, row
from desktop.widgets.listing import Cell, Listing
from desktop.widgets.work import Work
from rating.dates import short_date
from rating.errors import Refusal
from rating.words import counted
from tariff_db.errors import StorageError
from tariff_db.saved import delete_record, load_record, restore_record
from tariff_db.search import Summary, search_records

_LIST_WIDTH, _SHOWN = 480, 200
_MOVING_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_KINDS = {"estimate": "", "change": "Why it changed"}
_INVITATION = (
    "Press Save under any estimate. It gets a number, and opens here as it was, even after rates change."
)


class SavedPage(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._wanted = ""  # the number to select once the search is back
        self._deleted: list[str] = []
        self.search, self.show_deleted = QLineEdit(), QCheckBox("Deleted ones")
        self.show_deleted.setAccessibleName("Show deleted estimates")
        self.search.setAccessibleName("Search saved estimates")
        self.search.setPlaceholderText("Number, name, address, account, rate or date")
        self.results = Listing("Saved estimates", 3, wide=1)
        self.count, self.searching, self.rescue = Text("", "hint"), Work(), Rescue(desk)
        self.undo = Button("Undo delete", self._undo, look="link")
        self.undo.hide()
        self.moving = Moving(desk, self._numbers_found)
        self.panel = RecordPanel(desk, self._delete, lambda: self._bring_back(self.results.key()))
        heading = row(Text("Saved estimates", "title", wrap=False), STRETCH, self.show_deleted)
        found = (self.rescue, (self.results, 1), row((self.count, 1), self.undo), self.searching)
        left = card(column(heading, self.search, *found, self.moving, margin=MARGIN))
        left.setFixedWidth(_LIST_WIDTH)
        self.setLayout(page(left, (card(column(self.panel, margin=MARGIN)), 1)))
        self.setFocusProxy(self.search)
        self.panel.show_nothing("")
        self._connect()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The arrow keys move through the results while typing goes on."""
        is_key = event.type() == QEvent.Type.KeyPress
        if is_key and isinstance(event, QKeyEvent) and event.key() in _MOVING_KEYS:
            return QApplication.sendEvent(self.results, event)
        return False

    def refresh(self) -> None:
        if self.isVisible():
            self._wanted = self._wanted or self.results.key()
            self._search()

    def _connect(self) -> None:
        self.search.installEventFilter(self)
        self.search.textChanged.connect(self._search)
        self.search.returnPressed.connect(self.results.setFocus)
        self.show_deleted.clicked.connect(self._search)
        self.results.chosen.connect(self._open_chosen)
        self._desk.saved_changed.connect(self.refresh)
        self._desk.call_ended.connect(self.search.clear)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)
        QShortcut(QKeySequence.StandardKey.Undo, self).activated.connect(self._undo)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.results)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(self._delete)

    def _search(self) -> None:
        text, deleted = self.search.text(), self.show_deleted.isChecked()
        self.searching.start(
            "Searching",
            lambda _: list(map(_titled, search_records(text, limit=_SHOWN + 1, deleted=deleted))),
            self._list,
            self._fail,
        )

    def _list(self, found: list[Summary]) -> None:
        self.rescue.hide()
        is_searching, deleted = bool(self.search.text().strip()), self.show_deleted.isChecked()
        nothing = "Nothing has been deleted." if deleted else "Nothing is saved yet."
        self.results.empty = "Nothing matches. Try fewer words." if is_searching else nothing
        self.results.fill(((one.id, _cells(one)) for one in found[:_SHOWN]), self._wanted)
        self._wanted = ""
        many = f"The newest {_SHOWN}. Type more to narrow them down."
        self.count.setText(many if len(found) > _SHOWN else counted(len(found), "estimate") * bool(found))
        self.moving.offer_export(bool(found) and not deleted, is_searching)
        self._open_chosen()

    def _fail(self, refusal: Refusal) -> None:
        self.results.empty = "" if isinstance(refusal, StorageError) else refusal.message
        self.results.fill([])
        self.count.clear()
        self.moving.offer_export(False, False)
        self.panel.show_nothing("")
        if isinstance(refusal, StorageError):
            self.rescue.show_fault(refusal)

    def _open_chosen(self) -> None:
        if not self.results.key():
            is_plain = not self.search.text().strip() and not self.show_deleted.isChecked()
            self.panel.show_nothing(_INVITATION * is_plain)
            return
        try:
            self.panel.show_record(load_record(self.results.key()))
        except Refusal as refusal:
            self.panel.show_nothing(f"{self.results.key()} cannot be read.", fault=True)
            self.rescue.show_fault(refusal)

    def _numbers_found(self) -> Callable[[], list[str] | None]:
        text = self.search.text().strip()
        return lambda: [one.id for one in search_records(text, limit=None)] if text else None

    def _delete(self) -> None:
        record, keys = self.panel.record, self.results.keys()
        if record and not record.deleted and self._write(delete_record, record.id):
            self._deleted.append(record.id)
            self.undo.show()
            place = keys.index(record.id)
            self._wanted = next(iter(keys[place + 1 :] or keys[place - 1 : place]), "")
            self._desk.say(f"Deleted {record.id}. Ctrl+Z brings it back.")
            self._desk.saved_changed.emit()
            # A line of text would keep Ctrl+Z for itself.
            self.results.setFocus()

    def _undo(self) -> None:
        if self._deleted:
            self._bring_back(self._deleted[-1])

    def _bring_back(self, number: str) -> None:
        if self._write(restore_record, number):
            self._deleted = [other for other in self._deleted if other != number]
            self.undo.setVisible(bool(self._deleted))
            self._wanted = number
            self._desk.say(f"{number} is back.")
            self._desk.saved_changed.emit()

    def _write(self, action: Callable[[str], object], number: str) -> bool:
        try:
            action(number)
        except Refusal as refusal:
            self._desk.say(refusal.message, fault=True)
            return False
        return True


@lru_cache(maxsize=4 * _SHOWN)
def _titled(found: Summary) -> Summary:
    """A worksheet's subject does not say which worksheet it is, so its title is fetched."""
    if found.kind == "worksheet":
        with suppress(Refusal):  # opening it says what is wrong
            return found._replace(subject=f"{load_record(found.id).report.title}. {found.subject}")
    return found


def _cells(found: Summary) -> tuple[Cell, ...]:
    who = ", ".join(filter(None, found.customer))
    kind = _KINDS.get(found.kind, found.kind.capitalize())
    # A worksheet's answer can be a sentence, which would crowd out the name.
    amount = found.headline if len(found.headline) <= 16 else ""
    return (found.id, short_date(found.saved_at)), (who or "No name", found.subject), (amount, kind)
