"""What a worksheet asks for. The window's form, the checks and the printed entries all come from these."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple, Protocol, TypeAlias

from rating.dates import Month, long_date
from rating.errors import Refusal
from rating.fields import Field
from rating.request import LONGEST_TEXT
from rating.typed import read_date, read_month, read_yes_or_no
from rating.usage.usage import Usage
from rating.words import in_sentence, listed, measured, number, percent, unit_price

Values: TypeAlias = Mapping[str, Any]  # checked inputs by name; one that was left out is None

MOST_DOLLARS = 10**12


class FileName(NamedTuple):
    name: str
    answers: tuple[tuple[str, str], ...] = ()  # to the questions of the usage reader
    text: str = ""  # pasted, in place of a file


class Files(Protocol):
    """Reads the files that inputs name. It is supplied from above, since the rating core opens nothing."""

    def hourly(self, file: FileName, month: Month, *, prices: bool) -> Sequence[Decimal]: ...

    def usage(self, file: FileName) -> Usage: ...

    def table(self, file: FileName, columns: Sequence["Input"]) -> list[dict[str, Any]]: ...

    def built_in_weather(self, columns: Sequence["Input"]) -> Sequence[Values]: ...


class Context(NamedTuple):
    earlier: Values  # the worksheet's inputs that have been read so far
    files: Files


class When(NamedTuple):
    """An input applies only while an earlier one has one of these values."""

    name: str
    values: tuple[object, ...]


@dataclass(frozen=True)
class Input:
    name: str
    label: str
    _: KW_ONLY
    optional: bool = False
    hint: str = ""
    section: str = ""  # the form folds a named section away until it is wanted
    when: When | None = None
    implied: Callable[[Values], object] | None = None  # by earlier inputs, where they leave one choice

    def read(self, value: object, context: Context) -> Any:
        raise NotImplementedError

    def shown(self, value: Any) -> str:
        """The value among the printed entries. Empty for one that the steps lay out."""
        return ""

    def prompt(self) -> str:
        return f"Enter the {in_sentence(self.label)}."

    def applies(self, earlier: Values) -> bool:
        return self.when is None or earlier.get(self.when.name) in self.when.values


@dataclass(frozen=True)
class Number(Input):
    unit: str
    most: int = MOST_DOLLARS
    least: int = 0
    whole: bool = False

    def read(self, value: object, context: Context) -> Decimal:
        return self._field.read(value)

    @cached_property
    def _field(self) -> Field:
        return Field(self.name, self.label, self.unit, self.most, self.least, self.whole)

    def shown(self, value: Decimal) -> str:
        if self.unit.startswith("$/"):
            return f"{unit_price(value)} per {self.unit[2:]}"
        if self.unit == "%":
            return percent(value)
        return number(value) if self.whole else measured(value, self.unit)


@dataclass(frozen=True)
class Choice(Input):
    choices: tuple[tuple[str, str], ...]  # value and label

    def read(self, value: object, context: Context) -> str:
        word = _spelling(str(value)) if isinstance(value, str | Decimal) or value in range(100) else ""
        for choice, label in self.choices:
            if word in (_spelling(choice), _spelling(label)):
                return choice
        raise Refusal(self.name, f"For {in_sentence(self.label)}, enter {listed(dict(self.choices), 'or')}.")

    def shown(self, value: str) -> str:
        return dict(self.choices)[value]

    def prompt(self) -> str:
        return f"Choose the {in_sentence(self.label)}."


@dataclass(frozen=True)
class YesOrNo(Input):
    def read(self, value: object, context: Context) -> bool:
        return read_yes_or_no(value, self.name)

    def shown(self, value: bool) -> str:
        return "Yes" if value else "No"

    def prompt(self) -> str:
        return f"{self.label}? Answer yes or no."


@dataclass(frozen=True)
class CalendarMonth(Input):
    def read(self, value: object, context: Context) -> Month:
        return read_month(_as_date(value, self.name), self.name)

    def shown(self, value: Month) -> str:
        return value.name


@dataclass(frozen=True)
class Day(Input):
    def read(self, value: object, context: Context) -> date:
        return read_date(_as_date(value, self.name), self.name)

    def shown(self, value: date) -> str:
        return long_date(value)


def is_blank(value: object) -> bool:
    if isinstance(value, list | tuple | Mapping):
        return not value
    return value is None or (isinstance(value, str) and not value.strip())


def as_json(value: Any) -> Any:
    """Values as a JSON file would hold them, with every digit."""
    if isinstance(value, Decimal):
        return f"{value if value else value.copy_abs():f}"
    if isinstance(value, Month | date):
        return str(value)
    if isinstance(value, Mapping):
        return {name: as_json(part) for name, part in value.items() if part is not None}
    return [as_json(part) for part in value] if isinstance(value, list | tuple) else value


def _as_date(value: object, field: str) -> object:
    if not isinstance(value, str | date | Month):
        raise Refusal(field, 'Enter a date as text, such as "2008-01-15" or "jan 2008".')
    return value


def _spelling(word: str) -> str:
    """Without case or joining marks, so that LP is L&P and "Large primary" is large_primary."""
    return re.sub(r"(?<=\w)[ &_\u2013-](?=\w)", "", word.strip()[:LONGEST_TEXT].lower())
