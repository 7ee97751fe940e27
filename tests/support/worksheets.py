"""Worksheets on the built-in book, starting from their examples."""

from decimal import Decimal

import pytest

from rating.errors import Refusal
from rating.worksheets.catalog import calculate
from rating.worksheets.examples import EXAMPLES
from tests.support.book import built_in_book
from usage_files.worksheet_files import FileReader


def worked(name, **changes):
    return calculate(built_in_book(), name, {**EXAMPLES[name], **changes}, FileReader())


def refused(name, **changes):
    with pytest.raises(Refusal) as caught:
        worked(name, **changes)
    return caught.value.field, caught.value.message


def figures(calculation, *outputs):
    """As text, so that the cents and places are checked too."""
    return [f"{calculation[name]:f}" for name in outputs]


def notes(calculation):
    return " ".join(notice.message for notice in calculation.notices)


def near(found, expected, within="0.02"):
    return abs(found - Decimal(expected)) <= Decimal(within)
