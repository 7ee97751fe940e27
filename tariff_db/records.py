"""A saved record, and the form in which it is stored and exported.

The stored form is a JSON object that never changes once saved. Its fingerprint tells it from every
other record, on any desk.
"""

import json
import re
import zlib
from collections.abc import Mapping
from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from rating.report import Report, report_from_json
from tariff_db.folding import fold, storable
from tariff_db.reference_numbers import is_number

KINDS = ("estimate", "year", "comparison", "change", "worksheet")
LARGEST_RECORD = 8_000_000  # bytes of JSON
LONGEST_LINE = LARGEST_RECORD + 1000  # of an export
DEEPEST_NESTING = 32
_TEXT_FIELDS = ("number", "kind", "saved_at", "representative", "tariff_version")
_AMOUNT = re.compile(r"-?\d{1,30}(\.\d{1,20})?", re.ASCII)
_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)


class Record(NamedTuple):
    id: str
    kind: str
    saved_at: datetime  # in the time zone of the desk that saved it
    representative: str
    tariff_version: str
    request: dict[str, Any]
    result: dict[str, Any]
    report: Report
    deleted: bool = False


def read_record(stored: Any) -> Record:
    """Raises ValueError when `stored` is not a record."""
    if not isinstance(stored, dict) or not all(isinstance(stored.get(name), str) for name in _TEXT_FIELDS):
        raise ValueError("a text field is missing")
    if not all(isinstance(stored.get(name), dict) for name in ("request", "result", "report")):
        raise ValueError("the request, result or report is missing")
    number, kind, saved_at, representative, tariff_version = (stored[name] for name in _TEXT_FIELDS)
    moment = datetime.fromisoformat(saved_at)
    if not is_number(number) or kind not in KINDS or moment.tzinfo is None or not 1900 < moment.year < 9999:
        raise ValueError("the number, kind or time is wrong")
    if kind == "estimate" and _total(stored["result"]) is None:
        raise ValueError("an estimate has no total")
    report = report_from_json(stored["report"])
    return Record(
        number, kind, moment, representative, tariff_version, stored["request"], stored["result"], report
    )


def to_row(stored: Any) -> dict[str, Any]:
    """A row of the `records` table. Raises ValueError when `stored` is not a record."""
    from hashlib import sha256

    record = read_record(stored)
    _check_nesting(stored)
    content = json_text(stored).encode()
    if len(content) > LARGEST_RECORD:
        raise ValueError("it is too large")
    return {
        "id": record.id,
        "fingerprint": sha256(json_text(stored, sort_keys=True).encode()).hexdigest()[:32],
        "deleted": 0,
        "kind": record.kind,
        "saved_at": record.saved_at.astimezone(UTC).isoformat(timespec="microseconds"),
        "saved_on": record.saved_at.date().isoformat(),
        "total": _total(record.result),
        **{column: storable(text) for column, text in _listed_text(record).items()},
        "content": zlib.compress(content),
    }


def unpack(content: Any) -> Any:
    """The stored form in a row's `content`. Raises ValueError when its checksum is wrong."""
    try:
        return json.loads(zlib.decompress(content))
    except (TypeError, zlib.error):
        raise ValueError("the content is damaged") from None


def exported_line(fingerprint: str, content: bytes) -> str:
    """Raises ValueError when the content is damaged."""
    return json_text({"fingerprint": fingerprint, "record": unpack(content)})


def imported_row(line: str) -> dict[str, Any]:
    """The row for an `exported_line`. Raises ValueError when the line is damaged or edited."""
    entry = json_object(line)
    row = to_row(entry.get("record"))
    if row["fingerprint"] != entry.get("fingerprint"):
        raise ValueError("the fingerprint differs")
    return row


def json_object(line: str) -> dict[str, Any]:
    """Empty if the line holds anything else."""
    try:
        value = json.loads(line)
    except (RecursionError, ValueError):
        return {}
    return value if isinstance(value, dict) else {}


def json_text(value: object, sort_keys: bool = False) -> str:
    """ASCII on one line. Fingerprints are taken of this, so its spelling can never change."""
    return json.dumps(value, separators=(",", ":"), sort_keys=sort_keys, allow_nan=False, default=_as_text)


def _as_text(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"{type(value).__name__} cannot be saved")


def _total(result: Mapping[str, Any]) -> str | None:
    total = result.get("total")
    return total if isinstance(total, str) and _AMOUNT.fullmatch(total) else None


def _listed_text(record: Record) -> dict[str, str]:
    report, customer = record.report, record.report.customer
    schedule, day = (record.result.get(name) or record.request.get(name) for name in ("schedule", "date"))
    schedule = schedule if isinstance(schedule, str) else ""
    subject = report.subject or report.title
    # So that "obrien" finds O'Brien, and 445566 finds account 44-55-66.
    bare = (re.sub(r"[^\w ]", "", fold(customer.name)), re.sub(r"\W", "", fold(customer.account)))
    parts = dict.fromkeys((*map(fold, (*customer, subject, schedule, record.kind)), *bare))
    return {
        "schedule": schedule,
        "date": day if isinstance(day, str) and _DATE.fullmatch(day) else "",
        "subject": subject,
        "headline": report.headline.value if report.headline else "",
        **customer._asdict(),
        "words": " ".join(filter(None, parts)),
    }


def _check_nesting(stored: object) -> None:
    level: list[Any] = [stored]
    for _ in range(DEEPEST_NESTING):
        level = [
            part
            for whole in level
            for part in (whole.values() if isinstance(whole, dict) else whole)
            if isinstance(part, dict | list)
        ]
        if not level:
            return
    raise ValueError("it is nested too deeply")
