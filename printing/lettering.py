"""Measuring and drawing one line of text."""

from functools import cache
from itertools import groupby
from typing import NamedTuple, TypeAlias

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from printing.direction import runs_as_shown
from printing.fitting import letters, wrap
from printing.font_files import house_font_file
from printing.outline_font import Glyph, OutlineFont

_Run: TypeAlias = str | tuple[Glyph, ...]

INK = "#15191e"
GRAY = "#4d5560"
ACCENT = "#0b4f7c"


class Style(NamedTuple):
    size: float
    bold: bool = False
    color: str = INK

    @property
    def leading(self) -> float:
        return self.size * 1.28

    def width(self, text: str) -> float:
        return sum(_width(run, self) for run in _runs(text, self.bold))

    def wrap(self, text: str, room: float, indent: float = 0) -> list[str]:
        return wrap(text, room, self.width, indent)

    def shortened(self, text: str, room: float, most_lines: int = 1) -> list[str]:
        """For margins and labels, which repeat what is printed whole elsewhere."""
        lines = self.wrap(text, room)
        if len(lines) <= most_lines:
            return lines
        last = self.wrap(" ".join(lines[most_lines - 1 : most_lines + 1]), room - self.width("…"))[0]
        return [*lines[: most_lines - 1], last + "…"]


@cache
def house_font(bold: bool) -> TTFont:
    file = house_font_file(bold)
    font = TTFont(file.stem, str(file))
    pdfmetrics.registerFont(font)
    return font


def draw_line(canvas: Canvas, outlines: OutlineFont, x: float, y: float, text: str, style: Style) -> None:
    canvas.setFillColor(style.color)
    canvas.setFont(house_font(style.bold).fontName, style.size)
    *runs, last = _runs(text, style.bold)
    # A closing space keeps neighboring lines and cells apart when the text is copied or searched.
    runs += [f"{last} "] if isinstance(last, str) else [last, " "]
    for run in runs:
        if isinstance(run, str):
            canvas.drawString(x, y, run)
        else:
            outlines.draw(x, y, run, style.size)
        x += _width(run, style)


def unprintable(text: str) -> list[str]:
    """The letters of `text` that no installed font has."""
    borrowed = (run for run in _runs(text, False) if not isinstance(run, str))
    return [glyph.text for run in borrowed for glyph in run if glyph.missing]


def _width(run: _Run, style: Style) -> float:
    if isinstance(run, str):
        return house_font(style.bold).stringWidth(run, style.size)
    return sum(glyph.advance for glyph in run) * style.size / 1000


@cache
def _house_characters(bold: bool) -> frozenset[str]:
    return frozenset(map(chr, house_font(bold).face.charToGlyph))


def _runs(text: str, bold: bool) -> list[_Run]:
    """From left to right: text that the house font has, and glyphs borrowed from installed fonts."""
    covered = _house_characters(bold).issuperset
    if covered(text):
        return [text]
    from printing.shaping import glyphs  # Most pages never need it.

    runs: list[_Run] = []
    for run, right_to_left in runs_as_shown(text):
        if right_to_left:
            runs.append(glyphs(run, bold, right_to_left=True))
            continue
        for in_house, group in groupby(letters(run), covered):
            piece = "".join(group)
            runs.append(piece if in_house else glyphs(piece, bold, right_to_left=False))
    return runs
