"""Cells that hold both ends of a period: "1/1/2007 - 1/31/2007" or "00:00-00:15"."""

import re
from collections.abc import Sequence

from usage_files.times.spelling import LONGEST_STAMP, is_stamp, split_stamp, time_of_day

_JOINERS = (re.compile(r"\s(?:to|thru|through|until|bis|-)\s|[–—~]", re.IGNORECASE), re.compile("-"))


def halves(cells: Sequence[str], sample: Sequence[str]) -> tuple[list[str], list[str]] | None:
    """Each cell's two ends, or None if this is not a column of ranges."""
    found = next(filter(None, map(joint, sample[:3])), None)
    if not found:
        return None
    ends = {_cut(cell, *found)[1] for cell in sample}
    if found[0] is _JOINERS[1] and len(ends) <= 2 and not any(map(is_stamp, ends)):
        return None  # an offset from UTC
    pairs = [_cut(cell, *found) for cell in cells]
    return [start for start, _ in pairs], [end for _, end in pairs]


def joint(cell: str) -> tuple[re.Pattern[str], int] | None:
    """The mark between a cell's two ends, and how many of that mark come before it."""
    for joiner in _JOINERS if len(cell) <= LONGEST_STAMP else ():
        for count in range(len(joiner.findall(cell))):
            start, end = _cut(cell, joiner, count)
            dates = is_stamp(start) and is_stamp(end)
            times = time_of_day(end) and split_stamp(start)[1]
            if times or (dates and (joiner is _JOINERS[0] or len(joiner.findall(cell)) == 2 * count + 1)):
                return joiner, count
    return None


def is_range_of_dates(cell: str) -> bool:
    found = joint(cell)
    return bool(found and is_stamp(_cut(cell, *found)[0]))


def _cut(cell: str, joiner: re.Pattern[str], count: int) -> tuple[str, str]:
    *before, end = joiner.split(cell, count + 1)
    return ("-".join(before), end.strip()) if before else (cell, "")
