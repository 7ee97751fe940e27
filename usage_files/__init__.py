"""Readers for the files that customers send.

The usage readers load on first use, so that reading a batch or writing an export does not wait for them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from usage_files.questions import Question

if TYPE_CHECKING:
    from usage_files.hourly import HourlySeries, read_hourly_series
    from usage_files.reading import read_usage, read_usage_text

__all__ = ["HourlySeries", "Question", "read_hourly_series", "read_usage", "read_usage_text"]

_HOMES = {
    "HourlySeries": "hourly",
    "read_hourly_series": "hourly",
    "read_usage": "reading",
    "read_usage_text": "reading",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
