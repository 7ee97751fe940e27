"""The inputs of the two hourly programs."""

from dataclasses import replace

from rating.fields import READINGS, SHORTCUTS
from rating.tariff.book import Book
from rating.worksheets.bills import entered_fac, schedule_choice
from rating.worksheets.figures import MPS
from rating.worksheets.hourly import curtailment
from rating.worksheets.inputs import CalendarMonth, Input, Number, YesOrNo
from rating.worksheets.lists import Hourly, Rows

_MOST_KW = READINGS["kw"].most
_DETAILS, _RELATED = "Demand, history and fees", "Related accounts"
_LOADS = (
    Hourly("baseline_kwh", "Baseline load", "kWh", _MOST_KW),
    Hourly("actual_kwh", "Actual load", "kWh", _MOST_KW),
)
_HIGHEST_HOUR = "If left empty, its highest hour. On a time-of-day rate, the on-peak demand."
_ACCOUNT_DETAILS: tuple[Input, ...] = (
    Number("baseline_kw", "Baseline demand", "kW", _MOST_KW, optional=True, hint=_HIGHEST_HOUR),
    Number("actual_kw", "Actual demand", "kW", _MOST_KW, optional=True, hint=_HIGHEST_HOUR),
    Number(*READINGS["kvar"][:4], optional=True),
    *(Number(*SHORTCUTS[name][:4], optional=True) for name in ("annual_base_kw", "annual_base_kwh")),
    entered_fac(""),
)
_REAL_TIME_DETAILS = (
    Number(
        "standard_per_kwh",
        "Standard effective price",
        "$/kWh",
        10,
        optional=True,
        hint="If left empty, it is worked out from the standard rate.",
    ),
    YesOrNo(
        "large_baseline",
        "Large baseline three months running",
        optional=True,
        hint="Lowers the service charge. If left empty, this month decides.",
    ),
)


def contract_inputs(book: Book) -> tuple[Input, ...]:
    return (
        schedule_choice(book.schedules(territory=MPS)),
        CalendarMonth("month", "Billing month"),
        YesOrNo("premium", "Premium service", optional=True),
        *_LOADS,
        Hourly(
            "marginal_cost", "Marginal cost", "$/kWh", 100, -100, hint="Dollars per kWh, before congestion."
        ),
        *(replace(one, section=_DETAILS) for one in _ACCOUNT_DETAILS),
    )


def real_time_inputs(book: Book) -> tuple[Input, ...]:
    shared = contract_inputs(book)
    account = (shared[0], *_LOADS, *_ACCOUNT_DETAILS, *_REAL_TIME_DETAILS)
    return (
        *shared,
        *(replace(one, section=_DETAILS) for one in _REAL_TIME_DETAILS),
        Number(
            "price_quotes",
            "Fixed-quantity contracts",
            "",
            1000,
            whole=True,
            optional=True,
            section=_DETAILS,
            hint="Agreed this month. Each has a transaction fee.",
        ),
        *curtailment.INPUTS,
        Rows(
            "related_accounts",
            _RELATED,
            account,
            50,
            optional=True,
            section=_RELATED,
            hint="Legally or financially related, and in the program too.",
        ),
    )
