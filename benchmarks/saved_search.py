"""Time searches among many saved estimates, with a save, a start-up read, a draft and a backup.

Usage: python -m benchmarks.saved_search [COUNT]
Exits with 1 if a search takes 100 ms or more.
"""

import os
import random
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import count
from statistics import median

from rating.report import Paragraph, report_to_json
from tariff_db.desk import desk
from tariff_db.drafts import Draft
from tariff_db.records import to_row
from tariff_db.recovery import back_up, databases
from tariff_db.reference_numbers import new_number
from tariff_db.saved import add_row
from tariff_db.search import search_records
from tariff_db.settings import load_settings, update_settings
from tests.support.saved import estimate, save

LIMIT_MS = 100
SYLLABLES = ("an", "ber", "cé", "dor", "el", "fin", "gar", "ño", "son", "ta", "vi", "wood")
TOWNS = ("St. Joseph", "Savannah", "Maryville", "Sedalia", "Lee's Summit", "Warrensburg")


def fill(records: int) -> str:
    """Returns the oldest number, which a search reaches last."""
    chance, first = random.Random(1), datetime(2008, 1, 1, tzinfo=UTC)
    # Explanations that pack to about the size of a real estimate's.
    filler = Paragraph(chance.randbytes(1000).hex())
    numbers = [new_number() for _ in range(records)]
    with desk().writing() as writer:
        for index, number in enumerate(numbers):
            given, family, street = ("".join(chance.choices(SYLLABLES, k=3)).title() for _ in range(3))
            saved_at = first + timedelta(minutes=10 * index)
            stored = estimate(
                f"{given} {family}",
                f"{chance.randrange(1, 9999)} {street} Street, {chance.choice(TOWNS)}",
                f"{chance.randrange(10**4):04}-{chance.randrange(10**6):06}",
                chance.choice(("MO910", "MO920", "MO860", "MO940")),
                str(saved_at.date()),
            )
            subject = f"{stored['result']['schedule']} Residential General Use, {saved_at:%B %Y}"
            stored |= {"number": number, "saved_at": saved_at.isoformat(), "representative": ""}
            stored["report"] = report_to_json(stored["report"]._replace(subject=subject, blocks=(filler,)))
            add_row(writer, to_row(stored))
    return numbers[0]


def milliseconds(work: Callable[[], object], runs: int = 9) -> float:
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        work()
        times.append((time.perf_counter() - started) * 1000)
    return median(times)


def measure(records: int) -> bool:
    oldest = fill(records)
    print(f"{records:,} estimates, {databases()[0].stat().st_size / 1e6:.0f} MB; medians of 9")
    searches = ("", oldest, "garcedor", "123 savannah", "4455-66", "mo940", "1/2/08", "jan 2008", "jan 3")
    slowest = 0.0
    for text in (*searches, "nobody", "street general mo9 use sedalia feb 30 1999"):
        elapsed = milliseconds(partial(search_records, text))
        slowest = max(slowest, elapsed)
        print(f"{elapsed:8.1f} ms  search {text!r}: {len(search_records(text))} shown")
    update_settings(company="Example Power")
    draft, keystrokes = Draft(), count()
    print(f"{milliseconds(save):8.1f} ms  save")
    print(f"{milliseconds(load_settings):8.1f} ms  read settings")
    print(f"{milliseconds(lambda: draft.write({'kwh': str(next(keystrokes))})):8.1f} ms  write a draft")
    draft.close()
    print(f"{milliseconds(partial(back_up, databases()[0]), runs=1):8.1f} ms  one checked backup")
    return slowest < LIMIT_MS


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["RATEDESK_HOME"] = folder
        sys.exit(0 if measure(int(sys.argv[1]) if sys.argv[1:] else 100_000) else 1)
