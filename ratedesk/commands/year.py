"""ratedesk year"""

import argparse

from ratedesk.commands.output import deliver_and_save
from ratedesk.commands.usage_options import usage_from
from ratedesk.commands.year_flags import add_year_flags, naming_the_flag, year_fields
from rating.advice.year import year
from rating.advice.year_report import year_report, year_rows
from tariff_db.books.current import current_book
from usage_files.export import write_rows


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_year_flags(parser)
    parser.add_argument("--export", metavar="FILE", help="also write the table, as .csv or .xlsx")


def run(arguments: argparse.Namespace) -> int:
    with naming_the_flag():
        bills = year(current_book(), year_fields(arguments), usage_from(arguments.usage, arguments))
    if arguments.export is not None:
        write_rows(arguments.export, year_rows(bills), "Bills")
    return deliver_and_save(
        arguments, "year", bills.request_json(), bills.to_json(), lambda: year_report(bills)
    )
