"""Files that ship with the app."""

from pathlib import Path

VERSION = "1.0.0"
FOLDER = Path(__file__).parent
TARIFFS = FOLDER / "tariffs"
ICONS = FOLDER / "icons"
# An installed app carries a copy of docs/. A checkout reads the folder itself.
MANUAL = FOLDER / "manual" if (FOLDER / "manual").is_dir() else FOLDER.parent / "docs"
