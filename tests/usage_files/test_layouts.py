"""The same two days of made-up usage, laid out as different portals export it."""

from datetime import datetime, timedelta
from decimal import Decimal

import pytest

from rating.usage.clock import moment_of
from usage_files import read_usage_text

FIRST = datetime(2007, 7, 13)
QUARTERS = [Decimal(100 + at * 37 % 900) / 1000 for at in range(192)]


def readings(minutes):
    """(start, end, kWh) for each interval."""
    step, length = minutes // 15, timedelta(minutes=minutes)
    return [
        (FIRST + length * at, FIRST + length * (at + 1), sum(QUARTERS[at * step : (at + 1) * step]))
        for at in range(len(QUARTERS) // step)
    ]


def comma(figure):
    return str(figure).replace(".", ",")


def us(moment):
    return f"{moment.month}/{moment.day}/{moment.year}"


def clock(moment):
    return f"{moment.hour % 12 or 12}:{moment:%M %p}"


MINUTE, HOUR = timedelta(minutes=1), timedelta(hours=1)
# Name: minutes, what comes above the readings, and one row from its start, end and kWh.
LAYOUTS = {
    "opower": (
        15,
        'Name,A CUSTOMER\nAddress,"12 W WATER ST, TOWN MO"\nAccount Number,1234567890\nService,Service 1\n\n'
        "TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES",
        lambda s, e, k: f"Electric usage,{s:%Y-%m-%d,%H:%M},{e - MINUTE:%H:%M},{k},kWh,$0.04,",
    ),
    "opower with solar": (
        60,
        "TYPE,DATE,START TIME,END TIME,IMPORT (kWh),EXPORT (kWh),COST,NOTES",
        lambda s, e, k: f"Electric usage,{us(s)},{s.hour}:00,{s.hour}:59,{k},0.20,-$0.04,",
    ),
    "gas rows between": (
        60,
        "TYPE,DATE,START TIME,END TIME,USAGE,UNITS",
        lambda s, e, k: (
            f"Electric usage,{us(s)},{s:%H:%M},{e:%H:%M},{k},kWh\n"
            f"Natural gas usage,{us(s)},{s:%H:%M},{e:%H:%M},7,therms"
        ),
    ),
    "duration and net": (
        15,
        "Name,X\nMeter Number,0551\nReading Start,7/13/2007 00:00\nTotal Duration,2 Days\n"
        "Total Usage,99\nUOM,kWh\n"
        "Meter Number,Date,Start Time,Duration,Consumption,Generation,Net",
        lambda s, e, k: f'"0551","{us(s)}","{clock(s)}","15","{k}","0.1","{k - Decimal("0.1")}"',
    ),
    "range in one cell": (
        15,
        'Energy Usage Information\n"For location: 1 MAIN ST"\n\n'
        "Data for period starting: 2007-07-13 00:00:00 for 24 hours\n"
        "Energy consumption time period,Usage(Real energy in kilowatt-hours),Reading quality",
        lambda s, e, k: f'"{s}\xa0to\xa0{e}","{k}",""',
    ),
    "delivered and received": (
        15,
        "Date,Energy Consumption time Period Start,Energy Consumption time Period End,Delivered,Received",
        lambda s, e, k: f"{s:%m/%d/%Y} ,{s:%m/%d/%Y %I:%M%p} ,{e:%m/%d/%Y %I:%M%p} ,{k},0.000",
    ),
    "weather beside": (
        60,
        "Date,Time,Usage (kWh),Demand (kW),Avg Temp (F),Cost",
        lambda s, e, k: f'"{s:%A, %B %d, %Y}",{s.hour % 12 or 12} {s:%p},{k},{k * 2},71,0.11',
    ),
    "british": (
        30,
        "Consumption (kWh), Estimated Cost Inc. Tax (p), Start, End",
        lambda s, e, k: f"{k}, 3.1, {s.isoformat()}+01:00, {e.isoformat()}+01:00",
    ),
    "german": (
        15,
        "Datum;von;bis;Verbrauch [kWh]",
        lambda s, e, k: f"{s:%d.%m.%Y;%H:%M};{e:%H:%M};{comma(k)}",
    ),
    "french watts": (30, "Horodate;Valeur (W)", lambda s, e, k: f"{e.isoformat()}+02:00;{k * 2000:.0f}"),
    "irish": (
        30,
        "MPRN,Meter Serial Number,Read Value,Read Type,Read Date and End Time",
        lambda s, e, k: (
            f"10001,2002,{k * 2},Active Import Interval (kW),{e:%d-%m-%Y %H:%M}\n"
            f"10001,2002,0.5,Active Export Interval (kW),{e:%d-%m-%Y %H:%M}"
        ),
    ),
    "utc": (15, "timestamp,wh", lambda s, e, k: f"{(s + 5 * HOUR).isoformat()}.000Z,{k * 1000:.0f}"),
    "utc by heading": (15, "Start (UTC),kWh", lambda s, e, k: f"{s + 5 * HOUR},{k}"),
    "standard time all year": (15, "start,kWh", lambda s, e, k: f"{(s - HOUR).isoformat()}-06:00,{k}"),
    "unix time": (
        15,
        "timestamp,value_kwh",
        lambda s, e, k: f"{(s + 5 * HOUR - datetime(1970, 1, 1)).total_seconds():.0f},{k}",
    ),
    "spreadsheet days": (
        15,
        "Date,kWh",
        lambda s, e, k: f"{(s - datetime(1899, 12, 30)) / timedelta(1):.6f},{k}",
    ),
    "hour ending": (60, "Date,Hour Ending,MWh", lambda s, e, k: f"{us(s)},{s.hour + 1},{k / 1000:f}"),
    "hours from one": (60, "Day,Hour,kWh", lambda s, e, k: f"{s:%d-%b-%y},{s.hour + 1},{k}"),
    "hours from zero": (60, "Year,Month,Day,Hour,Load (kW)", lambda s, e, k: f"{s:%Y,%m,%d},{s.hour},{k}"),
    "numbered intervals": (
        15,
        "Date|Interval|KWH",
        lambda s, e, k: f"{s:%Y%m%d}|{s.hour * 4 + s.minute // 15 + 1}|{k}",
    ),
    "military time": (
        15,
        "RECORDER ID,DATE,TIME,KW,KVAR",
        lambda s, e, k: f"77,{s:%m/%d/%y},{e.hour * 100 + e.minute or 2400},{k * 4},1",
    ),
    "midnight keeps its date": (15, "Date,Time,kWh", lambda s, e, k: f"{us(s)},{clock(e)},{k}"),
    "unlabelled ends": (15, "Timestamp,kWh", lambda s, e, k: f"{e},{k}"),
    "hour range": (60, "Date,Period,Usage kWh", lambda s, e, k: f"{us(s)},{s:%H:%M}-{e:%H:%M},{k}"),
    "date and hour range": (60, "Time,kWh", lambda s, e, k: f"{us(s)} {clock(s)} - {clock(e)},{k}"),
    "units on a second row": (15, "Time,Energy,Demand\n,Wh,kW", lambda s, e, k: f"{s},{k * 1000},9"),
    "unit written once": (15, "Time,Usage,Unit", lambda s, e, k: f"{s},{k * 1000},{'Wh' * (s == FIRST)}"),
    "spaced unit": (15, "Time,Usage (K Wh)", lambda s, e, k: f"{s},{k}"),
    "units in the cells": (15, "Time,Usage", lambda s, e, k: f"{s},{k} kWh"),
    "no header": (15, "", lambda s, e, k: f"{s}\t{k}"),
    "no header, hours apart": (60, "", lambda s, e, k: f"{us(s)},{s.hour + 1},{k}"),
    "spaces": (15, "Date Time kWh", lambda s, e, k: f"{s}  {k}"),
    "unnamed index": (15, ",kwh", lambda s, e, k: f"{s},{k}"),
    "time first": (15, "When,kWh", lambda s, e, k: f"{s:%H:%M %m/%d/%Y},{k}"),
    "am and pm apart": (60, "Date,Time,AM/PM,kWh", lambda s, e, k: f"{us(s)},{s:%I:%M,%p},{k}"),
    "date written once": (60, "Date,Time,kWh", lambda s, e, k: f"{'' if s.hour else us(s)},{s:%H:%M},{k}"),
    "camel case": (15, "meterId,intervalStart,intervalEnd,netKwh", lambda s, e, k: f"9,{s},{e},{k}"),
    "one column for each period": (
        60,
        "Time,On-Peak kWh,Off-Peak kWh",
        lambda s, e, k: f"{s},{k}," if s.hour == 15 else f"{s},,{k}",
    ),
    "period label": (60, "Time,TOU,kWh", lambda s, e, k: f"{s},{'On' if s.hour == 15 else 'Off'} Peak,{k}"),
    "register beside": (15, "Time,Meter Reading (kWh),Usage (kWh)", lambda s, e, k: f"{s},48210,{k}"),
    "row for each channel": (
        15,
        "Account,Channel,Interval End,Value,UOM",
        lambda s, e, k: f"5,1,{e},{k},KWH\n5,2,{e},0.4,KVARH",
    ),
    "bill period beside": (
        60,
        "Bill Start,Bill End,Date,Time,kWh",
        lambda s, e, k: f"7/1/2007,7/31/2007,{us(s)},{clock(s)},{k}",
    ),
    "joules, with end uses": (
        60,
        "Date/Time,Electricity:Facility [J](Hourly),Fans:Electricity [J](Hourly),Gas:Facility [J](Hourly)",
        lambda s, e, k: f"{e},{k * 3600000},{k * 9000},1.2E+07",
    ),
    "unit in a table above": (
        30,
        "Meter;First day;Unit\n0551;13/07/2007;W\nHorodate;Valeur",
        lambda s, e, k: f"{e.isoformat()}+02:00;{k * 2000:.0f}",
    ),
    "west is not watts": (60, "Address,12 W Water St Unit 4\nTime,Usage", lambda s, e, k: f"{s},{k}"),
    "home beside grid": (
        15,
        "Time,Produced (kWh),Consumed (kWh),Exported to Grid (kWh),Imported from Grid (kWh)",
        lambda s, e, k: f"{s},3,{k + 2},1,{k}",
    ),
    "day and night rows": (
        15,
        "From,Register,Volume,Unit",
        lambda s, e, k: "\n".join(
            f"{s},{way} {'Day' if 7 <= s.hour < 22 else 'Night'},{kwh},kWh"
            for way, kwh in (("Offtake", k), ("Injection", 1))
        ),
    ),
    "period in the meter's name": (
        15,
        "Start,Meter,kWh",
        lambda s, e, k: f"{s},Meter #77 - {'On' if s.hour == 15 else 'Off'}-Peak,{k}",
    ),
    "solar rows by rate type": (
        30,
        "Start,Rate Type,kWh",
        lambda s, e, k: f"{s},General,{k}\n{s},Solar,0.2",
    ),
    "local time second": (60, "time,local_time,kWh", lambda s, e, k: f"{s + 5 * HOUR},{s},{k}"),
    "dotted times": (15, "Start,kWh", lambda s, e, k: f"{s:%d-%b-%y %I.%M.%S %p},{k}"),
    "zone spelled out": (
        60,
        "Start,kWh",
        lambda s, e, k: f"{s:%a %b %d %Y %H:%M:%S} GMT-0500 (Central Daylight Time),{k}",
    ),
    "standard beside off-peak": (
        1440,
        "Date,Standard kWh,Off-peak kWh",
        lambda s, e, k: f"{us(s)},{k - 9},9",
    ),
    "daily": (1440, "Usage Date,Total kWh,High Temp,Low Temp", lambda s, e, k: f"{us(s)},{k},90,70"),
    "daily with ends": (1440, "Start,End,kWh", lambda s, e, k: f"{s},{e - timedelta(seconds=1)},{k}"),
}


def assert_read(text, minutes):
    found = read_usage_text(text).intervals
    kwh = [Decimal(energy) / found.per_kwh for energy in found.energies]
    assert list(zip(map(moment_of, found.starts), kwh, strict=True)) == [
        (s, k) for s, _, k in readings(minutes)
    ]
    assert set(found.lengths) == {minutes}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout(name):
    minutes, top, row = LAYOUTS[name]
    assert_read("\n".join([top, *(row(*reading) for reading in readings(minutes))]), minutes)


@pytest.mark.parametrize("name", sorted(LAYOUTS.keys() - {"date written once"}))
def test_newest_first_with_a_title_blank_rows_and_a_total(name):
    minutes, top, row = LAYOUTS[name]
    rows = [row(*reading) for reading in reversed(readings(minutes))]
    assert_read(
        "\r\n".join(["Usage report", "", top.upper(), rows[0], "", *rows[1:], "", "Total,105"]), minutes
    )


@pytest.mark.parametrize(
    ("minutes", "heading"),
    [
        (60, lambda s, e: clock(s)),
        (60, lambda s, e: f"HE{s.hour + 1}"),
        (60, lambda s, e: f"{s.hour + 1}"),
        (60, lambda s, e: f"{e:%I %p} kWh Usage"),
        (30, lambda s, e: f"{s:%H:%M} - {e:%H:%M}"),
        (15, lambda s, e: f"{e:%H:%M}"),
        (30, lambda s, e: f"{e.hour * 100 + e.minute or 2400:04}"),
    ],
)
def test_a_day_per_row(minutes, heading):
    count = 1440 // minutes
    days = [readings(minutes)[:count], readings(minutes)[count:]]
    lines = [["Account", "Date", *(heading(s, e) for s, e, _ in days[0]), "Total"]]
    lines += [["77", us(day[0][0]), *(str(k) for *_, k in day), "52"] for day in days]
    assert_read("\n".join(map(",".join, lines)), minutes)


def test_a_day_per_column():
    rows = [
        f"{s:%H:%M},{QUARTERS[at]},{QUARTERS[at + 96]}," for at, (s, _, _) in enumerate(readings(15)[:96])
    ]
    assert_read("\n".join(["Time,7/13/2007,7/14/2007,7/15/2007", *rows]), 15)


def test_a_table_for_each_day_and_direction():
    lines = []
    for day in (readings(60)[:24], readings(60)[24:]):
        for way in ("Delivered", "Received"):
            lines += ["", f"Data for period starting: {day[0][0]} for 24 hours"]
            lines += [f"Energy {way} time period,Usage {way}(Real energy in kilowatt-hours),Reading quality"]
            lines += [f"{s} to {e},{k if way == 'Delivered' else 1}," for s, e, k in day]
    assert_read("\n".join(lines), 60)
    assert read_usage_text("\n".join(lines)).source.exported_kwh == 48


def test_a_gas_table_after_the_electric_one():
    lines = ["Commodity,Electric", "Time,Usage", *(f"{s},{k}" for s, _, k in readings(60))]
    lines += ["Commodity,Gas", "Time,Usage", *(f"{s},3" for s, _, _ in readings(60))]
    assert_read("\n".join(lines), 60)


def test_a_running_total():
    totals = [48210 + sum(QUARTERS[:at]) for at in range(193)]
    rows = [f"{FIRST + 15 * at * MINUTE},{total}" for at, total in enumerate(totals)]
    assert_read("\n".join(["Time,Register (kWh)", *rows]), 15)


def test_hours_beside_quarter_hours_that_have_a_gap():
    hours = {start: kwh for start, _, kwh in readings(60)}
    rows = [
        f"{s},{hours.get(s, '')},{k if at != 7 else ''}" for at, (s, _, k) in enumerate(readings(15)[:24])
    ]
    usage = read_usage_text("\n".join(["Start,Hourly kWh,Interval kWh", *rows]))
    assert (usage.total, len(usage.intervals.gaps)) == (sum(QUARTERS[:24]) - QUARTERS[7], 1)
