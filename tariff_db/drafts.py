"""The form in progress, kept so that a crash does not lose it.

Each open window holds the lock of one numbered slot. The system lets go of the lock when the window's
process ends, however it ends, and the next window to open takes over what is in the slot.
"""

import json
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from tariff_db.connections import locked
from tariff_db.errors import Busy, StorageError, refusing_faults
from tariff_db.home import data_folder, replacing

MOST_WINDOWS = 100
LARGEST_DRAFT = 2_000_000
_FILE_NAME = "form.json"


class Draft:
    """One window's draft. No method raises for a fault of the disk: quoting must go on."""

    def __init__(self) -> None:
        self._lock = ExitStack()
        self._slot: Path | None = None
        self._written = ""

    def recover(self) -> dict[str, Any]:
        """Call once, on opening. Returns the newest form that no open window has, or an empty one."""
        with suppress(OSError, RecursionError, StorageError, ValueError):
            self._slot = self._slot or self._take_slot(with_form=True)
            if self._slot:
                with (self._slot / _FILE_NAME).open("rb") as file:
                    form = json.loads(file.read(LARGEST_DRAFT))
                return form if isinstance(form, dict) else {}
        return {}

    def write(self, form: Mapping[str, Any]) -> bool:
        """Returns whether the form is on the disk. One that has not changed is not written again."""
        text = json.dumps(form)
        if text != self._written and len(text) <= LARGEST_DRAFT:
            with suppress(OSError, StorageError):
                self._slot = self._slot or self._take_slot(with_form=False)
                if self._slot:
                    with replacing(self._slot / _FILE_NAME) as partial:
                        partial.write_text(text, encoding="ascii")
                    self._written = text
        return text == self._written

    def clear(self) -> None:
        """Forget the form, along with any half-written copy that a crash left."""
        self._written = ""
        with suppress(OSError):
            for path in self._slot.iterdir() if self._slot else ():
                path.unlink()

    def close(self) -> None:
        """Give up the slot. A form that was not cleared goes to the next window."""
        self._lock.close()
        self._slot, self._written = None, ""

    def _take_slot(self, with_form: bool) -> Path | None:
        folder = data_folder() / "drafts"
        if with_form:
            slots = [
                form.parent for form in sorted(folder.glob(f"*/{_FILE_NAME}"), key=_written_at, reverse=True)
            ]
        else:
            slots = [folder / str(number) for number in range(1, MOST_WINDOWS + 1)]
        for slot in slots:
            with suppress(Busy), refusing_faults(slot), ExitStack() as attempt:
                attempt.enter_context(locked(slot, wait=0))
                if (slot / _FILE_NAME).exists() == with_form:
                    self._lock = attempt.pop_all()
                    return slot
        return None


def _written_at(form: Path) -> int:
    try:
        return form.stat().st_mtime_ns
    except FileNotFoundError:  # its window has just cleared it
        return 0
