"""Interval or daily readings, indexed by the hours of the local wall clock.

Every day has 24 slots. The hour skipped in spring is an empty slot, and the hour repeated in fall holds
both passes. A reading belongs to the slot in which it starts. Running totals and each slot's demand are
worked out once, so totalling a stretch of hours costs two look-ups.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from itertools import accumulate, pairwise
from math import lcm
from typing import NamedTuple

from rating.money import EXACT
from rating.usage.clock import HOUR, QUARTER_HOUR, WHOLE_DAY, Gap, day_of, midnight

_FINEST = Decimal("1e-12")


class Measure(NamedTuple):
    """Exact figures. A bill rounds them to four places."""

    kwh: Decimal
    kw: Decimal | None  # the highest 15-minute average; None when the readings do not show it


class Coverage(NamedTuple):
    """How much of a range of days has readings."""

    first_day: date  # the range, cut to the span of the readings
    last_day: date
    missing_minutes: int  # in gaps
    part: bool  # the readings start late, end early, or miss a day's worth or more


class Intervals:
    """Readings in wall-clock order. Nothing changes them once built.

    `starts` are minutes as in `clock`, `lengths` are minutes, and `energies` are in 1/`per_kwh` kWh.
    `peaks` are the highest demands that the meter saw within the readings, in 1/`per_kwh` kW; 0 is not read.
    """

    def __init__(
        self,
        starts: Sequence[int],
        lengths: Sequence[int],
        energies: Sequence[int],
        per_kwh: int = 1,
        gaps: Sequence[Gap] = (),
        peaks: Sequence[int] = (),
    ) -> None:
        self.starts, self.lengths, self.energies = tuple(starts), tuple(lengths), tuple(energies)
        self.per_kwh, self.gaps = per_kwh, tuple(gaps)
        counts = Counter(lengths)
        self.minutes = counts.most_common(1)[0][0]  # the usual length
        self.longest_minutes = max(counts)
        self.end = starts[-1] + lengths[-1]
        self.first_day = day_of(starts[0])
        # The day on which the clocks go back is an hour longer, but still ends at midnight.
        self.last_day = max(day_of(starts[-1]), day_of(self.end - HOUR - 1))
        self._origin = self.first_day.toordinal()
        self._days = self.last_day.toordinal() - self._origin + 1
        edges = self._slot_edges(self.starts)
        running = [0, *accumulate(energies)]
        self._running = [running[edge] for edge in edges]
        self._missing = self._running_missing()
        self.states_demand = bool(peaks) and min(counts) >= QUARTER_HOUR
        if min(counts) < QUARTER_HOUR:
            starts, lengths, energies = _in_quarter_hours(starts, lengths, energies)
            edges = self._slot_edges(starts)
        self._demand_minutes, demands = _demands(lengths, energies)
        if self.states_demand:
            averages = demands if self.has_hours else [0] * len(peaks)
            demands = [
                max(peak * self._demand_minutes, average * HOUR)
                for peak, average in zip(peaks, averages, strict=True)
            ]
            self._demand_minutes *= HOUR
        self._demands = [max(demands[start:end]) if start < end else 0 for start, end in pairwise(edges)]
        self._highest_until = _highest_so_far(self._demands)
        self._highest_from = _highest_so_far(self._demands[::-1])[::-1]

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def has_hours(self) -> bool:
        """Whether the readings are short enough to give time-of-use periods and demand."""
        return self.longest_minutes <= HOUR

    @property
    def understates_demand(self) -> bool:
        return self.longest_minutes > QUARTER_HOUR and not self.states_demand

    def measure(self, first_day: date, last_day: date) -> Measure:
        """Every hour of a range of days. Both ends count."""
        start, end = self._day_number(first_day) * 24, self._day_number(last_day, after=1) * 24
        end = max(start, end)
        each_day = self._highest_until[start + 23 : end : 24]
        return self._measure(self._running[end] - self._running[start], max(each_day, default=0))

    def energy_in(self, spans: Iterable[tuple[Sequence[int], int, int]]) -> Decimal:
        """Each span is the ordinals of days inside the readings, an hour to start at and one to stop at."""
        running, origin, energy = self._running, self._origin * 24, 0
        for days, from_hour, to_hour in spans:
            start, stop = from_hour - origin, to_hour - origin
            for day in days:
                energy += running[day * 24 + stop] - running[day * 24 + start]
        return quotient(energy, self.per_kwh)

    def measure_hours(self, days: Iterable[date], from_hour: int, to_hour: int) -> Measure:
        """From one hour (0-23) up to a later one (1-24), on each of `days`. Pass many days in one call."""
        origin, end, running = self._origin, len(self._demands), self._running
        slots = [slot for day in days if 0 <= (slot := (day.toordinal() - origin) * 24) < end]
        energy = sum([running[slot + to_hour] - running[slot + from_hour] for slot in slots])
        if from_hour == 0:
            peaks = [self._highest_until[slot + to_hour - 1] for slot in slots]
        elif to_hour == 24:
            peaks = [self._highest_from[slot + from_hour] for slot in slots]
        else:
            peaks = []
            for slot in slots:
                peaks += self._demands[slot + from_hour : slot + to_hour]
        return self._measure(energy, max(peaks, default=0))

    def coverage(self, first_day: date, last_day: date) -> Coverage | None:
        """None when the range of days has no readings."""
        first, last = max(first_day, self.first_day), min(last_day, self.last_day)
        start, end = midnight(first_day), midnight(last_day) + WHOLE_DAY
        if bisect_left(self.starts, start) >= bisect_left(self.starts, end):
            return None
        missing = self._missing[self._day_number(last, after=1)] - self._missing[self._day_number(first)]
        cut_short = self.starts[0] > start or self.end < end
        return Coverage(first, last, missing, cut_short or missing >= WHOLE_DAY)

    def peak_start(self) -> int:
        """The start of the hour that holds the highest demand."""
        return self._origin * WHOLE_DAY + self._demands.index(max(self._demands)) * HOUR

    def _day_number(self, day: date, after: int = 0) -> int:
        return min(max(day.toordinal() + after - self._origin, 0), self._days)

    def _slot_edges(self, starts: Sequence[int]) -> list[int]:
        first = self._origin * WHOLE_DAY
        edges = [0]
        for day in range(first, first + self._days * WHOLE_DAY, WHOLE_DAY):
            low = edges[-1]
            high = bisect_left(starts, day + WHOLE_DAY, low)
            hours = range(day + HOUR, day + WHOLE_DAY + 1, HOUR)
            edges += [bisect_left(starts, hour, low, high) for hour in hours]
        return edges

    def _running_missing(self) -> list[int]:
        missing = [0] * self._days
        for start, end in self.gaps:
            for day in range(start // WHOLE_DAY, (end - 1) // WHOLE_DAY + 1):
                missing[day - self._origin] += min(end, (day + 1) * WHOLE_DAY) - max(start, day * WHOLE_DAY)
        return [0, *accumulate(missing)]

    def _measure(self, energy: int, demand: int) -> Measure:
        kwh = quotient(energy, self.per_kwh)
        if not (self.has_hours or (self.states_demand and demand)):
            return Measure(kwh, None)
        return Measure(kwh, quotient(demand * HOUR, self._demand_minutes * self.per_kwh))


def quotient(scaled: int, divisor: int) -> Decimal:
    """A scaled integer as a Decimal. One that never ends, such as a twelfth, is rounded to 12 places."""
    value = EXACT.divide(scaled, divisor)
    rounded = value.quantize(_FINEST, context=EXACT)
    return value if rounded == value else rounded


def _highest_so_far(demands: list[int]) -> list[int]:
    """For each slot, the highest demand of its day up to and including it."""
    highest: list[int] = []
    for midnight_slot in range(0, len(demands), 24):
        peak = 0
        highest += [
            peak := demand if demand > peak else peak
            for demand in demands[midnight_slot : midnight_slot + 24]
        ]
    return highest


def _in_quarter_hours(
    starts: Sequence[int], lengths: Sequence[int], energies: Sequence[int]
) -> tuple[list[int], list[int], list[int]]:
    """Add short readings into the clock's quarter hours. The two passes of a repeated hour stay apart."""
    quarters: dict[tuple[int, int], list[int]] = {}
    previous, passes = None, 0
    for start, length, energy in zip(starts, lengths, energies, strict=True):
        passes = passes + 1 if start == previous else 0
        previous = start
        sums = quarters.setdefault((start - start % QUARTER_HOUR, passes), [0, 0])
        sums[0] += length
        sums[1] += energy
    return (
        [start for start, _ in quarters],
        [max(length, QUARTER_HOUR) for length, _ in quarters.values()],
        [energy for _, energy in quarters.values()],
    )


def _demands(lengths: Sequence[int], energies: Sequence[int]) -> tuple[int, Sequence[int]]:
    """Each reading's energy over one common length, so that whole numbers compare demands exactly."""
    distinct = set(lengths)
    if len(distinct) == 1 or max(distinct) > 2 * HOUR:
        return lengths[0], energies
    common = lcm(*distinct)
    return common, [energy * (common // length) for length, energy in zip(lengths, energies, strict=True)]
