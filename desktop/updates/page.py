"""The books and factors on the left. On the right, what a change would do."""

from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from desktop.desk import Desk
from desktop.settings.rescue import Commit, Rescue
from desktop.updates.review import Change, Review
from desktop.widgets.basics import Button, Message, Text
from desktop.widgets.dialogs import agrees, ask_for_file, ask_for_folder, ask_for_new_file
from desktop.widgets.layout import MARGIN, STRETCH, card, column, page, row, scrolling
from desktop.widgets.listing import Cell, Listing
from desktop.widgets.work import Work
from rating.dates import short_date
from rating.errors import Refusal
from rating.updates.entered import EnteredFactor
from rating.words import counted
from tariff_db.books import changes
from tariff_db.books.export import WouldOverwrite, export_book
from tariff_db.books.shelf import Shelf, ShelvedBook, read_shelf

_SHELF_WIDTH, _BUTTON_WIDTH = 420, 114


class UpdatesPage(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._in_use = ""
        self._factors: dict[str, EnteredFactor] = {}
        self.version, self.notes, self.rescue = Text("", "muted"), Message("note"), Rescue(desk)
        self.review, self.reading, self.exporting = Review(desk), Work(), Commit()
        self.reading.cancel_button.hide()
        self.books = Listing("Installed books", 2)
        self.factors = Listing("Entered factors", 1, empty="None has been entered.")
        self.check_folder = Button("A folder…", self._check_folder)
        self.check_zip = Button("A zip file…", self._check_zip)
        self.export_folder = Button("To a folder…", self._export_folder)
        self.export_zip = Button("To a zip file…", self._export_zip)
        self.restore = Button("Restore…", self._restore)
        self.add_factor = Button("Add a factor", self.review.add_factor)
        self.remove_factor = Button("Remove…", self._remove_factor)
        self._arrange()
        self.setFocusProxy(self.check_folder)
        self.books.chosen.connect(self._enable)
        for signal in (self.review.changed, desk.book_changed):
            signal.connect(self.refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._desk.reload_book()
        self.refresh()

    def refresh(self) -> None:
        self.version.setText(f"In use: {self._desk.book.version}")
        if self.isVisible():
            self.reading.start("Reading", lambda _: read_shelf(), self._show, self._fail)

    def _arrange(self) -> None:
        top = column(Text("Tariff updates", "title"), self.version, gap=2)
        files = column(
            _actions("Check and install", self.check_folder, self.check_zip),
            _actions("Export the book", self.export_folder, self.export_zip),
            self.exporting,
        )
        books = column(_actions("Installed books", self.restore), self.books)
        factors = column(_actions("Entered factors", self.add_factor, self.remove_factor), self.factors)
        parts = column(
            top, self.notes, self.rescue, files, (books, 1), (factors, 1), self.reading, gap=14, margin=MARGIN
        )
        left = card(column(scrolling(parts)))
        left.setFixedWidth(_SHELF_WIDTH)
        self.setLayout(page(left, (card(column(self.review, margin=MARGIN)), 1)))
        self._enable()

    def _show(self, shelf: Shelf) -> None:
        self.rescue.hide()
        self.notes.say("\n".join(shelf.notes))
        self._in_use = next(str(book.number) for book in shelf.books if book.in_use)
        self._factors = {factor.name: factor for factor in reversed(shelf.factors)}
        self.books.fill(((str(book.number), _book_cells(book)) for book in shelf.books), self._in_use)
        self.factors.fill(
            (name, [(f"{one.rider}, {one.span}", f"{one.prices_text(self._desk.book)}. {one.source}")])
            for name, one in self._factors.items()
        )
        self._enable()

    def _fail(self, refusal: Refusal) -> None:
        self._in_use, self._factors = "", {}
        self.notes.say("\n".join(self._desk.book.warnings))
        self.rescue.show_fault(refusal)
        self.books.fill([])
        self.factors.fill([])
        self._enable()

    def _enable(self) -> None:
        self.restore.setEnabled(self.books.key() != self._in_use)
        self.remove_factor.setEnabled(bool(self._factors))

    def _check_folder(self) -> None:
        self._check(ask_for_folder(self, "Choose the update's folder"))

    def _check_zip(self) -> None:
        self._check(ask_for_file(self, "Choose the update", "Tariff updates (*.zip *.toml)"))

    def _check(self, path: Path | None) -> None:
        if path:
            done = f"Installed {path.name}. Quotes now use it."
            title = f"What installing {path.name} would change"
            self.review.consider(Change(title, "Install", done, lambda: changes.propose_update(path), True))

    def _restore(self) -> None:
        number = int(self.books.key())
        title, done = f"What restoring book {number} would change", f"Book {number} is in use."
        self.review.consider(Change(title, "Restore", done, lambda: changes.propose_restore(number)))

    def _remove_factor(self) -> None:
        factor = self._factors[self.factors.key()]
        title, done = f"What removing {factor.name} would change", f"Removed {factor.name}."
        self.review.consider(
            Change(title, "Remove", done, lambda: changes.propose_removal(factor.rider, factor.effective))
        )

    def _export_folder(self) -> None:
        if path := ask_for_folder(self, "Choose a folder for the tariff files"):
            self._export(path, overwrite=False)

    def _export_zip(self) -> None:
        if path := ask_for_new_file(self, "Export the tariff book", "Zip files (*.zip)", "Tariffs.zip"):
            self._export(path, overwrite=True)

    def _export(self, path: Path, overwrite: bool) -> None:
        def refused(refusal: Refusal) -> None:
            if not isinstance(refusal, WouldOverwrite):
                self._desk.say(refusal.message, fault=True)
            elif agrees(self, refusal.message, "Replace them"):
                self._export(path, overwrite=True)

        self.exporting.start(
            "Exporting",
            lambda _: export_book(changes.edition_in_use()[1], path, overwrite=overwrite),
            lambda names: self._desk.say(f"Wrote {counted(len(names), 'tariff file')} to {path}"),
            refused,
        )


def _actions(heading: str, *buttons: Button) -> QHBoxLayout:
    for button in buttons:
        button.setMinimumWidth(_BUTTON_WIDTH)
        button.setAccessibleName(f"{heading}: {button.text()}")
    return row(Text(heading, "heading", wrap=False), STRETCH, *buttons)


def _book_cells(book: ShelvedBook) -> tuple[Cell, Cell]:
    origin = f"From {book.source}, {short_date(book.installed_at)}" if book.installed_at else book.source
    return (book.name, origin), (f"Book {book.number}", "In use" * book.in_use)
