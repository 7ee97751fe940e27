"""Sorting a column's rows by what their labels say: which meter, which unit, used or exported."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rating.errors import quoted
from rating.usage.notices import LEFT_OUT
from usage_files import limits
from usage_files.channels import Flow, commonest, picked
from usage_files.findings import Findings
from usage_files.sheets import roles, vocabulary
from usage_files.sheets.columns import BLANKS, Column
from usage_files.sheets.figures import Figures
from usage_files.sheets.vocabulary import words

OTHER_SERVICE, NOT_USAGE = "other service", "not usage"  # in place of a unit
_PERIOD_AFTER_METER = re.compile(r"\W+(?:super\W)?(?:on|off|mid)\W?peak$", re.IGNORECASE)


class Kind(NamedTuple):
    """What a row's labels say about its figure."""

    meter: str = ""
    unit: str = ""
    said: str = ""  # the words that give its flow, part or quantity
    length: str = ""


def rows_by_kind(
    column: Column, figures: Figures, labels: roles.Labels, stamps: Sequence[int], findings: Findings
) -> dict[Kind, Sequence[int]]:
    if written := {cell: unit for cell, unit in figures.suffixes.items() if _is_unit(unit)}:
        usual = commonest(written.values())
        labels = labels._replace(
            units=[column._replace(cells=[written.get(one, usual) for one in column.cells])]
        )
    keys = list(zip(*(one.cells for kind in labels for one in kind), strict=True))
    if len(set(keys)) <= 1:
        return {_kind(keys[0] if keys else (), labels): figures.filled} if figures.filled else {}
    groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for index in figures.filled:
        groups[keys[index]].append(index)
    if len(groups) > limits.MOST_CHANNELS:
        raise limits.too_much("meters or kinds of row", limits.MOST_CHANNELS)
    kind_of = {key: _kind(key, labels) for key in groups}
    if not vocabulary.unit_in(column.words):
        kind_of = _with_missing_units(kind_of, groups, stamps)
    kinds: dict[Kind, list[int]] = defaultdict(list)
    for key, rows in groups.items():
        kinds[kind_of[key]] += rows
    left_out = (column.cells[row] for kind, rows in kinds.items() if kind.unit == NOT_USAGE for row in rows)
    if any(cell.strip(" 0.,") for cell in left_out):
        findings.tell(LEFT_OUT, f"Figures under {quoted(column.title)} that have no unit were left out.")
    return {kind: sorted(rows) for kind, rows in kinds.items()}


def _with_missing_units(
    kinds: dict[tuple[str, ...], Kind], rows: dict[tuple[str, ...], list[int]], stamps: Sequence[int]
) -> dict[tuple[str, ...], Kind]:
    """A row with no unit takes the others' one unit. Beside a row that has one, it is a charge or a count."""
    units = {kind.unit for kind in kinds.values()} - {""}
    if units <= {OTHER_SERVICE}:
        return kinds
    covered = {stamps[row] for key, kind in kinds.items() if kind.unit for row in rows[key]}

    def unit(key: tuple[str, ...]) -> str:
        return min(units) if len(units) == 1 and covered.isdisjoint(picked(stamps, rows[key])) else NOT_USAGE

    return {key: kind._replace(unit=kind.unit or unit(key)) for key, kind in kinds.items()}


def _is_unit(suffix: str) -> bool:
    return suffix in vocabulary.UNITS or vocabulary.is_other_service(suffix)


def _kind(key: tuple[str, ...], labels: roles.Labels) -> Kind:
    cells = iter("" if cell.strip().lower() in BLANKS else cell.strip(" '") for cell in key)
    meters, unit_cells, kinds, lengths = ([next(cells) for _ in columns] for columns in labels)
    kinds += [found[0] for meter in meters if (found := _PERIOD_AFTER_METER.search(meter))]
    meters = [_PERIOD_AFTER_METER.sub("", meter) for meter in meters]
    said = [words(cell) for cell in unit_cells + kinds]
    whole = " ".join(said)
    unit = next((word for word in whole.split() if word in vocabulary.UNITS), "")
    if any(map(vocabulary.is_other_service, said)) or (any(unit_cells) and not unit):
        return Kind(unit=OTHER_SERVICE)
    flow = vocabulary.flow_in(whole)
    telling = (
        "" if flow is Flow.USED else flow.value,
        vocabulary.part_in(whole),
        "demand" if not unit and vocabulary.DEMAND.search(whole) and "power" not in whole else "",
        "steam" if "steam" in whole else "electric" if "electric" in whole and "btu" in unit else "",
        "billed" if unit == "kw" and vocabulary.NOT_AS_MEASURED.search(whole) else "",
    )
    return Kind(" ".join(filter(None, meters))[:80], unit, " ".join(filter(None, telling)), "".join(lengths))
