"""One typed line in; the form's fields, where the answer is, and how each word was read, out."""

from datetime import date
from typing import Any, NamedTuple

from rating.errors import Refusal
from rating.fields import FIGURES
from rating.finder.names import one_line
from rating.finder.quick.bill_reader import BillReader
from rating.finder.quick.dates import give_years, read_dates
from rating.finder.quick.readings import ASSUMED, LEADS, READ, UNCLEAR, Reading, readings_of
from rating.finder.quick.speech import ASKS, COMPARE, WHY, YEAR
from rating.finder.quick.tokens import ASK, DATE, NUMBER, Token, scan
from rating.finder.quick.topics import BOOK, Topic, topic_of
from rating.finder.quick.two_bills import two_bills
from rating.finder.quick.vocabulary import is_filler, vocabulary
from rating.tariff.book import Book

LONGEST_LINE = 300
ESTIMATE = "estimate"
_TITLES = {YEAR: "Year", COMPARE: "Compare", WHY: "Why it changed"}


class QuickLine(NamedTuple):
    fields: dict[str, Any]  # a request's fields, and perhaps `budget`; empty while anything is unclear
    readings: tuple[Reading, ...]
    leads_to: str = ""  # the tab or page that has the answer; empty while anything is unclear
    topic: str = ""  # the worksheet or rider to open there
    other: dict[str, Any] = {}  # noqa: RUF012  the earlier of two bills, or the date to show a rider on

    @property
    def problem(self) -> str:
        return next((one.meaning for one in self.readings if one.status == UNCLEAR), "")


def read_line(book: Book, text: str, today: date) -> QuickLine:
    try:
        if len(text) > LONGEST_LINE:
            raise Refusal("line", f"That line is too long. Enter at most {LONGEST_LINE} characters.")
        line = one_line(text)
        return _read(book, line, today) if line else QuickLine({}, ())
    except Refusal as refusal:
        return QuickLine({}, (Reading("", refusal.message, UNCLEAR),))


def _read(book: Book, line: str, today: date) -> QuickLine:
    tokens = vocabulary(book).named(scan(line), line)
    give_years(tokens, today)
    if topic := topic_of(book, line, tokens):
        return _about(book, topic, tokens)
    if bills := two_bills(tokens):
        return _between(*(BillReader(book, line, one, today, WHY) for one in bills))
    asked = {token.value for token in tokens if token.kind == ASK}
    ask = next((ask for ask in ASKS if ask in asked), "")
    if ask and all(map(is_filler, tokens)):  # of the bill that is on the form already
        return _leading({}, [], ask)
    return _leading(*BillReader(book, line, tokens, today, ask).read(), ask)


def _leading(fields: dict[str, Any], readings: list[Reading], ask: str) -> QuickLine:
    if any(reading.status == UNCLEAR for reading in readings):
        return QuickLine({}, tuple(readings))
    way = [Reading("", f"Enter opens {_TITLES[ask]}", LEADS)] if ask else []
    return QuickLine(fields, (*readings, *way), ask or ESTIMATE)


def _between(earlier: BillReader, later: BillReader) -> QuickLine:
    (other, its_readings), (fields, readings) = earlier.read(), later.read()
    if not other or not fields:
        return _leading({}, its_readings if fields else readings, WHY)
    if {*other, *fields} & {"budget", "items"}:
        raise Refusal("line", "There are two dates. Keep one, or give each month its usage.")
    own = [token for token in earlier.tokens if token.kind in (NUMBER, DATE)]
    words = ", ".join(token.meaning.removeprefix("Bill date ") for token in own)
    status = ASSUMED if any(token.is_assumed for token in own) else READ
    line = _leading(fields, [*readings, Reading("", f"Other bill: {words}", status)], WHY)
    kept = ("date", *FIGURES, *(["schedule"] if other["schedule"] != fields["schedule"] else []))
    return line._replace(other={name: other[name] for name in kept if name in other})


def _about(book: Book, topic: Topic, tokens: list[Token]) -> QuickLine:
    dates = [token for token in tokens if token.kind == DATE and topic.place == BOOK]
    day = read_dates(book, dates, {}).day
    readings = [
        one._replace(meaning=one.meaning.replace("Bill date", "On"))
        for one in readings_of(dates, has_rate=False)
    ]
    if any(reading.status == UNCLEAR for reading in readings):
        return QuickLine({}, tuple(readings))
    way = Reading("", f"Enter opens {topic.title}", LEADS)
    return QuickLine({}, (*readings, way), topic.place, topic.name, {"date": day.isoformat()} if day else {})
