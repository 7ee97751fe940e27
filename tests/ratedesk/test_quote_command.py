import csv
import io
import json
import subprocess
import sys
from decimal import Decimal

import pytest

import ratedesk
from tests.support.pdf import pdf_pages

CALL_1 = ("quote", "MO910", "--date", "2008-01-15", "--kwh", "1200")


def test_the_api_quotes_and_refuses():
    assert ratedesk.quote({"schedule": "MO910", "date": "2008-01-15", "kwh": "1200"}).total == Decimal(
        "82.96"
    )
    with pytest.raises(ratedesk.Refusal) as refusal:
        ratedesk.quote({"schedule": "MO910", "date": "2008-01-15"})
    assert refusal.value.field == "kwh"


def test_every_public_name_loads_without_qt_or_reportlab():
    script = (
        "import sys; from ratedesk import *; print([m for m in ('PySide6', 'reportlab') if m in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "[]\n"


def test_quote_prints_a_bill_and_writes_one_page(run, tmp_path):
    status, output, _ = run(*CALL_1, "--pdf", tmp_path / "bill.pdf")
    (page,) = pdf_pages((tmp_path / "bill.pdf").read_bytes())
    assert status == 0 and "Estimated total: $82.96" in output and "$82.96" in page


def test_flags_replace_a_request_files_fields(run, tmp_path):
    request = tmp_path / "request.json"
    request.write_text('{"schedule": "MO940", "date": "2008-01-15", "kwh": 1, "kw": 100}')
    words = ("--kwh", "40,000", "--history", "2007-08:kwh=1,000,kw=150", "--tax", "City=10", "--json")
    status, output, _ = run("quote", "--request", request, *words)
    assert (status, json.loads(output)["total"]) == (0, "2150.56")


def test_a_negative_factor_is_a_value_and_not_a_flag(run):
    _, output, _ = run(*CALL_1, "--fac-per-kwh", "-0.001", "--json")
    assert json.loads(output)["total"] == "81.76"


def test_a_refusal_is_json_and_a_message(run):
    status, output, messages = run(*CALL_1[:-1], "-5", "--json")
    assert (status, json.loads(output)["error"]["field"]) == (1, "kwh")
    assert "cannot be negative" in messages


def test_an_unwritable_pdf_is_refused(run, tmp_path):
    status, _, messages = run(*CALL_1, "--pdf", tmp_path / "no" / "bill.pdf")
    assert status == 1 and "bill.pdf" in messages


def test_a_wrong_command_line_exits_with_2(run):
    with pytest.raises(SystemExit) as stop:
        run("quote", "MO910", "--khw", "5")
    assert stop.value.code == 2


def test_the_bill_is_still_given_when_it_cannot_be_saved(run, home):
    home.write_text("a file where the folder should be")
    status, output, messages = run(*CALL_1, "--save")
    assert status == 1 and "$82.96" in output and "not saved" in messages


def test_one_bad_row_does_not_stop_a_batch(run, tmp_path):
    good = '{"schedule": "MO910", "date": "2008-01-15", "kwh": 1200}'
    (tmp_path / "rows.jsonl").write_text("\n".join([good, "{broken", good.replace("1200", "-1"), good]))
    status, output, _ = run("batch", tmp_path / "rows.jsonl", "--json")
    results = [json.loads(line) for line in output.splitlines()]
    assert status == 1
    assert [result.get("total") for result in results] == ["82.96", None, None, "82.96"]
    assert results[2]["error"]["field"] == "kwh"


def test_batch_results_as_csv_keep_formulas_as_text(run, tmp_path):
    rows = "Schedule,Date,kWh,Customer name\nMO910,1/15/2008,1200,=1+1\n@MO910,1/15/2008,1200,-A\n"
    (tmp_path / "rows.csv").write_text(rows)
    _, output, _ = run("batch", tmp_path / "rows.csv", "--csv", "-")
    first, second = csv.DictReader(io.StringIO(output))
    assert (first["total"], first["customer_name"]) == ("82.96", "'=1+1")
    assert (second["schedule"], second["customer_name"], second["error_field"]) == (
        "'@MO910",
        "'-A",
        "schedule",
    )


def test_batch_will_not_write_over_its_requests(run, tmp_path):
    rows = tmp_path / "rows.csv"
    rows.write_text("schedule,kwh\nMO910,1\n")
    assert run("batch", rows, "--csv", rows)[0] == 1
    assert rows.read_text() == "schedule,kwh\nMO910,1\n"
