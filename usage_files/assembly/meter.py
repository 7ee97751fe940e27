"""One meter's readings, named as a request's fields."""

from fractions import Fraction
from itertools import compress

from rating.errors import Refusal, quoted
from rating.money import EXACT
from rating.usage.clock import WHOLE_DAY
from rating.usage.notices import ASSUMED_READING, LEFT_OUT
from rating.usage.usage import exact_sum
from usage_files.assembly.adding import added
from usage_files.assembly.choosing import grouped, is_at_the_meter, nearly, one_of
from usage_files.assembly.demands import bill_demands, first_of, interval_peaks, period_of
from usage_files.assembly.repeats import without_cancelled
from usage_files.channels import Channel, Flow, Quantity, as_energy, signed
from usage_files.findings import Findings
from usage_files.questions import Question

_STEAM = (Quantity.MMBTU, Quantity.MMBTU_PER_HOUR)


def of_one_service(channels: list[Channel], findings: Findings) -> list[Channel]:
    """Electricity or steam, with average kW turned into kWh where a meter has no other energy."""
    have_energy = {
        one.meter for one in channels if one.quantity is Quantity.KWH and one.flow is not Flow.EXPORTED
    }
    channels = [_averaged(one, findings) if one.meter not in have_energy else one for one in channels]
    steam = [one for one in channels if one.quantity in _STEAM]
    electric = [one for one in channels if one.quantity not in _STEAM]
    has_kwh = any(one.quantity is Quantity.KWH for one in electric)
    has_steam = any(one.quantity is Quantity.MMBTU for one in steam)
    if (
        has_kwh
        and has_steam
        and not findings.answers.service
        and any("steam" in one.label.lower() for one in steam)
    ):
        raise Question("service", "This file holds both electricity and steam. Which is wanted?")
    wants_steam = findings.answers.service == "steam" or (not has_kwh and not findings.answers.service)
    if not (has_steam if wants_steam else has_kwh):
        raise Refusal("file", "No energy used was found. Add a column of kWh, or of mmBtu for steam.")
    return steam if wants_steam else electric


def _averaged(channel: Channel, findings: Findings) -> Channel:
    if channel.quantity is not Quantity.KW or not 0 < channel.usual_length < WHOLE_DAY:
        return channel
    findings.tell(ASSUMED_READING, f"{quoted(channel.label)} was read as the average kW of each interval.")
    return as_energy(channel)


def meter_readings(channels: list[Channel], findings: Findings) -> dict[str, Channel]:
    by_quantity = grouped(channels, lambda channel: channel.quantity)
    name = "mmbtu" if Quantity.MMBTU in by_quantity else "kwh"
    energies = [without_cancelled(one, findings) for one in by_quantity[Quantity[name.upper()]]]
    readings = _energies(_supplied(energies, findings), name, findings)
    by_month = readings[name].is_bills
    others = [one for one in channels if one.is_bills == by_month and one.flow is not Flow.EXPORTED]
    if by_month:
        return readings | bill_demands(others, findings)
    reactive = [one for one in others if one.quantity is Quantity.KVARH]
    reactive = reactive or [as_energy(one) for one in others if one.quantity is Quantity.KVAR]
    beside = {
        "kvarh": first_of(reactive, findings) if reactive else None,
        "peaks": interval_peaks(readings[name], others, findings),
    }
    return {name: readings[name]} | {field: channel for field, channel in beside.items() if channel}


def _supplied(energies: list[Channel], findings: Findings) -> list[Channel]:
    """The energy that the utility supplied. Exports are totalled, and net energy is a last resort."""
    flows = grouped(energies, lambda one: _flow(one, len(energies) > 1))
    exports = [signed(one, -1) if one.total < 0 else one for one in flows.get(Flow.EXPORTED, [])]
    used = flows.get(Flow.USED, [])
    if exports:
        sent = {(one.meter, one.part, min(one.starts)): one for one in exports}.values()
        findings.exported_kwh = exact_sum(
            [findings.exported_kwh, *(one.decimal(sum(one.values)) for one in sent)]
        )
        used = [
            one for one in used if not _is_net_of(one, used, sum((one.total for one in sent), Fraction()))
        ]
    supplied = used or flows.get(Flow.NET, [])
    if not supplied:
        raise Refusal("file", "This file holds only energy sent to the grid. Export the energy used instead.")
    for channel in [] if exports else supplied[:1]:
        sent_back = -sum(value for value in channel.values if value < 0) if min(channel.values) < 0 else 0
        findings.exported_kwh = EXACT.add(findings.exported_kwh, channel.decimal(sent_back))
    return [signed(channel, 1) for channel in supplied]


def _flow(channel: Channel, has_company: bool) -> Flow:
    """Where the label is silent, the signs tell."""
    if channel.flow is not Flow.USED or min(channel.values) >= 0:
        return channel.flow
    if max(channel.values) <= 0:
        return Flow.EXPORTED
    return Flow.NET if has_company and not channel.part else Flow.USED


def _is_net_of(channel: Channel, used: list[Channel], exported: Fraction) -> bool:
    larger = [one for one in used if one.total > channel.total and one.starts == channel.starts]
    return not is_at_the_meter(channel) and any(nearly(one.total - exported, channel.total) for one in larger)


def _is_another_part(unnamed: Channel, channels: list[Channel]) -> bool:
    """Whether it is empty wherever a named part has energy, as the day's rows are beside the night's."""
    parts = [one for one in channels if one.part]
    if unnamed.is_bills or any(one.usual_length != unnamed.usual_length for one in parts):
        return False
    filled = set(compress(unnamed.starts, unnamed.values))
    return all(filled.isdisjoint(compress(one.starts, one.values)) for one in parts)


def _energies(channels: list[Channel], name: str, findings: Findings) -> dict[str, Channel]:
    by_part = grouped(channels, lambda channel: channel.part)
    whole = one_of(by_part.pop(""), findings) if "" in by_part else None
    if whole and by_part and _is_another_part(whole, channels):
        by_part["other"], whole = [whole], None
    if whole and not whole.is_bills:
        return {name: whole}
    parts = {part: one_of(own, findings) for part, own in by_part.items()}
    if not parts:
        return {name: whole} if whole else {}
    total = added(list(parts.values()))
    if whole and any(one.total > whole.total for one in parts.values()):
        return {name: one_of([whole, total._replace(label=" + ".join(parts), part="")], findings)}
    if whole and whole.total != total.total:
        findings.tell(LEFT_OUT, f"The parts do not add up to {quoted(whole.label)}, so only it was read.")
        return {name: whole}
    periods = grouped(parts.values(), lambda channel: period_of(channel.part))
    if "" in periods or name != "kwh" or not {"on_peak", "off_peak"} <= periods.keys():
        return {name: total}
    if total.is_bills:
        findings.tell(ASSUMED_READING, "The file's on-peak and off-peak hours are taken to match the rate's.")
    return {name: total} | {f"{period}_kwh": added(own) for period, own in periods.items()}
