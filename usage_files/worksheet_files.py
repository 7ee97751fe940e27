"""The files that a worksheet's inputs name."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import usage_files
from rating.dates import Month
from rating.errors import Refusal, quoted
from rating.usage.usage import Usage
from rating.words import listed
from rating.worksheets.entries import read_members
from rating.worksheets.inputs import Context, FileName, Input, Number, Values
from resources.weather import ST_JOSEPH

_TOTAL = re.compile(r"(grand |sub-?)?total|sum|average", re.IGNORECASE)


class FileReader:
    """A relative name is found in `folder`. May raise usage_files.Question."""

    def __init__(self, folder: Path = Path()) -> None:
        self._folder = folder

    def hourly(self, file: FileName, month: Month, *, prices: bool) -> Sequence[Decimal]:
        answers = _answers(file)
        values, starts = usage_files.read_hourly_series(
            self._folder / file.name, prices=prices, month=month, **answers
        )
        # A count alone cannot show this in the month with an extra hour.
        if starts and ((starts[0].day, starts[0].hour), (starts[-1].date(), starts[-1].hour)) != (
            (1, 0),
            (month.last_day, 23),
        ):
            raise Refusal(
                "file", f"This file covers only part of {month.name}. Give every hour of the month."
            )
        return values

    def usage(self, file: FileName) -> Usage:
        if file.text:
            return usage_files.read_usage_text(file.text, progress=None, **_answers(file))
        return usage_files.read_usage(self._folder / file.name, progress=None, **_answers(file))

    def table(self, file: FileName, columns: Sequence[Input]) -> list[dict[str, Any]]:
        """Each column is found by its heading, in any order and under any title."""
        from usage_files.tables import read_table, table_from_text

        rows, separator, _ = table_from_text(file.text) if file.text else read_table(self._folder / file.name)
        for index, header in enumerate(rows[:100]):
            places = [_place(header, column.name, column.label) for column in columns]
            if min(places) >= 0:
                body = [
                    row
                    for row in rows[index + 1 :]
                    if row != header and not _TOTAL.match("".join(row).strip())
                ]
                return list(_table_rows(header, body, separator, dict(zip(places, columns, strict=True))))
        headings = listed(quoted(column.label) for column in columns)
        raise Refusal("file", f"This needs one row of headings with {headings}. Add or rename them.")

    def built_in_weather(self, columns: Sequence[Input]) -> Sequence[Values]:
        return _built_in_weather(tuple(columns))


@cache
def _built_in_weather(columns: tuple[Input, ...]) -> Sequence[Values]:
    files = FileReader()
    rows = files.table(FileName(str(ST_JOSEPH)), columns)
    return [read_members(columns, row, Context({}, files)) for row in rows]


def _answers(file: FileName) -> dict[str, Any]:
    from usage_files.questions import read_answers

    return read_answers(dict(file.answers))._asdict()


def _table_rows(
    header: list[str], body: list[list[str]], separator: str, columns: dict[int, Input]
) -> Iterator[dict[str, Any]]:
    """A table's one column that is not a number is its date. A row of units or blanks is left out."""
    from usage_files.request_rows import RowReader

    keys = {at: column.name if isinstance(column, Number) else "date" for at, column in columns.items()}
    names, year = [keys.get(at, "") for at in range(len(header))], _place(header, "year")
    wanted = [[cell * (at in keys or at >= len(header)) for at, cell in enumerate(row)] for row in body]
    reader = RowReader(names, wanted, separator)
    for row, cells in zip(body, wanted, strict=True):
        read = reader.request(cells)
        if read.keys() - {"date"} and any(map(str.isdigit, "".join(cells))):
            if 0 <= year < len(row) and re.fullmatch(r"\d\d?|[^\W\d]+\.?", read.get("date", "")):
                read["date"] = f"{row[year].strip()} {read['date']}"
            yield {column.name: read.get(keys[at]) for at, column in columns.items()}


def _place(header: Sequence[str], *names: str) -> int:
    """-1 unless just one column has such a heading."""
    found = [at for at, heading in enumerate(header) if _letters(heading) in map(_letters, names)]
    return found[0] if len(found) == 1 else -1


def _letters(heading: str) -> str:
    """Without a unit in brackets or a base temperature: HDD65 and "HDD (°F)" are both hdd."""
    return re.sub(r"\(.*\)|[^a-z]", "", heading[:200].lower())
