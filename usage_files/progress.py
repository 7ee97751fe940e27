"""Reporting how far a reader has come."""

from collections.abc import Callable
from typing import TypeAlias

# Takes the fraction done. It may raise rating.errors.Cancelled.
Progress: TypeAlias = Callable[[float], object]
# A place in long work where the user can cancel.
Pause: TypeAlias = Callable[[], object]


class Tracker:
    """Progress that never goes back, and can be told again by steps that do not know their share."""

    def __init__(self, progress: Progress | None) -> None:
        self._report, self._done = share(progress), 0.0

    def __call__(self, fraction: float = 0) -> None:
        self._done = max(self._done, fraction)
        self._report(self._done)


def share(progress: Progress | None, start: float = 0, end: float = 1) -> Progress:
    """The progress of one step, which takes the whole from `start` to `end`."""
    return lambda fraction: progress(start + (end - start) * min(fraction, 1)) if progress else None
