"""A saved estimate at another date's prices, beside the original."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from rating.bill import Bill
from rating.dates import Month, long_date, short_date
from rating.errors import Refusal
from rating.fields import FACTORS
from rating.money import EXACT, NO_MONEY
from rating.quote import rate
from rating.report import Column, Fact, Heading, Notes, Report, Row, Table
from rating.request import Request, read_request
from rating.tariff.book import Book
from rating.words import dollars, measured, percent, unit_price

Json = Mapping[str, Any]
_FIGURE = re.compile(r"-?\d{1,20}(\.\d{1,100})?", re.ASCII)


class _Charge(NamedTuple):
    amount: Decimal
    working: str


class Requote(NamedTuple):
    number: str
    saved_request: Request
    original: Json  # the saved result, which is never rated again
    bill: Bill

    @property
    def change(self) -> Decimal:
        return EXACT.subtract(self.bill.total, Decimal(self.original["total"]))

    def to_json(self) -> dict[str, object]:
        results = {"original": self.original, "requote": self.bill.to_json()}
        return {"id": self.number, **results, "change": f"{self.change:f}"}


def requote(
    book: Book, number: str, request: Json, result: Json, day: date, keep_month: bool = False
) -> Requote:
    """Rate a saved estimate's usage on a bill that ends on `day`.

    With `keep_month` the bill keeps its own dates and season, and only the prices are those of `day`.
    """
    saved = read_request({**request, "date": result.get("date")})
    moved = saved._replace(prices_of=day) if keep_month else _moved(saved, day)
    if _priced_month(moved) != _priced_month(saved):
        moved = moved._replace(
            figures={name: value for name, value in saved.figures.items() if name not in FACTORS}
        )
    return Requote(number, saved, result, rate(book, moved))


def requote_report(requoted: Requote) -> Report:
    saved, bill = requoted.saved_request, requoted.bill
    was, day = saved.prices_of or saved.date, bill.request.prices_of or bill.date
    total = Decimal(requoted.original["total"])
    totals = _amounts(total, bill.total)
    titles = (f"Saved, {short_date(was)}", short_date(day), "Change")
    table = Table(
        (Column("Charge"), *(Column(title, figures=True) for title in titles)),
        (*_rows(requoted.original, bill.to_json()), Row(("Total", *totals), strong=True)),
    )
    notes = (*_assumptions(saved, bill.request), *(notice.message for notice in bill.notices))
    when = f"{Month.of(bill.date).name} at the prices of" if bill.request.prices_of else "the same usage on"
    return Report(
        "Re-quoted estimate",
        f"{bill.schedule}, {when} {long_date(day)}",
        Fact("Estimated total", totals[1]),
        (
            Fact("Saved estimate", requoted.number),
            Fact("Total as saved", totals[0]),
            Fact("Change", totals[2]),
        ),
        (Heading("Side by side"), table, *([Notes(notes)] if notes else [])),
        saved.customer,
    )


def _moved(saved: Request, day: date) -> Request:
    was, month = Month.of(saved.date), Month.of(day)
    history = {}
    for earlier, figures in saved.history.items():
        # Moved by whole years, so that a summer peak stays a summer peak and stays as many years back.
        months_back = (was.since(earlier) - 1) // 12 * 12 + (month.since(earlier) - 1) % 12 + 1
        history[month.plus(-months_back)] = figures
    start = saved.start and day - (saved.date - saved.start)
    return saved._replace(date=day, start=start, history=history, prices_of=None)


def _priced_month(request: Request) -> Month:
    return Month.of(request.prices_of or request.date)


def _assumptions(saved: Request, moved: Request) -> Iterator[str]:
    if saved.history != moved.history:
        yield "Earlier months are taken to repeat. Each keeps its usage and its month of the year."
    if saved.figures != moved.figures:
        was, month = _priced_month(saved).name, _priced_month(moved).name
        yield f"The factor entered for {was} is not used for {month}."
    if saved.taxes:
        yield "The tax rates are the ones entered for the saved estimate."


def _rows(original: Json, requoted: Json) -> Iterator[Row]:
    try:
        before = _charges(original)
    except (KeyError, TypeError, ValueError):
        raise Refusal("id", "This estimate's lines cannot be read. Quote it afresh instead.") from None
    after = _charges(requoted)
    labels, place = [*after], 0
    # A line that only the original has goes after the line that it followed there.
    for label in before:
        if label not in after:
            labels.insert(place, label)
        place = labels.index(label) + 1
    for label in labels:
        charges = before.get(label), after.get(label)
        workings = dict.fromkeys(charge.working for charge in charges if charge)
        amounts = _amounts(*(charge.amount if charge else None for charge in charges))
        yield Row((label[0], *amounts), detail=", then ".join(workings))


def _charges(result: Json) -> dict[tuple[str, int], _Charge]:
    """By label, and by how many lines have had that label."""
    seen: Counter[str] = Counter()
    charges = {}
    for line in result["lines"]:
        label, unit = str(line["label"]), str(line["unit"])
        quantity, price, amount = (_figure(line[name]) for name in ("quantity", "price", "amount"))
        price_text = percent(price.scaleb(2, EXACT)) if unit == "$" else unit_price(price)
        working = f"{measured(quantity, unit)} × {price_text}"
        seen[label] += 1
        charges[label, seen[label]] = _Charge(amount, working)
    return charges


def _figure(text: str) -> Decimal:
    """An imported record can hold anything. Raises TypeError or ValueError."""
    if not _FIGURE.fullmatch(text):
        raise ValueError("not a figure")
    return Decimal(text)


def _amounts(before: Decimal | None, after: Decimal | None) -> tuple[str, str, str]:
    change = EXACT.subtract(after or NO_MONEY, before or NO_MONEY)
    was, now = ("" if amount is None else dollars(amount) for amount in (before, after))
    return was, now, f"{'+' if change > 0 else ''}{dollars(change)}"
