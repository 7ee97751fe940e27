"""The rows of a table that are readings, and the period of each."""

import re
from collections.abc import Sequence

from rating.usage.clock import WHOLE_DAY
from rating.usage.notices import LEFT_OUT
from usage_files.channels import picked
from usage_files.findings import Findings
from usage_files.numbers import is_number
from usage_files.sheets import vocabulary
from usage_files.sheets.columns import Column
from usage_files.sheets.sections import Section
from usage_files.sheets.when import When, unreadable_stamp
from usage_files.times.stamps import Stamps, read_stamps
from usage_files.times.timeline import Timeline, from_both_ends, from_one_end

_MEANINGS = {"start": "Start", "end": "End", "": "Date"}
_DAY_COUNT = re.compile(
    r"(?:(?:billing|billed|bill|service|number of|no of|# of|#) )?days(?: (?!late)\w+){0,3}"
)
_ZONE_NOTE = re.compile(r"time ?zone|times? (?:are|is|in)\b", re.IGNORECASE)


def read_timing(
    section: Section, when: When, columns: list[Column], figures: Sequence[Column], findings: Findings
) -> tuple[list[int] | None, Timeline | None]:
    """The rows to keep (None for all), and their timeline (None when there are no such rows)."""
    sides = read_stamps(list(when.sides.values()), findings)
    findings.pause()
    kept = None
    if any(min(side.minutes) < 0 for side in sides):
        kept = _dated_rows(section, when, sides, figures, findings)
        if not kept:
            return kept, None
        sides = [_only(side, kept) for side in sides]
    for side, cells in when.sides.items():
        findings.used(_MEANINGS[side], cells.heading)
    zone_notes = filter(_ZONE_NOTE.search, section.notes)
    heading = " ".join([*(cells.heading for cells in when.sides.values()), *zone_notes])
    if len(sides) == 2 and not sides[0].months_only:
        return kept, from_both_ends(sides[0], sides[1], heading, findings)
    timeline = from_one_end(sides[-1], list(when.sides)[-1], heading, findings)
    return kept, timeline if sides[-1].months_only else _with_day_counts(timeline, columns, kept)


def _only(stamps: Stamps, rows: list[int]) -> Stamps:
    return stamps._replace(
        minutes=picked(stamps.minutes, rows), offsets=stamps.offsets and picked(stamps.offsets, rows)
    )


def _dated_rows(
    section: Section, when: When, sides: list[Stamps], figures: Sequence[Column], findings: Findings
) -> list[int]:
    """A row with no date is a total or a remark. One with a wrong date and a figure is refused."""
    kept, undated = [], []
    for index, minutes in enumerate(zip(*(side.minutes for side in sides), strict=True)):
        if min(minutes) >= 0:
            kept.append(index)
        elif any(is_number(column.cells[index]) for column in figures):
            if vocabulary.TOTAL.search(vocabulary.words(" ".join(section.rows[index]))):
                continue
            cells = list(when.sides.values())[minutes.index(min(minutes))]
            time = cells.times[index] if cells.times else None
            if time != "" and re.search(r"\d", written := f"{cells.dates[index]} {time or ''}"):
                raise unreadable_stamp(section.numbers[index], written)
            undated.append(section.numbers[index])
    if undated and kept:
        more = f", and {len(undated) - 1:,} more like it" if undated[1:] else ""
        findings.tell(
            LEFT_OUT, f"Row {undated[0]:,} has a figure but no date or time. It was left out{more}."
        )
    return kept


def _with_day_counts(timeline: Timeline, columns: list[Column], kept: list[int] | None) -> Timeline:
    """A bill's last day and its number of days give its first day."""
    column = next((column for column in columns if _DAY_COUNT.fullmatch(column.words)), None)
    if not column or timeline.lengths is None or any(timeline.lengths):
        return timeline
    cells = column.cells if kept is None else picked(column.cells, kept)
    lengths = [int(cell) * WHOLE_DAY if re.fullmatch(r" *[0-9]{1,3} *", cell) else 0 for cell in cells]
    starts = [
        day + WHOLE_DAY - length if length else day
        for day, length in zip(timeline.stamps, lengths, strict=True)
    ]
    return Timeline(starts, lengths)
