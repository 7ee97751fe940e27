"""ratedesk which"""

import argparse

from ratedesk.commands.output import add_pdf_flag, deliver
from rating.finder.which import PHASES, read_answers, shortlist
from rating.finder.which_report import shortlist_report
from rating.tariff.model import CUSTOMERS, VOLTAGES
from tariff_db.books.current import current_book


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("place", nargs="+", help="L&P, MPS or Steam, or a town or county")
    add("--customer", metavar="|".join(CUSTOMERS), help="who the customer is")
    add("--date", metavar="DATE", help="a day or a month (default: today)")
    add("--electric-heat", action=argparse.BooleanOptionalAction, help="whether the main heat is electric")
    add("--kw", metavar="N", help="the highest demand of the past year")
    add("--kwh", metavar="N", help="the highest month's energy")
    add("--voltage", metavar="|".join(VOLTAGES), help="the voltage of the service")
    add("--phase", metavar="|".join(PHASES), help="single-phase or three-phase service")
    add("--use", metavar="USE", help="a special kind of account, such as outbuilding or lighting")
    add_pdf_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    book = current_book()
    found = shortlist(book, read_answers(book, vars(arguments) | {"place": " ".join(arguments.place)}))
    return deliver(arguments, found.to_json(), lambda: shortlist_report(found))
