"""A saved estimate at another date's prices, beside the original."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from rating.dates import Month, long_date, short_date
from rating.money import EXACT, NO_MONEY
from rating.report import Block, Column, Customer, Fact, Heading, Notes, Report, Row, Table
from rating.typed import read_date, read_month
from rating.words import dollars, measured, unit_price

Json = Mapping[str, Any]
_ENTERED_FACTORS = ("fac_per_kwh", "qca_per_mmbtu")


def moved_request(request: Json, original: Json, day: date) -> dict[str, Any]:
    """The same usage on a bill that ends on `day`. `original` is the saved result."""
    was = read_date(original.get("date"), "date")
    moved = {**request, "date": day.isoformat()}
    if request.get("start"):
        moved["start"] = (day - (was - read_date(request["start"], "start"))).isoformat()
    if request.get("history"):
        moved["history"] = [
            {**entry, "month": str(_moved_month(read_month(entry.get("month"), "history"), was, day))}
            for entry in request["history"]
        ]
    if Month.of(day) != Month.of(was):
        return {name: value for name, value in moved.items() if name not in _ENTERED_FACTORS}
    return moved


def requote_json(number: str, original: Json, requoted: Json) -> dict[str, object]:
    change = f"{_change(original['total'], requoted['total']):f}"
    return {"id": number, "original": original, "requote": requoted, "change": change}


def requote_report(number: str, request: Json, original: Json, requoted: Json, customer: Customer) -> Report:
    """`request` and `original` are as saved. `requoted` is the result for `moved_request`."""
    was, day = read_date(original["date"], "date"), read_date(requoted["date"], "date")
    totals = original["total"], requoted["total"]
    titles = (f"As saved, {short_date(was)}", f"Re-quoted, {short_date(day)}", "Change")
    table = Table(
        (Column("Charge"), *(Column(title, figures=True) for title in titles)),
        (*_rows(original, requoted), Row(("Total", *_amounts(*totals)), strong=True)),
    )
    notes = (*_assumptions(request, was, day), *(notice["message"] for notice in requoted["notices"]))
    blocks: tuple[Block, ...] = (Heading("Side by side"), table, *([Notes(notes)] if notes else []))
    return Report(
        "Re-quoted estimate",
        f"{requoted['schedule']}, the same usage on {long_date(day)}",
        Fact("Estimated total", dollars(Decimal(requoted["total"]))),
        (
            Fact("Saved estimate", number),
            Fact("Total as saved", f"{dollars(Decimal(original['total']))} for {long_date(was)}"),
            Fact("Change", _amounts(*totals)[2]),
        ),
        blocks,
        customer,
    )


def _moved_month(month: Month, was: date, day: date) -> Month:
    """Moved by whole years, so that a summer peak stays a summer peak and stays as many years back."""
    years_back = (Month.of(was).since(month) - 1) // 12
    months_back = (Month.of(day).since(month) - 1) % 12 + 1
    return Month.of(day).plus(-12 * years_back - months_back)


def _assumptions(request: Json, was: date, day: date) -> Iterator[str]:
    if Month.of(was) == Month.of(day):
        return
    if request.get("history"):
        yield "Earlier months are taken to repeat. Each keeps its usage and its month of the year."
    if any(request.get(name) not in (None, "") for name in _ENTERED_FACTORS):
        yield f"The factor entered for {Month.of(was).name} is not used for {Month.of(day).name}."
    if request.get("taxes"):
        yield "The tax rates are the ones entered for the saved estimate."


def _rows(original: Json, requoted: Json) -> Iterator[Row]:
    before, after = _by_label(original), _by_label(requoted)
    labels = [*after]
    # A line that only the original has goes after the line that it followed there.
    place = 0
    for label in before:
        if label not in after:
            labels.insert(place, label)
        place = labels.index(label) + 1
    for label in labels:
        lines = before.get(label), after.get(label)
        amounts = _amounts(*(line["amount"] if line else None for line in lines))
        workings = dict.fromkeys(_working(line) for line in lines if line)
        yield Row((label[0], *amounts), detail=", then ".join(filter(None, workings)))


def _by_label(result: Json) -> dict[tuple[str, int], Json]:
    seen: Counter[str] = Counter()
    lines = {}
    for line in result["lines"]:
        seen[line["label"]] += 1
        lines[line["label"], seen[line["label"]]] = line
    return lines


def _working(line: Json) -> str:
    """Empty for a share of other charges, whose price is not in dollars."""
    if line["unit"] in ("$", "%"):
        return ""
    return f"{measured(Decimal(line['quantity']), line['unit'])} at {unit_price(Decimal(line['price']))}"


def _amounts(before: str | None, after: str | None) -> tuple[str, str, str]:
    change = _change(before, after)
    was, now = ("" if amount is None else dollars(Decimal(amount)) for amount in (before, after))
    return was, now, f"{'+' if change > 0 else ''}{dollars(change)}"


def _change(before: str | None, after: str | None) -> Decimal:
    return EXACT.subtract(Decimal(after or NO_MONEY), Decimal(before or NO_MONEY))
