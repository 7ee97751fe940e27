from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rating.advice.why import difference, why
from rating.advice.why_report import why_report
from rating.errors import Refusal
from rating.plan import plan_for
from rating.quote import quote
from tests.support.book import built_in_book

SHOP = {"schedule": "MO940", "date": "2008-01-15", "kwh": 20_000, "kw": 100}


def amounts(found):
    return {cause.cause: str(cause.amount) for cause in found.causes}


def test_may_to_july_is_usage_season_and_new_prices(book):
    home = {"schedule": "MO860"}
    found = why(book, home | {"date": "may 2007", "kwh": 800}, home | {"date": "jul 2007", "kwh": 1450})
    # 650 x 0.0563; 400 x (0.0847 - 0.0563) + 450 x (0.0890 - 0.0563); then 146.52 - 131.20
    assert amounts(found) == {"usage": "36.60", "season": "26.07", "price_revision": "15.32"}
    assert found.causes[0].sentence == "You used 650 kWh more: 1,450 kWh, up from 800. That adds $36.60."
    assert why_report(found).headline.value == "+$77.99"


def test_a_ratchet_is_told_apart_from_demand(book):
    found = why(book, SHOP, SHOP | {"history": [{"month": "2007-06", "kw": 150}]})
    assert amounts(found) == {"ratchet": "63.50"}  # 50 kW x 1.27
    assert "drops off after May 2008" in found.causes[0].sentence
    assert amounts(why(book, SHOP, SHOP | {"kw": 110})) == {"demand": "28.00"}  # 10 kW x (1.27 + 1.53)


def test_a_base_that_summer_does_not_use_is_not_blamed(book):
    shop = {"schedule": "MO720", "kwh": 50_000, "kw": 200}
    found = why(book, shop | {"date": "2008-05-15", "annual_base_kw": 120}, shop | {"date": "2008-07-15"})
    assert list(amounts(found)) == ["season"]


def test_each_rider_and_the_taxes(book):
    taxed = SHOP | {"taxes": [{"name": "City", "percent": 10}], "prior_peak_kw": 100}
    found = why(book, taxed, taxed | {"fac_per_kwh": "0.001", "primary_discount": True})
    assert amounts(found) == {"rider:FAC": "20.00", "rider:PRIMARY-DISCOUNT": "-67.00", "taxes": "-4.70"}


def test_a_factor_that_is_not_on_file_is_not_said_to_have_ended(book):
    found = why(book, SHOP | {"fac_per_kwh": "0.001"}, SHOP | {"date": "2008-04-15"})
    assert "No factor is on file for the April 2008 bill" in found.causes[0].sentence


def test_prices_that_change_inside_a_period(book):
    home = {"schedule": "MO860", "kwh": 0}
    found = why(book, home | {"date": "2007-05-15"}, home | {"date": "2007-06-09", "start": "2007-05-11"})
    assert amounts(found) == {"price_revision": "0.31"}  # 7.89 x 20/30 + 8.81 x 10/30 - 7.89
    assert "March 1, 2006 for 20 days and May 31, 2007 for 10 days" in found.causes[0].sentence


def test_moving_energy_off_peak(book):
    plant = {"schedule": "MO630", "date": "2008-01-15"}
    found = why(
        book,
        plant | {"on_peak_kwh": 2000, "off_peak_kwh": 1000},
        plant | {"on_peak_kwh": 1000, "off_peak_kwh": 2000},
    )
    assert amounts(found) == {"time_of_day": "-50.70"}  # 1,000 x (0.0341 - 0.0848)


def test_a_refusal_names_its_bill(book):
    with pytest.raises(Refusal, match="The second bill: Enter the demand"):
        why(book, SHOP, SHOP | {"kw": None})
    with pytest.raises(Refusal, match="first bill is a result"):
        why(book, quote(book, SHOP).to_json(), SHOP)


@st.composite
def bills(draw, schedule):
    book = built_in_book()
    first, last = schedule.revisions[0].effective, schedule.revisions[-1].through or date(2008, 12, 1)
    day = draw(
        st.dates(first + timedelta(40), last)
        | st.sampled_from([one.effective + timedelta(9) for one in schedule.revisions])
    )
    plan = plan_for(book, schedule.code, day, book.season(day))
    fields = {
        "schedule": schedule.code,
        "date": day,
        "start": draw(st.sampled_from([None, max(first, day - timedelta(30))])),
    }
    choices = {"metering": "primary", "edr_year": "2"}
    fields |= {name: choices.get(name, True) for name in plan.inputs.options if draw(st.integers(0, 3)) == 0}
    options = tuple(("time_of_use", "yes") for name in fields if name == "time_of_use")
    inputs = plan_for(book, schedule.code, day, plan.season, options).inputs
    for name in (
        *inputs.required,
        *(name for name in (*inputs.optional, *inputs.shortcuts) if draw(st.booleans())),
    ):
        fields[name] = draw(st.integers(0, 90_000) if name.endswith("kwh") else st.integers(1, 700))
    if "contract_per_mmbtu" in fields:
        fields["contract_per_mmbtu"] = draw(st.integers(3, 5))
    fields |= {name: "-0.003" for name in inputs.factors if draw(st.booleans())}
    fields["items"] = {item.id: draw(st.integers(1, 9)) for item in plan.revision.items[:2]} or None
    fields["history"] = [
        {"month": day - timedelta(62 * back), **{name: draw(st.integers(1, 900)) for name in inputs.history}}
        for back in range(1, draw(st.integers(1, 6)))
    ]
    fields["taxes"] = [{"name": "City", "percent": draw(st.integers(0, 9))}]
    try:
        return quote(book, fields)
    except Refusal:
        assume(False)


@settings(max_examples=300)
@given(st.data(), st.booleans())
def test_causes_add_up_and_each_has_its_sentence(book, data, same_rate):
    schedules = st.sampled_from(book.schedules())
    first = data.draw(schedules)
    before, after = data.draw(bills(first)), data.draw(bills(first if same_rate else data.draw(schedules)))
    found = difference(before, after)
    assert sum((cause.amount for cause in found.causes), Decimal(0)) == after.total - before.total
    assert all(cause.fact.endswith(".") for cause in found.causes)
    assert before.schedule != after.schedule or "schedule" not in amounts(found)
    assert why_report(found).headline
    assert difference(after, after).causes == ()


def test_metered_lighting_energy_that_is_left_out_is_a_change_in_usage(book):
    lights = {"schedule": "MO972", "date": "2007-01-15", "items": {"meter-other": 1}}
    assert amounts(difference(quote(book, lights | {"kwh": 100}), quote(book, lights))) == {"usage": "-3.75"}
