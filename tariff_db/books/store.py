"""Books in SQLite. Prices have a table of their own, as text, each with its sheet and date."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from rating.tariff.book import GENERAL, Book
from rating.tariff.spec import Document
from tariff_db.database import Migration, Writer


def _create(writer: Writer) -> None:
    writer.table("books").create({"fingerprint": str, "name": str}, pk="fingerprint")
    in_book = [("book", "books", "fingerprint")]
    columns = {"book": str, "code": str, "kind": str, "file": str, "source": str, "definition": str}
    writer.table("tariffs").create(columns, pk=("book", "code"), foreign_keys=in_book)
    key = ("book", "code", "effective", "name")
    columns = dict.fromkeys((*key, "value", "sheet", "printed", "reason"), str)
    writer.table("prices").create(columns, pk=key, foreign_keys=in_book)


MIGRATIONS: list[Migration] = [_create]


def add_book(
    writer: Writer, fingerprint: str, files: Mapping[str, str], documents: Mapping[str, Document]
) -> None:
    """Store a checked book, unless it is there already."""
    if writer.execute("SELECT 1 FROM books WHERE fingerprint = ?", [fingerprint]).fetchone():
        return
    name = next(document["name"] for document in documents.values() if document["code"] == GENERAL)
    writer.table("books").insert({"fingerprint": fingerprint, "name": name})
    writer.table("tariffs").insert_all(
        {
            "book": fingerprint,
            "code": document["code"],
            "kind": document["kind"],
            "file": file,
            "source": files[file],
            "definition": json.dumps(_without_prices(document), default=_tagged),
        }
        for file, document in documents.items()
    )
    prices = (row for document in documents.values() for row in _price_rows(document))
    writer.table("prices").insert_all({"book": fingerprint, **row} for row in prices)


def load_book(connection: sqlite3.Connection, fingerprint: str) -> Book | None:
    """The rows are fetched now, so the book holds still. Each is parsed when first used."""
    named = connection.execute("SELECT name FROM books WHERE fingerprint = ?", [fingerprint]).fetchone()
    if named is None:
        return None
    rows = connection.execute(
        "SELECT code, kind, definition FROM tariffs WHERE book = ?", [fingerprint]
    ).fetchall()
    definitions = {code: definition for code, _, definition in rows}
    prices: defaultdict[tuple[str, str], list[Any]] = defaultdict(list)
    query = "SELECT code, effective, name, value, sheet, printed, reason FROM prices WHERE book = ?"
    for code, effective, *price in connection.execute(query, [fingerprint]):
        prices[code, effective].append(price)

    def fetch(code: str) -> Document:
        document: Document = json.loads(definitions[code], object_hook=_untagged)
        for revision in document.get("revisions", ()):
            revision["prices"] = {
                name: {"value": Decimal(value), "sheet": sheet, "printed": printed, "reason": reason}
                for name, value, sheet, printed, reason in prices[code, revision["effective"].isoformat()]
            }
        return document

    return Book(f"{named[0]} ({fingerprint[:8]})", {code: kind for code, kind, _ in rows}, fetch)


def _without_prices(document: Document) -> Document:
    if "revisions" not in document:
        return document
    revisions = [
        {key: value for key, value in one.items() if key != "prices"} for one in document["revisions"]
    ]
    return {**document, "revisions": revisions}


def _price_rows(document: Document) -> Iterator[dict[str, str]]:
    for revision in document.get("revisions", ()):
        for name, price in revision.get("prices", {}).items():
            entry = price if isinstance(price, Mapping) else {"value": price}
            yield {
                "code": document["code"],
                "effective": revision["effective"].isoformat(),
                "name": name,
                "value": f"{Decimal(entry['value']):f}",
                "sheet": entry.get("sheet") or revision.get("sheet") or document["sheet"],
                "printed": entry.get("printed", ""),
                "reason": entry.get("reason", ""),
            }


# JSON has neither dates nor exact numbers. The tag is a list, which no table in a tariff file holds alone.
def _tagged(value: date | Decimal) -> dict[str, list[str]]:
    return {"$": ["date" if isinstance(value, date) else "decimal", str(value)]}


def _untagged(table: dict[str, Any]) -> Any:
    match table.get("$"):
        case ["date", text]:
            return date.fromisoformat(text)
        case ["decimal", text]:
            return Decimal(text)
    return table
