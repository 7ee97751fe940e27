"""What a reader asks when a file could mean two things, and the answers that it takes."""

from collections.abc import Iterable
from typing import NamedTuple

from rating.errors import Refusal, quoted, suggestion
from rating.typed import FIRST_YEAR, LAST_YEAR
from rating.words import listed

ALL = "all"


class Answers(NamedTuple):
    """Each is a keyword of read_usage, and a flag. Empty means that the file decides."""

    column: str = ""
    meter: str = ""
    service: str = ""
    unit: str = ""
    decimal_mark: str = ""
    date_order: str = ""
    first_year: str = ""
    stamps: str = ""
    time_zone: str = ""
    duplicates: str = ""
    figures: str = ""


CHOICES = {
    "unit": {"kwh": "kWh", "wh": "Wh", "mwh": "MWh", "kw": "average kW", "mmbtu": "mmBtu of steam"},
    "service": {"electric": "electricity", "steam": "steam"},
    "decimal_mark": {"point": "a point, as in 1,200.5", "comma": "a comma, as in 1.200,5"},
    "date_order": {"mdy": "the month", "dmy": "the day"},
    "stamps": {"start": "the start of its interval", "end": "the end of its interval"},
    "duplicates": {"last": "keep the last", "first": "keep the first", "add": "add them"},
    "figures": {"usage": "the energy used in each period", "meter-readings": "a meter's running total"},
}


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


class Question(Refusal):
    """Read the file again with `field` as a keyword, set to the value of one of `choices`."""

    def __init__(self, field: str, question: str, choices: Iterable[tuple[str, str]] = ()) -> None:
        self.question = question
        self.choices = tuple(choices or CHOICES[field].items())  # (value, label)
        offered = (value if value == label else f"{value} ({label})" for value, label in self.choices)
        super().__init__(field, f"{question} Answer with {flag(field)} {listed(offered, 'or')}.")

    def to_json(self) -> dict[str, object]:
        choices = [{"value": value, "label": label} for value, label in self.choices]
        asked = {"question": self.question, "choices": choices}
        return {"error": {"field": self.field, "message": self.message, **asked}}


def read_answers(given: dict[str, object]) -> Answers:
    texts = {name: str(value).strip() for name, value in given.items() if value not in (None, "")}
    for name, text in texts.items():
        if name not in Answers._fields:
            hint = suggestion(name, Answers._fields)
            raise Refusal(name, f"{quoted(name)} is not something that a usage file can be told.{hint}")
        if name in CHOICES:
            texts[name] = text.lower()
            if texts[name] not in CHOICES[name]:
                raise Refusal(name, f"{quoted(text)} is not a choice. Enter {listed(CHOICES[name], 'or')}.")
    if "first_year" in texts and texts["first_year"] not in map(str, range(FIRST_YEAR, LAST_YEAR + 1)):
        raise Refusal("first_year", f"Enter a year from {FIRST_YEAR} to {LAST_YEAR}.")
    return Answers(**texts)
