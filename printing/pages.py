"""Where everything goes on each page of US Letter."""

from collections.abc import Sequence
from datetime import date

from reportlab.lib.pagesizes import LETTER

from printing.blocks import block_strips
from printing.fitting import one_line
from printing.letterhead import Letterhead
from printing.lettering import GRAY, Style, unprintable
from printing.masthead import masthead
from printing.strips import (
    Mark,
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

SIDE_MARGIN, TOP_MARGIN, _BOTTOM_MARGIN = 50, 40, 34
_MARGINAL = Style(8.5, color=GRAY)


def lay_out(
    report: Report, letterhead: Letterhead, reference: str, day: date, scale: float
) -> list[list[Mark]]:
    """Each page's marks, measured from its top left margin before they are scaled."""
    width = (LETTER[0] - 2 * SIDE_MARGIN) / scale
    height = (LETTER[1] - TOP_MARGIN - _BOTTOM_MARGIN) / scale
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
    what = _MARGINAL.shortened(document_title(report), width * 0.6)[0]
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


def document_title(report: Report) -> str:
    return ": ".join(filter(None, map(one_line, (report.title, report.subject))))
