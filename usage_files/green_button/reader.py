"""A Green Button feed's channels."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import TextIO

from rating.errors import Refusal, quoted
from rating.usage.clock import HOUR, WHOLE_DAY
from usage_files.channels import Channel, Flow, Quantity, Unit, from_running_total, mostly_rises, picked
from usage_files.findings import Findings
from usage_files.green_button.feed import read_entries
from usage_files.green_button.links import Series, series_in
from usage_files.progress import Progress
from usage_files.sheets import units, vocabulary
from usage_files.sheets.figures import BadFigure, read_figures
from usage_files.times import zones
from usage_files.times.spelling import time_of_day
from usage_files.times.timeline import nearest_midnight, stepped_lengths

# The standard's codes.
_UNITS = {
    "72": Unit(Quantity.KWH, Fraction(1, 1000)),
    "38": Unit(Quantity.KW, Fraction(1, 1000)),
    "73": Unit(Quantity.KVARH, Fraction(1, 1000)),
    "63": Unit(Quantity.KVAR, Fraction(1, 1000)),
    "132": Unit(Quantity.MMBTU, Fraction(1, 10**6)),
    "133": Unit(Quantity.MMBTU_PER_HOUR, Fraction(1, 10**6)),
}
_FLOWS = {"19": Flow.EXPORTED, "4": Flow.NET}
_OTHER_SERVICES = {"1", "2", "6", "7"}  # gas, water, refuse, sewerage
_OTHER_COMMODITIES = {"7", "8", "9", "10", "11"}  # gas, propane and water
_RUNNING_TOTALS = {"1", "2", "3", "9"}

_WHOLE_NUMBER = re.compile(r"\s*([-+]?[0-9]{1,13})(?:\.0*)?\s*")
_LATEST_SECOND = 7_000_000_000  # in the year 2191


def green_button_channels(text: TextIO, size: int, findings: Findings, progress: Progress) -> list[Channel]:
    channels, registers = [], []
    for series in series_in(read_entries(text, size, progress)):
        fields = series.blocks[0].fields | series.kind.fields
        if _is_other_service(series, fields):
            findings.other_services = True
        elif "uom" not in fields or fields["uom"] in _UNITS:
            channel = _channel(series, fields, findings).in_time_order()
            if fields.get("accumulationbehaviour") in _RUNNING_TOTALS and _runs_on(channel):
                registers.append(channel)
            else:
                channels.append(channel)
    measured = {(channel.meter, channel.quantity) for channel in channels}
    return channels + [
        from_running_total(one) for one in registers if (one.meter, one.quantity) not in measured
    ]


def _runs_on(channel: Channel) -> bool:
    """Some utilities mark plain usage as a running total, so the figures have to agree."""
    return channel.quantity is Quantity.KWH and len(channel.values) > 3 and mostly_rises(channel.values)


def _is_other_service(series: Series, fields: dict[str, str]) -> bool:
    coded = (
        series.point.fields.get("kind") in _OTHER_SERVICES or fields.get("commodity") in _OTHER_COMMODITIES
    )
    named = (vocabulary.words(fields.get(name, "")) for name in ("servicetype", "unitofmeasure"))
    return coded or any(map(vocabulary.is_other_service, named))


def _channel(series: Series, fields: dict[str, str], findings: Findings) -> Channel:
    cells = [value for block in series.blocks for value in block.values]
    try:
        figures = read_figures(cells, ".")
    except BadFigure as fault:
        raise _damaged("reading", fault.args[0]) from None
    findings.pause()
    starts, lengths = _periods(series, fields, findings)
    findings.pause()
    estimated: set[int] = set()
    before = 0
    for block in series.blocks:
        estimated.update(starts[before + index] for index in block.estimated)
        before += len(block.values)
    filled = figures.filled
    if not filled:
        raise _damaged("reading", cells[0])
    channel = Channel(
        *(Quantity.KWH, _label(series), picked(starts, filled), picked(lengths, filled)),
        *(figures.values, figures.scale),
        flow=_FLOWS.get(fields.get("flowdirection", ""), Flow.USED),
        part=f"period {fields['tou']}" if fields.get("tou", "0") != "0" else "",
        meter=_meter(series, fields),
        estimated=frozenset(estimated),
    )
    unit = _UNITS.get(fields.get("uom", "")) or units.stated_unit(
        "", vocabulary.words(fields.get("unitofmeasure", "")), [], findings
    )
    unit = unit or units.assumed_unit(channel, findings)
    power = _whole(fields.get("poweroftenmultiplier", "0"), "multiplier", -12, 12)
    return channel._replace(quantity=unit.quantity).times(unit.size * Fraction(10) ** power)


def _label(series: Series) -> str:
    return series.reading.fields.get("title") or series.kind.fields.get("title") or "Interval readings"


def _meter(series: Series, fields: dict[str, str]) -> str:
    address = "".join(series.point.linked("self")[:1]).rpartition("/")[2]
    return fields.get("servicepointid") or address or series.point.fields.get("title", "")


def _periods(series: Series, fields: dict[str, str], findings: Findings) -> tuple[list[int], Sequence[int]]:
    utc = [_minute(start) for block in series.blocks for start in block.starts]
    usual = fields.get("intervallength") or fields.get("secondsperinterval") or "0"
    durations = [duration.strip() or usual for block in series.blocks for duration in block.durations]
    minutes = {text: (_whole(text, "duration", 0, 10**8) + 30) // 60 for text in set(durations)}
    lengths = [minutes[text] for text in durations]
    if 0 in lengths:
        lengths = stepped_lengths(utc)
    if not lengths or (len(set(durations)) == 1 and 0 < _whole(durations[0], "duration", 0, 10**8) < 59):
        raise Refusal("file", "These readings last under a minute, or have no length. Export them again.")
    findings.pause()
    starts = _on_local_clock(utc, series, findings)
    for index, length in enumerate(lengths):
        if length >= WHOLE_DAY - HOUR:  # whole days, whatever the clocks did in between
            starts[index], lengths[index] = nearest_midnight(starts[index]), nearest_midnight(length)
    return starts, lengths


def _minute(start: str) -> int:
    seconds = int(start) if len(start) == 10 and start.isdecimal() else _whole(start, "start", 0, 10**13)
    seconds //= 1000 if seconds > 10**11 else 1  # milliseconds
    if seconds > _LATEST_SECOND:
        raise _damaged("start", start)
    return zones.UNIX_EPOCH + (seconds + 30) // 60


def _on_local_clock(utc: list[int], series: Series, findings: Findings) -> list[int]:
    if "tzoffset" in series.clock.fields:
        standard = _whole(series.clock.fields["tzoffset"], "time zone", -50400, 50400) // 60
        daylight = _whole(series.clock.fields.get("dstoffset", "0"), "time zone", -50400, 50400) != 0
        # Some American feeds drop the minus sign.
        american = daylight and 4 * HOUR <= standard <= 8 * HOUR
        return zones.from_stated_zone(utc, -standard if american else standard, daylight, findings)
    texts = [text for block in series.blocks for text in block.offsets]
    read = {text: time.offset for text in set(texts) if (time := time_of_day(f"0:00 {text}"))}
    offsets = [offset for text in texts if (offset := read.get(text)) is not None]
    if len(offsets) != len(utc):
        return zones.from_utc(utc, findings)
    return zones.from_offsets(
        [minute + offset for minute, offset in zip(utc, offsets, strict=True)], offsets, findings
    )


def _whole(text: str, what: str, least: int, most: int) -> int:
    found = _WHOLE_NUMBER.fullmatch(text)
    if not found or not least <= int(found[1]) <= most:
        raise _damaged(what, text)
    return int(found[1])


def _damaged(what: str, text: str) -> Refusal:
    return Refusal("file", f"This Green Button file gives {quoted(text)} as a {what}. Download it again.")
