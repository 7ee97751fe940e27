from decimal import Decimal as D

import pytest

from rating.errors import Refusal
from rating.quote import quote

HOME = {"schedule": "MO910", "date": "2007-07-15", "kwh": "900"}
SHOP = {"schedule": "MO940", "kw": "50"}
LIGHTS = {"schedule": "LP-STREET-LIGHTING"}
CONTRACT = {"schedule": "MO982", "mmbtu": 3000, "mmbtu_per_hour": 10}


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"kwh": None}, "kwh", "Enter the energy in kWh"),
        ({"kwh": " "}, "kwh", "Enter the energy in kWh"),
        ({"kwh": "-5"}, "kwh", "0 or more"),
        ({"kwh": "lots"}, "kwh", "not a number"),
        ({"kwh": "12,00"}, "kwh", "1,200 or 12.5"),
        ({"kwh": "900 kw"}, "kwh", "in kWh"),
        ({"kwh": float("inf")}, "kwh", "ordinary number"),
        ({"kwh": D("NaN")}, "kwh", "ordinary number"),
        ({"kwh": True}, "kwh", "Enter a number"),
        ({"kwh": "1e400"}, "kwh", "too large"),
        ({"kwh": "1e-400"}, "kwh", "decimal places"),
        ({"kwh": 2 * 10**9}, "kwh", "1,000,000,000 kWh"),
        ({"on_peak_kwh": 1, "off_peak_kwh": 2}, "kwh", "add up to 3 kWh"),
        ({"khw": 1}, "khw", "Did you mean kw"),
        ({"date": "2007-02-30"}, "date", "February 2007 has 28 days"),
        ({"date": "2004-04-21"}, "date", "April 22, 2004"),
        ({"date": 2007}, "date", "not a whole date"),
        ({"start": "2007-07-16"}, "start", "on or before July 15, 2007"),
        ({"date": "2004-05-01", "start": "2004-04-02"}, "start", "April 22, 2004"),
        ({"schedule": "MO999"}, "schedule", "no schedule"),
        ({"schedule": "FAC"}, "schedule", "no schedule"),
        ({"schedule": "MO700"}, "schedule", "not on file (Sheet 102)"),
        ({"schedule": "MO913"}, "schedule", "through February 28, 2006. On that date L&P offered MO910"),
        ({"schedule": "MO911"}, "dwelling_units", "Enter the dwelling units"),
        ({"schedule": "MO911", "dwelling_units": "2.5"}, "dwelling_units", "whole number"),
        ({"dwelling_units": 4}, "dwelling_units", "Leave it out"),
        ({"primary_discount": True}, "primary_discount", "It offers time-of-use adjustment"),
        ({"time_of_use": "maybe"}, "time_of_use", "true or false"),
        ({"time_of_use": True}, "on_peak_kwh", "Enter the on-peak energy"),
        ({"qca_per_mmbtu": 1}, "qca_per_mmbtu", "Leave it out"),
        ({"date": "2007-01-15", "fac_per_kwh": "0.001"}, "fac_per_kwh", "on this date"),
        (SHOP | {"kw": 0}, "kw", "cannot be zero"),
        (SHOP | {"metering": "high"}, "metering", "primary, substation or transmission"),
        (SHOP | {"metering": "primary", "primary_discount": True}, "metering", "Choose one"),
        (SHOP | {"edr_year": 6}, "edr_year", "4 or 5"),
        (SHOP | {"edr_year": 5, "date": "2011-03-01"}, "edr_year", "does not offer"),
        ({"history": [{"month": "2007-07", "kw": 1}]}, "history", "not earlier"),
        ({"history": [{"month": "2007-06"}, {"month": "jun 2007"}]}, "history", "June 2007 is entered twice"),
        ({"history": [{"month": "2007-06", "kw": -1}]}, "history", "June 2007: Demand cannot be negative"),
        ({"history": [{"kw": 1}]}, "history", "its month"),
        ({"history": [{"month": "2007-06"}] * 601}, "history", "at most 600"),
        ({"history": "2007-06"}, "history", "Enter a list"),
        ({"taxes": [{"name": "City"}]}, "taxes", "a name and a percent"),
        ({"taxes": [{"name": "City", "percent": 101}]}, "taxes", "0 to 100"),
        ({"customer": {"nmae": "A"}}, "customer", "Did you mean name"),
        ({"customer": {"name": "A" * 201}}, "customer", "at most 200"),
        ({"items": {"hps-150": 1}}, "items", "has no lamps"),
        (LIGHTS, "items", "at least one item"),
        (LIGHTS | {"items": {"hps-15": 1}}, "items", "Did you mean hps-150"),
        (LIGHTS | {"items": {"hps-150": "1.5"}}, "items", "whole number"),
        (LIGHTS | {"items": {"hps-150": -1}}, "items", "cannot be negative"),
        (CONTRACT | {"contract_per_mmbtu": "4.8942"}, "contract_per_mmbtu", "$4.8943"),
        (CONTRACT | {"contract_per_mmbtu": "7.23"}, "contract_per_mmbtu", "cannot cost more than MO981"),
    ],
)
def test_a_refusal_names_the_field_and_what_to_enter(book, changes, field, words):
    with pytest.raises(Refusal) as refusal:
        quote(book, HOME | changes)
    assert refusal.value.field == field
    assert words in refusal.value.message


@pytest.mark.parametrize(
    "changes",
    [
        {"kw": 12, "kvar": 3, "mmbtu": 4, "prior_peak_kw": 5},
        {"primary_discount": False, "dwelling_units": 1, "items": {}, "start": None},
        {"schedule": " mo910 ", "date": "jul 2007", "kwh": "900 kWh"},
        {"kwh": None, "on_peak_kwh": 100.1, "shoulder_kwh": 200, "off_peak_kwh": 599.9},
    ],
)
def test_harmless_extras_and_spellings_give_the_same_bill(book, changes):
    assert quote(book, HOME | changes).total == D("7.06") + D("72.81")


def test_a_contract_at_either_limit_is_quoted(book):
    # MO981 bills 10 x 404.30 + 3,000 x 5.8768, which is 7.2244 and a little per mmBtu.
    for price in ("4.8943", "7.2244"):
        result = quote(book, HOME | CONTRACT | {"contract_per_mmbtu": price})
        assert result.lines[0].amount == 3000 * D(price)
