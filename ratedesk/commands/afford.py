"""ratedesk afford"""

import argparse

from ratedesk.commands.output import add_pdf_flag, add_save_flag, deliver_and_save
from ratedesk.commands.request_flags import add_request_flags, request_fields
from rating.advice.afford import afford, afford_report
from tariff_db.books.current import current_book


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--budget", required=True, metavar="DOLLARS", help="the most that the bill may come to"
    )
    add_request_flags(parser, without=("kwh", "mmbtu"))
    add_pdf_flag(parser)
    add_save_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    found = afford(current_book(), request_fields(arguments), arguments.budget)
    # A saved estimate is a bill, so that it can be opened and re-quoted like any other.
    bill = found.bill.to_json() if arguments.save else {}
    result = bill | found.to_json()
    return deliver_and_save(
        arguments, "estimate", found.bill.request.to_json(), result, lambda: afford_report(found)
    )
