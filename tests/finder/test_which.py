import json

import pytest

from rating.errors import Refusal
from rating.finder.which import read_answers, shortlist


def ask(book, place, customer, date="2008-01-15", **answers):
    found = shortlist(
        book, read_answers(book, {"place": place, "customer": customer, "date": date, **answers})
    )
    may_take = {one.schedule.code: " ".join(one.conditions) for one in found.may_take}
    return may_take, {one.schedule.code: " ".join(one.reasons) for one in found.left_out}


@pytest.mark.parametrize(
    ("place", "customer", "answers", "codes"),
    [
        ("Savannah", "home", {"electric_heat": False}, ["MO910"]),
        ("lp", "home", {"electric_heat": True}, ["MO920", "MO910"]),
        ("Cass County", "home", {"electric_heat": "yes"}, ["MO870", "MO860", "MO600"]),
        ("L&P", "business", {"kw": "39"}, ["MO930", "MO931"]),
        ("L&P", "business", {"kw": "40"}, ["MO930", "MO931", "MO940"]),
        ("L&P", "business", {"kw": "500"}, ["MO931", "MO940", "MO944"]),
        ("mps", "business", {"voltage": "primary", "phase": "three"}, ["MO640", "MO725", "MO735"]),
        ("steam", "home", {}, []),
    ],
)
def test_the_answers_lead_to_the_rates(book, place, customer, answers, codes):
    assert list(ask(book, place, customer, **answers)[0]) == codes


def test_every_rate_of_the_territory_is_offered_or_has_its_reason(book):
    may_take, left_out = ask(book, "MPS", "business", kw="120", voltage="secondary", phase="three")
    assert sorted([*may_take, *left_out]) == sorted(one.code for one in book.schedules(None, "MPS"))
    assert "30 kW" in left_out["MO710"]
    assert "closed to new customers since March 1, 2006" in left_out["MO716"]
    assert "primary voltage" in left_out["MO725"]
    assert "single-phase" in left_out["MO610"]
    assert "through February 28, 2006" in left_out["MO740"]
    assert left_out["MO860"] == "It is for a home."


def test_a_question_left_open_becomes_a_condition(book):
    assert "electric heat" in ask(book, "L&P", "home")[0]["MO920"]
    assert "40 kW or less" in ask(book, "L&P", "business")[0]["MO930"]


def test_a_winter_peak_does_not_break_a_summer_limit(book):
    may_take, left_out = ask(book, "L&P", "business", "2005-01-15", kw="60", electric_heat=True)
    assert "summer demand" in may_take["MO932"]
    assert "MO930" in left_out


def test_a_special_account_comes_first(book):
    assert next(iter(ask(book, "L&P", "home", use="outbuilding")[0])) == "MO915"


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("place", "Platte"),
        ("place", "Joplin"),
        ("customer", ""),
        ("customer", "farm"),
        ("kw", "-1"),
        ("use", "x"),
    ],
)
def test_a_wrong_answer_is_named(book, field, value):
    with pytest.raises(Refusal) as refused:
        read_answers(book, {"place": "L&P", "customer": "home", field: value})
    assert refused.value.field == field


def test_the_command(run):
    status, out, _ = run("which", "King", "City", "--customer", "home", "--no-electric-heat", "--json")
    assert (status, [one["schedule"] for one in json.loads(out)["options"]]) == (0, ["MO910"])
    assert "It needs built-in electric heat" in run("which", "lp", "--customer", "home")[1]
