"""Small tools of linear algebra: sparse entries, constraints and choices of basis."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from asa_core.errors import InputError

ILL_CONDITIONED = (
    "This structure cannot be solved accurately: it is very nearly a mechanism, or its lengths or "
    "stiffnesses differ by too many powers of ten. Check the geometry and the units, and leave "
    "EA out where a member should not stretch."
)


class Entries(NamedTuple):
    """A sparse matrix, in which repeated places add."""

    rows: np.ndarray
    columns: np.ndarray
    values: np.ndarray

    def times(self, vector: np.ndarray, size: int) -> np.ndarray:
        return np.bincount(self.rows, self.values * vector[self.columns], size).astype(
            float, copy=False
        )

    @property
    def T(self) -> "Entries":
        return Entries(self.columns, self.rows, self.values)

    def dense(self, height: int, width: int) -> np.ndarray:
        flat = np.bincount(self.rows * width + self.columns, self.values, height * width)
        return flat.reshape(height, width).astype(float, copy=False)

    def sparse(self, height: int, width: int) -> Any:
        from scipy.sparse import csc_array

        kept = np.flatnonzero(self.values)
        kept = kept[np.argsort(self.columns[kept], kind="stable")]
        starts = np.searchsorted(self.columns[kept], np.arange(width + 1))
        by_column = (self.values[kept], self.rows[kept].astype(np.intc), starts.astype(np.intc))
        matrix = csc_array(by_column, shape=(height, width))
        matrix.sum_duplicates()
        return matrix

    def select(self, rows: np.ndarray, columns: np.ndarray) -> "Entries":
        """The part in the rows and columns that two masks keep, numbered afresh."""
        kept = rows[self.rows] & columns[self.columns]
        new_row = np.cumsum(rows) - 1
        new_column = np.cumsum(columns) - 1
        return Entries(new_row[self.rows[kept]], new_column[self.columns[kept]], self.values[kept])


def diagonal(values: np.ndarray) -> Entries:
    places = np.arange(len(values))
    return Entries(places, places, values)


def solve_dense(matrix: np.ndarray, right: np.ndarray) -> np.ndarray:
    try:
        return np.linalg.solve(matrix, right)
    except np.linalg.LinAlgError:
        raise InputError(ILL_CONDITIONED) from None


def inverted(matrix: np.ndarray) -> np.ndarray:
    try:
        return np.linalg.inv(matrix)
    except np.linalg.LinAlgError:
        raise InputError(ILL_CONDITIONED) from None


def net_of(*values: float) -> float:
    """Add numbers, giving exactly zero where they cancel to within rounding noise."""
    result = math.fsum(values)
    return result if abs(result) > 1e-10 * max(map(abs, values), default=0) else 0.0


def cleaned(values: np.ndarray, scale: float | None = None) -> np.ndarray:
    """Turn rounding noise into exact zeros, so that it never reaches the page."""
    size = np.abs(values)
    return np.where(size > 1e-11 * (size.max(initial=0) if scale is None else scale), values, 0.0)


_CONSTANT = -1


class Constraints:
    """Linear conditions on unknowns, eliminated one at a time and kept sparse.

    `solved` gives each dependent unknown in terms of those that are still free.
    """

    def __init__(self) -> None:
        self.solved: dict[int, dict[int, float]] = {}
        self._users: dict[int, set[int]] = defaultdict(set)

    def add(self, row: Mapping[int, float], value: float = 0.0) -> float | None:
        """Impose Σ row[i]·xᵢ = value. If it adds nothing new, return how far it is missed."""
        reduced = {_CONSTANT: -value}
        for i, coefficient in row.items():
            if i not in self.solved:
                reduced[i] = reduced.get(i, 0.0) + coefficient
                continue
            for j, share in self.solved[i].items():
                reduced[j] = reduced.get(j, 0.0) + coefficient * share
        constant = reduced.pop(_CONSTANT)
        largest = max(map(abs, reduced.values()), default=0.0)
        if largest < 1e-10:
            return constant
        pivot, *others = [i for i, c in reduced.items() if abs(c) >= 0.5 * largest]
        for other in others:  # the one that is least used keeps the rest sparse
            if len(self._users[other]) < len(self._users[pivot]):
                pivot = other
        divisor = -reduced.pop(pivot)
        form = {i: c / divisor for i, c in reduced.items() if abs(c) > 1e-14 * largest}
        if constant:
            form[_CONSTANT] = constant / divisor
        for user in self._users.pop(pivot, ()):
            self._substitute(user, self.solved[user].pop(pivot), form)
        self.solved[pivot] = {}
        self._substitute(pivot, 1.0, form)
        return None

    def _substitute(self, user: int, weight: float, form: Mapping[int, float]) -> None:
        target = self.solved[user]
        for i, share in form.items():
            target[i] = target.get(i, 0.0) + weight * share
            self._users[i].add(user)

    def basis(self, free: list[int], size: int) -> np.ndarray:
        """A column for each free unknown: how all move when it alone moves by one."""
        modes = np.zeros((size, len(free)))
        column = {i: k for k, i in enumerate(free)}
        modes[free, range(len(free))] = 1.0
        for i, form in self.solved.items():
            for j, share in form.items():
                if j in column:
                    modes[i, column[j]] = share
        return modes


def independent_rows(matrix: np.ndarray, thresholds: tuple[float, ...] = (0.05, 1e-8)) -> list[int]:
    """Pick rows that span the rest, preferring early ones unless they are nearly dependent."""
    rest = matrix / (np.abs(matrix).max(initial=0) or 1.0)
    chosen: list[int] = []
    for threshold in thresholds:
        for i in range(len(rest)):
            size = np.linalg.norm(rest[i])
            if size > threshold and len(chosen) < matrix.shape[1]:
                chosen.append(i)
                way = rest[i] / size
                rest -= np.outer(rest @ way, way)
    return sorted(chosen)


def rebased(coordinates: np.ndarray) -> tuple[list[int], np.ndarray]:
    """Choose rows to be the coordinates of a basis, and the change that makes them 1 and 0."""
    chosen = independent_rows(coordinates)
    return chosen, inverted(coordinates[chosen])
