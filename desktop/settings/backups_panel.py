"""The backups on this computer: make one now, or go back to one."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.settings.rescue import Commit, Rescue, announce, contents_of, made_at
from desktop.widgets.basics import Button, Text
from desktop.widgets.dialogs import agrees
from desktop.widgets.layout import STRETCH, column, row
from desktop.widgets.listing import Listing
from rating.errors import Refusal
from tariff_db import recovery
from tariff_db.backups import KEPT, Backup, list_backups
from tariff_db.home import data_folder


class BackupsPanel(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._backups: dict[str, Backup] = {}
        self.listing = Listing("Backups", 1, empty="There are no backups yet.")
        self.rescue, self.work = Rescue(desk), Commit()
        self.back_up, self.restore = Button("Back up now", self._back_up), Button("Restore…", self._restore)
        about = Text(
            f"A checked copy is made each day that something changes. The last {KEPT} are kept.", "muted"
        )
        folder = Text(f"Your data is in {data_folder()}", "hint")
        folder.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        buttons = row(self.back_up, self.restore, STRETCH)
        self.setLayout(
            column(
                Text("Backups", "title"), about, self.rescue, (self.listing, 1), self.work, buttons, folder
            )
        )

    def showEvent(self, event: QShowEvent) -> None:
        self._list()

    def _list(self) -> None:
        try:
            found = [backup for database in recovery.databases() for backup in list_backups(database)]
        except Refusal as refusal:
            found = []
            self.rescue.show_fault(refusal)
        self._backups = {one.path.name: one for one in sorted(found, key=lambda one: one.made, reverse=True)}
        self.listing.fill(
            (name, [(made_at(one), contents_of(one.path).capitalize())])
            for name, one in self._backups.items()
        )
        self.restore.setEnabled(bool(found))

    def _back_up(self) -> None:
        def back_up() -> list[Backup]:
            return [recovery.back_up(database) for database in recovery.databases() if database.exists()]

        if not self.work.is_busy:
            self.work.start("Backing up", lambda _: back_up(), self._backed_up, self.rescue.show_fault)

    def _backed_up(self, made: list[Backup]) -> None:
        self._list()
        self._desk.say("The backup was made and checked." if made else "Nothing is stored yet.")

    def _restore(self) -> None:
        backup = self._backups[self.listing.key()]
        question = f"Go back to the {contents_of(backup.path)} of {made_at(backup)}?"
        if agrees(
            self,
            f"{question} The present file is set aside. Newer estimates and settings are kept.",
            "Restore",
        ):
            desk, name = self._desk, backup.path.name
            self.work.run(
                "Restoring", lambda: recovery.restore_named(name), lambda done: announce(desk, done), desk
            )
