"""Meter readings, which run on from row to row, turned into the energy used."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from rating.errors import Refusal, quoted
from rating.usage.notices import ASSUMED_READING
from usage_files.channels import Channel, Quantity, from_running_total, mostly_rises
from usage_files.findings import Findings
from usage_files.questions import Question
from usage_files.sheets import vocabulary
from usage_files.sheets.vocabulary import words

_FEWEST_TO_SUSPECT = 24  # rising figures, under a heading that does not speak of meter readings
_FEWEST_BILLS_TO_SUSPECT = 10


def as_usage(channels: list[Channel], multipliers: set[Fraction], findings: Findings) -> list[Channel]:
    named = [one for one in channels if one.quantity is Quantity.KWH and _named_as_register(one)]
    earlier = [one for one in named if vocabulary.EARLIER.search(words(one.label))]
    if len(named) == 2 and len(earlier) == 1 and named[0].starts == named[1].starts:
        later = named[1] if earlier[0] is named[0] else named[0]
        used = _multiplied(_difference(earlier[0], later), multipliers, findings)
        return [used, *(one for one in channels if one not in named)]
    return [
        _multiplied(from_running_total(one), multipliers, findings)
        if _is_running_total(one, findings)
        else one
        for one in channels
    ]


def _named_as_register(channel: Channel) -> bool:
    return bool(vocabulary.REGISTER.search(words(channel.label)))


def _is_running_total(channel: Channel, findings: Findings) -> bool:
    if channel.quantity not in (Quantity.KWH, Quantity.MMBTU):
        return False
    if findings.answers.figures:
        return findings.answers.figures == "meter-readings"
    named = _named_as_register(channel)
    if not named and channel.is_bills and _climbs_like_a_dial(channel.in_time_order().values):
        raise _question(channel)
    opening = channel.values[:_FEWEST_TO_SUSPECT]
    if not named and (
        len(opening) < _FEWEST_TO_SUSPECT or list(opening) not in (sorted(opening), sorted(opening)[::-1])
    ):
        return False
    values = channel.in_time_order().values
    rises = mostly_rises(values)
    if named and rises and len(values) > 3:
        return True
    # Usage can climb too, but not steadily from a figure that dwarfs each step.
    steady = (
        rises
        and len(set(values)) > len(values) / 2
        and values[0] * len(values) > 100 * (values[-1] - values[0])
    )
    if steady or (named and (rises or "meter read" in words(channel.label))):
        raise _question(channel)
    return False


def _climbs_like_a_dial(values: Sequence[int]) -> bool:
    """Usage follows the seasons, so it does not rise for most of a year by uneven steps."""
    steps = [later - earlier for earlier, later in pairwise(values)]
    return len(values) >= _FEWEST_BILLS_TO_SUSPECT and min(steps) > 0 and 2 * len(set(steps)) > len(steps)


def _question(channel: Channel) -> Question:
    return Question("figures", f"What do the figures under {quoted(channel.label)} show?")


def _difference(earlier: Channel, later: Channel) -> Channel:
    pairs = zip(earlier.values, later.values, strict=True)
    values = [after * earlier.scale - before * later.scale for before, after in pairs]
    if min(values) < 0:
        raise Refusal("file", f"A figure under {quoted(later.label)} is below the one before it. Correct it.")
    return later._replace(values=values, scale=earlier.scale * later.scale)


def _multiplied(channel: Channel, multipliers: set[Fraction], findings: Findings) -> Channel:
    if len(multipliers) > 1 or min(multipliers, default=1) <= 0:
        raise Refusal("file", "The meter's multiplier changes, or is zero. Add a column of the kWh used.")
    how = "times the file's multiplier" if multipliers else "with no multiplier"
    findings.tell(ASSUMED_READING, f"The energy used is the rise in {quoted(channel.label)}, {how}.")
    return channel.times(min(multipliers, default=Fraction(1)))
