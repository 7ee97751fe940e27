"""Least squares for a few coefficients, none of which may be negative."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import combinations

from rating.money import ZERO
from rating.worksheets.figures import add_up

Vector = Sequence[Decimal]
_NEGLIGIBLE = Decimal("1e-20")


def dot(first: Vector, second: Vector) -> Decimal:
    return add_up(one * other for one, other in zip(first, second, strict=True))


def squared_error(coefficients: Vector, rows: Sequence[Vector], targets: Vector) -> Decimal:
    return add_up((dot(coefficients, row) - target) ** 2 for row, target in zip(rows, targets, strict=True))


def best_fit(rows: Sequence[Vector], targets: Vector) -> list[Decimal]:
    """The best is the plain fit on some subset of the columns, and there are few enough to try all."""
    columns = list(zip(*rows, strict=True))
    fits = [[ZERO] * len(columns)]
    for size in range(1, len(columns) + 1):
        for chosen in combinations(range(len(columns)), size):
            solved = _plain_fit([columns[index] for index in chosen], targets)
            if solved and min(solved) >= 0:
                by_column = dict(zip(chosen, solved, strict=True))
                fits.append([by_column.get(index, ZERO) for index in range(len(columns))])
    return min(fits, key=lambda fit: squared_error(fit, rows, targets))


def _plain_fit(columns: Sequence[Vector], targets: Vector) -> list[Decimal] | None:
    """Solves the normal equations. None where one column tells nothing that the others do not."""
    equations = [[dot(column, other) for other in (*columns, targets)] for column in columns]
    for index in range(len(columns)):
        pivot = equations[index][index]
        if pivot < _NEGLIGIBLE:
            return None
        unit = [entry / pivot for entry in equations[index]]
        equations = [
            [entry - row[index] * by for entry, by in zip(row, unit, strict=True)] for row in equations
        ]
        equations[index] = unit
    return [row[-1] for row in equations]
