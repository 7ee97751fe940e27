import json
from datetime import date
from decimal import Decimal

import pytest

from printing.text import render_text
from rating.errors import Refusal
from rating.handbook.changes import price_changes
from rating.handbook.contents import search, tariffs
from rating.handbook.history import changes_between, changes_report
from rating.handbook.page import nearest_page, page_of
from rating.handbook.page_report import page_report
from tests.support.pdf import pdf_pages

JAN_2005, JAN_2008 = date(2005, 1, 15), date(2008, 1, 15)


def words(report):
    return " ".join(render_text(report, 400).split())


def page_text(book, code, day):
    return words(page_report(page_of(book, code, day)))


def test_every_revision_shows_every_price_and_term(book):
    for tariff in tariffs(book):
        for revision in tariff.revisions:
            day = max(revision.effective, book.general.first_day)
            page = page_of(book, tariff.code.lower(), day)
            text, shown = words(page_report(page)), json.loads(json.dumps(page.to_json()))
            assert all(price.text in text for price in revision.prices.values()), tariff.code
            assert all(term in text for term in revision.terms), tariff.code
            assert all(Decimal(item["price"]) > 0 for item in shown["items"])


def test_a_schedule_has_its_prices_with_sheet_and_date(book):
    prices = page_of(book, "910", JAN_2008).to_json()["prices"]
    assert [price["price"] for price in prices] == ["7.06", "0.0809", "0.0720", "0.0529"]
    assert {(price["sheet"], price["effective"]) for price in prices} == {("18", "2007-05-31")}


def test_an_unmetered_fixture_is_priced_by_its_energy(book):
    shown = page_of(book, "MO972", JAN_2008).to_json()
    [energy] = shown["prices"]
    fixture = next(item for item in shown["items"] if item["id"] == "hps-150")
    assert (fixture["kwh"], Decimal(fixture["price"])) == ("63", 63 * Decimal(energy["price"]))


def test_a_riders_classes_are_shown_by_label(book):
    assert "(L&P residential) $0.001336" in page_text(book, "iec", JAN_2005)
    assert "small_general" not in page_text(book, "time of use", JAN_2008)


def test_riders_follow_the_date(book):
    def riders(day):
        return [rider["rider"] for rider in page_of(book, "MO860", day).to_json()["riders"]]

    assert [riders(JAN_2005), riders(date(2006, 7, 1)), riders(JAN_2008)] == [["IEC"], [], ["FAC"]]


def test_periods_and_holidays(book):
    text = page_text(book, "MO944", JAN_2008)
    assert "Summer weekdays 10 a.m. to 10 p.m. 10 p.m. to 10 a.m." in text
    assert "Memorial Day (May 26)" in text
    assert "6 a.m. to 1 p.m., 8 p.m. to 10 p.m." in page_text(book, "MO600", JAN_2008)


def test_a_correction_has_its_printed_figure_and_reason(book):
    [price] = [one for one in page_of(book, "MO941", JAN_2008).to_json()["prices"] if "printed" in one]
    assert (price["printed"], price["price"]) == ("1.070", "0.1070")
    assert price["reason"] in page_text(book, "MO941", JAN_2008)


def test_a_factor_is_the_sum_of_its_parts(book):
    assert "Rounding in the filed figure $0.0001" in page_text(book, "QCA", date(2007, 7, 15))


def test_a_rider_past_its_last_factor_shows_no_price(book):
    page = page_of(book, "FAC", date(2008, 3, 1))
    assert page.to_json()["prices"] == []
    assert "$0.0000" not in words(page_report(page))
    assert "No factor is on file for March 2008" in page.notes[0]


@pytest.mark.parametrize(
    ("code", "day", "says"),
    [
        ("MO913", JAN_2008, "from April 22, 2004 through February 28, 2006"),
        ("FAC", JAN_2005, "from June 25, 2007"),
        ("MO910", date(2004, 4, 21), "begins on April 22, 2004"),
        ("MO700", JAN_2008, "not on file"),
        ("MO9100", JAN_2008, "Did you mean MO910"),
        ("Residential General Use", JAN_2008, "There is no schedule"),
    ],
)
def test_what_is_not_in_the_book_is_refused(book, code, day, says):
    with pytest.raises(Refusal, match=says):
        page_of(book, code, day)


def test_with_no_date_a_withdrawn_tariff_is_shown_as_it_last_was(book):
    page = nearest_page(book, "IEC", JAN_2008)
    assert page.date == date(2006, 2, 28)
    assert "shown as of February 28, 2006" in page.notes[0]


def test_changes_between_two_dates(book):
    changes = changes_between(book, "MO910", JAN_2005, JAN_2008)
    assert "Service charge $5.80 per bill $7.06 per bill +21.7%" in words(changes_report(changes))
    assert changes.others == [
        "Added: the Fuel Adjustment Clause (FAC).",
        "Dropped: the Interim Energy Charge (IEC).",
    ]
    assert changes_between(book, "MO910", JAN_2008, JAN_2008).prices == []
    with pytest.raises(Refusal, match="on or before"):
        changes_between(book, "MO910", JAN_2008, JAN_2005)


def test_a_first_or_last_revision_is_all_new_or_all_dropped(book):
    revision = book.schedule("MO910").revisions[0]
    assert [change.text for change in price_changes(None, revision)] == ["New"] * 4
    assert [change.text for change in price_changes(revision, None)] == ["Dropped"] * 4


@pytest.mark.parametrize(
    ("text", "first"),
    [("940", "MO940"), ("fac", "FAC"), ("halide", "LP-AREA-LIGHTING"), ("mps heat", "MO870")],
)
def test_search(book, text, first):
    assert search(book, text)[0].code == first


def test_schedules_command(run):
    offered = json.loads(run("schedules", "--date", "2008-01-15", "--json")[1])
    assert offered[0] == {"schedule": "MO910", "name": "Residential General Use", "territory": "L&P"}
    assert "MO913" not in [one["schedule"] for one in offered]
    assert "MO913" in run("schedules", "--date", "jan 2005")[1]
    assert run("schedules", "--date", "2003-01-01")[0] == 1


def test_show_command(run, tmp_path):
    assert run("show", "mo910", "--date", "1/08", "--pdf", tmp_path / "handout.pdf")[0] == 0
    [page] = pdf_pages((tmp_path / "handout.pdf").read_bytes())
    assert "$0.0720 per kWh" in page
    assert (
        json.loads(run("show", "MO910", "--since", "2005-01-01", "--json")[1])["changes"][0]["old"] == "5.80"
    )
    assert {"name": "MPS lighting", "sheets": "88-95", "note": ""} in json.loads(
        run("show", "--not-on-file", "--json")[1]
    )
    assert all(text in run("show", "--corrections")[1] for text in ("1.070", "DAVISS"))
    assert "QCA" in run("show")[1]
    assert run("show", "MO913", "--date", "2008-01-15")[0] == 1
