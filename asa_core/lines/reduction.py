"""A few simultaneous equations, solved as by hand: eliminate in order, and substitute back."""

from typing import NamedTuple

from asa_core.lines.expression import net

FIGURES = 5
"""Those that a hand calculation usually keeps."""
MOST_BY_HAND = 5
_LOST_IN_NOISE = 1e6
"""A difference that is this much smaller than its terms is really zero."""
_WEAKEST_PIVOT = 1e-4
"""A pivot that has shrunk to this fraction of its first value has lost too many figures."""


class RowOperation(NamedTuple):
    """One equation, less a multiple of the pivot's. `result` is the row that this leaves."""

    row: int
    pivot: int
    multiple: float
    result: list[float]


class Reduction(NamedTuple):
    """A row holds each unknown's coefficient, and then the right-hand side."""

    operations: list[RowOperation]
    triangle: list[list[float]]
    values: list[float]

    def figures(self) -> int:
        """How many the equations need, for their elimination to give the usual number."""
        worst = 1.0
        largest: dict[int, list[float]] = {}
        """For each entry of a row, the largest term that has gone into it."""
        for i, k, multiple, row in self.operations:
            taken = [abs(multiple) * size for size in largest.get(k, map(abs, self.triangle[k]))]
            largest[i] = list(map(max, largest.get(i, taken), taken, map(abs, row)))
            losses = (largest[i][j] / abs(row[j]) for j in (i, -1) if row[j])
            worst = max([worst, *(loss for loss in losses if loss < _LOST_IN_NOISE)])
        return FIGURES if worst < 20 else 7 if worst < 2000 else 9


def reduced(rows: list[list[float]]) -> Reduction | None:
    """None where the equations are too many, or cannot safely be taken in their own order."""
    count = len(rows)
    if not 2 <= count <= MOST_BY_HAND:
        return None
    triangle = list(rows)
    operations = []
    for k in range(count):
        pivot = triangle[k]
        if not rows[k][k] or abs(pivot[k]) <= _WEAKEST_PIVOT * abs(rows[k][k]):
            return None
        for i in range(k + 1, count):
            if multiple := triangle[i][k] / pivot[k]:
                if _WEAKEST_PIVOT * abs(multiple * pivot[i]) > abs(rows[i][i]):
                    return None
                triangle[i] = [net([a, -multiple * b]) for a, b in zip(triangle[i], pivot)]
                operations.append(RowOperation(i, k, multiple, triangle[i]))
    values = [0.0] * count
    for k in reversed(range(count)):
        *coefficients, right = triangle[k]
        known = [-size * value for size, value in zip(coefficients, values)]
        values[k] = net([right, *known]) / coefficients[k] + 0.0
    return Reduction(operations, triangle, values)
