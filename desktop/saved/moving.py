"""Export and import, to move saved estimates between desks."""

from collections.abc import Callable
from datetime import date

from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.widgets.basics import Button
from desktop.widgets.dialogs import ask_for_file, ask_for_new_file
from desktop.widgets.layout import STRETCH, column, row
from desktop.widgets.work import Work
from rating.errors import Refusal
from rating.words import counted, listed
from tariff_db.transfer import Imported, export_records, import_records

_KINDS = "Saved estimates (*.jsonl);;All files (*)"
_MOST_NAMED = 3


class Moving(QWidget):
    """`finder` gives a job that lists the numbers to export, or None for all."""

    def __init__(self, desk: Desk, finder: Callable[[], Callable[[], list[str] | None]]) -> None:
        super().__init__()
        self._desk, self._finder = desk, finder
        self.export, self.take_in = Button("Export all…", self._export), Button("Import…", self._import)
        self.work = Work()
        self.setLayout(column(self.work, row(self.export, self.take_in, STRETCH)))
        # An import that is stopped keeps what it has added so far.
        self.work.cancelled.connect(desk.saved_changed)

    def offer_export(self, is_possible: bool, only_matches: bool) -> None:
        self.export.setEnabled(is_possible)
        self.export.setText("Export the matches…" if only_matches else "Export all…")
        self.export.setAccessibleName(self.export.text())

    def _export(self) -> None:
        if path := ask_for_new_file(
            self, "Export saved estimates", _KINDS, f"Estimates {date.today()}.jsonl"
        ):
            numbers = self._finder()
            self.work.start(
                "Exporting",
                lambda progress: export_records(path, numbers(), progress),
                lambda count: self._desk.say(f"Exported {counted(count, 'estimate')} to {path}"),
                self._refuse,
            )

    def _import(self) -> None:
        if path := ask_for_file(self, "Import saved estimates", _KINDS):
            self.work.start(
                "Importing", lambda progress: import_records(path, progress), self._imported, self._refuse
            )

    def _imported(self, imported: Imported) -> None:
        words = [f"Added {counted(imported.added, 'estimate')}."]
        if imported.already_here:
            words.append(f"Already here: {imported.already_here:,}.")
        if renumbered := list(imported.renumbered.values()):
            words.append(f"Numbers that were in use got an ending, as in {listed(renumbered[:_MOST_NAMED])}.")
        self._desk.say(" ".join(words))
        self._desk.saved_changed.emit()

    def _refuse(self, refusal: Refusal) -> None:
        self._desk.say(refusal.message, fault=True)
