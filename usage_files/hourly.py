"""An hourly series for a worksheet: kWh, or prices in dollars per kWh."""

from collections import Counter
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from rating.dates import Month
from rating.errors import Refusal, quoted
from rating.usage.clock import HOUR, duration_in_words, moment_in_words, moment_of
from usage_files import archives, files, numbers
from usage_files.assembly.choosing import one_of
from usage_files.channels import Channel, Quantity
from usage_files.findings import Findings
from usage_files.questions import read_answers
from usage_files.reading import read_usage
from usage_files.sheets import units, vocabulary
from usage_files.sheets.columns import BLANKS, Column
from usage_files.sheets.figures import BadFigure, bad_figure, decimal_mark, read_figures
from usage_files.sheets.reader import table_channels
from usage_files.tables import Table, read_table
from usage_files.times.spelling import is_stamp
from usage_files.times.zones import is_skipped

_ROWS_TO_LOOK_AT = 100


class HourlySeries(NamedTuple):
    values: tuple[Decimal, ...]
    starts: tuple[datetime, ...] | None  # on the local clock; None for a bare column of numbers


def read_hourly_series(
    path: files.FilePath, *, prices: bool = False, month: Month | None = None, **answers: object
) -> HourlySeries:
    """Prices may be negative. `month` picks that month out of a longer stamped file. A gap is refused."""
    findings = Findings(read_answers(answers))
    table = _plain_table(path)
    if table and (bare := _bare_column(table)):
        channel = _bare_channel(bare, table.separator, prices, findings)
        return HourlySeries(tuple(map(channel.decimal, channel.values)), None)
    if month and not findings.answers.first_year:
        findings.answers = findings.answers._replace(first_year=str(month.year))
    channel = _prices(path, findings) if prices else _energies(path, findings)
    return _by_hour(channel, month)


def _plain_table(path: files.FilePath) -> Table | None:
    with files.open_file(path) as stream:
        is_table = archives.is_workbook(stream) if files.is_zip(stream) else files.first_letter(stream) != "<"
    return read_table(path) if is_table else None


def _bare_column(table: Table) -> Column | None:
    """The figures of a table with no dates: one column, perhaps beside a count of the hours."""
    if any(
        is_stamp(cell) and not cell.strip().isalpha()
        for row in table.rows[5:_ROWS_TO_LOOK_AT]
        for cell in row
    ):
        return None
    rows = [[cell.strip() for cell in row] if any(map(str.strip, row)) else [] for row in table.rows]
    first = next(
        (at for at, row in enumerate(rows) if row and all(map(numbers.is_number, filter(None, row)))), None
    )
    if first is None:
        return None
    body = [row for row in rows[first:] if row and not vocabulary.TOTAL.search(vocabulary.words(row[0]))]
    counts = [row[0] for row in body]
    counted = len(body) > 2 and counts in ([str(at + one) for at in range(len(body))] for one in (0, 1))
    skip = 1 if counted and len(list(filter(None, body[0]))) > 1 else 0
    header = next((row for row in reversed(rows[:first]) if row), [])
    # A lone column with decimal commas was split at them, and is put together again.
    split = table.separator == "," and len(list(filter(None, header))) <= 1 + skip
    if not split and any(len(list(filter(None, row[skip:]))) > 1 for row in body):
        raise Refusal("file", "This table has several columns and no dates. Keep one column of figures.")
    kept = {id(row) for row in body}
    cells = [",".join(filter(None, row[skip:])) or "blank" if id(row) in kept else "" for row in rows]
    heading = " ".join(header[skip:])
    return Column(skip, heading, vocabulary.words(heading), cells, [])


def _bare_channel(column: Column, separator: str, prices: bool, findings: Findings) -> Channel:
    try:
        figures = read_figures(column.cells, decimal_mark([column], [], separator and "\t", False, findings))
        if blank := next((cell for cell in column.cells if cell and cell.lower() in BLANKS), None):
            raise BadFigure(blank)
    except BadFigure as fault:
        raise bad_figure(column.cells.index(fault.args[0]) + 1, fault.args[0], column) from None
    values = figures.values
    if not prices and min(values) < 0:
        raise Refusal(
            "file", f"{quoted(column.title)} has a figure below zero. Enter the kWh used in each hour."
        )
    unit = units.price_unit(column.words) if prices else units.stated_unit(column.words, "", [], findings)
    channel = Channel(Quantity.KWH, column.title, (), (), values, figures.scale)
    return channel.times(unit.size) if unit else channel


def _prices(path: files.FilePath, findings: Findings) -> Channel:
    channels = table_channels(read_table(path), findings, prices=True)
    if not channels:
        raise Refusal(
            "file", "No prices were found. Give one column of them, with or without dates and hours."
        )
    channel = one_of(channels, findings)
    if set(channel.lengths) != {HOUR}:
        raise Refusal("file", "These prices are not an hour apart. Give one for each hour.")
    return channel


def _energies(path: files.FilePath, findings: Findings) -> Channel:
    readings = read_usage(path, progress=None, **findings.answers._asdict()).intervals
    if not readings or not readings.has_hours:
        raise Refusal("file", "This file has daily or monthly usage. Give the kWh of each hour.")
    return Channel(Quantity.KWH, "", readings.starts, readings.lengths, readings.energies, readings.per_kwh)


def _by_hour(channel: Channel, month: Month | None) -> HourlySeries:
    hours: dict[tuple[int, int], list[int]] = {}
    passes: Counter[int] = Counter()
    for start, length, value in zip(channel.starts, channel.lengths, channel.values, strict=True):
        if month is None or Month.of(moment_of(start)) == month:
            sums = hours.setdefault((start - start % HOUR, passes[start]), [0, 0])
            sums[0] += length
            sums[1] += value
            passes[start] += 1
    if not hours:
        raise Refusal("file", f"This file has no hours in {month.name if month else 'it'}. Check the month.")
    keys = sorted(hours)
    for (start, _), (following, _) in zip(keys, [*keys[1:], keys[-1]], strict=True):
        short = HOUR - hours[start, 0][0]
        if short > 0 or (following > start + HOUR and not is_skipped(start + HOUR, following)):
            missing = duration_in_words(short if short > 0 else following - start - HOUR)
            raise Refusal(
                "file", f"Readings are missing for {missing} near {moment_in_words(start)}. Fill them in."
            )
    return HourlySeries(
        tuple(channel.decimal(hours[key][1]) for key in keys), tuple(moment_of(at) for at, _ in keys)
    )
