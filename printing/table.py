"""A table on paper."""

from collections.abc import Sequence
from itertools import accumulate, zip_longest
from typing import NamedTuple

from printing.fitting import column_needs, share_width
from printing.lettering import ACCENT, INK, Style
from printing.strips import TINT, Strip, backed, beside, kept, lines, rule, space, together
from rating.report import Row, Table

_SIZES = (9.5, 9, 8.5, 8, 7.5, 7, 6.5)  # A table takes the largest at which no figure wraps.
_EDGE = 5
_PADDING = 2.3
_WIDEST_GAP = 30


class _Place(NamedTuple):
    x: float
    width: float
    figures: bool


def table_strips(table: Table, width: float) -> list[Strip]:
    size, places = _arrange(table.at_full_width(), width - 2 * _EDGE)
    header = _header(table, places, size, width)
    strips: list[Strip] = []
    for index, (row, blanks) in enumerate(zip(table.rows, table.missing_decimals(), strict=True)):
        style = Style(size, bold=row.strong)
        own = [one._replace(x=one.x - style.width(blank)) for one, blank in zip(places, blanks, strict=True)]
        drawn = _row(row, own, size, width)
        after = table.rows[index + 1 : index + 3]
        # A total takes the row above it to the next page, and neither end row stands alone.
        stays = after and (index == 0 or len(after) == 1 or (after[0].strong and not row.strong))
        strips += [*drawn[:-1], drawn[-1]._replace(keep=bool(stays))]
    return [*header, *(strip._replace(header=header) for strip in strips)]


def _arrange(table: Table, room: float) -> tuple[float, list[_Place]]:
    """The type size and the columns. Widths are in ems until the size is chosen."""
    least, wanted = column_needs(table, _em_width, longest_word=8)
    gaps = len(table.columns) - 1
    readable = sum(max(low, min(high, 7)) for low, high in zip(least, wanted, strict=True))
    size = next((size for size in _SIZES if (readable + gaps) * size <= room), _SIZES[-1])
    widths = [share * size for share in share_width(least, wanted, room / size - gaps)]
    gap = min(_WIDEST_GAP, (room - sum(widths)) / max(gaps, 1))
    words = [index for index, column in enumerate(table.columns) if not column.figures]
    spare = room - sum(widths) - gap * gaps
    if len(words) == 1 and gaps > 1:  # Figures spread out, so that none is far from its row's name.
        gap += spare / gaps / 2
        spare /= 2
    widths[max(words, key=widths.__getitem__, default=0)] += spare
    starts = accumulate((width + gap for width in widths), initial=float(_EDGE))
    return size, list(map(_Place, starts, widths, (column.figures for column in table.columns)))


def _em_width(text: str) -> float:
    """The wider of the two weights, since any row may be strong."""
    return max(Style(1).width(text), Style(1, bold=True).width(text))


def _cells(cells: Sequence[str], places: Sequence[_Place], style: Style) -> list[list[Strip]]:
    return [
        lines(cell, style, place.width, place.x, align=place.figures)
        for cell, place in zip(cells, places, strict=True)
    ]


def _across(columns: Sequence[Sequence[Strip]]) -> list[Strip]:
    rows = zip_longest(*columns, fillvalue=space(0))
    return [strip for row in rows for strip in beside(*([cell] for cell in row))]


def _header(table: Table, places: Sequence[_Place], size: float, width: float) -> tuple[Strip, ...]:
    style = Style(min(size, 8.5), bold=True, color=ACCENT)
    columns = _cells([column.title for column in table.columns], places, style)
    bottom_aligned = _across([column[::-1] for column in columns])[::-1]
    return tuple(kept([*bottom_aligned, space(_PADDING), rule(width, 1, ACCENT)]))


def _row(row: Row, places: Sequence[_Place], size: float, width: float) -> list[Strip]:
    strips = [
        space(_PADDING),
        *_across(_cells(row.cells, places, Style(size, bold=row.strong))),
        *lines(row.detail, Style(min(size, 8.2), color=INK), width - 2 * _EDGE - 8, _EDGE + 8),
        space(_PADDING),
    ]
    if row.strong:
        return together([rule(width, 0.7, INK), *backed(strips, 0, width, TINT), rule(width)])
    return together([*strips, rule(width)])
