from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rating.advice.afford import afford, afford_report
from rating.errors import MissingInput, Refusal
from rating.quote import quote

JANUARY = {"schedule": "MO910", "date": "2008-01-15"}
TAXES = [{"name": "City", "percent": "5.26"}, {"name": "State", "percent": "1.5"}]


@pytest.mark.parametrize(
    ("budget", "kwh"),
    # 7.06 a bill, 0.0720 for 650 kWh, then 0.0529.
    [
        ("7.06", 0),
        ("7.13", 1),
        ("53.85", 649),
        ("53.86", 650),
        ("53.909", 650),
        ("53.91", 651),
        ("$82.96", 1200),
    ],
)
def test_block_edges(book, budget, kwh):
    assert afford(book, JANUARY, budget).kwh == kwh


def test_fixed_charges_over_the_budget_are_named(book):
    with pytest.raises(Refusal, match=r"fixed charges alone come to \$7\.06") as refused:
        afford(book, JANUARY, "7.05")
    assert refused.value.field == "budget"


@pytest.mark.parametrize(
    "fields",
    [
        JANUARY | {"taxes": TAXES},
        JANUARY | {"fac_per_kwh": "-0.0491", "taxes": TAXES},
        {"schedule": "MO860", "date": "2007-08-15", "fac_per_kwh": "-0.0950"},
        {"schedule": "MO860", "date": "2007-06-15", "start": "2007-05-16"},
        {"schedule": "MO931", "date": "2008-01-15", "kw": "4"},
        {"schedule": "MO711", "date": "2006-01-15", "kw": "6", "annual_base_kw": "2"},
        {"schedule": "MO971", "date": "2008-01-15", "fac_per_kwh": "-0.02"},
        {"schedule": "MO810", "date": "2005-01-15"},
    ],
)
def test_agrees_with_trying_every_kwh(book, fields):
    totals = [quote(book, fields | {"kwh": kwh}).total for kwh in range(2500)]
    budgets = {total - less for total in totals[:2000:37] for less in (0, Decimal("0.01"))}
    for budget in (budget for budget in budgets if min(totals) <= budget < min(totals[-200:])):
        assert afford(book, fields, budget).kwh == max(k for k, total in enumerate(totals) if total <= budget)


@settings(max_examples=25)
@given(st.integers(300_000, 5_000_000))
def test_a_discounted_plant_gets_the_last_kwh_that_fits(book, budget_cents):
    fields = {"schedule": "MO940", "date": "2008-01-15", "kw": 600, "edr_year": 3, "taxes": TAXES}
    budget = Decimal(budget_cents) / 100
    found = afford(book, fields, budget)
    assert found.bill.total <= budget < quote(book, fields | {"kwh": found.kwh + 1}).total


def test_a_cent_under_a_long_minimum_is_refused_at_once(book):
    fields = {"schedule": "MO940", "date": "2008-01-15", "kw": 100, "edr_year": 3}
    least = quote(book, fields | {"kwh": 0}).total
    assert afford(book, fields, least).kwh > 10_000
    with pytest.raises(Refusal, match="fixed charges"):
        afford(book, fields, least - Decimal("0.01"))


def test_a_credit_above_the_price_has_no_most(book):
    with pytest.raises(Refusal, match="covers more than"):
        afford(book, JANUARY | {"fac_per_kwh": "-0.06"}, 20)


def test_demand_is_asked_for(book):
    with pytest.raises(MissingInput, match="demand"):
        afford(book, {"schedule": "MO931", "date": "2008-01-15"}, 100)
    with pytest.raises(Refusal, match="cannot be zero"):
        afford(book, {"schedule": "MO931", "date": "2008-01-15", "kw": 0}, 100)


def test_time_of_day_energy_keeps_its_shares(book):
    fields = {"schedule": "MO630", "date": "2008-01-15"}
    with pytest.raises(MissingInput, match="depends on the hour"):
        afford(book, fields, 200)
    found = afford(book, fields | {"on_peak_kwh": 1, "off_peak_kwh": 3}, 200)
    # 66.65 + 712.75 x 0.0848 + 2,138.25 x 0.0341 = 66.65 + 60.44 + 72.91
    assert (found.kwh, found.bill.request.figures["on_peak_kwh"]) == (2851, Decimal("712.75"))


def test_steam_is_in_mmbtu_and_lamps_are_refused(book):
    found = afford(book, {"schedule": "MO981", "date": "2008-01-15", "mmbtu_per_hour": 5}, 9000)
    assert found.bill.total <= 9000 < found.one_more
    assert "mmbtu" in found.to_json()
    with pytest.raises(Refusal, match="not billed by the kWh"):
        afford(book, {"schedule": "LP-STREET-LIGHTING", "date": "2008-01-15"}, 100)


def test_the_page_leads_with_the_kwh(book):
    report = afford_report(afford(book, JANUARY | {"kwh": 5}, "82.96"))
    assert report.headline == ("$82.96 buys up to", "1,200 kWh")
    assert "At 1,201 kWh the bill would be $83.01." in report.blocks[0].text
