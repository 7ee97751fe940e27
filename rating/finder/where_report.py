"""Who serves a place, as a report."""

from rating.dates import short_date
from rating.finder.survey import section_runs
from rating.finder.where import Match, Whereabouts
from rating.report import Block, Column, Fact, Heading, Notes, Paragraph, Report, Row, Table
from rating.words import listed

_CAUTION = "The sheets give boundaries only roughly, and other utilities serve some addresses inside them."


def where_report(found: Whereabouts) -> Report:
    blocks: list[Block] = [Notes(found.notes)] if found.notes else []
    if found.matches:
        columns = tuple(map(Column, ("Place", "Territory", "Sheet")))
        blocks.append(Table(columns, tuple(map(_row, found.matches))))
    if found.steam:
        blocks.append(Paragraph(f"{found.steam.text} See Sheet {found.steam.sheet} of its tariff."))
    for match in found.matches:
        if match.townships:
            blocks += [Heading(f"{match.territory} in {match.name}"), _townships(match)]
    headline = Fact("Territory", listed(found.territories) or "None")
    subject = found.matched or found.place
    return Report("Service territory", subject, headline, blocks=tuple(blocks), disclaimer=_CAUTION)


def _row(match: Match) -> Row:
    sheet = f"{match.sheet.number} ({short_date(match.sheet.effective)})"
    return Row((match.name, match.territory, sheet), detail=match.extent)


def _townships(match: Match) -> Table:
    rows = (
        Row((f"{township.north} North", f"{township.west} West", section_runs(sections)))
        for township, sections in match.townships.items()
    )
    return Table((Column("Township"), Column("Range"), Column("Sections")), tuple(rows))
