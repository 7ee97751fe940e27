"""A Green Button feed's entries, read in one pass. No tree is built, and no entity is expanded."""

from dataclasses import dataclass, field
from typing import NoReturn, TextIO
from xml.parsers import expat

from rating.errors import Refusal
from usage_files import limits
from usage_files.progress import Progress

_CHUNK = 1 << 18
_MOST_FIELDS = 200
_RESOURCES = {"usagepoint", "meterreading", "readingtype", "localtimeparameters", "intervalblock"}
_ESTIMATED = {"7", "8", "9", "12", "estimated"}  # edited, from a like day, interpolated, projected


@dataclass
class Entry:
    """Element names are in lower case, without their prefix."""

    resource: str = ""  # "readingtype"
    links: list[tuple[str, str]] = field(default_factory=list)  # (rel, href)
    fields: dict[str, str] = field(default_factory=dict)  # the first text of each element
    starts: list[str] = field(default_factory=list)
    durations: list[str] = field(default_factory=list)
    values: list[str] = field(default_factory=list)
    estimated: list[int] = field(default_factory=list)  # indexes
    offsets: list[str] = field(default_factory=list)

    def linked(self, rel: str) -> list[str]:
        return [href for kind, href in self.links if kind == rel]


class _Names(dict[str, str]):
    def __missing__(self, name: str) -> str:
        if len(self) > 5000:
            raise limits.too_much("kinds of XML element", 5000)
        return self.setdefault(name, name.rpartition(":")[2].lower())


class _Collector:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.entry = Entry()
        self.text: list[str] = []
        self._names = _Names()
        self._depth = self.count = 0
        self._reading: dict[str, str] | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > limits.DEEPEST_NESTING:
            raise limits.too_much("levels of XML", limits.DEEPEST_NESTING)
        self.text.clear()
        name = self._names[tag]
        if name == "intervalreading":
            self._reading = {}
        elif self._reading is None:
            self._start_outside_reading(name, attributes)

    def end(self, tag: str) -> None:
        self._depth -= 1
        name, reading = self._names[tag], self._reading
        if reading is not None:
            if name == "intervalreading":
                self._end_reading(reading)
            else:
                reading[name] = "".join(self.text)
        elif name == "entry":
            self.close_entry()
        elif len(self.entry.fields) < _MOST_FIELDS and (text := "".join(self.text).strip()):
            self.entry.fields.setdefault(name, text[:200])
        self.text.clear()

    def close_entry(self) -> None:
        if self.entry.resource:
            self.entries.append(self.entry)
            self._count_row()
        self.entry = Entry()

    def _start_outside_reading(self, name: str, attributes: dict[str, str]) -> None:
        if name == "entry":
            self.close_entry()
        elif name == "link" and len(self.entry.links) < _MOST_FIELDS:
            self.entry.links.append(
                (attributes.get("rel", ""), attributes.get("href", "").strip().rstrip("/"))
            )
        elif name in _RESOURCES:
            if self.entry.resource not in ("", name):
                self.close_entry()
            self.entry.resource = name

    def _end_reading(self, reading: dict[str, str]) -> None:
        entry, self._reading = self.entry, None
        self._count_row()
        if value := reading.get("value", "").strip():
            if (reading.get("quality") or reading.get("readingquality", "")).strip().lower() in _ESTIMATED:
                entry.estimated.append(len(entry.values))
            entry.starts.append(reading.get("start", ""))
            entry.durations.append(reading.get("duration", ""))
            entry.values.append(value)
            if "timezone" in reading:
                entry.offsets.append(reading["timezone"])

    def _count_row(self) -> None:
        self.count += 1
        if self.count > limits.MOST_ROWS:
            raise limits.too_much("readings", limits.MOST_ROWS)


def _refuse_doctype(name: str, *_: object) -> NoReturn:
    if name.lower() == "html":
        raise Refusal("file", "This is a web page. Download the usage itself, as Green Button XML or CSV.")
    raise Refusal(
        "file", "This XML declares a DOCTYPE, which Green Button files never do. Download it again."
    )


def read_entries(text: TextIO, size: int, progress: Progress) -> list[Entry]:
    collector = _Collector()
    parser = expat.ParserCreate("utf-8")  # the text is already decoded, whatever it declares
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = collector.start, collector.end
    parser.CharacterDataHandler = collector.text.append
    fed = fed_at_last_row = rows = 0
    try:
        while chunk := text.read(_CHUNK):
            content = (chunk if fed else chunk.lstrip("\ufeff \t\r\n")).encode(errors="replace")
            parser.Parse(content)
            fed += len(content)
            if fed - parser.CurrentByteIndex > 4 * limits.LONGEST_LINE:
                raise limits.too_much("characters in one XML tag", limits.LONGEST_LINE)
            if collector.count > rows:
                fed_at_last_row, rows = fed, collector.count
            limits.check_size(fed - fed_at_last_row, "MB of XML with no reading", limits.LONGEST_STRETCH)
            progress(fed / size)
        parser.Parse(b"", True)
    except expat.ExpatError as fault:
        message = f"This XML is cut short or damaged at line {fault.lineno:,}. Download it again."
        raise Refusal("file", message) from None
    collector.close_entry()
    return collector.entries
