import gzip
import sqlite3
from contextlib import closing
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rating.errors import Refusal
from tariff_db import saved
from tariff_db.desk import MIGRATIONS, desk
from tariff_db.errors import ReadOnly
from tariff_db.reference_numbers import as_printed, is_number, new_number
from tariff_db.saved import delete_record, load_record, restore_record, save_record
from tariff_db.search import search_records
from tariff_db.settings import load_settings, update_settings
from tariff_db.tax_sets import list_tax_sets
from tariff_db.transfer import import_records
from tests.support.saved import estimate, save

SAMPLES = Path(__file__).parent / "samples"


def found(text, **options):
    return [summary.id for summary in search_records(text, **options)]


def test_a_record_reopens_as_it_was():
    update_settings(representative="Desk 4")
    arguments = estimate("Müller", "1 Main St", "44-55")
    record = load_record(save_record(**arguments))
    update_settings(representative="Desk 5")
    assert {name: getattr(record, name) for name in arguments} == arguments
    assert load_record(record.id).representative == "Desk 4"
    assert record.saved_at.date() == date.today()


def test_decimals_and_dates_are_kept_as_text():
    request = {"kwh": Decimal("0.10000000000000000001"), "date": date(2008, 1, 15)}
    record = load_record(save_record(**estimate() | {"request": request}))
    assert record.request == {"kwh": "0.10000000000000000001", "date": "2008-01-15"}


@pytest.mark.parametrize("kind", ["year", "comparison", "change", "worksheet"])
def test_other_kinds_need_no_total(kind):
    number = save_record(**estimate() | {"kind": kind, "request": {}, "result": {"options": []}})
    assert [(summary.id, summary.total) for summary in search_records(kind)] == [(number, None)]


def test_an_oversized_record_is_refused():
    with pytest.raises(Refusal, match="too large"):
        save(name="x" * 8_000_000)


def test_a_folder_that_cannot_be_made_is_reported(home):
    home.write_text("a file")
    with pytest.raises(ReadOnly):
        save()


def test_numbers_are_read_however_they_are_typed():
    assert {as_printed(typed) for typed in ("7km4qx52d", "#7KM 4QX SZD", " 7km–4qx–52d")} == {"7KM-4QX-52D"}
    assert as_printed("*") == as_printed("") == ""
    numbers = {new_number() for _ in range(1000)}
    assert len(numbers) == 1000 and all(map(is_number, numbers))


def test_a_number_in_use_is_drawn_again(monkeypatch):
    monkeypatch.setattr(saved, "new_number", iter(["222-222-222", "222-222-222", "333-333-333"]).__next__)
    assert [save(), save()] == ["222-222-222", "333-333-333"]


def test_delete_can_be_undone():
    first, second = save(), save()
    assert delete_record(first.lower()) == first
    assert (found(""), found("", deleted=True), load_record(first).deleted) == ([second], [first], True)
    restore_record(first)
    assert (found(""), found("", limit=1)) == ([second, first], [second])


@pytest.mark.parametrize("action", [load_record, delete_record, restore_record])
def test_an_unknown_number_is_refused(action):
    save()
    with pytest.raises(Refusal, match='"222-222-222"'):
        action("222-222-222")


def test_what_people_search_for(monkeypatch):
    monkeypatch.setattr(saved, "new_number", iter(["7KM-4QX-92D", "CCC-CCC-CCC", "DDD-DDD-DDD"]).__next__)
    home = save(name="José O’Brien", address="12 Straße, Savannah", account="44-55-66", date="2007-07-02")
    shop = save(name='100% "A_B" <b>&amp;', schedule="MO930", date="2008-01-15")
    save(name="1000 AxB", schedule="MO860", date="2006-03-15")
    for text in (
        *("JOSE", "o'brien", "obrien josé", "strasse 12", "445566", "55-66", "mo910", "savannah jul 2007"),
        *("7km4qx92d", "7km 4qx 92d", "7KM-4", "7/2/07", "July 2nd, 2007", "2 jul 2007", "2007-07", "2007"),
    ):
        assert found(text) == [home], text
    for text in (
        "100%",
        "%",
        "_",
        "a_b",
        '"A_B"',
        "<b>&amp;",
        "1/15/2008",
        "20080115",
        "1/08",
        "mo930 jan 15",
    ):
        assert found(text) == [shop], text
    for text in ("*", "?", "[a-z]", "' OR 1=1 --", "\\", "7/3/07", "jose mo930", "mar 3 2006", "2/30/08"):
        assert found(text) == [], text
    assert len(found("today")) == len(found(f"{date.today():%m/%d}")) == 3
    assert found("yesterday") == []
    with pytest.raises(Refusal, match="200 characters"):
        found("a " * 101)
    assert len(found("a " * 100)) == 3


@settings(max_examples=60)
@given(st.text(st.characters(), max_size=30))
def test_any_name_is_kept_as_typed_and_found(name):
    number = save(name=name)
    assert load_record(number).report.customer.name == name
    assert number in found(name)


@pytest.mark.parametrize("version", range(1, len(MIGRATIONS) + 1))
def test_each_released_format_still_opens(home, version):
    home.mkdir()
    desk().path.write_bytes(gzip.decompress((SAMPLES / f"desk-format-{version}.sqlite3.gz").read_bytes()))
    with closing(sqlite3.connect(desk().path)) as connection:
        assert connection.execute("PRAGMA user_version").fetchone() == (version,)
    record = load_record("7KM-4QX-92D")
    assert (record.result["total"], record.report.customer.name) == ("60.00", "Café 100%")
    assert record.report.blocks[0].rows[0].cells == ("Energy", "$60.00")
    assert record.representative == "Desk 4"
    assert (found("cafe jan 2008"), found("", deleted=True)) == (["7KM-4QX-92D"], ["CCC-CCC-CCC"])
    assert load_settings() == ("Example Power", "", "Desk 4", b"\x89PNG\x00", "MPS", "dark")
    assert list_tax_sets() == [("Exampleton", (("City tax", "1.50"),))]
    assert import_records(SAMPLES / "export-version-1.jsonl") == (0, 1, {})
    assert load_record(save()).kind == "estimate"
