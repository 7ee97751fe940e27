"""The books that a desk can go back to, and the factors that it has entered."""

from datetime import datetime
from typing import Any, NamedTuple

from rating.tariff.book import GENERAL
from rating.updates.entered import EnteredFactor
from resources import VERSION
from tariff_db.books import files
from tariff_db.books.changes import edition_in_use
from tariff_db.books.edition import document_in, release_files
from tariff_db.books.holdings import BUILT_IN, list_installs
from tariff_db.books.store import tariff_database


class ShelvedBook(NamedTuple):
    number: int
    name: str
    source: str
    installed_at: datetime | None  # none for the built-in book
    in_use: bool

    def to_json(self) -> dict[str, Any]:
        return self._asdict() | {"installed_at": self.installed_at and self.installed_at.isoformat()}


class Shelf(NamedTuple):
    books: list[ShelvedBook]  # newest first
    factors: tuple[EnteredFactor, ...]
    version: str  # of the book in use, as saved estimates give it
    notes: tuple[str, ...]


def read_shelf() -> Shelf:
    holdings, edition = edition_in_use()
    name = document_in(release_files(files.built_in_files())[GENERAL].text)["name"]
    books = [
        ShelvedBook(BUILT_IN, name, f"Built into Ratedesk {VERSION}", None, holdings.install == BUILT_IN)
    ]
    database = tariff_database()
    if database.exists():
        with database.reading() as connection:
            books += (
                ShelvedBook(
                    one.number, one.name, one.source, one.installed_at, one.number == holdings.install
                )
                for one in list_installs(connection)
            )
    return Shelf(books[::-1], edition.factors, edition.version, (*edition.warnings, *edition.notes))
