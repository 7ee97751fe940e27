"""A bar chart on paper: upright for a run of months, and on its side for a few bars or long names."""

from collections.abc import Sequence
from math import ceil

from printing.fitting import bar_lengths
from printing.lettering import ACCENT, GRAY, INK, Style
from printing.strips import RULE, Box, Mark, Strip, beside, line, lines, moved, stacked, together
from rating.report import Bar

_LABEL = Style(7.5, color=GRAY)
_FIGURE = Style(7.5)
_NAME = Style(9)
_PLOT_HEIGHT = 96
_FEWEST_UPRIGHT = 7
_MOST_ON_SIDE = 16


def chart_strips(bars: Sequence[Bar], width: float) -> list[Strip]:
    slot = width / len(bars)
    labelled = all(_fits(bar, slot - 2) for bar in bars)
    if len(bars) < _FEWEST_UPRIGHT or (len(bars) <= _MOST_ON_SIDE and not labelled):
        return _on_side(bars, width)
    return [_upright(bars, width, labelled)]


def _fits(bar: Bar, room: float) -> bool:
    whole_words = all(_LABEL.width(word) <= room for word in bar.label.split())
    return whole_words and len(_LABEL.wrap(bar.label, room)) <= 2 and len(_FIGURE.wrap(bar.text, room)) == 1


def _on_side(bars: Sequence[Bar], width: float) -> list[Strip]:
    names = min(max(_NAME.width(_NAME.wrap(bar.label, width)[0]) for bar in bars), width * 0.4)
    figures = min(max(_NAME.width(_NAME.wrap(bar.text, width)[0]) for bar in bars), width * 0.25)
    left = names + figures + 24
    lengths = bar_lengths(bars, width - left - 1)
    zero = left - min(0, *lengths)
    strips: list[Strip] = []
    for bar, length in zip(bars, lengths, strict=True):
        drawn = Box(zero + min(length, 0), 1.5, abs(length), 8.5, ACCENT, bar.marked)
        strips += beside(
            lines(bar.label, _NAME, names),
            lines(bar.text, _NAME, figures, names + 12, align=1),
            [Strip(14.5, (drawn, Box(zero - 0.3, -1.5, 0.6, 14.5, INK)))],
        )
    return together(strips, ends=8)


def _upright(bars: Sequence[Bar], width: float, labelled: bool) -> Strip:
    """Each bar has its figure when there is room. Otherwise the highest and lowest mark the scale."""
    heights = bar_lengths(bars, _PLOT_HEIGHT)
    zero = _FIGURE.leading + 1 + max(0, *heights)
    left, marks = (0.0, []) if labelled else _scale(bars, heights, zero, width)
    slot = (width - left) / len(bars)
    for index, (bar, height) in enumerate(zip(bars, heights, strict=True)):
        x, top = left + slot * index, zero - max(height, 0)
        marks.append(Box(x + slot * 0.17, top, slot * 0.66, abs(height), ACCENT, bar.marked))
        if labelled:
            figure = lines(bar.text, _FIGURE, slot, x, align=0.5)
            marks += stacked(figure, top - _FIGURE.leading - 1)
    marks.append(Box(left, zero - 0.3, width - left, 0.6, INK))
    bottom = zero - min(0, *heights) + 3
    labels = _labels(bars, left, slot, labelled)
    return Strip(bottom + labels.height + 2, (*marks, *moved(labels.marks, down=bottom)))


def _scale(bars: Sequence[Bar], heights: list[float], zero: float, width: float) -> tuple[float, list[Mark]]:
    """Where the plot starts, and a line with its figure at the highest bar and at the lowest."""
    high, low = max(heights), min(heights)
    levels = [high, low] if high - low > _FIGURE.leading else [max(high, low, key=abs)]
    figures = [_FIGURE.shortened(bars[heights.index(level)].text, width / 4)[0] for level in levels]
    left = max(map(_FIGURE.width, figures)) + 5
    marks: list[Mark] = []
    for level, figure in zip(levels, figures, strict=True):
        marks.append(Box(left, zero - level - 0.2, width - left, 0.4, RULE))
        marks += stacked([line(figure, _FIGURE, left - 5, align=1)], zero - level - 5)
    return left, marks


def _labels(bars: Sequence[Bar], left: float, slot: float, labelled: bool) -> Strip:
    """Every bar's label or, in a crowd, every few bars' with a tick at the bar that it names."""
    if labelled:
        columns = [lines(bar.label, _LABEL, slot - 2, left + slot * n + 1, 0.5) for n, bar in enumerate(bars)]
        return beside(*columns)[0]
    widest = min(90, max(_LABEL.width(_LABEL.wrap(bar.label, 500)[0]) for bar in bars))
    step = ceil((widest + 8) / slot)
    step = next((even for even in (1, 2, 3, 4, 6, 12, 24) if even >= step), step)  # parts of a year or a day
    columns = []
    for index in range(0, len(bars), step):
        x = left + slot * (index + 0.5)
        if x + widest / 2 <= left + slot * len(bars):
            label = [
                line(text, _LABEL, max(x, widest / 2), 0.5)
                for text in _LABEL.shortened(bars[index].label, widest, 2)
            ]
            columns.append([Strip(2, (Box(x - 0.25, -2, 0.5, 3, GRAY),)), *label])
    return beside(*columns)[0]
