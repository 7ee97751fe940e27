"""Why the form's bill differs from another."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.advice.answer_pages import AnswerPages, Page
from desktop.advice.other_bill import OtherBill, with_earlier
from desktop.advice.other_entries import OtherBillEntries
from desktop.advice.shared import Shared
from desktop.desk import Desk
from desktop.widgets.answer_bar import Answer
from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import MARGIN, column, row
from rating.advice.why import difference
from rating.advice.why_report import why_report
from rating.bill import Bill
from rating.dates import Month, short_date
from rating.errors import MissingInput, Refusal
from rating.words import dollars

_SAME = "Enter the other bill here. It takes its riders and taxes from the form."
_INVITATION = (
    "See why two bills differ, to the cent.\n\nEnter one on the form at the left, then the other here."
)


class WhyTab(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._shared = desk, Shared.of(desk)
        self.other, self.pages, self._about = OtherBillEntries(desk), AnswerPages(desk), Text(_SAME, "muted")
        self.keep = Button("Keep the form's bill", self._toggle_kept, "Ctrl+B")
        self.keep.setToolTip("Keep it as the other bill, then change anything on the form (Ctrl+B)")
        self.setLayout(column(row((self._about, 1), self.keep), self.other, (self.pages, 1), margin=MARGIN))
        self._kept: Bill | None = None
        self.other.edited.connect(self._refresh)
        desk.form.changed.connect(self._refresh)
        desk.call_ended.connect(self._forget)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self._shared.other_bill = None
        form = self._desk.form
        bill = form.outcome.bill
        # With no bill on the form yet, the keyboard goes there first.
        self.setFocusProxy(self.other if bill else None)  # type: ignore[arg-type]
        self.keep.setEnabled(bill is not None or self._kept is not None)
        self.other.setEnabled(bill is not None)
        if bill is None:
            self._wait_for_form()
            return
        try:
            self._explain(bill, self._other_bill(self._kept or bill))
        except MissingInput as missing:
            self.pages.say(f"{missing.message.removesuffix('.')} for the other bill.")
        except Refusal as refusal:
            marked = self.other.mark(refusal)
            self.pages.say(
                "Correct the field that is marked." if marked else refusal.message, fault=not marked
            )

    def _wait_for_form(self) -> None:
        form = self._desk.form
        schedule = self._kept.pricing.plan.schedule if self._kept else form.schedule
        self.other.offer_rates(schedule.territory, schedule.code)
        self.pages.say(
            "Correct the field that is marked on the form." if form.outcome.faults else _INVITATION
        )

    def _other_bill(self, base: Bill) -> OtherBill:
        self.other.offer_rates(base.pricing.plan.schedule.territory, base.schedule)
        other = OtherBill(self._desk.book, base, self.other.texts(), self._kept is not None)
        self.other.lay_out(other.required, other.optional)
        assumed = {name: f"{figure:,f}" for name, figure in other.assumed().items()}
        self.other.hint(assumed | {"date": short_date(other.usual_date)})
        return other

    def _explain(self, bill: Bill, typed: OtherBill) -> None:
        other = self._shared.other_bill = typed.bill()
        before, after = (other, bill) if other.date <= bill.date else (bill, other)
        found = difference(before, with_earlier(self._desk.book, after, before))
        raised = (
            f"The {Month.of(after.date).name} bill counts {Month.of(before.date).name} among its earlier "
            f"months. Without that month it would be {dollars(after.total)}."
        )
        report = why_report(
            found, typed.assumptions() + ([raised] if found.after.total != after.total else [])
        )
        shown = report._replace(facts=())
        self.pages.show_page(
            Page(shown, lambda: Answer(report, "change", found.request_json(), found.to_json()))
        )

    def _toggle_kept(self) -> None:
        self._keep(None if self._kept else self._desk.form.outcome.bill)

    def _forget(self) -> None:
        self._shared.other_bill = None
        self._keep(None)

    def _keep(self, bill: Bill | None) -> None:
        self._kept = bill
        self.other.clear()
        label = "Let it go" if bill else "Keep the form's bill"
        self.keep.setText(label)
        self.keep.setAccessibleName(label)
        self._about.setText(
            f"The {dollars(bill.total)} bill is kept. Change the form to see why it differs."
            if bill
            else _SAME
        )
        self._refresh()
