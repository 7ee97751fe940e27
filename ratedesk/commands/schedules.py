"""ratedesk schedules"""

import argparse

from ratedesk.api.finder import day_or_today, schedules
from ratedesk.commands.output import add_pdf_flag, deliver
from rating.handbook.contents import schedules_report
from tariff_db.books.current import current_book


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--date", metavar="DATE", help="a day or a month (default: today)")
    add_pdf_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    day = day_or_today(arguments.date)
    return deliver(arguments, schedules(day), lambda: schedules_report(current_book().schedules(day), day))
