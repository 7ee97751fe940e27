"""ratedesk usage"""

import argparse

from ratedesk.commands.output import add_pdf_flag, deliver
from ratedesk.commands.usage_options import add_usage_options, usage_from
from rating.usage import usage_report, usage_to_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    forms = "Green Button XML or zip, CSV, .xlsx or a list of bills; - for standard input"
    parser.add_argument("file", metavar="FILE", help=forms)
    add_pdf_flag(parser)
    add_usage_options(parser)


def run(arguments: argparse.Namespace) -> int:
    usage = usage_from(arguments.file, arguments)
    return deliver(arguments, usage_to_json(usage), lambda: usage_report(usage))
