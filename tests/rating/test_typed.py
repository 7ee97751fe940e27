from datetime import date
from decimal import Decimal as D

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rating.errors import Refusal
from rating.typed import read_date, read_metered, read_number
from rating.words import dollars, measured, unit_price


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,200", "1200"),
        (" 1200 KWH ", "1200"),
        ("1,234,567.5kwh", "1234567.5"),
        (".5", "0.5"),
        ("1.2e3", "1200"),
        ("48210 to 49410", "1200"),
        ("1,230 - 1,200 x 40", "1200"),
        ("1200 to 1230 × 40 kWh", "1200"),
    ],
)
def test_numbers_as_typed(text, value):
    assert read_metered(text, "kwh", "kWh") == D(value)


@pytest.mark.parametrize(
    "text", ["1,20", "0,673", "1 200", "1.200,5", "12 kw", "$12", "1200 - 1230", "9 to 1", "١٢", "1_0"]
)
def test_unclear_numbers_are_refused(text):
    with pytest.raises(Refusal):
        read_metered(text, "kwh", "kWh")


def test_a_float_is_read_as_it_was_written():
    assert read_number(0.1, "kwh") == D("0.1")


@pytest.mark.parametrize(
    "text",
    [
        *("2007-07-15", "7/15/07", "07/15/2007", "20070715", "2007/7/15", "15 jul 2007", "15-Jul-07"),
        *(
            "July 15th, 2007",
            "2007-07-15T00:00:00",
            "jul 2007",
            "JUL-07",
            "2007-07",
            "7/07",
            "7/2007",
            "2007 July",
        ),
    ],
)
def test_dates_as_typed(text):
    assert read_date(text, "date") == date(2007, 7, 15)


@pytest.mark.parametrize(
    "text", ["7/15", "jul 15", "15/7/2007", "2007", "july", "ju 2007", "2/29/2007", "1/1/0001"]
)
def test_unclear_dates_are_refused(text):
    with pytest.raises(Refusal):
        read_date(text, "date")


@given(
    st.dates(date(1970, 1, 1), date(2069, 12, 31)),
    st.sampled_from(["%Y-%m-%d", "%m/%d/%y", "%b %d, %Y", "%d %B %Y"]),
)
def test_any_date_in_any_spelling(day, spelling):
    assert read_date(day.strftime(spelling), "date") == day


@given(st.decimals(0, 10**9, places=3))
def test_any_number_with_separators(value):
    assert read_number(f"{value:,f} kWh", "kwh", "kWh") == value


@settings(max_examples=500)
@given(st.text("0123456789,.-/ etoxjanT:$", max_size=14) | st.text(max_size=8))
def test_any_text_gives_a_value_or_a_refusal(text):
    for read, kind in (
        (lambda: read_date(text, "field"), date),
        (lambda: read_metered(text, "field", "kWh"), D),
    ):
        try:
            assert isinstance(read(), kind)
        except Refusal as refusal:
            assert refusal.field == "field"


def test_figures_in_words():
    assert [dollars(D("-1234.565")), dollars(D("-0.001")), unit_price(D("0.0720")), unit_price(D(5))] == [
        "-$1,234.57",
        "$0.00",
        "$0.0720",
        "$5.00",
    ]
    assert [measured(D("1200.00"), "kWh"), measured(1, "foot"), measured(2, "foot")] == [
        "1,200 kWh",
        "1 foot",
        "2 feet",
    ]
