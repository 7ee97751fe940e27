"""The `ratedesk` command: picks the command, and turns what goes wrong into a message and an exit status."""

import argparse
import errno
import io
import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from rating.errors import Refusal, quoted, suggestion
from resources import VERSION

REFUSED, MISUSED, INTERRUPTED = 1, 2, 130

# Each is a module of ratedesk.commands, imported only when it is run.
COMMANDS = {
    "open": "Open the window.",
    "quote": "One itemized bill.",
    "batch": "A bill for each line or row of a file.",
    "schedules": "The schedules offered on a date.",
    "show": "What the tariff book says about a schedule or rider.",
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
    _prepare_streams()
    arguments = _read_command_line(list(sys.argv[1:] if words is None else words) or ["open"])
    try:
        status = _run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as fault:
        # Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(fault, BrokenPipeError):  # which means that the reader has gone, as with `| head`
            print(f"ratedesk: the result could not be written ({fault.strerror}).", file=sys.stderr)
        return REFUSED
    return status


def _run(arguments: argparse.Namespace) -> int:
    try:
        return int(import_module(f"ratedesk.commands.{arguments.command}").run(arguments))
    except Refusal as refused:
        refusal = refused
    except Exception as error:
        if isinstance(error, BrokenPipeError) or getattr(error, "errno", None) == errno.ENOSPC:
            raise
        refusal = _unexpected(error)
    from ratedesk.commands.output import print_json

    print(f"ratedesk: {refusal.field}: {refusal.message}", file=sys.stderr)
    if arguments.json:
        print_json(refusal.to_json())
    return REFUSED


def _unexpected(error: Exception) -> Refusal:
    from tariff_db.crash_log import log_crash

    log = log_crash(error)
    cause = f" ({error.strerror})" if isinstance(error, OSError) and error.strerror else ""
    return Refusal("unexpected", f"Something went wrong{cause}." + (f" Details are in {log}" if log else ""))


def _read_command_line(words: list[str]) -> argparse.Namespace:
    if words[0] == "--json" and len(words) > 1:
        words[:2] = words[1], words[0]
    parser, command = _parsers(words[0])
    if command is parser and not words[0].startswith("-") and (hint := suggestion(words[0], COMMANDS)):
        parser.error(f"there is no command {quoted(words[0])}.{hint}")
    arguments, unknown = parser.parse_known_args(words)
    if unknown:
        flags = re.findall(r"--[\w-]+", command.format_usage())
        hint = suggestion(unknown[0].partition("=")[0], flags) or f" See: {command.prog} --help"
        command.exit(MISUSED, f"{command.prog}: error: {quoted(unknown[0])} is not expected here.{hint}\n")
    return arguments


def _parsers(chosen: str) -> tuple[argparse.ArgumentParser, argparse.ArgumentParser]:
    """The whole command line's parser, and the chosen command's if there is such a command."""
    description = "Bill estimates from the filed tariffs. With no command, opens the window."
    parser = argparse.ArgumentParser(prog="ratedesk", description=description, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"Ratedesk {VERSION}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    # The others are needed only for the list in --help, or after a wrong command.
    for name, summary in ({chosen: COMMANDS[chosen]} if chosen in COMMANDS else COMMANDS).items():
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            command.add_argument("--json", action="store_true", help="print the result as JSON")
            import_module(f"ratedesk.commands.{name}").add_arguments(command)
    return parser, commands.choices.get(chosen, parser)


def _prepare_streams() -> None:
    """Neither a closed stream nor a console that lacks a letter stops the command."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115  (open until exit)
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(errors="replace")
