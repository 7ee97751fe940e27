"""Adding meters, or the parts of one meter's energy, time by time."""

from collections import Counter
from collections.abc import Sequence
from math import lcm

from rating.dates import Month
from rating.errors import Refusal
from rating.usage.clock import HOUR, WHOLE_DAY, day_of
from usage_files.channels import Channel, joined


def added(channels: Sequence[Channel]) -> Channel:
    """Each channel is in time order, without repeats. Shorter readings are added up to match longer ones."""
    if len(channels) == 1:
        return channels[0]
    if len({channel.is_bills for channel in channels}) > 1:
        raise Refusal(
            "file", "Monthly bills cannot be added to interval readings. Choose one meter or column."
        )
    whole = joined(channels)
    if whole.is_bills:
        return _added_bills(whole, channels)
    block = lcm(*{channel.usual_length for channel in channels})
    sums: dict[tuple[int, int], list[int]] = {}
    for channel in channels:
        passes: Counter[int] = Counter()
        factor = whole.scale // channel.scale
        for start, length, value in zip(channel.starts, channel.lengths, channel.values, strict=True):
            own = length == block or length != channel.usual_length
            key = (start if own else start - start % block, passes[start] if block <= HOUR else 0)
            passes[start] += 1
            sums.setdefault(key, [length if own else block, 0])[1] += value * factor
    keys = sorted(sums)
    return whole._replace(
        starts=[start for start, _ in keys],
        lengths=[sums[key][0] for key in keys],
        values=[sums[key][1] for key in keys],
    )


def last_day_start(start: int, length: int) -> int:
    """The midnight that begins a bill's last day."""
    return start + max(length - WHOLE_DAY, 0)


def _added_bills(whole: Channel, channels: Sequence[Channel]) -> Channel:
    """Meters that are read on different days are added by billing month, under the latest dates."""
    periods = [set(zip(channel.starts, channel.lengths, strict=True)) for channel in channels]
    same_days = len(set().union(*periods)) == max(map(len, periods))
    bills: dict[object, tuple[int, int, int]] = {}
    for start, length, value in zip(whole.starts, whole.lengths, whole.values, strict=True):
        key = (start, length) if same_days else Month.of(day_of(last_day_start(start, length)))
        bills[key] = (start, length, value + bills.get(key, (0, 0, 0))[2])
    starts, lengths, values = zip(*bills.values(), strict=True)
    return whole._replace(starts=starts, lengths=lengths, values=values)
