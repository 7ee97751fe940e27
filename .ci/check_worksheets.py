"""Check `ratedesk calc` against SHARED_FOLDER/reference/worksheets.jsonl, and the degree days that ship."""

import argparse
import csv
import json
import subprocess
import sys
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from resources.weather import ST_JOSEPH


def case_faults(case: Any) -> Iterator[str]:
    command = [sys.executable, "-m", "ratedesk", "calc", case["worksheet"], "-", "--json"]
    done = subprocess.run(
        command, input=json.dumps(case["input"]), capture_output=True, text=True, timeout=120, check=False
    )
    if done.returncode:
        yield done.stderr.strip()
        return
    result = json.loads(done.stdout)
    for name, expected in case["output"].items():
        if name not in result or abs(Decimal(result[name]) - Decimal(expected)) > Decimal(
            case.get("within", 0)
        ):
            yield f"{name} is {result.get(name)}, not {expected}"
    if not result["steps"]:
        yield "there are no steps"


def weather_agrees(folder: Path) -> bool:
    with (folder / "st-joseph-monthly-degree-days.csv").open(newline="") as source:
        expected = {
            f"{row['year']}-{int(row['month']):02}": [Decimal(row["hdd65"]), Decimal(row["cdd65"])]
            for row in csv.DictReader(source)
            if row["days_missing"] == "0"
        }
    _, *rows = csv.reader(ST_JOSEPH.read_text(encoding="utf-8").splitlines())
    return expected == {month: [*map(Decimal, figures)] for month, *figures in rows}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, metavar="SHARED_FOLDER")
    shared = parser.parse_args().shared
    lines = (shared / "reference" / "worksheets.jsonl").read_text(encoding="utf-8").splitlines()
    cases = [json.loads(line) for line in lines if line.strip()]
    wrong = {number: faults for number, case in enumerate(cases, 1) if (faults := list(case_faults(case)))}
    for number, faults in wrong.items():
        print(f"Case {number}, {cases[number - 1]['worksheet']}: {'; '.join(faults)}")
    weather = weather_agrees(shared / "weather")
    print(
        f"{len(cases) - len(wrong)} of {len(cases)} worksheets agree. "
        f"The degree days {'agree' if weather else 'differ'}."
    )
    return 0 if cases and weather and not wrong else 1


if __name__ == "__main__":
    sys.exit(main())
