import json
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ratedesk.api.finder as api
from rating.errors import Refusal
from rating.finder.where import where
from rating.finder.where_report import where_report
from rating.tariff.places import PLACES, Places
from tariff_db.books.files import FaultyBook, built_in_files
from tests.support.book import book_from

DAY = date(2008, 1, 15)
LP, MPS, BOTH = ("L&P",), ("MPS",), ("L&P", "MPS")


@pytest.mark.parametrize(
    ("typed", "matched", "territories"),
    [
        *(
            (typed, "St. Joseph", LP)
            for typed in ("St Joe", "Saint Joseph", "ST. JOSEPH", "st josef", "stjoseph")
        ),
        *(
            (typed, "Savannah", LP)
            for typed in ("savanah", "Savana", "Savannah, MO 64485", "City of Savannah")
        ),
        *((typed, "Maryville", LP) for typed in ("Maryvile", "marryville", "Maryvlile")),
        ("Lewis and Clark", "Lewis & Clark", LP),
        ("Maxwell Heights", "Maxwell Hgts.", LP),
        ("Burlington Jct", "Burlington Junction", LP),
        ("Gower, Clinton County", "Gower", LP),
        ("De Kalb", "DeKalb and DeKalb County", LP),
        ("dekalb county", "DeKalb County", LP),
        ("Daviss", "Daviess County", MPS),
        ("saint clair co.", "St. Clair County", MPS),
        ("County of Lafayete", "Lafayette County", MPS),
        *((name, f"{name} County", BOTH) for name in ("Buchanan", "Clinton", "Platte")),
    ],
)
def test_a_name_is_matched_as_people_type_it(book, typed, matched, territories):
    found = where(book, typed, DAY)
    assert (found.matched, found.territories) == (matched, territories)


def test_every_town_and_county_finds_itself(book):
    for sheet in book.entry(PLACES, Places).sheets:
        for name in [town.name for town in sheet.towns] + [f"{one.name} County" for one in sheet.counties]:
            found = where(book, name.upper(), DAY)
            assert (name, sheet.number) in [(match.name, match.sheet.number) for match in found.matches]


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "Springfield",
            "Columbia",
            "St. Louis",
            "Joplin",
            "Kansas City",
            "St. Charles",
            "St. James",
            "Boone County",
        ),
        *(
            "Belton",
            "Maysville",
            "Mayville",
            "Marysville",
            "Rush Hill",
            "Rothville",
            "Weston",
            "Fenton",
            "Union",
        ),
        *("Platte City", "Bates City", "Mount Vernon", "Harrisonville", "Carrollton", "Clarksville"),
        *(
            "Denver, CO",
            "San Antonio TX",
            "Savannah GA",
            "Savannah County",
            "Gower, Holt County",
            "county",
            "%",
        ),
    ],
)
def test_a_place_off_the_sheets_has_no_territory(book, typed):
    found = where(book, typed, DAY)
    assert found.territories == ()
    assert "not on the territory sheets" in found.notes[0]


@pytest.mark.parametrize(
    ("typed", "territories"),
    [
        *(
            (typed, LP)
            for typed in ("T55N R32W S7", "55N 32W 7", "t55nr32w sec. 7", "7-55N-32W", "T55 R32 7")
        ),
        ("Section 7, Township 55 North, Range 32 West", LP),
        ("T55N R32W S11", ()),
        ("T44N R31W", MPS),
        ("T54N R35W S6", BOTH),
        ("T54N R35W S5", MPS),
        ("T55N R34W S27", BOTH),  # in MPS's table for Buchanan, all of which L&P serves
        ("T48N R24W S25", ()),
        ("Johnson County T48N R24W S25", ()),
        ("Johnson County T48N R24W S26", MPS),
        ("T59N R35W S9", ()),
        ("Section 9 of T59N R35W in Andrew County", LP),
        ("T55N R32W S7 Boone County", ()),
    ],
)
def test_land_is_found_by_its_section(book, typed, territories):
    assert where(book, typed, DAY).territories == territories


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ("Cass", "only partly served"),
        ("Johnson County", "only partly served"),
        ("Platte County", "Both L&P and MPS"),
        ("Nodaway", "both a town and a county"),
        ("savanah", "was read as Savannah"),
        ("Jackson", "A town of the same name"),
        ("T55N R32W", "Only some sections"),
        ("T59N R35W", "add the county"),
        ("Sedalia", "name no MPS towns"),
    ],
)
def test_it_says_what_is_in_doubt(book, typed, says):
    assert says in " ".join(where(book, typed, DAY).notes)


def test_a_whole_county_needs_no_caution(book):
    assert where(book, "Bates County", DAY).notes == ()


def test_the_revised_sheets_take_effect_on_their_date(book):
    before, after = (where(book, "Clay County", date(2007, 9, day)) for day in (3, 4))
    assert [found.matches[0].sheet.effective for found in (before, after)] == [date(2004, 4, 22), after.date]
    assert ["Platte-Clay" in " ".join(found.notes) for found in (before, after)] == [False, True]


@pytest.mark.parametrize(
    "typed",
    ["", None, "x" * 500, "T55N", "55 32 7", "T55N R32W S37", "T55N R32W S0", "T55N R32E", "55N 32W 7 8"],
)
def test_what_cannot_be_a_place_is_refused(book, typed):
    with pytest.raises(Refusal) as refused:
        where(book, typed, DAY)
    assert refused.value.field == "place"


@given(st.text(max_size=40) | st.text("TRSNW 0123456789,-.", max_size=20))
def test_any_text_is_answered_or_refused(book, text):
    try:
        found = where(book, text, DAY)
    except Refusal as refusal:
        assert refusal.field == "place"
    else:
        assert where_report(found).blocks
        assert bool(found.territories) == bool(found.matches)


def test_the_command_keeps_steam_apart_from_the_territories(run):
    status, out, _ = run("where", "St", "Joe", "--json")
    assert (status, json.loads(out)["territories"]) == (0, ["L&P"])
    assert "Lake Road" in json.loads(out)["steam"]["message"]
    assert json.loads(out) == api.where("St Joe")
    assert api.where("Savannah")["steam"] is None


def test_the_command_succeeds_with_no_territory(run):
    status, out, _ = run("where", "Springfield", "--json")
    assert (status, json.loads(out)["territories"]) == (0, [])


@pytest.mark.parametrize("wrong", ['"55N 32W" = "3-40"', '"55N 32W" = "10-3"', '"55 32" = "3"'])
def test_a_faulty_township_is_named(wrong):
    files = built_in_files()
    files["places.toml"] = files["places.toml"].replace('"55N 32W" = "3-10, 15-19"', wrong)
    with pytest.raises(FaultyBook, match=r"places\.toml: .*townships\.55"):
        book_from(files)
