"""What is entered outside the main form, held so that it comes back when the form does."""

from typing import Any

from PySide6.QtCore import QObject, Signal

# A draft on disk holds these names, so they must not change.
MONTHS, OTHER_BILL, WORKSHEETS, ANALYSES = "months", "other_bill", "worksheets", "analyses"
USAGE_READ = "usage_read"
# Usage that was read is large, and its file is still there after a crash.
ON_DISK = {MONTHS: "Year", OTHER_BILL: "Why it changed", WORKSHEETS: "Worksheets", ANALYSES: "Worksheets"}


class Jottings(QObject):
    """A page puts its entries here as they change, and reads them when it is built or they are replaced."""

    changed = Signal()
    replaced = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._held: dict[str, dict[str, Any]] = {}

    def get(self, name: str) -> dict[str, Any]:
        return self._held.get(name, {})

    def put(self, name: str, entries: dict[str, Any]) -> None:
        if entries:
            self._held[name] = entries
        elif self._held.pop(name, None) is None:
            return
        self.changed.emit()

    def of_call(self) -> dict[str, dict[str, Any]]:
        """An analyst's worksheets belong to no caller."""
        return {name: entries for name, entries in self._held.items() if name != ANALYSES}

    def for_disk(self) -> dict[str, dict[str, Any]]:
        return {name: entries for name, entries in self._held.items() if name in ON_DISK}

    def replace(self, held: dict[str, dict[str, Any]]) -> None:
        self._held = {name: entries for name, entries in self._held.items() if name == ANALYSES} | held
        self.replaced.emit()
        self.changed.emit()


def texts_in(entries: object) -> dict[str, str]:
    """A draft may be damaged, so only text under a name is taken from it."""
    pairs = entries.items() if isinstance(entries, dict) else ()
    return {name: text for name, text in pairs if isinstance(text, str)}
