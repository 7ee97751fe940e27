"""For commands that have actions of their own, as in `ratedesk saved delete`."""

import argparse
from typing import Any

from ratedesk.commands.output import add_json_flag, print_json


def add_action(actions: Any, name: str, summary: str) -> argparse.ArgumentParser:
    """`actions` is what `add_subparsers` returned."""
    action: argparse.ArgumentParser = actions.add_parser(
        name, help=summary, description=summary, allow_abbrev=False
    )
    add_json_flag(action)
    return action


def confirm(arguments: argparse.Namespace, result: object, words: str) -> int:
    """Say what was done."""
    if arguments.json:
        print_json(result)
    else:
        print(words)
    return 0
