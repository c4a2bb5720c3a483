"""Solving equilibrium and compatibility together: Aᵀu − Fq = e, with Aq + give·u = p.

F is made of blocks of one or two, and is zero for rigid parts. Whatever the size, the answer is
refined against these exact equations. Only the way of getting near it differs.
"""

from collections.abc import Callable
from functools import cached_property
from importlib.util import find_spec
from typing import Any

import numpy as np

from asa_core.errors import InputError, LimitError
from asa_core.mechanics.linalg import ILL_CONDITIONED, Entries, diagonal, inverted

_DENSE = 100
_BANDED = 1500
Inverse = Callable[[np.ndarray], np.ndarray]


def _is_dense(size: int) -> bool:
    """In a browser there is no scipy until a cell asks for it, as it is a large download."""
    if size <= _DENSE:
        return True
    if find_spec("scipy"):
        return False
    if size > _BANDED:
        raise LimitError(
            "A structure of this size needs scipy. Run `import scipy` in a cell, and try again."
        )
    return True


class Saddle:
    def __init__(self, F: Entries, A: Entries, width: int, height: int, give: float = 0.0) -> None:
        self.F = F
        self.A = A
        self.width = width
        self.height = height
        self.give = give
        self.size = width + height
        lower = np.arange(width, width + height)
        self._dense = _is_dense(self.size)
        self.system = Entries(
            np.concatenate([F.rows, A.rows + width, A.columns, lower]),
            np.concatenate([F.columns, A.columns, A.rows + width, lower]),
            np.concatenate([-F.values, A.values, A.values, np.full(height, give)]),
        )

    def solve(self, e: np.ndarray, p: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """q and u."""
        right = np.concatenate([e, p])
        x = self._by_stiffness(right) if self.size > _BANDED and not self.give else None
        if x is None:
            matrix, inverse = self._factorised
            x = inverse(right)
            for _ in range(2):  # this wins back the digits that unequal stiffnesses cost
                x += inverse(right - matrix.dot(x))
        return x[: self.width], x[self.width :]

    @cached_property
    def _factorised(self) -> tuple[Any, Inverse]:
        """The whole system, and its inverse. Pivoting fills any order but a banded one."""
        if self._dense:
            dense = self.system.dense(self.size, self.size)
            return dense, inverted(dense).dot
        from scipy.sparse.csgraph import reverse_cuthill_mckee
        from scipy.sparse.linalg import splu

        matrix = self.system.sparse(self.size, self.size)
        order = reverse_cuthill_mckee(matrix, symmetric_mode=True)
        back = np.argsort(order)
        rows, columns, values = self.system
        banded = Entries(back[rows], back[columns], values).sparse(self.size, self.size)
        try:
            factors = splu(banded, permc_spec="NATURAL", relax=1, panel_size=4)
        except RuntimeError:
            raise InputError(ILL_CONDITIONED) from None
        return matrix, lambda right: factors.solve(right[order])[back]

    def _stiffnesses(self) -> Entries:
        """F⁻¹, block by block, with the rigid parts taken as merely very stiff."""
        rows, columns, values = self.F
        paired = rows != columns
        own = np.bincount(rows[~paired], values[~paired], self.width).astype(float)
        own[own == 0] = 1e-7 * own[own > 0].min(initial=1.0)
        i = rows[paired]
        j = columns[paired]
        shared = values[paired]
        determinant = own[i] * own[j] - shared**2
        inverse = 1 / own
        inverse[i] = own[j] / determinant
        return Entries(*map(np.concatenate, zip(diagonal(inverse), (i, j, -shared / determinant))))

    def _by_stiffness(self, right: np.ndarray) -> np.ndarray | None:
        """Steer by the stiffness matrix, which is far cheaper to factorise. None if it stalls."""
        from scipy.sparse.linalg import splu

        A = self.A.sparse(self.height, self.width)
        k = self._stiffnesses().sparse(self.width, self.width)
        pull = A @ k
        try:
            K = splu((pull @ A.T).tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
        except RuntimeError:
            return None
        x = np.zeros(self.size)
        for _ in range(12):
            e, p = np.split(right - self.system.times(x, self.size), [self.width])
            u = K.solve(p + pull @ e)
            q = k @ (A.T @ u - e)
            x += np.concatenate([q, u])
            if all(
                np.abs(step).max() <= 1e-10 * np.abs(part).max()
                for step, part in zip((q, u), np.split(x, [self.width]))
            ):
                return x
        return None
