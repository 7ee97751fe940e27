"""How a command hands over its answer: on the terminal, as JSON, on paper, or saved."""

import argparse
import json
import shutil
import sys
from collections.abc import Callable, Mapping
from datetime import date
from typing import Any

from rating.report import Report

_WIDEST = 110


def add_json_flag(action: argparse.ArgumentParser) -> None:
    """For a command's own sub-commands, so that --json works after them as well as before."""
    action.add_argument(
        "--json", action="store_true", default=argparse.SUPPRESS, help="print the result as JSON"
    )


def add_pdf_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--pdf", metavar="FILE", help="also write the printed page")


def add_save_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--save", action="store_true", help="store it, and give its reference number")


def print_json(result: object) -> None:
    print(json.dumps(result))


def print_report(report: Report) -> None:
    from printing.text import render_text

    print(render_text(report, min(shutil.get_terminal_size((100, 24)).columns, _WIDEST)))


def deliver(
    arguments: argparse.Namespace, result: object, report: Callable[[], Report], reference: str = ""
) -> int:
    """Write the PDF if one was asked for, then print the result or the report."""
    if getattr(arguments, "pdf", None) is not None:
        write_pdf(arguments.pdf, report(), reference)
    if arguments.json:
        print_json(result)
    else:
        print_report(report())
    return 0


def deliver_and_save(
    arguments: argparse.Namespace,
    kind: str,
    request: Mapping[str, Any],
    result: Mapping[str, Any],
    report: Callable[[], Report],
) -> int:
    """`deliver`, for a command that has --save."""
    if not arguments.save:
        return deliver(arguments, result, report)
    from tariff_db.books.current import current_book
    from tariff_db.errors import StorageError
    from tariff_db.recovery import daily_backups
    from tariff_db.saved import save_record

    version = current_book().version
    try:
        reference = save_record(
            kind=kind, request=request, result=result, report=report(), tariff_version=version
        )
    except StorageError as fault:
        deliver(arguments, {**result, **fault.to_json()}, report)
        print(f"ratedesk: not saved: {fault.message}", file=sys.stderr)
        return 1
    print(f"Saved as {reference}.", file=sys.stderr)
    deliver(arguments, {"id": reference, **result}, report, reference)
    sys.stdout.flush()
    for failure in daily_backups():
        print(f"ratedesk: no backup was made: {failure.message}", file=sys.stderr)
    return 0


def write_pdf(
    path: str,
    report: Report,
    reference: str = "",
    *,
    printed_on: date | None = None,
    representative: str | None = None,
) -> None:
    """A reprint gives the date and the representative that it was saved with."""
    from printing.files import write_file
    from printing.letterhead import Letterhead
    from printing.pdf import render_pdf
    from tariff_db.settings import stored_settings

    letterhead = Letterhead.of(stored_settings())
    if representative is not None:
        letterhead = letterhead._replace(representative=representative)
    write_file(path, render_pdf(report, letterhead, reference=reference, printed_on=printed_on))
