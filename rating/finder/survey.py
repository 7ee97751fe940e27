"""A township, range and section, as people type them and as they are shown."""

import re
from collections.abc import Collection
from itertools import groupby
from typing import NamedTuple

from rating.errors import Refusal
from rating.tariff.places import ALL_SECTIONS, Township

_EXAMPLE = "as in T55N R32W section 7"
_TOWNSHIP = re.compile(r"(?<![a-z\d])(?:(?:township|twp|tn|t) ?(\d+)(?: ?(?:north|n))?|(\d+) ?(?:north|n))\b")
_RANGE = re.compile(r"(?<![a-z\d])(?:(?:range|rng|rge|r) ?(\d+)(?: ?(?:west|w))?|(\d+) ?(?:west|w))\b")
_SECTION = re.compile(r"\b(?:section|sect|sec|s) ?(\d+)\b")
_ANY_NUMBER = re.compile(r"\b(\d\d?)\b")


class Survey(NamedTuple):
    township: Township
    section: int | None
    rest: str  # what else was typed: a county, if anything

    def __str__(self) -> str:
        return f"{self.township}, Section {self.section}" if self.section else str(self.township)


def read_survey(text: str) -> Survey | None:
    """None where the text is not a land description at all."""
    rest = " ".join(re.sub(r"(?<=\d)([nw])(?=[rs]?\d|sec)", r"\1 ", re.sub(r"\W", " ", text.lower())).split())
    if re.fullmatch(r"\d\d? \d\d?( \d\d?)?", rest):
        raise Refusal("place", f"Say which number is the township and which the range, {_EXAMPLE}.")
    north, rest = _take(_TOWNSHIP, rest)
    west, rest = _take(_RANGE, rest)
    if north is None or west is None:
        # A lone "12 North" is more likely a street than half of a land description.
        if re.search(r"\b(township|twp|range|section|sec|[tr]) ?\d|^\s*\d+ ?[nw]\s*$", text.lower()):
            raise Refusal("place", f"Enter both a township north and a range west, {_EXAMPLE}.")
        return None
    section, rest = _take(_SECTION if _SECTION.search(rest) else _ANY_NUMBER, rest)
    if section is not None and section not in ALL_SECTIONS:
        raise Refusal("place", "A township has 36 sections. Enter a section from 1 to 36.")
    if re.search(r"\d|\b(east|south|e)\b", rest):
        raise Refusal("place", f"Enter one township north, one range west and one section, {_EXAMPLE}.")
    return Survey(Township(north, west), section, " ".join(re.sub(r"\b(of|in)\b|;", "", rest).split()))


def section_runs(sections: Collection[int]) -> str:
    """3-10, 15."""
    steps = groupby(enumerate(sorted(sections)), lambda pair: pair[1] - pair[0])
    runs = ([section for _, section in run] for _, run in steps)
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def _take(pattern: re.Pattern[str], text: str) -> tuple[int | None, str]:
    found = pattern.search(text)
    if not found:
        return None, text
    return int(next(filter(None, found.groups()))), f"{text[: found.start()]} ; {text[found.end() :]}"
