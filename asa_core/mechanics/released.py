"""A released structure in arrays: whether it is stable, which redundants work, and how it moves."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from asa_core.errors import MethodError, listing
from asa_core.mechanics.linalg import Entries, cleaned, independent_rows, inverted, solve_dense
from asa_core.mechanics.redundants import Redundant, chosen, weight_matrix
from asa_core.mechanics.stability import describe, free_movement
from asa_core.mechanics.statics import Statics


class Released:
    """`redundants` are those that do work. The rest, which strain only rigid parts, are `idle`.

    `unit_loads` (forces × rows) holds the forces for a unit load on each row of the joints'
    equations, and `units` (forces × redundants) those for a unit value of each redundant.
    """

    def __init__(self, statics: Statics, redundants: Sequence[Redundant]) -> None:
        self.statics = statics
        height = statics.height
        scale = statics.column_scale
        R = weight_matrix(statics, redundants) * scale
        sizes = np.linalg.norm(R, axis=1)
        equations = np.vstack([statics.pure_A.dense(height, statics.width), R / sizes[:, None]])
        self._require_stable(equations, redundants)
        inverse = cleaned(inverted(equations))
        idle = self._idle(inverse[:, height:])
        inverse = inverse * scale[:, None] / np.concatenate([statics.row_scale, sizes])
        working = [i for i in range(len(redundants)) if i not in idle]
        self.idle = [redundants[i] for i in idle]
        self.redundants = [redundants[i] for i in working]
        self.unit_loads = inverse[:, :height]
        self.units = inverse[:, height:][:, working]

    def _strains(self, q: np.ndarray) -> np.ndarray:
        return self.statics.F.times(q, self.statics.width) + self.statics.e

    def movements(self, q: np.ndarray) -> np.ndarray:
        """The joints' movements under the final forces, each by a unit load."""
        return self.unit_loads.T @ self._strains(q)

    @cached_property
    def _loaded(self) -> np.ndarray:
        return self.unit_loads @ self.statics.p - self.units @ [r.offset for r in self.redundants]

    def equations(self) -> tuple[np.ndarray, np.ndarray]:
        """δ, and the gaps at the releases, for redundants too many to be worked line by line."""
        F = self.statics.F
        strained = np.zeros_like(self.units)
        np.add.at(strained, F.rows, F.values[:, None] * self.units[F.columns])
        delta = self.units.T @ strained
        roots = np.sqrt(delta.diagonal())
        delta[np.abs(delta) < 1e-11 * np.outer(roots, roots)] = 0.0
        return delta, self.units.T @ self._strains(self._loaded)

    def solve(self, delta: np.ndarray, gaps: np.ndarray) -> np.ndarray:
        X = solve_dense(delta, -gaps)
        # A distant release makes δ ill-conditioned. Closing the gaps again restores the digits.
        X -= solve_dense(delta, self.units.T @ self._strains(self._loaded + self.units @ X))
        return cleaned(X, np.abs(X).max() / 1000)

    def _idle(self, units: np.ndarray) -> list[int]:
        statics = self.statics
        count = len(statics.spare)
        if not count:
            return []
        straining = units[np.unique(statics.F.rows)]
        order = np.argsort(np.linalg.norm(straining, axis=0).round(9), kind="stable")
        unstrained = np.linalg.svd(straining[:, order])[2][-count:].T
        return sorted(order[independent_rows(unstrained)].tolist())

    def _require_stable(self, equations: np.ndarray, redundants: Sequence[Redundant]) -> None:
        rows, columns = np.nonzero(equations)
        u = free_movement(Entries(rows, columns, equations[rows, columns]), *equations.shape)
        if u is None:
            return
        statics = self.statics
        moving = np.abs(u) > 1e-6 * np.abs(u).max()
        at_fault = [r.name for r, opens in zip(redundants, moving[statics.height :]) if opens]
        how = "statics already fixes one of them, or ties them together"
        if moving[: statics.translations].any():
            how = describe(statics, u)
        raise MethodError(
            f"Releasing {listing(at_fault)} leaves a mechanism: {how}. The released structure must "
            "be stable and determinate. One valid choice is "
            f"{listing(repr(r.name) for r in chosen(statics))}."
        )
