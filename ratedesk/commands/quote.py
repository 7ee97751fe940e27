"""ratedesk quote"""

import argparse

from ratedesk.api.bills import quote
from ratedesk.commands.output import add_pdf_flag, add_save_flag, deliver_and_save
from ratedesk.commands.request_flags import add_request_flags, request_fields
from rating.estimate import bill_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_request_flags(parser)
    add_pdf_flag(parser)
    add_save_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    bill = quote(request_fields(arguments))
    return deliver_and_save(
        arguments, "estimate", bill.request.to_json(), bill.to_json(), lambda: bill_report(bill)
    )
