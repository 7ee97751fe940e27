"""Any report, on screen."""

from html import escape

from PySide6.QtCore import QEvent, Qt, QUrl, Signal
from PySide6.QtGui import QResizeEvent, QTextDocument
from PySide6.QtWidgets import QTextBrowser

from desktop.theme import Colours, colours
from desktop.widgets.chart import chart_image
from rating.report import Block, Chart, Column, Fact, Facts, Heading, Notes, Paragraph, Report, Row, Table

_FACTS_ACROSS = 4


class ReportView(QTextBrowser):
    row_chosen = Signal(int)  # in the linked table, by a click or by Tab and Enter

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setOpenLinks(False)
        # A scroll bar that came and went would lay the page out again in the middle of setting it.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        scroll_bar = self.verticalScrollBar()
        scroll_bar.setEnabled(False)
        scroll_bar.rangeChanged.connect(lambda _, most: scroll_bar.setEnabled(most > 0))
        self.document().setDocumentMargin(2)
        self.anchorClicked.connect(lambda link: self.row_chosen.emit(int(link.fragment())))
        self.report: Report | None = None
        self._linked: Table | None = None
        self._link_count = 0
        self._message = ("", False)

    def show_report(self, report: Report, linked: Table | None = None, rows: int | None = None) -> None:
        """`linked` is one of its tables. Each of its rows, or the first `rows`, gets a link."""
        is_same_subject = self.report is not None and self.report[:2] == report[:2]
        self.report, self._linked = report, linked
        self._link_count = len(linked.rows) if linked and rows is None else rows or 0
        self._render(keep_place=is_same_subject)

    def show_message(self, text: str, *, fault: bool = False) -> None:
        """An invitation or a refusal, in place of the report."""
        self.report, self._message = None, (text, fault)
        self._render(keep_place=False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        has_chart = self.report and any(isinstance(block, Chart) for block in self.report.blocks)
        if has_chart and event.size().width() != event.oldSize().width():
            self._render(keep_place=True)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.StyleChange and hasattr(self, "_message"):
            self._render(keep_place=True)

    def _render(self, keep_place: bool) -> None:
        look, place = colours(), self.verticalScrollBar().value()
        if self.report is None:
            text, fault = self._message
            colour = look.error if fault else look.muted
            self.setHtml(f'<p align="center" style="margin: 60px; color: {colour}">{_text(text)}</p>')
            return
        blocks = (self._block(index, block, look) for index, block in enumerate(self.report.blocks))
        self.setHtml(_masthead(self.report, look) + "".join(blocks))
        self.verticalScrollBar().setValue(place if keep_place else 0)

    def _block(self, index: int, block: Block, look: Colours) -> str:
        match block:
            case Heading(text):
                style = f"margin: 14px 0 2px 0; font-size: 16px; font-weight: 600; color: {look.accent_text}"
                return f'<p style="{style}">{_text(text)}</p>'
            case Paragraph(text, lead):
                return f'<p style="margin: 5px 0">{_strong(lead)} {_text(text)}</p>'
            case Facts(facts):
                return _facts(facts, look)
            case Notes(notes):
                return _notes(notes, look)
            case Table():
                return _table(block, look, self._link_count if block is self._linked else 0)
            case Chart():
                width = max(self.viewport().width() - 12, 200)
                image = chart_image(block, width, self.font(), self.devicePixelRatioF())
                self.document().addResource(
                    QTextDocument.ResourceType.ImageResource, QUrl(f"chart{index}"), image
                )
                return f'<p style="margin: 6px 0"><img src="chart{index}" alt="{escape(block.title)}"></p>'


def _text(text: str) -> str:
    return escape(text).replace("\n", "<br>")


def _strong(text: str) -> str:
    return f'<span style="font-weight: 600">{_text(text)}</span>' if text else ""


def _small(text: str, look: Colours) -> str:
    return f'<span style="font-size: 13px; font-weight: 400; color: {look.muted}">{_text(text)}</span>'


def _masthead(report: Report, look: Colours) -> str:
    lines = [_large(report.subject or report.title, 21, look.text)]
    if report.headline:
        label, value = report.headline
        figure = f"{_large(value, 30, look.accent_text)} &nbsp; {_strong(label)}"
        lines = [figure, f'<span style="color: {look.muted}">{_text(report.subject)}</span>']
    if customer := ", ".join(filter(None, report.customer)):
        lines.append(_text(customer))
    return f'<p style="margin: 0 0 4px 0">{"<br>".join(lines)}</p>{_facts(report.facts, look)}'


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


def _table(table: Table, look: Colours, links: int) -> str:
    rule = f"border-bottom: 1px solid {look.line}"
    titles = (
        _cell(column, _strong(column.title), f"{rule}; font-size: 13px; color: {look.muted}")
        for column in table.columns
    )
    rows = (_row(table, row, index if index < links else None, look) for index, row in enumerate(table.rows))
    return _grid(f"<tr>{''.join(titles)}</tr>{''.join(rows)}")


def _row(table: Table, row: Row, link: int | None, look: Colours) -> str:
    rule = f"border-bottom: 1px solid {look.line}"
    tint = f"background: {look.tint}; font-weight: 600;" if row.strong else ""
    texts = [_text(cell) for cell in row.cells]
    if link is not None:
        texts[0] = f'<a href="#{link}" style="color: {look.accent_text}">{texts[0]}</a>'
    style = tint + ("padding-bottom: 0" if row.detail else rule)
    cells = "".join(_cell(column, text, style) for column, text in zip(table.columns, texts, strict=True))
    if not row.detail:
        return f"<tr>{cells}</tr>"
    under = f'colspan="{len(texts)}" style="padding: 0 6px 4px 18px; {tint} {rule}"'
    return f"<tr>{cells}</tr><tr><td {under}>{_small(row.detail, look)}</td></tr>"


def _cell(column: Column, html: str, style: str) -> str:
    align, wrap = ("right", "white-space: nowrap;") if column.figures else ("left", "")
    return f'<td align="{align}" style="padding: 3px 6px; {wrap} {style}">{html}</td>'


def _grid(rows: str) -> str:
    style = "border-collapse: collapse; margin-top: 5px; margin-bottom: 5px"
    return f'<table width="99.5%" cellspacing="0" style="{style}">{rows}</table>'
