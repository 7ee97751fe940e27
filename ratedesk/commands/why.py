"""ratedesk why"""

import argparse

from ratedesk.commands.output import add_pdf_flag, add_save_flag, deliver_and_save
from rating.advice.why import why
from rating.advice.why_report import why_report
from tariff_db.books.current import current_book
from usage_files.requests import read_json_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("before", metavar="BEFORE.json", help="the first bill's request")
    parser.add_argument("after", metavar="AFTER.json", help="the second bill's request")
    add_pdf_flag(parser)
    add_save_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    found = why(current_book(), read_json_file(arguments.before), read_json_file(arguments.after))
    return deliver_and_save(
        arguments, "change", found.request_json(), found.to_json(), lambda: why_report(found)
    )
