"""The `ratedesk` command: picks the command, and turns what goes wrong into a message and an exit status."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from rating.errors import Refusal
from resources import VERSION

REFUSED, INTERRUPTED = 1, 130

# Each is a module of ratedesk.commands, imported only when it is run.
COMMANDS = {
    "open": "Open the window.",
    "quote": "One itemized bill.",
    "batch": "A bill for each line or row of a file.",
    "schedules": "The schedules offered on a date.",
    "show": "A schedule's or rider's prices, terms and explanation.",
    "where": "Which territory serves a place.",
    "which": "Which schedules a customer may take.",
    "usage": "What a usage file holds.",
    "year": "A bill for each month of a usage file.",
    "compare": "The same usage on every schedule that the customer could take.",
    "why": "Why two bills differ.",
    "afford": "The most kWh that a budget buys.",
    "calc": "A tariff worksheet.",
    "saved": "Saved estimates.",
    "settings": "The company's name, logo, tax rates and other settings.",
    "backups": "Backups of saved estimates and settings.",
    "tariffs": "Export, check and install tariff files.",
}


def main(words: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if words is None else words) or ["open"]
    _print_any_character()
    arguments = _parser(words[0]).parse_args(words)
    try:
        status = _run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as with `| head`. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return REFUSED
    except Exception as error:
        from tariff_db.crash_log import log_crash

        log = log_crash(error)
        cause = f" ({error.strerror})" if isinstance(error, OSError) and error.strerror else ""
        print(
            f"ratedesk: something went wrong{cause}." + (f" Details are in {log}" if log else ""),
            file=sys.stderr,
        )
        return REFUSED
    return status


def _run(arguments: argparse.Namespace) -> int:
    try:
        return int(import_module(f"ratedesk.commands.{arguments.command}").run(arguments))
    except Refusal as refusal:
        from ratedesk.commands.output import print_json

        if arguments.json:
            print_json(refusal.to_json())
        print(f"ratedesk: {refusal.field}: {refusal.message}", file=sys.stderr)
        return REFUSED


def _parser(chosen: str) -> argparse.ArgumentParser:
    description = (
        "Bill estimates from the filed L&P, MPS and steam tariffs. With no command, opens the window."
    )
    parser = argparse.ArgumentParser(prog="ratedesk", description=description, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"Ratedesk {VERSION}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    # The others are needed only for the list in --help, or after a wrong command.
    for name, summary in ({chosen: COMMANDS[chosen]} if chosen in COMMANDS else COMMANDS).items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            command.add_argument("--json", action="store_true", help="print the result as JSON")
            import_module(f"ratedesk.commands.{name}").add_arguments(command)
    return parser


def _print_any_character() -> None:
    """A console that lacks a letter shows a stand-in for it, and does not stop the command."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
