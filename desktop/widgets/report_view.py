"""Any report, on screen."""

from html import escape

from PySide6.QtCore import QEvent, Qt, QUrl, Signal
from PySide6.QtGui import QResizeEvent, QTextDocument
from PySide6.QtWidgets import QTextBrowser

from desktop.theme import Colours, colours
from desktop.widgets.chart import chart_image
from desktop.widgets.report_html import masthead_html, message_html, table_html, words_html
from rating.report import Block, Chart, Report, Table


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
            self.setHtml(message_html(text, look.error if fault else look.muted))
            return
        blocks = (self._block(index, block, look) for index, block in enumerate(self.report.blocks))
        self.setHtml(masthead_html(self.report, look) + "".join(blocks))
        self.verticalScrollBar().setValue(place if keep_place else 0)

    def _block(self, index: int, block: Block, look: Colours) -> str:
        if isinstance(block, Table):
            return table_html(block, look, self._link_count if block is self._linked else 0, self._width_of)
        if not isinstance(block, Chart):
            return words_html(block, look)
        image = chart_image(
            block, max(self.viewport().width() - 12, 200), self.font(), self.devicePixelRatioF()
        )
        self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(f"chart{index}"), image)
        return f'<p style="margin: 6px 0"><img src="chart{index}" alt="{escape(block.title)}"></p>'

    def _width_of(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text)
