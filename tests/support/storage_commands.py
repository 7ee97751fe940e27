"""Run the command line in this process."""

import json

from ratedesk.cli import main


def printed(capsys, *words, status=0):
    """Standard output, or standard error if the command is refused."""
    assert main(list(map(str, words))) == status
    output = capsys.readouterr()
    return output.err if status else output.out


def answer(capsys, *words):
    return json.loads(printed(capsys, *words, "--json"))
