"""Earlier months: a grid with a row for each month that matters, and the shortcuts that replace it."""

from PySide6.QtWidgets import QWidget

from desktop.quote.entries import FigureEntries
from desktop.quote.model import QuoteModel
from desktop.widgets.basics import Message, Text
from desktop.widgets.grid import Grid
from desktop.widgets.layout import column
from rating.errors import Refusal
from rating.fields import READINGS, SHORTCUTS

_MOST_ROWS_SHOWN = 12


class HistoryPanel(QWidget):
    def __init__(self, model: QuoteModel) -> None:
        super().__init__()
        self._model = model
        self.shortcuts, self.grid = FigureEntries(model, SHORTCUTS), Grid("Earlier months")
        self.message = Message()
        hint = Text("Or enter the months that you know, or paste them from a spreadsheet.", "hint")
        self.setLayout(column(self.shortcuts, hint, self.message, self.grid))
        self._shape: object = None
        self._marked: set[tuple[str, str]] = set()
        self.grid.edited.connect(self._edit)
        self.grid.pasted.connect(self._paste)
        model.replaced.connect(self._fill)
        model.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        model = self._model
        self.shortcuts.refresh()
        if self._shape != (model.history_months(), model.history_readings()):
            self._fill()
        overruled = "history" in model.outcome.fields and any(
            name in model.outcome.fields for name in SHORTCUTS
        )
        fault = model.outcome.faults.get("history", "")
        hint = "A figure entered above is used in place of these months." if overruled else ""
        self.message.say(fault or hint, "error" if fault else "hint")
        if self._marked or model.outcome.wrong_cells:
            self._marked = model.outcome.wrong_cells
            self.grid.mark({place for place, cell in self._cells().items() if cell in self._marked})

    def _cells(self) -> dict[tuple[int, int], tuple[str, str]]:
        months, readings = self._model.history_months(), self._model.history_readings()
        return {
            (row, place): (str(month), name)
            for row, month in enumerate(months)
            for place, name in enumerate(readings)
        }

    def _fill(self) -> None:
        model = self._model
        months, readings = self._shape = model.history_months(), model.history_readings()
        texts = {
            place: model.typed.history.get(month, {}).get(name, "")
            for place, (month, name) in self._cells().items()
        }
        self.grid.fill([month.short_name for month in months], [_title(name) for name in readings], texts)
        self.grid.show_rows(min(len(months), _MOST_ROWS_SHOWN))

    def _edit(self, row: int, place: int, text: str) -> None:
        month, name = self._cells()[row, place]
        self._model.typed.history.setdefault(month, {})[name] = text
        self._model.refresh()

    def _paste(self, text: str) -> None:
        from desktop.quote.history_paste import pasted_history

        model = self._model
        corner = max(self.grid.currentRow(), 0), max(self.grid.currentColumn(), 0)
        try:
            months = pasted_history(text, model.history_months(), model.history_readings(), corner)
        except Refusal as refusal:
            self.message.say(f"Nothing was pasted. {refusal.message}", "error")
            return
        for month, readings in months.items():
            model.typed.history.setdefault(str(month), {}).update(readings)
        model.restore(model.typed)


def _title(name: str) -> str:
    field = READINGS[name]
    return f"{field.label.split()[0]} {field.unit}" if "_kw" in name else field.unit
