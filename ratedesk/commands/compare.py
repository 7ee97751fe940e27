"""ratedesk compare"""

import argparse

from ratedesk.commands.output import deliver_and_save
from ratedesk.commands.usage_options import usage_from
from ratedesk.commands.year_flags import add_year_flags, naming_the_flag, year_fields
from rating.advice.compare import OWN_FIELDS, compare
from rating.advice.compare_report import compare_report
from tariff_db.books.current import current_book


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_year_flags(parser)
    parser.add_argument(
        "--has", action="append", metavar="WHAT", help="the customer has this, as electric_heat"
    )
    parser.add_argument("--lacks", action="append", metavar="WHAT", help="the customer does not have this")
    parser.add_argument("--against", metavar="DATE", help="compare the same schedule at this date's prices")


def run(arguments: argparse.Namespace) -> int:
    own = {name: value for name in OWN_FIELDS if (value := getattr(arguments, name)) is not None}
    with naming_the_flag():
        found = compare(current_book(), year_fields(arguments) | own, usage_from(arguments.usage, arguments))
    request = found.current.year.request_json() | own
    return deliver_and_save(arguments, "comparison", request, found.to_json(), lambda: compare_report(found))
