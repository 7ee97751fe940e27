"""The unit of some figures, from their heading, their row, the preamble or the user."""

import re
from fractions import Fraction
from statistics import median_low

from rating.errors import quoted
from rating.usage.clock import WHOLE_DAY
from rating.usage.notices import ASSUMED_READING
from usage_files.channels import Channel, Quantity, Unit
from usage_files.findings import Findings
from usage_files.questions import CHOICES, Question
from usage_files.sheets import vocabulary
from usage_files.sheets.vocabulary import UNITS, words

# Whole numbers this large, for a day or less, could be a plant's kWh or a home's Wh.
_LEAST_WH_A_DAY = 2000
_KWH_IN_MMBTU = Fraction(1_000_000, 3412)
_NAMES_UNIT = re.compile(r"\b(units?|unit[eé]|uom)\b")


def stated_unit(heading: str, row_label: str, notes: list[str], findings: Findings) -> Unit | None:
    """`heading` and `row_label` are `words`. The user's answer replaces the unit of energy only."""
    unit = vocabulary.unit_in(heading) or vocabulary.unit_in(row_label)
    if unit and unit.quantity is Quantity.MMBTU and "electric" in f"{heading} {row_label}":
        findings.tell(ASSUMED_READING, "Electricity given in Btu was changed to kWh, at 3,412 Btu each.")
        unit = Unit(Quantity.KWH, unit.size * _KWH_IN_MMBTU)
    preamble = [words(note) for note in notes]
    steam = "steam" in f"{heading} {row_label}" or findings.answers.unit == "mmbtu"
    steam = steam or any(re.search(r"^steam\b|\bmmbtu", note) for note in preamble)
    if not unit and vocabulary.names_demand(f"{heading} {row_label}"):
        return UNITS["mmbtuh" if steam else "kw"]
    if findings.answers.unit and (not unit or unit.quantity in (Quantity.KWH, Quantity.MMBTU)):
        return UNITS[findings.answers.unit]
    mentioned = set(filter(None, map(_unit_in_note, preamble, ["", *preamble])))
    return unit or (UNITS["mmbtu"] if steam else mentioned.pop() if len(mentioned) == 1 else None)


def _unit_in_note(note: str, above: str) -> Unit | None:
    """A lone W is more often West, and a line with a figure is a summary or an address."""
    if len(note) >= 120 or (re.search(r"\b(peak|max\w*|demand)\b", note) and not _NAMES_UNIT.search(note)):
        return None
    watts = _NAMES_UNIT.search(f"{above} {note}") and re.search(r"\bw( \d+)?$", note)
    return vocabulary.unit_in(note if watts else re.sub(r"\b(w|joules)\b", "", note))


def assumed_unit(channel: Channel, findings: Findings) -> Unit:
    if not channel.is_bills and channel.scale == 1:
        a_day = median_low(channel.values) * WHOLE_DAY // channel.usual_length
        if a_day >= _LEAST_WH_A_DAY:
            choices = [(unit, CHOICES["unit"][unit]) for unit in ("kwh", "wh", "kw")]
            raise Question(
                "unit", f"The file gives no unit for {quoted(channel.label)}. What is it?", choices
            )
    has_cents = channel.scale == 100 and 2 * sum(value % 100 > 0 for value in channel.values) > len(
        channel.values
    )
    if channel.is_bills and has_cents and not vocabulary.ENERGY.search(words(channel.label)):
        question = (
            f"The figures under {quoted(channel.label)} look like dollars. If they are usage, in what unit?"
        )
        raise Question("unit", question, [(unit, CHOICES["unit"][unit]) for unit in ("kwh", "mmbtu")])
    findings.tell(
        ASSUMED_READING, f"The file gives no unit for {quoted(channel.label)}, so it was read as kWh."
    )
    return UNITS["kwh"]


def price_unit(heading: str) -> Unit:
    """Dollars per kWh, unless the heading says cents or MWh."""
    per_mwh = Fraction(1, 1000) if "mwh" in heading.split() else Fraction(1)
    return Unit(Quantity.PRICE, per_mwh / (100 if re.search(r"¢|\bcents?\b|\bc kwh", heading) else 1))
