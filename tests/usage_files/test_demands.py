"""A column of kW beside hourly or daily kWh."""

from decimal import Decimal

import pytest

from usage_files import read_usage_text

KWH = (4, 6, 5, 7)


def hours(heading, demands):
    rows = (f"7/13/2007 {hour}:00,{KWH[hour]},{kw}" for hour, kw in enumerate(demands))
    return read_usage_text("\n".join([f"Start,kWh,{heading}", *rows]))


def test_a_stated_demand_is_used_in_its_own_hour():
    usage = hours("15 Min Demand (kW)", (5, 9.25, 6, 0))
    day = [usage.first_day]
    assert [usage.intervals.measure_hours(day, at, at + 1).kw for at in range(4)] == [
        5,
        Decimal("9.25"),
        6,
        7,
    ]
    assert (usage.total, usage.peak) == (22, Decimal("9.25"))
    assert "coarse_data" not in [notice.code for notice in usage.notices]


@pytest.mark.parametrize(
    ("heading", "demands"),
    [
        ("kW", (4, 6, 5, 7.1)),
        ("Transformer kW", (25, 25, 25, 25)),
        ("Billed kW", (9, 10, 11, 12)),
        ("On-peak kW", (9, 10, 11, 12)),
        ("L1 max W", (9000, 9100, 9200, 9300)),
        ("kW", (9, "", "", "")),
    ],
)
def test_other_figures_leave_the_demand_to_the_energy(heading, demands):
    usage = hours(heading, demands)
    assert usage.peak == 7
    assert "coarse_data" in [notice.code for notice in usage.notices]


def test_daily_peaks_give_each_month_its_demand():
    usage = read_usage_text("Date,kWh,Peak kW\n6/29/07,50,6.5\n6/30/07,40,4\n7/1/07,60,8\n8/1/07,30,0")
    assert [(one.energy, one.demand) for one in usage.months] == [(90, Decimal("6.5")), (60, 8), (30, None)]
    assert not usage.intervals.has_hours
