"""What the user should know about the readings before they are priced."""

from rating.dates import short_date
from rating.usage import Intervals, Usage
from rating.usage import notices as codes
from rating.usage.clock import duration_in_words, moment_in_words
from rating.words import counted, listed, number
from usage_files.assembly.bills import missing_stretches
from usage_files.findings import Findings

_MOST_NAMED = 6


def tell_about(usage: Usage, findings: Findings) -> None:
    source = usage.source
    if findings.other_services:
        findings.tell(codes.LEFT_OUT, "Figures for gas, water or another service were left out.")
    if source.exported_kwh:
        sent = f"{number(source.exported_kwh)} {usage.energy_unit}"
        findings.tell(
            codes.EXPORTED_ENERGY, f"Energy sent to the grid or shown below zero, {sent}, is left out."
        )
    if source.duplicates:
        how = "added in" if findings.answers.duplicates == "add" else "left out"
        findings.tell(codes.DUPLICATE_READINGS, f"Duplicates {how}: {counted(source.duplicates, 'reading')}.")
    if source.estimated:
        findings.tell(
            codes.ESTIMATED_READINGS, f"The utility estimated {counted(source.estimated, 'reading')}."
        )
    if usage.intervals:
        _tell_about_intervals(usage.intervals, findings)
    if missing := [
        f"{short_date(first)} to {short_date(last)}" for first, last in missing_stretches(usage.bills)
    ]:
        findings.tell(codes.GAPS, f"No bill covers {_some(missing)}.")
    if parts := [month.month.name for month in usage.months if month.part]:
        findings.tell(codes.PART_MONTH, f"The readings cover only part of {_some(parts)}.")


def _tell_about_intervals(readings: Intervals, findings: Findings) -> None:
    if gaps := readings.gaps:
        missing = (
            f"{duration_in_words(sum(end - start for start, end in gaps))} in {counted(len(gaps), 'gap')}"
        )
        findings.tell(
            codes.GAPS,
            f"Readings are missing for {missing}, starting {moment_in_words(gaps[0].start)}.",
        )
    if readings.states_demand:
        findings.tell(codes.ASSUMED_READING, "The file's demand is taken as the highest 15-minute average.")
    longest = duration_in_words(readings.longest_minutes)
    if not readings.has_hours:
        lacking = "time-of-use periods" if readings.states_demand else "demand or time-of-use periods"
        findings.tell(codes.COARSE_DATA, f"Readings that last {longest} give no {lacking}.")
    elif readings.understates_demand:
        findings.tell(codes.COARSE_DATA, f"Readings that last {longest} may understate the 15-minute demand.")


def _some(names: list[str]) -> str:
    return listed(
        names if len(names) <= _MOST_NAMED else [*names[:_MOST_NAMED], f"{len(names) - _MOST_NAMED} more"]
    )
