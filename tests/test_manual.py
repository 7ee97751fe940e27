"""The manual's examples run and give what it shows, and nothing public is left out of it."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

import ratedesk
from desktop.pages import PAGES, TABS
from ratedesk.cli import COMMANDS
from rating import notices
from rating.request import FIELD_NAMES

ROOT = Path(__file__).parents[1]
TEXTS = {path.name: path.read_text(encoding="utf-8") for path in sorted(ROOT.glob("docs/*.md"))}
TEXTS["README.md"] = (ROOT / "README.md").read_text(encoding="utf-8")
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)
# Its steps edit files between commands, so tests/tariff_db/test_book_manual.py follows it.
FOLLOWED_ELSEWHERE = "updating-tariffs.md"


def matches(shown, output):
    """`...` stands for any text. Spacing is not compared."""
    pieces = (" ".join(piece.split()) for piece in shown.split("..."))
    return re.fullmatch(".*".join(map(re.escape, pieces)), " ".join(output.split()))


def check_transcript(run, transcript):
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", transcript, re.MULTILINE):
        command, _, target = command.partition(" > ")
        program, *words = shlex.split(command)
        assert program == "ratedesk"
        status, output, messages = run(*words)
        if target:
            Path(target).write_text(output, encoding="utf-8")
        elif shown:
            assert any(matches(shown, text) for text in (output, messages, messages + output)), (
                command,
                output,
            )
        assert status == 0 or shown, (command, messages)


@pytest.mark.parametrize(
    "page", [name for name, text in TEXTS.items() if "```console" in text and name != FOLLOWED_ELSEWHERE]
)
def test_the_examples_give_what_is_shown(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, title, body in BLOCK.findall(TEXTS[page]):
        if title:
            Path(title).write_text(body, encoding="utf-8")
        elif language == "console":
            check_transcript(run, body)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(body, {}, page, page, 0)
            assert doctest.DocTestRunner().run(example).failed == 0


def test_every_command_field_and_public_name_is_documented():
    names = [*(f"ratedesk {command}" for command in COMMANDS), *FIELD_NAMES, *ratedesk.__all__]
    assert [name for name in names if not re.search(rf"`{name}[`(]", TEXTS["commands.md"])] == []


def test_every_notice_of_a_bill_is_documented():
    codes = [code for name, code in vars(notices).items() if name.isupper()]
    assert [code for code in codes if f"`{code}`" not in TEXTS["rating-rules.md"]] == []


def test_every_page_and_tab_is_among_the_shortcuts():
    assert [one.title for one in (*PAGES[:-1], *TABS) if one.title not in TEXTS["shortcuts.md"]] == []


@pytest.mark.parametrize("page", TEXTS)
def test_links_lead_somewhere_and_the_readme_lists_the_page(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", TEXTS[page])
    assert [target for target in targets if not (folder / target).exists()] == []
    assert page == "README.md" or f"(docs/{page})" in TEXTS["README.md"]
