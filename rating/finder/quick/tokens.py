"""The pieces of a typed line, and what each is taken to mean."""

import re
from dataclasses import dataclass

from rating.finder.quick.speech import ASKS, COUNT_IN_WORDS, count_of
from rating.tariff.places import Phrase
from rating.typed import month_number

# Kinds of token.
NUMBER, MONEY, DATE, SIZE, LABEL, PAUSE = "number", "money", "date", "size", "label", "pause"
WORD, CODE, PLACE, PHRASE = "word", "code", "place", "phrase"
ASK, RIDER = "ask", "rider"

_DIGITS = r"(?:[1-9]\d{0,2}(?:,\d{3})+(?!\d)|\d+(?:,\d+)*)(?:\.\d+)*|\.\d+"
_END = r"(?![a-z\d]|[.,]\d)"
_METERED = rf"(?:{_DIGITS})(?: to (?:{_DIGITS})(?: ?[x*] ?(?:{_DIGITS}))?)?"
_UNITS = {
    "kwh": r"kwhs?|kwhr|kw-?h|kilowatt[ -]?hours?",
    "kvar": r"kvars?",
    "kw": r"kw|kilowatts?",
    "mmbtu_per_hour": r"(?:mmbtus? ?)?(?:/ ?|per )(?:hr|h|hour)|mmbtuh",
    "mmbtu": r"mmbtus?",
    "dwelling_units": r"dwelling units?|dwellings?|apartments",
    "budget": r"dollars?",
}
_UNIT = "|".join(f"(?P<{name}>{spelling})" for name, spelling in _UNITS.items())
_LABELS = {
    "on_peak": r"on[ -]?peak",
    "off_peak": r"off[ -]?peak",
    "shoulder": r"shoulder",
    "summer_peak": r"summer[ -]peak",
    "prior_peak": r"(?:(?:prior|past)[ -])?peak|"
    rf"(?:charged|billed) for(?= (?:{_DIGITS})(?: ?kw)?{_END}(?! ?k))",
    "annual_base": r"(?:annual[ -])?base",
}
_LABEL = "|".join(f"(?P<{name}>{spelling})" for name, spelling in _LABELS.items())
_ASK = "|".join(f"(?P<{name}>{spelling})" for name, spelling in ASKS.items())
_ORDINAL = r"(?:st|nd|rd|th)"
_YEAR = rf"(?:(?:19|20|21)\d\d|'?0\d){_END}(?! ?(?:{'|'.join(_UNITS.values())}|w){_END})"
_MONTH = r"(?P<month>[a-z]{3,9})\.?"

_PATTERNS = [
    (kind, re.compile(pattern, re.ASCII))
    for kind, pattern in (
        (PAUSE, r"[,;]|[.?!](?= |$)|(?:this year|(?:this|a|per) month|how many kwhs?)(?![a-z])"),
        (ASK, rf"(?:{_ASK})(?![a-z\d])"),
        (DATE, rf"\d+(?:[/-]\d+){{1,2}}{_END}"),
        (DATE, rf"\d\d?(?:{_ORDINAL} (?:of )?|-){_MONTH}[ ,-]*{_YEAR}"),
        (DATE, rf"{_MONTH} ?\d\d?{_ORDINAL}?(?:, ?| ){_YEAR}"),
        (DATE, rf"{_MONTH}[ ,-]*{_YEAR}"),
        (MONEY, rf"\$ ?(?P<figure>{_DIGITS}){_END}"),
        (SIZE, rf"(?P<figure>{_DIGITS})[ -]?(?P<measure>w|watts?|foot|inch|section){_END}"),
        (NUMBER, rf"(?P<figure>{_METERED})(?: ?(?:{_UNIT}))?{_END}"),
        (NUMBER, rf"(?P<count>{COUNT_IN_WORDS})(?: (?:{_UNIT}))?(?![a-z\d-]| phase)"),
        (LABEL, rf"(?:{_LABEL})(?: (?:{_UNIT}))?(?![a-z])[:=]?"),
        (WORD, r"[^\s,;]+"),
    )
]


@dataclass(eq=False)
class Token:
    kind: str
    start: int
    end: int
    typed: str
    value: str = ""  # its figure, label, code or name key
    unit: str = ""  # the request's field that its unit stands for
    phrase: Phrase | None = None
    meaning: str = ""  # set once it has been read
    problem: str = ""
    is_assumed: bool = False  # in part, as the year of a month that has none

    @property
    def is_read(self) -> bool:
        return bool(self.meaning or self.problem)

    @property
    def is_bare(self) -> bool:
        """A number that nothing has claimed, and that has no unit."""
        return self.kind == NUMBER and not self.unit and not self.is_read

    def take_in(self, other: "Token", line: str) -> None:
        """Grow to cover `other` and whatever lies between."""
        self.start, self.end = min(self.start, other.start), max(self.end, other.end)
        self.typed = line[self.start : self.end]


def scan(line: str) -> list[Token]:
    """`line` has single spaces."""
    lower = "".join(letter.lower() if letter.isascii() else letter for letter in line)
    tokens, at = [], 0
    while at < len(lower):
        kind, found = _piece(lower, at)
        tokens.append(_token(kind, found, line))
        at = found.end() + (lower[found.end() : found.end() + 1] == " ")
    return tokens


def _piece(lower: str, at: int) -> tuple[str, re.Match[str]]:
    found = ((kind, pattern.match(lower, at)) for kind, pattern in _PATTERNS)
    return next(
        (kind, match)
        for kind, match in found
        if match and month_number(match.groupdict().get("month", "jan"))
    )


def _token(kind: str, found: re.Match[str], line: str) -> Token:
    parts = {name: text for name, text in found.groupdict().items() if text}
    value = parts.get("figure") or next((name for name in (*_LABELS, *ASKS) if name in parts), found[0])
    if "count" in parts:
        value = str(count_of(parts["count"]))
    unit = "budget" if kind == MONEY else next((name for name in _UNITS if name in parts), "")
    if kind == SIZE:
        value = value.replace(",", "") + re.sub("^w.*", "w", parts["measure"])
    return Token(
        NUMBER if kind == MONEY else kind, *found.span(), line[found.start() : found.end()], value, unit
    )
