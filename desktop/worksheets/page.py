"""The list of worksheets, the chosen one's form, and its result."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop import jottings
from desktop.desk import Desk
from desktop.quote.folds import CUSTOMER, Fold
from desktop.quote.typed_form import CUSTOMER_FIELDS
from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import MARGIN, STRETCH, card, column, page, row, scrolling
from desktop.worksheets.form import Form
from desktop.worksheets.outcome import evaluate
from desktop.worksheets.picker import Picker
from desktop.worksheets.results import Results
from rating.report import Customer
from rating.tariff.model import ADDS_FACTOR
from rating.worksheets.catalog import WORKSHEETS, worksheet_named
from rating.worksheets.examples import EXAMPLES
from rating.worksheets.inputs import as_json
from rating.worksheets.working import FOR_CUSTOMERS, QUOTE, Carry

_LIST_WIDTH, _FORM_WIDTH = 232, 400
_MOST_ASKED = "fixed-bill-exit"
_CUSTOMER = dict(zip(Customer._fields, CUSTOMER_FIELDS, strict=True))


class WorksheetsPage(QWidget):
    """Each worksheet keeps what was typed in it. The customer is the one on the Quote page."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        begun = (name for name in WORKSHEETS if self._jotted(name))
        self.worksheet = WORKSHEETS[next(begun, _MOST_ASKED)]
        self._forms: dict[str, Form] = {}
        self._before: dict[str, Any] = {}  # the entries that the example or Clear replaced
        self._is_refreshing = self._is_out_of_date = False
        self.picker, self.results = Picker(), Results(desk)
        self._title, self._summary = Text("", "heading"), Text("", "muted")
        self.example = Button(
            "Fill in an example", lambda: self._replace(EXAMPLES[self.worksheet.name]), "Alt+E", "link"
        )
        self.clear = Button("Clear", lambda: self._replace({}), look="link")
        self.undo = Button("Undo", self._undo, look="link")
        self._customer = Fold(desk, CUSTOMER)
        self._slot = column()
        self._area = scrolling(column(column(self._slot, self._customer, gap=0), STRETCH, margin=MARGIN))
        self._lay_out()
        self.setFocusProxy(self.picker)
        self.picker.chosen.connect(self._show)
        self.picker.entered.connect(lambda: self.form.setFocus())
        self.results.carried.connect(self._carry)
        desk.form.changed.connect(self._follow_customer)
        desk.book_changed.connect(self._use_new_book)
        desk.jottings.replaced.connect(self._resume)
        self.open(self.worksheet.name)

    @property
    def form(self) -> Form:
        return self._forms[self.worksheet.name]

    def open(self, name: str, fields: Mapping[str, Any] | None = None) -> None:
        """Show a worksheet and, with `fields`, replace its entries."""
        self.picker.setCurrentItem(self.picker.rows[worksheet_named(name).name])
        if fields is not None:
            self._replace(fields)

    def start(self, name: str) -> None:
        self.open(name)
        self.form.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _lay_out(self) -> None:
        heading = column(
            self._title, self._summary, row(self.example, self.clear, self.undo, STRETCH, gap=14), gap=2
        )
        heading.setContentsMargins(MARGIN, 10, MARGIN, 0)
        listing, form = card(column(self.picker, margin=6)), card(column(heading, (self._area, 1), gap=0))
        listing.setFixedWidth(_LIST_WIDTH)
        form.setFixedWidth(_FORM_WIDTH)
        self.setLayout(page(listing, form, (card(column(self.results)), 1)))

    def _show(self, name: str) -> None:
        worksheet = self.worksheet = WORKSHEETS[name]
        if name not in self._forms:
            self._build(name, self._jotted(name))
        for other, form in self._forms.items():
            form.setVisible(other == name)
        self._title.setText(worksheet.title)
        self._summary.setText(worksheet.summary)
        self._customer.setVisible(worksheet.audience == FOR_CUSTOMERS)
        self._area.verticalScrollBar().setValue(0)
        self._offer_undo({})
        self._refresh()

    def _build(self, name: str, fields: object) -> None:
        if old := self._forms.pop(name, None):
            old.hide()
            self._slot.removeWidget(old)
            old.deleteLater()
        form = self._forms[name] = Form(WORKSHEETS[name].inputs(self._desk.book), fields)
        form.changed.connect(self._refresh)
        self._slot.addWidget(form)

    def _replace(self, fields: Mapping[str, Any]) -> None:
        before = self.form.fields()
        self._build(self.worksheet.name, fields)
        self._show(self.worksheet.name)
        self._offer_undo(before if before != self.form.fields() else {})

    def _undo(self) -> None:
        self._replace(self._before)
        self._offer_undo({})
        self.form.setFocus()

    def _offer_undo(self, before: dict[str, Any]) -> None:
        self._before = before
        self.undo.setVisible(bool(before))

    def _refresh(self) -> None:
        """An editor may change while it follows the values, and then they are worked out again."""
        self._is_out_of_date = True
        if not self._is_refreshing:
            self._is_refreshing = True
            try:
                while self._is_out_of_date:
                    self._is_out_of_date = False
                    self._work_out()
            finally:
                self._is_refreshing = False

    def _work_out(self) -> None:
        typed, form = self._desk.form.typed, self.form
        customer = {
            part: typed.text(field)
            for part, field in _CUSTOMER.items()
            if self.worksheet.audience == FOR_CUSTOMERS
        }
        fields = form.fields()
        self._jot(fields)
        values, faults, missing, calculation = evaluate(self._desk.book, self.worksheet, fields, customer)
        form.follow(values, faults, missing.field if missing else "")
        self._customer.refresh()
        if form.is_busy():
            self.results.show_message("Reading the file…")
        elif fault := form.fault() or next((form.named(*entry) for entry in faults.items()), ""):
            self.results.show_message(fault, fault=True)
        elif calculation:
            self.results.show_calculation(calculation)
        elif missing:
            invitation = "" if fields else "\n\nOr fill in an example to see how it works."
            self.results.show_message(missing.message + invitation)

    def _follow_customer(self) -> None:
        if self.isVisible():
            self._refresh()

    def _carry(self, carry: Carry) -> None:
        if carry.target != QUOTE:
            self.open(carry.target)
            self._replace({**self.form.fields(), **carry.fields})
            self.form.setFocus()
            return
        quote, texts = self._desk.form, dict(carry.fields)
        if self._factor_classes(quote.schedule.code) == self._factor_classes(texts["schedule"]):
            del texts["schedule"]
        quote.change(**texts)
        self._desk.go_to("estimate")
        self._desk.say("The factor is in this quote. It is marked as entered, not filed.")

    def _factor_classes(self, schedule: str) -> dict[str, str]:
        book = self._desk.book
        riders = book.schedule(schedule).revisions[-1].riders
        return {code: name for code, name in riders.items() if book.rider(code).method == ADDS_FACTOR}

    def _use_new_book(self) -> None:
        for name, form in list(self._forms.items()):
            self._build(name, form.fields())
        self._show(self.worksheet.name)

    def _jot(self, fields: dict[str, Any]) -> None:
        name = self.worksheet.name
        held = {**self._desk.jottings.get(_jotted_under(name)), name: as_json(fields)}
        self._desk.jottings.put(_jotted_under(name), {name: one for name, one in held.items() if one})

    def _jotted(self, name: str) -> object:
        return self._desk.jottings.get(_jotted_under(name)).get(name)

    def _resume(self) -> None:
        for name in [name for name in self._forms if WORKSHEETS[name].audience == FOR_CUSTOMERS]:
            self._build(name, self._jotted(name))
        self._show(self.worksheet.name)


def _jotted_under(name: str) -> str:
    return jottings.WORKSHEETS if WORKSHEETS[name].audience == FOR_CUSTOMERS else jottings.ANALYSES
