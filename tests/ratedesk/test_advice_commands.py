import csv
import json
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from ratedesk.api import advice
from tests.support.pdf import pdf_text


@pytest.fixture
def usage(tmp_path):
    path = tmp_path / "bills.csv"
    path.write_text("Month,kWh\nMay 2007,800\nJun 2007,1000\nJul 2007,1450\n")
    return path


def answer(run, *words):
    status, output, messages = run(*words, "--json")
    assert status == 0, messages
    return json.loads(output)


def test_year_prints_exports_and_saves(run, usage, tmp_path):
    pdf, table, workbook = (tmp_path / name for name in ("year.pdf", "year.csv", "year.xlsx"))
    result = answer(run, "year", "MO860", "--usage", usage, "--pdf", pdf, "--export", table, "--save")
    assert [bill["total"] for bill in result["bills"]] == ["68.53", "101.79", "146.52"]
    assert result["total"] == answer(run, "saved", "show", result["id"])["total"] == "316.84"
    assert "$316.84" in pdf_text(pdf.read_bytes())
    rows = list(csv.DictReader(table.read_text("utf-8-sig").splitlines()))
    assert [row["Bill"] for row in rows] == ["68.53", "101.79", "146.52", "316.84"]
    answer(run, "year", "MO860", "--usage", usage, "--export", workbook)
    assert 316.84 in list(load_workbook(workbook).active.values)[-1]


def test_taxes_apply_to_every_month(run, usage):
    result = answer(run, "year", "MO860", "--usage", usage, "--tax", "City=10")
    assert [bill["lines"][-1]["amount"] for bill in result["bills"]] == ["6.85", "10.18", "14.65"]


def test_a_withdrawn_schedule_names_the_flag_that_prices_it(run, usage):
    status, _, messages = run("year", "MO913", "--usage", usage)
    assert (status, messages.split()[-2:]) == (1, ["--prices-of", "2006-02-28"])
    assert len(answer(run, "year", "MO913", "--usage", usage, "--prices-of", "2006-02-28")["bills"]) == 3


def test_compare(run, usage, tmp_path):
    result = answer(run, "compare", "MO860", "--usage", usage, "--save", "--pdf", tmp_path / "rates.pdf")
    assert {option["schedule"] for option in result["options"]} == {"MO860", "MO870"}
    assert "Rates that were not compared" in pdf_text((tmp_path / "rates.pdf").read_bytes())
    only = answer(run, "compare", "MO860", "--usage", usage, "--lacks", "electric_heat")["options"]
    assert [(option["schedule"], option["total"]) for option in only] == [("MO860", "316.84")]


def test_why(run, tmp_path):
    for name, day, kwh in (("may", "2007-05-15", 800), ("july", "2007-07-15", 1450)):
        (tmp_path / name).write_text(json.dumps({"schedule": "MO860", "date": day, "kwh": kwh}))
    result = answer(run, "why", tmp_path / "may", tmp_path / "july", "--save")
    assert sum(Decimal(cause["amount"]) for cause in result["causes"]) == Decimal(result["change"])
    assert result["change"] == "77.99"


def test_afford(run):
    words = ("afford", "MO910", "--date", "2008-01-15", "--budget")
    result = answer(run, *words, "82.96", "--save")
    assert (result["kwh"], result["bill"]["total"]) == ("1200", "82.96")
    assert answer(run, "saved", "list")[0]["total"] == "82.96"
    status, output, _ = run(*words, "5", "--json")
    assert (status, json.loads(output)["error"]["field"]) == (1, "budget")


def test_the_python_api(usage):
    bills = advice.year("MO860", advice.read_usage(usage))
    assert (len(bills), bills[-1].total) == (3, Decimal("146.52"))
    assert advice.why(bills[0], bills[-1]).change == Decimal("77.99")
    assert advice.compare("MO860", advice.read_usage(usage)).current.total == bills.total
    assert advice.afford({"schedule": "MO910", "date": "2008-01-15"}, "82.96").kwh == 1200
    with pytest.raises(ValueError, match="read_usage"):
        advice.year("MO860", str(usage))
