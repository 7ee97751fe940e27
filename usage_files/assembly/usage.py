"""The Usage that a file's channels add up to."""

from dataclasses import replace
from itertools import compress
from operator import add, lt

from rating.dates import short_date
from rating.errors import Refusal
from rating.usage import Gap, Intervals, Source, Usage
from rating.usage.clock import WHOLE_DAY, day_of
from rating.usage.notices import SEVERAL_METERS
from usage_files import limits
from usage_files.assembly.adding import added
from usage_files.assembly.bills import monthly_bills, steam_bills
from usage_files.assembly.choosing import chosen_meters
from usage_files.assembly.meter import meter_readings, of_one_service
from usage_files.assembly.telling import tell_about
from usage_files.channels import Channel
from usage_files.findings import Findings
from usage_files.times.zones import is_skipped


def assemble(channels: list[Channel], name: str, form: str, findings: Findings) -> Usage:
    meters = [
        meter_readings(own, findings) for own in chosen_meters(of_one_service(channels, findings), findings)
    ]
    readings = {
        field: added([one[field] for one in meters])
        for field in meters[0]
        if all(field in one for one in meters)
    }
    energy = readings.get("kwh") or readings["mmbtu"]
    _check_span(energy)
    findings.pause()
    if energy.is_bills:
        usage = Usage(bills=monthly_bills(readings))
    elif "mmbtu" in readings:
        usage = Usage(bills=steam_bills(_intervals(energy, readings.get("peaks"))))
    else:
        reactive = readings.get("kvarh")
        usage = Usage(
            _intervals(energy, readings.get("peaks")), reactive=_intervals(reactive) if reactive else None
        )
    if len(meters) > 1 and (energy.is_bills or "peaks" in readings) and usage.peak is not None:
        findings.tell(SEVERAL_METERS, "The meters' demands were added, which overstates their joint peak.")
    count = sum(len((one.get("kwh") or one["mmbtu"]).starts) for one in meters)
    source = Source(
        name,
        form,
        tuple(findings.columns),
        findings.duplicates,
        len(energy.estimated),
        findings.exported_kwh,
        count,
    )
    tell_about(replace(usage, source=source), findings)
    return replace(usage, source=source, notices=tuple(findings.notices))


def _check_span(channel: Channel) -> None:
    first, last = channel.starts[0], channel.starts[-1] + channel.lengths[-1]
    if last - first > limits.MOST_YEARS * 366 * WHOLE_DAY:
        span = f"{short_date(day_of(first))} to {short_date(day_of(channel.starts[-1]))}"
        raise Refusal(
            "file", f"The readings run from {span}, over {limits.MOST_YEARS} years. Check the dates."
        )


def _intervals(channel: Channel, peaks: Channel | None = None) -> Intervals:
    _check_span(channel)
    starts = channel.starts
    ends = list(map(add, starts, channel.lengths))
    breaks = compress(range(len(starts)), map(lt, ends, starts[1:]))
    gaps = [Gap(ends[at], starts[at + 1]) for at in breaks if not is_skipped(ends[at], starts[at + 1])]
    if not peaks:
        return Intervals(starts, channel.lengths, channel.values, channel.scale, gaps)
    # In order of size, so that the higher pass of a repeated hour is kept.
    highest = dict(sorted(zip(peaks.starts, peaks.values, strict=True)))
    stated = [highest.get(start, 0) * channel.scale for start in starts]
    energies = [value * peaks.scale for value in channel.values]
    return Intervals(starts, channel.lengths, energies, channel.scale * peaks.scale, gaps, stated)
