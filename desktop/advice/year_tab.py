"""A bill for each month of the usage."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from desktop.advice.answer_pages import Page, year_page
from desktop.advice.usage_tab import UsageTab
from desktop.widgets.work import Progress
from rating.advice.year import Year, year
from rating.tariff.book import Book
from rating.usage import Usage


class YearTab(UsageTab):
    invitation = "See a bill for each month of a customer's usage, on the rate at the left."

    def job(self, book: Book, fields: Mapping[str, Any], usage: Usage) -> Callable[[Progress], Year]:
        return partial(year, book, fields, usage)

    def page_for(self, result: Year) -> Page:
        return year_page(result)
