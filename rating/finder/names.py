"""Which town or county a typed name means. A wrong match is worse than none."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from rating.tariff.places import Places

_SAME_WORD = {"saint": "st", "jct": "junction", "co": "county", "cnty": "county"}
# A shorter name is too near too many others for a slip to be put right.
_SHORTEST_MENDED = 5
_LONG_NAME = 9


class Named(NamedTuple):
    town: str = ""  # as the sheets spell it
    county: str = ""
    respelled: bool = False


def one_line(text: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def words_of(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", text).casefold().replace("&", " and ")
    return re.findall(r"[^\W_]+", "".join(letter for letter in plain if not unicodedata.combining(letter)))


def name_key(text: str) -> str:
    """The same for "St. Joseph", "saint joseph" and "STJOSEPH"."""
    return "".join(_SAME_WORD.get(word, word) for word in words_of(text))


def digits_of(code: str) -> str:
    """A filed code without its letters, as people say it. Empty for a code that is only a name."""
    found = re.fullmatch(r"[A-Z]+(\d+)", code)
    return found[1] if found else ""


class Gazetteer:
    def __init__(self, places: Places) -> None:
        towns = {town for sheet in places.sheets for town in sheet.towns}
        self._county_of = {(town.name, town.county) for town in towns}
        self._towns = _by_key({town.name for town in towns}, places)
        self._counties = _by_key({one.name for sheet in places.sheets for one in sheet.counties}, places)
        self._look_alikes = set(map(name_key, places.look_alikes))

    def exact(self, key: str) -> Named | None:
        if key in self._towns or key in self._counties:
            return Named(self._towns.get(key, ""), self._counties.get(key, ""))
        county = self._counties.get(key.removesuffix("county"))
        return Named(county=county) if county else None

    def find(self, text: str) -> Named | None:
        """Takes "Savanah", "City of St Joe, MO", "Platte Co." or "Gower, Clinton County"."""
        words = _without_trimmings(words_of(text))
        # "Denver, CO" is not a county, and falls through here to no match.
        if words[-1:] and name_key(words[-1]) == "county":
            return self._county("".join(map(name_key, words[:-1]))) or self._town_in_county(words[:-1])
        key = "".join(map(name_key, words))
        if named := self.exact(key):
            return named
        nearest = self._nearest(key, self._towns | self._counties)
        named = self.exact(nearest)
        return named._replace(respelled=True) if named else None

    def _county(self, key: str) -> Named | None:
        nearest = key if key in self._counties else self._nearest(key, self._counties)
        return Named(county=self._counties[nearest], respelled=nearest != key) if nearest else None

    def _town_in_county(self, words: list[str]) -> Named | None:
        for split in range(1, len(words)):
            town = self._towns.get(name_key(" ".join(words[:split])), "")
            if (town, self._counties.get(name_key(" ".join(words[split:])))) in self._county_of:
                return Named(town)
        return None

    def _nearest(self, key: str, names: dict[str, str]) -> str:
        if key in self._look_alikes:
            return ""
        near = [other for other in names if _is_slip(key, other)]
        # A slip that is as near to a place off the sheets could mean either.
        rivals = any(_slips(key, other) <= _slips(key, near[0]) for other in self._look_alikes if near)
        return near[0] if len({names[other] for other in near}) == 1 and not rivals else ""


@lru_cache(maxsize=4)
def gazetteer(places: Places) -> Gazetteer:
    return Gazetteer(places)


def _by_key(names: set[str], places: Places) -> dict[str, str]:
    others = {name_key(other): name for other, name in places.also_called.items() if name in names}
    return others | {name_key(name): name for name in sorted(names)}


def _without_trimmings(words: list[str]) -> list[str]:
    if words[1:] and re.fullmatch(r"6[345]\d{3}", words[-1]):  # a Missouri ZIP code
        words = words[:-1]
    if words[1:] and words[-1] in ("mo", "missouri"):
        words = words[:-1]
    if words[:2] == ["county", "of"]:
        return [*words[2:], "county"]
    return words[2:] if words[1:2] == ["of"] and words[0] in ("city", "town", "village") else words


def _is_slip(typed: str, name: str) -> bool:
    if typed[:1] != name[:1] or len(name) < _SHORTEST_MENDED or not typed.isalpha():
        return False
    by_sound = _slips(_sound(typed), _sound(name))
    return _slips(typed, name) <= 1 or by_sound <= (1 if len(name) >= _LONG_NAME else 0)


def _sound(key: str) -> str:
    """Without doubled and silent letters, so that "Savana" and "St Josef" come out right."""
    return re.sub(r"(.)\1+", r"\1", key.replace("ph", "f")).removesuffix("e").removesuffix("h")


def _slips(one: str, other: str, most: int = 3) -> int:
    """Letters added, dropped, changed or swapped, counted no further than `most`."""
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if not one or not other or not most:
        return min(max(len(one), len(other)), most)
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[1::-1] == other[:2]:
        rests.append((one[2:], other[2:]))
    return 1 + min(_slips(*rest, most - 1) for rest in rests)
