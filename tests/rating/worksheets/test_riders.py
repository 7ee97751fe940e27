from decimal import Decimal

import pytest

from rating.worksheets.examples import EXAMPLES
from tests.support.book import bill
from tests.support.worksheets import figures, near, notes, refused, worked

FILED_QCA = {
    "2006-09": "0.0074",
    "2006-12": "-0.0850",
    "2007-03": "0.1702",
    "2007-06": "0.3655",
    "2007-09": "0.4580",
    "2007-12": "0.7512",
    "2008-03": "0.9027",
    "2008-06": "1.2456",
    "2008-09": "1.1943",
    "2008-12": "0.9695",
}


def test_fac_has_the_sheets_thirteen_lines():
    done = worked("fac")
    weight = 2.5 * 1.07433 / (2.5 * 1.07433 + 0.5 * 1.04187)
    assert near(done["secondary_amount"], 0.95 * (86140000 - 3e9 * 0.02538) * weight + 60000)
    assert figures(done, "secondary_annual_factor", "primary_annual_factor") == ["0.0016", "0.0016"]
    assert " ".join(step.number for step in done.steps) == "1 2 3 4 4.1 4.2 4.3 5 6 7 8 9 10 11 12 13"


@pytest.mark.parametrize(
    ("ending", "dates"),
    [
        ("2007-11", ["2007-06", "2008-01-01", "2008-03", "2009-02"]),
        ("2008-05", ["2007-12", "2008-07-01", "2008-09", "2009-08"]),
    ],
)
def test_fac_dates(ending, dates):
    result = worked("fac", period_ending=ending).to_json()
    assert [
        result[name] for name in ("accumulation_from", "file_by", "recovery_from", "recovery_through")
    ] == dates


def test_fac_refusals():
    assert "May or November" in refused("fac", period_ending="2008-06")[1]
    assert "June 25, 2007" in refused("fac", period_ending="2007-05")[1]
    assert (
        refused("fac", primary={**EXAMPLES["fac"]["primary"], "recovery_kwh": 0})[0] == "primary.recovery_kwh"
    )


def test_the_ten_filed_qca_factors_are_rebuilt_from_their_parts():
    months = {month: worked("qca-monthly", month=month) for month in FILED_QCA}
    assert {month: f"{done['monthly_qca']}" for month, done in months.items()} == FILED_QCA
    rounding = {
        month: gap for month, done in months.items() if (gap := done["monthly_qca"] - done["parts_total"])
    }
    assert rounding == {"2007-06": Decimal("0.0001")}
    assert months["2007-06"].steps[-2].label == "Rounding in the filed figure"


def test_qca_quarter_and_the_month_that_results():
    # 80% x $1 x 600,000 / 2,400,000, added to 0.5579 + 0.0686 - 0.0125 - 0.0198 - 0.0199 - 0.0115.
    assert figures(worked("qca"), "cqca", "monthly_qca") == ["0.2000", "0.7628"]
    assert figures(worked("qca", reconciliation_rate="0.0100"), "monthly_qca") == ["0.7728"]
    assert refused("qca", adjustment_mmbtu=-2200000)[0] == "adjustment_mmbtu"
    assert refused("qca", year_mmbtu=0)[0] == "year_mmbtu"


@pytest.mark.parametrize(
    ("sales", "adjusted"), [(525000, False), (525001, True), (475000, False), (474999, True)]
)
def test_qca_adjustment_needs_more_than_five_percent(sales, adjusted):
    assert figures(worked("qca", quarter_mmbtu=sales), "cqca") == [
        f"{0.8 * sales / (2400000 if adjusted else 2200000):.4f}"
    ]


def test_a_quarter_that_is_not_on_file_is_asked_for():
    assert "March 2009" in refused("qca-monthly", month="2009-04")[1]
    (carry,) = worked("qca", quarter_ending="2009-03").carries
    earlier = {"first_month": "2009-03", "cqca": "0.1", "reconciliation_rate": "0.01", "months": 24}
    done = worked("qca-monthly", month=carry.fields["month"], entered=[earlier, *carry.fields["entered"]])
    assert done["monthly_qca"] == Decimal("0.3347")  # 0.0686 - 0.0125 - 0.0199 - 0.0115 + 0.11 + 0.2


def test_a_filed_reconciliation_rate_stands_unless_another_is_entered():
    # June 2008 was filed at 1.2456, with a quarter's 0.5579 and a reconciliation of -0.0198.
    assert figures(worked("qca", quarter_ending="2008-03"), "monthly_qca") == [f"{1.2456 - 0.5579 + 0.2:.4f}"]
    replaced = worked("qca", quarter_ending="2008-03", reconciliation_rate="0")
    assert figures(replaced, "monthly_qca") == [f"{1.2456 - 0.5579 + 0.2 + 0.0198:.4f}"]


def test_no_monthly_factor_results_before_the_qca_was_billed():
    assert "June 2006" in refused("qca", quarter_ending="2006-03")[1]
    assert figures(worked("qca", quarter_ending="2006-06"), "monthly_qca") == ["0.2000"]


def test_fuel_is_allocated_day_by_day():
    assert figures(worked("qca-fuel-allocation"), "steam_fuel_cost", "electric_fuel_cost") == [
        "60000.00",
        "25000.00",
    ]
    idle = {"date": "2008-07-01", "fuel_cost": 1, "steam_mmbtu": 0, "electric_mmbtu": 0}
    assert refused("qca-fuel-allocation", days=[idle])[0] == "days"


def test_coal_is_imputed_to_the_largest_shortfall_at_the_cheaper_price():
    # Six months: 1,052,814 - 1,000,000 short. Coal cost $1.725 and gas $8.00.
    assert figures(worked("qca-coal"), "imputed_mmbtu", "fuel_cost") == [
        "52814",
        f"{3500000 - 52814 * 6.275:.2f}",
    ]
    earlier, latest = EXAMPLES["qca-coal"]["quarters"]
    cheaper_now = worked("qca-coal", quarters=[earlier, {**latest, "coal_cost": 450000}])
    assert near(cheaper_now["adjustment"], 52814 * (1 - 2600000 / 300000))
    assert worked("qca-coal", quarters=[earlier])["adjustment"] == 0


def test_reconciliation_rate():
    assert figures(worked("qca-reconciliation"), "reconciliation_rate") == ["0.0100"]  # 24,000 / 2,400,000
    assert figures(worked("qca-reconciliation", months=24, carried_over=-48000), "reconciliation_rate") == [
        "-0.0050"
    ]


@pytest.mark.parametrize(
    ("kind", "factor"),
    [
        ("residential", 0.003057 - 0.002057),
        ("large_primary", 0.002099 - 0.1 * 0.002057 * 10 / 1.5),
        ("remaining", 0.003309 - 0.002057 * (10 - 1 - 5) / 3.5),
    ],
)
def test_iec_refund_for_each_class(kind, factor):
    principal = round(20000 * factor, 2)
    done = worked("iec-refund", **{"class": kind})
    assert figures(done, "principal", "interest") == [f"{principal:.2f}", f"{principal * 0.08 * 18 / 12:.2f}"]


def test_iec_refund_stays_between_nothing_and_all():
    large = {"class": "large_primary", "territory": "L&P"}
    assert figures(worked("iec-refund", **large, trued_up_per_kwh="0.012641"), "principal") == ["20.20"]
    assert worked("iec-refund", **large, trued_up_per_kwh="0.013977")["refund"] == 0
    assert worked("iec-refund", **large, trued_up_per_kwh="0.0139", large_primary_revenue=3e8)["refund"] == 0
    assert refused("iec-refund", credit_month="2006-02")[0] == "credit_month"


@pytest.mark.parametrize(
    ("kwh", "facts", "paid_as"),
    [
        (2990, {"former_customer": True}, "none"),
        (3000, {"former_customer": True}, "check"),
        (5000, {"former_customer": True, "owed": "2.01"}, "none"),
        (1000, {}, "credit"),
        (1000000, {"wants_check": True}, "credit"),
        (1000010, {"wants_check": True}, "check"),
        (1000010, {}, "credit"),
    ],
)
def test_iec_rules_on_checks(kwh, facts, paid_as):
    assert worked("iec-refund", customer_kwh=kwh, prime_percent=0, **facts)["paid_as"] == paid_as


def test_iec_refund_over_the_limit_says_that_a_check_may_be_asked_for():
    assert "you may ask for a check" in worked("iec-refund", customer_kwh=2000000).steps[-1].working


def test_economic_development_tests():
    assert figures(worked("economic-development"), "load_factor_percent") == ["60.00"]
    assert worked("economic-development", annual_kwh=4380000)["eligible"]
    for change in (
        {"jobs": 49},
        {"connected_kw": 499},
        {"peak_kw": 10001},
        {"others_kw": 24001},
        {"sells_to_public": True},
    ):
        assert len(worked("economic-development", **change)["tests_not_met"]) == 1
    assert refused("economic-development", date="2006-03-01")[0] == "date"


def test_mps_must_exceed_the_load_factor_and_has_no_discounts_on_file():
    mps = {"territory": "MPS", "jobs": None, "connected_kw": None, "special_contract": False}
    assert worked("economic-development", **mps)["eligible"]
    half = worked("economic-development", **mps, annual_kwh=4380000)
    assert half["tests_not_met"] == ["Load factor over 50%"] and "not on file" in notes(half)


def test_economic_development_savings_and_repayment():
    def standard(month):
        return bill("MO940", month, kwh=400000, kw=1000).total

    done = worked("economic-development-savings")
    assert near(done["repayment"], 2 * standard("2005-07") * Decimal("0.3"))
    last_year = 4 * standard("2009-07") + 8 * standard("2010-01")
    assert near(done["yearly_savings"][4], last_year / 10, "0.06")
    assert done["savings"] == sum(done["yearly_savings"])
    late = [{"month": "2006-03", "kwh": 400000, "kw": 1000}]
    assert "February 28, 2006" in refused("economic-development-savings", usage=late)[1]
