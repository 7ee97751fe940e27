"""PySAM's Utilityrate5, set up with rates equivalent to ours. Prices are those of May 31, 2007."""

from collections.abc import Sequence
from typing import Any

from PySAM import Utilityrate5

_NO_LIMIT = 1e38
_SUMMER = range(5, 9)  # months counted from 0
_ON, _SHOULDER, _OFF, _WINTER_ON, _WINTER_OFF = 1, 2, 3, 4, 5


def _by_season(summer: list[int], winter: list[int]) -> list[list[int]]:
    return [summer if month in _SUMMER else winter for month in range(12)]


def _model(load_kw: Sequence[float], rates: dict[str, Any]) -> Any:
    """PySAM's year starts on a Monday, as 2007 did."""
    model = Utilityrate5.new()
    model.assign(
        {
            "Lifetime": {"analysis_period": 1, "inflation_rate": 0, "system_use_lifetime_output": 0},
            "SystemOutput": {"gen": [0.0] * len(load_kw), "degradation": [0]},
            "Load": {"load": list(load_kw)},
            "ElectricityRates": {"rate_escalation": [0], "ur_metering_option": 0, **rates},
        }
    )
    return model


def residential(load_kw: Sequence[float]) -> Any:
    """MO860."""
    seasons = _by_season([1] * 24, [2] * 24)
    blocks = [
        [period, tier, limit, 0, price, 0]
        for period, prices in ((1, (0.0919, 0.0946, 0.0994)), (2, (0.0919, 0.0629, 0.0629)))
        for tier, (limit, price) in enumerate(zip((600, 1000, _NO_LIMIT), prices, strict=True), 1)
    ]
    rates = {"ur_ec_sched_weekday": seasons, "ur_ec_sched_weekend": seasons, "ur_ec_tou_mat": blocks}
    return _model(load_kw, {"ur_monthly_fixed_charge": 8.81, **rates})


def time_of_day(load_kw: Sequence[float]) -> Any:
    """MO630."""
    weekdays = _by_season(
        [_OFF] * 6 + [_SHOULDER] * 7 + [_ON] * 7 + [_SHOULDER] * 2 + [_OFF] * 2,
        [_WINTER_OFF] * 7 + [_WINTER_ON] * 15 + [_WINTER_OFF] * 2,
    )
    weekends = _by_season([_OFF] * 6 + [_SHOULDER] * 16 + [_OFF] * 2, [_WINTER_OFF] * 24)
    prices = {_ON: 0.1019, _SHOULDER: 0.0566, _OFF: 0.0341, _WINTER_ON: 0.0848, _WINTER_OFF: 0.0341}
    rates = {
        "ur_monthly_fixed_charge": 66.65,
        "ur_ec_sched_weekday": weekdays,
        "ur_ec_sched_weekend": weekends,
        "ur_ec_tou_mat": [[period, 1, _NO_LIMIT, 0, price, 0] for period, price in prices.items()],
        "ur_dc_enable": 1,
        "ur_dc_sched_weekday": weekdays,
        "ur_dc_sched_weekend": weekends,
        "ur_dc_tou_mat": [[period, 1, _NO_LIMIT, 8.53 if period == _ON else 0] for period in prices],
        "ur_dc_flat_mat": [[month, 1, _NO_LIMIT, 0] for month in range(12)],
    }
    return _model(load_kw, rates)


def monthly_bills(model: Any) -> list[float]:
    model.execute()
    return list(model.Outputs.year1_monthly_utility_bill_wo_sys)
