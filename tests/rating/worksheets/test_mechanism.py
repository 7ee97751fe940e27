import json
from decimal import Context, localcontext

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rating.errors import Refusal
from rating.worksheets.catalog import WORKSHEETS, calculate
from rating.worksheets.entries import Group
from rating.worksheets.examples import EXAMPLES
from rating.worksheets.inputs import Choice
from rating.worksheets.lists import Rows
from tariff_db.books.files import built_in_files
from tests.support.book import book_from
from tests.support.worksheets import figures, refused, worked
from usage_files.worksheet_files import FileReader

ODD = st.sampled_from(
    [
        *(
            None,
            True,
            False,
            "",
            "x",
            "\0",
            [],
            {},
            [[]],
            [None],
            [{}],
            {"file": "none", "unit": 1},
            float("nan"),
        ),
        *(0, 1, -1, 3, 12, 31, 99, -99, 1000, 10**6, 10**9, 10**12, -(10**12), "1e-20", "0.5", "1e999"),
        *("1900-01", "2004-04", "2004-04-22", "2006-03", "2007-07", "2008-12", "2011-07", "2199-12-31"),
    ]
)


@pytest.mark.parametrize("name", WORKSHEETS)
def test_every_example_has_numbered_cited_steps_and_can_be_run_again(name, book):
    done = worked(name)
    result = json.loads(json.dumps(done.to_json()))
    assert result["steps"][0]["number"] == "1" and all(
        step["sheet"] and step["result"] for step in result["steps"]
    )
    assert done.report().headline and done.report().subject
    with localcontext(Context(prec=3)):
        again = calculate(book, name, json.loads(json.dumps(done.inputs_json())), FileReader())
        assert (again.to_json(), again.report()) == (result, done.report())


def changed(data, inputs, fields):
    """One input, at any depth, set to something odd."""
    one = data.draw(st.sampled_from(inputs))
    value = fields.get(one.name)
    if isinstance(one, Group) and isinstance(value, dict) and data.draw(st.booleans()):
        value = changed(data, one.members, value)
    elif isinstance(value, list) and value and data.draw(st.integers(0, 3)):
        if isinstance(one, Rows) and isinstance(value[-1], dict):
            value = [*value[:-1], changed(data, one.columns, value[-1])]
        else:
            value = [data.draw(ODD)] * len(value)
    else:
        value = data.draw(st.sampled_from(list(dict(one.choices))) | ODD if isinstance(one, Choice) else ODD)
    return {**fields, one.name: value}


@pytest.mark.parametrize("name", WORKSHEETS)
@settings(max_examples=40)
@given(data=st.data())
def test_any_input_gives_a_result_or_a_refusal(name, book, data):
    fields = EXAMPLES[name]
    for _ in range(data.draw(st.integers(1, 3))):
        fields = changed(data, WORKSHEETS[name].inputs(book), fields)
    try:
        done = calculate(book, name, fields, FileReader())
    except Refusal as refusal:
        assert refusal.field.partition(".")[0] in [one.name for one in WORKSHEETS[name].inputs(book)]
    else:
        assert json.dumps(done.to_json()) and done.report().headline


def test_unknown_and_unused_fields_are_refused():
    assert refused("steam-late-charge", amount_dew=1) == (
        "amount_dew",
        'There is no field "amount_dew". Did you mean amount_due?',
    )
    assert refused("economic-development", leap_year=True)[0] == "leap_year"


def test_a_choice_is_read_as_people_spell_it():
    exact = worked("iec-refund", territory="L&P", **{"class": "large_primary"})
    assert worked("iec-refund", territory="lp", **{"class": "Large primary"}).to_json() == exact.to_json()
    assert worked("fixed-bill", sheets="37\u201339")["monthly"] == worked("fixed-bill")["monthly"]
    assert refused("qca-reconciliation", months="1.2")[0] == "months"


def test_a_near_miss_is_not_shown_as_equal_to_its_limit():
    assert worked("economic-development", annual_kwh=4379900).steps[0].results == ("49.999%",)
    assert worked("economic-development", annual_kwh=4380000).steps[0].results == ("50%",)
    assert "5.0002%" in worked("qca", quarter_mmbtu=525001).steps[2].working
    over = worked("fixed-bill-usage-test", expected_kwh=[10000] * 3, actual_kwh=[13000, 13000, 13001])
    assert over.steps[0].results == ("30.003% over",)
    assert "8.00000108%" in refused("fixed-bill", growth_percent="0.000001", risk_percent=8)[1]


def test_figures_come_from_the_tariff_book():
    def late_charge(old, new):
        files = built_in_files()
        files["programs/STEAM-RULES.toml"] = files["programs/STEAM-RULES.toml"].replace(old, new)
        return calculate(book_from(files), "steam-late-charge", EXAMPLES["steam-late-charge"], FileReader())

    assert figures(late_charge("value = 0.50", "value = 1.00"), "late_charge") == ["360.00"]
    with pytest.raises(Refusal, match="lacks the figure late_charge"):
        late_charge("late_charge", "late_fee")
