"""The ways that one cell can spell a date, a time of day, or both."""

import re
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from rating.typed import month_number
from rating.usage.clock import HOUR, WHOLE_DAY

LONGEST_STAMP = 90
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "bst": 1, "cet": 1, "cest": 2}
_ZONE_HOURS |= {"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}
ZONE = rf"(?:{'|'.join(_ZONE_HOURS)}|[ecmp]p?t)"
WEEKDAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"

_CLOCK = (
    r"(?P<hour>\d\d?)(?=:|\s?[ap])(?::(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d)(?:[.,]\d+)?)?)?"
    r"(?:\s?(?P<half>[ap])(?:\.?\s?m\.?)?(?![a-z]))?"
    rf"(?:\s?\(?(?P<zone>{ZONE})\b\)?)?(?:\s?(?P<sign>[-+])(?P<hours>[01]?\d):?(?P<minutes>[0-5]\d)?)?"
)
_TIME = re.compile(rf"[t_,@-]?\s?{_CLOCK}(?:\[[\w/]+\])?\*?", re.ASCII)
_TIME_INSIDE = re.compile(rf"(?<![\d:]){_CLOCK}(?![\w:])", re.ASCII)
_DOTTED_CLOCK = re.compile(r"(?<= )(\d\d?)\.(\d\d)\.(?=\d\d[.\d]* ?[ap]m$)", re.ASCII)
_ZONE_NAME = re.compile(r"\[.*|\([a-z ]+ time\)")
_DATE_NOISE = re.compile(rf"\b{WEEKDAY}\b\.?|(?<=\d)(?:st|nd|rd|th)\b|\b(?:at|of)\b|(?<=\d)t$", re.ASCII)
_DATE_LETTERS = re.compile(r"[a-z\d ,./'_@-]+", re.ASCII)
_DATE_WORD = re.compile(r"[a-z]+|\d+", re.ASCII)
_PACKED = re.compile(r"((?:19|20)\d{6})[ t_]?(\d\d)(\d\d)(?:\d\d)?(z?)", re.ASCII)
_UNIX_TIME = re.compile(r"([89]\d{8}|[12]\d{9})(?:\d{3}|\.0+)?", re.ASCII)
_SPREADSHEET_DAYS = re.compile(r"([3-5]\d{4})(?:[.,](\d{1,20}))?", re.ASCII)
# Where the year, month and day stand. Y is four digits, N a month's name, and d one or two digits.
_PLACES: dict[str, tuple[int | None, int, int | None]] = {
    **dict.fromkeys(("Ydd", "YNd"), (0, 1, 2)),
    **dict.fromkeys(("ddY", "ddd", "NdY", "Ndd"), (2, 0, 1)),
    **dict.fromkeys(("dNY", "dNd"), (2, 1, 0)),
    **dict.fromkeys(("NY", "dY"), (1, 0, None)),
    **dict.fromkeys(("YN", "Yd"), (0, 1, None)),
    **dict.fromkeys(("Nd", "dd"), (None, 0, 1)),
    "dN": (None, 1, 0),
    "N": (None, 0, None),
}
# Without one of these marks, such a cell is a number or several numbers.
_NEEDED_MARKS = {"ddd": "/-.", "Ndd": ",/-", "dY": "/-", "Yd": "/-", "dd": "/-"}


class DateParts(NamedTuple):
    year: int | None
    month: int
    day: int | None
    either_order: bool  # the month and day are both numbers, and may be the other way round


class TimeOfDay(NamedTuple):
    minutes: int  # 1,440 for 24:00
    offset: int | None  # minutes ahead of UTC
    seconds: int = 0


def tidy(cell: str) -> str:
    return " ".join(cell.lower().split()).strip("'=\"") if len(cell) <= LONGEST_STAMP else "?"


def date_parts(cell: str) -> DateParts | None:
    text = _DATE_NOISE.sub("", tidy(cell)).strip(" ,-_@")
    if not _DATE_LETTERS.fullmatch(text):
        return None
    if text.isdigit() and len(text) in (6, 8) and text.startswith(("19", "20")):
        text = f"{text[:4]}-{text[4:6]}-{text[6:]}"
    words = _DATE_WORD.findall(text)
    shape = "".join(map(_shape, words))
    if shape not in _PLACES or (shape in _NEEDED_MARKS and not set(text) & set(_NEEDED_MARKS[shape])):
        return None
    figures = [int(word) if word.isdigit() else month_number(word) or 0 for word in words]
    year_at, month_at, day_at = _PLACES[shape]
    year = None if year_at is None else full_year(figures[year_at])
    day = None if day_at is None else figures[day_at]
    if not 1 <= figures[month_at] <= (31 if shape.startswith("dd") else 12):
        return None
    return DateParts(year, figures[month_at], day, shape.startswith("dd"))


def full_year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 70 else 1900)


def time_of_day(cell: str) -> TimeOfDay | None:
    text = tidy(cell)
    found = _TIME.fullmatch({"noon": "12:00", "midnight": "0:00"}.get(text, text))
    if not found:
        return None
    hour, seconds = int(found["hour"]), int(found["second"] or 0)
    if found["half"] and hour <= 12:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    minutes = hour * HOUR + int(found["minute"] or 0) + (seconds >= 30)
    return TimeOfDay(minutes, _offset(found), seconds) if minutes <= WHOLE_DAY else None


def split_stamp(cell: str) -> tuple[str, str]:
    """The date's text and the time's. Either can be empty."""
    text = _DOTTED_CLOCK.sub(r"\1:\2:", tidy(cell))
    if found := _PACKED.fullmatch(text):
        return found[1], f"{found[2]}:{found[3]}{found[4]}"
    if found := _UNIX_TIME.fullmatch(text):
        moment = datetime(1970, 1, 1) + timedelta(seconds=int(found[1]))
        return moment.date().isoformat(), f"{moment.time()}z"
    if found := _SPREADSHEET_DAYS.fullmatch(text):
        minutes = round(float(f"0.{found[2] or 0}") * WHOLE_DAY)
        moment = datetime(1899, 12, 30) + timedelta(int(found[1]), minutes=minutes)
        return moment.date().isoformat(), f"{moment:%H:%M}" if found[2] else ""
    if found := _TIME_INSIDE.search(text):
        return _ZONE_NAME.sub("", f"{text[: found.start()]} {text[found.end() :]}").strip(" *"), found[0]
    return text, ""


@lru_cache(maxsize=2048)
def is_stamp(cell: str, plain_numbers: bool = False) -> bool:
    """Whether a cell holds a date. A plain number, such as 20070704, counts only on request."""
    if not plain_numbers and cell.strip().replace(".", "", 1).replace(",", "", 1).isdigit():
        return False
    return date_parts(split_stamp(cell)[0]) is not None


def _shape(word: str) -> str:
    if not word.isdigit():
        return "N" if month_number(word) else "?"
    return "d" if len(word) <= 2 else "Y" if len(word) == 4 and word.startswith(("19", "20")) else "?"


def _offset(found: re.Match[str]) -> int | None:
    if found["sign"]:
        return int(f"{found['sign']}1") * (int(found["hours"]) * HOUR + int(found["minutes"] or 0))
    return _ZONE_HOURS[found["zone"]] * HOUR if found["zone"] in _ZONE_HOURS else None
