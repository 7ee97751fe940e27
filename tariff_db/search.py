"""Find saved records by number, name, address, account, schedule or date."""

import re
from contextlib import suppress
from datetime import date, datetime
from typing import NamedTuple

from rating.dates import DAY
from rating.errors import Refusal
from rating.report import Customer
from rating.typed import month_number, read_date
from tariff_db.desk import desk
from tariff_db.folding import fold
from tariff_db.reference_numbers import as_printed

LONGEST_SEARCH = 200
# Fewer symbols than this would match numbers by chance.
_SHORTEST_NUMBER = len("7KM-4")
_DATE_PART = re.compile(r"[a-z]+|\d+(?:st|nd|rd|th)?")
_LEAP_YEAR = 2000
_SAMPLE = 200  # records


class Summary(NamedTuple):
    """One line of a list. `date` is the bill's, and is empty when the record has no single bill."""

    id: str
    total: str | None
    kind: str
    schedule: str
    date: str
    subject: str
    headline: str
    saved_at: datetime
    customer: Customer

    def to_json(self) -> dict[str, object]:
        saved_at = self.saved_at.isoformat(timespec="seconds")
        return self._asdict() | {"saved_at": saved_at, "customer": self.customer._asdict()}


class _Condition(NamedTuple):
    sql: str
    values: tuple[str, ...]


def search_records(text: str = "", *, limit: int | None = 200, deleted: bool = False) -> list[Summary]:
    """The records that match every word, newest first. With `deleted`, only the deleted ones."""
    if len(text) > LONGEST_SEARCH:
        raise Refusal("search", f"That search is too long. Enter at most {LONGEST_SEARCH} characters.")
    terms = _rarest_first(_terms(fold(text).split()))
    wanted = _joined("AND", [_Condition("deleted = ?", (str(int(deleted)),)), *terms])
    # The inner query is answered from the index alone, without touching the records.
    rows = desk().rows(
        f"""SELECT id, total, kind, schedule, date, subject, headline, saved_at, name, address, account
            FROM records WHERE serial IN (
                SELECT serial FROM records INDEXED BY records_search
                WHERE {wanted.sql} ORDER BY saved_at DESC LIMIT ?
            ) ORDER BY saved_at DESC""",
        [*wanted.values, -1 if limit is None else limit],
    )
    return [
        Summary._make((*row[:7], datetime.fromisoformat(row[7]).astimezone(), Customer(*row[8:])))
        for row in rows
    ]


def _rarest_first(terms: list[_Condition]) -> list[_Condition]:
    """SQLite tries them in order, so most records are then ruled out by one test. Ties go to the simplest."""
    if len(terms) < 2:
        return terms
    counts = ", ".join(f"total({term.sql})" for term in terms)
    sample = f"SELECT id, date, saved_on, words FROM records ORDER BY serial DESC LIMIT {_SAMPLE}"
    values = [value for term in terms for value in term.values]
    found = desk().rows(f"SELECT {counts} FROM ({sample})", values)
    matches = dict(zip(terms, found[0], strict=True)) if found else {}
    return sorted(terms, key=lambda term: (matches.get(term, 0), len(term.values)))


def _terms(words: list[str]) -> list[_Condition]:
    """Up to three words in a row may be one date or one number. They still match as separate words."""
    terms = []
    while words:
        spans = [words[:size] for size in (3, 2) if size <= len(words)]
        span = next((span for span in spans if _readings(" ".join(span))), words[:1])
        term = _joined("AND", [_word(word) for word in span])
        terms.append(_joined("OR", [term, *_readings(" ".join(span))]) if len(span) > 1 else term)
        words = words[len(span) :]
    return terms


def _word(word: str) -> _Condition:
    # instr has no wildcards, so every character stands for itself.
    return _joined("OR", [_Condition("instr(words, ?)", (word,)), *_readings(word)])


def _readings(text: str) -> list[_Condition]:
    """What `text` asks for if it is a date, or the start of a reference number."""
    readings = [_Condition("date GLOB ? OR saved_on GLOB ?", (days, days)) for days in _date_patterns(text)]
    if len(number := as_printed(text)) >= _SHORTEST_NUMBER:
        readings.append(_Condition("id GLOB ?", (f"{number}*",)))
    return readings


def _date_patterns(text: str) -> list[str]:
    if text in ("today", "yesterday"):
        return [str(date.today() if text == "today" else date.today() - DAY)]
    if re.fullmatch(r"(19|20|21)\d\d", text):
        return [f"{text}-*"]
    if month := month_number(text):
        return [f"????-{month:02}-??"]
    patterns = []
    has_two_parts = len(_DATE_PART.findall(text)) == 2
    with suppress(Refusal):
        day = read_date(text, "search")
        patterns.append(f"{day:%Y-%m}-*" if has_two_parts else str(day))
    if has_two_parts:
        with suppress(Refusal):
            patterns.append(f"????-{read_date(f'{text} {_LEAP_YEAR}', 'search'):%m-%d}")
    return patterns


def _joined(joiner: str, conditions: list[_Condition]) -> _Condition:
    return _Condition(
        f" {joiner} ".join(f"({condition.sql})" for condition in conditions),
        tuple(value for condition in conditions for value in condition.values),
    )
