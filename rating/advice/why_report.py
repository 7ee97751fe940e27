"""Why two bills differ, on paper."""

from collections.abc import Sequence

from rating.advice.phrases import UNTAXED, signed_dollars
from rating.advice.why import Difference
from rating.advice.why_words import bill_names
from rating.bill import Bill
from rating.dates import Month
from rating.estimate import LINE_COLUMNS, bill_caption, line_cells
from rating.fields import FIGURES
from rating.report import Block, Column, Fact, Heading, Notes, Paragraph, Report, Row, Table
from rating.words import dollars, in_sentence, measured

METHOD = (
    "The first bill is turned into the second one thing at a time, in the order shown. "
    "Each amount is what that step does to the bill, so they add up exactly."
)


def why_report(difference: Difference, assumptions: Sequence[str] = ()) -> Report:
    before, after = bills = difference.before, difference.after
    blocks: list[Block] = [Paragraph(summary(difference)), causes_table(difference), Paragraph(METHOD)]
    if found := (*assumptions, *why_notes(difference)):
        blocks.append(Notes(found))
    for bill in bills:
        rows = (
            *(Row(line_cells(line)) for line in bill.lines),
            Row(("Total", "", "", dollars(bill.total), ""), True),
        )
        blocks += [Heading(f"{bill.schedule}, {bill_caption(bill)}"), Table(LINE_COLUMNS, rows)]
    titles = " to ".join(dict.fromkeys(bill.pricing.plan.schedule.title for bill in bills))
    months = " to ".join(dict.fromkeys(Month.of(bill.date).name for bill in bills))
    return Report(
        "Why the bill changed",
        f"{titles}, {months}",
        Fact("Change", signed_dollars(difference.change)),
        tuple(Fact(label, _readings(bill)) for label, bill in zip(_labels(difference), bills, strict=True)),
        tuple(blocks),
        after.request.customer if any(after.request.customer) else before.request.customer,
    )


def summary(difference: Difference) -> str:
    was, now = dollars(difference.before.total), dollars(difference.after.total)
    if not difference.change:
        return f"Both bills come to {now}." + (" The changes below cancel out." if difference.causes else "")
    way = "rose" if difference.change > 0 else "fell"
    main = max(difference.causes, key=lambda cause: cause.amount * difference.change.compare(0))
    reason = f" The largest cause is the {in_sentence(main.label)}." if len(difference.causes) > 1 else ""
    return f"The bill {way} by {dollars(difference.change.copy_abs())}, from {was} to {now}.{reason}"


def causes_table(difference: Difference) -> Table:
    first, second = _labels(difference)
    rows = (
        Row((first, dollars(difference.before.total)), strong=True),
        *(
            Row((cause.label, signed_dollars(cause.amount)), detail=cause.sentence)
            for cause in difference.causes
        ),
        Row((second, dollars(difference.after.total)), strong=True),
    )
    return Table((Column("What changed"), Column("Amount", figures=True)), rows)


def why_notes(difference: Difference) -> tuple[str, ...]:
    bills = difference.before, difference.after
    both = [notice for notice in bills[0].notices if notice in bills[1].notices]
    own = (
        f"{label}: {notice.message}"
        for label, bill in zip(_labels(difference), bills, strict=True)
        for notice in bill.notices
        if notice not in both
    )
    untaxed = [] if any(bill.request.taxes for bill in bills) else [UNTAXED]
    return (*(notice.message for notice in both), *own, *untaxed)


def _labels(difference: Difference) -> list[str]:
    return [f"{name.capitalize()} bill" for name in bill_names(difference.before, difference.after)]


def _readings(bill: Bill) -> str:
    figures = bill.request.figures
    names = (name for name in ("kwh", "kw", "mmbtu", "mmbtu_per_hour") if name in figures)
    readings = " and ".join(measured(figures[name], FIGURES[name].unit) for name in names)
    return f"{dollars(bill.total)} for {readings}" if readings else dollars(bill.total)
