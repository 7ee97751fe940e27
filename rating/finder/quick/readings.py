"""How each part of a line was read, in words."""

import re
from typing import NamedTuple

from rating.errors import quoted
from rating.finder.quick.tokens import NUMBER, PHRASE, SIZE, Token
from rating.finder.quick.vocabulary import is_filler

READ, ASSUMED, UNCLEAR = "read", "assumed", "unclear"
LEADS = "leads"  # says where Enter goes


class Reading(NamedTuple):
    typed: str  # empty for what was assumed, or is missing
    meaning: str  # or, where it is unclear, what to add
    status: str


def readings_of(tokens: list[Token], *, has_rate: bool) -> list[Reading]:
    # A count or a lamp's size cannot be judged until there is a rate.
    waiting = () if has_rate else (NUMBER, SIZE)
    return [
        _reading(token)
        for token in tokens
        if token.is_read or not (is_filler(token) or token.kind in waiting)
    ]


def _reading(token: Token) -> Reading:
    if token.problem:
        return Reading(token.typed, token.problem, UNCLEAR)
    if token.meaning:
        return Reading(token.typed, token.meaning, ASSUMED if token.is_assumed else READ)
    if token.kind == PHRASE and token.phrase:
        return Reading(token.typed, token.phrase.meaning[:1].upper() + token.phrase.meaning[1:], READ)
    return Reading(token.typed, _not_understood(token), UNCLEAR)


def _not_understood(token: Token) -> str:
    typed = quoted(token.typed)
    if token.kind == SIZE:
        return f"This rate has nothing of the size {typed}. For lamps, add street lights or area lights."
    if re.fullmatch(r"[a-z]{2}\d{3}", token.value):
        return f"There is no rate {typed} on file. Check the code."
    if re.match(r"[-+$.\d]", token.typed):
        return f"{typed} is not a reading. Type one of 0 or more, such as 1200 kWh."
    return f"{typed} is not a known word or place. Leave it out, or try the county or a rate's code."
