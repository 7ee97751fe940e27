"""A year's bills beside PySAM, and reading its file beside pandas."""

import random
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

import pandas

import ratedesk
from benchmarks import peers
from benchmarks.timing import Result, in_turn, seconds, timed

STAMP = "%m/%d/%Y %I:%M %p"
NEW_YEAR = datetime(2007, 1, 1)
PRICES_OF = "2007-12-15"  # one revision all year, since PySAM's rates do not change within one


def agreeing(bills: Sequence[Any], model: Any, name: str) -> None:
    """Each of our lines is rounded to the cent, and PySAM's are not."""
    gaps = [
        abs(float(bill.total) - theirs)
        for bill, theirs in zip(bills, peers.monthly_bills(model), strict=True)
    ]
    if any(gap > 0.005 * len(bill.lines) for gap, bill in zip(gaps, bills, strict=True)):
        raise SystemExit(f"{name}: our bills and PySAM's differ by up to ${max(gaps):.4f}.")
    print(f"{name}: the twelve bills agree with PySAM's to within ${max(gaps):.4f}.")


def monthly(folder: Path) -> Iterator[Result]:
    chance = random.Random(860)
    hours = [NEW_YEAR + timedelta(hours=hour) for hour in range(8760)]
    watts = [chance.randrange(500, 3500) for _ in hours]
    totals = [
        sum(w for hour, w in zip(hours, watts, strict=True) if hour.month == month) for month in range(1, 13)
    ]
    path = folder / "months.csv"
    path.write_text(
        "Month,kWh\n" + "".join(f"2007-{n:02},{Decimal(wh) / 1000}\n" for n, wh in enumerate(totals, 1))
    )
    usage, model = ratedesk.read_usage(path), peers.residential([w / 1000 for w in watts])

    def year() -> Sequence[Any]:
        return ratedesk.year("MO860", usage, prices_of=PRICES_OF)

    agreeing(year(), model, "MO860")
    medians = in_turn(lambda: seconds(year), lambda: seconds(model.execute), 300)
    yield timed("Year, 12 monthly readings, MO860 / PySAM", medians, 1 / 5, 1 / 20)


def intervals(folder: Path) -> Iterator[Result]:
    chance = random.Random(630)
    watt_hours = [chance.randrange(20_000, 200_000) for _ in range(35_040)]
    path = folder / "quarters.csv"
    rows = (
        f"{NEW_YEAR + timedelta(minutes=15 * at):{STAMP}},{wh / 1000}\n" for at, wh in enumerate(watt_hours)
    )
    path.write_text("Start,kWh\n" + "".join(rows))
    model = peers.time_of_day([wh / 250 for wh in watt_hours])
    agreeing(ratedesk.year("MO630", ratedesk.read_usage(path), prices_of=PRICES_OF), model, "MO630")

    def first_call(answer: Any) -> float:
        usage = ratedesk.read_usage(path)
        return seconds(lambda: answer("MO630", usage, prices_of=PRICES_OF))

    def peer() -> float:
        return seconds(model.execute)

    medians = in_turn(lambda: first_call(ratedesk.year), peer, 40)
    yield timed("Year, 35,040 readings, MO630, first call / PySAM", medians, 1 / 5, 1 / 20)
    count = len(ratedesk.compare("MO630", ratedesk.read_usage(path), prices_of=PRICES_OF).options)
    medians = in_turn(lambda: first_call(ratedesk.compare), peer, 40)
    yield timed(f"Compare {count} schedules on that year / PySAM on one", medians, 3, 1)
    medians = in_turn(
        lambda: seconds(lambda: ratedesk.read_usage(path)),
        lambda: seconds(lambda: pandas.read_csv(path, parse_dates=["Start"], date_format=STAMP)),
        20,
    )
    yield timed("Read that year's CSV / pandas", medians, 1.5, 0.5)
