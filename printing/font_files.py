"""Where this computer keeps its fonts."""

import os
import re
import sys
from functools import cache
from pathlib import Path

import font_source_sans_pro

_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
# Plain faces that sit well beside the house font, as their file names start.
_FAVORITES = (
    *("notosans", "segoeui", "arial", "helvetica", "msyh", "yugoth", "malgun", "nirmala", "leelaw"),
    *("pingfang", "hiragino", "applesdgothic", "geeza", "dejavusans"),
)
_UNUSUAL = re.compile("italic|oblique|mono|condensed|light|thin|black|serif|display")
_PLACEHOLDERS = re.compile("lastresort|adobeblank")  # These claim every character and show none.


def house_font_file(bold: bool) -> Path:
    return Path(font_source_sans_pro.font_files_ttf["SourceSansProSemibold" if bold else "SourceSansPro"])


def font_folders() -> list[Path]:
    home = Path(os.path.expanduser("~"))  # noqa: PTH111  # Path.home() raises when there is no home.
    system = Path(os.environ.get("WINDIR", "C:/Windows"))
    local = Path(os.environ.get("LOCALAPPDATA", home / "AppData/Local"))
    own = Path(os.environ.get("XDG_DATA_HOME") or home / ".local/share")
    return {
        "win32": [system / "Fonts", local / "Microsoft/Windows/Fonts"],
        "darwin": [Path("/System/Library/Fonts"), Path("/Library/Fonts"), home / "Library/Fonts"],
    }.get(
        sys.platform,
        [Path("/usr/share/fonts"), Path("/usr/local/share/fonts"), own / "fonts", home / ".fonts"],
    )


@cache
def font_files(bold: bool) -> list[Path]:
    """The house font, then every installed one, with the best match for it first."""

    def rank(path: Path) -> tuple[bool, int, bool, int, Path]:
        name = path.stem.lower().replace(" ", "")
        favorite = next((n for n, start in enumerate(_FAVORITES) if name.startswith(start)), len(_FAVORITES))
        heavy = "bold" in name or name.endswith(("bd", "uib"))
        return bool(_UNUSUAL.search(name)), favorite, heavy != bold, len(name), path

    found = [
        Path(folder, name)
        for top in font_folders()
        for folder, _, names in os.walk(top)
        for name in names
        if name.lower().endswith(_SUFFIXES) and not _PLACEHOLDERS.search(name.lower())
    ]
    return [house_font_file(bold), *sorted(found, key=rank)]
