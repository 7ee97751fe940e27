from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from rating.usage import Gap, Intervals, MonthlyBill, Usage
from rating.usage.clock import midnight

FIRST = date(2008, 2, 28)
START = midnight(FIRST)


def evenly(minutes, energies, start=START, **more):
    starts = [start + minutes * index for index in range(len(energies))]
    return Intervals(starts, [minutes] * len(energies), energies, **more)


@given(st.lists(st.integers(0, 9999), min_size=1, max_size=300), st.integers(0, 23), st.integers(1, 24))
def test_hours_agree_with_a_plain_loop(energies, from_hour, width):
    to_hour = min(24, from_hour + width)
    chosen = [
        energy
        for index, energy in enumerate(energies)
        if index // 96 in (0, 2) and from_hour <= index % 96 // 4 < to_hour
    ]
    days = [FIRST + timedelta(days=offset) for offset in (-1, 0, 2, 40)]
    kwh, kw = evenly(15, energies, per_kwh=1000).measure_hours(days, from_hour, to_hour)
    assert (kwh, kw) == (Fraction(sum(chosen), 1000), Fraction(max(chosen, default=0) * 4, 1000))


def test_five_minute_readings_give_the_quarter_hour_average():
    assert evenly(5, [1, 9, 2, 4, 4, 5]).measure(FIRST, FIRST) == (25, 52)


def test_the_repeated_hour_does_not_double_demand():
    starts = sorted([START + 60, START + 65, START + 70] * 2)
    assert Intervals(starts, [5] * 6, [1, 2] * 3).measure(FIRST, FIRST) == (9, 24)


def test_mixed_lengths_compare_as_demand():
    mixed = Intervals([START, START + 60], [60, 15], [10, 3])
    assert mixed.measure(FIRST, FIRST) == (13, 12)
    assert mixed.understates_demand


def test_daily_readings_give_months_but_no_demand():
    months = Usage(evenly(1440, [10] * 33)).months
    assert [(str(m.month), m.energy, m.demand, m.part) for m in months] == [
        ("2008-02", 20, None, True),
        ("2008-03", 310, None, False),
    ]


def test_a_gap_of_a_day_makes_a_part_month():
    gap = Gap(START + 1440, START + 2880)
    readings = Intervals([START, gap.end], [1440, 1440], [1, 1], gaps=[gap])
    assert readings.coverage(FIRST, date(2008, 3, 1)) == (FIRST, date(2008, 3, 1), 1440, True)
    assert readings.coverage(date(2008, 2, 29), date(2008, 2, 29)) is None


def test_steam_bills():
    readings = {"mmbtu": Decimal(4000), "mmbtu_per_hour": Decimal(10)}
    usage = Usage(bills=(MonthlyBill(date(2008, 7, 15), date(2008, 7, 1), readings),))
    assert (usage.total, usage.energy_unit, usage.peak, usage.months[0].part) == (4000, "mmBtu", 10, True)
