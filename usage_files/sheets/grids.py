"""Tables whose dates are split up or run across the page, turned into one column of dates."""

import re
from itertools import islice, zip_longest

from rating.dates import MONTH_NAMES
from rating.errors import Refusal
from rating.typed import month_number
from usage_files.channels import picked
from usage_files.numbers import is_number
from usage_files.sheets import vocabulary
from usage_files.sheets.sections import FEWEST_TIME_COLUMNS, Row
from usage_files.times.spelling import is_stamp, time_of_day

_ROWS_ABOVE_HEADER = 60
_MOST_ROWS_ACROSS = 60
_MOST_TIMES_DOWN = 400
_YEAR = re.compile(r"\b(?:19[7-9]|20\d)\d\b")
_PART_PREFIX = re.compile(r"^(?:bill(?:ing)?|calendar|usage|read|service)[ _]")
_PART_NAMES = {"year": "year", "yr": "year", "month": "month", "mo": "month"}
_NUMBERED_MONTHS = {f"{at:0{width}}": name for at, name in enumerate(MONTH_NAMES, 1) for width in (1, 2)}


def with_one_date_column(rows: list[Row]) -> list[Row]:
    for index, row in enumerate(islice(rows, _ROWS_ABOVE_HEADER)):
        names = [cell.strip().lower() for cell in row]
        for reshaped in (_years_down, _years_across, _dates_in_parts, _side_by_side, _dates_across):
            if len(names) > 1 and (table := reshaped(names, rows, index)):
                return [*rows[:index], *table]
    return rows


def _is_month_name(name: str) -> bool:
    return month_number(name.strip()) is not None


def _first_cells(rows: list[Row], header: int) -> list[str]:
    """Of the few rows under a header."""
    return [row[0].strip() for row in rows[header + 1 : header + 4] if any(row)] or [""]


def _years_down(names: list[str], rows: list[Row], index: int) -> list[Row] | None:
    """A row for each year, and a column for each month. Each row's labels become its figures' heading."""
    months = [at for at, name in enumerate(names) if _is_month_name(name)]
    year_at = names.index("year") if "year" in names else 0
    if len(months) < FEWEST_TIME_COLUMNS or year_at in months:
        return None
    body = [row + [""] * len(names) for row in rows[index + 1 : index + _MOST_ROWS_ACROSS]]
    years = _with_years(body, year_at, months)
    if not years or len(rows) > index + _MOST_ROWS_ACROSS:
        return None
    _refuse_fiscal_year(picked(names, months))
    corner = "" if year_at == 0 and "year" in names[0] else rows[index][0]
    titles = [
        " ".join(_YEAR.sub("", " ".join(row[: months[0]])).split()) or corner or "Usage" for _, row in years
    ]
    distinct = list(dict.fromkeys(titles))
    return [["Month", *distinct]] + [
        [f"{names[at]} {year}", *(row[at] if title == own else "" for title in distinct)]
        for (year, row), own in zip(years, titles, strict=True)
        for at in months
    ]


def _with_years(body: list[Row], year_at: int, months: list[int]) -> list[tuple[str, Row]]:
    """Rows of figures, less totals. A year may be written only on the first of its rows."""
    years, year = [], None
    for row in body:
        own = _YEAR.search(row[year_at])
        year = own or year
        is_total = not own and vocabulary.TOTAL.search(vocabulary.words(" ".join(row[: months[0]])))
        if year and not is_total and any(map(is_number, picked(row, months))):
            years.append((year[0], row))
    return years


def _refuse_fiscal_year(months: list[str]) -> None:
    numbers = [month_number(month.strip()) or 0 for month in months]
    if numbers not in (sorted(numbers), sorted(numbers, reverse=True)):
        message = "These months run on past December, so their years are unclear. Write the year beside each."
        raise Refusal("file", message)


def _years_across(names: list[str], rows: list[Row], index: int) -> list[Row] | None:
    """A row for each month, and one or more columns for each year."""
    if is_stamp(names[0]) or not all(map(_is_month_name, _first_cells(rows, index))):
        return None
    years: dict[str, dict[str, int]] = {}
    for at, title in enumerate(rows[index]):
        if at and len(found := _YEAR.findall(title)) == 1:
            years.setdefault(found[0], {}).setdefault(_YEAR.sub("", title).strip() or "Usage", at)
    if not years or sum(map(len, years.values())) < sum(len(_YEAR.findall(name)) == 1 for name in names[1:]):
        return None
    titles = list(dict.fromkeys(title for own in years.values() for title in own))
    months = [row + [""] * len(names) for row in rows[index + 1 :] if any(map(is_number, row[1:]))]
    _refuse_fiscal_year([row[0] for row in months if _is_month_name(row[0])])
    return [["Month", *titles]] + [
        [f"{row[0]} {year}", *(row[own[title]] if title in own else "" for title in titles)]
        for year, own in years.items()
        for row in months
    ]


def _dates_in_parts(names: list[str], rows: list[Row], index: int) -> list[Row] | None:
    if not any("date" in name for name in names):
        names = [_PART_NAMES.get(_PART_PREFIX.sub("", name), name) for name in names]
    if "month" not in names or "date" in names:
        return None
    if "year" in names or "day" in names:
        return _joined_dates(names, rows[index:])
    if names[0] != "month" or not all(cell in _NUMBERED_MONTHS for cell in _first_cells(rows, index)):
        return None
    if any(map(is_stamp, (cell for row in rows[index + 1 : index + 4] for cell in row))):
        return None
    return [row and [_NUMBERED_MONTHS.get(row[0].strip(), row[0]), *row[1:]] for row in rows[index:]]


def _side_by_side(names: list[str], rows: list[Row], index: int) -> list[Row] | None:
    """One list that was split into two to fit the page. Names above the halves would make them two lists."""
    if names.count(names[0]) != 2 or not vocabulary.TIME.search(names[0]):
        return None
    width = names.index(names[0], 1)
    if list(filter(None, names[:width])) != list(filter(None, names[width:])):
        return None
    body = rows[index + 1 :]
    if any(any(row[1:]) for row in rows[:index]) or all(row[:1] == row[width : width + 1] for row in body):
        return None
    return [rows[index][:width], *(row[:width] for row in body), *(row[width:] for row in body)]


def _dates_across(names: list[str], rows: list[Row], index: int) -> list[Row] | None:
    """A column for each month or day is stood on end."""
    if len(rows) > (_MOST_TIMES_DOWN if time_of_day(_first_cells(rows, index)[0]) else _MOST_ROWS_ACROSS):
        return None
    across = sum(map(is_stamp, names[1:]))
    header = rows[index]
    if _YEAR.fullmatch(names[0]) and _is_month_name(names[1]):
        header = ["Month", f"{names[1]} {names[0]}", *header[2:]]
    if across < max(3, len(names) - 3) or any(map(is_number, header)):
        return None
    turned = list(map(list, zip_longest(header, *filter(any, rows[index + 1 :]), fillvalue="")))
    turned[0][0] = turned[0][0] if is_stamp(header[0]) else "Date"
    return turned


def _joined_dates(names: list[str], rows: list[Row]) -> list[Row]:
    places = [names.index(name) for name in ("year", "month", "day") if name in names]
    body = [row for row in rows[1:] if len(row) > max(places)]
    if not body or not all(
        cell.strip().isalnum() and len(cell) < 10 for cell in (body[0][at] for at in places)
    ):
        return rows
    if len(month := body[0][names.index("month")].strip()) > 2 and not month.isalpha():
        return rows  # it has its own year
    if "day" in names and not body[0][names.index("day")].strip().isdigit():
        places.remove(names.index("day"))  # a weekday's name
    joined = [
        ["/".join(filter(None, (row[at].strip() for at in places if at < len(row))))]
        + [cell for at, cell in enumerate(row) if at not in places]
        for row in rows
    ]
    joined[0][0] = "Date (mm/dd)" if "year" not in names else "Date"
    return joined
