"""The rates that a customer may take, as a report."""

from rating.dates import long_date
from rating.finder.which import Shortlist
from rating.report import Block, Column, Fact, Heading, Paragraph, Report, Row, Table
from rating.words import counted


def shortlist_report(found: Shortlist) -> Report:
    answers = found.answers
    blocks: list[Block] = []
    if found.may_take:
        rows = (
            Row((one.schedule.title, one.schedule.summary), detail=" ".join(one.conditions))
            for one in found.may_take
        )
        blocks += [Heading("May take"), Table((Column("Rate"), Column("Who it is for")), tuple(rows))]
    else:
        blocks.append(Paragraph("No rate on file is open to this customer."))
    if found.left_out:
        rows = (Row((one.schedule.title, " ".join(one.reasons))) for one in found.left_out)
        blocks += [Heading("Left out"), Table((Column("Rate"), Column("Why")), tuple(rows))]
    return Report(
        "Which rate?",
        f"A {answers.customer} in {answers.territory}, {long_date(answers.date)}",
        Fact("May take", counted(len(found.may_take), "rate")),
        blocks=tuple(blocks),
        disclaimer="The filed tariff decides who may take a rate.",
    )
