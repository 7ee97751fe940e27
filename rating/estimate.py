"""A bill as a report: what the customer takes away."""

from collections.abc import Iterator
from decimal import localcontext

from rating.bill import Bill, Line
from rating.dates import Month, long_date, short_date
from rating.factors import factor_parts
from rating.fields import FIGURES, OPTIONS
from rating.money import EXACT
from rating.plan import Applied
from rating.report import Block, Column, Fact, Heading, Notes, Paragraph, Report, Row, Table
from rating.request import Figures
from rating.tariff.model import REDUCES_READINGS
from rating.words import counted, dollars, measured, number, percent, sheets, unit_price

LINE_COLUMNS = (
    Column("Charge"),
    Column("Quantity", figures=True),
    Column("Price", figures=True),
    Column("Amount", figures=True),
    Column("Sheet", figures=True),
)


def bill_report(bill: Bill) -> Report:
    with localcontext(EXACT):
        blocks: list[Block] = [_lines_table(bill), *_notes(bill)]
        for applied in bill.pricing.plan.riders:
            blocks += _rider_section(bill, applied)
        blocks += _ended_riders(bill)
        return _report(bill, (*blocks, *_history(bill)))


def bill_summary(bill: Bill) -> str:
    """Plain lines for call notes. Nothing is lined up, since notes are seldom in a fixed-width font."""
    report = _report(bill, ())
    return "\n".join(
        [
            f"{report.title}: {dollars(bill.total)}",
            report.subject,
            *filter(None, [", ".join(filter(None, report.customer))]),
            *(f"{label}: {value}" for label, value in report.facts),
            "",
            *(
                f"{line.label}: {line.arithmetic}{f' ({sheets(line.sheet)})' * bool(line.sheet)}"
                for line in bill.lines
            ),
            f"Total: {dollars(bill.total)}",
            "",
            *(f"Note: {notice.message}" for notice in bill.notices),
            report.disclaimer,
        ]
    )


def bill_caption(bill: Bill) -> str:
    """January 2008, winter, rates of May 31, 2007."""
    plan = bill.pricing.plan
    season = f", {plan.season}" if plan.is_seasonal else ""
    return f"{Month.of(bill.date).name}{season}, rates of {_rates_of(bill)}"


def line_cells(line: Line) -> tuple[str, ...]:
    return line.label, line.quantity_text, line.price_text, dollars(line.amount), line.sheet


def _report(bill: Bill, blocks: tuple[Block, ...]) -> Report:
    return Report(
        "Bill estimate",
        f"{bill.pricing.plan.schedule.title}, {Month.of(bill.date).name}",
        Fact("Estimated total", dollars(bill.total)),
        tuple(_facts(bill)),
        blocks,
        bill.request.customer,
    )


def _rates_of(bill: Bill) -> str:
    days = {line.effective for line in bill.lines if line.effective and not line.rider}
    return " and ".join(map(long_date, sorted(days | {bill.pricing.plan.revision.effective})))


def _facts(bill: Bill) -> Iterator[Fact]:
    plan, request = bill.pricing.plan, bill.request
    yield Fact("Territory", plan.territory.code)
    if bill.start:
        days = counted((bill.date - bill.start).days + 1, "day")
        yield Fact("Service period", f"{short_date(bill.start)} to {short_date(bill.date)} ({days})")
    else:
        yield Fact("Service through", long_date(bill.date))
    yield Fact("Rates of", _rates_of(bill))
    if plan.is_seasonal:
        yield Fact("Season", plan.season.title())
    for name in (*plan.inputs.required, *plan.inputs.optional, *plan.inputs.shortcuts):
        if name in request.figures:
            field, figure = FIGURES[name], request.figures[name]
            is_price = field.unit.startswith("$/")
            shown = f"{unit_price(figure)} per {field.unit[2:]}" if is_price else measured(figure, field.unit)
            yield Fact(field.label, number(figure) if field.whole else shown)
    for name, choice in request.options:
        yield Fact(OPTIONS[name].label, dict(OPTIONS[name].choices).get(choice, "Yes"))
    for item, count in bill.pricing.counted(plan.revision.items):
        if item.price is None:
            yield Fact(item.label, number(count))


def _lines_table(bill: Bill) -> Table:
    """Under a line goes what a customer could not see from the readings alone, each thing once."""
    said: set[str] = set()
    rows = []
    for line in bill.lines:
        fresh = [sentence for sentence in line.explain().background if sentence not in said]
        said.update(fresh)
        rows.append(Row(line_cells(line), detail=" ".join(fresh)))
    return Table(LINE_COLUMNS, (*rows, Row(("Total", "", "", dollars(bill.total), ""), strong=True)))


def _notes(bill: Bill) -> list[Block]:
    notes = [notice.message for notice in bill.notices]
    if not bill.request.taxes:
        notes.append("Taxes and local fees are not included.")
    return [Notes(tuple(notes))] if notes else []


def _rider_section(bill: Bill, applied: Applied) -> list[Block]:
    rider, revision, rider_class = applied
    if rider.method == REDUCES_READINGS and revision:
        reduced = percent(revision.prices[rider_class].value)
        return _section(applied, f"Each kWh and kW reading, past months included, is reduced by {reduced}.")
    lines = [line for line in bill.lines if line.rider == rider.code]
    if not lines:
        return []
    blocks = _section(applied, _sums(lines))
    if parts := factor_parts(bill.pricing, applied):
        rows = [Row((label, unit_price(value))) for label, value in parts]
        rows.append(
            Row((f"Factor for {Month.of(bill.request.priced_on).name}", lines[0].price_text), strong=True)
        )
        columns = (Column("Part of the factor"), Column(f"Per {lines[0].unit}", figures=True))
        blocks.append(Table(columns, tuple(rows)))
    return blocks


def _ended_riders(bill: Bill) -> Iterator[Block]:
    """Riders that are on the bill only for the days before a price change."""
    plan = bill.pricing.plan
    current = {"", *(applied.rider.code for applied in plan.riders)}
    for code in dict.fromkeys(line.rider for line in bill.lines if line.rider not in current):
        lines = [line for line in bill.lines if line.rider == code]
        yield from _section(Applied(plan.book.rider(code), None, ""), _sums(lines))


def _section(applied: Applied, worked_out: str) -> list[Block]:
    rider = applied.rider
    sheet = (applied.revision or rider.revisions[-1]).sheet
    return [
        Heading(f"{rider.title}, {sheets(sheet)}"),
        Paragraph(rider.summary, "What it is."),
        Paragraph(rider.why, "Why it is there."),
        Paragraph(worked_out, "How it was worked out."),
    ]


def _sums(lines: list[Line]) -> str:
    return " ".join(
        f"{line.label}: {line.arithmetic}." if len(lines) > 1 else f"{line.arithmetic}." for line in lines
    )


def _history(bill: Bill) -> list[Block]:
    inputs, history = bill.pricing.plan.inputs, bill.request.history
    months = [month for month in reversed(Month.of(bill.date).before(inputs.months_back)) if month in history]
    entries = [
        f"{month.short_name}: {', '.join(readings)}"
        for month in months
        if (readings := [_reading(name, history[month]) for name in inputs.history if name in history[month]])
    ]
    return [Heading("Earlier months entered"), Paragraph("; ".join(entries) + ".")] if entries else []


def _reading(name: str, figures: Figures) -> str:
    period = FIGURES[name].label.split()[0].lower() if "peak" in name else ""
    return f"{measured(figures[name], FIGURES[name].unit)} {period}".strip()
