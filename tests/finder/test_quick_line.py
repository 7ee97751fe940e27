from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rating.finder.quick.line import read_line
from rating.finder.quick.speech import WORKSHEET_WORDS
from rating.quote import quote
from rating.request import read_request
from rating.tariff.places import PLACES, Places
from rating.worksheets.catalog import WORKSHEETS

TODAY = date(2008, 3, 3)
JAN = {"date": "2008-01-15"}
CALL_5 = {"kwh": "40000", "kw": "100", **JAN}
CALL_7 = {"items": {"hps-150": "40", "metal-pole": "40"}, **JAN}
PERIODS = {"on_peak_kwh": "500", "off_peak_kwh": "700"}

LINES = [
    ("savannah 1200 jan 2008", "MO910", {"kwh": "1200", **JAN}),
    ("January 2008, 1,200 kWh, a house in Savanah, MO", "MO910", {"kwh": "1200", **JAN}),
    ("mo940 40000 kwh 100 kw", "MO940", {"kwh": "40000", "kw": "100"}),
    ("940 40000 100kW 2008-01", "MO940", CALL_5),
    ("mo 940 40000 100 kw peak 150, jan 08", "MO940", {**CALL_5, "prior_peak_kw": "150"}),
    ("mo940 1/15/08 40000 100 kw summer peak 120", "MO940", {**CALL_5, "summer_peak_kw": "120"}),
    (
        "mo940 40000 kwh 100 kw peak 150 aug 2007 jan 2008",
        "MO940",
        {**CALL_5, "history": [{"month": "2007-08", "kw": "150"}]},
    ),
    ("steam 4000 mmbtu 10/hr 7/08", "MO981", {"mmbtu": "4000", "mmbtu_per_hour": "10", "date": "2008-07-15"}),
    ("st joe 4000 mmbtu 10 per hour", "MO981", {"mmbtu": "4000", "mmbtu_per_hour": "10"}),
    ("steam standby 300", "STEAM-STANDBY", {"mmbtu": "300"}),
    ("st joseph 40 150w sodium street lights metal poles jan 2008", "LP-STREET-LIGHTING", CALL_7),
    ("St. Joseph 40 150 W HPS street lights on metal poles in January 2008", "LP-STREET-LIGHTING", CALL_7),
    (
        "street lights 40 hps-150 12 metal poles 500 feet underground no franchise",
        "LP-STREET-LIGHTING",
        {"items": {"hps-150": "40", "metal-pole": "12", "underground-foot": "500"}, "no_franchise": True},
    ),
    (
        "2 400w metal halide floodlights 35 foot wood pole overhead",
        "LP-AREA-LIGHTING",
        {"items": {"flood-mh-400": "2", "wood-pole-overhead": "2"}},
    ),
    ("mo972 2 other meters 500 kwh", "MO972", {"items": {"meter-other": "2"}, "kwh": "500"}),
    ("savannah $100 aug 2007", "MO910", {"budget": "100", "date": "2007-08-15"}),
    ("burlington junction 900 jan 15, 2008", "MO910", {"kwh": "900", **JAN}),
    ("lewis & clark 900.", "MO910", {"kwh": "900"}),
    ("savannah 2008 jan 2008", "MO910", {"kwh": "2008", **JAN}),
    ("savannah 2008 kwh", "MO910", {"kwh": "2008"}),
    ("savannah 860", "MO910", {"kwh": "860"}),
    ("savannah 920 1200", "MO920", {"kwh": "1200"}),
    ("mo910 920", "MO910", {"kwh": "920"}),
    ("mps 800 may 2007", "MO860", {"kwh": "800", "date": "2007-05-15"}),
    ("platte county 870 900", "MO870", {"kwh": "900"}),
    ("platte county L&P 900", "MO910", {"kwh": "900"}),
    ("cass heat pump 1500", "MO870", {"kwh": "1500"}),
    ("maryville shop 3000", "MO930", {"kwh": "3000"}),
    ("maryville shop 30000 kwh 100 kw", "MO931", {"kwh": "30000", "kw": "100"}),
    ("savannah barn 90", "MO915", {"kwh": "90"}),
    ("savannah 4 dwellings 3000", "MO911", {"kwh": "3000", "dwelling_units": "4"}),
    ("savannah tou on-peak 500 off-peak 700", "MO910", {**PERIODS, "time_of_use": True}),
    ("mo600 500 on peak 700 off peak", "MO600", PERIODS),
    ("mo944 500 kwh on-peak, 700 kwh off-peak, on-peak 9 kw", "MO944", {**PERIODS, "on_peak_kw": "9"}),
    (
        "What is the bill for a Savannah house that used 1,200 kWh in January 2008?",
        "MO910",
        {"kwh": "1200", **JAN},
    ),
    (
        "This month an MO940 shop drew 100 kW. Why charged for 150?",
        "MO940",
        {"kw": "100", "prior_peak_kw": "150"},
    ),
    ("mo940 40000 100 kw charged for 150 kw in jan 2008", "MO940", {**CALL_5, "prior_peak_kw": "150"}),
    ("savannah billed for 1,200 kwh", "MO910", {"kwh": "1200"}),
    (
        "St. Joseph wants forty 150 W sodium street lights on metal poles, in January 2008.",
        "LP-STREET-LIGHTING",
        CALL_7,
    ),
    ("street lights forty-two 150w high pressure sodium", "LP-STREET-LIGHTING", {"items": {"hps-150": "42"}}),
    ("savannah can spend $100 in August.", "MO910", {"budget": "100", "date": "2008-08-15"}),
    ("mo630 three phase", "MO630", {}),
    ("savannah 48210 to 49410 12/16/07 to 1/15/08", "MO910", {"kwh": "1200", "start": "2007-12-16", **JAN}),
]


@pytest.mark.parametrize(("text", "schedule", "fields"), LINES)
def test_a_line_fills_the_form(book, text, schedule, fields):
    assert read_line(book, text, TODAY).fields == {"schedule": schedule, "date": "2008-03-03", **fields}


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("savannah 2008", "a year or kWh"),
        ("savannah 920 jan 2008", "the rate or the usage"),
        ("910 920", "the rate or the usage"),
        ("savannah 15 jan 2008", "a day or kWh"),
        ("savannah jan 15", "Add the year"),
        ("savannah 12000 a year", "month by month"),
        ("savannah twelve hundred", '"hundred" is not'),
        ("savannah 1200 last month", '"last" is not'),
        ("mps jumped from 800 to 1450 jul 2007", "Give each bill its month"),
        ("mps 800 may 2007 jul 2007 1450", "two dates"),
        ("mps $80 may 2007 $90 jul 2007", "two dates"),
        ("mo910 vs mo860", "same territory"),
        ("qca july 2003", "begins on April 22, 2004"),
        ("How many kWh in August, if a customer can spend $100?", "Add a town"),
        ("Which MPS rate is cheapest for a plant with 15-minute data?", "MO720"),
        ("savannah 1200 7/15", "not a whole date"),
        ("savannah 1200 1300", "Add its unit"),
        ("savannah 1200 kwh 1300 kwh", "second figure"),
        ("savannah 1200 jan 2008 feb 2008", "two dates"),
        ("savannah 1200 jan 2003", "begins on April 22, 2004"),
        ("savannah -5", "0 or more"),
        ("savannah 1,20", "not one number"),
        ("savannah 40k", "not a reading"),
        ("savannah 40000 kwh 100 kw", "does not use demand"),
        ("savannah mo860 100", "served by L&P, not MPS"),
        ("savannah steam 100", "served by L&P, not Steam"),
        ("platte 900", "Add L&P or MPS"),
        ("platte city 900", '"platte city" is not'),
        ("springfield 800", '"springfield" is not'),
        ("1200 jan 2008", "Add a town"),
        ("maryville business 40000 kwh 100 kw", "MO931 General Service, General Use or MO940"),
        ("mo910 mo920 5", "two rates"),
        ("mo910 heat pump 5", "not for electric heat"),
        ("mo860 tou 5", "does not offer"),
        ("mo999 5", "no rate"),
        ("mo913 500", "was not offered"),
        ("mo940 40000 kwh 100 kw peak 150 jan 2008", "the peak's month or the bill's"),
        ("mo940 40000 kwh 100 kw peak 150 jan 2008 aug 2007", "must be before August 2007"),
        ("mo944 200000 kwh on-peak 150000 kwh off-peak 900 kw", "Put a comma"),
        ("street lights 40 250w mercury", "whiteway"),
        ("street lights 150w sodium", "How many?"),
        ("street lights 1.5 150w sodium", "whole number"),
        ("street lights 4 150w sodium 4 250w sodium metal poles", "How many?"),
        ("street lights 40 150w sodium underground", "How many?"),
        ("area lights 100 feet underground", "of what?"),
        ("mo940 40000 kwh 100 kw peak 150 aug 2005 jan 2008", "too old"),
        ("mo940 40000 kwh 100 kw peak 150 aug 2007 jan 2008 peak 120", "Give every peak its month"),
        ("savannah 1200 $100", "stands in for"),
        ("area lights 20 time of use", "of what?"),
        ("savannah " * 50, "too long"),
    ],
)
def test_a_doubtful_line_fills_nothing_and_says_what_to_add(book, text, says):
    line = read_line(book, text, TODAY)
    assert line.fields == {}
    assert says in line.problem


@pytest.mark.parametrize(
    ("text", "leads_to", "subject"),
    [
        (
            "With a heat pump, what is a year on MO870 against MO860?",
            "compare",
            "MO860",
        ),
        ("A shop on MO930: would MO931 be cheaper?", "compare", "MO930"),
        ("931 vs 930", "compare", "MO931"),
        ("mo860 year", "year", "MO860"),
        ("compare", "compare", ""),
        ("Why was the steam QCA $1.2456 in July 2008?", "book", "QCA"),
        ("what is the fuel adjustment", "book", "FAC"),
        (
            "After five months on Fixed Bill, a St. Joseph home wants to leave.",
            "worksheets",
            "fixed-bill-exit",
        ),
        ("fixed bill", "worksheets", "fixed-bill"),
    ],
)
def test_a_question_leads_to_its_answer(book, text, leads_to, subject):
    line = read_line(book, text, TODAY)
    assert (line.leads_to, line.topic or line.fields.get("schedule", "")) == (leads_to, subject)


@pytest.mark.parametrize(
    "text",
    [
        "An MPS home used 800 kWh in December 2007 and 1,450 in February. Why did the bill jump?",
        "mps 1450 feb 2008, up from 800 in dec",
        "mps dec 2007 800 feb 2008 1450",
    ],
)
def test_of_two_bills_the_later_goes_on_the_form(book, text):
    line = read_line(book, text, TODAY)
    assert line.fields == {"schedule": "MO860", "date": "2008-02-15", "kwh": "1450"}
    assert (line.leads_to, line.other) == ("why", {"date": "2007-12-15", "kwh": "800"})


def test_a_year_that_was_not_typed_is_shown_as_assumed(book):
    assert ("jan", "Bill date Jan 15, 2008", "assumed") in read_line(
        book, "savannah 1200 jan", TODAY
    ).readings


def test_the_worksheets_that_a_line_names_exist():
    assert set(WORKSHEET_WORDS) <= set(WORKSHEETS)


def test_it_shows_each_word_and_each_assumption(book):
    assert read_line(book, "Savanah 1200", TODAY).readings == (
        ("Savanah", "Savannah, L&P", "read"),
        ("1200", "Energy 1,200 kWh", "read"),
        ("", "MO910 Residential General Use", "assumed"),
        ("", "Bill date today, Mar 3, 2008", "assumed"),
    )


def test_the_first_call_comes_to_its_bill(book):
    assert quote(book, read_line(book, "savannah 1200 jan 2008", TODAY).fields).total == Decimal("82.96")


def test_every_town_schedule_and_item_can_be_typed(book):
    for town in book.entry(PLACES, Places).sheets[0].towns:
        assert read_line(book, f"{town.name} 1200", TODAY).fields["schedule"] == "MO910"
    for schedule in book.schedules():
        revision = schedule.revisions[-1]
        start = f"{schedule.code.lower()} {revision.effective}"
        assert read_line(book, start, TODAY).fields["schedule"] == schedule.code
        for item in revision.items:
            assert read_line(book, f"{start} 7 {item.id}", TODAY).fields["items"] == {item.id: "7"}


def test_the_vocabulary_names_only_what_is_in_the_book(book):
    for phrase in book.entry(PLACES, Places).phrases:
        assert {*phrase.schedules, *phrase.usual} <= set(book.codes("schedule"))
        assert phrase.use in ("", *book.general.uses)
        assert phrase.territory in ("", *book.general.territories)


WORDS = sorted({word for text, _, _ in LINES for word in text.split()} | {"vs", "qca", "jump", "year", "may"})


@settings(max_examples=400)
@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=5), max_size=9).map(" ".join))
def test_any_line_gives_a_sound_request_or_a_problem(book, text):
    line = read_line(book, text, TODAY)
    assert bool(line.leads_to) != bool(line.problem) or not line.readings
    assert not (line.fields and line.problem)
    if line.fields:
        assert read_request({name: line.fields[name] for name in line.fields if name != "budget"})
