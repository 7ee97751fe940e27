"""A report's blocks as Qt's rich text. Every string from the report is escaped here."""

from collections.abc import Callable
from html import escape

from desktop.theme import Colours
from rating.report import Column, Fact, Facts, Heading, Notes, Paragraph, Report, Row, Table

_FACTS_ACROSS, _ROOM_BETWEEN_FIGURES, _PADDING = 4, 36, 6


def message_html(text: str, colour: str) -> str:
    # Qt ignores the top margin of a first paragraph, but not a cell's padding.
    return _grid(f'<tr><td align="center" style="padding: 40px; color: {colour}">{_text(text)}</td></tr>')


def masthead_html(report: Report, look: Colours) -> str:
    lines = [_large(report.subject or report.title, 21, look.text)]
    if report.headline:
        label, value = report.headline
        figure = f"{_large(value, 30, look.accent_text)} &nbsp; {_strong(label)}"
        lines = [figure, f'<span style="color: {look.muted}">{_text(report.subject)}</span>']
    if customer := ", ".join(filter(None, report.customer)):
        lines.append(_text(customer))
    return f'<p style="margin: 0 0 4px 0">{"<br>".join(lines)}</p>{_facts(report.facts, look)}'


def words_html(block: Heading | Paragraph | Facts | Notes, look: Colours) -> str:
    match block:
        case Heading(text):
            return f'<p style="margin: 14px 0 2px 0">{_large(text, 16, look.accent_text)}</p>'
        case Paragraph(text, lead):
            return f'<p style="margin: 5px 0">{_strong(lead)} {_text(text)}</p>'
        case Facts(facts):
            return _facts(facts, look)
        case Notes(notes):
            return _notes(notes, look)


def table_html(table: Table, look: Colours, links: int, width_of: Callable[[str], int]) -> str:
    """The first `links` rows get a link."""
    style = f"border-bottom: 1px solid {look.line}; font-size: 13px; color: {look.muted}"
    # Qt shares the width of a detail line among all the columns, which would squeeze the first.
    is_fixed = any(row.detail for row in table.rows)
    measured, titles = table.at_full_width(), []
    for place, column in enumerate(table.columns):
        cells = (column.title, *(row.cells[place] for row in measured.rows))
        width = max(map(width_of, cells)) + _ROOM_BETWEEN_FIGURES if is_fixed and column.figures else 0
        titles.append(_cell(column, _strong(column.title), style, width))
    blanks = [[width_of(blank) if blank else 0 for blank in one] for one in table.missing_decimals()]
    rows = (
        _row(table, row, index if index < links else None, look, blanks[index])
        for index, row in enumerate(table.rows)
    )
    return _grid(f"<tr>{''.join(titles)}</tr>{''.join(rows)}")


def _text(text: str) -> str:
    return escape(text).replace("\n", "<br>")


def _strong(text: str) -> str:
    return f'<span style="font-weight: 600">{_text(text)}</span>' if text else ""


def _small(text: str, look: Colours) -> str:
    return f'<span style="font-size: 13px; font-weight: 400; color: {look.muted}">{_text(text)}</span>'


def _large(text: str, pixels: int, colour: str) -> str:
    return f'<span style="font-size: {pixels}px; font-weight: 600; color: {colour}">{_text(text)}</span>'


def _facts(facts: tuple[Fact, ...], look: Colours) -> str:
    shape = f'width="{100 // _FACTS_ACROSS}%" style="padding: 2px 12px 2px 0"'
    cells = [f"<td {shape}>{_small(label, look)}<br>{_text(value)}</td>" for label, value in facts]
    rows = ("".join(cells[first : first + _FACTS_ACROSS]) for first in range(0, len(cells), _FACTS_ACROSS))
    return _grid("".join(f"<tr>{one}</tr>" for one in rows)) if facts else ""


def _notes(notes: tuple[str, ...], look: Colours) -> str:
    style = f"padding: 3px 9px; background: {look.note}; border-left: 3px solid {look.note_edge}"
    return _grid("".join(f'<tr><td style="{style}">{_text(note)}</td></tr>' for note in notes))


def _row(table: Table, row: Row, link: int | None, look: Colours, blanks: list[int]) -> str:
    rule = f"border-bottom: 1px solid {look.line}"
    tint = f"background: {look.tint}; font-weight: 600;" if row.strong else ""
    texts = [_text(cell) for cell in row.cells]
    if link is not None:
        texts[0] = f'<a href="#{link}" style="color: {look.accent_text}">{texts[0]}</a>'
    style = tint + ("padding-bottom: 0" if row.detail else rule)
    cells = "".join(
        _cell(column, text, f"padding-right: {_PADDING + blank}px; {style}")
        for column, text, blank in zip(table.columns, texts, blanks, strict=True)
    )
    if not row.detail:
        return f"<tr>{cells}</tr>"
    under = f'colspan="{len(texts)}" style="padding: 0 6px 4px 18px; {tint} {rule}"'
    # A detail is often read aloud, so it is set in the ink of the row.
    detail = f'<span style="font-size: 14px; font-weight: 400">{_text(row.detail)}</span>'
    return f"<tr>{cells}</tr><tr><td {under}>{detail}</td></tr>"


def _cell(column: Column, html: str, style: str, width: int = 0) -> str:
    align, wrap = ("right", "white-space: nowrap;") if column.figures else ("left", "")
    size = f'width="{width}"' if width else ""
    return f'<td align="{align}" {size} style="padding: 3px {_PADDING}px; {wrap} {style}">{html}</td>'


def _grid(rows: str) -> str:
    style = "border-collapse: collapse; margin-top: 5px; margin-bottom: 5px"
    return f'<table width="99.5%" cellspacing="0" style="{style}">{rows}</table>'
