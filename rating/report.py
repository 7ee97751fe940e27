"""A finished answer as plain text in blocks.

The printed page, the terminal, the window and a saved record all show a Report, so none of them does
arithmetic or chooses words. Every string is text, never markup.
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

_QUANTITY = re.compile(r"[-+]?[\d,]+(\.\d+)?")


class Customer(NamedTuple):
    name: str = ""
    address: str = ""
    account: str = ""


class Fact(NamedTuple):
    label: str
    value: str


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str
    lead: str = ""  # set in bold before the text


class Facts(NamedTuple):
    facts: tuple[Fact, ...]


class Notes(NamedTuple):
    """Assumptions and warnings, set off so that they are not missed."""

    notes: tuple[str, ...]


class Column(NamedTuple):
    title: str
    figures: bool = False  # aligned right and never wrapped


class Row(NamedTuple):
    cells: tuple[str, ...]
    strong: bool = False  # a total, or the row to look at
    detail: str = ""  # a smaller line under the row


class Table(NamedTuple):
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    def missing_decimals(self) -> list[tuple[str, ...]]:
        """For each cell, the text whose width is left blank after it, so that decimal points line up."""
        columns = [
            _missing_decimals([row.cells[place] for row in self.rows])
            if column.figures and column.title != "Sheet"  # 6.5 is a sheet's name, not a fraction
            else [""] * len(self.rows)
            for place, column in enumerate(self.columns)
        ]
        return list(zip(*columns, strict=True))

    def at_full_width(self) -> "Table":
        """For measuring only: each cell with its missing decimals."""
        pairs = zip(self.rows, self.missing_decimals(), strict=True)
        rows = (row._replace(cells=tuple(map(str.__add__, row.cells, more))) for row, more in pairs)
        return self._replace(rows=tuple(rows))


class Bar(NamedTuple):
    label: str
    value: Decimal
    text: str  # the value as it is shown
    marked: bool = False  # drawn hollow: a part month, say


class Chart(NamedTuple):
    title: str
    bars: tuple[Bar, ...]


Block: TypeAlias = Heading | Paragraph | Facts | Notes | Table | Chart


class Report(NamedTuple):
    title: str  # "Bill estimate"
    subject: str = ""  # "MO910 Residential General Use, January 2008"
    headline: Fact | None = None  # the answer, shown large
    facts: tuple[Fact, ...] = ()  # what was entered
    blocks: tuple[Block, ...] = ()
    customer: Customer = Customer()
    disclaimer: str = "This is an estimate, not a bill."


def report_to_json(report: Report) -> dict[str, Any]:
    """Saved records keep this form, so a later release must still read it."""
    blocks = [{"block": type(block).__name__.lower(), **_as_json(block)} for block in report.blocks]
    return {**_as_json(report._replace(blocks=())), "blocks": blocks}


def report_from_json(stored: Mapping[str, Any]) -> Report:
    """Raises ValueError when `stored` is not a report."""
    try:
        return Report(
            _text(stored["title"]),
            _text(stored["subject"]),
            _fact(stored["headline"]) if stored["headline"] else None,
            tuple(map(_fact, stored["facts"])),
            tuple(map(_block, stored["blocks"])),
            Customer(*(_text(stored["customer"][name]) for name in Customer._fields)),
            _text(stored["disclaimer"]),
        )
    except (ArithmeticError, KeyError, TypeError) as fault:
        raise ValueError(f"not a stored report: {fault!r}") from None


def _missing_decimals(cells: list[str]) -> list[str]:
    """Only in a column of plain quantities. Prices and words stay flush right."""
    found = [_QUANTITY.fullmatch(cell) for cell in cells]
    if any(not one and any(map(str.isdigit, cell)) for one, cell in zip(found, cells, strict=True)):
        return [""] * len(cells)
    longest = max((len(one[1] or "") for one in found if one), default=0)
    return [".".ljust(longest, "0")[len(one[1] or "") : longest] if one else "" for one in found]


def _as_json(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        return {name: _as_json(part) for name, part in value._asdict().items()}
    if isinstance(value, tuple):
        return [_as_json(part) for part in value]
    return str(value) if isinstance(value, Decimal) else value


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError("expected text")
    return value


def _fact(stored: Mapping[str, Any]) -> Fact:
    return Fact(_text(stored["label"]), _text(stored["value"]))


def _bar(stored: Mapping[str, Any]) -> Bar:
    value = Decimal(_text(stored["value"]))
    if not value.is_finite() or abs(value.adjusted()) > 60:
        raise TypeError("expected a bar's height")
    return Bar(_text(stored["label"]), value, _text(stored["text"]), bool(stored["marked"]))


def _table(stored: Mapping[str, Any]) -> Table:
    columns = tuple(Column(_text(column["title"]), bool(column["figures"])) for column in stored["columns"])
    rows = tuple(
        Row(tuple(map(_text, row["cells"])), bool(row["strong"]), _text(row["detail"]))
        for row in stored["rows"]
    )
    if not columns or any(len(row.cells) != len(columns) for row in rows):
        raise TypeError("expected a cell for each column")
    return Table(columns, rows)


def _block(stored: Mapping[str, Any]) -> Block:
    match stored["block"]:
        case "heading":
            return Heading(_text(stored["text"]))
        case "paragraph":
            return Paragraph(_text(stored["text"]), _text(stored["lead"]))
        case "facts":
            return Facts(tuple(map(_fact, stored["facts"])))
        case "notes":
            return Notes(tuple(map(_text, stored["notes"])))
        case "table":
            return _table(stored)
        case "chart":
            return Chart(_text(stored["title"]), tuple(map(_bar, stored["bars"])))
    raise TypeError("expected a kind of block")
