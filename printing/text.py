"""A report as plain text, for the terminal and the clipboard."""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from printing.fitting import bar_lengths, column_needs, one_line, share_width, wrap
from rating.report import Block, Chart, Fact, Facts, Heading, Notes, Paragraph, Report, Table

_NARROWEST = 20
_GAP = "  "
_LONGEST_BAR = 40


def render_text(report: Report, width: int = 100) -> str:
    """Lines of at most `width` cells, with no line feed at the end. Only figures too wide to fit run over.

    Rules and bars are ASCII, which every terminal and call-notes field can hold.
    """
    width = max(width, _NARROWEST)
    customer = zip(("Customer", "Address", "Account"), report.customer, strict=True)
    sections = [
        _underlined(report.title, "=", width) + _wrapped(report.subject, width),
        _wrapped(f"{report.headline.label}: {report.headline.value}", width) if report.headline else [],
        _facts([*(Fact(label, value) for label, value in customer if value.strip()), *report.facts], width),
        *(_block(block, width) for block in report.blocks),
        _wrapped(report.disclaimer, width),
    ]
    return "\n\n".join("\n".join(line.rstrip() for line in lines) for lines in sections if lines)


def cells_wide(text: str) -> int:
    """The room that text takes in a terminal: two cells for a Chinese character, none for an accent."""
    if text.isascii():
        return len(text)
    shown = (letter for letter in text if unicodedata.category(letter) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in shown)


def _block(block: Block, width: int) -> list[str]:
    match block:
        case Heading():
            return _underlined(block.text, "-", width)
        case Paragraph():
            return _wrapped(f"{block.lead} {block.text}", width)
        case Facts():
            return _facts(block.facts, width)
        case Notes():
            return [line for note in block.notes for line in _hanging("Note: ", note, width)]
        case Table():
            return _table(block, width)
        case Chart():
            return _wrapped(block.title, width) + _bars(block, width)


def _wrapped(text: str, width: int) -> list[str]:
    lines = wrap(text, width, cells_wide)
    return lines if any(lines) else []


def _hanging(start: str, text: str, width: int) -> list[str]:
    lines = _wrapped(text, width - len(start))
    return [(" " * len(start) if index else start) + line for index, line in enumerate(lines)]


def _underlined(text: str, rule: str, width: int) -> list[str]:
    lines = _wrapped(text, width)
    return [*lines, rule * max(map(cells_wide, lines))] if lines else []


def _widest(texts: Iterable[str]) -> int:
    return max((cells_wide(one_line(text)) for text in texts), default=0)


def _row(
    cells: Sequence[str], widths: Sequence[int], right: Sequence[bool], blanks: Sequence[str] = ()
) -> list[str]:
    def padded(text: str, width: int, to_right: bool, blank: str) -> str:
        text += " " * len(blank)
        padding = " " * (width - cells_wide(text))
        return padding + text if to_right else text + padding

    columns = [wrap(cell, width, cells_wide) for cell, width in zip(cells, widths, strict=False)]
    after = blanks or [""] * len(cells)
    return [
        _GAP.join(map(padded, line, widths, right, after)) for line in zip_longest(*columns, fillvalue="")
    ]


def _facts(facts: Sequence[Fact], width: int) -> list[str]:
    label = min(_widest(fact.label for fact in facts), width // 2)
    widths = (label, width - label - len(_GAP))
    return [line for fact in facts for line in _row(fact, widths, (False, False))]


def _table(table: Table, width: int) -> list[str]:
    gaps = len(_GAP) * (len(table.columns) - 1)
    least, wanted = column_needs(table.at_full_width(), cells_wide, longest_word=14)
    widths = [int(share + 1e-6) for share in share_width(least, wanted, max(width - gaps, sum(least)))]
    right = [column.figures for column in table.columns]
    rule = "-" * (sum(widths) + gaps)
    titles = [column.title for column in table.columns]
    lines = [*_row(titles, widths, right), rule] if any(titles) else []
    for index, (row, blanks) in enumerate(zip(table.rows, table.missing_decimals(), strict=True)):
        if row.strong and lines and lines[-1] != rule:
            lines.append(rule)
        lines += _row(row.cells, widths, right, blanks) + _hanging("    ", row.detail, width)
        if row.strong and index < len(table.rows) - 1:
            lines.append(rule)
    return lines


def _bars(chart: Chart, width: int) -> list[str]:
    """Bars grow right from zero, or left when negative. A marked bar is drawn in dots."""
    label = min(_widest(bar.label for bar in chart.bars), width // 3)
    figure = _widest(bar.text for bar in chart.bars)
    room = max(4, min(_LONGEST_BAR, width - label - figure - 2 * len(_GAP) - 2))
    lengths = [max(1, round(abs(length))) if length else 0 for length in bar_lengths(chart.bars, room)]
    zero = max((size for size, bar in zip(lengths, chart.bars, strict=True) if bar.value < 0), default=0)
    lines = []
    for bar, length in zip(chart.bars, lengths, strict=True):
        ink = ("." if bar.marked else "#") * length
        drawn = f"{ink:>{zero}}|" if bar.value < 0 else f"{'':{zero}}|{ink}"
        first, *rest = _row((bar.label, bar.text), (label, figure), (False, True))
        lines += [first + _GAP + drawn, *rest]
    return lines
