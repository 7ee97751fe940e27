"""Time-of-day periods and holidays, in words."""

from typing import Any

from rating.dates import MONTH_NAMES, short_date
from rating.report import Block, Column, Heading, Paragraph, Row, Table
from rating.tariff.general import General
from rating.tariff.periods import PERIOD_LABELS, Periods, Span
from rating.words import listed


def seasons_text(general: General) -> str:
    months = listed(MONTH_NAMES[month - 1] for month in general.summer_months)
    return f"Summer prices apply to the bills of {months}. Winter prices apply to the rest."


def periods_json(periods: Periods, year: int) -> dict[str, Any]:
    return {
        "hours": [
            {
                "season": season,
                "days": kind,
                "period": span.period,
                "from": span.first_hour,
                "to": span.end_hour,
            }
            for (season, kind), spans in periods.spans.items()
            for span in spans
        ],
        "holidays": [{"name": one.name, "date": one.in_year(year).isoformat()} for one in periods.holidays],
    }


def periods_blocks(periods: Periods, year: int) -> list[Block]:
    used = [
        name
        for name in PERIOD_LABELS
        if any(one.period == name for day in periods.spans.values() for one in day)
    ]
    rows = (
        Row((f"{season.title()} {kind}s", *(_hours(spans, name) for name in used)))
        for (season, kind), spans in periods.spans.items()
    )
    columns = (Column("Central time"), *(Column(PERIOD_LABELS[name]) for name in used))
    holidays = listed(
        f"{one.name} ({short_date(one.in_year(year)).partition(',')[0]})" for one in periods.holidays
    )
    priced = (
        [Paragraph(f"These are priced as weekends in {year}: {holidays}.", "Holidays.")] if holidays else []
    )
    return [Heading("Time periods"), Table(columns, tuple(rows)), *priced]


def _hours(spans: tuple[Span, ...], period: str) -> str:
    runs = [(span.first_hour, span.end_hour) for span in spans if span.period == period]
    if runs == [(0, 24)]:
        return "All day"
    if runs[1:] and runs[0][0] == 0 and runs[-1][1] == 24:
        runs = [*runs[1:-1], (runs[-1][0], runs[0][1])]
    return ", ".join(f"{_clock(first)} to {_clock(end)}" for first, end in runs) or "None"


def _clock(hour: int) -> str:
    return {0: "midnight", 12: "noon"}.get(hour % 24) or f"{hour % 12} {'a.m.' if hour < 12 else 'p.m.'}"
