"""Whatever a file holds, a reader gives a result or a Refusal."""

import re
from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

from rating.errors import Refusal
from rating.usage import usage_report, usage_to_json
from tests.support.usage_samples import TABLE, feed
from usage_files import read_hourly_series, read_usage, read_usage_text
from usage_files.questions import CHOICES
from usage_files.requests import read_json_file, read_requests

HEADINGS = [
    "Date",
    "Start",
    "End",
    "Time",
    "Hour",
    "Month",
    "Year",
    "Day",
    "Days",
    "kWh",
    "Wh",
    "kW",
    "kVARh",
    "Usage",
    "Units",
    "Meter",
    "Type",
    "Export kWh",
    "Net",
    "On-peak kWh",
    "Off-peak kWh",
    "mmBtu",
    "Demand",
    "Reading",
    "Previous reading",
    "Multiplier",
    "Quality",
    "Period",
    "schedule",
    "",
]
DATES = [
    "1/15/2007",
    "2/15/2007",
    "1/16/2007",
    "15.01.2007",
    "Jan-07",
    "feb 2007",
    "mar",
    "2/29",
    "20070115",
    "12/31/2099",
    "1/1/1900",
]
TIMES = ["00:00", "00:15", "1:00 AM", "24:00", "23:59:59", "01:00-02:00"]
STAMPS = [f"{day} {time}" for day in ("2007-11-04", "2007-03-11") for time in TIMES]
STAMPS += [
    "2007-01-15T00:00Z",
    "2007-01-15T01:00-06:00",
    "1/1/07 - 1/31/07",
    "1/31/07 to 2/28/07",
    "1184302800",
]
FIGURES = [
    "0",
    "1",
    "25",
    "-3",
    "0.5",
    "1,200",
    "1.200",
    "1e99",
    "12 kWh",
    "5 kw",
    "(4)",
    "9 e",
    "$5",
    "²",
    "٣",
    "2400",
    ".",
    "-",
    "",
]
LABELS = [
    "kWh",
    "kW",
    "therms",
    "gas",
    "steam",
    "received",
    "net",
    "off peak",
    "E",
    "Total",
    "A1",
    "B2",
    "PM",
    "CST",
    '"',
    "",
]
KINDS = [DATES, TIMES, STAMPS, FIGURES, FIGURES[:5], LABELS]
ANY_CELL = st.sampled_from([cell for kind in (HEADINGS, *KINDS) for cell in kind]) | st.text(max_size=4)
ANSWERS = st.fixed_dictionaries(
    {"first_year": st.just("2007")},
    optional={name: st.sampled_from([*choices]) for name, choices in CHOICES.items()}
    | {"meter": st.just("all"), "column": st.sampled_from(["all", "1", "kWh"])},
)


@st.composite
def tables(draw):
    kinds = [
        draw(st.sampled_from([DATES, STAMPS])),
        FIGURES[:5],
        *draw(st.lists(st.sampled_from(KINDS), max_size=3)),
    ]
    rows = [[draw(st.sampled_from(HEADINGS)) for _ in kinds]] * draw(st.integers(0, 1))
    rows += draw(st.lists(st.tuples(*map(st.sampled_from, kinds)), min_size=1, max_size=6))
    rows.insert(draw(st.integers(0, len(rows))), draw(st.lists(ANY_CELL, max_size=4)))
    return "\n".join(map(draw(st.sampled_from(",;\t ")).join, rows))


@st.composite
def damaged(draw):
    pieces = re.split(r"([<>,\n])", draw(st.sampled_from([feed(), TABLE])))
    figures = [at for at, piece in enumerate(pieces) if piece[-1:].isdigit()]
    for at in draw(st.lists(st.sampled_from(figures) | st.integers(0, len(pieces) - 1), max_size=3)):
        pieces[at] = draw(ANY_CELL | st.integers(-(10**5), 10**10).map(str))
    return "".join(pieces)


@given(tables() | damaged(), ANSWERS)
def test_usage_text(text, answers):
    with suppress(Refusal):
        usage = read_usage_text(text, **answers)
        assert usage.total >= 0
        assert len(usage_to_json(usage)["months"]) == len(usage.months) > 0
        assert usage_report(usage).headline


@given(st.binary() | (tables() | st.text()).map(lambda text: text.encode(errors="replace")))
def test_every_file_reader(tmp_path, content):
    path = tmp_path / "file"
    path.write_bytes(content)
    for read in (
        lambda: read_usage(path).readings,
        lambda: read_hourly_series(path).values,
        lambda: read_hourly_series(path, prices=True).values,
        lambda: all(row.number > 0 for row in read_requests(path)),
        lambda: isinstance(read_json_file(path), dict),
    ):
        with suppress(Refusal):
            assert read()
