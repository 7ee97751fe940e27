"""Green Button, zips, workbooks, encodings, limits and hourly series."""

import zipfile
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import pytest
from openpyxl import Workbook

from rating.dates import Month
from rating.errors import Cancelled, Refusal
from tests.support.usage_samples import TABLE, feed
from usage_files import limits, read_hourly_series, read_usage, read_usage_text


def saved(tmp_path, text, encoding="utf-8"):
    (tmp_path / "file").write_bytes(text.encode(encoding))
    return tmp_path / "file"


def zipped(tmp_path, members):
    with zipfile.ZipFile(tmp_path / "usage.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return tmp_path / "usage.zip"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("text", [feed(), TABLE, "Café\njul 2007 3"], ids=["xml", "table", "list"])
def test_any_encoding(tmp_path, text, encoding):
    assert read_usage(saved(tmp_path, text, encoding)).total == 3


def test_green_button_units_clock_and_quality():
    usage = read_usage_text(feed(power=3, offset=-8))
    assert (usage.total, usage.peak, usage.first_day, usage.source.estimated) == (
        3000,
        8000,
        date(2007, 7, 12),
        1,
    )
    assert read_usage_text(feed(uom=38)).total == Decimal("0.75")


def test_green_button_without_a_reading_type():
    readings = "".join(
        f"<e:IntervalReading><e:timePeriod><e:start>{1184302800 + 1800 * at}</e:start></e:timePeriod>"
        "<e:value>0.25</e:value></e:IntervalReading>"
        for at in range(4)
    )
    about = "<e:unitOfMeasure>kWH</e:unitOfMeasure><e:secondsPerInterval>1800</e:secondsPerInterval>"
    usage = read_usage_text(f"<e:IntervalBlock><e:interval>{about}</e:interval>{readings}</e:IntervalBlock>")
    assert (usage.total, usage.intervals.minutes) == (1, 30)


def test_a_zip_of_two_periods_and_gas(tmp_path):
    members = {"a.xml": feed(), "b.XML": feed(start=1184389200), "gas.xml": feed(uom=169), "style.xslt": "<"}
    assert read_usage(zipped(tmp_path, members)).total == 6
    assert (
        read_usage(zipped(tmp_path, {"electric.csv": TABLE, "gas.csv": "Date,Therms\n1/15/07,1"})).total == 3
    )


def test_a_workbook_with_dates_times_and_a_cover_sheet(tmp_path):
    book = Workbook()
    book.active.append(["Prepared", date(2007, 8, 1)])
    sheet = book.create_sheet("Data")
    sheet.append([None, "Date", "Time", "kWh"])
    for hour in range(24):
        sheet.append([None, date(2007, 7, 13), time(hour), 0.1 + 0.2])
    book.save(tmp_path / "usage.xlsx")
    usage = read_usage(tmp_path / "usage.xlsx")
    assert (usage.total, usage.readings) == (Decimal("7.2"), 24)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('<!DOCTYPE a [<!ENTITY b "1000">]><feed>&b;</feed>', "DOCTYPE"),
        ("<!DOCTYPE html><html>", "web page"),
        ("<a>" * 100, "levels"),
        (feed()[:-30], "cut short"),
        (feed(power=999), "multiplier"),
        ("%PDF-1.4", "PDF"),
        ("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0", "not text"),
        ("PK\x03\x04 and no more", "damaged"),
        ("a," * 1_000_000, "one line"),
        ("Date,kWh\n1/15/1907,1\n1/15/2007,1", "50 years"),
    ],
    ids=lambda value: ascii(value[:10]),
)
def test_refusals(text, cause):
    with pytest.raises(Refusal, match=cause):
        read_usage_text(text)


def test_limits_on_rows_and_unzipped_size(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_ROWS", 2)
    with pytest.raises(Refusal, match="more than 2 rows"):
        read_usage_text(TABLE)
    path = zipped(tmp_path, {"a.xml": feed()})
    content = bytearray(path.read_bytes())
    stated_size = content.index(b"PK\x01\x02") + 24
    content[stated_size : stated_size + 4] = (limits.MOST_BYTES + 1).to_bytes(4, "little")
    path.write_bytes(content)
    with pytest.raises(Refusal, match="when unzipped"):
        read_usage(path)


def test_bloated_xml_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "LONGEST_STRETCH", 100_000)
    with pytest.raises(Refusal, match="XML with no reading"):
        read_usage_text(f"<feed>{'<a/>' * 30_000}</feed>")
    with pytest.raises(Refusal, match="cells in one row"):
        read_usage(zipped(tmp_path, {"xl/worksheets/sheet1.xml": "<row>" + "<c/>" * 60_000}))


def test_cancel_is_heard_after_the_rows_are_in():
    def cancel_while_parsing(fraction):
        seen.append(fraction)
        if seen.count(0.6) == 5:
            raise Cancelled

    seen = []
    with pytest.raises(Cancelled):
        read_usage_text(TABLE, progress=cancel_while_parsing)
    assert max(seen) == 0.6


@pytest.mark.parametrize("text", [feed(), TABLE], ids=["xml", "table"])
def test_progress_rises_and_can_cancel(text):
    def stop_midway(fraction):
        if fraction > 0:
            raise Cancelled

    seen = []
    read_usage_text(text, progress=seen.append)
    assert seen == sorted(seen) and seen[-1] == 1
    with pytest.raises(Cancelled):
        read_usage_text(text, progress=stop_midway)


@pytest.mark.parametrize(
    "text",
    [
        "0.031\n-0.002\n0.04\n",
        "Marginal cost\n\n0,031\n-0,002\n0,04",
        "Hour,$/MWh\n1,31\n2,-2\n3,40",
        "Date;Hour;Price (cents/kWh)\n7/13/2007;0;3,1\n7/13/2007;1;-0,2\n7/13/2007;2;4",
    ],
)
def test_hourly_prices(tmp_path, text):
    series = read_hourly_series(saved(tmp_path, text), prices=True)
    assert series.values == (Decimal("0.031"), Decimal("-0.002"), Decimal("0.04"))
    assert series.starts == (
        tuple(datetime(2007, 7, 13, hour) for hour in range(3)) if "Date" in text else None
    )


def test_one_month_of_quarter_hours_as_hours(tmp_path):
    rows = [f"{datetime(2007, 6, 30, 23) + timedelta(minutes=15 * at)},{at}" for at in range(12)]
    series = read_hourly_series(saved(tmp_path, "\n".join(["Start,kWh", *rows])), month=Month(2007, 7))
    assert series == ((22, 38), (datetime(2007, 7, 1, 0), datetime(2007, 7, 1, 1)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("5\nfive\n6", "Row 2"),
        ("5\nn/a\n6", "Row 2"),
        ("5\n-6", "below zero"),
        (TABLE, "missing for 30 minutes"),
    ],
)
def test_a_faulty_series_is_refused(tmp_path, text, cause):
    with pytest.raises(Refusal, match=cause):
        read_hourly_series(saved(tmp_path, text))
