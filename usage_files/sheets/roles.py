"""Which columns hold usage, and which label the rows."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from usage_files.channels import Flow, Quantity
from usage_files.findings import Findings
from usage_files.numbers import is_number, undress
from usage_files.sheets import vocabulary
from usage_files.sheets.columns import BLANKS, Column
from usage_files.sheets.vocabulary import words

_MOST_LABELS = 60  # distinct cells in a column that sorts rows into kinds
_LENGTH_HEADING = re.compile(
    r"(?:interval|duration|resolution|granularity)(?: (?:length|minutes|min|seconds))?"
)
_FREE_TEXT = re.compile(r"\b(notes?|comments?|address|street|city|vendor|customer|rate|tariff|plan|events)\b")


class Labels(NamedTuple):
    """The columns that tell what one column of figures measures, row by row."""

    meters: list[Column]
    units: list[Column]
    kinds: list[Column]  # electric or gas, used or exported, on-peak or off-peak
    lengths: list[Column]


def figure_columns(columns: list[Column], findings: Findings) -> list[Column]:
    """The columns that may hold usage, by the best evidence that the table offers."""
    numeric = [column for column in columns if column.mostly(_is_figure)]
    if named := [one for one in numeric if one.title.lower() == findings.answers.column.lower()]:
        return named + [one for one in numeric if one not in named and _is_demand(one)]
    findings.other_services |= any(vocabulary.is_other_service(one.words) for one in numeric)
    numeric = [column for column in numeric if not _is_something_else(column)]
    if not any(column.heading.strip() for column in columns):
        return numeric[:2] + [column for column in numeric[2:] if _unit_of(column)]
    findings.unknown_columns |= dict.fromkeys(column.title for column in numeric)
    stated = [one for one in numeric if _unit_of(one) or _names_usage(one) or _is_demand(one)]
    usage = [
        one
        for one in stated
        if not vocabulary.REGISTER.search(one.words) or vocabulary.ENERGY.search(one.words)
    ]
    usage = [one for one in usage if "cumulative" not in one.words]
    if any(not _is_demand(column) for column in usage):
        return usage
    registers = [one for one in numeric if vocabulary.REGISTER.search(one.words)]
    vague = [one for one in numeric if vocabulary.ANY_FIGURE.search(one.words) and one not in usage]
    vague.sort(key=lambda one: bool(re.search("amount|total", one.words)))
    unnamed = [one for one in numeric if not one.heading.strip() and one not in usage]
    return (registers or vague[:1] or unnamed[:1]) + usage


def price_columns(columns: list[Column], findings: Findings) -> list[Column]:
    numeric = [column for column in columns if column.mostly(is_number)]
    named = [one for one in numeric if one.title.lower() == findings.answers.column.lower()]
    return named or [one for one in numeric if vocabulary.MONEY.search(one.words)] or numeric


def _is_figure(cell: str) -> bool:
    return is_number(cell.rstrip("*"))


def _unit_of(column: Column) -> object:
    return vocabulary.unit_in(column.words) or any(
        vocabulary.unit_in(words(undress(cell)[1])) for cell in column.sample
    )


def _names_usage(column: Column) -> bool:
    exported = vocabulary.flow_in(column.words) is not Flow.USED
    return bool(vocabulary.ENERGY.search(column.words) or vocabulary.part_in(column.words) or exported)


def _is_demand(column: Column) -> bool:
    unit = vocabulary.unit_in(column.words)
    if unit:
        return unit.quantity not in (Quantity.KWH, Quantity.MMBTU)
    return vocabulary.names_demand(column.words)


def _is_something_else(column: Column) -> bool:
    said = column.words
    if (
        vocabulary.is_other_service(said)
        or vocabulary.MONEY.search(said)
        or re.search(r"/\s?day", column.heading.lower())
    ):
        return True
    if column.mostly(lambda cell: set(cell) & set("$€£")):
        return True
    if vocabulary.unit_in(said):
        # Beside a unit, these words only say whose energy it is.
        return bool(vocabulary.NOT_USAGE.search(re.sub(r"\b(id|number|type|code)\b", "", said)))
    is_meter = vocabulary.METER.search(said) and not (vocabulary.ENERGY.search(said) and "point" not in said)
    return bool(
        vocabulary.NOT_USAGE.search(said) or is_meter or re.search(r"\b(amount due|bill amount)\b", said)
    )


def labels_for(figure: Column, figures: Sequence[Column], columns: Sequence[Column]) -> Labels:
    others = [column for column in columns if all(column.place != one.place for one in figures)]
    meters = [one for one in others if _names_meter(one)]
    lengths = [one for one in others if _LENGTH_HEADING.fullmatch(one.words) and len(set(one.cells)) <= 5]
    texts = [one for one in others if not one.mostly(is_number) and one not in meters]
    texts = [one for one in texts if not _is_free_text(one)]
    texts = [one for one in texts if len(set(one.cells)) <= _MOST_LABELS]
    units = [one for one in texts if one.mostly(_is_unit)]
    kinds = [one for one in texts if one not in units and any(map(_tells_kind, set(one.cells)))]
    return Labels(meters, _nearest(units, figure), kinds, _nearest(lengths, figure))


def _is_free_text(column: Column) -> bool:
    sorts_rows = "period" in column.words or ("type" in column.words and len(set(column.cells)) > 1)
    return bool(_FREE_TEXT.search(column.words)) and not sorts_rows


def _names_meter(column: Column) -> bool:
    measured = vocabulary.REGISTER.search(column.words) or vocabulary.unit_in(column.words)
    return bool(vocabulary.METER.search(column.words)) and not measured and "code" not in column.words


def _is_unit(cell: str) -> bool:
    said = words(cell)
    return (
        len(re.sub(r"(thousand|million) .*", "", said).split()) <= 2
        and bool(vocabulary.unit_in(said) or vocabulary.OTHER_SERVICE.search(said))
        and (said not in ("gas", "water", "natural gas", "sewer"))
    )


def _tells_kind(cell: str) -> bool:
    said = words(cell)
    found = vocabulary.is_other_service(said) or vocabulary.part_in(said) or vocabulary.unit_in(said)
    named = (
        vocabulary.DEMAND.search(said)
        or vocabulary.TOTAL.fullmatch(said)
        or re.search("steam|electric", said)
    )
    return bool(found or named or vocabulary.flow_in(said) is not Flow.USED)


def _nearest(columns: list[Column], figure: Column) -> list[Column]:
    """Of those filled on the same rows, the first to the right of the figures, or the last to their left."""
    if len(columns) > 1:
        columns = [column for column in columns if _blank_rows(column) == _blank_rows(figure)] or columns
    return [column for column in columns if column.place > figure.place][:1] or columns[-1:]


def _blank_rows(column: Column) -> list[bool]:
    return [cell.strip().lower() in BLANKS for cell in column.cells[:_MOST_LABELS]]


def estimated_rows(columns: Sequence[Column]) -> set[int]:
    rows: set[int] = set()
    for column in columns:
        if vocabulary.ESTIMATE_HEADING.search(column.words):
            asks = bool(vocabulary.ESTIMATED.search(column.words))
            marks = {cell for cell in set(column.cells) if _says_estimated(words(cell), asks)}
            rows.update(index for index, cell in enumerate(column.cells if marks else ()) if cell in marks)
    return rows


def _says_estimated(said: str, heading_asks: bool) -> bool:
    if heading_asks and said in ("y", "yes", "true", "1", "x"):
        return True
    return bool(vocabulary.ESTIMATED.search(said)) and not said.startswith(("not ", "no "))
