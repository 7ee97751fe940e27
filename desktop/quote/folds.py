"""The form's folded sections. What is inside one is built when it is first opened, to keep start-up short."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.quote.entries import TextEntries
from desktop.widgets.layout import column
from desktop.widgets.section import Section
from rating.dates import short_date
from rating.fields import FACTORS, OPTIONS, SHORTCUTS
from rating.words import counted

Fields = Mapping[str, Any]

_LONGEST_SUMMARY = 24
_PERIOD = {
    "start": ("First day", "If prices changed in the period"),
    "prices_of": ("Use prices of", "The bill date"),
}
_CUSTOMER = {
    "customer_name": ("Name", ""),
    "customer_address": ("Address", ""),
    "customer_account": ("Account", ""),
}


class Topic(NamedTuple):
    title: str
    shortcut: str
    fields: frozenset[str]  # a fault in one of these opens the section
    summary: Callable[[Fields], list[str]]
    build: Callable[[Desk], QWidget]


class Fold(Section):
    def __init__(self, desk: Desk, topic: Topic) -> None:
        self._desk, self._topic = desk, topic
        self._panel: QWidget | None = None
        self._contents = column(margin=2)
        super().__init__(topic.title, self._contents, topic.shortcut)

    @property
    def panel(self) -> Any:
        if self._panel is None:
            self._panel = self._topic.build(self._desk)
            self._contents.addWidget(self._panel)
        return self._panel

    def set_open(self, is_open: bool) -> None:
        if is_open:
            self.panel.show()
        super().set_open(is_open)

    def refresh(self) -> None:
        outcome = self._desk.form.outcome
        summary = ", ".join(self._topic.summary(outcome.fields))
        self.summary.setText(
            summary if len(summary) <= _LONGEST_SUMMARY else f"{summary[: _LONGEST_SUMMARY - 1]}…"
        )
        if not self._topic.fields.isdisjoint(outcome.faults) and not self.is_open():
            self.set_open(True)


def _history_panel(desk: Desk) -> QWidget:
    from desktop.quote.history import HistoryPanel

    return HistoryPanel(desk.form)


def _riders_panel(desk: Desk) -> QWidget:
    from desktop.quote.riders import RidersPanel

    return RidersPanel(desk)


def _history_summary(fields: Fields) -> list[str]:
    counts = {"month": len(fields.get("history", ())), "figure": len(fields.keys() & SHORTCUTS)}
    return [counted(count, noun) for noun, count in counts.items() if count]


def _riders_summary(fields: Fields) -> list[str]:
    riders, taxes = len(fields.keys() & {*OPTIONS, *FACTORS}), len(fields.get("taxes", ()))
    return [counted(riders, "rider")] * bool(riders) + [f"{taxes} tax{'es' * (taxes > 1)}"] * bool(taxes)


def _period_summary(fields: Fields) -> list[str]:
    words = {"prices_of": "Prices of", "start": "From"}
    return [f"{lead} {short_date(fields[name])}" for name, lead in words.items() if name in fields]


HISTORY = Topic(
    "Earlier months", "Alt+M", frozenset(("history", *SHORTCUTS)), _history_summary, _history_panel
)
RIDERS = Topic(
    "Riders and taxes", "Alt+T", frozenset(("taxes", *OPTIONS, *FACTORS)), _riders_summary, _riders_panel
)
PERIOD = Topic(
    "Service period",
    "Alt+S",
    frozenset(_PERIOD),
    _period_summary,
    lambda desk: TextEntries(desk.form, _PERIOD),
)
CUSTOMER = Topic(
    "Customer",
    "Alt+C",
    frozenset(("customer",)),
    lambda fields: list(fields.get("customer", {}).values())[:1],
    lambda desk: TextEntries(desk.form, _CUSTOMER, "customer"),
)
