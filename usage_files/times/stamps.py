"""Columns of dates and times as minutes.

A year of stamps holds only 365 dates and 96 times, so each cell is cut in two and each distinct half is
read once.
"""

from collections.abc import Sequence
from itertools import repeat
from operator import add
from typing import NamedTuple

from rating.errors import Refusal
from usage_files.findings import Findings
from usage_files.progress import Pause
from usage_files.times.days import UNREADABLE, DateHints, read_days
from usage_files.times.spelling import TimeOfDay, date_parts, split_stamp, time_of_day

_CELLS_AT_ONCE = 5000


class StampCells(NamedTuple):
    """One end of each row's period, as written."""

    heading: str
    dates: Sequence[str]
    times: Sequence[str] | None = None  # None when any time is in `dates`


class Stamps(NamedTuple):
    minutes: list[int]  # as written; negative where unreadable
    offsets: list[int | None] | None  # from UTC
    with_times: bool  # some are not midnight
    shows_clock: bool  # a time is written, if only 00:00
    has_hour_24: bool
    months_only: bool


def read_stamps(sides: Sequence[StampCells], findings: Findings) -> list[Stamps]:
    cut = [_dates_and_times(side, findings.pause) for side in sides]
    with_times = any(len({time.minutes for time in known.values()}) > 1 for _, _, known in cut)
    hints = DateHints(" ".join(side.heading for side in sides).lower(), with_times)
    stamps = []
    for side, (_, times, known), days in zip(
        sides, cut, read_days([c[0] for c in cut], hints, findings), strict=True
    ):
        findings.pause()
        _refuse_seconds(known)
        minutes = {text: time.minutes for text, time in known.items()}
        if side.times is None or not known:
            minutes[""] = 0  # spreadsheets leave the time off at midnight
        offsets = {text: time.offset for text, time in known.items() if time.offset is not None}
        stamps.append(
            Stamps(
                list(map(add, days.midnights, map(minutes.get, times, repeat(UNREADABLE)))),
                list(map(offsets.get, times)) if offsets else None,
                any(minutes.values()),
                bool(known),
                any(text.lstrip(" Tt").startswith("24") for text in known),
                days.months_only,
            )
        )
    return stamps


def _dates_and_times(side: StampCells, pause: Pause) -> tuple[list[str], list[str], dict[str, TimeOfDay]]:
    pause()
    cells = side.dates
    cuts = [cell.find(":") - 2 for cell in cells]
    dates = [cell[:cut] for cell, cut in zip(cells, cuts, strict=True)]
    times = [cell[cut:] if cut > 0 else "?" for cell, cut in zip(cells, cuts, strict=True)]
    # The quick cut expects the time last. Any cell that it gets wrong is cut again with care.
    distinct = set(times)
    if wrong := {text for text in distinct if not time_of_day(text)}:
        again: dict[str, tuple[str, str]] = {}
        for index, cell in enumerate(cells):
            if not index % _CELLS_AT_ONCE:
                pause()
            if times[index] in wrong:
                dates[index], times[index] = again.get(cell) or again.setdefault(cell, split_stamp(cell))
    if side.times is not None:
        times = list(side.times)
        dates = _filled_down(dates, times) if "" in dates else dates
    if wrong or side.times is not None:
        distinct = set(times)
    return dates, times, {text: time for text in distinct if (time := time_of_day(text))}


def _filled_down(dates: list[str], times: list[str]) -> list[str]:
    """Some files write each date only beside the day's first time."""
    filled, above = [], ""
    for text, time in zip(dates, times, strict=True):
        above = text if text and date_parts(text) else above
        filled.append(text or (above if time else ""))
    return filled


def _refuse_seconds(known: dict[str, TimeOfDay]) -> None:
    times = {time[:1] + time[2:] for time in known.values()}
    within_minute = {time.seconds for time in known.values()}
    if 1 < len(within_minute) <= 12 and len(times) > 1.8 * len({minutes for minutes, _ in times}) > 3:
        raise Refusal("file", "These readings are seconds apart. Export them by the minute or quarter hour.")
