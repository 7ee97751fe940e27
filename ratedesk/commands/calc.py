"""ratedesk calc"""

import argparse
import json
from pathlib import Path

from ratedesk.api.worksheets import calc
from ratedesk.commands.output import add_pdf_flag, add_save_flag, deliver, deliver_and_save
from rating.errors import Refusal
from rating.worksheets.catalog import worksheet_named
from rating.worksheets.examples import EXAMPLES
from rating.worksheets.listing import contents_json, contents_report, inputs_json, inputs_report
from tariff_db.books.current import current_book
from usage_files.requests import read_json_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="a worksheet; leave it out to list them")
    parser.add_argument(
        "file",
        nargs="?",
        metavar="FILE.json",
        help="its inputs, or - for standard input; leave it out to list them",
    )
    parser.add_argument("--example", action="store_true", help="print an example of the inputs, to edit")
    add_pdf_flag(parser)
    add_save_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.example:
        if (
            arguments.name is None
            or arguments.file is not None
            or arguments.save
            or arguments.pdf is not None
        ):
            raise Refusal("example", "Give --example with a worksheet's name and nothing else.")
        print(_example_text(worksheet_named(arguments.name).name))
        return 0
    if arguments.file is None:
        return _describe(arguments)
    worksheet = worksheet_named(arguments.name)
    done = calc(worksheet.name, read_json_file(arguments.file), folder=Path(arguments.file).parent)
    return deliver_and_save(arguments, "worksheet", done.inputs_json(), done.to_json(), done.report)


def _describe(arguments: argparse.Namespace) -> int:
    if arguments.save:
        raise Refusal("file", "There is nothing to save yet. Give a worksheet's name and its file of inputs.")
    if arguments.name is None:
        return deliver(arguments, contents_json(), contents_report)
    worksheet, book = worksheet_named(arguments.name), current_book()
    return deliver(arguments, inputs_json(book, worksheet), lambda: inputs_report(book, worksheet))


def _example_text(name: str) -> str:
    """One line for each input."""
    lines = (f"  {json.dumps(field)}: {json.dumps(value)}" for field, value in EXAMPLES[name].items())
    return "{\n" + ",\n".join(lines) + "\n}"
