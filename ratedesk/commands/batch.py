"""ratedesk batch: one row is read, rated and written at a time, so a file of any length fits in memory."""

import argparse
import sys
import time
from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import Path

from ratedesk.commands.output import print_json
from rating.bill import Bill
from rating.errors import Refusal
from rating.quote import quote
from rating.words import counted, dollars
from tariff_db.books.current import current_book
from usage_files.export import write_csv, write_rows
from usage_files.requests import RequestRow, read_requests

_COLUMNS = (
    "row",
    "schedule",
    "date",
    "customer_name",
    "customer_account",
    "total",
    "notices",
    "error_field",
    "error",
)
_SECONDS_BETWEEN_UPDATES = 0.2


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", help="requests, as .jsonl, .csv or .xlsx; - reads JSON Lines from standard input"
    )
    parser.add_argument("--csv", metavar="FILE", help="write the results as CSV; - is standard output")


def run(arguments: argparse.Namespace) -> int:
    if arguments.csv == "-" and arguments.json:
        raise Refusal("csv", "JSON and CSV cannot share standard output. Give --csv a file name.")
    if arguments.csv not in (None, "-") and Path(arguments.csv).resolve() == Path(arguments.file).resolve():
        raise Refusal("csv", "The results would replace the requests. Give --csv another file name.")
    batch = _Batch(arguments)
    try:
        _write(batch, arguments)
    finally:
        batch.clear_progress()
    print(f"{counted(batch.rated, 'bill')}, {batch.refused:,} refused.", file=sys.stderr)
    return 1 if batch.refused else 0


def _write(batch: "_Batch", arguments: argparse.Namespace) -> None:
    if arguments.csv == "-":
        write_csv(sys.stdout, batch.table())
    elif arguments.csv:
        write_rows(arguments.csv, batch.table())
    else:
        for row, outcome in batch.outcomes():
            if not arguments.json:
                print(_line(row, outcome))


class _Batch:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self._arguments = arguments
        self.rated = self.refused = 0
        # Results that scroll past on the same terminal are progress enough.
        rows_on_terminal = sys.stdout.isatty() and (arguments.json or arguments.csv in (None, "-"))
        self._shows_progress = sys.stderr.isatty() and not rows_on_terminal
        self._next_update = 0.0

    def outcomes(self) -> Iterator[tuple[RequestRow, Bill | Refusal]]:
        book = current_book()
        for row in read_requests(self._arguments.file):
            outcome: Bill | Refusal
            try:
                outcome = row.request if isinstance(row.request, Refusal) else quote(book, row.request)
            except Refusal as refusal:
                outcome = refusal
            self.refused += isinstance(outcome, Refusal)
            self.rated += isinstance(outcome, Bill)
            if self._arguments.json:
                print_json(outcome.to_json())
            if self._shows_progress:
                self._show_progress(row)
            yield row, outcome

    def clear_progress(self) -> None:
        if self._shows_progress:
            print(f"\r{'':40}\r", end="", file=sys.stderr)

    def table(self) -> Iterator[tuple[str | Decimal, ...]]:
        yield _COLUMNS
        for row, outcome in self.outcomes():
            if isinstance(outcome, Bill):
                name, _, account = outcome.request.customer
                notices = " ".join(notice.message for notice in outcome.notices)
                heading = (outcome.schedule, outcome.date.isoformat(), name, account)
                yield (Decimal(row.number), *heading, outcome.total, notices, "", "")
            else:
                yield (Decimal(row.number), *_as_entered(row), "", "", outcome.field, outcome.message)

    def _show_progress(self, row: RequestRow) -> None:
        if time.monotonic() >= self._next_update:
            self._next_update = time.monotonic() + _SECONDS_BETWEEN_UPDATES
            share = "" if row.done is None else f"{row.done:.0%}, "
            print(
                f"\r{share}{counted(self.rated + self.refused, 'row')}", end="", file=sys.stderr, flush=True
            )


def _as_entered(row: RequestRow) -> list[str]:
    """Enough of a refused row to recognize it."""
    request = row.request if isinstance(row.request, Mapping) else {}
    customer = request["customer"] if isinstance(request.get("customer"), Mapping) else {}
    cells = (request.get("schedule"), request.get("date"), customer.get("name"), customer.get("account"))
    return [cell.encode(errors="replace").decode() if isinstance(cell, str) else "" for cell in cells]


def _line(row: RequestRow, outcome: Bill | Refusal) -> str:
    if isinstance(outcome, Refusal):
        return f"{row.number:>6}  refused ({outcome.field}): {outcome.message}"
    notes = f"  {counted(len(outcome.notices), 'note')}" if outcome.notices else ""
    return f"{row.number:>6}  {outcome.schedule:<18}  {outcome.date}  {dollars(outcome.total):>14}{notes}"
