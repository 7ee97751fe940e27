"""Time and memory to read one year and ten of 15-minute data, beside pandas, and time to bin a year.

Run from the project's root with the `bench` extra: python -m benchmarks.usage_reading
"""

import random
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from datetime import date, datetime, timedelta
from pathlib import Path

import pandas

from usage_files import read_usage

STAMP = "%m/%d/%Y %I:%M %p"
FIRST = datetime(2007, 1, 1)
FIRST_SECOND = 1_167_631_200  # the same moment, in Central time


def write_files(folder: Path, years: int) -> tuple[Path, Path]:
    chance = random.Random(years)
    watt_hours = [chance.randrange(20_000, 200_000) for _ in range(35_040 * years)]
    table, feed = folder / f"{years}.csv", folder / f"{years}.xml"
    rows = (f"{FIRST + timedelta(minutes=15 * at):{STAMP}},{wh / 1000}\n" for at, wh in enumerate(watt_hours))
    table.write_text("Start,kWh\n" + "".join(rows))
    readings = (
        f"<IntervalReading><timePeriod><duration>900</duration><start>{FIRST_SECOND + 900 * at}</start>"
        f"</timePeriod><value>{wh}</value></IntervalReading>\n"
        for at, wh in enumerate(watt_hours)
    )
    kind = "<entry><ReadingType><uom>72</uom></ReadingType></entry>"
    feed.write_text(f"<feed>{kind}<entry><IntervalBlock>{''.join(readings)}</IntervalBlock></entry></feed>")
    return table, feed


def milliseconds(work: Callable[[], object], runs: int) -> float:
    """The least processor time of several runs."""
    times = []
    for _ in range(runs):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return min(times) * 1000


def megabytes(path: Path) -> float:
    tracemalloc.start()
    read_usage(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure_reading(table: Path, feed: Path, years: int) -> None:
    runs = 9 if years == 1 else 2
    theirs = milliseconds(lambda: pandas.read_csv(table, parse_dates=["Start"], date_format=STAMP), runs)
    ours = milliseconds(lambda: read_usage(table), runs)
    print(f"{years:>2}-year CSV {ours:7.0f} ms {megabytes(table):5.0f} MB, {ours / theirs:.2f} x pandas")
    xml = milliseconds(lambda: read_usage(feed), runs)
    print(f"{years:>2}-year XML {xml:7.0f} ms {megabytes(feed):5.0f} MB")


def measure_binning(table: Path) -> None:
    readings = read_usage(table).intervals
    assert readings
    days = [date(2007, 1, 1) + timedelta(offset) for offset in range(365)]
    weekdays = [[day for day in days if day.month == month and day.weekday() < 5] for month in range(1, 13)]
    weekends = [[day for day in days if day.month == month and day.weekday() > 4] for month in range(1, 13)]

    def by_period() -> None:
        for working, resting in zip(weekdays, weekends, strict=True):
            for hours in ((0, 10), (10, 20), (20, 24)):
                readings.measure_hours(working, *hours)
            readings.measure_hours(resting, 0, 24)

    print(f"A year by month and period, first call: {milliseconds(by_period, 1):.2f} ms")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for years in (1, 10):
            measure_reading(*write_files(Path(folder), years), years)
        measure_binning(Path(folder, "1.csv"))


if __name__ == "__main__":
    main()
