"""Runs of fields that are bound to the form's model."""

from collections.abc import Collection, Mapping

from PySide6.QtWidgets import QWidget

from desktop.quote.model import QuoteModel
from desktop.widgets.entry import Entry
from desktop.widgets.layout import column
from rating.dates import long_date
from rating.fields import Field
from rating.words import measured


def bound_entry(
    model: QuoteModel, name: str, label: str, unit: str | None = None, placeholder: str = ""
) -> Entry:
    entry = Entry(label, unit, placeholder)
    entry.set_text(model.typed.texts.get(name, ""))
    entry.edited.connect(lambda text: model.set(name, text))
    model.replaced.connect(lambda: entry.set_text(model.typed.texts.get(name, "")))
    return entry


class FigureEntries(QWidget):
    """Each field is built when a schedule first asks for it."""

    def __init__(self, model: QuoteModel, fields: Mapping[str, Field]) -> None:
        super().__init__()
        self._model, self._fields = model, fields
        self.entries: dict[str, Entry] = {}
        self._column = column()
        self.setLayout(self._column)

    def names(self) -> list[str]:
        return [name for name in self._fields if name in self._model.figure_names()]

    def first(self) -> QWidget:
        """The first one still to be filled in, or else the first."""
        shown = [self.entries[name] for name in self.names() if not self.entries[name].isHidden()]
        missing = self._model.outcome.missing
        return (missing and self.entries.get(missing.field)) or (shown[0] if shown else self)

    def refresh(self, without: Collection[str] = ()) -> None:
        model = self._model
        shown = [name for name in self.names() if name not in without]
        for name in shown:
            entry = self.entries.get(name) or self._add(name)
            entry.edit.setPlaceholderText("" if name in model.plan.inputs.required else "optional")
            entry.mark(model.outcome.faults.get(name, ""), self._hint(name))
        for name, entry in self.entries.items():
            entry.setHidden(name not in shown)
        if "kwh" in shown:
            self.entries["kwh"].unit.setText("budget" if model.has_budget() else "kWh")
        self.setHidden(not shown)

    def _add(self, name: str) -> Entry:
        field, order = self._fields[name], list(self._fields)
        entry = bound_entry(self._model, name, field.label, "" if field.whole else field.unit)
        self._column.insertWidget(
            sum(order.index(other) < order.index(name) for other in self.entries), entry
        )
        self.entries[name] = entry
        return entry

    def _hint(self, name: str) -> str:
        model = self._model
        text, figure = model.typed.text(name), model.outcome.fields.get(name)
        if figure is not None and any(sign in text.lower().lstrip("-") for sign in ("-", "to", "x ")):
            return f"That is {measured(figure, self._fields[name].unit)}."
        if name == "kwh" and name not in model.plan.inputs.required:
            return "Metered energy only."
        if name == "kwh" and not text:
            return "Or two readings: 48210 to 49410\nOr a budget: $100"
        return ""


class TextEntries(QWidget):
    """Dates or words. `field` is the request's field that holds them all, if one does."""

    def __init__(self, model: QuoteModel, labels: Mapping[str, tuple[str, str]], field: str = "") -> None:
        super().__init__()
        self._model, self._field = model, field
        self.entries = {
            name: bound_entry(model, name, label, None, hint) for name, (label, hint) in labels.items()
        }
        self.setLayout(column(*self.entries.values()))
        model.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        outcome = self._model.outcome
        longest = max(self.entries, key=lambda name: len(self._model.typed.text(name)))
        for name, entry in self.entries.items():
            day = outcome.fields.get(name)
            fault = outcome.faults.get(self._field if self._field and name == longest else name, "")
            entry.mark(fault, long_date(day) if day else "")
