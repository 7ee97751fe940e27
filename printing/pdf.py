"""A report as a PDF on US Letter."""

from collections.abc import Sequence
from datetime import date
from io import BytesIO

from reportlab.lib.pagesizes import LETTER
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from printing.blocks import block_strips
from printing.fitting import one_line
from printing.letterhead import Letterhead
from printing.lettering import GRAY, Style, draw_line, house_font, unprintable
from printing.masthead import masthead
from printing.outline_font import OutlineFont
from printing.strips import (
    Box,
    Mark,
    Picture,
    Strip,
    Text,
    beside,
    height_of,
    line,
    paginate,
    rule,
    space,
    stacked,
)
from rating.report import Facts, Notes, Report
from rating.words import listed

_SIDE_MARGIN, _TOP_MARGIN, _BOTTOM_MARGIN = 50, 40, 34
_SCALES = (1, 0.95, 0.9)  # A page is set a little smaller if that saves a second sheet.
_MARGINAL = Style(8.5, color=GRAY)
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
    pages = _lay_out(report, letterhead, reference, day, _SCALES[0])
    if len(pages) == 2:
        for scale in _SCALES[1:]:
            if len(smaller := _lay_out(report, letterhead, reference, day, scale)) == 1:
                return _draw(smaller, scale, report, letterhead)
    return _draw(pages, _SCALES[0], report, letterhead)


def _lay_out(
    report: Report, letterhead: Letterhead, reference: str, day: date, scale: float
) -> list[list[Mark]]:
    width = (LETTER[0] - 2 * _SIDE_MARGIN) / scale
    height = (LETTER[1] - _TOP_MARGIN - _BOTTOM_MARGIN) / scale
    strips = masthead(report, letterhead, reference, day, width)
    for block in (Facts(report.facts), *report.blocks):
        strips += block_strips(block, width)
    strips += block_strips(_missing_letters(strips), width)
    head = _running_head(report, reference, width)
    room = height - height_of(_footer(report, "", width))
    pages = paginate(strips, room, room - height_of(head))
    return [
        stacked(page if number == 1 else head + page)
        + stacked(_footer(report, f"Page {number} of {len(pages)}", width), room)
        for number, page in enumerate(pages, 1)
    ]


def _missing_letters(strips: Sequence[Strip]) -> Notes:
    texts = (mark.text for strip in strips for mark in strip.marks if isinstance(mark, Text))
    codes = list(dict.fromkeys(f"U+{ord(letter[0]):04X}" for text in texts for letter in unprintable(text)))
    if not codes:
        return Notes(())
    named = listed(codes if len(codes) <= 12 else [*codes[:12], "others"])
    return Notes((f"An empty box stands for a character that this computer has no font for: {named}.",))


def _running_head(report: Report, reference: str, width: float) -> list[Strip]:
    what = _MARGINAL.shortened(_document_title(report), width * 0.6)[0]
    whose = f"Reference {reference}" if reference.strip() else report.customer.name
    whose = _MARGINAL.shortened(one_line(whose), width * 0.35)[0]
    return [
        *beside([line(what, _MARGINAL)], [line(whose, _MARGINAL, width, align=1)]),
        space(3),
        rule(width),
        space(10),
    ]


def _footer(report: Report, page: str, width: float) -> list[Strip]:
    disclaimer = [line(text, _MARGINAL) for text in _MARGINAL.shortened(report.disclaimer, width - 90, 3)]
    return [space(8), rule(width), space(4), *beside(disclaimer, [line(page, _MARGINAL, width, align=1)])]


def _document_title(report: Report) -> str:
    return ": ".join(filter(None, map(one_line, (report.title, report.subject))))


def _draw(pages: Sequence[Sequence[Mark]], scale: float, report: Report, letterhead: Letterhead) -> bytes:
    output = BytesIO()
    canvas = Canvas(
        output, LETTER, pageCompression=1, initialFontName=house_font(False).fontName, lang="en-US"
    )
    canvas.setTitle(_document_title(report))
    canvas.setSubject(one_line(report.subject))
    canvas.setAuthor(one_line(letterhead.company))
    canvas.setCreator("Ratedesk")
    outlines = OutlineFont(canvas)
    for marks in pages:
        canvas.translate(_SIDE_MARGIN, LETTER[1] - _TOP_MARGIN)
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
