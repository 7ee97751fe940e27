import pytest

from rating.dates import Month
from tests.support.worksheets import figures, near, notes, refused, worked


def test_lighting_charge_is_the_lesser_of_the_balance_and_the_costs():
    assert figures(worked("lighting-cancellation"), "total") == [f"{(2 * 9.70 + 2.72) * 16:.2f}"]
    assert figures(worked("lighting-cancellation", months_billed=1), "total") == ["600.00"]
    assert figures(worked("lighting-cancellation", months_billed=40), "total") == ["0.00"]


@pytest.mark.parametrize(
    ("items", "balance"),
    [
        (["area-hps-150"], 12 * 9.70),
        (["shoebox-hps-400"], 60 * 25.80),
        (["flood-hps-150", "steel-pole-30"], 36 * 9.70 + 60 * 19.99),
        (["acorn-hps-150", "underground-section"], 60 * 14.12 + 36 * 0.82),
    ],
)
def test_lighting_term_goes_by_the_equipment(items, balance):
    order = [{"item": item, "count": 1} for item in items]
    assert figures(worked("lighting-cancellation", items=order, months_billed=0), "balance") == [
        f"{balance:.2f}"
    ]


def test_deposit_limit_and_interest():
    # 9% for 2007, and 8% for 183 of 366 days.
    assert figures(worked("steam-deposit"), "limit", "interest") == ["20000.00", "2600.00"]
    assert refused("steam-deposit", deposit="20000.01") == (
        "deposit",
        "A deposit cannot be more than $20,000.00. Enter that or less.",
    )
    assert figures(worked("steam-deposit", annual_bill=120004), "limit") == ["20000.66"]


def test_the_prime_rate_is_asked_for_by_the_day_that_each_revision_names():
    assert "last business day of December 2003" in refused("steam-deposit", received="2004-05-01")[1]
    assert "first business day of December 2005" in refused("steam-deposit", received="2006-05-01")[1]


def test_late_charge_is_simple():
    assert figures(worked("steam-late-charge"), "late_charge", "total") == ["180.00", "12180.00"]


def test_line_extension():
    assert figures(worked("steam-line-extension"), "total") == ["70000.00"]
    assert figures(worked("steam-line-extension", annual_revenue=200000), "total") == ["0.00"]


def test_meter_error_is_rebilled_at_the_rates_of_the_time():
    assert near(worked("steam-meter-error")["total"], -(100 * (5.8768 + 0.9027) + 50 * (5.8768 + 1.2456)))
    usage = [{"month": month, "mmbtu": 900, "mmbtu_per_hour": 10} for month in ("2006-02", "2006-03")]
    low = worked("steam-meter-error", error_percent=-10, usage=usage)
    assert figures(low, "total", "installment") == [f"{427.47 + 587.68:.2f}", "507.58"]


@pytest.mark.parametrize(
    ("error", "rebilled"), [("3", False), ("-3", False), ("3.01", True), ("-3.01", True)]
)
def test_three_percent_counts_as_accurate(error, rebilled):
    assert bool(worked("steam-meter-error", error_percent=error)["total"]) == rebilled


def test_at_most_twelve_months_are_rebilled():
    usage = [{"month": str(Month(2004, 6).plus(n)), "mmbtu": 900, "mmbtu_per_hour": 10} for n in range(15)]
    done = worked("steam-meter-error", error_percent=-10, usage=usage)
    assert figures(done, "total") == [f"{12 * 427.47:.2f}"] and "before September 2004" in notes(done)
