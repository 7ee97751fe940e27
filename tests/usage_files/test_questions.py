import json
from datetime import datetime, timedelta
from decimal import Decimal

import pytest

from ratedesk.cli import main
from rating.errors import Refusal
from usage_files import Question, read_usage_text

HOURS = [datetime(2007, 7, 13) + timedelta(hours=at) for at in range(30)]
RISING = "Time,kWh\n" + "".join(f"{hour},{50000 + 2 * at}\n" for at, hour in enumerate(HOURS))


@pytest.mark.parametrize(
    ("text", "field", "totals"),
    [
        ("Time,Usage\n2007-07-13 00:00,673\n2007-07-13 00:15,327", "unit", {"wh": 1, "kwh": 1000, "kw": 250}),
        ("Month;kWh\n2007-01;1,200\n2007-02;950", "decimal_mark", {"point": 2150, "comma": "951.2"}),
        ("Month;kWh\n2007-01;1.200\n2007-02;950", "decimal_mark", {"point": "951.2", "comma": 2150}),
        ("Month,Meter,kWh\n2007-01,A,5\n2007-01,B,7", "meter", {"all": 12, "A": 5, "B": 7}),
        ("Month,House kWh,Barn kWh\n2007-01,5,7", "column", {"all": 12, "1": 5, "barn kwh": 7}),
        ("Month,North\n2007-01,5", "column", {"North": 5}),
        ("Month,kWh\n2007-01,5\n2007-01,7", "duplicates", {"add": 12, "first": 5, "last": 7}),
        ("Month,kWh,Steam mmBtu\n2007-01,5,7", "service", {"electric": 5, "steam": 7}),
        ("Date,kWh\n01/01/2007,5\n01/02/2007,7", "date_order", {"mdy": 12, "dmy": 12}),
        ("jan 5\nfeb 7\nmar 800", "first_year", {"1999": 812}),
        (RISING, "figures", {"meter-readings": 58, "usage": 1_500_870}),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isidentifier() else "",
)
def test_a_question_and_its_answers(text, field, totals):
    with pytest.raises(Question, match=f"--{field.replace('_', '-')}") as asked:
        read_usage_text(text)
    assert asked.value.field == field
    for answer, total in totals.items():
        assert read_usage_text(text, **{field: answer}).total == Decimal(total)


@pytest.mark.parametrize(
    "answer", [{"unit": "therm"}, {"units": "kwh"}, {"first_year": 7}, {"time_zone": "../x"}]
)
def test_a_wrong_answer_is_refused_at_its_field(answer):
    with pytest.raises(Refusal) as refused:
        read_usage_text("Time,kWh\n2007-07-13T00:00Z,1\n2007-07-13T01:00Z,1", **answer)
    assert refused.value.field in answer


def test_the_command_asks_and_takes_the_answer(tmp_path, capsys):
    path = tmp_path / "bills.csv"
    path.write_text("Month,Meter,kWh,kW\n2007-01,A,500,2\n2007-01,B,700,3")
    assert main(["usage", str(path), "--json"]) == 1
    assert [one["value"] for one in json.loads(capsys.readouterr().out)["error"]["choices"]] == [
        "all",
        "A",
        "B",
    ]
    assert main(["usage", str(path), "--json", "--meter", "B"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["readings"], result["total_kwh"]) == (1, "700")
    assert result["months"][0].items() >= {"month": "2007-01", "kwh": "700", "kw": "3"}.items()
    assert main(["usage", str(path), "--meter", "all"]) == 0
    assert "1,200 kWh" in capsys.readouterr().out
