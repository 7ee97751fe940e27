"""The flags of the commands that price a usage file."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ratedesk.commands.output import add_pdf_flag, add_save_flag
from ratedesk.commands.request_flags import add_request_flags, request_fields
from ratedesk.commands.usage_options import add_usage_options
from rating.advice.standing import NOT_STANDING, OutsideTheBook
from rating.errors import Refusal


def add_year_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--usage", required=True, metavar="FILE", help="the usage file; - is standard input")
    parser.add_argument(
        "--read-dates",
        action="append",
        metavar="DATE,...",
        help="cut interval data at these last days of service, not at calendar months",
    )
    add_request_flags(parser, without=(*NOT_STANDING, "items"))
    add_pdf_flag(parser)
    add_save_flag(parser)
    add_usage_options(parser)


def year_fields(arguments: argparse.Namespace) -> dict[str, Any]:
    fields = request_fields(arguments)
    if arguments.read_dates:
        fields["read_dates"] = ";".join(arguments.read_dates)
    return fields


@contextmanager
def naming_the_flag() -> Iterator[None]:
    try:
        yield
    except OutsideTheBook as refusal:
        raise Refusal(
            refusal.field, f"{refusal.message} For example: --prices-of {refusal.suggested}"
        ) from None
