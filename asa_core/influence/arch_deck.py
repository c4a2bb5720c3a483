"""Influence ordinates for an arch.

By reciprocity, the gap that a unit load opens at a release is the deflection under the load
when that redundant is 1. So a few deflected shapes give the redundants for every position.
"""

from dataclasses import replace

import numpy as np

from asa_core.influence.deck import simple_span
from asa_core.mechanics.arch_response import bent_shape
from asa_core.mechanics.compatibility import compatibility
from asa_core.mechanics.piecewise import Piecewise, merged
from asa_core.mechanics.rib import Rib
from asa_core.model.arch import Arch
from asa_core.model.loads import PointLoad

_DEGREE = 6


class ArchDeck:
    effects = ("reaction", "moment", "shear", "axial", "normal", "thrust")

    def __init__(self, arch: Arch) -> None:
        self.problem = replace(arch, loads=())
        self.rib = rib = Rib(self.problem)
        self._equations = compatibility(rib, rib.gauss())
        self._hinge = None if rib.hinge is None else rib.axis.point(rib.hinge)[0]
        self.stations = self.spans = [0.0, arch.span]
        self.names = [(0.0, "A"), (arch.span, "B"), *([(self._hinge, "C")] if self._hinge else [])]
        corners = merged([0.0, arch.span, *(rib.axis.point(t)[0] for t in rib.breaks[1:-1])])
        self._redundants = [self._fitted(i, corners) for i in range(rib.count)]

    def unit_load(self, x: float, P: float = 1.0) -> list[PointLoad]:
        return [PointLoad(P, at=x)]

    def _exact(self, x: np.ndarray) -> np.ndarray:
        rib, L, c = self.rib, self.problem.span, self._hinge or 0.0
        t = rib.axis.parameters(x)
        gaps = np.array([-bent_shape(rib, t, unit, 0.0)[1] for unit in np.eye(1 + rib.count)[1:]])
        return self._equations.solve_cases(gaps, np.minimum(x * (L - c), c * (L - x)) / L)[0]

    def _fitted(self, i: int, breaks: list[float]) -> Piecewise:
        """A redundant's line. Pieces are halved until they match it to eleven figures."""
        degree = 1 if self.problem.hinges == 3 else _DEGREE
        for _ in range(30):
            line = Piecewise.fit(lambda x: self._exact(x)[i], breaks, degree)
            probes = np.array(breaks[:-1])[:, None] + np.diff(breaks)[:, None] * (0.001, 0.4, 0.999)
            exact = self._exact(probes.ravel())[i]
            errors = np.abs(exact - [line(x) for x in probes.ravel()]).reshape(probes.shape)
            rough = errors.max(axis=1) > 1e-11 * np.abs(exact).max()
            if not rough.any() or len(breaks) > 400:
                break
            breaks = sorted(
                [*breaks, *(np.array(breaks[:-1]) + np.diff(breaks) / 2)[rough].tolist()]
            )
        return line

    def _with_redundants(self, weight: float, free: Piecewise, shares: np.ndarray) -> Piecewise:
        return Piecewise.combine([(weight, free), *zip(shares.tolist(), self._redundants)])

    def thrust(self) -> Piecewise:
        return self._redundants[0]

    def reaction(self, joint: str, component: str) -> Piecewise:
        L, axis = self.problem.span, ("Fx", "Fy", "M").index(component)
        free = Piecewise([0.0, L], [[1.0, -1 / L] if joint == "A" else [0.0, 1 / L]])
        shares = (self.rib.at_A if joint == "A" else self.rib.at_B)[1:, axis]
        tied = component == "Fx" and self.problem.tie_EA
        return self._with_redundants(float(component == "Fy"), free, 0 * shares if tied else shares)

    def section(self, effect: str, x: float, side: str = "left") -> Piecewise:
        """The line for M ('moment'), Q ('shear') or N ('normal')."""
        cut = self.rib.cut(np.array([self.rib.axis.parameter(x)]))
        free = simple_span(0.0, self.problem.span, x, "moment" if effect == "moment" else "shear")
        weight, shares = {
            "moment": (1.0, cut.M),
            "shear": (cut.cos[0], cut.Q),
            "normal": (cut.sin[0], cut.N),
        }[effect]
        return self._with_redundants(float(weight), free, shares[1:, 0])
