"""What an arch does under its loads, once its redundants are known."""

from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from asa_core.errors import InputError
from asa_core.mechanics.linalg import ILL_CONDITIONED, cleaned
from asa_core.mechanics.piecewise import Peak, first_extremes
from asa_core.mechanics.rib import Cut, Rib
from asa_core.model.arch import Arch


class Section(NamedTuple):
    """The bending moment, normal thrust and radial shear at a point of the rib."""

    x: float
    y: float
    M: float
    N: float
    Q: float


def bent_shape(rib: Rib, t: np.ndarray, factors: np.ndarray, turn: float) -> np.ndarray:
    """dx and dy of the released arch at each t, with A held and B kept at its own level.

    `factors` weights the loads (with the heat) and the unit redundants. `turn` is the sagging
    kink at the rib's hinge. Curvature and strain are integrated along the rib from A.
    """
    arch = rib.arch
    t = np.append(t, 1.0)
    (cut, ds, weight), before = rib.running(t)
    turning = factors @ cut.M * weight / arch.EI + factors[0] * rib.curvature * ds
    stretch = (factors[0] * rib.strain - (factors @ cut.N / arch.EA if arch.EA else 0.0)) * ds
    parts = [turning, turning * cut.y + stretch * cut.cos, stretch * cut.sin - turning * cut.x]
    angle, dx, dy = np.cumsum(np.pad(parts, ((0, 0), (1, 0))), axis=1)[:, before]
    x, y, _, _ = rib.axis.trace(t)
    moves = np.array([dx - angle * y, dy + angle * x])
    if rib.hinge is not None:
        hinge_x, hinge_y = rib.axis.point(rib.hinge)
        moves += turn * (t > rib.hinge) * np.array([hinge_y - y, x - hinge_x])
    return (moves - moves[1, -1] / arch.span * np.array([-y, x]))[:, :-1]


class ArchResponse:
    """Forces and movements anywhere on the rib."""

    def __init__(self, rib: Rib, redundants: np.ndarray, turn: float) -> None:
        if not np.isfinite([*redundants, turn]).all():
            raise InputError(ILL_CONDITIONED)
        self.rib = rib
        self.arch = rib.arch
        self.turn = turn
        self.factors = np.append(1.0, redundants)
        span = self.arch.span
        sizes = [abs(a.Fx) + abs(a.Fy) + abs(a.M) / span for a in rib.actions]
        sizes += [(abs(w.w1) + abs(w.w2)) * (w.end - w.start) / 2 for w in rib.spreads]
        sizes += np.abs(redundants / (1, span, span)[: rib.count]).tolist()
        self.force_scale = max(sizes)
        self.H = float(cleaned(redundants[:1], self.force_scale)[0])

    @property
    def problem(self) -> Arch:
        return self.arch

    def cut(self, t: np.ndarray) -> Cut:
        """Sections of the real arch: H, V and M have one entry for each t."""
        cut = self.rib.cut(t)
        scale = self.force_scale
        H, V = (cleaned(self.factors @ rows, scale) for rows in (cut.H, cut.V))
        return cut._replace(H=H, V=V, M=cleaned(self.factors @ cut.M, scale * self.arch.span))

    def section(self, x: float) -> Section:
        t = self.rib.axis.parameter(x)
        cut = self.cut(np.array([t]))
        N, Q = cleaned(np.append(cut.N, cut.Q), self.force_scale).tolist()
        return Section(x, self.rib.axis.point(t)[1], float(cut.M[0]), N, Q)

    @cached_property
    def reactions(self) -> dict[str, dict[str, float]]:
        found = {}
        units = np.array([1, 1, self.arch.span])
        for joint, rows, inward in (("A", self.rib.at_A, 1), ("B", self.rib.at_B, -1)):
            forces = self.factors @ rows
            if self.arch.tie_EA:
                forces[0] -= inward * self.factors[1]
            forces = cleaned(forces / units, self.force_scale) * units
            found[joint] = dict(zip(("Fx", "Fy", "M"), forces.tolist()))
        return found

    def samples(self, panels: int) -> np.ndarray:
        """t for drawing, with a pair that straddles each break."""
        breaks = np.array(self.rib.breaks)
        close = np.concatenate([breaks[:-1] + 2e-12, breaks[1:] - 2e-12])
        return np.union1d(self.rib.subdivided(panels)[1:-1], close)

    @cached_property
    def turning_points(self) -> list[Peak]:
        """Every (t, M) that can be a peak: both sides of each break, and where Q = dM/ds = 0."""
        t = self.samples(200)
        Q = cleaned(self.cut(t).Q, self.force_scale)
        low = np.flatnonzero(Q[:-1] * Q[1:] < 0)
        a, b = t[low], t[low + 1]
        for _ in range(6 if len(low) else 0):  # narrow every bracket at once, 32-fold a pass
            grid = np.linspace(a, b, 33, axis=1)
            crossed = (self.factors @ self.rib.cut(grid.ravel()).Q).reshape(grid.shape) * Q[
                low, None
            ] <= 0
            crossed[:, -1] = True
            step = np.maximum(crossed.argmax(axis=1), 1)
            a, b = grid[np.arange(len(low)), step - 1], grid[np.arange(len(low)), step]
        sides = [s for a, b in pairwise(self.rib.breaks) for s in (a + 1e-14, b - 1e-14)]
        found = np.sort(np.concatenate([sides, t[Q == 0], (a + b) / 2]))
        return [Peak(*pair) for pair in zip(found.tolist(), self.cut(found).M.tolist())]

    @cached_property
    def extremes(self) -> tuple[Peak, Peak]:
        """The least and the greatest bending moment, with their x."""
        low, high = (
            Peak(float(f"{self.rib.axis.point(t)[0]:.11g}"), M)
            for t, M in first_extremes(self.turning_points)
        )
        return low, high

    def movement(self, t: np.ndarray) -> np.ndarray:
        """dx and dy at each t, from the loads, the heat and the supports' movements."""
        A, B = self.rib.moves["A"], self.rib.moves["B"]
        x, y, _, _ = self.rib.axis.trace(t)
        rigid = A[:2, None] + (B[1] - A[1]) / self.arch.span * np.array([-y, x])
        return bent_shape(self.rib, t, self.factors, self.turn) + rigid

    @cached_property
    def movement_scale(self) -> float:
        """What the loads would move a beam of this span, against which noise is judged."""
        rib = self.rib
        L = self.arch.span
        imposed = max(np.abs(move * (1, 1, L)).max() for move in rib.moves.values())
        heat = abs(rib.strain) * L + abs(rib.curvature) * L * L
        return float(self.force_scale * L**3 / (100 * self.arch.EI) + imposed + heat)

    @cached_property
    def crown_dy(self) -> float:
        dy = self.movement(np.array([self.rib.axis.crown]))[1]
        return float(cleaned(dy, self.movement_scale)[0])

    def results(self) -> dict[str, Any]:
        """The results as fresh plain data."""
        low, high = self.extremes
        return {
            "reactions": {joint: dict(forces) for joint, forces in self.reactions.items()},
            "H": self.H,
            "M_max": {"x": high.x, "M": high.value},
            "M_min": {"x": low.x, "M": low.value},
            "sections": [self.section(x)._asdict() for x in self.arch.sections],
            "crown": {"dy": self.crown_dy},
        }
