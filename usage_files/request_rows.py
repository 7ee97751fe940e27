"""A spreadsheet's row as a request."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from rating.errors import Refusal, quoted
from usage_files import numbers
from usage_files.json_text import parse_json

_JSON_FIELDS = ("history", "items", "taxes", "customer")
_DATE_FIELDS = ("date", "start")
_CUSTOMER_PARTS = {f"customer_{part}": part for part in ("name", "address", "account")}
_OTHER_NAMES = {
    **{part: name for name, part in _CUSTOMER_PARTS.items()},
    "rate": "schedule",
    "rate_schedule": "schedule",
    "bill_date": "date",
    "start_date": "start",
    "end_date": "date",
    "account_number": "customer_account",
}
_TEXT_FIELDS = {"schedule", *_JSON_FIELDS, *_DATE_FIELDS, *_CUSTOMER_PARTS}
_NUMBERED_DATE = re.compile(r"(\d\d?)([./-])(\d\d?)\2(\d\d|\d{4})", re.ASCII)


def field_names(header: Sequence[str]) -> list[str]:
    """The heading On-Peak kWh is on_peak_kwh."""
    names = ["_".join(re.findall(r"[^\W_]+", cell.lower())) for cell in header]
    return [_OTHER_NAMES.get(name, name) for name in names]


class RowReader:
    """Reads the rows under one header. `sample`, the first of them, shows how the file writes figures."""

    def __init__(self, names: list[str], sample: list[list[str]], separator: str) -> None:
        for name in filter(None, names):
            if names.count(name) > 1:
                raise Refusal("file", f"Two columns are headed {quoted(name)}. Keep one.")
        self._names = names
        figures = self._cells(sample, set(names) - _TEXT_FIELDS)
        shown = numbers.shown_mark(figures) if separator else "."
        # In a comma-separated file a lone "12,5" is more likely a slip, which the request then refuses.
        self._mark = "." if separator == "," else shown or (None if separator == ";" else ".")
        dates = list(filter(None, map(_NUMBERED_DATE.fullmatch, self._cells(sample, set(_DATE_FIELDS)))))
        self._month_first = any(int(found[3]) > 12 for found in dates)
        self._day_first = not self._month_first and any(int(found[1]) > 12 for found in dates)

    def request(self, row: Sequence[str]) -> dict[str, Any]:
        if any(cell.strip() for cell in row[len(self._names) :]):
            message = (
                "This row has more cells than the header. Put quotation marks around a cell with a comma."
            )
            raise Refusal("row", message)
        request = {
            name: self._value(name, text)
            for name, cell in zip(self._names, row, strict=False)
            if (text := cell.strip())
        }
        if parts := {part: request.pop(name) for name, part in _CUSTOMER_PARTS.items() if name in request}:
            whole = request.get("customer", {})
            if not isinstance(whole, dict) or whole.keys() & parts:
                raise Refusal("customer", "The customer is given in two columns. Keep one.")
            request["customer"] = whole | parts
        return request

    def _cells(self, rows: list[list[str]], wanted: set[str]) -> Iterator[str]:
        return (
            cell.strip()
            for row in rows
            for name, cell in zip(self._names, row, strict=False)
            if name in wanted
        )

    def _value(self, name: str, text: str) -> Any:
        if not name:
            raise Refusal(
                "row", f"{quoted(text)} is in a column with no heading. Name the column, or clear it."
            )
        if name not in _TEXT_FIELDS:
            return text if text.isdigit() else self._figure(name, text)
        if name == "customer" and not text.startswith("{"):
            return {"name": text}
        if name in _JSON_FIELDS:
            return parse_json(text, name)
        return self._date(text) if name in _DATE_FIELDS else text

    def _figure(self, name: str, text: str) -> str:
        digits, unit = numbers.undress(text)
        if self._mark is None and numbers.reads_two_ways(digits):
            message = (
                f"{quoted(text)} could be thousands or a decimal. Leave out the thousands mark, or add a 0."
            )
            raise Refusal(name, message)
        figure = numbers.with_point(digits, self._mark or numbers.shown_mark([digits]) or ".")
        if figure is None or ("$" in text and self._mark == "."):
            return text
        return f"{figure} {unit}".rstrip()

    def _date(self, text: str) -> str:
        found = _NUMBERED_DATE.fullmatch(text)
        if found and (self._day_first or (found[2] == "." and not self._month_first)):
            return f"{found[3]}/{found[1]}/{found[4]}"
        return text
