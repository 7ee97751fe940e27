"""Every lighting item in every revision, against figures copied from the sheets in their own order."""

from decimal import ROUND_HALF_UP
from decimal import Decimal as D

import pytest

from tests.support.book import bill

DATES = ("2005-01-15", "2007-01-15", "2008-04-15")
IEC, FAC = D("0.001745"), D("0.01")

# Item, monthly kWh, and the prices of 2004, 2006 and 2007.
PRICED = {
    "LP-STREET-LIGHTING": """
        mv-175 77 6.06 6.44 7.26
        mv-250 106 7.19 7.65 8.63
        mv-400 116 10.85 11.54 13.02
        hps-150 63 6.88 7.32 8.26
        hps-250 116 9.18 9.76 11.01
        hps-400 180 11.01 11.71 13.21
        metal-pole 0 3.98 4.23 4.77
        mast-arm 0 0.1452 0.1544 0.1741
        underground-foot 0 0.0311 0.0331 0.0373
        whiteway-mv-250 106 5.48 5.83 6.58
        whiteway-mv-400 116 8.60 9.15 10.32""",
    "LP-AREA-LIGHTING": """
        area-mv-175 77 6.39 6.80 7.67
        area-mv-400 170 12.94 13.76 15.52
        area-hps-150 63 8.09 8.60 9.70
        roadway-hps-150 63 9.77 10.39 11.72
        roadway-hps-250 116 10.91 11.60 13.08
        roadway-hps-400 180 12.49 13.28 14.98
        flood-mv-400 170 14.57 15.50 17.48
        flood-mv-1000 410 28.92 30.76 34.69
        flood-hps-150 63 8.09 8.60 9.70
        flood-hps-400 180 14.68 15.61 17.61
        flood-hps-1000 410 31.35 33.34 37.60
        flood-mh-400 0 15.55 16.54 18.66
        flood-mh-1000 0 28.92 30.76 34.69
        high-mast-hps-1000 410 38.36 40.80 46.02
        shoebox-mh-1000 0 34.57 36.77 41.47
        shoebox-hps-1000 410 37.54 39.92 45.03
        shoebox-hps-400 180 21.50 22.87 25.80
        wood-pole-overhead 0 2.27 2.41 2.72
        wood-pole-underground 0 5.52 5.87 6.62
        galvanized-pole 0 26.27 27.94 31.51
        bronze-round-pole 0 29.26 31.12 35.10
        bronze-square-pole 0 38.19 40.62 45.82
        steel-pole-30 0 16.66 17.72 19.99
        steel-pole-60 0 52.77 56.12 63.30
        decorative-pole 0 26.95 28.66 32.33
        lantern-hps-150 63 14.42 15.34 17.30
        acorn-hps-150 63 11.77 12.52 14.12
        signliter-hps-400 180 24.49 26.05 29.38
        underground-section 0 0.69 0.73 0.82""",
    "MO972": """
        meter-secondary 0 1.77 1.88 2.12
        meter-transformers 0 3.06 3.25 3.67
        meter-other 0 6.51 6.92 7.81""",
    "MO973": """
        meter-secondary 0 1.77 1.88 2.12
        meter-transformers 0 3.06 3.25 3.67""",
}
UNMETERED = {
    "MO972": """incandescent-295 100, mv-175 77, mv-250 106, mv-400 170, mv-1000 410, hps-100 42, hps-150 63,
        hps-250 116, hps-400 180, hps-1000 410""",
    "MO973": """signal-3-8in-partial 55, signal-3-8in 66, signal-3-12in-partial 64, signal-3-12in 77,
        signal-3-optical-116-partial 71, signal-3-optical-116 85, signal-3-optical-150-partial 91,
        signal-3-optical-150 110, signal-5-section-partial 64, signal-5-section 100, signal-walk-partial 44,
        signal-walk 66, signal-special-partial 15, signal-special 22, signal-beacon 33, signal-school-2 4,
        signal-school-1 2""",
}
PER_KWH = {"MO972": ("0.0353", "0.0375", "0.0423"), "MO973": ("0.0425", "0.0452", "0.0510")}


def cents(amount):
    return amount.quantize(D("0.01"), ROUND_HALF_UP)


def monthly_costs(schedule, revision):
    """Each item's kWh, and what one costs before riders."""
    rows = [row.split() for row in PRICED[schedule].strip().splitlines()]
    costs = {item: (int(kwh), D(prices[revision])) for item, kwh, *prices in rows}
    for item, kwh in (pair.split() for pair in UNMETERED.get(schedule, "").split(",") if pair):
        costs[item] = (int(kwh), int(kwh) * D(PER_KWH[schedule][revision]))
    return costs


@pytest.mark.parametrize("revision", range(3))
@pytest.mark.parametrize("schedule", PRICED)
def test_every_item(book, schedule, revision):
    costs = monthly_costs(schedule, revision)
    assert set(costs) == {item.id for item in book.schedule(schedule).revisions[revision].items}
    entered = {"fac_per_kwh": FAC} if revision == 2 else {}
    for item, (kwh, cost) in costs.items():
        expected = cents(137 * cost) + cents(137 * kwh * (IEC, 0, FAC)[revision] + D(0))
        assert bill(schedule, DATES[revision], items={item: 137}, **entered).total == expected, item


def test_no_franchise_adds_a_tenth_of_the_lighting_but_not_of_the_rider():
    result = bill(
        "LP-STREET-LIGHTING", "2005-01-15", items={"hps-150": 40, "metal-pole": 40}, no_franchise=True
    )
    assert [line.amount for line in result.lines] == [D("275.20"), D("159.20"), D("43.44"), D("4.40")]


def test_metered_and_unmetered_energy_are_added():
    result = bill("MO972", "2007-01-15", kwh=1000, items={"meter-other": 2, "hps-100": 10})
    assert [line.amount for line in result.lines] == [D("13.84"), cents(1420 * D("0.0375"))]
    assert result.notices == ()


@pytest.mark.parametrize(
    ("schedule", "date", "item", "words"),
    [
        ("LP-AREA-LIGHTING", "2008-01-15", "area-mv-175", "closed to new installations"),
        ("LP-AREA-LIGHTING", "2005-01-15", "flood-mh-400", "Interim Energy Charge is left out"),
        ("LP-STREET-LIGHTING", "2008-01-15", "mv-400", "Sheet 43 counts 170"),
        ("MO973", "2008-01-15", "meter-secondary", "no metered energy was entered"),
    ],
)
def test_lighting_notices(schedule, date, item, words):
    assert any(words in notice.message for notice in bill(schedule, date, items={item: 1}).notices)


def test_metal_halide_needs_no_notice_while_no_rider_is_in_force():
    assert bill("LP-AREA-LIGHTING", "2007-01-15", items={"flood-mh-400": 1}).notices == ()
