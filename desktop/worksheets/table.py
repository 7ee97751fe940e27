"""Rows of dates and figures in a grid that grows as it is filled."""

from collections.abc import Mapping
from typing import Any

from desktop.widgets.basics import Message, Text
from desktop.widgets.grid import Grid
from desktop.widgets.layout import column, row
from desktop.worksheets.editors import Editor, as_text
from desktop.worksheets.loading import Loader
from desktop.worksheets.pasting import cells_of, fits
from rating.errors import Refusal
from rating.words import counted
from rating.worksheets.inputs import FileName, Input, Number, Values, as_json
from rating.worksheets.lists import Rows
from usage_files.worksheet_files import FileReader

_FEWEST_SHOWN, _MOST_SHOWN = 3, 13


class TableEditor(Editor):
    def __init__(self, declared: Rows, value: object) -> None:
        super().__init__(declared)
        self._declared = declared
        self._rows = _texts(value)
        self._columns: list[Input] = []
        self.grid, self._message = Grid(declared.label), Message()
        self.grid.horizontalHeader().setMinimumSectionSize(40)
        self.loader = Loader(declared.label, lambda file: declared.load(FileReader(), file))
        title = row((Text(declared.label, "strong"), 1), self.loader.button)
        self.setLayout(column(title, self.grid, self._message, self.loader, gap=3))
        self.loader.button.setVisible(declared.from_file is not None)
        self.setFocusProxy(self.grid)
        self.grid.edited.connect(self._edit)
        self.grid.pasted.connect(self._paste)
        self.loader.loaded.connect(self._replace)
        for signal in (self.loader.started, self.loader.failed):
            signal.connect(self.changed)

    def value(self, chosen: Values) -> Any:
        """An empty row is kept, so that a message's row number is the grid's."""
        names = [one.name for one in self._declared.columns if one.applies(chosen)]
        rows = [{name: cells[name] for name in names if cells.get(name, "").strip()} for cells in self._rows]
        while rows and not rows[-1]:
            rows.pop()
        return rows

    def fault(self) -> str:
        return self.loader.fault

    def is_busy(self) -> bool:
        return self.loader.work.is_busy

    def follow(self, values: Values, faults: Mapping[str, str]) -> None:
        if (columns := [one for one in self._declared.columns if one.applies(values)]) != self._columns:
            self._columns = columns
            self._draw()
        fault = self.loader.fault or faults.get(self.declared.name, "")
        hint = f"{self.declared.hint} Type, or paste from a spreadsheet.".strip()
        self._message.say(fault or hint, "error" if fault else "hint")
        self.grid.setAccessibleDescription(fault or hint)
        self.grid.mark(
            {place for place, text in self._cells().items() if not fits([[text]], [columns[place[1]]])}
            if fault
            else set()
        )

    def _cells(self) -> dict[tuple[int, int], str]:
        return {
            (down, across): cells.get(one.name, "")
            for down, cells in enumerate(self._rows)
            for across, one in enumerate(self._columns)
        }

    def _draw(self) -> None:
        count = min(max(len(self._rows) + 1, self._declared.fewest, _FEWEST_SHOWN), self._declared.longest)
        titles = [_title(one, narrow=len(self._columns) > 2) for one in self._columns]
        self.grid.fill([str(number) for number in range(1, count + 1)], titles, self._cells())
        self.grid.show_rows(min(count, _MOST_SHOWN))
        if self.grid.currentRow() < 0:
            self.grid.setCurrentCell(0, 0)
            self.grid.clearSelection()

    def _put(self, down: int, across: int, text: str) -> None:
        self._rows += [{} for _ in range(down + 1 - len(self._rows))]
        self._rows[down][self._columns[across].name] = text

    def _edit(self, down: int, across: int, text: str) -> None:
        self._put(down, across, text)
        self.loader.forget()
        if down == self.grid.rowCount() - 1:
            self._draw()
        self.changed.emit()

    def _paste(self, text: str) -> None:
        """Plain cells go in from the current one. Anything else is read as a file would be."""
        self.loader.forget()
        top, left = max(self.grid.currentRow(), 0), max(self.grid.currentColumn(), 0)
        try:
            rows, columns = cells_of(text), self._columns[left:]
            if not fits(rows, columns) and len(rows) > 1 and self._declared.from_file:
                self.loader.load(FileName("", text=text))
                return
            if top + len(rows) > self._declared.longest or any(len(cells) > len(columns) for cells in rows):
                room = f"{counted(self._declared.longest - top, 'row')} of {counted(len(columns), 'cell')}"
                raise Refusal(self.declared.name, f"There is room for {room} from here. Copy fewer cells.")
        except Refusal as refusal:
            self.loader.refuse(refusal)
            return
        for down, cells in enumerate(rows, top):
            for across, cell in enumerate(cells, left):
                self._put(down, across, cell)
        self._draw()
        self.changed.emit()

    def _replace(self, rows: object) -> None:
        self._rows = _texts(as_json(rows))
        self._draw()
        self.changed.emit()


def _texts(value: object) -> list[dict[str, str]]:
    rows = [cells for cells in value if isinstance(cells, dict)] if isinstance(value, list) else []
    return [{name: as_text(cell) for name, cell in cells.items()} for cells in rows]


def _title(one: Input, *, narrow: bool) -> str:
    unit = one.unit if isinstance(one, Number) else ""
    if narrow:
        return "\n".join(filter(None, (*one.label.split(" ", 1), unit)))
    return f"{one.label}, {unit}" if unit else one.label
