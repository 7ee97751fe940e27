"""A table's channels: each column of figures, split by the meter, unit and kind of its rows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress

from rating.errors import Refusal
from rating.usage.clock import WHOLE_DAY
from rating.usage.notices import ASSUMED_READING, LEFT_OUT
from usage_files import limits
from usage_files.channels import Channel, Flow, Quantity, commonest, picked
from usage_files.findings import Findings
from usage_files.sheets import registers, roles, units, vocabulary
from usage_files.sheets.columns import Column, columns_of
from usage_files.sheets.figures import BadFigure, Figures, bad_figure, decimal_mark, read_figures
from usage_files.sheets.grids import with_one_date_column
from usage_files.sheets.reshaping import with_one_reading_a_row
from usage_files.sheets.row_kinds import NOT_USAGE, OTHER_SERVICE, Kind, rows_by_kind
from usage_files.sheets.sections import Section, sections_in, subject_of
from usage_files.sheets.timing import read_timing
from usage_files.sheets.when import find_when
from usage_files.tables import Table
from usage_files.times.timeline import Timeline

_LEAST_PRICE = Fraction(1, 30)  # as a demand, this share of the kWh would mean 30 hours of use a month


def table_channels(table: Table, findings: Findings, prices: bool = False) -> list[Channel]:
    channels: list[Channel] = []
    for as_written in sections_in(with_one_date_column(table.rows), findings.pause):
        section = with_one_reading_a_row(as_written)
        if section.rows and (sheet := _open_section(section, table, findings, prices)):
            channels += sheet.channels()
        if len(channels) > limits.MOST_CHANNELS:
            raise limits.too_much("meters or columns of usage", limits.MOST_CHANNELS)
    return channels


def _open_section(section: Section, table: Table, findings: Findings, prices: bool) -> "_Sheet | None":
    columns = columns_of(section, findings.pause)
    when = find_when(columns)
    findings.pause()
    if not when:
        return None
    columns = [column for column in columns if column.place not in when.places]
    figures = (roles.price_columns if prices else roles.figure_columns)(columns, findings)
    if not figures:
        return None
    kept, timeline = read_timing(section, when, columns, figures, findings)
    if not timeline:
        return None
    numbers = section.numbers
    if kept is not None:
        columns = [column._replace(cells=picked(column.cells, kept)) for column in columns]
        figures = [column for one in figures for column in columns if column.place == one.place]
        numbers = picked(numbers, kept)
    by_month = timeline.lengths is not None and not 0 < commonest(timeline.lengths) <= WHOLE_DAY
    mark = decimal_mark(figures, columns, table.separator, by_month, findings)
    name = ", ".join(filter(None, (table.name, section.name)))
    return _Sheet(section, name, numbers, columns, figures, timeline, mark, findings, prices)


@dataclass
class _Sheet:
    section: Section
    name: str
    numbers: list[int]
    columns: list[Column]
    figures: list[Column]
    timeline: Timeline
    mark: str
    findings: Findings
    prices: bool

    def channels(self) -> list[Channel]:
        estimated = roles.estimated_rows(self.columns)
        found = [channel for column in self.figures for channel in self._column_channels(column, estimated)]
        if not self.section.header:
            found = _unheaded(found, self.figures, self.findings)
        return found if self.prices else registers.as_usage(found, self._multiplier(), self.findings)

    def _read(self, column: Column) -> Figures:
        try:
            return read_figures(column.cells, self.mark)
        except BadFigure as fault:
            cell = fault.args[0]
            raise bad_figure(self.numbers[column.cells.index(cell)], cell, column) from None

    def _multiplier(self) -> set[Fraction]:
        named = [self._read(one) for one in self.columns if one.mostly(str.strip) and _is_multiplier(one)]
        return {Fraction(value, read.scale) for read in named[:1] for value in read.values}

    def _column_channels(self, column: Column, estimated: set[int]) -> Iterator[Channel]:
        self.findings.pause()
        figures = self._read(column)
        self.findings.pause()
        if flagged := {cell for cell, suffix in figures.suffixes.items() if suffix.startswith("e")}:
            estimated = estimated | {index for index, cell in enumerate(column.cells) if cell in flagged}
        subject = " ".join(map(subject_of, self.section.notes))
        other_service = vocabulary.is_other_service(subject) and not vocabulary.unit_in(column.words)
        labels = roles.labels_for(column, self.figures, self.columns)
        kinds = rows_by_kind(column, figures, labels, self.timeline.stamps, self.findings)
        by_row = dict(zip(figures.filled, figures.values, strict=True)) if len(kinds) > 1 else {}
        for kind, rows in kinds.items():
            self.findings.pause()
            if other_service or kind.unit == OTHER_SERVICE:
                self.findings.other_services = True
                self.findings.unknown_columns.pop(column.title, None)
            if other_service or kind.unit in (OTHER_SERVICE, NOT_USAGE):
                continue
            part = vocabulary.part_in(f"{column.words} {kind.said}")
            starts, lengths = self._periods(rows, len(column.cells), bool(part))
            guessed = compress(starts, map(estimated.__contains__, rows)) if estimated else ()
            channel = Channel(
                Quantity.KWH,
                ", ".join(filter(None, (column.title, kind.said, kind.length, self.name))),
                starts,
                lengths,
                [by_row[row] for row in rows] if by_row else figures.values,
                figures.scale,
                _flow(column.words, kind.said, subject),
                part,
                kind.meter or self.section.meter,
                frozenset(guessed),
            )
            yield self._in_its_unit(channel, column, kind)

    def _periods(self, rows: Sequence[int], count: int, is_part: bool) -> tuple[Sequence[int], Sequence[int]]:
        if len(rows) == count:
            return self.timeline.periods()
        if is_part:  # its own rows are only some hours of the day
            starts, lengths = self.timeline.periods()
            return picked(starts, rows), picked(lengths, rows)
        return self.timeline.periods(rows)

    def _in_its_unit(self, channel: Channel, column: Column, kind: Kind) -> Channel:
        second = not column.heading.strip() and column.place != min(one.place for one in self.figures)
        notes = [*self.section.notes, *(cell for one in self.figures for cell in one.sample[:1] if second)]
        heading = "demand" if second else column.words
        unit = units.price_unit(column.words) if self.prices else None
        unit = unit or units.stated_unit(heading, f"{kind.unit} {kind.said}", notes, self.findings)
        sibling = {found for one in self.figures if (found := vocabulary.unit_in(one.words))}
        if not unit and channel.part and len(sibling) == 1 and next(iter(sibling)).quantity is Quantity.KWH:
            unit = sibling.pop()
        if (
            unit
            and unit.quantity is Quantity.KW
            and vocabulary.UNITS["mmbtu"] in sibling
            and "kw" not in heading
        ):
            unit = vocabulary.UNITS["mmbtuh"]
        unit = unit or units.assumed_unit(channel, self.findings)
        return channel._replace(quantity=unit.quantity).times(unit.size)


def _is_multiplier(column: Column) -> bool:
    return bool(vocabulary.MULTIPLIER.search(column.words))


def _flow(*labels: str) -> Flow:
    return next((flow for label in labels if (flow := vocabulary.flow_in(label)) is not Flow.USED), Flow.USED)


def _unheaded(channels: list[Channel], columns: list[Column], findings: Findings) -> list[Channel]:
    """With no header, a second figure is the demand. But "1,200" unquoted looks like 1 kWh and 200 kW."""
    if len(channels) < 2 or not channels[0].is_bills:
        return channels
    bare = columns[-1].mostly(lambda cell: cell[-1].isdigit()) and channels[1].quantity is Quantity.KW
    if bare and channels[1].scale == 100 and _LEAST_PRICE < channels[1].total / (channels[0].total or 1) < 1:
        findings.tell(LEFT_OUT, "The second figures look like dollars, not demand, so they were left out.")
        return channels[:1]
    if channels[1].total > channels[0].total > 0:
        message = "The second figures are too large to be demand. Add a header, such as month, kWh, kW."
        raise Refusal("file", message)
    findings.tell(ASSUMED_READING, "There is no header, so the figures were read as energy and demand.")
    return channels
