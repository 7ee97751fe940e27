"""Glyphs for letters that the house font lacks, from whichever installed font has them.

HarfBuzz reads every kind of outline font and collection, and joins and reorders letters as their script
requires. Fonts are opened one at a time, likeliest first, until one has the letters.
"""

import re
import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any

import uharfbuzz as harfbuzz

from printing.fitting import letters
from printing.font_files import font_files
from printing.outline_font import Glyph, PathPen, empty_box

_UNSEEN = re.compile("[\u200c\u200d\ufe00-\ufe0f\U000e0020-\U000e01ef]")  # They steer letters beside them.


@lru_cache(maxsize=4096)
def glyphs(text: str, bold: bool, right_to_left: bool) -> tuple[Glyph, ...]:
    """From left to right. A word stays in one font if it can, because letters join only within a font."""
    pieces: list[list[Glyph]] = []
    for word in filter(None, re.split("( )", text)):
        whole = _font_for(_characters(word), bold)
        fonts = [(whole or _font_for(_characters(letter), bold), letter) for letter in letters(word)]
        for font, group in groupby(fonts, lambda pair: pair[0]):
            found = [letter for _, letter in group]
            if font:
                pieces.append(_shaped("".join(found), font, right_to_left))
            else:
                pieces += ([empty_box(letter)] for letter in found)
    return tuple(glyph for piece in (pieces[::-1] if right_to_left else pieces) for glyph in piece)


def _characters(text: str) -> frozenset[str]:
    return frozenset(_UNSEEN.sub("", text))


@cache
def _fonts_in(path: Path, bold: bool) -> list[Any]:
    try:
        blob = harfbuzz.Blob.from_file_path(str(path))
    except (OSError, ValueError, harfbuzz.HarfBuzzError):
        return []
    fonts = [harfbuzz.Font(harfbuzz.Face(blob, index)) for index in range(harfbuzz.Face(blob).count)]
    for font in fonts:
        font.scale = (1000, 1000)
        font.set_variations({"wght": 600 if bold else 400})  # A variable font may start at its thinnest.
    return fonts


@lru_cache(maxsize=4096)
def _font_for(characters: frozenset[str], bold: bool) -> Any:
    fonts = (font for path in font_files(bold) for font in _fonts_in(path, bold))
    return next((font for font in fonts if all(_draws(font, character) for character in characters)), None)


def _draws(font: Any, character: str) -> bool:
    """A font of bitmaps or colored layers lists characters that it has no outline for."""
    glyph = font.get_nominal_glyph(ord(character))
    return bool(glyph) and (unicodedata.category(character) in ("Zs", "Cf") or bool(_outline(font, glyph)))


def _shaped(text: str, font: Any, right_to_left: bool) -> list[Glyph]:
    buffer = harfbuzz.Buffer()
    buffer.add_codepoints([ord(character) for character in text])
    buffer.direction = "rtl" if right_to_left else "ltr"
    buffer.guess_segment_properties()
    harfbuzz.shape(font, buffer)
    starts = sorted({info.cluster for info in buffer.glyph_infos})
    ends = dict(zip(starts, [*starts[1:], len(text)], strict=False))
    placed = zip(buffer.glyph_infos, buffer.glyph_positions or (), strict=True)
    shaped = []
    for start, cluster in groupby(placed, lambda pair: pair[0].cluster):
        advance, outlines = 0, []
        for info, place in cluster:
            outlines.append(_outline(font, info.codepoint, advance + place.x_offset, place.y_offset))
            advance += place.x_advance
        shaped.append(Glyph(text[start : ends[start]], advance, " ".join(filter(None, outlines))))
    return shaped


def _outline(font: Any, glyph: int, x: int = 0, y: int = 0) -> str:
    pen = PathPen(x, y)
    font.draw_glyph_with_pen(glyph, pen)
    return " ".join(pen.operators)
