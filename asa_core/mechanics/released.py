"""The force methods' mechanics: a released structure, its unit states and their compatibility."""

from collections.abc import Sequence

import numpy as np

from asa_core.errors import MethodError, listing
from asa_core.mechanics.linalg import Entries, cleaned, independent_rows, inverted, solve_dense
from asa_core.mechanics.redundants import Redundant, chosen, weight_matrix
from asa_core.mechanics.response import FrameResponse
from asa_core.mechanics.stability import describe, free_movement
from asa_core.mechanics.statics import Statics


class Released:
    """The structure made determinate, solved under its loads and under each unit redundant.

    `redundants`, `units`, `delta`, `gaps` and `X` are for those that do work. The rest, which
    strain only rigid parts, are `idle`.
    """

    def __init__(self, statics: Statics, redundants: Sequence[Redundant]) -> None:
        self.statics, self.frame = statics, statics.frame
        height, scale = statics.height, statics.column_scale
        R = weight_matrix(statics, redundants) * scale
        sizes = np.linalg.norm(R, axis=1)
        equations = np.vstack([statics.pure_A.dense(height, statics.width), R / sizes[:, None]])
        self._require_stable(equations, redundants)
        inverse = inverted(equations)
        inverse = cleaned(inverse) * scale[:, None] / np.concatenate([statics.row_scale, sizes])
        self.unit_loads, units = inverse[:, :height], inverse[:, height:]
        """The forces for a unit load on each row of the joints' equations."""
        loaded = self.unit_loads @ statics.p - units @ [r.offset for r in redundants]
        self.loaded = cleaned(loaded / scale) * scale
        self.F = statics.F.dense(statics.width, statics.width)
        idle = self._idle(units * sizes / scale[:, None])
        working = [i for i in range(len(redundants)) if i not in idle]
        self.idle, self.redundants = [redundants[i] for i in idle], [redundants[i] for i in working]
        self.units = units[:, working]
        self.delta = self.units.T @ self.F @ self.units
        self.gaps = self._gaps(self.loaded)
        self.X = solve_dense(self.delta, -self.gaps)
        # A distant release makes δ ill-conditioned. Closing the gaps again restores the digits.
        self.X -= solve_dense(self.delta, self._gaps(self.loaded + self.units @ self.X))
        q = self.loaded + self.units @ self.X
        movements = self.unit_loads.T @ (self.F @ q + statics.e)
        self.response = FrameResponse(
            statics, statics.with_rigid_forces(q) if idle else q, movements
        )
        self.X = cleaned(self.X / sizes[working], self.response.force_scale) * sizes[working]

    def _gaps(self, q: np.ndarray) -> np.ndarray:
        """The movement at each release, by virtual work."""
        return self.units.T @ (self.F @ q + self.statics.e)

    def _idle(self, units: np.ndarray) -> list[int]:
        count = len(self.statics.spare)
        if not count:
            return []
        straining = units[self.F.diagonal() > 0]
        order = np.argsort(np.linalg.norm(straining, axis=0).round(9), kind="stable")
        unstrained = np.linalg.svd(straining[:, order])[2][-count:].T
        return sorted(order[independent_rows(unstrained)].tolist())

    def _require_stable(self, equations: np.ndarray, redundants: Sequence[Redundant]) -> None:
        rows, columns = np.nonzero(equations)
        u = free_movement(Entries(rows, columns, equations[rows, columns]), *equations.shape)
        if u is None:
            return
        statics = self.statics
        guilty = [
            r.name
            for r, gap in zip(redundants, u[statics.height :])
            if abs(gap) > 1e-6 * np.abs(u).max()
        ]
        moves = np.abs(u[: statics.translations]).max() > 1e-6 * np.abs(u).max()
        how = (
            describe(statics, u)
            if moves
            else "statics already fixes one of them, or ties them together"
        )
        raise MethodError(
            f"Releasing {listing(guilty)} leaves a mechanism: {how}. The released structure must "
            "be stable and determinate. One valid choice is "
            f"{listing(repr(r.name) for r in chosen(statics))}."
        )
