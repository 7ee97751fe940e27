"""Phrases that the answers share."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import groupby

from rating.dates import Month
from rating.words import dollars, listed

UNTAXED = "Taxes and local fees are not included."


def signed_dollars(change: Decimal) -> str:
    """+$4.10 or -$4.10."""
    return f"{'+' if change > 0 else ''}{dollars(change)}"


def month_runs(months: Iterable[Month]) -> str:
    """Jan 2007 to Mar 2007 and Jun 2007."""
    ordered = sorted(set(months))
    runs = groupby(enumerate(ordered), lambda entry: entry[1].plus(-entry[0]))
    spans = ([month.short_name for _, month in run] for _, run in runs)
    return listed(" to ".join(dict.fromkeys((names[0], names[-1]))) for names in spans)
