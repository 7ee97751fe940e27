import json

import pytest
from pypdf import PdfReader

from tariff_db.saved import load_record, save_record
from tariff_db.settings import update_settings
from tests.support.saved import estimate, save
from tests.support.storage_commands import answer, printed

NAME = """<b>O'Hara</b> & "Co" 100%_"""


def quoted_and_saved(capsys, *flags, schedule="MO910", date="2007-01-15"):
    return answer(capsys, "quote", schedule, "--date", date, "--kwh", "1200", "--save", *flags)


def test_a_saved_quote_is_listed_and_shown(capsys):
    assert answer(capsys, "saved", "list") == []
    result = quoted_and_saved(capsys, "--customer-name", NAME, date="2008-01-15")
    [listed] = answer(capsys, "saved", "list", "100%_", "jan", "2008")
    assert (listed["id"], listed["total"], listed["customer"]["name"]) == (result["id"], "82.96", NAME)
    assert answer(capsys, "saved", "show", result["id"].lower()) == result
    assert json.loads(printed(capsys, "saved", "--json", "list")) == [listed]
    assert NAME in printed(capsys, "saved", "list")


def test_a_reprint_is_the_saved_page(capsys, tmp_path):
    update_settings(representative="Desk 4")
    number = save(name=NAME)
    update_settings(representative="Desk 5", company="Example Power")
    assert "book 1" in printed(capsys, "saved", "show", number, "--pdf", tmp_path / "again.pdf")
    page = PdfReader(tmp_path / "again.pdf").pages[0].extract_text()
    assert all(text in page for text in (NAME, number, "$60.00", "Desk 4", "Example Power"))


def test_a_long_list_says_that_there_is_more(capsys):
    numbers = [save() for _ in range(51)]
    text = printed(capsys, "saved", "list")
    assert "newest 50" in text and numbers[0] not in text
    assert len(answer(capsys, "saved", "list")) == 51
    assert "how many" in printed(capsys, "saved", "list", "--limit", "0", status=1)


def test_delete_and_undo(capsys):
    number = save()
    assert f"saved restore {number}" in printed(capsys, "saved", "delete", number)
    assert "was deleted" in printed(capsys, "saved", "show", number, status=1)
    assert number in printed(capsys, "saved", "list", "--deleted")
    assert answer(capsys, "saved", "restore", number) == {"id": number, "deleted": False}
    assert answer(capsys, "saved", "show", number)["total"] == "60.00"


def test_export_and_import(capsys, tmp_path, monkeypatch):
    save()
    file = tmp_path / "field.jsonl"
    assert answer(capsys, "saved", "export", file) == {"exported": 1}
    monkeypatch.setenv("RATEDESK_HOME", str(tmp_path / "office"))
    assert answer(capsys, "saved", "import", file) == {"added": 1, "already_here": 0, "renumbered": {}}
    assert printed(capsys, "saved", "import", file) == "Added 0 records. Already here: 1.\n"
    assert "no file" in printed(capsys, "saved", "import", tmp_path / "missing", status=1)


# January 2007 is 6.26 + 41.47 + 25.80. July 2007 is 7.06 + 1,200 x 0.0809.
@pytest.mark.parametrize(
    ("flag", "total", "change"), [("--date", "104.14", "30.61"), ("--prices-of", "82.96", "9.43")]
)
def test_requote_sets_both_side_by_side(capsys, flag, total, change):
    number = quoted_and_saved(capsys)["id"]
    before = load_record(number)
    result = answer(capsys, "saved", "requote", number, flag, "7/15/07")
    assert (result["original"]["total"], result["requote"]["total"], result["change"]) == (
        "73.53",
        total,
        change,
    )
    rows = [
        line.split() for line in printed(capsys, "saved", "requote", number, flag, "7/15/07").splitlines()
    ]
    assert ["Service", "charge", "$6.26", "$7.06", "+$0.80"] in rows
    assert ["Total", "$73.53", f"${total}", f"+${change}"] in rows
    assert load_record(number) == before


def test_requote_moves_the_period_and_keeps_a_summer_peak_in_summer(capsys):
    flags = ("--kw", "100", "--start", "2006-12-17", "--history", "2006-08:kw=150")
    number = quoted_and_saved(capsys, *flags, schedule="MO940")["id"]
    moved = ("--kw", "100", "--start", "2007-10-17", "--history", "2007-08:kw=150")
    direct = answer(capsys, "quote", "MO940", "--date", "2007-11-15", "--kwh", "1200", *moved)
    assert answer(capsys, "saved", "requote", number, "--date", "2007-11-15")["requote"] == direct


def test_requote_leaves_an_entered_factor_with_its_own_month(capsys):
    result = quoted_and_saved(capsys, "--fac-per-kwh", "0.01", date="2008-04-15")
    text = printed(capsys, "saved", "requote", result["id"], "--date", "2008-01-15")
    assert "total: $82.96" in text and "entered for April 2008 is not used" in text
    assert answer(capsys, "saved", "requote", result["id"], "--date", "2008-04-20")["change"] == "0.00"


def test_only_a_single_bill_can_be_requoted(capsys):
    number = save_record(**estimate() | {"kind": "year"})
    assert "is a year" in printed(capsys, "saved", "requote", number, status=1)


@pytest.mark.parametrize("field", ["quantity", "price", "amount"])
@pytest.mark.parametrize("figure", [[None], "1e999999", "NaN", 1e308, None])
def test_a_requote_refuses_lines_that_are_not_figures(run, field, figure):
    record = estimate()
    record["result"]["lines"][0][field] = figure
    status, _, message = run("saved", "requote", save_record(**record))
    assert status == 1 and "lines cannot be read" in message
