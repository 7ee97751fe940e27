"""Usage built in memory, for tests of the answers."""

from datetime import date, datetime, timedelta
from decimal import Decimal

from rating.dates import Month
from rating.usage import Intervals, MonthlyBill, Usage

HOME_KWH = (1900, 1700, 1300, 900, 800, 1100, 1450, 1400, 1000, 850, 1250, 1800)


def bill_on(last_day, first_day=None, **readings):
    figures = {name: Decimal(figure) for name, figure in readings.items()}
    return MonthlyBill(date.fromisoformat(last_day), first_day and date.fromisoformat(first_day), figures)


def monthly(year, month, **columns):
    """A bill on the 15th of each month from this one on. Each keyword is a reading's list of figures."""
    rows = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
    days = (Month(year, month).plus(n).middle.isoformat() for n in range(600))
    return Usage(bills=tuple(bill_on(day, **row) for row, day in zip(rows, days, strict=False)))


def moments(first, last, minutes=15):
    start, end = datetime.fromisoformat(first), datetime.fromisoformat(last) + timedelta(days=1)
    return [
        start + timedelta(minutes=minutes * n) for n in range((end - start) // timedelta(minutes=minutes))
    ]


def intervals(readings, minutes=15):
    """From pairs of a wall-clock time and whole kWh."""
    starts = [when.toordinal() * 1440 + when.hour * 60 + when.minute for when, _ in readings]
    return Usage(intervals=Intervals(starts, [minutes] * len(starts), [kwh for _, kwh in readings]))


def plant(first="2007-06-01", last="2008-05-31"):
    """800 kW on weekdays from 6 to 18, and 480 kW otherwise."""
    return [
        (when, 200 if when.weekday() < 5 and 6 <= when.hour < 18 else 120) for when in moments(first, last)
    ]
