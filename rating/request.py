"""A request for one bill, checked and exact."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from rating.dates import Month, long_date
from rating.errors import MissingInput, Refusal, quoted, suggestion
from rating.fields import FIGURES, ITEM_COUNT, OPTIONS, PERIOD_ENERGY, READINGS, TAX_PERCENT, YES, Option
from rating.money import EXACT, ZERO
from rating.report import Customer
from rating.typed import read_date, read_month, read_yes_or_no
from rating.words import listed, measured, plain

MOST_HISTORY_MONTHS = 600
MOST_ITEMS = 200
MOST_TAXES = 20
LONGEST_TEXT = 200
LONGEST_PERIOD_DAYS = 366

Figures: TypeAlias = Mapping[str, Decimal]
NOTHING: Mapping[Any, Any] = MappingProxyType({})
FIELD_NAMES = ("schedule", "date", "start", "prices_of", *FIGURES, *OPTIONS)
FIELD_NAMES += ("history", "items", "taxes", "customer")


class Tax(NamedTuple):
    name: str
    percent: Decimal


class Request(NamedTuple):
    schedule: str
    date: datetime.date
    figures: Figures
    start: datetime.date | None = None
    # Only the months before `date` are looked up, so a run of bills can share one mapping.
    history: Mapping[Month, Figures] = NOTHING
    options: tuple[tuple[str, str], ...] = ()  # name and choice; a plain option's choice is YES
    items: Mapping[str, Decimal] = NOTHING
    taxes: tuple[Tax, ...] = ()
    customer: Customer = Customer()
    prices_of: datetime.date | None = None  # picks the prices and factors in place of `date`

    @property
    def priced_on(self) -> datetime.date:
        return self.prices_of or self.date

    def to_json(self) -> dict[str, Any]:
        """The fields that `read_request` turns back into this request."""
        earlier = sorted(month for month in self.history if month < Month.of(self.date))
        fields = {
            "schedule": self.schedule,
            "date": self.date.isoformat(),
            "start": self.start and self.start.isoformat(),
            "prices_of": self.prices_of and self.prices_of.isoformat(),
            **_as_text(self.figures),
            **{name: choice == YES or choice for name, choice in self.options},
            "history": [{"month": str(month), **_as_text(self.history[month])} for month in earlier],
            "items": _as_text(self.items),
            "taxes": [{"name": tax.name, "percent": plain(tax.percent)} for tax in self.taxes],
            "customer": {name: text for name, text in self.customer._asdict().items() if text},
        }
        return {name: value for name, value in fields.items() if value}


def read_request(fields: Mapping[str, Any]) -> Request:
    """Check everything that does not depend on the tariffs. An empty or null field counts as left out."""
    given = _given(fields, FIELD_NAMES, "")
    if not isinstance(given.get("schedule"), str):
        raise MissingInput("schedule", "Enter a schedule's code. `ratedesk schedules` lists them.")
    date = read_date(given["date"], "date") if "date" in given else datetime.date.today()
    figures = {name: FIGURES[name].read(value) for name, value in given.items() if name in FIGURES}
    options = ((name, _choice(OPTIONS[name], given[name])) for name in OPTIONS if name in given)
    return Request(
        given["schedule"].strip().upper(),
        date,
        with_totals(figures),
        _start(given["start"], date) if "start" in given else None,
        _history(given["history"], Month.of(date)) if "history" in given else NOTHING,
        tuple((name, choice) for name, choice in options if choice),
        _items(given["items"]) if "items" in given else NOTHING,
        read_taxes(given["taxes"]) if "taxes" in given else (),
        read_customer(given["customer"]) if "customer" in given else Customer(),
        read_date(given["prices_of"], "prices_of") if "prices_of" in given else None,
    )


def with_totals(figures: dict[str, Decimal]) -> dict[str, Decimal]:
    """Fill in the month's energy and demand from the periods, where those cover every hour."""
    if "on_peak_kwh" in figures and "off_peak_kwh" in figures:
        total = ZERO
        for name in PERIOD_ENERGY:
            total = EXACT.add(total, figures.get(name, ZERO))
        if figures.setdefault("kwh", READINGS["kwh"].read(total)) != total:
            sums = f"The periods add up to {measured(total, 'kWh')}, not {measured(figures['kwh'], 'kWh')}."
            raise Refusal("kwh", f"{sums} Correct them, or leave the total out.")
    if "on_peak_kw" in figures and "off_peak_kw" in figures and not figures.get("shoulder_kwh"):
        figures.setdefault("kw", max(figures["on_peak_kw"], figures["off_peak_kw"]))
    return figures


def read_taxes(value: object) -> tuple[Tax, ...]:
    taxes = []
    for entry in _entries(value, "taxes", MOST_TAXES, '[{"name": "Sales tax", "percent": "1.5"}]'):
        given = _given(entry, Tax._fields, "taxes")
        if len(given) < len(Tax._fields):
            raise Refusal("taxes", "Give each tax a name and a percent.")
        taxes.append(Tax(_text(given["name"], "taxes"), TAX_PERCENT.read(given["percent"])))
    return tuple(taxes)


def read_customer(value: object) -> Customer:
    given = _given(value, Customer._fields, "customer")
    return Customer(**{name: _text(text, "customer") for name, text in given.items()})


def _given(fields: object, known: tuple[str, ...], within: str) -> dict[str, Any]:
    if not isinstance(fields, Mapping):
        example = listed(known[:3] if within else ("schedule", "date", "kwh"))
        raise Refusal(within or "request", f"Enter named fields, such as {example}.")
    for name in fields:
        if name not in known:
            hint = suggestion(str(name), known) or " Remove it, or check its spelling."
            raise Refusal(within or str(name)[:LONGEST_TEXT], f"There is no field {quoted(name)}.{hint}")
    return {name: value for name, value in fields.items() if not _is_blank(value)}


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _entries(value: object, field: str, most: int, example: str) -> list[object]:
    if not isinstance(value, list | tuple):
        raise Refusal(field, f"Enter a list, such as {example}.")
    if len(value) > most:
        raise Refusal(field, f"That list is too long. Enter at most {most} entries.")
    return list(value)


def _text(value: object, field: str) -> str:
    # An account number often arrives as a JSON number.
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise Refusal(field, "Enter text.")
    text = str(Decimal(value) if isinstance(value, int) else value).strip()
    if len(text) > LONGEST_TEXT:
        raise Refusal(field, f"That text is too long. Enter at most {LONGEST_TEXT} characters.")
    if any("\ud800" <= letter <= "\udfff" for letter in text):
        raise Refusal(field, "That text holds a broken character. Type it again.")
    return text


def _start(value: object, date: datetime.date) -> datetime.date:
    start = read_date(value, "start")
    if start > date:
        raise Refusal("start", f"The first day of service must be on or before {long_date(date)}.")
    if (date - start).days >= LONGEST_PERIOD_DAYS:
        raise Refusal("start", "One bill cannot cover more than a year. Enter a later first day.")
    return start


def _choice(option: Option, value: object) -> str:
    if not option.choices:
        return YES if read_yes_or_no(value, option.name) else ""
    word = str(value).strip().lower() if isinstance(value, str | Decimal) or value in range(100) else ""
    if word not in dict(option.choices):
        raise Refusal(option.name, f"Enter {listed(dict(option.choices), 'or')}, or leave it out.")
    return word


def _history(value: object, billing_month: Month) -> dict[Month, Figures]:
    history: dict[Month, Figures] = {}
    for entry in _entries(value, "history", MOST_HISTORY_MONTHS, '[{"month": "2007-07", "kw": "150"}]'):
        given = _given(entry, ("month", *READINGS), "history")
        if "month" not in given:
            raise Refusal("history", "Give each earlier month its month, such as 2007-07.")
        month = read_month(given.pop("month"), "history")
        if month in history:
            raise Refusal("history", f"{month.name} is entered twice. Keep one.")
        if month >= billing_month:
            raise Refusal("history", f"{month.name} is not earlier than the bill. Enter an earlier month.")
        try:
            history[month] = with_totals({name: READINGS[name].read(text) for name, text in given.items()})
        except Refusal as refusal:
            raise Refusal("history", f"{month.name}: {refusal.message}") from None
    return history


def _items(value: object) -> dict[str, Decimal]:
    if not isinstance(value, Mapping) or len(value) > MOST_ITEMS:
        raise Refusal("items", f'Enter up to {MOST_ITEMS} items with their counts, as {{"id": 2}}.')
    counts: dict[str, Decimal] = {}
    for item, count in value.items():
        name = str(item).strip().lower()
        try:
            if name in counts:
                raise Refusal("items", "It is entered twice. Keep one.")
            counts[name] = ITEM_COUNT.read(count)
        except Refusal as refusal:
            raise Refusal("items", f"{quoted(item)}: {refusal.message}") from None
    return counts


def _as_text(figures: Figures) -> dict[str, str]:
    return {name: plain(value) for name, value in figures.items()}
