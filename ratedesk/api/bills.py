"""One bill."""

from collections.abc import Mapping
from typing import Any

from rating import quote as core
from rating.bill import Bill, Explanation, Line
from rating.errors import Refusal
from rating.notices import Notice
from tariff_db.books.current import current_book

__all__ = ["Bill", "Explanation", "Line", "Notice", "Refusal", "quote"]


def quote(request: Mapping[str, Any]) -> Bill:
    """The itemized bill for a request. Raises Refusal, which names the field at fault."""
    return core.quote(current_book(), request)
