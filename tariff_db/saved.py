"""Save, open, delete and bring back records."""

import json
from collections.abc import Mapping
from datetime import datetime
from itertools import count
from typing import Any

from rating.errors import Refusal, quoted
from rating.report import Report, report_to_json
from tariff_db.database import Writer
from tariff_db.desk import desk
from tariff_db.errors import Damaged
from tariff_db.records import Record, json_text, read_record, to_row, unpack
from tariff_db.reference_numbers import as_printed, new_number
from tariff_db.settings import stored_settings
from tariff_db.spares import keep_spare


def save_record(
    *,
    kind: str,
    request: Mapping[str, Any],
    result: Mapping[str, Any],
    report: Report,
    tariff_version: str,
    representative: str | None = None,
) -> str:
    """Returns the reference number once the record is on the disk.

    The representative is the one in Settings, unless another is given.
    """
    stored = {
        "kind": kind,
        "saved_at": datetime.now().astimezone().isoformat(),
        "representative": stored_settings().representative if representative is None else representative,
        "tariff_version": tariff_version,
        "request": dict(request),
        "result": dict(result),
        "report": report_to_json(report),
    }
    database = desk()
    with database.writing() as writer:
        number = next(number for number in iter(new_number, "") if not _is_taken(writer, number))
        try:
            row = to_row(json.loads(json_text({"number": number, **stored})))
        except ValueError as fault:
            raise Refusal("save", f"This cannot be saved, because {fault}. Save a PDF instead.") from None
        writer.table("records").insert(row)
    keep_spare(database.path, row)
    return number


def load_record(number: str) -> Record:
    """The record with this number, however it is typed. A deleted one is marked `deleted`."""
    database = desk()
    found = database.rows("SELECT id, deleted, content FROM records WHERE id = ?", [as_printed(number)])
    if not found:
        raise unknown_number(number)
    record_id, deleted, content = found[0]
    try:
        return read_record(unpack(content))._replace(id=record_id, deleted=bool(deleted))
    except ValueError:
        raise Damaged(database.path) from None


def delete_record(number: str) -> str:
    """Take a record out of lists, searches and exports. Returns its number as printed."""
    return _mark(number, deleted=True)


def restore_record(number: str) -> str:
    """Undo a delete, at any later time. Returns the number as printed."""
    return _mark(number, deleted=False)


def add_row(writer: Writer, row: Mapping[str, Any]) -> str | None:
    """Add a record from elsewhere and return its id here, or None if it is here already.

    If its number belongs to a different record, both are kept: it takes the suffix -2.
    """
    if writer.execute("SELECT 1 FROM records WHERE fingerprint = ?", [row["fingerprint"]]).fetchone():
        return None
    candidates = (row["id"] if place == 1 else f"{row['id']}-{place}" for place in count(1))
    record_id: str = next(candidate for candidate in candidates if not _is_taken(writer, candidate))
    values = {**row, "id": record_id}
    marks = ", ".join("?" * len(values))
    writer.execute(f"INSERT INTO records ({', '.join(values)}) VALUES ({marks})", list(values.values()))
    return record_id


def unknown_number(number: str) -> Refusal:
    return Refusal(
        "id", f"Nothing is saved here as {quoted(number)}. Check the number, or search by name or address."
    )


def _is_taken(writer: Writer, record_id: str) -> bool:
    return writer.execute("SELECT 1 FROM records WHERE id = ?", [record_id]).fetchone() is not None


def _mark(number: str, deleted: bool) -> str:
    record_id = as_printed(number)
    with desk().writing() as writer:
        if not writer.execute("UPDATE records SET deleted = ? WHERE id = ?", [deleted, record_id]).rowcount:
            raise unknown_number(number)
    return record_id
