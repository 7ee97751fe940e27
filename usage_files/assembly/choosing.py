"""Choosing among meters, and among columns that could each be the usage."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import combinations, pairwise
from typing import TypeVar

from rating.errors import quoted
from rating.usage.notices import LEFT_OUT, SEVERAL_METERS
from rating.words import listed, number
from usage_files.assembly.adding import added
from usage_files.assembly.repeats import without_repeats
from usage_files.channels import Channel, Flow, Quantity, joined
from usage_files.findings import Findings
from usage_files.questions import ALL, Question
from usage_files.sheets import vocabulary

Key = TypeVar("Key")

_ROUNDING = Fraction(1, 100)
_MOST_COMPARED = 8  # past this many rivals the user has to choose anyway
_ENERGIES = {Quantity.KWH: "kWh", Quantity.MMBTU: "mmBtu"}


def grouped(channels: Iterable[Channel], key: Callable[[Channel], Key]) -> dict[Key, list[Channel]]:
    groups: dict[Key, list[Channel]] = defaultdict(list)
    for channel in channels:
        groups[key(channel)].append(channel)
    return dict(groups)


def chosen_meters(channels: list[Channel], findings: Findings) -> list[list[Channel]]:
    """The channels of each meter to add. Meters that follow one another count as one."""
    supplied = [one for one in channels if one.quantity in _ENERGIES and one.flow is not Flow.EXPORTED]
    meters = grouped([one for one in supplied if any(one.values)] or supplied, lambda one: one.meter)
    answer = findings.answers.meter
    unowned = [one for one in channels if one.meter not in meters and one not in supplied]
    if answer in meters and answer:
        return [[one for one in channels if one.meter == answer] + (unowned if len(meters) == 1 else [])]
    if answer.lower() in ("", ALL) and not _run_together(list(meters.values())):
        if len([name for name in meters if not any(name in other for other in meters.keys() - {name})]) > 1:
            findings.tell(
                SEVERAL_METERS, f"Meters {listed(meters)} follow one another, and were read as one."
            )
        return [[one for one in channels if one.meter in meters] + unowned]
    if answer.lower() != ALL:
        choices = [
            (name, f"meter {name}, {_amount(max(own, key=_total))}") for name, own in meters.items() if name
        ]
        raise Question(
            "meter", "Which of this file's meters is wanted?", [(ALL, "all, added together"), *choices]
        )
    findings.tell(SEVERAL_METERS, f"Meters {listed(meters)} were added together and are priced as one.")
    groups = [[one for one in channels if one.meter == name] for name in meters]
    return [groups[0] + [one for one in unowned if one.flow is Flow.EXPORTED], *groups[1:]]


def _run_together(meters: list[list[Channel]]) -> bool:
    if len(meters) < 2:
        return False
    starts = [{start for channel in own for start in channel.starts} for own in meters]
    spans = sorted((min(own), max(own)) for name, own in zip(meters, starts, strict=True) if name[0].meter)
    crossed = any(later[0] < earlier[1] for earlier, later in pairwise(spans))
    return crossed or sum(map(len, starts)) > len(set().union(*starts))


def one_of(channels: Sequence[Channel], findings: Findings) -> Channel:
    """One channel, without repeats, from several that claim to measure the same thing."""
    rivals = _rivals(channels, findings)
    answer = findings.answers.column.lower()
    unknown = answer and not any(one.label.lower().startswith(answer) for one in channels)
    if answer != ALL and (len(rivals) > 1 or (unknown and not answer.isdigit())):
        rivals = [_picked_rival(rivals, answer, findings)]
    for channel in (channel for pieces in rivals for channel in pieces):
        findings.used(f"{channel.quantity.value}{f', {channel.part}' if channel.part else ''}", channel.label)
    return added([without_repeats(joined(pieces), findings) for pieces in rivals])


def _rivals(channels: Sequence[Channel], findings: Findings) -> list[list[Channel]]:
    """Channels that fit together, as two years or two exports of one meter do, are one rival."""
    rivals: list[list[Channel]] = []
    filled = [channel for channel in channels if any(channel.values)] or channels[:1]
    for channel in sorted(filled, key=lambda one: -len(one.starts)):
        findings.pause()
        if len(rivals) >= _MOST_COMPARED:
            rivals.append([channel])
        elif twin := next((pieces[0] for pieces in rivals if _same_energy(pieces[0], channel)), None):
            same = f"{quoted(channel.label)} holds the same energy as {quoted(twin.label)}"
            findings.tell(LEFT_OUT, f"{same}, so it was counted once.")
        elif fitting := next(
            (pieces for pieces in rivals if all(_fit(one, channel) for one in pieces)), None
        ):
            fitting.append(channel)
        else:
            rivals.append([channel])
    return rivals


def is_at_the_meter(channel: Channel) -> bool:
    return bool(vocabulary.AT_THE_METER.search(vocabulary.words(channel.label)))


def _total(channel: Channel) -> Fraction:
    return channel.total


def nearly(one: Fraction, other: Fraction) -> bool:
    return abs(one - other) <= _ROUNDING * max(abs(one), abs(other))


def _span(channel: Channel) -> tuple[int, int]:
    return min(channel.starts), max(channel.starts) + max(channel.usual_length, 1)


def _overlap(one: Channel, other: Channel) -> int:
    (start, end), (other_start, other_end) = _span(one), _span(other)
    return min(end, other_end) - max(start, other_start)


def _same_energy(one: Channel, other: Channel) -> bool:
    start, end = _span(one)
    if not nearly(one.total, other.total) or _overlap(one, other) < 0.9 * (end - start):
        return False
    if one.starts != other.starts:
        return one.usual_length != other.usual_length
    pairs = zip(one.values, other.values, strict=True)
    apart = sum(abs(value * other.scale - twin * one.scale) for value, twin in pairs)
    return Fraction(apart, one.scale * other.scale) <= 5 * _ROUNDING * abs(one.total)


def _fit(one: Channel, other: Channel) -> bool:
    """Whether they agree wherever both have readings."""
    if one.is_bills != other.is_bills:
        return False
    if _overlap(one, other) <= 0:
        return True
    block = (
        1
        if one.is_bills or one.usual_length == other.usual_length
        else max(one.usual_length, other.usual_length)
    )
    sums = [_sums(channel, block) for channel in (one, other)]
    shared = sums[0].keys() & sums[1].keys()
    apart = sum(
        not nearly(Fraction(sums[0][at], one.scale), Fraction(sums[1][at], other.scale)) for at in shared
    )
    return apart <= len(shared) // 20 and (bool(shared) or block == 1)


def _sums(channel: Channel, block: int) -> dict[int, int]:
    """The total of each block of minutes that has no gap."""
    sums: dict[int, int] = defaultdict(int)
    covered: dict[int, int] = defaultdict(int)
    for start, length, value in zip(channel.starts, channel.lengths, channel.values, strict=True):
        sums[start - start % block] += value
        covered[start - start % block] += length or 1
    return {start: total for start, total in sums.items() if covered[start] >= block}


def _picked_rival(rivals: list[list[Channel]], answer: str, findings: Findings) -> list[Channel]:
    names = [str(place) for place in range(1, len(rivals) + 1)]
    for name, pieces in zip(names, rivals, strict=True):
        if answer in (name, pieces[0].label.lower()):
            return pieces
    metered = [pieces for pieces in rivals if is_at_the_meter(pieces[0])]
    if not answer and len(metered) == 1:
        label = quoted(metered[0][0].label)
        findings.tell(LEFT_OUT, f"{label} is what the utility supplied, so only that column was read.")
        return metered[0]
    totals = [sum(map(_total, pieces), Fraction()) for pieces in rivals]
    largest = rivals[totals.index(max(totals))]
    if not answer and len(rivals) > 2 and nearly(2 * max(totals), sum(totals, Fraction())):
        findings.tell(
            LEFT_OUT, f"{quoted(largest[0].label)} is the sum of the other columns, so only it was read."
        )
        return largest
    choices = [
        (name, f"{pieces[0].label}, {_amount(joined(pieces))}")
        for name, pieces in zip(names, rivals, strict=True)
    ]
    if not any(one[0].is_bills != other[0].is_bills for one, other in combinations(rivals, 2)):
        choices.append((ALL, "all, added together"))
    raise Question("column", "Which column or table holds the usage that is wanted?", choices)


def _amount(channel: Channel) -> str:
    return f"{number(channel.decimal(sum(channel.values)))} {_ENERGIES.get(channel.quantity, 'in all')}"
