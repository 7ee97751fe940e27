"""Check `ratedesk usage` against every file in SHARED_FOLDER/usage-files/expected.json."""

import argparse
import json
import subprocess
import sys
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path
from typing import Any


def usage(path: Path, *flags: str) -> Any:
    command = [sys.executable, "-m", "ratedesk", "usage", str(path), "--json", *flags]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    return json.loads(done.stdout) if done.stdout else {"error": {"message": done.stderr.strip()}}


def agrees(found: str | None, expected: str | None) -> bool:
    """To as many places as the expected figure has."""
    if found is None or expected is None:
        return found == expected
    return Decimal(found).quantize(Decimal(expected), ROUND_HALF_UP) == Decimal(expected)


def fault(path: Path, expected: Any, *flags: str) -> str:
    """Empty when the file, or an answer to a question that it may raise, gives the expected figures."""
    result = usage(path, *flags)
    if error := result.get("error"):
        if flags or not expected.get("may_ask") or "choices" not in error:
            return str(error["message"])
        flag = "--" + error["field"].replace("_", "-")
        right = any(not fault(path, expected, flag, choice["value"]) for choice in error["choices"])
        return "" if right else f"no answer to {flag} gives the expected figures"
    wrong = [name for name in ("total_kwh", "max_kw") if not agrees(result[name], expected[name])]
    wrong += [name for name in ("readings", "kind", "interval_minutes") if result[name] != expected[name]]
    return "; ".join(f"{name} is {result[name]}, not {expected[name]}" for name in wrong)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path, metavar="SHARED_FOLDER")
    folder = parser.parse_args().shared / "usage-files"
    cases = json.loads((folder / "expected.json").read_text("utf-8"))
    faults = {name: found for name, expected in cases.items() if (found := fault(folder / name, expected))}
    for name, found in faults.items():
        print(f"{name}: {found}")
    print(f"{len(cases) - len(faults)} of {len(cases)} usage files agree")
    return 1 if faults or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
