"""The number printed on a saved record, such as 7KM-4QX-92D.

It is drawn at random from 3.8 trillion. With no counter and no desk code behind it, copying a data
folder or restoring a backup cannot make a desk repeat numbers.
"""

import os
import re

# No vowels, and nothing that is mistaken for something else: 0, 1, B, L, S or Z.
ALPHABET = "23456789CDFGHJKMNPQRTVWXY"
LENGTH = 9
_WHOLE = re.compile("-".join([f"[{ALPHABET}]{{3}}"] * 3))
_TYPED = re.compile(f"[{ALPHABET}]{{1,{LENGTH}}}|[{ALPHABET}]{{{LENGTH}}}[0-9]{{1,3}}")
_SEPARATORS = re.compile(r"[\s#.\u2010-\u2015-]")
_LOOKALIKES = str.maketrans("BSZ", "852")


def new_number() -> str:
    draw, base = int.from_bytes(os.urandom(16)), len(ALPHABET)
    return _grouped("".join(ALPHABET[draw // base**place % base] for place in range(LENGTH)))


def is_number(text: str) -> bool:
    return _WHOLE.fullmatch(text) is not None


def as_printed(typed: str) -> str:
    """A number, or the start of one, however it was typed. Empty if it cannot be one."""
    symbols = _SEPARATORS.sub("", typed).upper().translate(_LOOKALIKES)
    return _grouped(symbols) if _TYPED.fullmatch(symbols) else ""


def _grouped(symbols: str) -> str:
    return "-".join(symbols[start : start + 3] for start in range(0, len(symbols), 3))
