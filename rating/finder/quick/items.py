"""Lamps, poles and signals in a line, matched by the words of their labels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache

from rating.errors import Refusal, quoted
from rating.fields import ITEM_COUNT
from rating.finder.names import words_of
from rating.finder.quick.tokens import PHRASE, SIZE, WORD, Token
from rating.finder.quick.vocabulary import is_filler
from rating.tariff.items import Item
from rating.words import listed, number

_SAME_WORD = {"lamp": "light", "fixture": "light", "ft": "feet"}
_ONE_FOR_EACH_LAMP = ("pole", "lamp")  # the units of what holds a lamp up
_MOST_OFFERED = 4


@dataclass
class _Mention:
    count: Token | None
    fits: Sequence[Item]
    tokens: list[Token] = field(default_factory=list)


def read_items(tokens: list[Token], items: Sequence[Item], line: str) -> dict[str, Decimal]:
    """Each mention of an item becomes one token."""
    counts: dict[str, Decimal] = {}
    for mention in _mentions(tokens, items):
        if not mention.count and all(token.kind == PHRASE for token in mention.tokens):
            continue
        first, last = mention.count or mention.tokens[0], mention.tokens[-1]
        del tokens[tokens.index(first) + 1 : tokens.index(last) + 1]
        first.take_in(last, line)
        try:
            item = _only_item(mention, first.typed, counts)
            counts[item.id], how = _count(mention, item, counts, items)
            first.meaning = f"{number(counts[item.id])} × {item.label}{how}"
        except Refusal as refusal:
            first.problem = refusal.message
    return counts


def _mentions(tokens: list[Token], items: Sequence[Item]) -> list[_Mention]:
    """A mention ends at a number, or at a word that no item shares with the words before it."""
    known = frozenset().union(*map(_item_words, items))
    mentions = [_Mention(None, items)]
    for token in tokens:
        words = _typed_words(token, known)
        if not words or not _fitting(items, words):
            if token.kind != WORD or not is_filler(token) or mentions[-1].tokens:
                mentions.append(_Mention(token if token.is_bare else None, items))
            continue
        if not _fitting(mentions[-1].fits, words):
            mentions.append(_Mention(None, items))
        mentions[-1].fits = _fitting(mentions[-1].fits, words)
        mentions[-1].tokens.append(token)
    return [mention for mention in mentions if mention.tokens]


def _typed_words(token: Token, known: frozenset[str]) -> set[str]:
    if token.kind == SIZE:
        return {token.value}
    if token.kind not in (WORD, PHRASE) or token.problem or is_filler(token):
        return set()
    words = {_plain(word) for word in words_of(token.typed)}
    if token.phrase:
        # Only a phrase that names lighting rates can also name an item.
        return words & known if token.phrase.schedules else set()
    return {token.typed.lower()} & known or words


def _fitting(items: Sequence[Item], words: set[str]) -> list[Item]:
    return [item for item in items if words <= _item_words(item)]


@lru_cache(maxsize=512)
def _item_words(item: Item) -> frozenset[str]:
    label = re.sub(r"(?<=\d)[ -](?=w\b|foot|inch|section|feet)|(?<=\d),", "", item.label.lower())
    of_id = (part for part in item.id.split("-") if part.isalpha())
    unit = "feet" if item.unit == "foot" else item.unit
    return frozenset((item.id, *map(_plain, (*words_of(label), *of_id, unit))))


def _plain(word: str) -> str:
    single = word.removesuffix("s") if len(word) > 3 else word
    return _SAME_WORD.get(single, single)


def _only_item(mention: _Mention, typed: str, counts: dict[str, Decimal]) -> Item:
    if len(mention.fits) > 1:
        labels = [item.label for item in mention.fits]
        more = [f"{len(labels) - _MOST_OFFERED} more"] if labels[_MOST_OFFERED:] else []
        choices = listed(labels[:_MOST_OFFERED] + more, "or")
        raise Refusal("items", f"{quoted(typed)} could be {choices}. Add a word that tells which.")
    if mention.fits[0].id in counts:
        raise Refusal("items", f"{mention.fits[0].label} is in the line twice. Keep one.")
    return mention.fits[0]


def _count(
    mention: _Mention, item: Item, counts: dict[str, Decimal], items: Sequence[Item]
) -> tuple[Decimal, str]:
    if mention.count:
        return ITEM_COUNT.read(mention.count.value), ""
    lamps = [counts[one.id] for one in items if one.id in counts and _is_lamp(one)]
    if len(lamps) == 1 and item.unit in _ONE_FOR_EACH_LAMP and not _is_lamp(item):
        return lamps[0], ", one for each lamp"
    raise Refusal("items", f"How many? Put a count before {quoted(mention.tokens[0].typed)}.")


def _is_lamp(item: Item) -> bool:
    return bool(item.kwh or item.kwh_not_on_file)
