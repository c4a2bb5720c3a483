"""Influence lines for an arch.

By reciprocity, the gap that a unit load opens at a release is the deflection under the load
when that redundant is 1. So a few deflected shapes give the redundants for every position.
"""

from dataclasses import replace

import numpy as np

from asa_core.influence.curves import Curves
from asa_core.influence.deck import COMPONENTS, Deck
from asa_core.mechanics.arch_response import bent_shape
from asa_core.mechanics.compatibility import compatibility
from asa_core.mechanics.piecewise import Piecewise, merged
from asa_core.mechanics.rib import Rib
from asa_core.model.arch import Arch
from asa_core.model.loads import PointLoad, Vector

_DEGREE = 6
_MOST_PIECES = 400
_PROBES = np.array([0.001, 0.4, 0.999])


class ArchDeck(Deck):
    """The whole rib is one panel."""

    problem: Arch
    effects = ("reaction", "moment", "shear", "axial", "normal", "thrust")

    def __init__(self, arch: Arch) -> None:
        self.problem = replace(arch, loads=())
        self.rib = Rib(self.problem)
        self.supports = ["A", "B"]
        self.stations = [0.0, arch.span]
        self.spans = self.stations
        self.corners = [self.rib.axis.point(t)[0] for t in self.rib.axis.corners]
        self.names = [(0.0, "A"), (arch.span, "B")]
        self._hinge_x = 0.0 if self.rib.hinge is None else self.rib.axis.point(self.rib.hinge)[0]
        if self._hinge_x:
            self.names.append((self._hinge_x, "C"))
        self._equations = compatibility(self.rib, self.rib.gauss())
        self._redundants = self._fitted()

    def point(self, x: float) -> Vector:
        return self.rib.axis.point(self.rib.axis.parameter(x))

    def point_loads(self, x: float, P: float) -> list[PointLoad]:
        return [PointLoad(P, at=x)]

    def _exact(self, x: np.ndarray) -> np.ndarray:
        """The redundants under a unit load at each x, as (redundant, place)."""
        L = self.problem.span
        t = self.rib.axis.parameters(x)
        units = np.eye(1 + self.rib.count)[1:]
        gaps = np.array([-bent_shape(self.rib, t, unit, 0.0)[1] for unit in units])
        M0 = np.minimum(x * (L - self._hinge_x), self._hinge_x * (L - x)) / L
        return self._equations.solve_cases(gaps, M0)[0]

    def _interpolated(self, breaks: np.ndarray) -> Curves:
        degree = 1 if self.problem.hinges == 3 else _DEGREE
        # Nodes at the breaks make the lines exact there, but an upright side makes them jump.
        chebyshev = np.polynomial.chebyshev
        points = chebyshev.chebpts1 if self.problem.shape == "polygonal" else chebyshev.chebpts2
        nodes = (1 + points(degree + 1)) / 2
        widths = np.diff(breaks)
        places = breaks[:-1] + np.outer(nodes, widths)
        values = self._exact(places.ravel()).reshape(-1, *places.shape)
        terms = np.linalg.solve(np.vander(nodes, increasing=True), values)
        terms /= widths ** np.arange(degree + 1)[:, None]
        return Curves.sharing(breaks, terms.transpose(1, 0, 2).copy())

    def _fitted(self) -> Curves:
        """The redundants' lines. Pieces are halved until they match them to eleven figures."""
        inner = [self.rib.axis.point(t)[0] for t in self.rib.breaks[1:-1]]
        breaks = np.array(merged([*self.stations, *inner]))
        for _ in range(30):
            lines = self._interpolated(breaks)
            widths = np.diff(breaks)
            probes = (breaks[:-1] + np.outer(_PROBES, widths)).ravel()
            exact = self._exact(probes)
            missed = np.abs(exact - lines(probes)) > 1e-11 * np.abs(exact).max(axis=1)[:, None]
            rough = missed.reshape(-1, len(widths)).any(axis=0)
            if not rough.any() or len(breaks) > _MOST_PIECES:
                break
            breaks = np.union1d(breaks, (breaks[:-1] + widths / 2)[rough])
        return lines

    def thrust(self) -> Piecewise:
        return self._redundants.piecewise(0)

    def reaction(self, joint: str, component: str) -> Piecewise:
        L = self.problem.span
        per_redundant = self.rib.at_A if joint == "A" else self.rib.at_B
        shares = per_redundant[None, 1:, COMPONENTS.index(component)]
        if component == "Fx" and self.problem.tie_EA:
            shares = np.zeros_like(shares)
        parts = [(1.0, self._redundants.mixed(shares))]
        if component == "Fy":
            simple = [1.0, -1 / L] if joint == "A" else [0.0, 1 / L]
            parts.append((1.0, Curves.of(Piecewise(self.stations, [simple]))))
        return Curves.sum(parts).piecewise()

    def panel_lines(self, panel: int) -> Curves:
        return self._redundants

    def shares(self, effect: str, panel: int, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        cut = self.rib.cut(self.rib.axis.parameters(x))
        if effect == "moment":
            return np.ones_like(x), cut.M[1:].T
        if effect == "shear":
            return cut.cos, cut.Q[1:].T
        return cut.sin, cut.N[1:].T
