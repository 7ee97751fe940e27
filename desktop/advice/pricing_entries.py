"""The few things that pricing a run of bills may ask for. Each shows only when the usage calls for it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QApplication, QWidget

from desktop.widgets.entry import Entry
from desktop.widgets.layout import column
from rating.fields import READINGS
from rating.usage import Usage


class PricingEntries(QWidget):
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.by_field = {
            "prices_of": Entry("Use prices of", None, "Each bill's own dates"),
            "read_dates": Entry("Read dates", None, "Month ends, or 1/17/07, 2/15/07"),
            **{
                name: Entry("Assume demand", READINGS[name].unit, "if a bill has none")
                for name in ("kw", "mmbtu_per_hour")
            },
        }
        self.setLayout(column(*self.by_field.values()))
        for entry in self.by_field.values():
            entry.edited.connect(self.edited)

    def fields(self) -> dict[str, str]:
        shown = {name: entry.text().strip() for name, entry in self.by_field.items() if not entry.isHidden()}
        return {name: text for name, text in shown.items() if text}

    def fit(self, usage: Usage | None, is_typed: bool, is_home: bool) -> None:
        """While bills are being typed the fields stay put, so that the page does not jump."""
        self.setVisible(self.parent() is not None and (usage is not None or is_typed))
        if usage:
            lacks_demand = not is_home and any(month.demand is None for month in usage.months)
            self.by_field["kw"].setVisible(lacks_demand and not usage.is_steam)
            self.by_field["mmbtu_per_hour"].setVisible(lacks_demand and usage.is_steam)
            self.by_field["read_dates"].setVisible(usage.intervals is not None)

    def clear(self) -> None:
        for name, entry in self.by_field.items():
            entry.set_text("")
            entry.setVisible(name == "prices_of")

    def has_focus(self) -> bool:
        focused = QApplication.focusWidget()
        return focused is not None and self.isAncestorOf(focused)
