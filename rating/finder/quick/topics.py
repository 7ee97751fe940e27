"""A line that asks for a worksheet, or about a rider, and not for a bill."""

import re
from typing import NamedTuple

from rating.finder.quick.speech import WORKSHEET_WORDS
from rating.finder.quick.tokens import RIDER, Token
from rating.tariff.book import Book

BOOK, WORKSHEET = "book", "worksheets"
_PATTERNS = {
    name: [re.compile(rf"\b(?:{words})\b") for words in needed] for name, needed in WORKSHEET_WORDS.items()
}


class Topic(NamedTuple):
    place: str
    name: str  # the worksheet's, or the rider's code
    title: str


def topic_of(book: Book, line: str, tokens: list[Token]) -> Topic | None:
    for name, patterns in _PATTERNS.items():
        if all(pattern.search(line.lower()) for pattern in patterns):
            from rating.worksheets.catalog import WORKSHEETS  # slow to import, and seldom wanted

            return Topic(WORKSHEET, name, f"the worksheet {WORKSHEETS[name].title}")
    code = next((token.value for token in tokens if token.kind == RIDER), "")
    return Topic(BOOK, code, f"{book.rider(code).title} in the tariff book") if code else None
