"""The territory that a line's places and words point to."""

from datetime import date

from rating.errors import quoted
from rating.finder.quick.tokens import PLACE, Token
from rating.finder.quick.vocabulary import Vocabulary
from rating.finder.where import Match, matches_of, nearby_service
from rating.words import listed


def read_territory(words: Vocabulary, tokens: list[Token], day: date, of_code: str) -> str:
    """Empty where the line names none, or leaves it in doubt. `of_code` is that of a typed code."""
    territory = of_code
    for token in tokens:
        if token.phrase and token.phrase.territory:
            territory = territory or token.phrase.territory
            if territory != token.phrase.territory:
                token.problem = (
                    f"{quoted(token.typed)} means {token.phrase.territory}, not {territory}. Keep one."
                )
    for token in tokens:
        if token.kind == PLACE:
            territory = _of_place(words, token, day, territory)
    return territory


def _of_place(words: Vocabulary, token: Token, day: date, known: str) -> str:
    token.problem = ""  # a code found since the last look may have settled it
    named = words.gazetteer.find(token.typed)
    matches = list(matches_of(words.places.sheets_on(day), named)) if named else []
    if not matches:
        return known
    name, serving = matches[0].name, list(dict.fromkeys(match.territory for match in matches))
    nearby = nearby_service(words.places, matches)
    if nearby and known == nearby.territory:
        token.meaning = f"{name}, {known} where available"
    elif known and known not in serving:
        token.problem = f"{name} is served by {listed(serving)}, not {known}. Check the place and the rate."
    elif not known and len(serving) > 1:
        token.problem = f"Both {listed(serving)} serve {name}. Add {listed(serving, 'or')}."
    else:
        known = known or serving[0]
        token.meaning = f"{name}, {known}{_caveat(matches, known)}"
    return known


def _caveat(matches: list[Match], territory: str) -> str:
    return "" if any(match.whole for match in matches if match.territory == territory) else " in part"
