"""The tariffs' formulas."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import Any

from rating.dates import Month
from rating.errors import Refusal
from rating.usage.usage import Usage
from rating.words import listed
from rating.worksheets.catalog import calculate
from rating.worksheets.inputs import FileName
from rating.worksheets.working import Calculation
from tariff_db.books.current import current_book
from usage_files import Question
from usage_files.worksheet_files import FileReader

__all__ = ["Calculation", "calc"]


def calc(name: str, inputs: Mapping[str, Any], *, folder: str | os.PathLike[str] = ".") -> Calculation:
    """Work out a worksheet. A file that an input names is found from `folder`. Raises Refusal."""
    return calculate(current_book(), name, inputs, _NamedFiles(Path(folder)))


class _NamedFiles(FileReader):
    """Here a question about a file is answered beside its name, not with a flag."""

    def hourly(self, file: FileName, month: Month, *, prices: bool) -> Sequence[Decimal]:
        with _answered_in_inputs():
            return super().hourly(file, month, prices=prices)

    def usage(self, file: FileName) -> Usage:
        with _answered_in_inputs():
            return super().usage(file)


@contextmanager
def _answered_in_inputs() -> Iterator[None]:
    try:
        yield
    except Question as asked:
        choices = listed(
            (value if value == label else f"{value} ({label})" for value, label in asked.choices), "or"
        )
        form = f'{{"file": NAME, "{asked.field}": ANSWER}}'
        raise Refusal("file", f"{asked.question} Enter {form}, where ANSWER is {choices}.") from None
