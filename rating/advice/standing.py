"""What holds for a whole run of bills: the schedule, options, taxes and terms of the account."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Any

from rating.advice.metering import read_read_dates
from rating.bill import Bill
from rating.dates import Month, long_date
from rating.errors import Refusal
from rating.fields import FACTORS, FIGURES, OPTIONS, PERIOD_ENERGY, SHORTCUTS
from rating.plan import Options, Plan
from rating.request import Figures, Request, read_request
from rating.tariff.book import Book
from rating.usage import Usage
from rating.words import in_sentence

CONTRACT_YEAR = "edr_year"
NOT_STANDING = frozenset(("date", "start", "kwh", "mmbtu", *PERIOD_ENERGY, *SHORTCUTS))


class OutsideTheBook(Refusal):
    """The schedule has no prices for some of the usage's dates. Those of `suggested` could be used."""

    def __init__(self, field: str, message: str, suggested: date) -> None:
        super().__init__(field, message)
        self.suggested = suggested

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.field, self.message, self.suggested)


def read_standing(fields: Mapping[str, Any], usage: Usage) -> tuple[Request, list[date]]:
    """The request, dated in the usage's first month, and any read dates."""
    for name in sorted(NOT_STANDING.intersection(fields)):
        if fields[name] in (None, ""):
            continue
        if name in SHORTCUTS:
            label = FIGURES[name].label
            raise Refusal(name, f"{label} holds for one bill only. Enter the earlier months in its place.")
        raise Refusal(name, "The usage gives each bill its dates and energy. Leave this out.")
    rest = {**fields, "date": first_date(usage)}
    read_dates = rest.pop("read_dates", None)
    return read_request(rest), [] if read_dates is None else read_read_dates(read_dates)


def first_date(usage: Usage) -> date:
    """A day in the first billing month. Entered history must be from before that month."""
    return usage.intervals.first_day if usage.intervals else usage.bills[0].last_day


def for_month(standing: Request, plan: Plan, last_day: date) -> tuple[Options, Figures]:
    """The options and figures that exist in one month. A contract year goes up every twelve months."""
    options = dict(standing.options)
    if CONTRACT_YEAR in options:
        years = Month.of(last_day).since(Month.of(standing.date)) // 12
        options[CONTRACT_YEAR] = str(int(options[CONTRACT_YEAR]) + years)
        if options[CONTRACT_YEAR] not in dict(OPTIONS[CONTRACT_YEAR].choices):
            del options[CONTRACT_YEAR]
    offered = tuple(option for option in options.items() if option[0] in plan.inputs.options)
    absent = FACTORS.keys() - plan.inputs.factors
    return offered, {name: figure for name, figure in standing.figures.items() if name not in absent}


def left_out(standing: Request, bills: Sequence[Bill]) -> Iterator[tuple[str, str, list[Bill]]]:
    """Each option or entered factor that some bills lack: its field, its label and those bills."""
    for name, _ in standing.options:
        if without := [bill for bill in bills if name not in dict(bill.request.options)]:
            yield name, in_sentence(OPTIONS[name].label), without
    for name in FACTORS:
        if name in standing.figures and (
            without := [one for one in bills if name not in one.request.figures]
        ):
            yield name, in_sentence(FACTORS[name].label), without


def refuse_unused(standing: Request, bills: Sequence[Bill]) -> None:
    for name, label, without in left_out(standing, bills):
        if len(without) == len(bills):
            raise Refusal(name, f"{standing.schedule} has no {label} in any of these months. Leave it out.")


def refuse_other_dates(book: Book, standing: Request, first: date, last: date) -> None:
    if standing.prices_of:
        book.check_day(standing.prices_of, "prices_of")
        return
    schedule = book.schedule(standing.schedule)
    begins, ends = schedule.revisions[0].effective, schedule.revisions[-1].through
    if first >= begins and (ends is None or last <= ends):
        return
    raise OutsideTheBook(
        "date" if first < book.general.first_day else "schedule",
        f"{schedule.code} is on file {schedule.span}, and this usage runs from {long_date(first)} to "
        f"{long_date(last)}. Pick a date whose prices to use for every month.",
        ends or book.general.territories[schedule.territory].known_through,
    )
