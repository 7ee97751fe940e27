"""A report as a PDF."""

from collections.abc import Sequence
from datetime import date
from io import BytesIO
from typing import Any

from reportlab.lib.pagesizes import LETTER
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from printing.fitting import one_line
from printing.letterhead import Letterhead
from printing.lettering import draw_line, house_font
from printing.outline_font import OutlineFont
from printing.pages import SIDE_MARGIN, TOP_MARGIN, document_title, lay_out
from printing.strips import (
    Box,
    Mark,
    Picture,
    Text,
)
from rating.report import Report

_SCALES = (1, 0.95, 0.9)  # A page is set a little smaller if that saves a second sheet.
_NO_LETTERHEAD = Letterhead()


def render_pdf(
    report: Report,
    letterhead: Letterhead = _NO_LETTERHEAD,
    *,
    reference: str = "",
    printed_on: date | None = None,
) -> bytes:
    """`printed_on` is today unless it is given. Raises Refusal for a logo that `check_logo` would refuse."""
    day = printed_on or date.today()
    pages = lay_out(report, letterhead, reference, day, _SCALES[0])
    if len(pages) == 2:
        for scale in _SCALES[1:]:
            if len(smaller := lay_out(report, letterhead, reference, day, scale)) == 1:
                return _draw(smaller, scale, report, letterhead)
    return _draw(pages, _SCALES[0], report, letterhead)


def _draw(pages: Sequence[Sequence[Mark]], scale: float, report: Report, letterhead: Letterhead) -> bytes:
    output = BytesIO()
    font: Any = house_font(False).fontName  # ReportLab's type stubs take this name for a number.
    canvas = Canvas(output, LETTER, pageCompression=1, initialFontName=font, lang="en-US")
    canvas.setTitle(document_title(report))
    canvas.setSubject(one_line(report.subject))
    canvas.setAuthor(one_line(letterhead.company))
    canvas.setCreator("Ratedesk")
    outlines = OutlineFont(canvas)
    for marks in pages:
        canvas.translate(SIDE_MARGIN, LETTER[1] - TOP_MARGIN)
        canvas.scale(scale, scale)
        for mark in sorted(marks, key=lambda mark: isinstance(mark, Text)):  # Text goes over every tint.
            _draw_mark(canvas, outlines, mark)
        canvas.showPage()
    outlines.embed()
    canvas.save()
    return output.getvalue()


def _draw_mark(canvas: Canvas, outlines: OutlineFont, mark: Mark) -> None:
    match mark:
        case Text():
            draw_line(canvas, outlines, mark.x, -mark.y, mark.text, mark.style)
        case Box():
            canvas.setFillColor("white" if mark.hollow else mark.color)
            canvas.setStrokeColor(mark.color)
            canvas.setLineWidth(0.7)
            canvas.rect(mark.x, -mark.y - mark.height, mark.width, mark.height, stroke=mark.hollow, fill=1)
        case Picture():
            canvas.drawImage(ImageReader(mark.image), mark.x, -mark.y - mark.height, mark.width, mark.height)
