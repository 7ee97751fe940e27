"""ratedesk where"""

import argparse

from ratedesk.api.finder import day_or_today
from ratedesk.commands.output import deliver
from rating.finder.where import where
from rating.finder.where_report import where_report
from tariff_db.books.current import current_book


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("place", nargs="+", help="a town, a county, or land such as T55N R32W section 7")
    parser.add_argument("--date", metavar="DATE", help="use the sheets of this date (default: today)")


def run(arguments: argparse.Namespace) -> int:
    found = where(current_book(), " ".join(arguments.place), day_or_today(arguments.date))
    return deliver(arguments, found.to_json(), lambda: where_report(found))
