"""Which rates a customer could move to, judged from the present rate and the usage."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from rating.advice.year import Year
from rating.bill import Bill
from rating.dates import Month, long_date
from rating.errors import Refusal, quoted, suggestion
from rating.fields import DEMAND_FOR_ENERGY, READINGS
from rating.money import EXACT
from rating.notices import NOT_ELIGIBLE
from rating.tariff.book import Book
from rating.tariff.limits import Limit
from rating.tariff.model import Schedule, Tariff
from rating.words import in_sentence, listed, measured

FROZEN, NOT_OFFERED, OTHER_SERVICE = "frozen", "not_offered", "other_service"
TOO_SMALL, TOO_LARGE = "too_small", "too_large"
NEEDS_INTERVAL_DATA, NEEDS_DEMAND, CANNOT_BE_PRICED = (
    "needs_interval_data",
    "needs_demand",
    "cannot_be_priced",
)

# An account has one or the other.
_PHASES = frozenset(("single_phase", "three_phase"))
_RECENT_BILLS = 12
_HOURS_IN_LONGEST_BILL = 35 * 24


class Barred(NamedTuple):
    code: str
    reason: str


class Account(NamedTuple):
    """What is known of the customer. `has` and `lacks` hold keys of the book's uses."""

    present: Schedule
    has: frozenset[str]
    lacks: frozenset[str]


def read_account(book: Book, present: Schedule, has: Any, lacks: Any) -> Account:
    known = _uses(book, has, "has") | {*present.requires}
    absent = _uses(book, lacks, "lacks")
    if known >= _PHASES:
        raise Refusal(
            "has", "Service is single-phase or three-phase, not both. Check it against the present rate."
        )
    for name in sorted(known & absent):
        source = (
            f"{present.code} needs"
            if name in present.requires
            else "It is also entered that the customer has"
        )
        raise Refusal("lacks", f"{source} {book.general.uses[name].text}. Leave this out.")
    if known & _PHASES:
        absent |= _PHASES - known
    elif len(absent & _PHASES) == 1:
        known |= _PHASES - absent
    return Account(present, known, absent)


def barred_by_service(book: Book, account: Account, other: Schedule) -> Barred | None:
    uses, present = book.general.uses, account.present
    unmet = [
        name
        for name in other.requires
        if name in account.lacks or (uses[name].special and name not in account.has)
    ]
    if unmet:
        return Barred(OTHER_SERVICE, f"Needs {listed(uses[name].text for name in unmet)}.")
    if other.voltage and present.voltage and other.voltage != present.voltage:
        return Barred(OTHER_SERVICE, f"Needs service at {other.voltage} voltage.")
    # A business can give up a special rate for a general one. A home's general rates are for one dwelling.
    own = [name for name in account.has if uses[name].special and name not in other.requires]
    if own and "home" in other.customers:
        return Barred(OTHER_SERVICE, f"Not for {listed(uses[name].text for name in sorted(own))}.")
    return None


def barred_by_date(tariff: Tariff, first: date, last: date) -> Barred | None:
    revision = tariff.revision_on(last)
    if revision is None or tariff.revision_on(first) is None:
        return Barred(NOT_OFFERED, f"Offered only {tariff.span}.")
    if revision.closed_since and revision.closed_since <= last:
        return Barred(FROZEN, f"Closed to new customers since {long_date(revision.closed_since)}.")
    return None


def barred_by_size(year: Year) -> Barred | None:
    """Of the last twelve bills, one over a top limit is too many, and one over a bottom limit is enough."""
    for limit, bills in _limits(year).items():
        field = READINGS[limit.of]
        found = [
            (figure, Month.of(bill.date))
            for bill in bills
            if (figure := bill.pricing.reading(limit.of)) is not None
        ]
        if found:
            peak, month = max(found)
            highest = (
                f"The highest {in_sentence(field.label)} was {measured(peak, field.unit)}, in {month.name}."
            )
            if limit.at_most is not None and peak > limit.at_most:
                return Barred(TOO_LARGE, f"{limit.text} {highest}")
            if limit.at_least is not None and peak < limit.at_least:
                return Barred(TOO_SMALL, f"{limit.text} {highest}")
        for bill in bills:
            if limit.at_most is not None and _needs_more_demand(bill, limit.of, limit.at_most):
                return Barred(
                    TOO_LARGE, f"{limit.text} {Month.of(bill.date).name}'s energy takes more than that."
                )
    return None


def outgrown(year: Year) -> tuple[str, ...]:
    """Why a customer may have to leave the present rate. One who is small for it only pays its minimum."""
    barred = barred_by_size(year)
    return (barred.reason,) if barred and barred.code == TOO_LARGE else ()


def doubts(book: Book, account: Account, year: Year) -> Iterator[str]:
    """What must be true of the customer, and is not known."""
    schedule = year[-1].pricing.plan.schedule
    yield from (f"Needs {book.general.uses[name].text}." for name in _unknown(account, schedule))
    if schedule.voltage and not account.present.voltage:
        yield f"Needs service at {schedule.voltage} voltage."
    for limit, bills in _limits(year).items():
        if any(bill.pricing.reading(limit.of) is None for bill in bills):
            yield f"{limit.text} The usage does not show the {in_sentence(READINGS[limit.of].label)}."


def questions(book: Book, account: Account, schedules: Iterable[Schedule]) -> tuple[str, ...]:
    """What to ask the customer. The answer about one kind of phase settles the other."""
    asked = {name for schedule in schedules for name in _unknown(account, schedule)}
    if asked >= _PHASES:
        asked.remove(min(_PHASES))
    return tuple(name for name in book.general.uses if name in asked)


def _unknown(account: Account, schedule: Schedule) -> list[str]:
    return [name for name in schedule.requires if name not in account.has]


def _limits(year: Year) -> Mapping[Limit, list[Bill]]:
    """Each revision has its own copy of a limit, so they are matched by their words."""
    by_text: dict[str, Limit] = {}
    found: dict[Limit, list[Bill]] = {}
    for bill in reversed(year[-_RECENT_BILLS:]):
        for limit in bill.pricing.plan.limits:
            if limit.notice == NOT_ELIGIBLE:
                found.setdefault(by_text.setdefault(limit.text, limit), []).append(bill)
    return found


def _needs_more_demand(bill: Bill, demand: str, most: Decimal) -> bool:
    hours = ((bill.date - bill.start).days + 1) * 24 + 1 if bill.start else _HOURS_IN_LONGEST_BILL
    energies = (bill.pricing.reading(energy) for energy, name in DEMAND_FOR_ENERGY.items() if name == demand)
    return any(energy and energy > EXACT.multiply(most, hours) for energy in energies)


def _uses(book: Book, names: Any, field: str) -> frozenset[str]:
    names = [names] if isinstance(names, str) else names or ()
    if not isinstance(names, list | tuple | set | frozenset):
        raise Refusal(field, 'Enter a list, such as ["electric_heat"].')
    keys = frozenset(str(name).strip().lower().replace("-", "_").replace(" ", "_") for name in names)
    for key in sorted(keys - book.general.uses.keys()):
        hint = suggestion(key, book.general.uses) or f" Enter {listed(book.general.uses, 'or')}."
        raise Refusal(field, f"No rate asks about {quoted(key)}.{hint}")
    return keys
