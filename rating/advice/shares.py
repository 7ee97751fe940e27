"""Splitting a total the way that another was split."""

from collections.abc import Mapping
from decimal import Decimal

from rating.money import ZERO, four_places


def in_proportion(total: Decimal, shares: Mapping[str, Decimal]) -> dict[str, Decimal]:
    """The running sums are rounded, not the parts, so the parts add up to `total`."""
    whole = sum(shares.values(), ZERO)
    parts = {}
    so_far = given = ZERO
    for name, share in shares.items():
        so_far += share
        edge = total if so_far == whole else min(total, four_places(total * so_far / whole))
        parts[name], given = edge - given, edge
    return parts
