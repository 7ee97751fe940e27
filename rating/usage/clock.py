"""Wall-clock times as whole minutes: a day's ordinal x 1,440, plus the minutes since midnight."""

from datetime import date, datetime, timedelta
from typing import NamedTuple

from rating.dates import short_date
from rating.words import counted, listed

QUARTER_HOUR = 15
HOUR = 60
WHOLE_DAY = 1440


class Gap(NamedTuple):
    """Minutes with no reading, from `start` up to `end`."""

    start: int
    end: int


def midnight(day: date) -> int:
    return day.toordinal() * WHOLE_DAY


def day_of(minute: int) -> date:
    return date.fromordinal(minute // WHOLE_DAY)


def moment_of(minute: int) -> datetime:
    return datetime.fromordinal(minute // WHOLE_DAY) + timedelta(minutes=minute % WHOLE_DAY)


def moment_in_words(minute: int) -> str:
    """Jul 4, 2007, 3:15 PM."""
    hour, minutes = divmod(minute % WHOLE_DAY, HOUR)
    return f"{short_date(day_of(minute))}, {hour % 12 or 12}:{minutes:02} {'AM' if hour < 12 else 'PM'}"


def duration_in_words(minutes: int) -> str:
    """15 minutes, or 2 days and 3 hours."""
    parts = {"day": minutes // WHOLE_DAY, "hour": minutes % WHOLE_DAY // HOUR, "minute": minutes % HOUR}
    return listed(counted(count, noun) for noun, count in parts.items() if count)
