"""Fitting text and bars into the room there is, by any measure: points on paper, or cells in a terminal."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from rating.report import Bar, Table

Measure: TypeAlias = Callable[[str], float]

_LINE_BREAKS = re.compile("\r\n|[\r\x85\u2028\u2029]")
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")
# These would reorder the text around them or, like a soft hyphen, show where nothing should.
_INVISIBLE = re.compile("[\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_NOT_CHARACTERS = re.compile("[\ud800-\udfff\ufffe\uffff]")
_JOINERS = "\u200c\u200d"


def harmless(text: str) -> str:
    """Text that can only be shown: line feeds stay, and other control characters become spaces."""
    if text.isascii() and text.isprintable():
        return text
    text = _INVISIBLE.sub("", _CONTROLS.sub(" ", _LINE_BREAKS.sub("\n", text)))
    return unicodedata.normalize("NFC", _NOT_CHARACTERS.sub("\ufffd", text))


def one_line(text: str) -> str:
    return " ".join(harmless(text).split())


def letters(text: str) -> list[str]:
    """The pieces that a word may be cut into: each character with its accents and joiners."""
    found: list[str] = []
    for character in text:
        if found and (unicodedata.category(character)[0] == "M" or character in _JOINERS):
            found[-1] += character
        else:
            found.append(character)
    return found


def wrap(text: str, room: float, measure: Measure, indent: float = 0) -> list[str]:
    """Lines no wider than `room`, with nothing left out. `indent` is already used on the first line."""
    lines: list[str] = []
    space = measure(" ")
    for typed_line in harmless(text).strip().split("\n"):
        line, used = "", 0 if lines else indent
        for joint, piece in _pieces(typed_line, room, measure):
            width, gap = measure(piece), space if line and joint else 0
            if used and used + gap + width > room + 1e-6:
                lines.append(line)
                line, used, gap = "", 0, 0
            line, used = line + (joint if gap else "") + piece, used + gap + width
        lines.append(line)
    return lines


def _pieces(line: str, room: float, measure: Measure) -> Iterator[tuple[str, str]]:
    """Words, each with the space before it. A word wider than a line comes letter by letter."""
    for word in filter(None, line.split(" ")):
        first, *rest = [word] if measure(word) <= room + 1e-6 else letters(word)
        yield " ", first
        yield from (("", letter) for letter in rest)


def column_needs(table: Table, measure: Measure, longest_word: float) -> tuple[list[float], list[float]]:
    """Each column's least width, which cuts no figure or ordinary word, and the one that wraps nothing."""
    least, wanted = [], []
    for index, column in enumerate(table.columns):
        cells = {one_line(row.cells[index]) for row in table.rows}
        title = one_line(column.title)
        words = {word for cell in (title, *cells) for word in cell.split()}
        word = min(longest_word, max(map(measure, words), default=0))
        widest = max(map(measure, cells), default=0)
        least.append(max(word, widest) if column.figures else word)
        wanted.append(max(widest, measure(title)))
    return least, wanted


def share_width(least: Sequence[float], wanted: Sequence[float], room: float) -> list[float]:
    """Narrows the widest columns first, and goes under `least` only when nothing else fits."""
    if sum(wanted) <= room:
        return list(wanted)
    if sum(least) > room:
        least, wanted = [0] * len(least), least

    def widths(level: float) -> list[float]:
        return [max(low, min(level, high)) for low, high in zip(least, wanted, strict=True)]

    fits, too_wide = 0.0, room
    for _ in range(40):
        level = (fits + too_wide) / 2
        fits, too_wide = (level, too_wide) if sum(widths(level)) <= room else (fits, level)
    return widths(fits)


def bar_lengths(bars: Sequence[Bar], room: float) -> list[float]:
    """Signed lengths that, together with zero, span `room`."""
    values = [0.0, *(float(bar.value) for bar in bars)]
    span = max(values) - min(values)
    return [value / span * room if span else 0 for value in values[1:]]
