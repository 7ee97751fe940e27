"""The figures in the steam tariff's rules."""

from datetime import date

from rating.tariff.book import Book
from rating.worksheets.figures import Terms
from rating.worksheets.inputs import Day
from rating.worksheets.working import Page

RULES = "STEAM-RULES"
DATE = Day("date", "Date", optional=True, hint="If left empty, the latest rules.")


def rules_on(book: Book, page: Page, day: date | None, field: str = "date") -> Terms:
    page.subject = "Steam tariff, rules and regulations"
    return Terms(book, RULES, day, field)
