"""Numbers and dates as people type them. Anything that could mean two things is refused."""

import re
from datetime import date
from decimal import Decimal

from rating.dates import MONTH_NAMES, Month
from rating.errors import Refusal, quoted
from rating.money import EXACT, ZERO

LONGEST_ENTRY = 80
MOST_PLACES = 20
FIRST_YEAR, LAST_YEAR = 1900, 2199

_LAST_PLACE = Decimal(f"1e-{MOST_PLACES}")
_DIGITS = r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+"
_NUMBER = re.compile(rf"([-+]?)\s*(\$?)\s*((?:{_DIGITS})(?:e[-+]?\d{{1,4}})?)\s*(.*)", re.ASCII)
_METER_READINGS = re.compile(
    rf"({_DIGITS})\s*(-|to)\s*({_DIGITS})\s*(?:[x*]\s*({_DIGITS}))?\s*(.*)", re.ASCII
)
_UNIT_SPELLINGS = {"mmbtu/hr": ("/hr", "/h", "mmbtu/h", "mmbtuperhour"), "kwh": ("kwhs", "kwhr")}
_ISO_DATE = re.compile(r"\d{4}-\d\d(?:-\d\d)?", re.ASCII)
_DATE_WORD = re.compile(r"[a-z]+|\d+", re.ASCII)
_DATE_LETTERS = re.compile(r"[a-z\d\s,./'-]+", re.ASCII)


def read_number(value: object, field: str, unit: str = "") -> Decimal:
    """Read 1200, "1,200" or "1200 kwh" exactly. A unit other than `unit` is refused."""
    if isinstance(value, str):
        figure = _number_from_text(value, field, unit)
    elif isinstance(value, Decimal | int | float) and not isinstance(value, bool):
        # repr gives the digits that the caller wrote, not the float's binary value.
        figure = Decimal(repr(value) if isinstance(value, float) else value)
    else:
        raise Refusal(field, "Enter a number, such as 1200.")
    if not figure.is_finite():
        raise Refusal(field, "Enter an ordinary number, such as 1200.")
    if not figure:
        return ZERO
    if figure.adjusted() > 18:
        raise Refusal(field, "That number is far too large. Check it and enter it again.")
    if figure != figure.quantize(_LAST_PLACE, context=EXACT):
        raise Refusal(field, f"Enter a number with at most {MOST_PLACES} decimal places.")
    return figure


def read_metered(text: str, field: str, unit: str) -> Decimal:
    """A number, or two meter readings and a multiplier: "48210 to 49410" or "1230 - 1200 x 40"."""
    found = _METER_READINGS.fullmatch(_tidy(text, field).replace("×", "x"))
    if not found:
        return read_number(text, field, unit)
    first, joiner, second, multiplier, typed_unit = found.groups()
    _check_unit(text, typed_unit, field, unit)
    earlier, later = (first, second) if joiner == "to" else (second, first)
    used = EXACT.subtract(read_number(later, field), read_number(earlier, field))
    if used < 0:
        raise Refusal(field, 'The later meter reading must be the larger. Type "earlier to later".')
    return read_number(EXACT.multiply(used, read_number(multiplier or 1, field)), field)


def read_date(value: object, field: str) -> date:
    """Read 2007-07-15, 7/15/07, "15 jul 2007" or a month, which means its 15th."""
    if isinstance(value, date):
        year, month, day = value.year, value.month, value.day
    else:
        year, month, typed_day = _date_parts(value, field)
        day = 15 if typed_day is None else typed_day
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise Refusal(field, f"Enter a year from {FIRST_YEAR} to {LAST_YEAR}.")
    if not 1 <= month <= 12:
        raise Refusal(field, f"There is no month {month}. Put the month first, as in 1/15/2008.")
    try:
        return date(year, month, day)
    except ValueError:
        last = Month(year, month).last_day.day
        raise Refusal(field, f"{Month(year, month).name} has {last} days. Enter 1 to {last}.") from None


def read_month(value: object, field: str) -> Month:
    return value if isinstance(value, Month) else Month.of(read_date(value, field))


def read_yes_or_no(value: object, field: str) -> bool:
    word = str(value).strip().lower() if isinstance(value, str | bool) or value in (0, 1) else ""
    if word in ("true", "yes", "y", "1"):
        return True
    if word in ("false", "no", "n", "0"):
        return False
    raise Refusal(field, "Enter true or false.")


def month_number(word: str) -> int | None:
    """1 for "jan", "janu" or "january"."""
    numbers = (index for index, name in enumerate(MONTH_NAMES, 1) if name.lower().startswith(word.lower()))
    return next(numbers, None) if len(word) >= 3 else None


def _tidy(text: str, field: str) -> str:
    if len(text) > LONGEST_ENTRY:
        raise Refusal(field, f"That entry is too long. Enter at most {LONGEST_ENTRY} characters.")
    return " ".join(text.split()).lower().replace("−", "-")


def _number_from_text(text: str, field: str, unit: str) -> Decimal:
    found = _NUMBER.fullmatch(_tidy(text, field))
    if not found or (found[2] and not unit.startswith("$")):
        raise Refusal(field, f"{quoted(text)} is not a number. Enter digits, such as 1200 or 12.5.")
    _check_unit(text, found[4], field, unit)
    return Decimal(found[1] + found[3].replace(",", ""))


def _check_unit(text: str, typed_unit: str, field: str, unit: str) -> None:
    wanted, typed = unit.lower(), typed_unit.replace(" ", "")
    if typed in ("", wanted, wanted.removeprefix("$"), *_UNIT_SPELLINGS.get(wanted, ())):
        return
    if typed.isalpha() and unit:
        raise Refusal(field, f"Enter a number in {unit}, not {quoted(typed_unit)}.")
    raise Refusal(field, f"{quoted(text)} is not one number. Enter it like 1,200 or 12.5.")


def _date_parts(value: object, field: str) -> tuple[int, int, int | None]:
    if isinstance(value, str) and _ISO_DATE.fullmatch(value):
        return int(value[:4]), int(value[5:7]), int(value[8:]) if value[8:] else None
    text = _tidy(value, field) if isinstance(value, str) else ""
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th)\b|[t ]00:00(?::00)?$", "", text)
    words = _DATE_WORD.findall(text) if _DATE_LETTERS.fullmatch(text) else []
    numbers = [word for word in words if word.isdigit()]
    named = [month_number(word) for word in words if not word.isdigit()]
    if len(named) == 1 and named[0] and words[0].isdigit() and len(words[0]) <= 2 and len(numbers) == 2:
        numbers.insert(0, str(named[0]))
    elif len(named) == 1 and named[0] and numbers:
        numbers.insert(1 if len(words[0]) == 4 and words[0].isdigit() else 0, str(named[0]))
    elif named:
        numbers = []
    parts = _numbered_date(numbers)
    if parts is None:
        example = "such as 2008-01-15, 1/15/08 or jan 2008"
        raise Refusal(field, f"{quoted(value)} is not a whole date. Enter one {example}.")
    return parts


def _numbered_date(numbers: list[str]) -> tuple[int, int, int | None] | None:
    match [len(digits) for digits in numbers]:
        case [8]:
            return int(numbers[0][:4]), int(numbers[0][4:6]), int(numbers[0][6:])
        case [4, 1 | 2]:
            return int(numbers[0]), int(numbers[1]), None
        case [4, 1 | 2, 1 | 2]:
            return int(numbers[0]), int(numbers[1]), int(numbers[2])
        case [1 | 2, 1 | 2, 2 | 4]:
            return _year(numbers[2]), int(numbers[0]), int(numbers[1])
        case [1 | 2, 4]:
            return int(numbers[1]), int(numbers[0]), None
        # "7/08" is July 2008, but "7/15" is as likely a day with no year.
        case [1 | 2, 2] if numbers[1].startswith("0"):
            return _year(numbers[1]), int(numbers[0]), None
    return None


def _year(digits: str) -> int:
    return int(digits) if len(digits) == 4 else int(digits) + (2000 if digits < "70" else 1900)
