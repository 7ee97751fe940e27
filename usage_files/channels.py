"""One thing that one meter measured, over time. Every kind of file is first read into these."""

from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from itertools import pairwise
from math import lcm
from typing import NamedTuple, TypeVar

from rating.errors import Refusal
from rating.usage.clock import HOUR, WHOLE_DAY, moment_in_words
from rating.usage.intervals import quotient

Item = TypeVar("Item")


class Quantity(Enum):
    """Named as a request's fields, where there is one."""

    KWH = "Energy"
    KW = "Demand"
    KVARH = "Reactive energy"
    KVAR = "Reactive demand"
    MMBTU = "Steam"
    MMBTU_PER_HOUR = "Steam demand"
    PRICE = "Price"


class Flow(Enum):
    USED = "used"
    EXPORTED = "exported"
    NET = "net"


class Unit(NamedTuple):
    quantity: Quantity
    size: Fraction = Fraction(1)  # in the quantity's own unit: a Wh is 1/1000


class Channel(NamedTuple):
    """`starts` and `lengths` are wall-clock minutes. A bill with only a last day has length 0."""

    quantity: Quantity
    label: str
    starts: Sequence[int]
    lengths: Sequence[int]
    values: Sequence[int]
    scale: int  # a value of `scale` is one kWh, or one of the quantity's unit
    flow: Flow = Flow.USED
    part: str = ""  # "off peak" or "tier 1", when this is only part of the whole
    meter: str = ""
    estimated: frozenset[int] = frozenset()  # starts

    @property
    def total(self) -> Fraction:
        return Fraction(sum(self.values), self.scale)

    @property
    def usual_length(self) -> int:
        return commonest(self.lengths[:: 1 + len(self.lengths) // 500])

    @property
    def is_bills(self) -> bool:
        return not 0 < self.usual_length <= WHOLE_DAY

    def decimal(self, value: int) -> Decimal:
        return quotient(value, self.scale)

    def only(self, indexes: Sequence[int]) -> "Channel":
        starts, lengths = picked(self.starts, indexes), picked(self.lengths, indexes)
        return self._replace(starts=starts, lengths=lengths, values=picked(self.values, indexes))

    def times(self, factor: Fraction) -> "Channel":
        values = self.values if factor.numerator == 1 else [value * factor.numerator for value in self.values]
        return self._replace(values=values, scale=self.scale * factor.denominator)

    def in_time_order(self) -> "Channel":
        """Readings with one start keep their order in the file."""
        if list(self.starts) == sorted(self.starts):
            return self
        return self.only(sorted(range(len(self.starts)), key=self.starts.__getitem__))


def commonest(items: Iterable[Item]) -> Item:
    return Counter(items).most_common(1)[0][0]


def picked(items: Sequence[Item], indexes: Sequence[int]) -> list[Item]:
    return [items[index] for index in indexes]


def joined(channels: Sequence[Channel]) -> Channel:
    """All the readings in one channel, in time order."""
    if len(channels) == 1:
        return channels[0].in_time_order()
    scale = lcm(*(channel.scale for channel in channels))
    whole = channels[0]._replace(
        starts=[start for channel in channels for start in channel.starts],
        lengths=[length for channel in channels for length in channel.lengths],
        values=[value * (scale // channel.scale) for channel in channels for value in channel.values],
        scale=scale,
        estimated=frozenset().union(*(channel.estimated for channel in channels)),
    )
    return whole.in_time_order()


def signed(channel: Channel, sign: int) -> Channel:
    """The size of the values on one side of zero."""
    if sign > 0 and min(channel.values) >= 0:
        return channel
    return channel._replace(values=[max(value * sign, 0) for value in channel.values])


def as_energy(demand: Channel) -> Channel:
    """Average kW as kWh, or kVAR as kVARh."""
    return demand._replace(
        quantity=Quantity.KWH if demand.quantity is Quantity.KW else Quantity.KVARH,
        values=[value * length for value, length in zip(demand.values, demand.lengths, strict=True)],
        scale=demand.scale * HOUR,
    )


def mostly_rises(values: Sequence[int]) -> bool:
    falls = sum(later < earlier for earlier, later in pairwise(values))
    return len(values) > 1 and values[-1] > values[0] and falls <= len(values) // 50


def from_running_total(register: Channel) -> Channel:
    """The energy between each meter reading and the next."""
    register = register.in_time_order()
    if len(register.values) < 2:
        raise Refusal("file", "One meter reading does not show what was used. Give two or more.")
    values = [later - earlier for earlier, later in pairwise(register.values)]
    if min(values) < 0:
        when = moment_in_words(register.starts[values.index(min(values)) + 1])
        raise Refusal("file", f"The meter reading falls on {when}. Correct it, or give the energy used.")
    if not register.is_bills:
        lengths = [later - earlier for earlier, later in pairwise(register.starts)]
        usual = register.usual_length
        # A step that the clock change has stretched or folded is still one reading long.
        lengths = [usual if length <= 0 or length == usual + HOUR else length for length in lengths]
        return register._replace(starts=register.starts[:-1], lengths=lengths, values=values)
    ends = [
        start + (length or WHOLE_DAY) for start, length in zip(register.starts, register.lengths, strict=True)
    ]
    lengths = [later - earlier for earlier, later in pairwise(ends)]
    return register._replace(starts=ends[:-1], lengths=lengths, values=values)
