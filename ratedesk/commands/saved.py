"""ratedesk saved"""

import argparse
from datetime import date
from pathlib import Path

from ratedesk.commands.actions import add_action, confirm
from ratedesk.commands.output import add_pdf_flag, deliver, print_json, write_pdf
from rating.dates import long_date, short_date
from rating.errors import Refusal
from rating.report import Column, Fact, Paragraph, Report, Row, Table
from rating.typed import read_date
from rating.words import counted
from tariff_db.records import Record
from tariff_db.saved import delete_record, load_record, restore_record
from tariff_db.search import Summary, search_records

_SHOWN = 50


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    parsers = {name: add_action(actions, name, summary) for name, (summary, _) in _ACTIONS.items()}
    for name in ("show", "requote", "delete", "restore"):
        parsers[name].add_argument("id", metavar="ID", help="its reference number")
    for name in ("show", "requote"):
        add_pdf_flag(parsers[name])
    for name in ("export", "import"):
        parsers[name].add_argument("file", metavar="FILE")
    parsers["export"].add_argument("ids", metavar="ID", nargs="*", help="only these (default: all)")
    listing = parsers["list"]
    listing.add_argument("words", nargs="*", help="a number, name, address, account, schedule or date")
    listing.add_argument("--deleted", action="store_true", help="list the deleted ones instead")
    listing.add_argument(
        "--limit", type=int, metavar="N", help=f"the newest N (default: {_SHOWN}; all in JSON)"
    )
    when = parsers["requote"].add_mutually_exclusive_group()
    when.add_argument("--date", help="move the bill to this last day of service (default: today)")
    when.add_argument("--prices-of", metavar="DATE", help="keep the bill's month, and use this date's prices")


def run(arguments: argparse.Namespace) -> int:
    return _ACTIONS[arguments.action][1](arguments)


def _list(arguments: argparse.Namespace) -> int:
    if arguments.limit is not None and not 0 < arguments.limit < 10**9:
        raise Refusal("limit", "Enter how many to list, such as 20.")
    words = " ".join(arguments.words)
    if arguments.json:
        found = search_records(words, limit=arguments.limit, deleted=arguments.deleted)
        print_json([summary.to_json() for summary in found])
        return 0
    limit = arguments.limit or _SHOWN
    found = search_records(words, limit=limit + 1, deleted=arguments.deleted)
    if not found:
        print("Nothing matches." if words or arguments.deleted else "Nothing is saved yet.")
        return 0
    columns = (
        Column("Number", True),
        Column("Saved"),
        Column("Customer"),
        Column("For"),
        Column("Amount", True),
    )
    table = Table(columns, tuple(map(_row, found[:limit])))
    more = [Paragraph(f"These are the newest {limit:,}. Add words, or use --limit.")] * (len(found) > limit)
    title = "Deleted estimates" if arguments.deleted else "Saved estimates"
    return deliver(arguments, None, lambda: Report(title, blocks=(table, *more), disclaimer=""))


def _row(summary: Summary) -> Row:
    customer = ", ".join(filter(None, summary.customer))
    return Row((summary.id, short_date(summary.saved_at), customer, summary.subject, summary.headline))


def _show(arguments: argparse.Namespace) -> int:
    record = _kept_record(arguments.id)
    if arguments.pdf is not None:
        day, representative = record.saved_at.date(), record.representative
        write_pdf(arguments.pdf, record.report, record.id, printed_on=day, representative=representative)
        arguments.pdf = None
    saved = long_date(record.saved_at) + (f" by {record.representative}" if record.representative else "")
    facts = (Fact("Number", record.id), Fact("Saved", saved), Fact("Tariff version", record.tariff_version))
    report = record.report._replace(facts=(*facts, *record.report.facts))
    return deliver(arguments, {**record.result, "id": record.id}, lambda: report)


def _requote(arguments: argparse.Namespace) -> int:
    from rating.requote import requote, requote_report
    from tariff_db.books.current import current_book

    record = _kept_record(arguments.id)
    if record.kind != "estimate":
        raise Refusal("id", f"{record.id} is a {record.kind}. Enter the number of a single bill's estimate.")
    keep_month = arguments.prices_of is not None
    field, typed = ("prices_of", arguments.prices_of) if keep_month else ("date", arguments.date)
    day = date.today() if typed is None else read_date(typed, field)
    requoted = requote(current_book(), record.id, record.request, record.result, day, keep_month)
    return deliver(arguments, requoted.to_json(), lambda: requote_report(requoted))


def _kept_record(number: str) -> Record:
    record = load_record(number)
    if record.deleted:
        raise Refusal(
            "id", f"{record.id} was deleted. To bring it back, run: ratedesk saved restore {record.id}"
        )
    return record


def _delete(arguments: argparse.Namespace) -> int:
    number = delete_record(arguments.id)
    undo = f"To undo, run: ratedesk saved restore {number}"
    return confirm(arguments, {"id": number, "deleted": True}, f"Deleted {number}. {undo}")


def _restore(arguments: argparse.Namespace) -> int:
    number = restore_record(arguments.id)
    return confirm(arguments, {"id": number, "deleted": False}, f"Restored {number}.")


def _export(arguments: argparse.Namespace) -> int:
    from tariff_db.transfer import export_records

    count = export_records(Path(arguments.file), arguments.ids or None)
    return confirm(
        arguments, {"exported": count}, f"Exported {counted(count, 'record')} to {arguments.file}."
    )


def _import(arguments: argparse.Namespace) -> int:
    from tariff_db.transfer import import_records

    imported = import_records(Path(arguments.file))
    lines = [f"Added {counted(imported.added, 'record')}. Already here: {imported.already_here:,}."]
    lines += (
        f"{taken} was in use, so the imported one is {new}." for taken, new in imported.renumbered.items()
    )
    return confirm(arguments, imported._asdict(), "\n".join(lines))


_ACTIONS = {
    "list": ("Search, newest first.", _list),
    "show": ("One record, as it was saved.", _show),
    "requote": ("An estimate at another date's prices, beside the original.", _requote),
    "delete": ("Delete a record. This can be undone.", _delete),
    "restore": ("Undo a delete.", _restore),
    "export": ("Write records to one file, for another desk.", _export),
    "import": ("Add the records of an exported file.", _import),
}
