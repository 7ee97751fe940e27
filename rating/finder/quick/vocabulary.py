"""Finds the codes, places and phrases among a line's words."""

from functools import lru_cache
from itertools import groupby

from rating.finder.names import Gazetteer, gazetteer, name_key
from rating.finder.quick.speech import FILLERS
from rating.finder.quick.tokens import ASK, CODE, NUMBER, PAUSE, PHRASE, PLACE, RIDER, WORD, Token
from rating.tariff.book import Book
from rating.tariff.model import Rider
from rating.tariff.places import PLACES, Places

_MOST_WORDS = 4
# A unit can say which rate is meant, as its word would.
_UNIT_WORDS = {"mmbtu": "mmbtu", "mmbtu_per_hour": "mmbtu", "dwelling_units": "dwellings"}


class Vocabulary:
    def __init__(self, book: Book) -> None:
        self.places = book.entry(PLACES, Places)
        self.gazetteer: Gazetteer = gazetteer(self.places)
        self.codes = {name_key(code): code for code in book.codes("schedule")}
        self.phrases = {name_key(words): one for one in self.places.phrases for words in one.words}
        self.riders = {
            name_key(words): code for code in book.codes("rider") for words in _names(book.rider(code))
        }

    def named(self, tokens: list[Token], line: str) -> list[Token]:
        """The tokens, with each run of words that makes a name joined into one."""
        named: list[Token] = []
        for is_word, group in groupby(tokens, lambda token: token.kind == WORD):
            run = list(group)
            named += self._in_words(run, line) if is_word else run
        for token in named:
            if token.kind == NUMBER and token.unit:
                token.phrase = self.phrases.get(_UNIT_WORDS.get(token.unit, ""))
        return _joined_places(self.gazetteer, named, line)

    def _in_words(self, words: list[Token], line: str) -> list[Token]:
        named: list[Token] = []
        keys = [name_key(word.typed) for word in words]
        at = 0
        while at < len(words):
            ends = range(min(at + _MOST_WORDS, len(words)), at, -1)
            # A sign or symbol has no key, and must not vanish into its neighbor.
            end = next(
                (end for end in ends if all(keys[at:end]) and self._kind("".join(keys[at:end]))), at + 1
            )
            token, key = words[at], "".join(keys[at:end])
            token.take_in(words[end - 1], line)
            token.kind = self._kind(key) or WORD
            token.value = (self.riders if token.kind == RIDER else self.codes).get(key, key)
            token.phrase = self.phrases.get(key)
            named.append(token)
            at = end
        return named

    def _kind(self, key: str) -> str:
        if key in self.codes:
            return CODE
        if key in self.phrases:
            return PHRASE
        if key in self.riders:
            return RIDER
        return PLACE if self.gazetteer.exact(key) else ""


@lru_cache(maxsize=2)
def vocabulary(book: Book) -> Vocabulary:
    return Vocabulary(book)


def is_filler(token: Token) -> bool:
    return token.kind in (PAUSE, ASK) or (token.kind == WORD and token.value in FILLERS)


def _names(rider: Rider) -> list[str]:
    """People drop the last word of a long name, and say "fuel adjustment"."""
    words = rider.name.split()
    return [rider.code, rider.name, " ".join(words[: max(len(words) - 1, 2)])]


def _joined_places(places: Gazetteer, tokens: list[Token], line: str) -> list[Token]:
    """A place is judged with the words around it: "St Josef" is one, and "Platte City" is not."""
    joined: list[Token] = []
    for may_be_place, group in groupby(tokens, lambda one: one.kind in (PLACE, WORD) and not is_filler(one)):
        run = list(group)
        is_place = may_be_place and places.find(line[run[0].start : run[-1].end])
        if is_place or (may_be_place and run[-1].value == "city"):
            run[0].take_in(run[-1], line)
            run[0].kind, run = PLACE if is_place else WORD, run[:1]
        joined += run
    return joined
