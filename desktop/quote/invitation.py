"""What stands in the bill's place: a welcome, what to enter next, or what to correct."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from desktop.desk import Desk
from desktop.widgets.basics import Button, Message, Text
from desktop.widgets.layout import STRETCH, boxed, column, row
from rating.dates import Month, long_date


class Invitation(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.title, self.message, self._span = Text("", "title"), Message(), Text("", "muted")
        self.example = Button("Show an example bill", self._show_example, look="primary")
        find = Button("Find a customer's rate", lambda: desk.go_to("finder"))
        self._welcome = boxed(column(row(STRETCH, self.example, find, STRETCH), self._span, gap=22))
        for text in (self.title, self.message, self._span):
            text.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setLayout(
            column(STRETCH, self.title, self.message, self._welcome, STRETCH, STRETCH, gap=14, margin=60)
        )

    def refresh(self) -> None:
        model = self._desk.form
        faults, missing = model.outcome.faults, model.outcome.missing
        is_new = model.typed.is_blank() and not faults
        self._welcome.setVisible(is_new)
        if faults:
            self.title.setText("No estimate until this is corrected")
            self.message.say("\n".join(faults.values()), "error")
        elif is_new:
            self.title.setText("What would the bill be?")
            self.message.say(
                "Type the caller's question in the line at the top (Ctrl+K).\n"
                "Or pick a rate on the form and enter the usage. The bill appears as you type.",
                "muted",
            )
            first, last = model.book.general.first_day, model.plan.territory.known_through
            self._span.setText(
                f"The tariff book covers {long_date(first)} to {long_date(last)}.\n"
                "Nothing earlier can be quoted. A later date gets the last prices on file, with a warning."
            )
        else:
            self.title.setText(missing.message if missing else "")
            self.message.say("The bill appears as you type.", "muted")

    def _show_example(self) -> None:
        """A made-up month on the territory's usual rate."""
        model = self._desk.form
        territory = model.plan.territory
        month = Month(territory.known_through.year, 1)
        readings = {"kwh": "1200", "mmbtu": "4000", "mmbtu_per_hour": "10"}
        model.change(schedule=territory.usual_schedule, date=month.short_name)
        model.change(**{name: text for name, text in readings.items() if name in model.plan.inputs.required})
