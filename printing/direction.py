"""The order in which a line that mixes English with Arabic or Hebrew is shown.

These are Unicode's implicit bidirectional rules (UAX #9). `fitting.harmless` has already taken out
the characters that the explicit rules are about.
"""

import re
from itertools import groupby
from unicodedata import bidirectional

# One letter for each class: Left, Right, Arabic letter, European number, Arabic Number, Mark, and the
# Sign, Comma and Terminator that can be part of a number. A dot stands for every neutral class.
_CLASSES = {"L": "L", "R": "R", "AL": "A", "EN": "E", "AN": "N", "NSM": "M", "BN": "M"}
_CLASSES |= {"ES": "S", "CS": "C", "ET": "T"}


def runs_as_shown(text: str) -> list[tuple[str, bool]]:
    """Runs from left to right, each in typed order and with whether it reads from right to left."""
    levels = zip(text, _levels(text), strict=True)
    runs = [("".join(pair[0] for pair in run), level) for level, run in groupby(levels, lambda pair: pair[1])]
    shown = []
    for embedded, group in groupby(runs, lambda run: run[1] > 0):
        found = [(run, level == 1) for run, level in group]
        shown += found[::-1] if embedded else found
    return shown


def _levels(text: str) -> list[int]:
    """0 for left to right, 1 for right to left, and 2 for a number inside right-to-left text."""
    kinds = "".join(_CLASSES.get(bidirectional(character), ".") for character in text)
    if "L" not in kinds and re.search("[RA]", kinds):  # With no English in it, a line starts at the right.
        return _resolved(f" {text} ", f"R{kinds}R")[1:-1]
    return _resolved(text, kinds)


def _resolved(text: str, kinds: str) -> list[int]:
    kinds = re.sub("([^M])M+", lambda found: found[1] * len(found[0]), kinds)
    kinds = re.sub("A[^LR]*", lambda found: found[0].replace("E", "N").replace("A", "R"), kinds)
    kinds = re.sub("(?<=E)[SC](?=E)", "E", re.sub("(?<=N)C(?=N)", "N", kinds))
    kinds = re.sub("T*E+T*", lambda found: "E" * len(found[0]), kinds)
    kinds = re.sub("(?:^|L)[^R]*", lambda found: found[0].replace("E", "L"), kinds)
    kinds = re.sub("(?<=[REN])[^LREN]+(?=[REN])", lambda found: "R" * len(found[0]), kinds)
    levels = [{"R": 1, "E": 2, "N": 2}.get(kind, 0) for kind in kinds]
    for pair in re.finditer(r"\([^()]*\)|\[[^][]*]", text):  # A closing bracket follows its opening one.
        if levels[pair.start()] == 1:
            inside = slice(pair.start(), pair.end())
            levels[inside] = [
                level or (2 if kind == "L" else 1)
                for level, kind in zip(levels[inside], kinds[inside], strict=True)
            ]
    return levels
