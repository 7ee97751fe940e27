import json
import subprocess
import sys
from pathlib import Path

import pytest

from ratedesk.commands import quote

QUOTE = ("quote", "MO910", "--date", "2008-01-15", "--kwh", "1200")


@pytest.mark.parametrize("words", [QUOTE, ("saved", "list"), ("quote", "MO910", "--kwh", "x")])
def test_json_can_come_first(run, words):
    first = run("--json", *words)
    assert first == run(*words, "--json")
    assert isinstance(json.loads(first[1]), dict | list)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["qoute"], "Did you mean quote?"),
        (["quote", "MO910", "--kwhh", "5"], "Did you mean --kwh?"),
        (["quote", "MO910", "1200"], "ratedesk quote --help"),
        (["--json"], "COMMAND"),
    ],
)
def test_a_wrong_command_line_says_what_was_meant(run, capsys, words, message):
    with pytest.raises(SystemExit) as ended:
        run(*words)
    output, messages = capsys.readouterr()
    assert (ended.value.code, output) == (2, "") and message in messages


def test_an_unexpected_error_is_json_too_and_logs_no_customer(run, home, monkeypatch):
    def fail(arguments):
        raise KeyError(arguments.customer_name)

    monkeypatch.setattr(quote, "run", fail)
    status, output, messages = run(*QUOTE, "--customer-name", "Corner Shop", "--json")
    assert (status, json.loads(output)["error"]["field"]) == (1, "unexpected")
    log = (home / "errors.log").read_text()
    assert "KeyError" in log and "errors.log" in messages and "Corner" not in log + messages


def test_closed_streams_do_not_stop_a_save(run, monkeypatch):
    with monkeypatch.context() as closed:
        closed.setattr(sys, "stdout", None)
        closed.setattr(sys, "stderr", None)
        assert run(*QUOTE, "--save")[0] == 0
        sys.stdout.close()
        sys.stderr.close()
    assert len(json.loads(run("saved", "list", "--json")[1])) == 1


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_to_a_full_disk_says_so():
    with Path("/dev/full").open("w") as full:
        command = [sys.executable, "-m", "ratedesk", "saved", "list"]
        ended = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert ended.returncode == 1 and ended.stderr.count("\n") == 1 and "could not be written" in ended.stderr
