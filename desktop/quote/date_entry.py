"""The bill date, with what the book covers and one step into it."""

from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from desktop.quote.entries import bound_entry
from desktop.quote.model import QuoteModel
from desktop.widgets.basics import Button
from desktop.widgets.layout import column
from rating.dates import Month, long_date, short_date


class DateEntry(QWidget):
    """Up and Down step a month."""

    def __init__(self, model: QuoteModel) -> None:
        super().__init__()
        self._model = model
        self.entry = bound_entry(model, "date", "Bill date", None, "Today, or type jan 2008")
        self.step_inside = Button(
            "Use a date inside the tariff book", self._use_date_inside, "Ctrl+D", look="link"
        )
        self.entry.grid.addWidget(self.step_inside, 2, 1, 1, 2, Qt.AlignmentFlag.AlignLeft)
        self.setLayout(column(self.entry))
        model.changed.connect(self._refresh)
        self._refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        months = {Qt.Key.Key_Up.value: 1, Qt.Key.Key_Down.value: -1}.get(event.key())
        if months:
            self._model.change(date=Month.of(self._model.day).plus(months).short_name)
        else:
            super().keyPressEvent(event)

    def _refresh(self) -> None:
        model = self._model
        first, last = model.book.general.first_day, model.plan.territory.known_through
        hint = f"Service through {long_date(model.day)}."
        if model.day > last:
            covers = f"{Month.of(first).short_name} to {Month.of(last).short_name}"
            hint = f"{short_date(model.day)} is past the tariff book, which covers {covers}."
        self.entry.mark(model.outcome.faults.get("date", ""), hint)
        is_inside = model.day <= last and model.schedule.revision_on(model.day) is not None
        self.step_inside.setHidden(is_inside or "prices_of" in model.outcome.fields)
        self.step_inside.setText(f"Use {self._month_inside().name}")

    def _month_inside(self) -> Month:
        """The first whole month on file for an early date; otherwise the last with its factors on file."""
        model = self._model
        revisions = model.schedule.revisions
        if model.day < revisions[0].effective:
            return Month.of(revisions[0].effective).plus(1)
        ends = [applied.rider.revisions[-1].through for applied in model.plan.factors]
        last: date = min(filter(None, (model.plan.territory.known_through, revisions[-1].through, *ends)))
        return Month.of(last).plus(-1 if last < Month.of(last).middle else 0)

    def _use_date_inside(self) -> None:
        self._model.change(date=self._month_inside().short_name)
