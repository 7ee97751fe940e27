"""tariffs.sqlite3, and the books in it that are ready to rate from.

Such a book is put together from a release's own files and the desk's holdings, and can always be put
together again. Its prices have a table of their own, as text, each with its sheet and date.
"""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from rating.tariff.book import Book
from rating.tariff.spec import Document
from tariff_db.books.files import digest
from tariff_db.database import Database, Writer
from tariff_db.home import data_folder

FILE_NAME = "tariffs.sqlite3"
_RELEASES_KEPT = 3  # an older copy of the app may share the data folder


def _format_1(writer: Writer) -> None:
    writer.executescript("""
        CREATE TABLE installs (
            number INTEGER PRIMARY KEY,
            installed_at TEXT NOT NULL,
            source TEXT NOT NULL,
            name TEXT NOT NULL,
            checksum TEXT NOT NULL
        );
        CREATE TABLE installed_files (
            install INTEGER NOT NULL REFERENCES installs,
            code TEXT NOT NULL,
            file TEXT NOT NULL,
            text TEXT NOT NULL,
            base TEXT NOT NULL,
            PRIMARY KEY (install, code)
        );
        CREATE TABLE holdings (
            install INTEGER REFERENCES installs,
            factors TEXT NOT NULL,
            checksum TEXT NOT NULL
        );
        CREATE TABLE books (
            serial INTEGER PRIMARY KEY,
            release TEXT NOT NULL UNIQUE,
            version TEXT NOT NULL,
            warnings TEXT NOT NULL,
            checksum TEXT NOT NULL
        );
        CREATE TABLE tariffs (
            book INTEGER NOT NULL REFERENCES books ON DELETE CASCADE,
            code TEXT NOT NULL,
            kind TEXT NOT NULL,
            definition TEXT NOT NULL,
            PRIMARY KEY (book, code)
        );
        CREATE TABLE prices (
            book INTEGER NOT NULL REFERENCES books ON DELETE CASCADE,
            code TEXT NOT NULL,
            effective TEXT NOT NULL,
            name TEXT NOT NULL,
            value TEXT NOT NULL,
            sheet TEXT NOT NULL,
            printed TEXT NOT NULL,
            reason TEXT NOT NULL,
            PRIMARY KEY (book, code, effective, name)
        ) WITHOUT ROWID;
    """)


# A released migration is never edited. Add the next one, and a sample of its format to the tests.
MIGRATIONS = (_format_1,)


def tariff_database() -> Database:
    return Database(data_folder() / FILE_NAME, MIGRATIONS)


def checksum(*parts: object) -> str:
    """SQLite does not notice a changed digit in a stored price. This does."""
    return digest(json.dumps(parts, default=repr))


def store_book(
    writer: Writer, release: str, version: str, documents: Mapping[str, Document], warnings: Sequence[str]
) -> None:
    """Store checked documents, keyed by code, as the book of the release with this key."""
    writer.execute("DELETE FROM books WHERE release = ?", [release])
    tariffs = sorted(
        (code, document["kind"], json.dumps(_without_prices(document), default=_tagged))
        for code, document in documents.items()
    )
    prices = sorted(row for document in documents.values() for row in _price_rows(document))
    heading = (version, json.dumps(warnings))
    serial = writer.execute(
        "INSERT INTO books VALUES (NULL, ?, ?, ?, ?)", [release, *heading, checksum(heading, tariffs, prices)]
    ).lastrowid
    writer.conn.executemany("INSERT INTO tariffs VALUES (?, ?, ?, ?)", [(serial, *row) for row in tariffs])
    writer.conn.executemany(
        "INSERT INTO prices VALUES (?, ?, ?, ?, ?, ?, ?, ?)", [(serial, *row) for row in prices]
    )
    newest = "SELECT serial FROM books ORDER BY serial DESC LIMIT ?"
    writer.execute(f"DELETE FROM books WHERE serial NOT IN ({newest})", [_RELEASES_KEPT])


def load_book(connection: sqlite3.Connection, release: str) -> Book | None:
    """None unless it is stored whole. The rows are fetched now, and each is parsed when first used."""
    query = "SELECT serial, version, warnings, checksum FROM books WHERE release = ?"
    found = connection.execute(query, [release]).fetchone()
    if found is None:
        return None
    serial, version, warnings, stored_checksum = found
    query = "SELECT code, kind, definition FROM tariffs WHERE book = ? ORDER BY code"
    tariffs = connection.execute(query, [serial]).fetchall()
    query = "SELECT code, effective, name, value, sheet, printed, reason FROM prices WHERE book = ?"
    rows = connection.execute(f"{query} ORDER BY code, effective, name", [serial]).fetchall()
    if checksum((version, warnings), tariffs, rows) != stored_checksum:
        return None
    definitions = {code: definition for code, _, definition in tariffs}
    prices: defaultdict[tuple[str, str], list[Any]] = defaultdict(list)
    for row in rows:
        prices[row[:2]].append(row)

    def fetch(code: str) -> Document:
        document: Document = json.loads(definitions[code], object_hook=_untagged)
        for revision in document.get("revisions", ()):
            revision["prices"] = {
                name: {"value": Decimal(value), "sheet": sheet, "printed": printed, "reason": reason}
                for _, _, name, value, sheet, printed, reason in prices[code, str(revision["effective"])]
            }
        return document

    return Book(version, {code: kind for code, kind, _ in tariffs}, fetch, tuple(json.loads(warnings)))


def _without_prices(document: Document) -> Document:
    if "revisions" not in document:
        return document
    revisions = [
        {key: value for key, value in one.items() if key != "prices"} for one in document["revisions"]
    ]
    return {**document, "revisions": revisions}


def _price_rows(document: Document) -> Iterator[tuple[str, ...]]:
    for revision in document.get("revisions", ()):
        for name, price in revision.get("prices", {}).items():
            entry = price if isinstance(price, Mapping) else {"value": price}
            sheet = entry.get("sheet") or revision.get("sheet") or document["sheet"]
            source = (sheet, entry.get("printed", ""), entry.get("reason", ""))
            yield document["code"], str(revision["effective"]), name, f"{Decimal(entry['value']):f}", *source


# JSON has neither dates nor exact numbers. No key in a checked file holds a list like this tag's.
def _tagged(value: date | Decimal) -> dict[str, list[object]]:
    return {"$": [isinstance(value, date), str(value)]}


def _untagged(table: dict[str, Any]) -> Any:
    match table.get("$"):
        case [bool(is_date), text]:
            return date.fromisoformat(text) if is_date else Decimal(text)
    return table
