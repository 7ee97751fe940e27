"""A run of bills on paper, and as rows for a spreadsheet."""

from collections.abc import Iterator
from decimal import Decimal, localcontext

from rating.advice.phrases import UNTAXED
from rating.advice.year import Year
from rating.bill import Bill, total_of
from rating.dates import Month, long_date, short_date
from rating.fields import DEMAND_FOR_ENERGY, OPTIONS, READINGS, TERMS
from rating.money import EXACT
from rating.report import Bar, Block, Chart, Column, Fact, Notes, Report, Row, Table
from rating.usage.usage import exact_sum
from rating.words import counted, dollars, measured, number, percent, plain

_PARTS = ("Rate's charges", "Riders", "Taxes")


def year_report(year: Year) -> Report:
    return Report(
        "Bills month by month",
        f"{year[0].pricing.plan.schedule.title}, {months_covered(year)}",
        Fact(f"Estimated total of {counted(len(year), 'bill')}", dollars(year.total)),
        (*figure_facts(year), *terms_facts(year)),
        (year_chart(year), year_table(year), *notes(year, [notice.message for notice in year.notices])),
        year.standing.customer,
    )


def months_covered(year: Year) -> str:
    return " to ".join(dict.fromkeys(Month.of(bill.date).name for bill in (year[0], year[-1])))


def figure_facts(year: Year) -> Iterator[Fact]:
    if year.average is not None:
        has_part = any(period.part for period in year.periods)
        yield Fact("Average whole month" if has_part else "Monthly average", dollars(year.average))
    yield from usage_facts(year)


def usage_facts(year: Year) -> Iterator[Fact]:
    yield Fact("Usage", measured(_energy(year), year.usage.energy_unit))
    if year.usage.peak is not None:
        yield Fact("Highest demand", measured(year.usage.peak, year.usage.demand_unit))


def terms_facts(year: Year) -> Iterator[Fact]:
    usage, standing = year.usage, year.standing
    yield Fact("Territory", year[0].pricing.plan.territory.code)
    if usage.source.name:
        yield Fact("Read from", usage.source.name)
    yield Fact("Rates of", long_date(standing.prices_of) if standing.prices_of else "Each bill's own dates")
    for name, choice in standing.options:
        yield Fact(OPTIONS[name].label, dict(OPTIONS[name].choices).get(choice, "Yes"))
    for name, field in TERMS.items():
        if name in standing.figures:
            yield Fact(field.label, measured(standing.figures[name], field.unit))
    for tax in standing.taxes:
        yield Fact(tax.name, percent(tax.percent))


def notes(year: Year, messages: list[str]) -> list[Block]:
    untaxed = [] if year.standing.taxes else [UNTAXED]
    return [Notes((*messages, *untaxed))] if messages or untaxed else []


def year_chart(year: Year) -> Chart:
    bars = (
        Bar(Month.of(bill.date).short_name, bill.total, dollars(bill.total), period.part)
        for bill, period in zip(year, year.periods, strict=True)
    )
    hollow = " (a part month is hollow)" if any(period.part for period in year.periods) else ""
    return Chart(f"Each month's bill{hollow}", tuple(bars))


def year_table(year: Year) -> Table:
    """A row for each bill, then the total. A column with nothing to show is left out."""
    usage = year.usage
    energy, demand = _reading_names(year)
    parts = [_parts(bill) for bill in year]
    columns = {
        "Month": [month_label(year, index) for index in range(len(year))] + ["Total"],
        "Service": [_service(bill) for bill in year] + [""],
        usage.energy_unit: [number(bill.request.figures[energy]) for bill in year] + [number(_energy(year))],
        usage.demand_unit: [_shown(bill.request.figures.get(demand)) for bill in year] + [""],
    }
    if any(riders or taxes for _, riders, taxes in parts):
        for title, amounts in zip(_PARTS, zip(*parts, strict=True), strict=True):
            columns[title] = [*map(dollars, amounts), dollars(exact_sum(amounts))] if any(amounts) else []
    columns["Bill"] = [*(dollars(bill.total) for bill in year), dollars(year.total)]
    shown = {title: cells for title, cells in columns.items() if any(cells)}
    rows = (Row(cells, index == len(year)) for index, cells in enumerate(zip(*shown.values(), strict=True)))
    return Table(tuple(Column(title, title not in ("Month", "Service")) for title in shown), tuple(rows))


def month_label(year: Year, index: int) -> str:
    return Month.of(year[index].date).short_name + (" (part)" if year.periods[index].part else "")


def year_rows(year: Year) -> Iterator[list[str | Decimal]]:
    """A header, a row for each bill and the total, with figures as numbers."""
    names = [name for name in READINGS if any(name in bill.request.figures for bill in year)]
    readings = [f"{READINGS[name].label} ({READINGS[name].unit})" for name in names]
    yield ["Month", "Schedule", "First day", "Last day", "Part month", *readings, *_PARTS, "Bill", "Notes"]
    for bill, period in zip(year, year.periods, strict=True):
        figures = bill.request.figures
        yield [
            *(str(Month.of(bill.date)), bill.schedule, str(bill.start or ""), str(bill.date)),
            "yes" if period.part else "",
            *(Decimal(plain(figures[name])) if name in figures else "" for name in names),
            *_parts(bill),
            bill.total,
            " ".join(notice.message for notice in bill.notices),
        ]
    sums = map(exact_sum, zip(*map(_parts, year), strict=True))
    notices = " ".join(notice.message for notice in year.notices)
    yield ["Total", "", "", "", "", *[""] * len(names), *sums, year.total, notices]


def _reading_names(year: Year) -> tuple[str, str]:
    energy = "mmbtu" if year.usage.is_steam else "kwh"
    return energy, DEMAND_FOR_ENERGY[energy]


def _energy(year: Year) -> Decimal:
    energy, _ = _reading_names(year)
    return exact_sum(bill.request.figures[energy] for bill in year)


def _parts(bill: Bill) -> tuple[Decimal, Decimal, Decimal]:
    with localcontext(EXACT):
        riders = total_of(line for line in bill.lines if line.rider)
        taxes = total_of(line for line in bill.lines if line.kind == "tax")
        return bill.total - riders - taxes, riders, taxes


def _service(bill: Bill) -> str:
    days = (short_date(day).partition(",")[0] for day in (bill.start or bill.date, bill.date))
    return " to ".join(days) if bill.start else ""


def _shown(figure: Decimal | None) -> str:
    return "" if figure is None else number(figure)
