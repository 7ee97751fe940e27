"""Keeps the call in progress on disk, so that a crash does not lose it."""

from dataclasses import asdict

from PySide6.QtCore import QObject, QTimer

from desktop.desk import Desk
from desktop.jottings import ON_DISK
from desktop.quote.typed_form import TypedForm
from rating.words import listed
from tariff_db.drafts import Draft

_MILLISECONDS_BETWEEN_WRITES = 700


class DraftKeeper(QObject):
    def __init__(self, desk: Desk, parent: QObject) -> None:
        super().__init__(parent)
        self._desk = desk
        self._draft = Draft()
        self._has_complained = False
        self._timer = QTimer(self, singleShot=True, interval=_MILLISECONDS_BETWEEN_WRITES)
        self._timer.timeout.connect(self.write)
        desk.form.changed.connect(self._write_soon)
        desk.jottings.changed.connect(self._write_soon)
        desk.jottings.replaced.connect(self.write)

    def recover(self) -> None:
        draft = self._draft.recover()
        typed = TypedForm.from_draft(draft)
        held = {name: draft[name] for name in ON_DISK if isinstance(draft.get(name), dict)}
        places = [] if typed.is_blank() else ["Estimate"]
        # A rate that was only picked matters to the months typed for it.
        if typed.texts and (places or held):
            self._desk.form.restore(typed)
        if held:
            self._desk.jottings.replace(held)
        if places := [*places, *dict.fromkeys(ON_DISK[name] for name in held)]:
            self._desk.say(
                f"What was typed last time is back, under {listed(places)}. Ctrl+N starts a new call."
            )

    def write(self) -> None:
        self._timer.stop()
        typed, held = self._desk.form.typed, self._desk.jottings.for_disk()
        if typed.is_blank() and not held:
            self._draft.clear()
        elif not self._draft.write(asdict(typed) | held) and not self._has_complained:
            self._has_complained = True
            message = "The data folder is full or read-only. You can quote and print, but not save."
            self._desk.say(message, fault=True)

    def close(self) -> None:
        self.write()
        self._draft.close()

    def _write_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()
