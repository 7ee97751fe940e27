"""What holds for any bill on any schedule."""

from contextlib import suppress
from datetime import date, timedelta
from decimal import ROUND_HALF_UP
from decimal import Decimal as D
from fractions import Fraction

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rating.dates import Month
from rating.errors import Refusal
from rating.estimate import bill_report, bill_summary
from rating.fields import FIGURES, OPTIONS
from rating.plan import plan_for
from rating.quote import quote
from rating.request import FIELD_NAMES, read_request
from tests.support.book import built_in_book


def figures(name):
    least, most = {"contract_per_mmbtu": (5, 6), "dwelling_units": (1, 40)}.get(name, ("0.1", 900))
    if FIGURES[name].unit in ("kWh", "mmBtu"):
        least, most = 0, 400_000
    return st.decimals(least, most, places=0 if FIGURES[name].whole else 2)


@st.composite
def requests(draw, with_start=True):
    book = built_in_book()
    schedule = book.schedule(draw(st.sampled_from(book.codes("schedule"))))
    day = draw(st.dates(schedule.revisions[0].effective, schedule.revisions[-1].through or date(2009, 6, 1)))
    offered = plan_for(book, schedule.code, day, book.season(day)).inputs.options
    chosen = [name for name in offered if draw(st.booleans())]
    options = {name: draw(st.sampled_from([*dict(OPTIONS[name].choices)] or ["yes"])) for name in chosen}
    plan = plan_for(book, schedule.code, day, book.season(day), tuple(options.items()))
    inputs = plan.inputs
    names = [*inputs.required, *(name for name in inputs.optional + inputs.shortcuts if draw(st.booleans()))]
    request = {
        "schedule": schedule.code,
        "date": day,
        **options,
        **{name: draw(figures(name)) for name in names},
    }
    request["history"] = [
        {"month": str(Month.of(day).plus(-back)), **{name: draw(figures(name)) for name in inputs.history}}
        for back in draw(st.sets(st.integers(1, 24), max_size=6))
    ]
    if plan.revision.items:
        ids = st.sampled_from([item.id for item in plan.revision.items])
        request["items"] = draw(st.dictionaries(ids, st.integers(1, 500), min_size=1, max_size=4))
    if with_start and draw(st.booleans()):
        request["start"] = day - timedelta(draw(st.sampled_from([29, 32, 300])))
    request["taxes"] = [{"name": "Tax", "percent": draw(st.decimals(0, 10, places=3))}] * draw(
        st.integers(0, 2)
    )
    return request


def rated(request):
    with suppress(Refusal):
        return quote(built_in_book(), request)
    return assume(False)


@settings(max_examples=300)
@given(requests())
def test_the_lines_add_up_and_each_is_quantity_times_price(request):
    result = rated(request).to_json()
    assert sum(D(line["amount"]) for line in result["lines"]) == D(result["total"])
    for line in result["lines"]:
        assert (D(line["quantity"]) * D(line["price"])).quantize(D("0.01"), ROUND_HALF_UP) == D(
            line["amount"]
        )
        assert line["sheet"] or line["kind"] == "tax"


@settings(max_examples=300)
@given(requests(with_start=False))
def test_the_blocks_add_up_to_the_usage(request):
    result = rated(request)
    # Lamps add energy of their own, MO800's first block is a flat charge, and standby prices steam twice.
    assume("items" not in request and request["schedule"] not in ("MO800", "STEAM-STANDBY"))
    used = sum(
        Fraction(figure)
        for name, figure in request.items()
        if name.endswith(("kwh", "mmbtu")) and "per_" not in name and "base" not in name
    )
    kept = 1 - Fraction(
        {"primary": 15, "substation": 25, "transmission": 30}.get(request.get("metering"), 0), 1000
    )
    billed = sum(Fraction(line.quantity) for line in result.lines if line.kind == "energy")
    assert abs(billed - used * kept) <= (Fraction(1, 10000) if kept < 1 else 0)


@given(requests())
def test_every_line_explains_itself_without_field_names(request):
    result = rated(request)
    for line in result.lines:
        explanation = line.explain()
        assert explanation.meaning.endswith(".") and explanation.source
        assert "_" not in " ".join((line.label, explanation.meaning, *explanation.working))
    assert bill_report(result).headline.value == f"${result.total:,}"
    assert f"Total: ${result.total:,}" in bill_summary(result)


@given(requests())
def test_a_request_survives_being_stored(request):
    result = rated(request)
    assert quote(built_in_book(), result.request.to_json()) == result


ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.decimals() | st.text(max_size=12),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["month", "name", "percent", "kw", "hps-150"]), inner, max_size=3)
    ),
    max_leaves=6,
)


@settings(max_examples=600)
@given(st.dictionaries(st.sampled_from(FIELD_NAMES), ANYTHING, max_size=2))
def test_any_request_gives_a_bill_or_a_refusal(changes):
    request = {"schedule": "MO940", "date": "2008-01-15", "kwh": 9000, "kw": 50} | changes
    try:
        assert quote(built_in_book(), request).request == read_request(request)
    except Refusal as refusal:
        assert refusal.field and refusal.message.endswith((".", "?"))
