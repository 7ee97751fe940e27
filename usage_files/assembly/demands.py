"""The demands that a file states beside its energy."""

from collections.abc import Sequence
from fractions import Fraction
from operator import ne

from rating.usage.clock import HOUR, QUARTER_HOUR
from usage_files.assembly.choosing import grouped
from usage_files.assembly.repeats import without_repeats
from usage_files.channels import Channel, Quantity, joined, signed
from usage_files.findings import Findings
from usage_files.sheets import vocabulary

_ROUNDING = Fraction(102, 100)
_MOST_READINGS = Fraction(9, 10)


def period_of(part: str) -> str:
    if "off" in part:
        return "off_peak"
    if part in ("peak", "on peak", "critical peak", "super peak"):
        return "on_peak"
    return "shoulder" if "peak" in part or part in ("shoulder", "intermediate") else ""


def bill_demands(channels: list[Channel], findings: Findings) -> dict[str, Channel]:
    by_period = any(one.quantity is Quantity.KW and "off" in one.part for one in channels)

    def field(channel: Channel) -> str:
        period = period_of(channel.part) if channel.quantity is Quantity.KW and by_period else ""
        return f"{period}_kw" if period else channel.quantity.name.lower()

    wanted = ("kw", "on_peak_kw", "off_peak_kw", "kvar", "mmbtu_per_hour")
    return {name: first_of(own, findings) for name, own in grouped(channels, field).items() if name in wanted}


def first_of(channels: Sequence[Channel], findings: Findings) -> Channel:
    """The demand as the meter measured it, in preference to the demand that was billed."""
    ranked = sorted(channels, key=lambda one: not _is_measured(one))
    pieces: list[Channel] = []
    covered: set[int] = set()
    for channel in ranked:
        if covered.isdisjoint(channel.starts):
            findings.used(channel.quantity.value, channel.label)
            pieces.append(signed(channel, 1))
            covered.update(channel.starts)
    # Demands never add, and their repeats are the same rows as the energy's.
    answers = findings.answers._replace(
        duplicates="first" if findings.answers.duplicates == "first" else "last"
    )
    return without_repeats(joined(pieces), Findings(answers))


def interval_peaks(energy: Channel, channels: list[Channel], findings: Findings) -> Channel | None:
    """The highest demand within each reading, where the readings are too long to show it."""
    if energy.usual_length <= QUARTER_HOUR:
        return None
    rate = Quantity.KW if energy.quantity is Quantity.KWH else Quantity.MMBTU_PER_HOUR
    stated = [one for one in channels if one.quantity is rate and _is_measured(one)]
    most = _MOST_READINGS * len(energy.starts)
    # A period's demand on every row is not the row's highest. On its own rows, it is.
    whole = [one for one in stated if one.part in ("", "peak") or len(one.starts) < most]
    peaks = [one for one in whole if _are_peaks(one, energy)]
    covered = {start for one in peaks for start in one.starts}
    return first_of(peaks, findings) if len(covered) >= most else None


def _is_measured(demand: Channel) -> bool:
    return not vocabulary.NOT_AS_MEASURED.search(vocabulary.words(demand.label))


def _are_peaks(demand: Channel, energy: Channel) -> bool:
    """Not each reading's average again, nor one figure repeated all month, nor an instant's watts."""
    stated = dict(zip(demand.starts, demand.values, strict=True))
    pairs = [
        (stated[start] * length * energy.scale, value * HOUR * demand.scale)
        for start, length, value in zip(energy.starts, energy.lengths, energy.values, strict=True)
        if stated.get(start)
    ]
    above_average = sum(peak for peak, _ in pairs) > _ROUNDING * sum(average for _, average in pairs)
    varies = 10 * sum(map(ne, demand.values, demand.values[1:])) >= len(demand.values) - 1
    same_length = demand.usual_length == energy.usual_length
    return above_average and varies and same_length and "w" not in vocabulary.words(demand.label).split()
