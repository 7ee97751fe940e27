"""Other layouts, turned into one row for each reading."""

import re
from dataclasses import replace

from rating.usage.clock import HOUR, WHOLE_DAY
from usage_files.sheets import vocabulary
from usage_files.sheets.sections import FEWEST_TIME_COLUMNS, Row, Section
from usage_files.sheets.vocabulary import words
from usage_files.times.ranges import joint
from usage_files.times.spelling import time_of_day

_FOUR_DIGIT_TIME = re.compile(r"([01]\d|2[0-4])([0-5]\d)")
_BESIDE_A_READING = re.compile(r"\b(qty|quality|status|flag)\b")
_SLOT_NUMBER = re.compile(
    r"(?:(?:hour|hr|he|hh|h|ending|interval|int|period|value|[km]?wh?) )*(\d{1,3})(?: [km]?wh?)?"
)
_WORD_BESIDE_TIME = re.compile(r"(?<![a-z])(?!(?:[ap]\.?m?|m|to|noon|midnight)\b)[a-z]+|[()_]", re.IGNORECASE)
_SLOTS_IN_A_DAY = (24, 48, 96, 144, 288)


def with_one_reading_a_row(section: Section) -> Section:
    """A day per row, with a column for each interval, becomes a row for each interval."""
    heading, slots = _time_slots(section.header)
    if len(slots) < FEWEST_TIME_COLUMNS:
        return section
    kept = [at for at, title in enumerate(section.header) if at not in slots and not _is_day_figure(title)]
    slots = {
        at: time for at, time in slots.items() if not _BESIDE_A_READING.search(words(section.header[at]))
    } or slots
    unit = next((word for word in words(section.header[min(slots)]).split() if word in vocabulary.UNITS), "")
    header = [*(section.header[at] for at in kept), heading, f"Usage {unit}".strip()]
    rows, numbers = [], []
    for number, row in zip(section.numbers, section.rows, strict=True):
        labels = [row[at] if at < len(row) else "" for at in kept]
        readings = [[*labels, time, row[at]] for at, time in slots.items() if at < len(row) and row[at]]
        rows += readings
        numbers += [number] * len(readings)
    return replace(section, header=header, rows=rows, numbers=numbers)


def _is_day_figure(title: str) -> bool:
    said = words(title)
    return bool(
        vocabulary.TOTAL.search(said) or vocabulary.unit_in(said) or re.search(r"\b(time|peak)$", said)
    ) and ("date" not in said)


def _time_slots(header: Row) -> tuple[str, dict[int, str]]:
    """A heading for the times, and the time that each interval's column stands for."""
    bare = [_WORD_BESIDE_TIME.sub("", title).strip() for title in header]
    if sum(bool(_FOUR_DIGIT_TIME.fullmatch(title)) for title in bare) >= _SLOTS_IN_A_DAY[0]:
        bare = [_FOUR_DIGIT_TIME.sub(r"\1:\2", title) for title in bare]
    times = {at: title for at, title in enumerate(bare) if time_of_day(title) or joint(title)}
    if len(times) >= FEWEST_TIME_COLUMNS:
        return ("Time ending" if vocabulary.END.search(words(header[min(times)])) else "Time"), times
    counted = {
        at: found[1] for at, title in enumerate(header) if (found := _SLOT_NUMBER.fullmatch(words(title)))
    }
    return "Interval", counted if len(counted) >= _SLOTS_IN_A_DAY[0] else {}


def numbered_times(cells: list[str], days: list[str], is_hour: bool) -> tuple[list[str], bool] | None:
    """Times from hours (0-23, 1-24), numbered intervals (1-96) or 0015, 0030; and whether each is an end."""
    found = {
        cell: _SLOT_NUMBER.fullmatch(words(cell)) or re.fullmatch(r"\s*(\d{4})", cell) for cell in set(cells)
    }
    numbers = {cell: int(match[1]) for cell, match in found.items() if match}
    distinct = set(numbers.values())
    if len(distinct) < 2:
        return None
    highest, from_one = max(distinct), 0 not in distinct
    if highest > _SLOTS_IN_A_DAY[-1] + 12 or len(distinct) < highest / 4 > 24:
        if highest > 2400 or any(number % 100 >= HOUR for number in distinct):
            return None
        clock = {cell: f"{number // 100}:{number % 100:02}" for cell, number in numbers.items()}
        return [clock.get(cell, cell) for cell in cells], False
    slots = next(count for count in _SLOTS_IN_A_DAY if highest <= count + count // 24)
    if not is_hour and highest < slots - 1:
        return None
    length = WHOLE_DAY // slots
    # The day on which the clocks go back counts on past midnight.
    long_days = {
        day for day, cell in zip(days, cells, strict=True) if numbers.get(cell, 0) >= slots + from_one
    }
    minutes = [numbers.get(cell, -1) * length for cell in cells]
    if long_days:
        late = 2 * HOUR + from_one
        minutes = [
            at - HOUR * (day in long_days and at >= late) for day, at in zip(days, minutes, strict=True)
        ]
    texts = {at: f"{at // HOUR}:{at % HOUR:02}" for at in set(minutes) if at >= 0}
    return [
        texts.get(at, cell) for at, cell in zip(minutes, cells, strict=True)
    ], from_one and highest >= slots
