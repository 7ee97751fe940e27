"""Text as it is compared: without accents or letter case."""

import unicodedata

# Letters that Unicode does not take apart, and the quotes that word processors put in.
_PLAIN = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "\u0131": "i", "æ": "ae", "œ": "oe"}
    | {"\u2018": "'", "’": "'", "“": '"', "”": '"', "–": "-"}
)


def fold(text: str) -> str:
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", storable(text))
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(text.casefold().translate(_PLAIN).split())


def storable(text: str) -> str:
    """SQLite takes only valid Unicode, which a command line or a JSON escape need not be."""
    return text.encode(errors="replace").decode()
