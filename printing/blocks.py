"""How each of a report's blocks looks on paper."""

from collections.abc import Sequence

from printing.chart import chart_strips
from printing.lettering import ACCENT, GRAY, Style
from printing.strips import Strip, backed, beside, kept, line, lines, space, together
from printing.table import table_strips
from rating.report import Block, Chart, Fact, Facts, Heading, Notes, Paragraph, Table

BODY = Style(9.5)
STRONG = Style(9.5, bold=True)
LABEL = Style(8.5, color=GRAY)
_HEADING = Style(11.5, bold=True, color=ACCENT)
_FACT_COLUMNS = 4
_FACT_GAP = 12


def block_strips(block: Block, width: float) -> list[Strip]:
    """The block, with the space above it."""
    match block:
        case Heading():
            return kept([space(10), *lines(block.text, _HEADING, width)])
        case Paragraph():
            return [space(3), *_paragraph(block, width)]
        case Facts():
            return [space(4), *_facts(block.facts, width), space(4, keep=False)]
        case Notes():
            return [space(8), *_notes(block.notes, width), space(2, keep=False)] if block.notes else []
        case Table():
            return [space(8), *table_strips(block, width), space(3, keep=False)]
        case Chart():
            title = kept(lines(block.title, STRONG, width))
            return [space(10), *title, space(4), *chart_strips(block.bars, width)] if block.bars else []


def _paragraph(paragraph: Paragraph, width: float) -> list[Strip]:
    *above, lead = STRONG.wrap(paragraph.lead, width)
    indent = STRONG.width(f"{lead} ") if lead else 0
    first, *below = BODY.wrap(paragraph.text, width, indent)
    strips = [
        *(line(text, STRONG) for text in above),
        *beside([line(lead, STRONG)], [line(first, BODY, indent)]),
        *(line(text, BODY) for text in below),
    ]
    return together(strips, ends=2)


def _facts(facts: Sequence[Fact], width: float) -> list[Strip]:
    """A grid in which a long fact takes as many columns as it needs."""
    pitch = (width + _FACT_GAP) / _FACT_COLUMNS
    rows: list[list[list[Strip]]] = []
    used = _FACT_COLUMNS
    for fact in facts:
        span = 1
        while span < _FACT_COLUMNS and _wraps(fact, span * pitch - _FACT_GAP):
            span += 1
        if used + span > _FACT_COLUMNS:
            rows.append([])
            used = 0
        room, x = span * pitch - _FACT_GAP, used * pitch
        rows[-1].append([*lines(fact.label, LABEL, room, x), *lines(fact.value, STRONG, room, x)])
        used += span
    return [strip for row in rows for strip in (space(4), *beside(*row))]


def _wraps(fact: Fact, room: float) -> bool:
    return len(LABEL.wrap(fact.label, room)) > 1 or len(STRONG.wrap(fact.value, room)) > 1


def _notes(notes: Sequence[str], width: float) -> list[Strip]:
    strips: list[Strip] = []
    for note in notes:
        first, *rest = (line(text, BODY, 19) for text in BODY.wrap(note, width - 19))
        strips += together([space(1), *beside([line("•", BODY, 10)], [first]), *rest, space(1)], ends=3)
    return backed(strips, 0, 2.5, ACCENT)
