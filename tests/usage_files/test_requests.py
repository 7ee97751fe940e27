import io
from datetime import datetime
from decimal import Decimal

import pytest
from openpyxl import Workbook

from rating.errors import Refusal
from usage_files.requests import read_json_file, read_requests

HOME = {"schedule": "MO910", "date": "2008-01-15", "kwh": "1200.5"}


def batch(tmp_path, text, name="batch.csv", encoding="utf-8"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return [row.request for row in read_requests(tmp_path / name)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        'schedule,date,kwh,kw,customer_name\nMO910,2008-01-15,"1,200.5",,José\n',
        "Q1, 2008\r\n\r\nSchedule;DATE; kWh ;Customer Name\r\nMO910;2008-01-15;1.200,5;José\r\n;;;\r\n",
        "Rate\tDate\tkWh\tCustomer\rMO910\t2008-01-15\t1200.5\tJosé",
    ],
)
def test_a_sheet_as_people_save_it(tmp_path, text, encoding):
    assert batch(tmp_path, text, encoding=encoding) == [HOME | {"customer": {"name": "José"}}]


def test_a_workbook(tmp_path):
    book = Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    sheet.append(["Schedule", "Date", "kWh", "Taxes"])
    sheet.append(["MO910", datetime(2008, 1, 15).date(), 1200.5, '[{"percent": 0.1}]'])
    book.save(tmp_path / "batch.xlsx")
    [row] = read_requests(tmp_path / "batch.xlsx")
    assert (row.number, row.request) == (2, HOME | {"taxes": [{"percent": Decimal("0.1")}]})


def test_day_first_dates(tmp_path):
    assert batch(tmp_path, "schedule;date\nMO910;05.01.2008")[0]["date"] == "01/05/2008"


@pytest.mark.parametrize(
    ("text", "field"), [("schedule;kwh\nMO910;1,200", "kwh"), ("schedule,kwh\nMO910,1,200", "row")]
)
def test_an_unclear_row_is_refused(tmp_path, text, field):
    assert batch(tmp_path, text)[0].field == field


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"kwh": 1, "kwh": 2}', "twice"),
        ("[" * 5000, "nested"),
        ("x" * 2_500_000, "characters"),
        ('{"kwh": NaN}', "ordinary"),
        ('{"kwh": 1e99999999999999999999}', "ordinary"),
        ('{"a": "\\ud800"}', "half"),
        ("[1]", "object"),
        ('{"kwh": ', "not valid JSON"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_line_does_not_stop_the_rest(tmp_path, line, cause):
    refusal, request = batch(tmp_path, f'{line}\n\n{{"kwh": 0.1}}\n', "batch.jsonl")
    assert cause in refusal.message
    assert request == {"kwh": Decimal("0.1")}


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO('\n{"kwh": 5}'.encode("utf-16"))))
    assert list(read_requests("-")) == [(2, {"kwh": 5}, None)]


def test_one_json_file(tmp_path):
    (tmp_path / "one.json").write_text('{\n"kwh": 1.10}', encoding="utf-16")
    assert str(read_json_file(tmp_path / "one.json")["kwh"]) == "1.10"
    with pytest.raises(Refusal, match="no file"):
        read_json_file(tmp_path / "other.json")
