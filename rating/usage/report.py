"""What a usage file holds, as a report and as JSON."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from rating.dates import short_date
from rating.report import Bar, Block, Chart, Column, Fact, Facts, Heading, Notes, Report, Row, Table
from rating.usage.clock import day_of, duration_in_words, moment_in_words, moment_of
from rating.usage.intervals import Intervals
from rating.usage.usage import Usage, UsageMonth
from rating.words import counted, measured, number, plain

_MOST_GAPS_SHOWN = 20
_MOST_DAYS_CHARTED = 35


def usage_report(usage: Usage) -> Report:
    blocks: list[Block] = [Notes(tuple(notice.message for notice in usage.notices))] if usage.notices else []
    blocks += [_chart(usage), _month_table(usage)]
    if usage.intervals and usage.intervals.gaps:
        blocks += [Heading("Gaps"), _gap_table(usage.intervals)]
    if usage.source.columns:
        blocks += [Heading("Columns used"), Facts(tuple(Fact(*column) for column in usage.source.columns))]
    return Report(
        "Usage read",
        ", ".join(filter(None, (usage.source.name, _span(usage.first_day, usage.last_day)))),
        Fact("Total", measured(usage.total, usage.energy_unit)),
        _facts(usage),
        tuple(blocks),
        disclaimer="Check these figures against the customer's bills before pricing them.",
    )


def usage_to_json(usage: Usage) -> dict[str, Any]:
    """A figure that the file does not give is null. Steam adds fields of its own."""
    readings, source = usage.intervals, usage.source
    total = {"total_kwh": None, "total_mmbtu" if usage.is_steam else "total_kwh": plain(usage.total)}
    peak = {"max_kw": None, "max_mmbtu_per_hour" if usage.is_steam else "max_kw": _plain(usage.peak)}
    return {
        "readings": usage.readings,
        **total,
        **peak,
        "kind": "interval" if readings else "monthly",
        "interval_minutes": readings.minutes if readings else None,
        "first_day": usage.first_day.isoformat(),
        "last_day": usage.last_day.isoformat(),
        "months": [_month_json(month, usage.is_steam) for month in usage.months],
        "columns": [{"meaning": meaning, "heading": heading} for meaning, heading in source.columns],
        "gaps": [
            {"start": moment_of(start).isoformat(timespec="minutes"), "minutes": end - start}
            for start, end in (readings.gaps if readings else ())
        ],
        "duplicates": source.duplicates,
        "estimated": source.estimated,
        "exported_kwh": plain(source.exported_kwh),
        "notices": [notice.to_json() for notice in usage.notices],
    }


def _plain(figure: Decimal | None) -> str | None:
    return None if figure is None else plain(figure)


def _month_json(month: UsageMonth, is_steam: bool) -> dict[str, Any]:
    energy, demand = ("mmbtu", "mmbtu_per_hour") if is_steam else ("kwh", "kw")
    return {
        "month": str(month.month),
        **dict.fromkeys(("kwh", "kw")),
        energy: plain(month.energy),
        demand: _plain(month.demand),
        "start": month.first_day.isoformat() if month.first_day else None,
        "date": month.last_day.isoformat(),
        "part": month.part,
    }


def _span(first: date | None, last: date) -> str:
    return short_date(last) if first in (None, last) else f"{short_date(first or last)} to {short_date(last)}"


def _facts(usage: Usage) -> tuple[Fact, ...]:
    readings, source = usage.intervals, usage.source
    count = (
        f"{usage.readings:,} of {duration_in_words(readings.minutes)}" if readings else f"{usage.readings:,}"
    )
    facts = [Fact("Read as", source.form)] if source.form else []
    facts.append(Fact("Readings", count if readings else f"{count}, in {counted(len(usage.bills), 'month')}"))
    if usage.peak is not None:
        month = next(month for month in usage.months if month.demand == usage.peak)
        when = _peak_time(readings) if readings else f"in {month.month.name}"
        facts.append(Fact("Highest demand", f"{measured(usage.peak, usage.demand_unit)}, {when}"))
    counts = {"Gaps": len(readings.gaps)} if readings else {}
    counts |= {"Duplicates": source.duplicates, "Estimated readings": source.estimated}
    return (*facts, *(Fact(label, f"{count:,}" if count else "None") for label, count in counts.items()))


def _peak_time(readings: Intervals) -> str:
    start = readings.peak_start()
    return (
        f"in the hour from {moment_in_words(start)}"
        if readings.has_hours
        else f"on {short_date(day_of(start))}"
    )


def _chart(usage: Usage) -> Chart:
    readings, days = usage.intervals, (usage.last_day - usage.first_day).days + 1
    if not readings or days > _MOST_DAYS_CHARTED:
        bars = [
            Bar(month.month.short_name, month.energy, number(month.energy), month.part)
            for month in usage.months
        ]
        return Chart(f"{usage.energy_unit} by month", tuple(bars))
    bars = []
    for day in (usage.first_day + timedelta(offset) for offset in range(days)):
        kwh, covered = readings.measure(day, day).kwh, readings.coverage(day, day)
        part = not covered or covered.part or covered.missing_minutes > 0
        bars.append(Bar(short_date(day).partition(",")[0], kwh, number(kwh), part))
    return Chart("kWh by day", tuple(bars))


def _month_table(usage: Usage) -> Table:
    columns = (
        Column("Month"),
        Column("Dates"),
        Column(usage.energy_unit, True),
        Column(usage.demand_unit, True),
    )
    width = len(columns) - (usage.peak is None)

    def row(label: str, dates: str, energy: Decimal, demand: Decimal | None) -> tuple[str, ...]:
        return (label, dates, number(energy), "" if demand is None else number(demand))[:width]

    rows = [
        Row(
            row(
                f"{one.month.name}{' (part)' * one.part}",
                _span(one.first_day, one.last_day),
                one.energy,
                one.demand,
            )
        )
        for one in usage.months
    ]
    return Table(columns[:width], (*rows, Row(row("Total", "", usage.total, None), strong=True)))


def _gap_table(readings: Intervals) -> Table:
    rows = [
        Row((moment_in_words(start), duration_in_words(end - start)))
        for start, end in readings.gaps[:_MOST_GAPS_SHOWN]
    ]
    if more := len(readings.gaps) - len(rows):
        rows.append(Row((f"And {more:,} more", "")))
    return Table((Column("From"), Column("Missing for")), tuple(rows))
