"""Which meter and which kind of reading each block of readings belongs to."""

from collections.abc import Iterator
from typing import NamedTuple

from rating.errors import Refusal
from usage_files import limits
from usage_files.green_button.feed import Entry


class Series(NamedTuple):
    """An entry that the feed lacks is an empty one."""

    point: Entry
    reading: Entry
    kind: Entry
    clock: Entry
    blocks: list[Entry]


class _Index:
    """The entries of one resource. Links decide; without them, the order of the file does."""

    def __init__(self, entries: list[Entry], resource: str) -> None:
        self.all = [entry for entry in entries if entry.resource == resource]
        self.latest = self.all[0] if self.all else Entry()
        self._by_link: dict[str, Entry] = {}
        for entry in reversed(self.all):
            self._remember(entry)

    def passed(self, entry: Entry) -> None:
        """Some feeds give every entry the same address. The nearest one above is then meant."""
        self.latest = entry
        self._remember(entry)

    def _remember(self, entry: Entry) -> None:
        children = [
            href for href in entry.linked("related") if href.endswith(("IntervalBlock", "MeterReading"))
        ]
        for href in filter(None, entry.linked("self") + children):
            self._by_link[_path(href)] = entry

    def parent_of(self, child: Entry) -> Entry:
        addresses = (
            parent for href in child.linked("up") + child.linked("self") for parent in _parents(href)
        )
        return next((self._by_link[href] for href in addresses if href in self._by_link), self.latest)

    def related_to(self, entry: Entry) -> Entry | None:
        return next(filter(None, (self._by_link.get(_path(href)) for href in entry.linked("related"))), None)


def _path(href: str) -> str:
    return href.rpartition("/resource/")[2].lstrip("/")


def _parents(href: str) -> Iterator[str]:
    path = _path(href)
    for _ in range(4):
        yield path
        path = path.rpartition("/")[0]


def series_in(entries: list[Entry]) -> list[Series]:
    names = ("usagepoint", "meterreading", "readingtype", "localtimeparameters")
    indexes = {name: _Index(entries, name) for name in names}
    points, readings, kinds, clocks = indexes.values()
    found: dict[tuple[object, ...], Series] = {}
    for entry in entries:
        if entry.resource in indexes:
            indexes[entry.resource].passed(entry)
        elif entry.values:
            reading = readings.parent_of(entry)
            point = points.parent_of(reading if reading.links else entry)
            kind = kinds.related_to(reading) or _unlinked_kind(reading, readings, kinds)
            key: tuple[object, ...] = (
                *(one.linked("self")[0] if one.linked("self") else id(one) for one in (point, reading)),
                id(kind),
            )
            key += (entry.fields.get("servicepointid"), entry.fields.get("unitofmeasure"))
            clock = clocks.related_to(point) or clocks.latest
            found.setdefault(key, Series(point, reading, kind, clock, [])).blocks.append(entry)
            if len(found) > limits.MOST_CHANNELS:
                raise limits.too_much("meters or kinds of reading", limits.MOST_CHANNELS)
    return list(found.values())


def _unlinked_kind(reading: Entry, readings: _Index, kinds: _Index) -> Entry:
    if len(kinds.all) < 2 or not readings.all:
        return kinds.latest
    if len(kinds.all) == len(readings.all) <= limits.MOST_CHANNELS:
        return next(kind for one, kind in zip(readings.all, kinds.all, strict=True) if one is reading)
    raise Refusal(
        "file", "This Green Button file does not link its readings to their units. Try its CSV form."
    )
