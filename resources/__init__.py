"""Files that ship with the app."""

from pathlib import Path

VERSION = "1.0.0"
FOLDER = Path(__file__).parent
TARIFFS = FOLDER / "tariffs"
