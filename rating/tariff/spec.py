"""Typed access to one table of a tariff file. It gathers every problem, and never stops at the first."""

import re
from collections.abc import Collection, Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

from rating.errors import quoted, suggestion
from rating.money import HUNDRED, ZERO
from rating.words import listed

Document: TypeAlias = Mapping[str, Any]  # a tariff file as tomllib reads it, with Decimal for float

LARGEST_NUMBER = 10**9
MOST_PLACES = 12
LONGEST_LIST = 400
LONGEST_TEXT = 2000
EARLIEST_DAY, LATEST_DAY = date(1900, 1, 1), date(2199, 12, 31)
_REQUIRED: Any = object()
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffd]")


class Problem(NamedTuple):
    file: str
    key: str  # such as "revisions[2].prices.service", counting from 1
    message: str

    def __str__(self) -> str:
        return f"{self.file}: {self.key}: {self.message}" if self.key else f"{self.file}: {self.message}"


class Spec:
    """A wrong or missing value is recorded, and a harmless one is returned so that reading goes on."""

    def __init__(self, table: Document, file: str, path: str = "", parent: "Spec | None" = None) -> None:
        self._table = table
        self._path = path
        self._asked: set[str] = set()
        self._missing: set[str] = set()
        self._defaults: Spec | None = None
        self.file = file
        self._found: dict[str, str] = parent._found if parent else {}
        self._family: list[Spec] = parent._family if parent else []
        self._family.append(self)

    def inherit(self, defaults: "Spec") -> None:
        """Take from `defaults` each key that this table leaves out."""
        self._defaults = defaults

    def complain(self, key: str, message: str) -> None:
        """Only a key's first fault is kept. Later ones come of the value that stood in for it."""
        self._found.setdefault(self._owner(key)._key_path(key), message)

    def complain_of_absence(self, key: str, message: str) -> None:
        self._missing.add(key)
        self.complain(key, message)

    def is_faulty(self, key: str) -> bool:
        return self._owner(key)._key_path(key) in self._found

    def has_faults_in(self, *keys: str) -> bool:
        """Whether anything in or under one of these keys is wrong so far, anywhere in the file."""
        return any(part in keys for path in self._found for part in re.split(r"[.\[]", path))

    def problems(self) -> list[Problem]:
        """Everything wrong with the file, once all of it has been read."""
        found = dict(self._found)
        for spec in self._family:
            for key in (key for key in spec._table if key not in spec._asked):
                found |= spec._unknown(key, found)
        return [Problem(self.file, key, message) for key, message in found.items() if message]

    def _unknown(self, key: str, found: Mapping[str, str]) -> dict[str, str]:
        """A misspelled key is one problem, although it also leaves a key missing."""
        if len(found) > LONGEST_LIST:  # looking for near names is slow
            return {self._key_path(key): "Unknown key."}
        users = [self, *(spec for spec in self._family if spec._defaults is self)]
        hint = suggestion(key, self._asked - self._table.keys())
        meant = (
            user._key_path(name) for user in users for name in user._missing if hint.endswith(f" {name}?")
        )
        return {**dict.fromkeys(meant, ""), self._key_path(key): f"Unknown key.{hint}"}

    def names(self) -> list[str]:
        return list(self._table)

    def has(self, key: str) -> bool:
        self._asked.add(key)
        if self._defaults:
            self._defaults._asked.add(key)
        return key in self._owner(key)._table

    def is_table(self, key: str) -> bool:
        return isinstance(self._owner(key)._table.get(key), Mapping)

    def skip_the_rest(self) -> None:
        """For a table whose kind is unknown, where every other key would be a false alarm."""
        self._asked.update(self._table)

    def text(self, key: str, default: str = _REQUIRED) -> str:
        text: str = self._take(key, str, "text in quotes", default, "")
        if default is _REQUIRED and not text.strip() and isinstance(self._owner(key)._table.get(key), str):
            self.complain(key, "Must not be empty.")
        return self._tidy(key, text)

    def choice(self, key: str, choices: Collection[str], default: str = _REQUIRED) -> str:
        word = self.text(key, default)
        if word and word not in choices:
            self.complain(key, f"{quoted(word)} is not known. Use {listed(choices, 'or')}.")
            return ""
        return word

    def flag(self, key: str) -> bool:
        return bool(self._take(key, bool, "true or false", False, False))

    def number(self, key: str, default: Decimal = _REQUIRED, *, signed: bool = False) -> Decimal:
        figure = Decimal(self._take(key, Decimal | int, "a number without quotes", default, ZERO))
        if not figure.is_finite() or figure.copy_abs() >= LARGEST_NUMBER or _places(figure) > MOST_PLACES:
            self.complain(
                key, f"Must be a number below {LARGEST_NUMBER:,}, with at most {MOST_PLACES} decimal places."
            )
            return ZERO
        if figure < 0 and not signed:
            self.complain(key, "Must not be negative.")
        if key.endswith("percent") and figure > HUNDRED:
            self.complain(key, "Must be a percentage of at most 100.")
        return figure

    def whole(self, key: str, least: int, most: int, default: int = _REQUIRED) -> int:
        count: int = self._take(key, int, "a whole number", default, least)
        if self.has(key) and not least <= count <= most:
            self.complain(key, f"Must be from {least} to {most}.")
            return least
        return count

    def day(self, key: str) -> date:
        day: date = self._take(
            key, date, "a date without quotes, such as 2007-05-31", _REQUIRED, EARLIEST_DAY
        )
        if not EARLIEST_DAY <= day <= LATEST_DAY:
            self.complain(key, f"Must be in the years {EARLIEST_DAY.year} to {LATEST_DAY.year}.")
            return EARLIEST_DAY
        return day

    def optional_day(self, key: str) -> date | None:
        return self.day(key) if self.has(key) else None

    def texts(self, key: str, choices: Collection[str] | None = None) -> tuple[str, ...]:
        texts = tuple(self._tidy(key, text) for text in self._list(key, str, "texts in quotes"))
        for text in texts:
            if choices is not None and text not in choices:
                self.complain(key, f"{quoted(text)} is not known. Use {listed(choices, 'or')}.")
        return texts

    def wholes(self, key: str, least: int, most: int) -> tuple[int, ...]:
        numbers = tuple(self._list(key, int, "whole numbers"))
        if not numbers or not all(least <= number <= most for number in numbers):
            self.complain(key, f"Must be a list of numbers from {least} to {most}.")
            return (least,)
        return numbers

    def table(self, key: str) -> "Spec":
        """An absent table reads as an empty one."""
        table = self._take(key, Mapping, "a table", {}, {})
        return Spec(table, self.file, self._owner(key)._key_path(key), self)

    def tables(self, key: str) -> list["Spec"]:
        path = self._owner(key)._key_path(key)
        tables = self._list(key, Mapping, "tables")
        return [Spec(table, self.file, f"{path}[{index}]", self) for index, table in enumerate(tables, 1)]

    def _list(self, key: str, kind: type, wanted: str) -> list[Any]:
        entries: list[Any] = self._take(key, list, f"a list of {wanted}", [], [])
        if len(entries) > LONGEST_LIST:
            self.complain(key, f"List at most {LONGEST_LIST}.")
        elif all(_is_a(entry, kind) for entry in entries):
            return entries
        self.complain(key, f"Must be a list of {wanted}.")
        return []

    def _tidy(self, key: str, text: str) -> str:
        if len(text) > LONGEST_TEXT:
            self.complain(key, f"Must be at most {LONGEST_TEXT:,} characters long.")
        if _UNPRINTABLE.search(text):
            self.complain(key, "Holds a character that cannot be printed. Type the text again.")
        return " ".join(text.split())

    def _take(self, key: str, kind: Any, wanted: str, default: Any, harmless: Any) -> Any:
        if not self.has(key):
            if default is not _REQUIRED:
                return default
            self.complain_of_absence(key, f"Missing. Add it as {wanted}.")
            return harmless
        value = self._owner(key)._table[key]
        if _is_a(value, kind):
            return value
        shown = f", not {quoted(value)}" if isinstance(value, str) else ""
        self.complain(key, f"Must be {wanted}{shown}.")
        return harmless

    def _owner(self, key: str) -> "Spec":
        inherited = self._defaults and key not in self._table and key in self._defaults._table
        return self._defaults if inherited and self._defaults else self

    def _key_path(self, key: str) -> str:
        shown = key if key.isprintable() and 0 < len(key) <= 60 else quoted(key)
        return f"{self._path}.{shown}" if self._path else shown


def _is_a(value: object, kind: Any) -> bool:
    # Python counts true as a number and a time stamp as a date. A tariff does not.
    return isinstance(value, kind) and (kind is bool or not isinstance(value, bool | datetime))


def _places(figure: Decimal) -> int:
    return -int(figure.as_tuple().exponent)
