"""A document as a stack of strips, each a line or so high, and how they fall onto pages.

A page can end between any two strips, so no text is too long to print. Distances are points, measured
from a strip's top left corner.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from PIL.Image import Image

from printing.lettering import Style

RULE = "#c3c9d0"
TINT = "#eef3f7"
_TALLEST_STRIP = 260


class Text(NamedTuple):
    x: float
    y: float  # of the baseline
    text: str
    style: Style


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    color: str
    hollow: bool = False


class Picture(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    image: Image


Mark: TypeAlias = Text | Box | Picture


class Strip(NamedTuple):
    height: float
    marks: tuple[Mark, ...] = ()
    keep: bool = False  # on the same page as the next strip
    header: tuple["Strip", ...] = ()  # repeated above this strip when it starts a page


def space(height: float, keep: bool = True) -> Strip:
    return Strip(height, keep=keep)


def rule(width: float, thickness: float = 0.5, color: str = RULE) -> Strip:
    return Strip(thickness, (Box(0, 0, width, thickness, color),))


def line(text: str, style: Style, x: float = 0, align: float = 0) -> Strip:
    """`align` is 0 for text that starts at x, 0.5 for text centered on it, and 1 for text that ends there."""
    start = x - align * style.width(text) if align else x
    return Strip(style.leading, (Text(start, style.size * 0.95, text, style),) if text else ())


def lines(text: str, style: Style, width: float, x: float = 0, align: float = 0) -> list[Strip]:
    wrapped = style.wrap(text, width)
    return [line(part, style, x + align * width, align) for part in wrapped] if any(wrapped) else []


def height_of(strips: Iterable[Strip]) -> float:
    return sum(strip.height for strip in strips)


def moved(marks: Iterable[Mark], right: float = 0, down: float = 0) -> tuple[Mark, ...]:
    return tuple(mark._replace(x=mark.x + right, y=mark.y + down) for mark in marks)


def stacked(strips: Iterable[Strip], top: float = 0) -> list[Mark]:
    marks: list[Mark] = []
    for strip in strips:
        marks += moved(strip.marks, down=top)
        top += strip.height
    return marks


def beside(*columns: Sequence[Strip]) -> list[Strip]:
    """Columns as one strip or, when that would be too tall to share a page, one after another."""
    height = max(map(height_of, columns), default=0)
    if height > _TALLEST_STRIP:
        return [strip for column in columns for strip in column]
    return [Strip(height, tuple(mark for column in columns for mark in stacked(column)))]


def backed(strips: Iterable[Strip], x: float, width: float, color: str) -> list[Strip]:
    """Each strip's color overlaps the next a little, or viewers would show a seam between them."""
    return [
        strip._replace(marks=(Box(x, 0, width, strip.height + 0.4, color), *strip.marks)) for strip in strips
    ]


def together(strips: Sequence[Strip], ends: int = 6) -> list[Strip]:
    """Lets a page end only after the strips, or with at least `ends` of them on either side."""
    last = len(strips) - 1
    return [
        strip._replace(keep=index < last and not ends - 1 <= index <= last - ends)
        for index, strip in enumerate(strips)
    ]


def kept(strips: Iterable[Strip]) -> list[Strip]:
    return [strip._replace(keep=True) for strip in strips]


def paginate(strips: Sequence[Strip], first_room: float, later_room: float) -> list[list[Strip]]:
    pages: list[list[Strip]] = []
    start = 0
    while start < len(strips):
        if not strips[start].marks:
            start += 1
            continue
        header = strips[start].header if height_of(strips[start].header) <= _TALLEST_STRIP else ()
        end = _page_end(strips, start, (later_room if pages else first_room) - height_of(header))
        pages.append([*header, *strips[start:end]])
        start = end
    return pages or [[]]


def _page_end(strips: Sequence[Strip], start: int, room: float) -> int:
    """The last place where the page may end or, if there is none, the last that fits."""
    allowed = 0
    for index in range(start, len(strips)):
        room -= strips[index].height
        if room < 0:
            return allowed or max(index, start + 1)
        if not strips[index].keep:
            allowed = index + 1
    return len(strips)
