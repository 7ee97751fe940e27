"""When each row's period starts and how long it lasts, from its stamps."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from operator import sub
from statistics import median_low
from typing import NamedTuple

from rating.dates import Month
from rating.errors import Refusal
from rating.usage.clock import HOUR, WHOLE_DAY, day_of
from rating.usage.notices import ASSUMED_READING
from usage_files.channels import commonest, picked
from usage_files.findings import Findings
from usage_files.times import zones
from usage_files.times.stamps import Stamps

_METER_LENGTHS = (1, 2, 3, 5, 10, 15, 20, 30, 60)
_STEADY_RUN = 6  # equal steps in a row are a new length, and fewer are gaps
_SHORTEST_MONTH = 20 * WHOLE_DAY


class Timeline(NamedTuple):
    stamps: Sequence[int]
    lengths: Sequence[int] | None  # None: as long as the step to the next stamp
    at_end: bool = False

    def periods(self, rows: Sequence[int] | None = None) -> tuple[Sequence[int], Sequence[int]]:
        """The starts and lengths of some rows. Columns filled at different rates differ in length."""
        stamps = self.stamps if rows is None else picked(self.stamps, rows)
        if self.lengths is not None:
            return stamps, self.lengths if rows is None else picked(self.lengths, rows)
        lengths = stepped_lengths(stamps, self.at_end) or self._lengths_in_whole(stamps)
        return (list(map(sub, stamps, lengths)) if self.at_end else stamps), lengths

    def _lengths_in_whole(self, stamps: Sequence[int]) -> list[int]:
        if whole := stepped_lengths(self.stamps, self.at_end):
            return [whole[0]] * len(stamps)
        raise Refusal("file", "One reading does not show how long it lasts. Add its end, or more readings.")


def stepped_lengths(stamps: Sequence[int], at_end: bool = False) -> list[int]:
    """Empty when there is only one stamp."""
    ordered = sorted(stamps, reverse=at_end)
    steps = filter(None, map(sub, ordered, ordered[1:]) if at_end else map(sub, ordered[1:], ordered))
    runs = [(step, len(list(run))) for step, run in groupby(steps)]
    if not runs:
        return []
    counts: Counter[int] = Counter()
    for step, count in runs:
        counts[step] += count
    current = usual = min(counts, key=lambda step: (-counts[step], step))
    lengths: list[int] = []
    for step, count in runs:
        if step == usual or (count >= _STEADY_RUN and step in _METER_LENGTHS):
            current = step
        lengths += [min(step, current)] * count
    if len(set(lengths)) == 1:
        return [current] * len(stamps)
    by_stamp = dict(zip(dict.fromkeys(ordered), [*lengths, current], strict=True))
    return [by_stamp[stamp] for stamp in stamps]


def from_one_end(stamps: Stamps, side: str, heading: str, findings: Findings) -> Timeline:
    """`side` is "start" or "end" where the heading says so."""
    minutes = stamps.minutes
    side = findings.answers.stamps or side
    if stamps.months_only:
        findings.tell(ASSUMED_READING, "A month without a day is taken as a bill dated the 15th.")
        return Timeline(minutes, [0] * len(minutes))
    if not stamps.with_times or _usual_step(minutes) >= WHOLE_DAY - HOUR:
        return _by_day(stamps, side, findings)
    minutes, late_midnights = _with_late_midnights(minutes)
    if all(minute % 5 == 4 for minute in minutes):
        minutes, side = [minute + 1 for minute in minutes], side or "end"
    if not side and (stamps.has_hour_24 or late_midnights or _runs_to_midnight(minutes)):
        findings.tell(ASSUMED_READING, "The times run up to midnight, so each was read as an interval's end.")
        side = "end"
    return Timeline(_on_local_clock(minutes, stamps, heading, findings), None, side == "end")


def from_both_ends(start: Stamps, end: Stamps, heading: str, findings: Findings) -> Timeline:
    lengths = list(map(sub, end.minutes, start.minutes))
    if not (start.with_times or end.with_times) or median_low(lengths) >= WHOLE_DAY - HOUR - 1:
        return _between_days(start, end)
    # An end of 00:00 can carry the start's date, and some files end at 00:14 what starts at 00:00.
    snapped = {length: length % WHOLE_DAY + (length % 5 == 4) for length in set(lengths)}
    usual = commonest(snapped[length] for length in lengths)
    if not usual:
        return from_one_end(start, "start", heading, findings)
    changed = (0, usual + HOUR, (usual - HOUR) % WHOLE_DAY)  # by the clocks' change
    snapped = {length: usual if fixed in changed else fixed for length, fixed in snapped.items()}
    return Timeline(
        _on_local_clock(start.minutes, start, heading, findings), [snapped[one] for one in lengths]
    )


def nearest_midnight(minute: int) -> int:
    return (minute + WHOLE_DAY // 2) // WHOLE_DAY * WHOLE_DAY


def _on_local_clock(minutes: list[int], stamps: Stamps, heading: str, findings: Findings) -> list[int]:
    if stamps.offsets and (stated := [offset for offset in stamps.offsets if offset is not None]):
        offsets = [stated[0] if offset is None else offset for offset in stamps.offsets]
        return zones.from_offsets(minutes, offsets, findings)
    if re.search(r"(?<![a-z])(utc|gmt)(?![a-z]|\s?[-+]\s?\d)", heading.lower()):
        return zones.from_utc(minutes, findings)
    if other := re.search(r"\b(eastern|mountain|pacific|[emp][sdp]t)\b(?!\.)", heading.lower()):
        zones.tell_other_clock(
            {"e": "Eastern", "m": "Mountain", "p": "Pacific"}[other[1][0]] + " time", findings
        )
    return minutes


def _usual_step(minutes: Sequence[int]) -> int:
    distinct = sorted(set(minutes[:3000]))
    steps: list[int] = list(map(sub, distinct[1:], distinct))
    return median_low(steps or [0])


def _runs_to_midnight(minutes: Sequence[int]) -> bool:
    return max(minutes) % WHOLE_DAY == 0 and 0 < min(minutes) % WHOLE_DAY <= HOUR


def _with_late_midnights(minutes: list[int]) -> tuple[list[int], bool]:
    """A 00:00 that is listed next to 23:45 of its own date, and not next to 00:15, is that day's end."""
    moved = list(minutes)
    for index in [index for index, minute in enumerate(minutes) if not minute % WHOLE_DAY]:
        ahead = [other - minutes[index] for other in minutes[max(index - 1, 0) : index + 2]]
        if any(WHOLE_DAY - HOUR <= gap < WHOLE_DAY for gap in ahead) and not any(
            0 < gap <= HOUR for gap in ahead
        ):
            moved[index] += WHOLE_DAY
    return moved, moved != minutes


def _midnights(stamps: Stamps) -> list[int]:
    if stamps.offsets:
        return list(map(nearest_midnight, stamps.minutes))
    return [(minute - stamps.has_hour_24) // WHOLE_DAY * WHOLE_DAY for minute in stamps.minutes]


def _by_day(stamps: Stamps, side: str, findings: Findings) -> Timeline:
    days = _midnights(stamps)
    distinct = sorted(set(days))
    steps = list(map(sub, distinct[1:], distinct))
    if steps and median_low(steps) < _SHORTEST_MONTH and WHOLE_DAY in steps:
        ends_yesterday = side == "end" and stamps.shows_clock and not stamps.with_times
        return Timeline([day - ends_yesterday * WHOLE_DAY for day in days], [WHOLE_DAY] * len(days))
    if len(steps) > 2 and sorted(steps)[len(steps) // 2] < _SHORTEST_MONTH:
        raise Refusal("file", "These readings are several days apart. Give one for each day or each bill.")
    if side != "start":
        return Timeline(days, [0] * len(days))
    findings.tell(ASSUMED_READING, "Only first days are given, so each bill is taken to run up to the next.")
    lengths = {day: step for day, step in zip(distinct, steps, strict=False) if step < 2 * _SHORTEST_MONTH}
    return Timeline(days, [lengths.get(day) or _month_from(day) for day in days])


def _month_from(start: int) -> int:
    return Month.of(day_of(start)).last_day.day * WHOLE_DAY


def _between_days(start: Stamps, end: Stamps) -> Timeline:
    firsts = _midnights(start)
    at_midnight = all(minute % WHOLE_DAY in (0, WHOLE_DAY - 1) for minute in end.minutes)
    if end.with_times and (at_midnight or end.offsets):
        ends = list(map(nearest_midnight, end.minutes))
    else:
        ends = _midnights(end)
        daily = commonest(map(sub, ends, firsts)) == WHOLE_DAY
        by_month = all(day_of(day).day == 1 for day in {*firsts, *ends}) and ends != firsts
        if not (daily or by_month):
            ends = [day + WHOLE_DAY for day in ends]  # the last day counts
    lengths = list(map(sub, ends, firsts))
    if min(lengths) <= 0:
        backwards = day_of(firsts[lengths.index(min(lengths))])
        raise Refusal("file", f"The period that starts on {backwards} ends before then. Correct its dates.")
    return Timeline(firsts, lengths)
