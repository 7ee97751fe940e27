"""What a run of bills has to say, each thing once."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from rating.advice.metering import Metered
from rating.advice.phrases import month_runs
from rating.advice.standing import CONTRACT_YEAR, left_out
from rating.dates import DAY, MONTH_NAMES, Month, short_date
from rating.fields import READINGS
from rating.notices import ASSUMED_HISTORY, TARIFF_NOTE, UNUSUAL_USAGE, Notice
from rating.usage.notices import GAPS, PART_MONTH
from rating.words import in_sentence, listed, measured

if TYPE_CHECKING:
    from rating.advice.year import Year

_LONGEST_BETWEEN_BILLS = 45  # days
_MONTH = "|".join(f"{name[:3]}(?:{name[3:]})?" for name in MONTH_NAMES)
_FIGURES = re.compile(rf"(?:(?:(?:{_MONTH}) )?\d[\d,.]*(?: and |, | )?)+")
_CLAUSES = re.compile(r"\. | ha(?:s|ve) ")


def year_notices(year: "Year") -> tuple[Notice, ...]:
    # Read dates move the edges of the months, so the part months are named afresh.
    of_the_file = (notice for notice in year.usage.notices if notice.code != PART_MONTH)
    found = (*of_the_file, *_about_periods(year), *_assumed_readings(year), *_about_terms(year))
    return tuple(dict.fromkeys((*found, *_from_bills(year))))


def shared_notices(years: Sequence[tuple[str, "Year"]]) -> tuple[Notice, ...]:
    """The notices of several named runs. One that is not about them all begins with their names."""
    names: dict[Notice, list[str]] = {}
    for name, year in years:
        for notice in year.notices:
            names.setdefault(notice, []).append(name)
    return tuple(
        notice
        if len(named) == len(years)
        else notice._replace(message=f"{listed(named)} only. {notice.message}")
        for notice, named in sorted(names.items(), key=lambda entry: len(entry[1]) < len(years))
    )


def _about_periods(year: "Year") -> Iterator[Notice]:
    if parts := [Month.of(period.last_day) for period in year.periods if period.part]:
        yield Notice(
            PART_MONTH,
            f"Part month: {month_runs(parts)}. Only the days with readings are priced, but monthly charges "
            "are billed in full. A higher demand on the other days could raise later bills too.",
        )
    gaps = [gap for earlier, later in pairwise(year.periods) if (gap := _between(earlier, later))]
    if gaps and all(notice.code != GAPS for notice in year.usage.notices):
        yield Notice(GAPS, f"There is no usage for {'; '.join(gaps)}, so the total leaves that out.")
    months = [Month.of(period.last_day) for period in year.periods]
    if twice := [later for earlier, later in pairwise(months) if earlier == later]:
        yield Notice(
            UNUSUAL_USAGE,
            f"Two bills end in {month_runs(twice)}. Later bills look back at the higher readings of the two.",
        )


def _between(earlier: Metered, later: Metered) -> str:
    if later.first_day is None:
        month = Month.of(later.last_day)
        far_apart = (later.last_day - earlier.last_day).days > _LONGEST_BETWEEN_BILLS
        return month_runs(month.before(month.since(Month.of(earlier.last_day)) - 1)) if far_apart else ""
    first, last = earlier.last_day + DAY, later.first_day - DAY
    return f"{short_date(first)} to {short_date(last)}" if first <= last else ""


def _assumed_readings(year: "Year") -> Iterator[Notice]:
    for name, figure in year.standing.figures.items():
        months = [
            Month.of(bill.date)
            for bill, period in zip(year, year.periods, strict=True)
            if name in READINGS and name not in period.readings and bill.request.figures[name] is figure
            if name in (*bill.pricing.plan.inputs.required, *bill.pricing.plan.inputs.optional)
        ]
        if months:
            field = READINGS[name]
            assumed = f"{measured(figure, field.unit)} is assumed for {month_runs(months)}"
            yield Notice(ASSUMED_HISTORY, f"The usage gives no {in_sentence(field.label)}, so {assumed}.")


def _about_terms(year: "Year") -> Iterator[Notice]:
    for _, label, bills in left_out(year.standing, year):
        months = month_runs(Month.of(bill.date) for bill in bills)
        yield Notice(TARIFF_NOTE, f"There is no {label} in {months}, so those bills leave it out.")
    if contract_year := dict(year.standing.options).get(CONTRACT_YEAR):
        first = Month.of(year.standing.date).name
        yield Notice(ASSUMED_HISTORY, f"Contract year {contract_year} is taken to begin in {first}.")


def _from_bills(year: "Year") -> Iterator[Notice]:
    """Notices that differ only in their figures are said once, with the months that they hold for."""
    groups: list[list[tuple[Month, Notice]]] = []
    group_of: dict[tuple[str, str], list[tuple[Month, Notice]]] = {}
    for bill in year:
        joined: list[object] = []
        for notice in bill.notices:
            keys = [(notice.code, clause) for clause in _CLAUSES.split(_FIGURES.sub("#", notice.message))]
            group = next((group_of[key] for key in keys if key in group_of), None)
            # Two notices on one bill are about two things, however alike they sound.
            if group is None or any(group is other for other in joined):
                groups.append(group := [])
            joined.append(group)
            group.append((Month.of(bill.date), notice))
            for key in keys:
                group_of.setdefault(key, group)
    return (_said_once(group, len(year)) for group in groups)


def _said_once(group: list[tuple[Month, Notice]], bills: int) -> Notice:
    first = group[0][1]
    same = [month for month, notice in group if notice == first]
    if len(same) == bills:
        return first
    alike = [month for month, notice in group if notice != first]
    likewise = f" Likewise for {month_runs(alike)}." if alike else ""
    when = "" if len(same) == 1 and same[0].name in first.message else f"{month_runs(same)}: "
    return first._replace(message=f"{when}{first.message}{likewise}")
