"""Numbers in a file's cells. The file as a whole shows whether its decimal mark is a point or a comma."""

import re
from collections.abc import Iterable

_GROUPING = re.compile(r"(?<=\d)[ '’\xa0\u202f\u2009](?=\d{3}(?!\d))")
_WITH_MARK = {
    mark: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{other}]\d{{3}}){{1,5}}|\d{{1,18}})(?:[{mark}]\d{{0,30}})?"
        rf"|[{mark}]\d{{1,30}})(?:[eE][-+]?\d\d?)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_DRESSED = re.compile(
    r"'?(\(?)([-+]?) ?[$€£]? ?([\d.,]+(?:[eE][-+]?\d+)?)(-?) ?([a-zA-Z/€]*) ?(\)?)", re.ASCII
)


def undress(cell: str) -> tuple[str, str]:
    """The digits and the unit of "($1 200.50)" or "12 kWh". The digits are empty when there are none."""
    text = _GROUPING.sub("", cell.strip().removeprefix("=").strip('"')).replace("−", "-").replace("\xa0", " ")
    found = _DRESSED.fullmatch(text)
    if not found or bool(found[1]) != bool(found[6]):
        return "", ""
    return ("-" if found[1] or found[2] == "-" or found[4] else "") + found[3], found[5]


def with_point(digits: str, mark: str) -> str | None:
    """Digits as Decimal reads them, or None when they are not a number with this decimal mark."""
    if not _WITH_MARK[mark].fullmatch(digits):
        return None
    return digits.replace(",", "") if mark == "." else digits.replace(".", "").replace(",", ".")


def is_number(cell: str) -> bool:
    digits = undress(cell)[0]
    return any(pattern.fullmatch(digits) for pattern in _WITH_MARK.values())


def shown_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of the first cell that can be read only one way: 0,673 can, and 1,200 cannot."""
    for cell in cells:
        if "," in cell or "." in cell:
            digits = undress(cell)[0]
            marks = [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(digits)]
            if len(marks) == 1:
                return marks[0]
    return None


def reads_two_ways(digits: str) -> bool:
    point, comma = with_point(digits, "."), with_point(digits, ",")
    return point is not None and comma is not None and point != comma
