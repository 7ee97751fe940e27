"""Named sets of tax rates, usually one for each town."""

from decimal import Decimal

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.settings.pause import AfterPause
from desktop.widgets.basics import Button, Message, Text
from desktop.widgets.entry import Entry
from desktop.widgets.layout import STRETCH, column, row, scrolling
from desktop.widgets.listing import Listing
from desktop.widgets.tax_rows import TaxRows
from rating.errors import Refusal
from rating.words import percent
from tariff_db.folding import fold
from tariff_db.tax_sets import TaxSet, delete_tax_set, list_tax_sets, read_tax_set, save_tax_set

_EMPTY = "No tax rates come with Ratedesk. Enter a town's below, and the form will offer them."


class TaxSetsPanel(QWidget):
    unreadable = Signal(object)  # a Refusal

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._sets: dict[str, TaxSet] = {}
        self._editing = ""  # the stored name of the set in the editor; empty for a new one
        self._deleted: TaxSet | None = None
        self._pause = AfterPause(self, self._store)
        self.towns, self.name = Listing("Towns", 1, empty=_EMPTY), Entry("Town", label_width=40)
        self.add, self.delete = Button("Add a town", self._add), Button("Delete", self._delete)
        self.undo, self.message = Button("Undo delete", self._undo, look="link"), Message()
        self.undo.hide()
        self.editor = TaxRows()
        editor = scrolling(column(self.name, self.editor, self.message, STRETCH))
        buttons = row(self.add, self.delete, STRETCH, self.undo)
        self.setLayout(column(Text("Tax rates by town", "title"), (self.towns, 1), buttons, (editor, 1)))
        self.towns.chosen.connect(self._choose)
        for signal in (self.name.edited, self.editor.edited):
            signal.connect(lambda: self._pause.start())
        self._edit(None)
        desk.saved_changed.connect(self._load)

    def showEvent(self, event: QShowEvent) -> None:
        self._load()

    def _load(self) -> None:
        is_typing_new = not self._editing and self.name.text().strip()
        self._list()
        if not is_typing_new:
            self._edit(self._sets.get(self.towns.key()))

    def _list(self) -> None:
        try:
            self._sets = {one.name: one for one in list_tax_sets()}
        except Refusal as refusal:
            self._sets = {}
            self.unreadable.emit(refusal)
        self.towns.fill(((name, [(name, _rates(one))]) for name, one in self._sets.items()), self._editing)

    def _choose(self) -> None:
        chosen = self.towns.key()
        if self._pause.isActive():
            self._pause.finish()
            self.towns.choose(chosen)
        self._edit(self._sets.get(chosen))

    def _edit(self, tax_set: TaxSet | None) -> None:
        self._editing, taxes = tax_set or ("", ())
        self.towns.choose(self._editing)
        self.name.set_text(self._editing)
        self.delete.setEnabled(tax_set is not None)
        self.editor.fill(taxes)
        self.message.say("")

    def _store(self) -> None:
        typed = [(name, rate) for name, rate in self.editor.taxes() if (name + rate).strip()]
        if (
            not typed
            or not self.name.text().strip()
            or not all(text.strip() for tax in typed for text in tax)
        ):
            self.message.say("Not kept yet. Enter the town, and a name and a percent for each tax.", "hint")
            return
        try:
            tax_set = read_tax_set(self.name.text(), typed)
            is_renamed = fold(tax_set.name) != fold(self._editing)
            if is_renamed and fold(tax_set.name) in (fold(one.name) for one in list_tax_sets()):
                raise Refusal("tax_set", f"{tax_set.name} is in the list already. Choose it there.")
            save_tax_set(*tax_set)
            if is_renamed and self._editing:
                delete_tax_set(self._editing)
        except Refusal as refusal:
            self.message.say(f"Not kept. {refusal.message}", "error")
            return
        self._editing = tax_set.name
        self._list()
        self.delete.setEnabled(True)
        self.message.say("Kept.", "hint")
        self._desk.reload_settings()

    def _add(self) -> None:
        self._pause.finish()
        self._edit(None)
        self.name.setFocus()

    def _delete(self) -> None:
        self._pause.finish()
        try:
            self._deleted = delete_tax_set(self._editing)
        except Refusal as refusal:
            self.message.say(refusal.message, "error")
        else:
            self._after_deleting(f"Deleted the tax rates of {self._deleted.name}.")

    def _undo(self) -> None:
        self._pause.finish()
        assert self._deleted
        try:
            self._editing = save_tax_set(*self._deleted).name
        except Refusal as refusal:
            self.message.say(refusal.message, "error")
        else:
            self._deleted = None
            self._after_deleting(f"The tax rates of {self._editing} are back.")

    def _after_deleting(self, message: str) -> None:
        self.undo.setVisible(self._deleted is not None)
        self._load()
        self._desk.reload_settings()
        self._desk.say(message)


def _rates(tax_set: TaxSet) -> str:
    return ", ".join(f"{tax.name} {percent(Decimal(tax.percent))}" for tax in tax_set.taxes)
