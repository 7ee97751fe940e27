"""ratedesk backups"""

import argparse
from collections.abc import Iterator

from ratedesk.commands.actions import add_action, confirm
from rating.dates import long_date
from rating.words import counted
from tariff_db import recovery
from tariff_db.backups import Backup, list_backups
from tariff_db.recovery import Restored


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    add_action(actions, "list", "Check each backup, and list them newest first.")
    add_action(actions, "make", "Make and check a backup now.")
    restoring = add_action(
        actions, "restore", "Set a damaged database aside and go back to its last good backup."
    )
    restoring.add_argument("name", nargs="?", help="go back to this backup, even if nothing is damaged")


def run(arguments: argparse.Namespace) -> int:
    if arguments.action == "restore":
        return _restore(arguments)
    if arguments.action == "make":
        made = [recovery.back_up(database) for database in recovery.databases() if database.exists()]
        return _show(
            arguments, dict.fromkeys(made, True), "Nothing is stored yet, so there is nothing to back up."
        )
    backups = (backup for database in recovery.databases() for backup in list_backups(database))
    return _show(
        arguments, {backup: recovery.is_good(backup) for backup in backups}, "There are no backups yet."
    )


def _show(arguments: argparse.Namespace, goodness: dict[Backup, bool], if_none: str) -> int:
    result = [
        {"name": backup.path.name, "made": backup.made.isoformat(timespec="seconds"), "good": good}
        for backup, good in goodness.items()
    ]
    lines = (
        f"{'good' if good else 'DAMAGED':<7}  {_when(backup)}  {backup.path.name}"
        for backup, good in goodness.items()
    )
    return confirm(arguments, result, "\n".join(lines) or if_none)


def _restore(arguments: argparse.Namespace) -> int:
    if arguments.name is not None:
        restored = [recovery.restore_named(arguments.name)]
    else:
        restored = list(filter(None, map(recovery.restore_if_needed, recovery.databases())))
    words = "\n".join(line for one in restored for line in _account_of(one))
    return confirm(
        arguments, list(map(_as_json, restored)), words or "Nothing is damaged, so nothing was changed."
    )


def _account_of(restored: Restored) -> Iterator[str]:
    database, backup, set_aside, salvage = restored
    if backup:
        yield f"{database.name} was restored from the backup of {_when(backup)}."
    else:
        yield f"{database.name} had no good backup, so it was started afresh."
    if salvage:
        yield f"Recovered {counted(salvage.rescued, 'more record')}."
        yield (
            "No saved record was lost."
            if salvage.complete
            else "Some recent work may be missing. Repeat any import, delete or change of settings."
        )
    else:
        yield f"Changes to it{' since then' if backup else ''} must be made again."
    if set_aside:
        yield f"The old file is kept as {set_aside}"


def _as_json(restored: Restored) -> dict[str, object]:
    database, backup, set_aside, salvage = restored
    return {
        "database": database.name,
        "backup": backup and backup.path.name,
        "set_aside": set_aside and str(set_aside),
        "rescued": salvage.rescued if salvage else 0,
        "complete": bool(salvage and salvage.complete),
    }


def _when(backup: Backup) -> str:
    local = backup.made.astimezone()
    return f"{long_date(local)}, {local:%H:%M}"
