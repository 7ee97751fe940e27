"""The form's state and the bill that follows from it. Widgets show this and hold nothing of their own."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from PySide6.QtCore import QObject, Signal

from desktop.quote.outcome import Outcome
from desktop.quote.typed_form import TypedForm
from rating.dates import Month
from rating.fields import FIGURES, OPTIONS, READINGS
from rating.plan import Plan, plan_for
from rating.tariff.book import Book
from rating.tariff.model import Schedule


class QuoteModel(QObject):
    changed = Signal()  # after every edit, with `plan` and `outcome` up to date
    replaced = Signal()  # the text itself was changed from outside the widgets; `changed` follows

    def __init__(self, book: Book, territory: str) -> None:
        super().__init__()
        self.book = book
        self.typed = TypedForm()
        self.day = date.today()  # the last date that could be read, so the form holds still during typing
        self.outcome = Outcome()
        self.plan: Plan
        self._last_in: dict[str, str] = {}
        self.clear(territory)

    @property
    def schedule(self) -> Schedule:
        return self.plan.schedule

    def set(self, name: str, text: str) -> None:
        """One field, by its name in a request, or customer_name and the like."""
        self.typed.texts[name] = text
        self.refresh()

    def change(self, **texts: str) -> None:
        """Change some fields from outside the form, and keep the rest."""
        self.typed.texts |= texts
        self.restore(self.typed)

    def fill(self, fields: Mapping[str, Any]) -> None:
        """Replace the form with a request's fields, and perhaps a `budget`. Refuses a wrong shape."""
        typed = TypedForm.from_request({"schedule": self.schedule.code, **fields})
        self.book.schedule(typed.text("schedule"))
        self.restore(typed)

    def restore(self, typed: TypedForm) -> None:
        self.typed = typed
        self._evaluate()
        self.replaced.emit()
        self.changed.emit()

    def clear(self, territory: str) -> None:
        self._last_in.clear()
        self.restore(TypedForm({"schedule": self._usual_in(territory)}))

    def choose_territory(self, territory: str) -> None:
        self.set("schedule", self._last_in.get(territory) or self._usual_in(territory))

    def use_book(self, book: Book) -> None:
        self.book = book
        self.restore(self.typed)

    def refresh(self) -> None:
        self._evaluate()
        self.changed.emit()

    def notice_new_day(self) -> None:
        if not self.typed.text("date") and self.day != date.today():
            self.refresh()

    def figure_names(self) -> tuple[str, ...]:
        """The figures that this schedule uses."""
        inputs = self.plan.inputs
        # Energy typed for a period that this season lacks must be refused, not dropped.
        stranded = ("shoulder_kwh",) if self.plan.periods and self.typed.text("shoulder_kwh") else ()
        return tuple(
            dict.fromkeys((*inputs.required, *stranded, *inputs.optional, *inputs.shortcuts, *inputs.factors))
        )

    def history_months(self) -> tuple[Month, ...]:
        return Month.of(self.day).before(self.plan.inputs.months_back)

    def history_readings(self) -> tuple[str, ...]:
        """What the schedule wants, and any reading that stands in for it in a month that lacks it."""
        wanted = self.plan.inputs.history
        units = {READINGS[name].unit for name in wanted}
        shown = set(wanted)
        for texts in map(self.typed.in_month, self.history_months()):
            if not any(name in texts for name in wanted):
                shown |= {name for name in texts if name in READINGS and READINGS[name].unit in units}
        return tuple(name for name in READINGS if name in shown)

    def unused(self) -> list[str]:
        """The labels of what is typed but has no place on this schedule."""
        used = {*self.figure_names(), *self.plan.inputs.options}
        labels = {name: one.label for name, one in FIGURES.items()} | {
            name: one.label for name, one in OPTIONS.items()
        }
        if self.plan.periods:
            used |= {"kwh", "kw"}
        return [label for name, label in labels.items() if name not in used and self.typed.text(name)]

    def _usual_in(self, territory: str) -> str:
        territories = self.book.general.territories
        return (territories.get(territory) or next(iter(territories.values()))).usual_schedule

    def _evaluate(self) -> None:
        if self.book.kinds.get(self.typed.text("schedule")) != "schedule":
            self.typed.texts["schedule"] = self._usual_in("")
        outcome = self.outcome = Outcome({"schedule": self.typed.text("schedule")})
        outcome.read_dates(self.typed)
        if "date" not in outcome.faults:
            self.day = outcome.fields.get("date") or date.today()
        plan = self.plan = self._nearest_plan(outcome.fields.get("prices_of") or self.day)
        self._last_in[plan.schedule.territory] = plan.schedule.code
        budget = self.typed.text("kwh") if self.has_budget() else ""
        outcome.read_figures(
            self.typed, [name for name in self.figure_names() if not (budget and name == "kwh")]
        )
        outcome.read_history(self.typed, self.history_months(), self.history_readings())
        outcome.read_account(self.typed, plan)
        if not outcome.faults:
            outcome.rate(self.book, budget)

    def has_budget(self) -> bool:
        return "kwh" in self.plan.inputs.required and self.typed.text("kwh").startswith("$")

    def _nearest_plan(self, day: date) -> Plan:
        """Outside a schedule's dates its fields still show, and a refusal says why there is no bill."""
        schedule = self.book.schedule(self.typed.text("schedule"))
        day = max(min(day, schedule.revisions[-1].through or day), schedule.revisions[0].effective)
        options = tuple((name, self.typed.text(name)) for name in OPTIONS if self._is_chosen(name))
        return plan_for(self.book, schedule.code, day, self.book.season(self.day), options)

    def _is_chosen(self, name: str) -> bool:
        choices = dict(OPTIONS[name].choices)
        return self.typed.text(name) in choices if choices else bool(self.typed.option(name))
