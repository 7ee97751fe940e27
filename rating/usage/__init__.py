"""A customer's usage over time: interval or daily readings, or monthly bills."""

from rating.usage.clock import Gap
from rating.usage.intervals import Coverage, Intervals, Measure
from rating.usage.report import usage_report, usage_to_json
from rating.usage.usage import MonthlyBill, Source, Usage, UsageMonth

__all__ = [
    "Coverage",
    "Gap",
    "Intervals",
    "Measure",
    "MonthlyBill",
    "Source",
    "Usage",
    "UsageMonth",
    "usage_report",
    "usage_to_json",
]
