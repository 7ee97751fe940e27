"""Short lists that are typed or pasted in some other shape, rewritten with one bill on each line."""

import re
from itertools import zip_longest

from rating.dates import MONTH_NAMES
from rating.errors import Refusal
from rating.usage.notices import ASSUMED_READING
from usage_files.findings import Findings
from usage_files.numbers import is_number
from usage_files.times.days import first_year
from usage_files.times.spelling import is_stamp

_MONTH = rf"(?:{'|'.join(name[:3] for name in MONTH_NAMES)})[a-z]*"
_NEXT_MONTH = re.compile(rf"(?<=[\dhw])[,;]? +(?={_MONTH}\b)", re.IGNORECASE)
_MONTH_HEADING = re.compile(rf"\b{_MONTH}\b(?:[-/ ]'?(?:\d{{4}}|\d\d)\b)?", re.IGNORECASE)
_YEARS = re.compile(r"(?:month +)?(?:199\d|20\d\d)(?: +(?:199\d|20\d\d))+", re.IGNORECASE)
_ONE_FIGURE = re.compile(r"\$?[\d,.]+(?: ?[a-z/]+)?", re.IGNORECASE)
_LABEL_AND_FIGURES = re.compile(r"(\d{4} |\D*?)\s*((?:\$?\d[\d,.]*\s*)++)")


def one_bill_a_line(text: str, findings: Findings) -> str | None:
    """None when the text has none of these shapes."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if not lines:
        return None
    shapes = (shape(lines) for shape in (_months_across, _years_across, _run_on, _stacked))
    bills = _twelve_figures(lines, findings) or next(filter(None, shapes), None)
    return "\n".join(bills) if bills else None


def _twelve_figures(lines: list[str], findings: Findings) -> list[str] | None:
    label, body = re.split(r"(?=[\d$])|$", " ".join(lines), maxsplit=1)
    figures = re.split(r"[,;]?\s+|;", body.rstrip(",;"))
    if len(figures) == 1 and not re.search(r",0\d|\b\d,", body):  # such commas may mark thousands
        figures = body.split(",")
    if len(figures) != len(MONTH_NAMES) or "$" in body or not all(map(is_number, figures)):
        return None
    if len(lines) - bool(label) not in (0, 1, len(figures)) or _MONTH_HEADING.search(label):
        return None
    if all(figure.startswith(f"{month},") for month, figure in enumerate(figures, 1)):
        return None  # a table of numbered months
    question = "These 12 figures have no dates. If they run from January to December, in which year?"
    year = first_year(question, findings)
    findings.tell(ASSUMED_READING, f"The 12 figures were read as January to December {year}.")
    header = [f"Month; {label.strip(' :,;')}"] if label else []
    return header + [f"{month} {year} {figure}" for month, figure in zip(MONTH_NAMES, figures, strict=True)]


def _months_across(lines: list[str]) -> list[str] | None:
    """With only spaces between the cells, every row has to be full."""
    months = _MONTH_HEADING.findall(lines[0])
    rows = [_LABEL_AND_FIGURES.fullmatch(line) for line in lines[1:]]
    if len(months) < 3 or not rows or re.search(r"[\t,;|]", lines[0]):
        return None
    table = [[row[1].strip(" :"), *row[2].split()] for row in rows if row and not row[1][:1].isdigit()]
    table = table or [["", *line.split()] for line in lines[1:]]
    if len(table) < len(rows) or any(len(row) != len(months) + 1 for row in table):
        return None
    turned = ["\t".join(cells) for cells in zip_longest(["Month", *months], *table)]
    return turned if table[0][0] else turned[1:]


def _years_across(lines: list[str]) -> list[str] | None:
    """A month on each line, under a line of years."""
    top = next((at for at, line in enumerate(lines) if _YEARS.fullmatch(line)), None)
    if top is None:
        return None
    table = [["Month", *re.findall(r"\d+", lines[top])], *map(str.split, lines[top + 1 :])]
    if any(len(row) != len(table[0]) for row in table):
        raise Refusal("file", "Some months lack a figure for a year. Put each on a line, as jan 2007 1200.")
    return [*lines[:top], *map("\t".join, table)]


def _run_on(lines: list[str]) -> list[str] | None:
    """Jan 1200, Feb 950, Mar 1010."""
    bills = _NEXT_MONTH.split(lines[0]) if len(lines) == 1 else []
    return bills if len(bills) > 2 else None


def _stacked(lines: list[str]) -> list[str] | None:
    """A web page's table can paste with each cell on a line of its own."""
    bills: list[str] = []
    for line in lines:
        if is_stamp(line):
            bills.append(line)
        elif bills and _ONE_FIGURE.fullmatch(line):
            bills[-1] += f" {line}"
        else:
            return None
    return bills if len(bills) < len(lines) else None
