"""The flags that answer a usage file's questions, for every command that reads one."""

import argparse
import sys

from rating.usage import Usage
from usage_files import read_usage
from usage_files.questions import CHOICES, flag
from usage_files.reading import read_usage_stream

_HELP = {
    "column": "the heading or offered number of the column that holds the usage, or all to add them",
    "meter": "which meter to read, or all to add them",
    "service": "which to read, from a file that holds both",
    "unit": "the unit of the usage",
    "decimal_mark": "the mark before a number's decimals",
    "date_order": "whether the month or the day comes first",
    "first_year": "the year in which dates without one begin",
    "stamps": "whether a time starts or ends its interval",
    "time_zone": "the clock to read UTC times on, such as eastern (default: the file's, or Central)",
    "duplicates": "what to do with two figures for one time",
    "figures": "whether the figures are energy used, or a meter's running total",
}


def add_usage_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("answers to questions about the usage file")
    for name, text in _HELP.items():
        group.add_argument(
            flag(name), choices=CHOICES.get(name), type=str.lower if name in CHOICES else str, help=text
        )


def usage_answers(arguments: argparse.Namespace) -> dict[str, str]:
    return {name: answer for name in _HELP if (answer := getattr(arguments, name))}


def usage_from(path: str, arguments: argparse.Namespace) -> Usage:
    """A path of - is standard input."""
    if path == "-":
        return read_usage_stream(sys.stdin.buffer, progress=None, **usage_answers(arguments))
    return read_usage(path, progress=None, **usage_answers(arguments))
