"""Reporting how far a reader has come."""

from collections.abc import Callable
from typing import TypeAlias

# Takes the fraction done. It may raise rating.errors.Cancelled.
Progress: TypeAlias = Callable[[float], object]


def share(progress: Progress | None, start: float = 0, end: float = 1) -> Progress:
    """The progress of one step, which takes the whole from `start` to `end`."""
    return lambda fraction: progress(start + (end - start) * min(fraction, 1)) if progress else None
