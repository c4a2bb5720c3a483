"""The rib core: one released arch, and one set of integrals for every shape and hinge count.

The released arch is a curved simple beam. Its redundants are the thrust H and, with fixed
springings, the sagging moments there, so that

    M = M₀ − H·y + M_A (1 − x/L) + M_B·x/L

with y measured from the chord AB. A hinge in the rib is the condition M = 0 at its place.
"""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from asa_core.errors import MechanismError
from asa_core.mechanics.axis import axis_of
from asa_core.mechanics.piecewise import merged
from asa_core.mechanics.quadrature import PANELS, POINTS, gauss_points
from asa_core.model.arch import Arch
from asa_core.model.loads import (
    Couple,
    DistributedLoad,
    PointLoad,
    Settlement,
    Temperature,
    unit_vector,
)


class Action(NamedTuple):
    """A force (right, up) and a clockwise couple at one point of the rib."""

    t: float
    x: float
    y: float
    Fx: float
    Fy: float
    M: float


class Cut(NamedTuple):
    """Sections of the rib: where they are, and the net forces and moment left of each.

    H, V and M have a row for the loads on the released arch, then one for each unit redundant.
    """

    x: np.ndarray
    y: np.ndarray
    cos: np.ndarray
    sin: np.ndarray
    speed: np.ndarray
    H: np.ndarray
    V: np.ndarray
    M: np.ndarray

    @property
    def N(self) -> np.ndarray:
        return self.V * self.sin + self.H * self.cos

    @property
    def Q(self) -> np.ndarray:
        return self.V * self.cos - self.H * self.sin


class Stations(NamedTuple):
    """Where a sum samples the rib, with the ds and the ds·I₀/I that each sample stands for."""

    cut: Cut
    ds: np.ndarray
    weight: np.ndarray


def load_left_of(load: DistributedLoad, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The part of a load that lies left of x, and its moment about x."""
    reach = np.clip(x, load.start, load.end) - load.start
    slope = (load.w2 - load.w1) / (load.end - load.start)
    force = reach * (load.w1 + slope * reach / 2)
    return force, force * (x - load.start) - reach**2 * (load.w1 / 2 + slope * reach / 3)


class Rib:
    """An arch's loads and unit redundants, acting on its released form."""

    def __init__(self, arch: Arch) -> None:
        self.arch = arch
        self.axis = axis_of(arch)
        self.spreads = [load for load in arch.loads if isinstance(load, DistributedLoad)]
        self.actions = [self._action(x) for x in arch.loads if isinstance(x, PointLoad | Couple)]
        heats = [load for load in arch.loads if isinstance(load, Temperature)]
        self.strain = sum(heat.alpha * heat.change for heat in heats)
        self.curvature = sum(heat.alpha * heat.gradient for heat in heats)
        self.moves = {joint: np.zeros(3) for joint in "AB"}
        for load in arch.loads:
            if isinstance(load, Settlement):
                self.moves[load.joint] += (load.right, -load.down, load.rotation)
        self.sideways = sum(action.Fx for action in self.actions)
        self.count = 3 if arch.has_fixed_springings else 1
        self.hinge: float | None = None
        if arch.has_rib_hinge:
            self.hinge = self.axis.hinge
            height = self.above_chord(*self.axis.point(self.hinge))
            if arch.hinges == 3 and abs(height) < 1e-9 * arch.span:
                raise MechanismError(
                    "The arch is a mechanism: its three hinges are in line, so the middle one can "
                    "move up and down. Move it with hinge_at."
                )

    def _action(self, load: PointLoad | Couple) -> Action:
        t = self.axis.parameter(load.at)
        y = self.axis.point(t)[1]
        if isinstance(load, Couple):
            return Action(t, load.at, y, 0.0, 0.0, load.M)
        right, up = unit_vector(load.direction, self.axis.tangent(t))
        return Action(t, load.at, y, load.P * right, load.P * up, 0.0)

    def above_chord(self, x: float, y: float) -> float:
        return y - x * self.arch.level_b / self.arch.span

    def _loads_left_of(self, t: np.ndarray, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        sums = np.zeros((3, len(t)))
        for a in self.actions:
            passed = t > a.t
            sums[0] += passed * a.Fx
            sums[1] += passed * a.Fy
            sums[2] += passed * (a.Fy * (x - a.x) - a.Fx * (y - a.y) + a.M)
        for load in self.spreads:
            sums[1:] -= load_left_of(load, x)
        return sums

    @cached_property
    def resultant(self) -> np.ndarray:
        """All the loads: rightward, upward, and their clockwise moment about B."""
        B = np.array([[2.0], [self.arch.span], [self.arch.level_b]])
        return self._loads_left_of(*B)[:, 0]

    @cached_property
    def at_A(self) -> np.ndarray:
        """Fx, Fy and M at A: a row for the loads, then one for each unit redundant."""
        L = self.arch.span
        loads = (-self.sideways if self.arch.tie_EA else 0.0, -self.resultant[2] / L, 0.0)
        rows = [loads, (1.0, self.arch.level_b / L, 0.0), (0.0, -1 / L, 1.0), (0.0, 1 / L, 0.0)]
        return np.array(rows[: 1 + self.count])

    @cached_property
    def at_B(self) -> np.ndarray:
        """The same at B."""
        forces = -self.at_A
        forces[0, :2] -= self.resultant[:2]
        forces[:, 2] = (0.0, 0.0, 0.0, -1.0)[: 1 + self.count]
        return forces

    def cut(self, t: np.ndarray) -> Cut:
        """Sections at each t; under a point load, just left of it."""
        x, y, dx, dy = self.axis.trace(t)
        Fx, Fy, M_A = self.at_A.T[:, :, None]
        forces = np.array([Fx + 0 * x, Fy + 0 * x, M_A + Fy * x - Fx * y])
        forces[:, 0] += self._loads_left_of(t, x, y)
        speed = np.hypot(dx, dy)
        return Cut(x, y, dx / speed, dy / speed, speed, *forces)

    @cached_property
    def at_hinge(self) -> np.ndarray:
        """The moment of each row at the rib's hinge."""
        return self.cut(np.array([self.hinge])).M[:, 0]

    @cached_property
    def breaks(self) -> list[float]:
        """The t between which everything is smooth."""
        edges = np.array([x for load in self.spreads for x in (load.start, load.end)])
        special = [self.axis.crown, self.hinge or 0.0, *self.axis.corners]
        loaded = [*(action.t for action in self.actions), *self.axis.parameters(edges).tolist()]
        return merged([0.0, 1.0, *special, *loaded])

    def subdivided(self, panels: int) -> np.ndarray:
        """The breaks, with enough t between them to make at least so many panels."""
        parts = (
            np.linspace(a, b, int(np.ceil((b - a) * panels - 1e-9)) + 1)[1:]
            for a, b in pairwise(self.breaks)
        )
        return np.concatenate([[0.0], *parts])

    def gauss(self, edges: np.ndarray | None = None) -> Stations:
        """Gauss points in each panel between the edges, which make the sums exact integrals."""
        t, weights = gauss_points(self.subdivided(PANELS) if edges is None else edges)
        cut = self.cut(t)
        ds = weights * cut.speed
        return Stations(cut, ds, ds * cut.cos if self.arch.inertia == "secant" else ds)

    def running(self, t: np.ndarray) -> tuple[Stations, np.ndarray]:
        """Gauss points for integrals from A to each t, and how many of them lie before it."""
        edges = np.union1d(self.subdivided(PANELS), t)
        return self.gauss(edges), np.searchsorted(edges, t) * POINTS

    def strips(self, count: int) -> Stations:
        """The middles of equal horizontal strips, for the method of summation."""
        width = self.arch.span / count
        stations, before = self.running(
            self.axis.parameters(np.linspace(0, self.arch.span, count + 1))
        )
        middles = self.cut(self.axis.parameters(width * (np.arange(count) + 0.5)))
        ds, weight = (np.add.reduceat(v, before[:-1]) for v in (stations.ds, stations.weight))
        return Stations(middles, ds, weight)
