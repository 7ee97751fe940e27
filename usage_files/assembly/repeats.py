"""Readings that cover the same time twice."""

from bisect import bisect_left
from collections import Counter, defaultdict
from itertools import chain, groupby
from operator import add, le

from rating.dates import short_date
from rating.usage.clock import HOUR, WHOLE_DAY, day_of, moment_in_words
from rating.usage.notices import DUPLICATE_READINGS, LEFT_OUT
from rating.words import counted, number
from usage_files.channels import Channel
from usage_files.findings import Findings
from usage_files.questions import Question
from usage_files.times.zones import may_repeat

_FEW = 100  # one reading in this many can be a correction, without a question


def without_repeats(channel: Channel, findings: Findings) -> Channel:
    """Takes and gives a channel in time order."""
    findings.pause()
    starts = channel.starts
    if all(map(le, map(add, starts, channel.lengths), starts[1:])) and 0 not in channel.lengths:
        return channel
    if not channel.is_bills and len(set(channel.lengths)) > 1:
        channel = _finest(channel, findings)
    repeated = {
        start
        for start, following in zip(channel.starts, channel.starts[1:], strict=False)
        if start == following
    }
    return _once_each(channel, repeated, findings) if repeated else channel


def without_cancelled(channel: Channel, findings: Findings) -> Channel:
    """A ledger takes a bill back by listing it again below zero, and then lists the corrected one."""
    if not channel.is_bills or min(channel.values) >= 0:
        return channel
    standing: dict[tuple[int, int], list[int]] = defaultdict(list)
    for index, (start, value) in enumerate(zip(channel.starts, channel.values, strict=True)):
        if value and standing[start, -value]:
            standing[start, -value].pop()
        else:
            standing[start, value].append(index)
    kept = sorted(chain.from_iterable(standing.values()))
    if not 0 < len(kept) < len(channel.values):
        return channel
    cancelled = counted((len(channel.values) - len(kept)) // 2, "bill")
    findings.tell(LEFT_OUT, f"Left out, because a row below zero cancels it: {cancelled}.")
    return channel.only(kept)


def _finest(channel: Channel, findings: Findings) -> Channel:
    """Leave out a reading that shorter ones lie inside, such as a day's total among its hours."""
    starts, lengths = channel.starts, channel.lengths
    shortest, kept = min(lengths), []
    for index, (start, length) in enumerate(zip(starts, lengths, strict=True)):
        inside = (
            ()
            if length == shortest
            else range(bisect_left(starts, start), bisect_left(starts, start + length))
        )
        if not any(lengths[other] < length for other in inside):
            kept.append(index)
    if len(kept) < len(starts):
        longer = counted(len(starts) - len(kept), "longer reading")
        findings.tell(LEFT_OUT, f"Left out, because shorter readings cover the same time: {longer}.")
    return channel.only(kept)


def _once_each(channel: Channel, repeated: set[int], findings: Findings) -> Channel:
    starts, values = channel.starts, list(channel.values)
    dropped: set[int] = set()
    conflicts = []
    for start in sorted(repeated):
        same = range(bisect_left(starts, start), bisect_left(starts, start + 1))
        for length, run in groupby(
            sorted(same, key=channel.lengths.__getitem__), channel.lengths.__getitem__
        ):
            indexes = list(run)
            if 0 < length <= HOUR and may_repeat(start) and (passes := _two_passes(channel, indexes)):
                dropped.update(set(indexes) - passes)
            elif findings.answers.duplicates == "add":
                values[indexes[0]] = sum(values[index] for index in indexes)
                dropped.update(indexes[1:])
            else:
                conflicts += [indexes] if len({values[index] for index in indexes}) > 1 else []
                dropped.update(indexes[1:] if findings.answers.duplicates == "first" else indexes[:-1])
    if conflicts:
        _settle(channel, conflicts, findings)
    findings.duplicates += len(dropped)
    return channel._replace(values=values).only(
        [index for index in range(len(starts)) if index not in dropped]
    )


def _two_passes(channel: Channel, indexes: list[int]) -> set[int]:
    """The readings to keep in the hour that comes twice. A nearby hour shows if the whole file repeats."""
    start = channel.starts[indexes[0]]
    before = bisect_left(channel.starts, start - start % WHOLE_DAY)
    sample = (
        before - 1 if before else min(bisect_left(channel.starts, start + 3 * HOUR), len(channel.starts) - 1)
    )
    other = channel.starts[sample]
    copies = (
        1
        if may_repeat(other)
        else bisect_left(channel.starts, other + 1) - bisect_left(channel.starts, other)
    )
    seen: Counter[int] = Counter()
    kept = set()
    for index in indexes:
        if seen[channel.values[index]] % copies == 0:
            kept.add(index)
        seen[channel.values[index]] += 1
    return kept if len(kept) <= 2 and len(indexes) > copies else set()


def _settle(channel: Channel, conflicts: list[list[int]], findings: Findings) -> None:
    start = channel.starts[conflicts[0][0]]
    when = short_date(day_of(start)) if channel.is_bills else moment_in_words(start)
    if not findings.answers.duplicates and (channel.is_bills or len(conflicts) * _FEW > len(channel.starts)):
        first, second, *_ = map(channel.decimal, dict.fromkeys(channel.values[at] for at in conflicts[0]))
        question = f"Some times have two figures, such as {number(first)} and {number(second)} for {when}."
        raise Question("duplicates", f"{question} What should be done with them?")
    kept = findings.answers.duplicates or "last"
    times = counted(len(conflicts), "time")
    findings.tell(
        DUPLICATE_READINGS, f"Readings disagree at {times}, starting {when}. The {kept} figure was kept."
    )
