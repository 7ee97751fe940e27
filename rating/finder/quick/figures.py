"""Which field each number in a line belongs to."""

from decimal import Decimal
from itertools import groupby

from rating.errors import Refusal, quoted
from rating.fields import FIGURES, Field
from rating.finder.quick.tokens import LABEL, NUMBER, Token
from rating.typed import read_metered
from rating.words import measured

BUDGET = Field("budget", "Budget", "$", 10**9)
_FIELDS = {**FIGURES, BUDGET.name: BUDGET}
_PERIODS = ("on_peak", "shoulder", "off_peak")  # the labels that may also follow their number
_ENERGY_AND_DEMAND = {"kwh": "kw", "mmbtu": "mmbtu_per_hour"}


def labelled(tokens: list[Token], line: str) -> dict[Token, str]:
    """Each number's label, such as on_peak. A label is joined to its number, and leaves `tokens`."""
    pairs: list[tuple[Token, Token]] = []
    for is_figure, run in groupby(tokens, lambda token: token.kind in (NUMBER, LABEL)):
        pairs += _paired(list(run)) if is_figure else []
    for label, number in pairs:
        number.take_in(label, line)
        number.unit = number.unit or label.unit or ("kwh" if label.value in _PERIODS else "")
        tokens.remove(label)
    return {number: label.value for label, number in pairs}


def field_of(number: Token, label: str, usage: str) -> str:
    """`usage` is the field that the schedule sells by, such as kwh."""
    unit = number.unit or (_ENERGY_AND_DEMAND.get(usage, "") if label.endswith("peak") else "")
    return f"{label}_{unit}" if label else unit


def read_figure(number: Token, name: str) -> Decimal | None:
    if name not in _FIELDS:
        number.problem = (
            f"{quoted(number.typed)} is not a reading. Check its unit: kWh for energy, kW for demand."
        )
        return None
    field = _FIELDS[name]
    try:
        figure = field.read(read_metered(number.value, name, field.unit))
    except Refusal as refusal:
        number.problem = refusal.message
        return None
    number.meaning = (
        measured(figure, field.unit) if field.whole else f"{field.label} {measured(figure, field.unit)}"
    )
    return figure


def _paired(run: list[Token]) -> list[tuple[Token, Token]]:
    """Periods stand all before their numbers or all after them. If both would do, the line must say."""
    labels = [token for token in run if token.kind == LABEL]
    ways = [pairs for step in (1, -1) if (pairs := _paired_by(run, step))]
    if len(ways) == 2 and ways[0] != ways[1]:
        ways = [pairs for pairs in ways if not _leaves_a_bare_number(run, pairs)] or ways
    if ways and ways[0] == ways[-1]:
        return ways[0]
    for label in labels:
        label.problem = (
            f"Which number goes with {quoted(label.typed)}? Put a comma between the readings."
            if ways
            else f"Put a number after {quoted(label.typed)}."
        )
    return []


def _paired_by(run: list[Token], step: int) -> list[tuple[Token, Token]]:
    pairs: list[tuple[Token, Token]] = []
    for index, label in enumerate(run):
        if label.kind == LABEL:
            at = index + (step if label.value in _PERIODS else 1)
            if not 0 <= at < len(run) or run[at].kind != NUMBER or any(run[at] is used for _, used in pairs):
                return []
            if label.unit and run[at].unit not in ("", label.unit):
                return []
            pairs.append((label, run[at]))
    return pairs


def _leaves_a_bare_number(run: list[Token], pairs: list[tuple[Token, Token]]) -> bool:
    return any(token.is_bare and all(token is not number for _, number in pairs) for token in run)
