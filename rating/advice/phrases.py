"""Phrases that the answers share."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import groupby

from rating.dates import Month, short_date
from rating.usage import Usage
from rating.words import counted, dollars, listed, measured

UNTAXED = "Taxes and local fees are not included."


def signed_dollars(change: Decimal) -> str:
    """+$4.10 or -$4.10."""
    return f"{'+' if change > 0 else ''}{dollars(change)}"


def usage_in_brief(usage: Usage) -> str:
    """What was read, on one line."""
    source, gaps = usage.source, usage.intervals.gaps if usage.intervals else ()
    flaws = {"gap": len(gaps), "duplicate": source.duplicates, "estimated reading": source.estimated}
    parts = [
        f"{short_date(usage.first_day)} to {short_date(usage.last_day)}",
        measured(usage.total, usage.energy_unit),
        *([] if usage.peak is None else [f"peak {measured(usage.peak, usage.demand_unit)}"]),
        *(counted(count, noun) for noun, count in flaws.items() if count),
    ]
    return f"{source.name or 'Pasted'}: {'; '.join(parts)}"


def month_runs(months: Iterable[Month]) -> str:
    """Jan 2007 to Mar 2007 and Jun 2007."""
    ordered = sorted(set(months))
    runs = groupby(enumerate(ordered), lambda entry: entry[1].plus(-entry[0]))
    spans = ([month.short_name for _, month in run] for _, run in runs)
    return listed(" to ".join(dict.fromkeys((names[0], names[-1]))) for names in spans)
