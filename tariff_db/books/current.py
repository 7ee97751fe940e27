"""The book that quotes are rated from."""

from functools import cache
from pathlib import Path

from rating.tariff.book import Book
from tariff_db.books.files import built_in_files, checked_documents, fingerprint
from tariff_db.books.store import MIGRATIONS, add_book, load_book
from tariff_db.database import Database
from tariff_db.errors import StorageError
from tariff_db.home import data_folder


def current_book() -> Book:
    """The built-in book is stored on first use, and again whenever its files change."""
    return _book_in(data_folder())


@cache
def _book_in(folder: Path) -> Book:
    try:
        return _built_in(Database(folder / "tariffs.sqlite3", MIGRATIONS))
    except StorageError:
        return _built_in(Database(None, MIGRATIONS))


def _built_in(database: Database) -> Book:
    files = built_in_files()
    key = fingerprint(files)
    while True:
        with database.reading() as connection:
            if book := load_book(connection, key):
                return book
        documents = checked_documents(files)
        with database.writing() as writer:
            add_book(writer, key, files, documents)
