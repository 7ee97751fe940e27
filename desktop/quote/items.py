"""Lamps, poles, signals and meters: a searchable list with a count for each."""

from PySide6.QtWidgets import QLineEdit, QWidget

from desktop.quote.model import QuoteModel
from desktop.widgets.basics import Message
from desktop.widgets.grid import Grid
from desktop.widgets.layout import column
from rating.tariff.items import Item

_ROWS_SHOWN, _LABEL_WIDTH = 11, 274


class ItemsPanel(QWidget):
    def __init__(self, model: QuoteModel) -> None:
        super().__init__()
        self._model = model
        self.search, self.grid, self._message = QLineEdit(), Grid("Items and their counts"), Message()
        self.search.setAccessibleName("Search the items")
        self.search.setPlaceholderText("Search, such as 150 sodium")
        self.grid.verticalHeader().setFixedWidth(_LABEL_WIDTH)
        self.setLayout(column(self.search, self.grid, self._message, gap=4))
        self._items: tuple[Item, ...] = ()
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self.grid.setFocus)
        self.grid.edited.connect(self._edit)
        model.replaced.connect(self._fill)
        model.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        model = self._model
        if self._items != model.plan.revision.items:
            self._fill()
        if self._items:
            self._message.say(model.outcome.faults.get("items", ""))
            wrong = model.outcome.wrong_cells
            self.grid.mark({(row, 0) for row, item in enumerate(self._items) if ("items", item.id) in wrong})

    def _fill(self) -> None:
        self._items = self._model.plan.revision.items
        counts = {(row, 0): self._model.typed.items.get(item.id, "") for row, item in enumerate(self._items)}
        self.grid.fill([_label(item) for item in self._items], ["Count"], counts)
        for row, item in enumerate(self._items):
            if header := self.grid.verticalHeaderItem(row):
                header.setToolTip(
                    f"{_label(item)}\n{item.group}\n{item.price.text if item.price else ''}".strip()
                )
        self.grid.show_rows(min(len(self._items), _ROWS_SHOWN))
        self.search.clear()
        self._filter("")

    def _filter(self, text: str) -> None:
        words = [word.removesuffix("s") for word in text.lower().replace("w ", " w ").split()]
        found = [all(word in f"{item.label} {item.id}".lower() for word in words) for item in self._items]
        for row, is_found in enumerate(found):
            self.grid.setRowHidden(row, not is_found)
        if any(found):
            self.grid.setCurrentCell(found.index(True), 0)

    def _edit(self, row: int, _: int, text: str) -> None:
        self._model.typed.items[self._items[row].id] = text
        self._model.refresh()


def _label(item: Item) -> str:
    return item.label + (" (feet)" if item.unit == "foot" else "") + (" (closed)" if item.closed else "")
