"""Timing two things in turn, so that both meet the same machine."""

import time
from collections.abc import Callable
from statistics import median
from typing import NamedTuple


class Result(NamedTuple):
    """`ratio` must be at most `must`. For "five times faster" that is 0.2."""

    work: str
    ours: str
    peer: str
    ratio: float
    must: float
    goal: float


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def in_turn(ours: Callable[[], float], peer: Callable[[], float], rounds: int) -> tuple[float, float]:
    """Each gives one measurement. Returns the two medians, leaving out a first round that warms up."""
    pairs = [(ours(), peer()) for _ in range(rounds + 1)][1:]
    return median(pair[0] for pair in pairs), median(pair[1] for pair in pairs)


def timed(work: str, medians: tuple[float, float], must: float, goal: float) -> Result:
    ours, peer = medians
    return Result(work, f"{ours * 1000:,.2f} ms", f"{peer * 1000:,.2f} ms", ours / peer, must, goal)
