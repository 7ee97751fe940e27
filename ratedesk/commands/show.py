"""ratedesk show"""

import argparse

from ratedesk.api.finder import day_or_today
from ratedesk.commands.output import add_pdf_flag, deliver
from rating.errors import quoted
from rating.handbook import contents
from rating.handbook.history import changes_between, changes_report
from rating.handbook.page import nearest_page, page_of
from rating.handbook.page_report import page_report
from rating.tariff.book import Book
from rating.typed import read_date
from tariff_db.books.current import current_book


def add_arguments(parser: argparse.ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group()
    what.add_argument("schedule", nargs="?", help="a schedule, rider or program; leave it out to list them")
    what.add_argument("--search", metavar="WORDS", help="list those that have these words")
    what.add_argument("--not-on-file", action="store_true", help="list what the sheets on file lack")
    what.add_argument("--corrections", action="store_true", help="list each correction to the scan")
    parser.add_argument("--date", metavar="DATE", help="a day or a month (default: today, or its last day)")
    parser.add_argument("--since", metavar="DATE", help="show what changed from this date to --date")
    add_pdf_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    book, day = current_book(), day_or_today(arguments.date)
    if arguments.since is not None:
        changes = changes_between(book, arguments.schedule, read_date(arguments.since, "since"), day)
        return deliver(arguments, changes.to_json(), lambda: changes_report(changes))
    if arguments.schedule is None:
        return _list(book, arguments)
    page = (nearest_page if arguments.date is None else page_of)(book, arguments.schedule, day)
    return deliver(arguments, page.to_json(), lambda: page_report(page))


def _list(book: Book, arguments: argparse.Namespace) -> int:
    if arguments.not_on_file:
        missing = contents.remarks_json(book.general.not_on_file)
        return deliver(arguments, missing, lambda: contents.not_on_file_report(book))
    if arguments.corrections:
        return deliver(arguments, contents.corrections_json(book), lambda: contents.corrections_report(book))
    found = contents.search(book, arguments.search or "")
    result = [{"schedule": one.code, "name": one.name, "kind": book.kinds[one.code]} for one in found]
    subject = f"Search for {quoted(arguments.search)}" if arguments.search else "Contents"
    return deliver(arguments, result, lambda: contents.contents_report(found, subject))
