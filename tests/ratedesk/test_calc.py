import json
from datetime import datetime, timedelta
from decimal import Decimal

import pytest

import ratedesk
from rating.worksheets.catalog import WORKSHEETS
from rating.worksheets.examples import EXAMPLES
from tariff_db.saved import load_record
from tests.support.pdf import pdf_text

HOURLY, WEATHER = EXAMPLES["real-time-price"], EXAMPLES["fixed-bill-weather"]


def stamped(path, heading, first, values):
    lines = (f"{first + timedelta(hours=hour):%Y-%m-%d %H:%M},{value}" for hour, value in enumerate(values))
    path.write_text("\n".join([f"Start,{heading}", *lines]))
    return path.name


def test_lists_the_worksheets_and_their_inputs(run):
    assert [one["worksheet"] for one in json.loads(run("calc", "--json")[1])] == list(WORKSHEETS)
    assert "secondary.recovery_kwh" in run("calc", "fac")[1]
    assert "Did you mean fixed-bill?" in run("calc", "fixed-bil")[2]


def test_an_example_runs_prints_and_saves(run, tmp_path):
    inputs = tmp_path / "exit.json"
    inputs.write_text(run("calc", "fixed-bill-exit", "--example")[1])
    status, output, _ = run(
        "calc", "fixed-bill-exit", inputs, "--json", "--save", "--pdf", tmp_path / "exit.pdf"
    )
    result = json.loads(output)
    assert (status, result["total"]) == (0, "127.63")
    assert "4. Early termination fee $50.00 37" in pdf_text((tmp_path / "exit.pdf").read_bytes())
    assert ratedesk.calc("fixed-bill-exit", load_record(result["id"]).request)["total"] == Decimal("127.63")


def test_a_refusal_names_its_field(run, tmp_path):
    (tmp_path / "in.json").write_text('{"amount_due": -1, "months_late": 1}')
    status, output, _ = run("calc", "steam-late-charge", tmp_path / "in.json", "--json")
    assert (status, json.loads(output)["error"]["field"]) == (1, "amount_due")


def test_hourly_files_are_found_beside_the_inputs(run, tmp_path):
    (tmp_path / "baseline.txt").write_text("\n".join(map(str, HOURLY["baseline_kwh"])))
    files = {
        "baseline_kwh": "baseline.txt",
        "actual_kwh": stamped(
            tmp_path / "actual.csv", "kWh", datetime(2007, 6, 30), [7] * 24 + HOURLY["actual_kwh"]
        ),
        "marginal_cost": stamped(
            tmp_path / "cost.csv", "Price $/kWh", datetime(2007, 7, 1), HOURLY["marginal_cost"]
        ),
    }
    (tmp_path / "in.json").write_text(json.dumps({**HOURLY, **files}))
    assert (
        json.loads(run("calc", "real-time-price", tmp_path / "in.json", "--json")[1])["total"] == "39162.48"
    )


def test_a_file_that_misses_an_hour_or_is_absent_is_refused_at_its_field(tmp_path):
    late = stamped(tmp_path / "late.csv", "kWh", datetime(2007, 7, 1, 1), [5] * 744)
    for name, cause in ((late, "only part of July 2007"), ("none.csv", "no file")):
        with pytest.raises(ratedesk.Refusal, match=cause) as caught:
            ratedesk.calc("real-time-price", {**HOURLY, "actual_kwh": name}, folder=tmp_path)
        assert caught.value.field == "actual_kwh"


def test_a_question_about_a_file_is_answered_beside_its_name(tmp_path):
    (tmp_path / "home.csv").write_text(
        "Month,Widgets\n" + "\n".join(f"{row['month']},{row['kwh']}" for row in WEATHER["usage"])
    )
    with pytest.raises(ratedesk.Refusal, match='"column": ANSWER'):
        ratedesk.calc("fixed-bill-weather", {**WEATHER, "usage": "home.csv"}, folder=tmp_path)
    answered = {**WEATHER, "usage": {"file": "home.csv", "column": "Widgets", "unit": "kwh"}}
    assert (
        ratedesk.calc("fixed-bill-weather", answered, folder=tmp_path).outputs
        == ratedesk.calc("fixed-bill-weather", WEATHER).outputs
    )


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Month,Heating degree days,Cooling degree days", "{year}-{month:02},{hdd}.5,0"),
        ("Airport weather\n\nCDD (°F);HDD (°F);MONTH", "0;{hdd},5;{month}/{year}"),
        ("year\tmonth\thdd65\tcdd65\tnote", "{year}\t{month}\t{hdd}.5\t0\tx"),
    ],
)
def test_degree_days_as_people_save_them(tmp_path, header, line):
    months = [(2006 + (5 + n) // 12, (5 + n) % 12 + 1, 100 * n) for n in range(12)]
    lines = (line.format(year=year, month=month, hdd=hdd) for year, month, hdd in months)
    (tmp_path / "weather.csv").write_text("\n".join([header, *lines]), encoding="utf-16")
    done = ratedesk.calc("fixed-bill-weather", {**WEATHER, "degree_days": "weather.csv"}, folder=tmp_path)
    assert done.inputs_json()["degree_days"][-1] == {"month": "2007-05", "hdd": "1100.5", "cdd": "0"}
