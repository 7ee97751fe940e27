"""Finding the rate."""

import datetime
from typing import Any

from rating.finder import where as finder
from rating.typed import read_date
from tariff_db.books.current import current_book

__all__ = ["schedules", "where"]


def schedules(date: datetime.date | str | None = None) -> list[dict[str, str]]:
    """What is offered on a date, today by default, as `ratedesk schedules --json` gives it."""
    book, day = current_book(), day_or_today(date)
    book.check_day(day)
    return [
        {"schedule": one.code, "name": one.name, "territory": one.territory} for one in book.schedules(day)
    ]


def where(place: str, date: datetime.date | str | None = None) -> dict[str, Any]:
    """Who serves a town, a county, or a township, range and section, as `ratedesk where --json` gives it."""
    return finder.where(current_book(), place, day_or_today(date)).to_json()


def day_or_today(date: datetime.date | str | None) -> datetime.date:
    return datetime.date.today() if date is None else read_date(date, "date")
