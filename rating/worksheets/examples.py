"""A small input for each worksheet, for the help text and the window's Example button. All are made up."""

from typing import Any

from rating.dates import Month


def _months(first: Month, **columns: list[int]) -> list[dict[str, Any]]:
    rows = zip(*columns.values(), strict=True)
    return [
        {"month": str(first.plus(index)), **dict(zip(columns, row, strict=True))}
        for index, row in enumerate(rows)
    ]


def _july(night: object, afternoon: object) -> list[object]:
    return [afternoon if 15 <= hour % 24 < 19 else night for hour in range(31 * 24)]


_PAST_USAGE = _months(Month(2006, 6), kwh=[1180, 1490, 1350, 790, 860, 880, 1060, 1230, 1150, 870, 830, 890])
_HOURLY = {
    "schedule": "MO730",
    "month": "2007-07",
    "premium": False,
    "baseline_kwh": _july(1000, 1000),
    "actual_kwh": _july(1050, 800),
    "marginal_cost": _july("0.03", "0.12"),
}
_FAC_VOLTAGE = ("sales_kwh", "recovery_kwh", "true_up", "interest", "previous_factor")

EXAMPLES: dict[str, dict[str, Any]] = {
    "fixed-bill-weather": {"first_month": "2007-06", "usage": _PAST_USAGE},
    "fixed-bill": {
        "sheets": "37-39",
        "schedule": "MO910",
        "first_month": "2007-06",
        "normal_kwh": [1200, 1400, 1300, 900, 800, 900, 1100, 1200, 1000, 900, 800, 800],
        "growth_percent": "2",
        "risk_percent": "5",
        "history": _PAST_USAGE,
    },
    "fixed-bill-exit": {
        "sheets": "37-39",
        "schedule": "MO910",
        "monthly": "85.00",
        "stays_at_address": True,
        "actual_kwh": [1200, 1500, 1400, 1000, 800],
    },
    "fixed-bill-usage-test": {
        "first_month": "2007-07",
        "expected_kwh": [1200, 1100, 900, 700],
        "actual_kwh": [1400, 1400, 1200, 1000],
    },
    "real-time-price": _HOURLY,
    "special-contract": _HOURLY,
    "economic-development": {
        "territory": "L&P",
        "date": "2005-01-01",
        "annual_kwh": 5256000,
        "summer_peak_kw": 1000,
        "connected_kw": 1200,
        "jobs": 60,
        "large_rate": True,
        "separately_metered": True,
        "government_incentive": True,
        "sells_to_public": False,
        "already_committed": False,
    },
    "economic-development-savings": {
        "schedule": "MO940",
        "usage": _months(Month(2005, 6), kwh=[400000], kw=[1000]),
        "terminated_after": 2,
    },
    "iec-refund": {
        "territory": "MPS",
        "class": "residential",
        "customer_kwh": 20000,
        "credit_month": "2006-11",
        "prime_percent": "8",
        "trued_up_per_kwh": "0.018711",
        "sales_kwh": {"residential": 5000000000, "large_primary": 1500000000, "remaining": 3500000000},
        "large_primary_revenue": 60000000,
        "total_revenue": 600000000,
    },
    "lighting-cancellation": {
        "date": "2008-01-15",
        "months_billed": 20,
        "items": [{"item": "area-hps-150", "count": 2}, {"item": "wood-pole-overhead", "count": 1}],
        "installation_cost": 450,
        "removal_cost": 150,
    },
    "steam-deposit": {
        "annual_bill": 120000,
        "deposit": 20000,
        "received": "2007-01-01",
        "returned": "2008-07-02",
        "prime_rates": [{"year": 2007, "percent": "8"}, {"year": 2008, "percent": "7"}],
    },
    "steam-late-charge": {"amount_due": "12000.00", "months_late": 3},
    "steam-meter-error": {
        "schedule": "MO981",
        "error_percent": "5",
        "usage": _months(Month(2008, 5), mmbtu=[2100, 1050], mmbtu_per_hour=[10, 10]),
    },
    "steam-line-extension": {"investment_cost": 250000, "annual_revenue": 90000},
    "fac": {
        "territory": "MPS",
        "period_ending": "2007-11",
        "energy_cost": 86140000,
        "secondary": dict(zip(_FAC_VOLTAGE, (2500000000, 5000000000, 0, 60000, "0"), strict=True)),
        "primary": dict(zip(_FAC_VOLTAGE, (500000000, 1000000000, 0, 12000, "0"), strict=True)),
    },
    "qca": {
        "fuel_per_mmbtu": "4.0050",
        "quarter_mmbtu": 600000,
        "year_ago_quarter_mmbtu": 500000,
        "year_mmbtu": 2200000,
        "adjustment_mmbtu": 200000,
        "quarter_ending": "2008-12",
    },
    "qca-fuel-allocation": {
        "days": [
            {"date": "2008-07-01", "fuel_cost": 40000, "steam_mmbtu": 6000, "electric_mmbtu": 2000},
            {"date": "2008-07-02", "fuel_cost": 45000, "steam_mmbtu": 6000, "electric_mmbtu": 3000},
        ]
    },
    "qca-coal": {
        "quarters": [
            {
                "month": "2008-03",
                "coal_mmbtu": 550000,
                "coal_cost": 825000,
                "gas_mmbtu": 200000,
                "gas_cost": 1400000,
            },
            {
                "month": "2008-06",
                "coal_mmbtu": 450000,
                "coal_cost": 900000,
                "gas_mmbtu": 300000,
                "gas_cost": 2600000,
            },
        ]
    },
    "qca-reconciliation": {"intended": 480000, "collected": 456000, "year_mmbtu": 2400000},
    "qca-monthly": {"month": "2008-07"},
}
