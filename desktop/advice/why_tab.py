"""Why the form's bill differs from another."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from desktop.advice.answer_pages import AnswerPages, Page
from desktop.advice.other_bill import OtherBill, with_earlier
from desktop.advice.other_entries import OtherBillEntries
from desktop.advice.shared import Shared
from desktop.desk import Desk
from desktop.jottings import OTHER_BILL, texts_in
from desktop.widgets.answer_bar import Answer
from desktop.widgets.basics import Button, Text
from desktop.widgets.layout import MARGIN, STRETCH, boxed, column, row
from rating.advice.why import difference
from rating.advice.why_report import why_report
from rating.bill import Bill
from rating.dates import Month, short_date
from rating.errors import MissingInput, Refusal
from rating.quote import quote
from rating.words import dollars

_SAME = "It takes its riders and taxes from the bill above."
_INVITATION = "See why two bills differ, to the cent.\n\nEnter one on the form, then the other under it."
_KEEP = "Keep the bill above"


class WhyTab(QWidget):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._shared = desk, Shared.of(desk)
        self.other, self.pages, self._about = OtherBillEntries(desk), AnswerPages(desk), Text(_SAME, "hint")
        self.keep = Button(_KEEP, self._toggle_kept, "Ctrl+B", "link")
        self.keep.setToolTip("Keep it as the other bill, then change anything above (Ctrl+B)")
        heading = row(Text("The other bill", "heading", wrap=False), STRETCH, self.keep)
        self.on_form = boxed(column(column(heading, self._about, gap=0), self.other))
        self.setLayout(column(self.pages, margin=MARGIN))
        self._kept: Bill | None = None
        self.other.edited.connect(self._edited)
        desk.form.changed.connect(self._refresh)
        desk.jottings.replaced.connect(self._resume)
        self._resume()

    def set_other(self, texts: Mapping[str, str | None]) -> None:
        """From a request's fields. No date means today."""
        self._keep(None, texts_in({**texts, "date": texts.get("date") or short_date(date.today())}))
        self.setFocus()

    def keep_bill(self, request: Mapping[str, Any]) -> None:
        self._keep(quote(self._desk.book, request), {})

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
        self.other.offer_rates(schedule)
        if not form.outcome.faults and not self.other.texts():
            self.other.lay_out(form.plan.inputs.required, ())
        self.other.hint({})
        self.pages.say(
            "Correct the field that is marked on the form." if form.outcome.faults else _INVITATION
        )

    def _other_bill(self, base: Bill) -> OtherBill:
        self.other.offer_rates(base.pricing.plan.schedule)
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
        self._keep(None if self._kept else self._desk.form.outcome.bill, {})

    def _edited(self) -> None:
        kept = {"kept": self._kept.request.to_json()} if self._kept else {}
        self._desk.jottings.put(OTHER_BILL, {**self.other.texts(), **kept})
        self._refresh()

    def _resume(self) -> None:
        jotted, kept = self._desk.jottings.get(OTHER_BILL), None
        with suppress(Refusal):
            kept = quote(self._desk.book, jotted["kept"]) if "kept" in jotted else None
        self._shared.other_bill = None
        self._keep(kept, texts_in(jotted))

    def _keep(self, bill: Bill | None, texts: Mapping[str, str]) -> None:
        self._kept = bill
        self.other.offer_rates(bill.pricing.plan.schedule if bill else self._desk.form.schedule)
        self.other.fill(texts)
        label = "Let it go" if bill else _KEEP
        self.keep.setText(label)
        self.keep.setAccessibleName(label)
        self._about.setText(
            f"The {dollars(bill.total)} bill is kept. Change the form to see why it differs."
            if bill
            else _SAME
        )
        self._edited()
