"""The form as the user typed it: text, right or wrong, kept across changes of schedule."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from rating.dates import Month
from rating.errors import Refusal
from rating.fields import FIGURES, OPTIONS, READINGS, YES
from rating.report import Customer
from rating.request import read_request, with_totals
from rating.typed import read_date, read_month
from rating.words import plain

DATES = ("date", "start", "prices_of")
CUSTOMER_FIELDS = tuple(f"customer_{part}" for part in Customer._fields)
_SHOWN_AS_TYPED = (*DATES, *FIGURES)


@dataclass
class TypedForm:
    texts: dict[str, str] = field(default_factory=dict)  # by field; an option holds its choice
    history: dict[str, dict[str, str]] = field(default_factory=dict)  # by month, as 2007-08, then reading
    items: dict[str, str] = field(default_factory=dict)
    taxes: list[list[str]] = field(default_factory=list)  # name and percent

    @classmethod
    def from_request(cls, fields: Mapping[str, Any]) -> "TypedForm":
        """A wrong figure or date is kept, to be marked at its field. A wrong shape is refused."""
        shape = {name: value for name, value in fields.items() if name not in (*_SHOWN_AS_TYPED, "budget")}
        last_day = "2199-12-31"
        with suppress(Refusal):
            last_day = read_date(fields.get("date"), "date").isoformat()
        request = read_request({**shape, "date": last_day})
        texts = {name: _text(fields[name]) for name in _SHOWN_AS_TYPED if fields.get(name) is not None}
        if fields.get("budget") is not None:
            texts["kwh"] = "$" + _text(fields["budget"]).lstrip("$")
        return cls(
            _with_totals(texts)
            | dict(request.options)
            | dict(zip(CUSTOMER_FIELDS, request.customer, strict=True))
            | {"schedule": request.schedule},
            {str(month): _texts(readings) for month, readings in request.history.items()},
            _texts(request.items),
            [[tax.name, plain(tax.percent)] for tax in request.taxes],
        )

    @classmethod
    def from_draft(cls, draft: Mapping[str, Any]) -> "TypedForm":
        """Empty if the draft is not one of ours."""
        try:
            return cls(
                _texts(draft["texts"]),
                {str(read_month(month, "history")): _texts(row) for month, row in draft["history"].items()},
                _texts(draft["items"]),
                [[_text(name), _text(percent)] for name, percent in draft["taxes"]],
            )
        except (AttributeError, KeyError, TypeError, ValueError):
            return cls()

    def text(self, name: str) -> str:
        return self.texts.get(name, "").strip()

    def in_month(self, month: Month) -> dict[str, str]:
        return {name: text for name, text in self.history.get(str(month), {}).items() if text.strip()}

    def option(self, name: str) -> str | bool:
        """As a request holds it."""
        return self.text(name) if OPTIONS[name].choices else self.text(name) == YES

    def is_blank(self) -> bool:
        typed = any(self.text(name) for name in self.texts if name != "schedule")
        return not (typed or any(self.history.values()) or any(self.items.values()) or self.taxes)


def _text(value: object) -> str:
    is_plain = isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < 30
    return f"{value:f}" if is_plain else str(value)[:1000]


def _texts(values: Mapping[str, object]) -> dict[str, str]:
    return {name: _text(value) for name, value in values.items()}


def _with_totals(texts: dict[str, str]) -> dict[str, str]:
    with suppress(Refusal):
        readings = {name: READINGS[name].read(text) for name, text in texts.items() if name in READINGS}
        return _texts(with_totals(readings)) | texts
    return texts
