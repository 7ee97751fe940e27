"""Monthly bills from a meter's channels."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from itertools import pairwise
from types import MappingProxyType

from rating.dates import DAY, Month, short_date
from rating.errors import Refusal
from rating.fields import PERIOD_ENERGY
from rating.money import ZERO
from rating.usage import Intervals, MonthlyBill, Usage
from rating.usage.clock import WHOLE_DAY, day_of
from usage_files.assembly.adding import last_day_start
from usage_files.channels import Channel

_LONGEST_BILL = 100  # days


def monthly_bills(readings: Mapping[str, Channel]) -> tuple[MonthlyBill, ...]:
    figures: dict[int, dict[str, Decimal]] = defaultdict(dict)
    for name, channel in readings.items():
        for start, length, value in zip(channel.starts, channel.lengths, channel.values, strict=True):
            figures[last_day_start(start, length)][name] = channel.decimal(value)
    energy = readings.get("kwh") or readings["mmbtu"]
    if len(energy.starts) > 3 and 0 < energy.usual_length < 20 * WHOLE_DAY:
        raise Refusal("file", "These readings are several days long. Give one for each day or each bill.")
    periods = {name: ZERO for name in PERIOD_ENERGY if name in readings}
    bills = []
    for start, length in zip(energy.starts, energy.lengths, strict=True):
        last = last_day_start(start, length)
        own = MappingProxyType(periods | _without_idle_demand(figures[last]))
        bills.append(
            MonthlyBill(day_of(last), day_of(start) if length else None, own, start in energy.estimated)
        )
    bills.sort(key=lambda bill: bill.last_day)
    return tuple(map(_checked, [bills[0], *(_after(earlier, bill) for earlier, bill in pairwise(bills))]))


def steam_bills(readings: Intervals) -> tuple[MonthlyBill, ...]:
    """Steam has no time-of-use prices, so its intervals are kept as calendar months."""
    bills = []
    for month in Usage(readings).months:
        demand = {} if month.demand is None else {"mmbtu_per_hour": month.demand}
        bills.append(
            MonthlyBill(month.last_day, month.first_day, MappingProxyType({"mmbtu": month.energy} | demand))
        )
    return tuple(bills)


def _without_idle_demand(figures: dict[str, Decimal]) -> dict[str, Decimal]:
    """Ledgers write 0 kW for a demand that was not read."""
    used = figures.get("kwh") or figures.get("mmbtu")
    return {
        name: value
        for name, value in figures.items()
        if value or not used or name not in ("kw", "mmbtu_per_hour")
    }


def _after(earlier: MonthlyBill, bill: MonthlyBill) -> MonthlyBill:
    """The day of a meter reading is often printed on both bills. It belongs to the one that it ends."""
    if bill.last_day == earlier.last_day or (bill.first_day and bill.first_day < earlier.last_day - DAY):
        both = f"{short_date(earlier.last_day)} and {short_date(bill.last_day)}"
        raise Refusal("file", f"The bills that end on {both} overlap. Remove one, or correct its dates.")
    return bill._replace(first_day=max(bill.first_day, earlier.last_day + DAY)) if bill.first_day else bill


def _checked(bill: MonthlyBill) -> MonthlyBill:
    if bill.first_day and (bill.last_day - bill.first_day).days > _LONGEST_BILL:
        span = f"{short_date(bill.first_day)} to {short_date(bill.last_day)}"
        raise Refusal("file", f"One figure covers {span}. Give one for each monthly bill.")
    return bill


def missing_stretches(bills: tuple[MonthlyBill, ...]) -> list[tuple[date, date]]:
    """The first and last day of each stretch that no bill covers."""
    stretches = []
    for earlier, bill in pairwise(bills):
        if bill.first_day and bill.first_day > earlier.last_day + DAY:
            stretches.append((earlier.last_day + DAY, bill.first_day - DAY))
        elif not bill.first_day and (bill.last_day - earlier.last_day).days > 45:
            first = Month.of(earlier.last_day).plus(1)
            stretches.append((first.first_day, max(first, Month.of(bill.last_day).plus(-1)).last_day))
    return stretches
