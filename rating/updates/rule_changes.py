"""What an update changes in a file besides its prices, key by key."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rating.errors import quoted
from rating.tariff.spec import Document, Problem

_MOST_NAMED = 10  # in one file
_BILLING_RULES = ("charges", "determinants", "riders", "periods")


class _Change(NamedTuple):
    key: str
    old: object  # None where the key is absent
    new: object

    def __str__(self) -> str:
        if self.old is None or self.new is None:
            return f"{self.key} is {'new' if self.old is None else 'gone'}."
        if isinstance(self.old, list) and isinstance(self.new, list):
            return f"{self.key} listed {len(self.old)}, and now lists {len(self.new)}."
        was, now = (quoted(one, 60) if isinstance(one, str) else str(one) for one in (self.old, self.new))
        if was == now or isinstance(self.old, Mapping | list) or isinstance(self.new, Mapping | list):
            return f"{self.key} has changed."
        return f"{self.key} was {was}, and is now {now}."


def rule_notes(file: str, old: Document, new: Document) -> list[str]:
    changes = [*map(str, _changes("", *_comparable(old, new)))]
    more = len(changes) - _MOST_NAMED
    shown = [*changes[:_MOST_NAMED], *[f"{more:,} more keys have changed."] * (more > 0)]
    return [f"{file}: {change}" for change in shown]


def rule_doubts(file: str, old: Document, new: Document) -> Iterator[Problem]:
    """A rule at the top of a file holds for its old revisions too, which a new filing seldom means."""
    earlier = sorted(new.get("revisions", ()), key=lambda revision: revision["effective"])[:-1]
    for key in _BILLING_RULES:
        if old.get(key) != new.get(key) and any(key not in revision for revision in earlier):
            advice = "For a change from one date on, put the key inside that revision."
            yield Problem(file, key, f"This changes the earlier revisions too. {advice}")


def _comparable(*documents: Document) -> Iterator[Document]:
    """Without prices, and with only the revisions that both have: the rest shows as changed prices."""
    dated = [{one["effective"]: one for one in document.get("revisions", ())} for document in documents]
    shared = sorted(set.intersection(*map(set, dated)))
    for document, revisions in zip(documents, dated, strict=True):
        yield {**document, "revisions": {str(day): {**revisions[day], "prices": None} for day in shared}}


def _changes(key: str, old: object, new: object) -> Iterator[_Change]:
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        for name in {**old, **new}:
            yield from _changes(f"{key}.{name}" if key else name, old.get(name), new.get(name))
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for place, pair in enumerate(zip(old, new, strict=True), 1):
            yield from _changes(f"{key}[{place}]", *pair)
    elif old != new:
        yield _Change(key, old, new)
