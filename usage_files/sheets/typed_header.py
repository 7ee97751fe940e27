"""A typed list's header, whose headings may have only a space between them."""

import re

from usage_files.sheets import vocabulary
from usage_files.sheets.sections import Row
from usage_files.sheets.vocabulary import words

_ENDS_A_HEADING = re.compile(r"kwh?|wh|mwh?|kvarh?|mmbtuh?|usage|demand|cost|amount|bill|charges?|days|\$")


def typed_header(line: str, date_columns: int) -> Row:
    """Nothing when the line is a title."""
    header = re.split(r",\s*|;\s*|\s{2,}", line)
    if len(header) <= date_columns:
        header = _headings_by_word(line.split(), date_columns)
    named = vocabulary.TIME.search(words(header[0])) and not re.search(r"\d{4}", line)
    return header if named and len(header) > date_columns else []


def with_units(header: Row, line: str) -> Row:
    """A header over a line that gives each figure's unit. Nothing when the line is not that."""
    units = line.split()
    if len(units) != len(header) - 1 or not any(vocabulary.unit_in(words(unit)) for unit in units):
        return []
    return [header[0], *(f"{title} {unit}" for title, unit in zip(header[1:], units, strict=True))]


def _headings_by_word(tokens: list[str], date_columns: int) -> Row:
    dated = 1
    while dated < len(tokens) and (
        vocabulary.TIME.search(words(tokens[dated])) or tokens[dated].lower() == "year"
    ):
        dated += 1
    header = tokens[:dated] if dated == date_columns else [" ".join(tokens[:dated])] * date_columns
    heading: list[str] = []
    for token, following in zip(tokens[dated:], [*tokens[dated + 1 :], ""], strict=False):
        heading.append(token)
        unit_follows = words(token) in ("usage", "demand") and vocabulary.unit_in(words(following))
        closes = _ENDS_A_HEADING.fullmatch(words(token).rpartition(" ")[2]) and not following.startswith("(")
        if not following or (closes and not (unit_follows and _same_quantity(token, following))):
            header.append(" ".join(heading))
            heading = []
    return header


def _same_quantity(word: str, unit: str) -> bool:
    """The words usage kWh are one heading, and usage kW are two."""
    return (words(word) == "demand") == (words(unit) in ("kw", "mmbtuh"))
