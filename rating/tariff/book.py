"""One whole tariff book. Each file in it is read when first needed."""

from collections.abc import Callable, Mapping
from datetime import date
from functools import cached_property
from typing import Any, TypeVar

from rating.dates import long_date
from rating.errors import Refusal, quoted, suggestion
from rating.tariff.general import Explanations, General
from rating.tariff.kinds import read_document
from rating.tariff.model import Program, Rider, Schedule, Tariff
from rating.tariff.spec import Document
from rating.words import listed

GENERAL, EXPLANATIONS = "BOOK", "EXPLANATIONS"
DATED_KINDS = ("schedule", "rider", "program")
_Entry = TypeVar("_Entry")


class Book:
    def __init__(
        self,
        version: str,
        kinds: Mapping[str, str],
        fetch: Callable[[str], Document],
        warnings: tuple[str, ...] = (),
    ) -> None:
        self.version = version
        self.warnings = warnings  # why these may not be the latest prices; for every bill to show
        self.kinds = kinds  # each file's kind, by its code
        self.plans: dict[Any, Any] = {}  # kept here for rating.plan, so that they go when the book does
        self._fetch = fetch
        self._entries: dict[str, object] = {}

    @cached_property
    def general(self) -> General:
        return self.entry(GENERAL, General)

    @cached_property
    def topics(self) -> Mapping[str, str]:
        return self.entry(EXPLANATIONS, Explanations).topics

    def entry(self, code: str, kind: type[_Entry]) -> _Entry:
        if code not in self._entries and code in self.kinds:
            entry, problems = read_document(self._fetch(code), code)
            if problems:
                raise Refusal("tariffs", f"The stored tariff book is faulty. {problems[0]}")
            self._entries[code] = entry
        found = self._entries.get(code)
        if not isinstance(found, kind):
            raise Refusal("tariffs", f"The tariff book has no {kind.__name__.lower()} {quoted(code)}.")
        return found

    def codes(self, *kinds: str) -> list[str]:
        return [code for code, kind in self.kinds.items() if kind in kinds]

    def schedule(self, code: str) -> Schedule:
        self._require(code, "schedule")
        return self.entry(code, Schedule)

    def rider(self, code: str) -> Rider:
        return self.entry(code, Rider)

    def program(self, code: str) -> Program:
        return self.entry(code, Program)

    def tariff(self, code: str) -> Tariff:
        self._require(code, *DATED_KINDS)
        return self.entry(code, Tariff)

    def schedules(self, day: date | None = None, territory: str = "") -> list[Schedule]:
        """Those offered on `day`, or ever, in the order of their territories and sheets."""
        every = (self.entry(code, Schedule) for code in self.codes("schedule"))
        found = (
            one for one in every if territory in ("", one.territory) and (not day or one.revision_on(day))
        )
        territories = list(self.general.territories)
        return sorted(found, key=lambda one: (territories.index(one.territory), _first_sheet(one), one.code))

    def season(self, day: date) -> str:
        return "summer" if day.month in self.general.summer_months else "winter"

    def check_day(self, day: date, field: str = "date") -> None:
        if day < self.general.first_day:
            first = long_date(self.general.first_day)
            raise Refusal(field, f"The tariff book begins on {first}. Enter that date or a later one.")

    def not_offered(self, schedule: Schedule, day: date) -> Refusal:
        same_customers = (
            other.code
            for other in self.schedules(day, schedule.territory)
            if set(other.customers) & set(schedule.customers)
        )
        others = listed(same_customers) or "nothing"
        return Refusal(
            "schedule",
            f"{schedule.code} was not offered on {long_date(day)}. It is on file {schedule.span}. "
            f"On that date {schedule.territory} offered {others}.",
        )

    def _require(self, code: str, *kinds: str) -> None:
        if self.kinds.get(code) not in kinds:
            missing = [gap for gap in self.general.not_on_file if code and code in gap.name.split()]
            if missing:
                raise Refusal("schedule", f"{missing[0].name} is not on file (Sheet {missing[0].sheets}).")
            hint = suggestion(code, self.codes(*kinds)) or " `ratedesk schedules` lists them."
            raise Refusal("schedule", f"There is no schedule {quoted(code)}.{hint}")


def book_of(version: str, documents: Mapping[str, Document], warnings: tuple[str, ...] = ()) -> Book:
    """A book held in memory, from checked documents keyed by their codes."""
    kinds = {code: document["kind"] for code, document in documents.items()}
    return Book(version, kinds, documents.__getitem__, warnings)


def _first_sheet(schedule: Schedule) -> tuple[int, str]:
    sheet = schedule.revisions[-1].sheet
    return len(sheet), sheet
