"""Which clock a file is read on, and the days on which clocks change."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from functools import cache

from rating.errors import Refusal, quoted
from rating.usage.clock import HOUR, WHOLE_DAY, day_of, midnight
from rating.usage.notices import TIME_ZONE
from usage_files.findings import Findings

UNIX_EPOCH = midnight(date(1970, 1, 1))
CENTRAL = "America/Chicago"
_NAMED = {
    "atlantic": "America/Halifax",
    "eastern": "America/New_York",
    "central": CENTRAL,
    "mountain": "America/Denver",
    "pacific": "America/Los_Angeles",
    "alaska": "America/Anchorage",
}
_BY_STANDARD_HOURS = dict(zip(range(-4, -10, -1), _NAMED.values(), strict=True))
_BY_STANDARD_HOURS |= {0: "Europe/London", 1: "Europe/Berlin", 2: "Europe/Helsinki"}


def zone_named(name: str) -> tzinfo:
    from zoneinfo import ZoneInfo

    try:
        return ZoneInfo(_NAMED.get(name.lower(), name))
    except (KeyError, OSError, ValueError):
        message = f"{quoted(name)} is not a time zone. Enter one such as eastern or America/Chicago."
        raise Refusal("time_zone", message) from None


def tell_other_clock(clock: str, findings: Findings) -> None:
    findings.tell(
        TIME_ZONE, f"The file keeps {clock}, not Central time. Its days and hours are read on that clock."
    )


def from_utc(minutes: Sequence[int], findings: Findings) -> list[int]:
    """Times in a file that names no local clock."""
    name = findings.answers.time_zone
    findings.tell(TIME_ZONE, f"The file's times are in UTC. They were changed to {name or 'Central'} time.")
    return _on_clock(minutes, zone_named(name or CENTRAL))


def from_stated_zone(minutes: Sequence[int], standard: int, daylight: bool, findings: Findings) -> list[int]:
    """UTC times in a file that states its standard offset, and whether it has daylight saving."""
    if findings.answers.time_zone or (standard == 0 and not daylight):
        return from_utc(minutes, findings)
    if standard == -6 * HOUR:
        return _on_clock(minutes, zone_named(CENTRAL))
    key = _BY_STANDARD_HOURS.get(standard // HOUR) if daylight and standard % HOUR == 0 else None
    name = next((name for name, known in _NAMED.items() if known == key), None)
    tell_other_clock(f"{name.title()} time" if name else _offset_name(standard), findings)
    return _on_clock(minutes, zone_named(key) if key else timezone(timedelta(minutes=standard)))


def from_offsets(written: list[int], offsets: Sequence[int], findings: Findings) -> list[int]:
    """Local times that each carry their offset from UTC."""
    utc = [minute - offset for minute, offset in zip(written, offsets, strict=True)]
    distinct = set(offsets)
    if distinct == {0} or findings.answers.time_zone:
        return from_utc(utc, findings)
    if distinct <= {-6 * HOUR, -5 * HOUR}:
        central = _on_clock(utc, zone_named(CENTRAL))
        # Five hours behind in winter is Eastern time. Six behind in summer is Central standard time.
        if central == written:
            return central
        if -6 * HOUR in distinct:
            findings.tell(TIME_ZONE, "The file's times were moved to follow Central daylight saving.")
            return central
    tell_other_clock(_offset_name(min(distinct)), findings)
    return written


def may_repeat(minute: int) -> bool:
    """Whether a reading can start twice at this time, because the clocks go back."""
    day, time = day_of(minute), minute % WHOLE_DAY
    if day == _sunday_from(day.year, *((11, 1) if day.year >= 2007 else (10, 25))):
        return time <= 2 * HOUR
    return day == _sunday_from(day.year, 10, 25) and HOUR <= time < 3 * HOUR  # Europe


def is_skipped(start: int, end: int) -> bool:
    """Whether a gap is only the hour that the clocks jump in spring. Files place it an hour either way."""
    day = day_of(start)
    american = _sunday_from(day.year, *((3, 8) if day.year >= 2007 else (4, 1)))
    early = start % WHOLE_DAY <= 3 * HOUR
    return end - start == HOUR and early and day in (american, _sunday_from(day.year, 3, 25))


@cache
def _sunday_from(year: int, month: int, day: int) -> date:
    first = date(year, month, day)
    return first + timedelta(6 - first.weekday())


def _offset_name(offset: int) -> str:
    return f"UTC{'-' if offset < 0 else '+'}{abs(offset) // HOUR}:{abs(offset) % HOUR:02}"


def _on_clock(utc: Sequence[int], zone: tzinfo) -> list[int]:
    def offset(minute: int) -> int:
        moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(minutes=minute - UNIX_EPOCH)
        return (moment.astimezone(zone).utcoffset() or timedelta()) // timedelta(minutes=1)

    days = {minute // WHOLE_DAY for minute in utc}
    steady = {
        day: shift for day in days if (shift := offset(day * WHOLE_DAY)) == offset((day + 1) * WHOLE_DAY)
    }
    return [
        minute + (steady[day] if (day := minute // WHOLE_DAY) in steady else offset(minute)) for minute in utc
    ]
