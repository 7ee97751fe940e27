"""Says why stored data cannot be read and, if it is damaged, offers the last good backup."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import STRETCH, column, row
from desktop.widgets.work import Work
from rating.dates import short_date
from rating.errors import Refusal
from rating.words import counted
from tariff_db import recovery
from tariff_db.backups import Backup
from tariff_db.desk import FILE_NAME as DESK
from tariff_db.errors import Damaged
from tariff_db.recovery import Restored


class Commit(Work):
    """For a job that writes. It is short and cannot be stopped half-way, so it has no Cancel."""

    def __init__(self) -> None:
        super().__init__()
        self.cancel_button.hide()

    def run(self, label: str, job: Callable[[], Any], done: Callable[[Any], object], desk: Desk) -> None:
        if not self.is_busy:
            self.start(label, lambda _: job(), done, lambda refusal: desk.say(refusal.message, fault=True))


class Rescue(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._database = desk, Path()
        self.text, self.work = Text("", "note"), Commit()
        self.button = Button("Restore the backup", self._restore, look="primary")
        self.setLayout(column(self.text, row(self.button, STRETCH), self.work))
        self.hide()

    def show_fault(self, fault: Refusal) -> None:
        self.show()
        self.button.hide()
        if not isinstance(fault, Damaged) or fault.path not in recovery.databases():
            self.text.setText(fault.message)
            return
        database = self._database = fault.path
        self.text.setText(f"The file of {contents_of(database)} is damaged.")
        self.work.run("Checking backups", lambda: recovery.backup_to_offer(database), self._offer, self._desk)

    def _offer(self, backup: Backup | None) -> None:
        found = f"The last good backup is from {made_at(backup)}." if backup else "It has no good backup."
        kept = "is set aside, not deleted"
        if self._database.name == DESK:
            kept += ", and every estimate that can still be read in it is kept"
        damaged = f"The file of {contents_of(self._database)} is damaged."
        self.text.setText(f"{damaged} {found} The damaged file {kept}.")
        self.button.setText("Restore the backup" if backup else "Start a new file")
        self.button.setAccessibleName(self.button.text())
        self.button.show()

    def _restore(self) -> None:
        database = self._database
        self.work.run("Restoring", lambda: recovery.restore_if_needed(database), self._done, self._desk)

    def _done(self, restored: Restored | None) -> None:
        self.hide()
        announce(self._desk, restored)


def contents_of(database: Path) -> str:
    return "saved estimates and settings" if database.name.startswith(Path(DESK).stem) else "tariff updates"


def made_at(backup: Backup) -> str:
    local = backup.made.astimezone()
    return f"{short_date(local)}, {local:%H:%M}"


def announce(desk: Desk, restored: Restored | None) -> None:
    """Say what came back, and have every page read it."""
    from tariff_db.books.current import look_again

    look_again()
    desk.reload_book()
    desk.reload_settings()
    desk.saved_changed.emit()
    if restored is None:
        return
    _, backup, _, salvage = restored
    start = f"Restored the backup of {made_at(backup)}." if backup else "Started a new file."
    if salvage is None:
        desk.say(f"{start} Any later changes must be made again.")
    elif salvage.complete:
        desk.say(f"{start} No saved estimate was lost.")
    else:
        rescued = f"Ratedesk recovered {counted(salvage.rescued, 'more estimate')}"
        desk.say(f"{start} {rescued}, but some may be missing.", fault=True)
