"""What holds for the whole book: territories, seasons, periods, wording, and what is not on file."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from rating.tariff.periods import Periods, read_periods
from rating.tariff.spec import Spec


class Territory(NamedTuple):
    code: str
    name: str
    tariff: str  # the filed book that its sheet numbers belong to
    known_through: date
    usual_schedule: str  # the one that most of its callers are on


class Use(NamedTuple):
    """Something that a customer must have, or be, to take a schedule."""

    text: str
    special: bool  # a kind of account of its own, which other customers cannot switch to


class Remark(NamedTuple):
    name: str
    sheets: str
    text: str


@dataclass(frozen=True, eq=False)
class General:
    code: str
    name: str
    first_day: date
    summer_months: tuple[int, ...]
    usual_days: tuple[int, int]  # the shortest and longest ordinary billing period
    territories: Mapping[str, Territory]
    periods: Mapping[str, Periods]
    uses: Mapping[str, Use]
    not_on_file: tuple[Remark, ...]
    scan_notes: tuple[Remark, ...]  # corrections that are not to a price


@dataclass(frozen=True, eq=False)
class Explanations:
    code: str
    topics: Mapping[str, str]


def read_general(spec: Spec) -> General:
    periods, uses = spec.table("periods"), spec.table("uses")
    territories = {entry.text("code"): _territory(entry) for entry in spec.tables("territories")}
    if not territories:
        spec.complain("territories", "List at least one territory.")
    return General(
        code=spec.text("code"),
        name=spec.text("name"),
        first_day=spec.day("first_day"),
        summer_months=spec.wholes("summer_months", 1, 12),
        usual_days=(spec.whole("shortest_usual_period", 1, 366), spec.whole("longest_usual_period", 1, 366)),
        territories=territories,
        periods={name: read_periods(name, periods.table(name)) for name in periods.names()},
        uses={name: _use(uses.table(name)) for name in uses.names()},
        not_on_file=tuple(map(_remark, spec.tables("not_on_file"))),
        scan_notes=tuple(map(_remark, spec.tables("scan_notes"))),
    )


def read_explanations(spec: Spec) -> Explanations:
    topics = spec.table("topics")
    return Explanations(spec.text("code"), {name: topics.text(name) for name in topics.names()})


def _territory(spec: Spec) -> Territory:
    code, name, tariff = spec.text("code"), spec.text("name"), spec.text("tariff")
    return Territory(code, name, tariff, spec.day("known_through"), spec.text("usual_schedule"))


def _use(spec: Spec) -> Use:
    return Use(spec.text("text"), spec.flag("special"))


def _remark(spec: Spec) -> Remark:
    return Remark(spec.text("name"), spec.text("sheets"), spec.text("text", ""))
