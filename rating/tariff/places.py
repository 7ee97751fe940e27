"""The towns, counties and townships that each territory serves, and the words of the quick-quote line."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from rating.fields import OPTIONS
from rating.tariff.model import CUSTOMERS
from rating.tariff.spec import Spec

PLACES = "PLACES"
ALL_SECTIONS = frozenset(range(1, 37))


class Township(NamedTuple):
    north: int
    west: int  # its range

    def __str__(self) -> str:
        return f"Township {self.north} North, Range {self.west} West"


Sections = Mapping[Township, frozenset[int]]


class Town(NamedTuple):
    name: str
    county: str


class County(NamedTuple):
    name: str
    whole: bool
    townships: Sections  # what is served, where that is not the whole county
    excepted: Sections  # what is left out of a whole county
    note: str


class Sheet(NamedTuple):
    number: str
    territory: str
    effective: date
    towns: tuple[Town, ...]
    counties: tuple[County, ...]


class Nearby(NamedTuple):
    """A service that is offered near one spot."""

    territory: str
    town: str
    county: str
    sheet: str
    text: str


class Phrase(NamedTuple):
    meaning: str
    words: tuple[str, ...] = ()
    territory: str = ""
    customer: str = ""
    use: str = ""
    schedules: tuple[str, ...] = ()
    usual: tuple[str, ...] = ()  # in the order in which they are assumed
    option: str = ""


@dataclass(frozen=True, eq=False)
class Places:
    code: str
    sheets: tuple[Sheet, ...]  # every revision, oldest first
    nearby: tuple[Nearby, ...]
    also_called: Mapping[str, str]
    look_alikes: tuple[str, ...]
    phrases: tuple[Phrase, ...]

    def sheets_on(self, day: date) -> list[Sheet]:
        return list({sheet.number: sheet for sheet in self.sheets if sheet.effective <= day}.values())


def read_places(spec: Spec) -> Places:
    note_texts, other_names = spec.table("notes"), spec.table("also_called")
    notes = {name: note_texts.text(name) for name in note_texts.names()}
    sheets = sorted((_sheet(entry, notes) for entry in spec.tables("sheets")), key=lambda one: one.effective)
    names = {town.name for sheet in sheets for town in sheet.towns}
    names |= {county.name for sheet in sheets for county in sheet.counties}
    also_called = {name: other_names.text(name) for name in other_names.names()}
    for name in also_called:
        if also_called[name] not in names:
            other_names.complain(name, "Name a town or county that is on the sheets.")
    if spec.text("code") != PLACES:
        spec.complain("code", f"Must be {PLACES}.")
    return Places(
        PLACES,
        tuple(sheets),
        tuple(Nearby(*map(entry.text, Nearby._fields)) for entry in spec.tables("nearby")),
        also_called,
        spec.texts("look_alikes"),
        tuple(map(_phrase, spec.tables("phrases"))),
    )


def _sheet(spec: Spec, notes: Mapping[str, str]) -> Sheet:
    towns = spec.table("towns")
    return Sheet(
        spec.text("sheet"),
        spec.text("territory"),
        spec.day("effective"),
        tuple(Town(name, county) for county in towns.names() for name in towns.texts(county)),
        tuple(_county(entry, notes) for entry in spec.tables("counties")),
    )


def _county(spec: Spec, notes: Mapping[str, str]) -> County:
    whole, townships = spec.flag("whole"), _townships(spec.table("townships"))
    if whole == bool(townships):
        spec.complain("whole", "Give either whole = true or a table of townships.")
    note = notes.get(spec.choice("note", notes, ""), "")
    return County(spec.text("name"), whole, townships, _townships(spec.table("except")), note)


def _townships(spec: Spec) -> Sections:
    townships = {}
    for name in spec.names():
        sections = _sections(spec, name)
        if found := re.fullmatch(r"([1-9]\d?)N ([1-9]\d?)W", name, re.ASCII):
            townships[Township(int(found[1]), int(found[2]))] = sections
        else:
            spec.complain(name, 'Write a township and range like "55N 32W".')
    return townships


def _sections(spec: Spec, key: str) -> frozenset[int]:
    sections: set[int] = set()
    for part in spec.text(key).split(","):
        found = re.fullmatch(r"(\d\d?)(?:-(\d\d?))?", part.replace(" ", ""), re.ASCII)
        run = set(range(int(found[1]), int(found[2] or found[1]) + 1)) if found else set()
        if not run or not run <= ALL_SECTIONS:
            spec.complain(key, 'List sections from 1 to 36, like "3-10, 15".')
        sections |= run
    return frozenset(sections)


def _phrase(spec: Spec) -> Phrase:
    return Phrase(
        meaning=spec.text("meaning"),
        words=spec.texts("words"),
        territory=spec.text("territory", ""),
        customer=spec.choice("customer", CUSTOMERS, ""),
        use=spec.text("use", ""),
        schedules=spec.texts("schedules"),
        usual=spec.texts("usual"),
        option=spec.choice("option", [name for name in OPTIONS if not OPTIONS[name].choices], ""),
    )
