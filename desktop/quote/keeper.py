"""Keeps the form in progress on disk, so that a crash does not lose it."""

from dataclasses import asdict

from PySide6.QtCore import QObject, QTimer

from desktop.desk import Desk
from desktop.quote.typed_form import TypedForm
from tariff_db.drafts import Draft

_MILLISECONDS_BETWEEN_WRITES = 700


class DraftKeeper(QObject):
    def __init__(self, desk: Desk, parent: QObject) -> None:
        super().__init__(parent)
        self._desk = desk
        self._draft = Draft()
        self._set_aside: TypedForm | None = None
        self._has_complained = False
        self._timer = QTimer(self, singleShot=True, interval=_MILLISECONDS_BETWEEN_WRITES)
        self._timer.timeout.connect(self.write)
        desk.form.changed.connect(self._write_soon)
        desk.call_ended.connect(self.write)

    def recover(self) -> None:
        typed = TypedForm.from_draft(self._draft.recover())
        if not typed.is_blank():
            self._desk.form.restore(typed)
            self._desk.say("This is the form that was open last time. New call (Ctrl+N) clears it.")

    def write(self) -> None:
        self._timer.stop()
        typed = self._desk.form.typed
        if typed.is_blank():
            self._draft.clear()
        elif not self._draft.write(asdict(typed)) and not self._has_complained:
            self._has_complained = True
            message = "The data folder is full or read-only. You can quote and print, but not save."
            self._desk.say(message, fault=True)

    def set_aside(self) -> bool:
        """Hold the form in memory before it is cleared, in case that was a slip."""
        if self._desk.form.typed.is_blank():
            return False
        self._set_aside = self._desk.form.typed
        return True

    def bring_back(self) -> None:
        if (typed := self._set_aside) is not None:
            self._set_aside = None
            self.set_aside()
            self._desk.form.restore(typed)
            self._desk.go_to("estimate")

    def close(self) -> None:
        self.write()
        self._draft.close()

    def _write_soon(self) -> None:
        if not self._timer.isActive():
            self._timer.start()
