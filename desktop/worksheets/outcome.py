"""What a form's entries come to. With any fault or prompt there is no calculation, so none is ever stale."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rating.errors import MissingInput, Refusal
from rating.tariff.book import Book
from rating.worksheets.catalog import read_inputs, work_out
from rating.worksheets.inputs import Values
from rating.worksheets.working import Calculation, Worksheet
from usage_files.worksheet_files import FileReader


class Outcome(NamedTuple):
    values: Values  # those that could be read
    faults: Mapping[str, str]  # by field
    missing: Refusal | None
    calculation: Calculation | None


def evaluate(
    book: Book, worksheet: Worksheet, fields: Mapping[str, Any], customer: Mapping[str, str]
) -> Outcome:
    files, calculation = FileReader(), None
    values, refusals = read_inputs(book, worksheet, fields, files)
    try:
        if not refusals:
            calculation = work_out(book, worksheet, values, customer, files)
    except Refusal as refusal:
        refusals.append(refusal)
    faults = {one.field: one.message for one in refusals if not isinstance(one, MissingInput)}
    missing = next((one for one in refusals if isinstance(one, MissingInput)), None)
    return Outcome(values, faults, missing, calculation)
