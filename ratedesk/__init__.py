"""Ratedesk's public Python API. Only the names in `__all__` are public.

>>> import ratedesk
>>> ratedesk.quote({"schedule": "MO910", "date": "2008-01-15", "kwh": "1200"}).total
Decimal('82.96')
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ratedesk.api.advice import Question, Usage, afford, compare, read_usage, read_usage_text, why, year
    from ratedesk.api.bills import Bill, Explanation, Line, Notice, Refusal, quote
    from ratedesk.api.finder import schedules, where
    from ratedesk.api.worksheets import Calculation, calc

# Each module is loaded on first use, so a command pays only for what it needs.
_EXPORTS = {
    "ratedesk.api.advice": (
        "Question",
        "Usage",
        "afford",
        "compare",
        "read_usage",
        "read_usage_text",
        "why",
        "year",
    ),
    "ratedesk.api.bills": ("Bill", "Explanation", "Line", "Notice", "Refusal", "quote"),
    "ratedesk.api.finder": ("schedules", "where"),
    "ratedesk.api.worksheets": ("Calculation", "calc"),
}

__all__ = [
    "Bill",
    "Calculation",
    "Explanation",
    "Line",
    "Notice",
    "Question",
    "Refusal",
    "Usage",
    "afford",
    "calc",
    "compare",
    "quote",
    "read_usage",
    "read_usage_text",
    "schedules",
    "where",
    "why",
    "year",
]


def __getattr__(name: str) -> Any:
    for module, names in _EXPORTS.items():
        if name in names:
            globals()[name] = getattr(import_module(module), name)
            return globals()[name]
    raise AttributeError(f"module 'ratedesk' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
