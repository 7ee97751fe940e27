"""Save PDF."""

import re
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from printing.files import write_file
from printing.fitting import one_line

_LONGEST_NAME = 200  # bytes; most disks allow 255
_last_folder: Path | None = None


def save_pdf(parent: QWidget | None, pdf: bytes, suggested_name: str) -> Path | None:
    """Asks where, and returns the file written, or None if cancelled. Raises Refusal if it cannot write."""
    global _last_folder
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folder = next((place for place in (_last_folder, Path(documents)) if place and place.is_dir()), Path())
    dialog = QFileDialog(parent, "Save PDF", str(folder), "PDF files (*.pdf)")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix("pdf")
    dialog.selectFile(file_name(suggested_name))
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    if not chosen:
        return None
    path = Path(chosen[0])
    write_file(path, pdf)
    _last_folder = path.parent
    return path


def file_name(suggested: str) -> str:
    """A name that Windows, macOS and Linux all take, whatever a customer's name put in it."""
    stem = one_line(re.sub(r'(?i)[<>:"/\\|?*]|\.pdf$', " ", suggested))
    return f"{stem.encode()[:_LONGEST_NAME].decode(errors='ignore').strip('. ') or 'Estimate'}.pdf"
