"""Reads one bill's fields from a line's tokens. What it assumes, it says."""

from datetime import date
from decimal import Decimal
from typing import Any

from rating.dates import Month, short_date
from rating.errors import Refusal, quoted
from rating.fields import FIGURES, OPTIONS, SHORTCUTS, TERMS, YES
from rating.finder.quick import choice
from rating.finder.quick.bare_numbers import bare_usage, read_bare_code
from rating.finder.quick.dates import PRIOR_PEAK, read_dates
from rating.finder.quick.figures import field_of, labelled, read_figure
from rating.finder.quick.items import read_items
from rating.finder.quick.readings import ASSUMED, UNCLEAR, Reading, readings_of
from rating.finder.quick.speech import COMPARE, WHY, YEAR
from rating.finder.quick.territory import read_territory
from rating.finder.quick.tokens import ASK, CODE, NUMBER, Token
from rating.finder.quick.vocabulary import vocabulary
from rating.plan import Plan, plan_for
from rating.tariff.book import Book
from rating.tariff.model import Schedule
from rating.words import in_sentence, plain


class BillReader:
    """`ask` is what the line wants to know, if that is more than the bill."""

    def __init__(self, book: Book, line: str, tokens: list[Token], today: date, ask: str) -> None:
        self._book, self._line, self._today, self._ask = book, line, today, ask
        self._words = vocabulary(book)
        self.tokens = tokens
        self._labels = labelled(self.tokens, line)
        self._dates = read_dates(book, self.tokens, self._labels)
        self._day = self._dates.day or today
        self._phrases = [token.phrase for token in self.tokens if token.phrase]
        self._options = tuple(
            (name, YES) for name in OPTIONS if any(one.option == name for one in self._phrases)
        )
        self._figures: dict[str, Decimal] = {}
        self._numbers: dict[str, Token] = {}
        self._history: dict[str, dict[str, str]] = {}
        self._items: dict[str, Decimal] = {}
        self._remarks: list[Reading] = []

    def read(self) -> tuple[dict[str, Any], list[Reading]]:
        """There are no fields while any reading is unclear."""
        try:
            code = self._read_all().code
        except Refusal as refusal:
            code = ""
            self._remarks.append(Reading("", refusal.message, UNCLEAR))
        if code and not self._dates.day and self._ask not in (YEAR, COMPARE):
            self._remarks.append(Reading("", f"Bill date today, {short_date(self._day)}", ASSUMED))
        readings = readings_of(self.tokens, has_rate=bool(code))
        if any(reading.status == UNCLEAR for reading in readings):
            return {}, readings
        return self._fields(code) if code else {}, [*readings, *self._remarks]

    def _read_all(self) -> Schedule:
        found = self._candidates()
        usage = self._usage_field(found)
        for token in self.tokens:
            if token.kind == NUMBER and not token.is_read and (token.unit or token in self._labels):
                self._take(token, field_of(token, self._labels.get(token, ""), usage))
        with_items = [one for one in found if any(revision.items for revision in one.revisions)]
        if not with_items:
            self._take_bare(usage)
        schedule = self._schedule(found)
        plan = plan_for(self._book, schedule.code, self._day, self._book.season(self._day), self._options)
        if with_items:
            self._items = read_items(self.tokens, plan.revision.items, self._line)
            self._take_bare("" if plan.revision.items else usage)
        self._check_against(plan)
        self._check_ask()
        return schedule

    def _candidates(self) -> list[Schedule]:
        if not self._codes():
            territory = read_territory(self._words, self.tokens, self._day, "")
            read_bare_code(self.tokens, choice.suiting(self._book, territory, self._day, self._phrases))
        if not (codes := self._codes()):
            territory = read_territory(self._words, self.tokens, self._day, "")
            return choice.candidates(self._book, territory, self._day, self._phrases)
        named = {token: self._book.schedule(token.value) for token in codes}
        schedule = choice.present(named.values()) if self._ask == COMPARE else named[codes[0]]
        for token, one in named.items():
            token.meaning = one.title
            if len(named) > 1 and self._ask == COMPARE and one.territory == schedule.territory:
                token.meaning = f"{'Present rate' if one is schedule else 'Against'} {one.code}"
            elif one is not schedule:
                advice = 'Keep one, or put "vs" between two of the same territory.'
                token.problem = f"There are two rates. {advice}"
        read_territory(self._words, self.tokens, self._day, schedule.territory)
        return [schedule]

    def _codes(self) -> list[Token]:
        return [token for token in self.tokens if token.kind == CODE]

    def _usage_field(self, found: list[Schedule]) -> str:
        revisions = (revision for schedule in found[:1] for revision in schedule.revisions)
        sold = {name for revision in revisions for charge in revision.charges for name in charge.needs}
        return "mmbtu" if "mmbtu" in sold else "kwh"

    def _schedule(self, found: list[Schedule]) -> Schedule:
        if self._codes():
            return found[0]
        schedule = choice.chosen(self._book, found, self._day, self._phrases, self._figures, self._options)
        self._remarks.append(Reading("", schedule.title, ASSUMED))
        return schedule

    def _take_bare(self, usage: str) -> None:
        if not usage:
            for token in self.tokens:
                if token.is_bare:
                    token.problem = f"{token.typed} of what? Name the lamp or pole, or add kWh."
        elif number := bare_usage(self._book, self.tokens, FIGURES[usage].unit, self._today):
            if usage in self._figures:
                number.problem = f"What is {number.typed}? Add its unit, such as kW."
            else:
                self._take(number, usage)

    def _take(self, token: Token, name: str) -> None:
        figure = read_figure(token, name)
        if figure is None:
            return
        month = self._dates.peak_months.get(token)
        if (name in self._figures and not month) or str(month) in self._history:
            token.problem = f"{quoted(token.typed)} is a second figure for the same thing. Keep one."
        elif month:
            self._history[str(month)] = {name.removeprefix(f"{PRIOR_PEAK}_"): plain(figure)}
        else:
            self._figures[name], self._numbers[name] = figure, token

    def _check_against(self, plan: Plan) -> None:
        title = plan.schedule.title
        for name in choice.unbilled(plan, self._figures):
            if name in TERMS or name in SHORTCUTS:
                self._numbers[
                    name
                ].problem = f"{title} has no {in_sentence(FIGURES[name].label)}. Leave it out."
            else:
                self._numbers[name].meaning += ", not priced on this rate"
        if "budget" in self._figures and ("kwh" in self._figures or "kwh" not in plan.inputs.required):
            self._numbers[
                "budget"
            ].problem = "A budget stands in for a month's kWh. Leave it or the usage out."
        self._check_peaks(plan)
        for token in self.tokens:
            if token.phrase and token.phrase.use and self._ask == COMPARE:
                continue  # it may be what the other rates are for
            if token.phrase and not choice.suits(plan.schedule, token.phrase):
                token.problem = f"{title} is not for {token.phrase.meaning}. Keep the code or the words."
            elif token.phrase and token.phrase.option not in ("", *plan.inputs.options):
                token.problem = f"{title} does not offer {quoted(token.typed)}. Leave it out."

    def _check_ask(self) -> None:
        """A year's usage, or the usage of two bills, must not be priced as one month's."""
        is_of_a_year = any(token.kind == ASK and token.value == YEAR for token in self.tokens)
        for token in self._numbers.values():
            if is_of_a_year:
                token.problem = (
                    "A year is priced month by month. Leave this out, and enter the months on Year."
                )
            elif self._ask == WHY and " to " in token.value:
                token.problem = "Give each bill its month, as in 800 may 2007 and 1450 july 2007."

    def _check_peaks(self, plan: Plan) -> None:
        """A peak that would not count is never dropped without a word."""
        title, inputs = plan.schedule.title, plan.inputs
        for token, month in self._dates.peak_months.items():
            if set(self._history.get(str(month), ())) - set(inputs.history):
                token.problem = f"{title} cannot take a peak by its month. Leave the month out."
            elif Month.of(self._day).since(month) > inputs.months_back and self._dates.day:
                token.problem = f"A peak in {month.name} is too old to count. Leave it out."
            elif any(name.startswith(PRIOR_PEAK) for name in self._figures):
                token.problem = "Give every peak its month, or give one peak with no month."

    def _fields(self, code: str) -> dict[str, Any]:
        fields = {
            "schedule": code,
            "date": self._day.isoformat(),
            "start": self._dates.start and self._dates.start.isoformat(),
            **{name: plain(figure) for name, figure in self._figures.items()},
            **{name: True for name, _ in self._options},
            "history": [{"month": month, **readings} for month, readings in sorted(self._history.items())],
            "items": {item: plain(count) for item, count in self._items.items()},
        }
        return {name: value for name, value in fields.items() if value}
