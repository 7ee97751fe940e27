"""Answers from a customer's usage."""

from collections.abc import Mapping
from typing import Any

from rating.advice import year as years
from rating.advice.afford import Affordable
from rating.advice.afford import afford as find_affordable
from rating.advice.compare import compare as compare_rates
from rating.advice.comparison import Comparison
from rating.advice.why import Difference
from rating.advice.why import why as find_causes
from rating.advice.year import Year
from rating.bill import Bill
from rating.errors import Refusal
from rating.usage import Usage
from tariff_db.books.current import current_book
from usage_files import Question, read_usage, read_usage_text

__all__ = [
    "Affordable",
    "Comparison",
    "Difference",
    "Question",
    "Usage",
    "Year",
    "afford",
    "compare",
    "read_usage",
    "read_usage_text",
    "why",
    "year",
]


def year(schedule: str, usage: Usage, **fields: Any) -> Year:
    """A sequence of bills. `fields` are a request's, or `read_dates`, and hold for every month."""
    return years.year(current_book(), {"schedule": schedule, **fields}, _checked(usage))


def compare(schedule: str, usage: Usage, **fields: Any) -> Comparison:
    """The usage on every rate that a customer on `schedule` could take, cheapest first.

    `fields` are those of `year`, with `has` and `lacks`, or with a date whose prices to set `against` these.
    """
    return compare_rates(current_book(), {"schedule": schedule, **fields}, _checked(usage))


def why(before: Mapping[str, Any] | Bill, after: Mapping[str, Any] | Bill) -> Difference:
    """Why two bills differ. Each is a request or a bill."""
    return find_causes(current_book(), before, after)


def afford(request: Mapping[str, Any], budget: object) -> Affordable:
    """The most whole kWh that `budget` dollars buy."""
    return find_affordable(current_book(), request, budget)


def _checked(usage: object) -> Usage:
    if not isinstance(usage, Usage):
        raise Refusal("usage", "Read the usage first, with ratedesk.read_usage(path).")
    return usage
