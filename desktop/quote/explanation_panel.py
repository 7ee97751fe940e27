"""One line in plain words, its working, and its sheet."""

from html import escape

from PySide6.QtWidgets import QTextBrowser

from desktop.desk import Desk
from desktop.theme import colours
from rating.bill import Line

_MOST_STEPS_RUN_ON = 3


class ExplanationPanel(QTextBrowser):
    """One document and not a stack of labels, which took longer to lay out than the bill takes to rate."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._code = self._html = ""
        self.setProperty("tinted", True)
        self.setAccessibleName("Explanation of the selected line")
        self.setOpenLinks(False)
        self.document().setDocumentMargin(10)
        self.anchorClicked.connect(lambda: desk.go_to("book").show_tariff(self._code))

    def explain(self, line: Line, schedule: str) -> None:
        self._code = line.rider or schedule
        if (html := _html(line)) != self._html:
            self._html = html
            self.setHtml(html)


def _html(line: Line) -> str:
    explanation, look = line.explain(), colours()
    link = f' &nbsp;<a href="#book" style="color: {look.accent_text}">Open in the tariff book</a>'
    # A long run of steps is a list, such as a factor's parts.
    steps = ("<br>" if len(explanation.steps) > _MOST_STEPS_RUN_ON else " ").join(
        map(escape, explanation.steps)
    )
    working = f"{escape(' '.join(explanation.background))} {steps}".strip()
    texts = filter(None, (escape(explanation.meaning), working))
    return (
        '<table width="100%" cellspacing="0" style="font-weight: 600"><tr>'
        f'<td style="color: {look.accent_text}">{escape(line.label)}</td>'
        f'<td align="right">{escape(explanation.arithmetic)}</td></tr></table>'
        + "".join(f'<p style="margin: 5px 0 0 0">{text}</p>' for text in texts)
        + f'<p style="margin: 7px 0 0 0; font-size: 13px; color: {look.muted}">'
        + f"{escape(explanation.source)}{link if line.sheet else ''}</p>"
    )
