"""ratedesk tariffs"""

import argparse
from collections.abc import Callable
from pathlib import Path

from ratedesk.commands.actions import add_action, confirm
from ratedesk.commands.output import deliver
from rating.dates import short_date
from rating.errors import Refusal, quoted
from rating.report import Column, Notes, Report, Row, Table
from rating.updates.factor_form import TypedFactor, factor_rider, read_edge
from rating.updates.preview import preview_report
from rating.words import counted, listed
from tariff_db.books import changes, files
from tariff_db.books.changes import Proposal
from tariff_db.books.edition import edition_of
from tariff_db.books.export import WouldOverwrite, export_book
from tariff_db.books.holdings import NOTHING
from tariff_db.books.shelf import ShelvedBook, read_shelf


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    parsers = {name: add_action(actions, name, summary) for name, (summary, _) in _ACTIONS.items()}
    exporting, adding = parsers["export"], parsers["add-factor"]
    exporting.add_argument("path", metavar="DIR", type=_path, help="a folder, or a name that ends in .zip")
    exporting.add_argument("--built-in", action="store_true", help="this release's own files instead")
    exporting.add_argument("--overwrite", action="store_true", help="replace files that were edited")
    for name in ("check", "install"):
        parsers[name].add_argument(
            "path", metavar="DIR", type=_path, help="a folder, a zip or one .toml file"
        )
    parsers["restore"].add_argument(
        "number", type=int, metavar="BOOK", help="its number; 0 is the built-in one"
    )
    for name in ("add-factor", "remove-factor"):
        parsers[name].add_argument("rider", metavar="RIDER", help="such as FAC or QCA")
        parsers[name].add_argument(
            "--from", dest="first", metavar="DATE", required=True, help="a day or month"
        )
    adding.add_argument("--through", dest="last", metavar="DATE", required=True, help="the last day or month")
    adding.add_argument("--source", required=True, help="the filing that it comes from; bills cite this")
    adding.add_argument(
        "--factor",
        metavar="[CLASS=]PRICE",
        action="append",
        required=True,
        help="in dollars; give one for each class, if the rider has several",
    )
    for name in ("install", "restore", "add-factor", "remove-factor"):
        parsers[name].add_argument("--dry-run", action="store_true", help="only show what would change")


def run(arguments: argparse.Namespace) -> int:
    return _ACTIONS[arguments.action][1](arguments)


def _path(text: str) -> Path:
    if not text or "\0" in text:
        raise argparse.ArgumentTypeError("enter the name of a folder or file")
    return Path(text)


def _export(arguments: argparse.Namespace) -> int:
    edition = (
        edition_of(files.built_in_files(), NOTHING) if arguments.built_in else changes.edition_in_use()[1]
    )
    try:
        names = export_book(edition, arguments.path, overwrite=arguments.overwrite)
    except WouldOverwrite as refusal:
        raise Refusal(refusal.field, f"{refusal.message.removesuffix('.')} with --overwrite.") from None
    result = {"version": edition.version, "files": names}
    return confirm(arguments, result, f"Wrote {counted(len(names), 'tariff file')} to {arguments.path}.")


def _check(arguments: argparse.Namespace) -> int:
    found = changes.propose_update(arguments.path).preview
    lines = [*(f"Warning: {warning}" for warning in found.warnings), *found.notes]
    lines.append(f"No problems found. {found.summary}")
    return confirm(arguments, {"problems": [], **found.to_json()}, "\n".join(lines))


def _change(arguments: argparse.Namespace, propose: Callable[[], Proposal], done: str) -> int:
    """`done` is the title afterwards. It may hold {number}, for the book then in use."""
    number = None
    if arguments.dry_run:
        proposal, title = propose(), "Dry run: nothing was changed"
    else:
        with changes.one_at_a_time():
            proposal = propose()
            number = changes.carry_out(proposal)
        title = done.format(number=number) if proposal.changes_anything else "Nothing was changed"
    changed = proposal.changes_anything and not arguments.dry_run
    result = {"changed": changed, "book": number, **proposal.preview.to_json()}
    return deliver(arguments, result, lambda: preview_report(proposal.preview, title))


def _install(arguments: argparse.Namespace) -> int:
    return _change(
        arguments, lambda: changes.propose_update(arguments.path), "Installed. Book {number} is in use"
    )


def _restore(arguments: argparse.Namespace) -> int:
    return _change(arguments, lambda: changes.propose_restore(arguments.number), "Book {number} is in use")


def _add_factor(arguments: argparse.Namespace) -> int:
    rider = factor_rider(changes.edition_in_use()[1].book(), arguments.rider)
    prices: dict[str, str] = {}
    for typed in arguments.factor:
        name, _, price = typed.rpartition("=")
        if not name and len(rider.classes) > 1:
            each = listed(f"{name}=PRICE" for name in rider.classes)
            raise Refusal("factor", f"{rider.code} has a factor for each class. Give --factor with {each}.")
        name = name.strip() or next(iter(rider.classes))
        if name in prices:
            raise Refusal("factor", f"{quoted(name)} is given twice. Keep one.")
        prices[name] = price
    factor = TypedFactor(rider.code, arguments.first, arguments.last, prices, arguments.source)
    return _change(arguments, lambda: changes.propose_factor(factor), "The factor was added")


def _remove_factor(arguments: argparse.Namespace) -> int:
    day = read_edge(arguments.first, "from")
    return _change(arguments, lambda: changes.propose_removal(arguments.rider, day), "The factor was removed")


def _list(arguments: argparse.Namespace) -> int:
    shelf = read_shelf()
    in_use = {"version": shelf.version, "notes": shelf.notes}
    result = [book.to_json() | (in_use if book.in_use else {}) for book in shelf.books]
    columns = (Column("Book", True), *map(Column, ("Name", "From", "Installed", "State")))
    table = Table(columns, tuple(map(_book_row, shelf.books)))
    blocks = (table, Notes(shelf.notes)) if shelf.notes else (table,)
    subject = f"In use: {shelf.version}, with {counted(len(shelf.factors), 'entered factor')}"
    return deliver(arguments, result, lambda: Report("Tariff books", subject, blocks=blocks, disclaimer=""))


def _book_row(book: ShelvedBook) -> Row:
    day = short_date(book.installed_at) if book.installed_at else ""
    return Row((str(book.number), book.name, book.source, day, "In use" * book.in_use))


def _factors(arguments: argparse.Namespace) -> int:
    edition = changes.edition_in_use()[1]
    book, factors = edition.book(), edition.factors
    lines = (f"{one.rider}, {one.span}: {one.prices_text(book)}\n  Source: {one.source}" for one in factors)
    words = "\n".join(lines) or "No factors have been entered."
    return confirm(arguments, [factor.to_json() for factor in factors], words)


_ACTIONS = {
    "export": ("Write the files of the book in use.", _export),
    "check": ("Report every problem in an update. Changes nothing.", _check),
    "install": ("Check an update, install it, and show what changed.", _install),
    "list": ("The installed books, newest first.", _list),
    "restore": ("Go back to an earlier book.", _restore),
    "factors": ("The factors that were entered.", _factors),
    "add-factor": ("Enter a rider's next factor, with its dates and source.", _add_factor),
    "remove-factor": ("Remove an entered factor.", _remove_factor),
}
