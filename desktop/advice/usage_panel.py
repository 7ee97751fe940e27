"""Where usage comes in: opened, dropped, pasted or typed, once for both Year and Compare."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QMimeData, Signal
from PySide6.QtWidgets import QApplication, QWidget

import usage_files
from desktop.advice.month_grid import MonthGrid, bare_figures
from desktop.advice.pricing_entries import PricingEntries
from desktop.advice.question_row import QuestionRow
from desktop.advice.shared import Shared
from desktop.desk import Desk
from desktop.jottings import MONTHS, USAGE_READ, texts_in
from desktop.widgets.basics import Button, Message
from desktop.widgets.dialogs import ask_for_file
from desktop.widgets.layout import STRETCH, column, row
from desktop.widgets.work import Work
from rating.advice.phrases import usage_in_brief
from rating.dates import Month
from rating.errors import Refusal
from rating.request import Figures
from rating.usage import Usage

_FILES = "Usage files (*.csv *.tsv *.txt *.xlsx *.xml *.zip);;All files (*)"


class UsagePanel(QWidget):
    changed = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.usage: Usage | None = None
        self.is_checked = False  # the user has seen what was read, so it may be priced
        self.open_button = Button("Open a file", self._choose_file, "Ctrl+O")
        self.paste_button = Button("Paste", self.paste, "Ctrl+V")
        self.type_button = Button("Type monthly bills", self._type, "Ctrl+T")
        self.check_button = Button("What was read", lambda: self._set_checked(False), "Ctrl+R")
        self.price_button = Button(
            "Price this usage", lambda: self._set_checked(True), "Ctrl+Return", "primary"
        )
        self.months, self.question, self.work = MonthGrid(), QuestionRow(), Work()
        self.entries, self.summary, self.fault = PricingEntries(), Message("muted"), Message()
        buttons = (self.open_button, self.paste_button, self.type_button, STRETCH)
        top = row(*buttons, self.check_button, self.price_button)
        # `entries` goes on the form of the tab that is showing.
        self.setLayout(column(top, self.work, self.fault, self.question, self.months, self.summary))
        self._reader: Callable[..., Usage] | None = None
        self._answers: dict[str, str] = {}
        self.months.edited.connect(lambda: self._take(self.months.usage(), is_checked=True))
        self.months.grid.pasted.connect(self.paste)
        self.question.answered.connect(self._answer)
        self.entries.edited.connect(self._jot)
        self.entries.edited.connect(self.changed)
        self.work.cancelled.connect(self.clear)
        desk.jottings.replaced.connect(self._resume)
        desk.form.changed.connect(self.fit_entries)
        self._resume()

    @classmethod
    def of(cls, desk: Desk) -> "UsagePanel":
        shared = Shared.of(desk)
        if shared.usage_panel is None:
            shared.usage_panel = cls(desk)
        return shared.usage_panel

    def first_control(self) -> QWidget:
        waiting = (self.question, self.months, self.price_button)
        return next((control for control in waiting if not control.isHidden()), self.open_button)

    def fit_entries(self) -> None:
        is_home = self._desk.form.schedule.customers == ("home",)
        self.entries.fit(self.usage if self.is_checked else None, not self.months.isHidden(), is_home)

    def clear(self) -> None:
        self._leave()
        self.entries.clear()
        self._take(None)

    def open_file(self, path: str) -> None:
        self._start(partial(usage_files.read_usage, path))

    def paste(self, *_: object) -> None:
        self.receive(QApplication.clipboard().mimeData())

    def receive(self, data: QMimeData | None) -> None:
        """What was dropped or pasted: a file, cells from a spreadsheet, or text."""
        paths = [url.toLocalFile() for url in data.urls() if url.isLocalFile()] if data else []
        text = data.text() if data else ""
        if len(paths) > 1:
            self._desk.say("Take one file at a time, or put them all in one zip file.", fault=True)
        elif paths:
            self.open_file(paths[0])
        elif not text.strip():
            self._desk.say("Copy the usage first: a file, or cells from a spreadsheet.", fault=True)
        elif figures := bare_figures(text):
            self._type()
            self.months.paste(figures)
            self._desk.say("Those figures have no dates. Check the first month.")
        else:
            self._start(partial(usage_files.read_usage_text, text))

    def _choose_file(self) -> None:
        if path := ask_for_file(self, "Open usage", _FILES):
            self.open_file(str(path))

    def _jot(self) -> None:
        entries = self.entries.fields()
        months = {} if self.months.isHidden() else self.months.jotted()
        self._desk.jottings.put(MONTHS, months and months | entries)
        read = {"usage": self.usage, "reader": self._reader, "is_checked": self.is_checked, **entries}
        self._desk.jottings.put(USAGE_READ, read if self.usage and self._reader else {})

    def _resume(self) -> None:
        months, read = texts_in(self._desk.jottings.get(MONTHS)), self._desk.jottings.get(USAGE_READ)
        self.clear()
        for name, entry in self.entries.by_field.items():
            entry.set_text((read or months).get(name, ""))
        if read:
            self._reader = read["reader"]
            self._take(read["usage"], read["is_checked"])
        elif self.months.resume(months):
            self.months.show()
            self._take(self.months.usage(), is_checked=True)

    def _type(self) -> None:
        form = self._desk.form
        energy = "mmbtu" if "mmbtu" in form.plan.inputs.required else "kwh"
        if self.months.isHidden() or self.months.energy != energy:
            self._leave()
            last_day = form.plan.territory.known_through
            year = form.day.year if form.day <= last_day else last_day.year - 1
            self.months.begin(Month(year, 1), energy, self._months_entered(energy))
            self.months.show()
            self._take(self.months.usage(), is_checked=True)
        self.months.setFocus()

    def _months_entered(self, energy: str) -> dict[Month, Figures]:
        """What is already typed elsewhere in this call. A budget's kWh is not usage."""
        outcome = self._desk.form.outcome
        typed = (Shared.of(self._desk).other_bill, None if outcome.affordable else outcome.bill)
        bills = [bill for bill in typed if bill]
        known = {month: figures for bill in bills for month, figures in bill.request.history.items()}
        known |= {Month.of(bill.date): bill.request.figures for bill in bills}
        return {month: figures for month, figures in known.items() if energy in figures}

    def _start(self, reader: Callable[..., Usage]) -> None:
        self._leave()
        self.entries.clear()
        self._reader = reader
        self._read()

    def _answer(self, field: str, value: str) -> None:
        self._answers[field] = value
        self._read()

    def _read(self) -> None:
        reader, answers = self._reader, dict(self._answers)
        assert reader
        self.open_button.setFocus()
        self.question.hide()
        self.work.start(
            "Reading the usage", lambda done: reader(progress=done, **answers), self._show, self._refused
        )
        self._take(None)

    def _show(self, usage: Usage) -> None:
        self._take(usage)
        self._focus_if_showing(self.price_button)

    def _refused(self, refusal: Refusal) -> None:
        if isinstance(refusal, usage_files.Question):
            self.question.ask(refusal)
            self._focus_if_showing(self.question)
        else:
            self.fault.say(refusal.message)
        self._take(None)

    def _focus_if_showing(self, control: QWidget) -> None:
        if self.open_button.hasFocus():  # not if the user has moved on while it was read
            control.setFocus()

    def _leave(self) -> None:
        self.work.stop()
        self._reader, self._answers = None, {}
        for part in (self.months, self.question, self.fault):
            part.hide()

    def _set_checked(self, is_checked: bool) -> None:
        self._take(self.usage, is_checked)
        if self.isVisible() and not self.entries.has_focus():
            (self.check_button if is_checked else self.price_button).setFocus()

    def _take(self, usage: Usage | None, is_checked: bool = False) -> None:
        self.usage, self.is_checked = usage, is_checked
        was_read = usage is not None and self._reader is not None
        self.price_button.setVisible(was_read and not is_checked)
        self.check_button.setVisible(was_read and is_checked)
        self.summary.say(usage_in_brief(usage) if usage and was_read and is_checked else "")
        self.fit_entries()
        self._jot()
        self.changed.emit()
