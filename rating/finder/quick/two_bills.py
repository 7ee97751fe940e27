"""A line that gives two months' bills, as in "800 in may 2007 and 1450 in july"."""

import re
from dataclasses import replace

from rating.finder.quick.dates import day_of, first_day
from rating.finder.quick.tokens import DATE, LABEL, NUMBER, SIZE, Token

_LETTERS = {NUMBER: "n", DATE: "d", LABEL: "x", SIZE: "x"}
# Both months follow their readings, or both lead them. Any other order could be paired two ways.
_ORDERS = re.compile(r"(n+d)n+d|(dn+)dn+")


def two_bills(tokens: list[Token]) -> tuple[list[Token], list[Token]] | None:
    """The tokens of the earlier bill and of the later one. Each has its own copy of the words they share."""
    own = [token for token in tokens if token.kind in _LETTERS]
    order = _ORDERS.fullmatch("".join(_LETTERS[token.kind] for token in own))
    if not order:
        return None
    days = {token: day for token in own if token.kind == DATE and (day := day_of(token))}
    if len(set(days.values())) < 2 or first_day(tokens, days):
        return None
    split = len(order[1] or order[2])
    first, second = (
        [replace(token) for token in tokens if token not in others] for others in (own[split:], own[:split])
    )
    first_date, second_date = days.values()
    return (first, second) if first_date < second_date else (second, first)
