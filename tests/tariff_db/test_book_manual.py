"""Follows docs/updating-tariffs.md as an analyst would."""

import re
import shlex
from pathlib import Path

import pytest

import ratedesk
from rating import charges, determinants
from rating.tariff.kinds import READERS
from tariff_db.books.files import checked_documents
from tests.support.updates import FILES, install

PAGE = (Path(__file__).parents[2] / "docs/updating-tariffs.md").read_text(encoding="utf-8")
EXAMPLES = dict(re.findall(r'```toml title="(.+?)"\n(.*?)```', PAGE, re.DOTALL))


def test_each_step_gives_the_output_shown(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in EXAMPLES.items():
        Path(name).write_text(text, encoding="utf-8")
    transcripts = "".join(re.findall(r"```console\n(.*?)```", PAGE, re.DOTALL))
    steps = re.findall(r"^\$ ratedesk (.*)\n((?:[^$].*\n)*)", transcripts, re.MULTILINE)
    assert len(steps) == transcripts.count("$ ratedesk") > 10
    for command, shown in steps:
        status, output, messages = run(*shlex.split(command))
        lines = (r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines())
        assert status == 0 and re.fullmatch("".join(lines), output), (command, output, messages)


def test_the_revision_example_is_the_built_in_file_with_one_more_revision():
    name = "steam/MO981.toml"
    example = checked_documents(FILES | {name: EXAMPLES["MO981.toml"]})[name]
    assert example | {"revisions": example["revisions"][:-1]} == checked_documents(FILES)[name]


def test_a_schedule_added_as_a_file_alone_is_quoted_explained_and_exported(run, tmp_path):
    install(tmp_path / "new", {"MO999.toml": EXAMPLES["MO999.toml"]})
    bill = ratedesk.quote({"schedule": "MO999", "date": "2008-01-15", "kwh": 1500, "kw": 8})
    # The service charge, the floor of 10 kW at $3, 1,000 kWh at 6 cents, 500 at 4, and the fuel adjustment.
    assert [str(line.amount) for line in bill.lines] == ["20.00", "30.00", "60.00", "20.00", "0.00"]
    assert "Sheet 99" in bill.lines[1].explain().source
    assert "MO999" in run("schedules", "--date", "2008-01-15")[1]
    run("tariffs", "export", tmp_path / "book")
    assert (tmp_path / "book/lp/MO999.toml").read_text() == EXAMPLES["MO999.toml"]


@pytest.mark.parametrize("kind", [*READERS, *charges._KINDS, *determinants._KINDS])
def test_every_kind_is_in_the_reference(kind):
    assert f"| `{kind}` |" in PAGE
