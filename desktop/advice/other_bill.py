"""The bill to set beside the form's, from a few typed fields and a bill that gives the rest."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from rating.bill import Bill
from rating.dates import Month
from rating.errors import Refusal
from rating.fields import FACTORS, READINGS, SHORTCUTS, TERMS
from rating.plan import plan_for
from rating.quote import quote, rate
from rating.tariff.book import Book
from rating.typed import read_date, read_metered
from rating.words import in_sentence, measured


class OtherBill:
    """`base` gives the rate, riders, taxes and earlier months. A kept one gives its readings too."""

    def __init__(self, book: Book, base: Bill, texts: Mapping[str, str], is_kept: bool) -> None:
        self._book, self._base, self._texts, self._is_kept = book, base, texts, is_kept
        self.usual_date = base.date if is_kept else Month.of(base.date).plus(-1).middle
        self.day = self._readable_date()
        schedule = book.schedule(texts.get("schedule", base.schedule))
        # Outside the schedule's dates its fields still show, and a refusal says why there is no bill.
        priced_on = max(base.request.prices_of or self.day, schedule.revisions[0].effective)
        priced_on = min(priced_on, schedule.revisions[-1].through or priced_on)
        self._plan = plan_for(book, schedule.code, priced_on, book.season(self.day), base.request.options)
        inputs = self._plan.inputs
        self.required, self.optional = inputs.required, (*inputs.optional, *inputs.shortcuts, *inputs.factors)

    def assumed(self) -> dict[str, Decimal]:
        """The figures that stand where nothing is typed."""
        request, month = self._base.request, Month.of(self.day)
        same_month = self._is_kept and month == Month.of(request.date)
        lasting = (*SHORTCUTS, *TERMS, *((*READINGS, *FACTORS) if same_month else ()))
        known = {
            **{name: request.figures[name] for name in lasting if name in request.figures},
            **request.history.get(month, {}),
        }
        return {name: known[name] for name in (*self.required, *self.optional) if name in known}

    def assumptions(self) -> list[str]:
        """What this bill takes from the form that may not have been so in its own month."""
        taken = (name for name in self.assumed() if name in SHORTCUTS and name not in self._texts)
        figures = self._base.request.figures
        return [
            f"The {Month.of(self.day).name} bill is taken to have the same "
            f"{in_sentence(SHORTCUTS[name].label)}, {measured(figures[name], SHORTCUTS[name].unit)}."
            for name in taken
            if Month.of(self.day) != Month.of(self._base.date)
        ]

    def bill(self) -> Bill:
        base = self._base.request.to_json()
        day = read_date(self._texts.get("date", self.usual_date), "date")
        same_rate = self._plan.schedule.code == self._base.schedule
        carried = (
            "prices_of",
            "taxes",
            "customer",
            *self._plan.inputs.options,
            *(["items"] if same_rate else []),
        )
        typed = {
            name: read_metered(text, name, READINGS[name].unit) if name in READINGS else text
            for name, text in self._texts.items()
            if name in (*self.required, *self.optional, "start")
        }
        fields: dict[str, Any] = {name: base[name] for name in carried if name in base}
        fields["history"] = [one for one in base.get("history", ()) if one["month"] < str(Month.of(day))]
        fields["start"] = base.get("start") if day == self._base.date else None
        return quote(
            self._book, fields | self.assumed() | typed | {"schedule": self._plan.schedule.code, "date": day}
        )

    def _readable_date(self) -> date:
        try:
            return read_date(self._texts.get("date", self.usual_date), "date")
        except Refusal:
            return self.usual_date


def with_earlier(book: Book, later: Bill, earlier: Bill) -> Bill:
    """The later bill, knowing the earlier one's readings, since a peak in that month may carry into it."""
    request, month = later.request, Month.of(earlier.date)
    if month >= Month.of(later.date) or not later.pricing.plan.inputs.history:
        return later
    readings = {name: figure for name, figure in earlier.request.figures.items() if name in READINGS}
    history = {**request.history, month: {**request.history.get(month, {}), **readings}}
    return rate(book, request._replace(history=history))
