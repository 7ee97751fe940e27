"""The built-in book without a database, for tests of the rating core."""

from functools import cache

from rating.quote import quote
from rating.tariff.book import Book
from tariff_db.books.files import built_in_files, checked_documents


def book_from(files):
    documents = {document["code"]: document for document in checked_documents(files).values()}
    return Book(
        "test", {code: document["kind"] for code, document in documents.items()}, documents.__getitem__
    )


@cache
def built_in_book():
    return book_from(built_in_files())


def bill(schedule, date, **fields):
    return quote(built_in_book(), {"schedule": schedule, "date": date, **fields})
