"""The path of a moving load, and the influence lines of the sections along it.

The path is divided into panels at its stations. At any section of a panel, the line is that of
the panel as a simple span, plus shares of a few lines that belong to the whole panel: those of
a member's end moments, or of an arch's redundants.
"""

from abc import ABC, abstractmethod

import numpy as np

from asa_core.influence.curves import Curves
from asa_core.mechanics.piecewise import Piecewise
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import PointLoad, Vector

COMPONENTS = ("Fx", "Fy", "M")


class Deck(ABC):
    problem: Frame | Arch
    """The structure, without its own loads."""
    effects: tuple[str, ...]
    supports: list[str]
    stations: list[float]
    """The x of each end of each panel."""
    spans: list[float]
    """The x of the path's ends, and of each support between them."""
    corners: list[float]
    """The x of each change of direction inside a panel."""
    names: list[tuple[float, str]]
    """The x and the name of each joint on the path."""

    @abstractmethod
    def point(self, x: float) -> Vector:
        """Where a load at x stands."""

    @abstractmethod
    def point_loads(self, x: float, P: float) -> list[PointLoad]:
        """A downward load at x, as the structure receives it."""

    @abstractmethod
    def reaction(self, joint: str, component: str) -> Piecewise: ...

    @abstractmethod
    def thrust(self) -> Piecewise: ...

    @abstractmethod
    def panel_lines(self, panel: int) -> Curves:
        """The lines that every section of a panel takes shares of."""

    @abstractmethod
    def shares(self, effect: str, panel: int, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each section's share of the simple span's line, and (section, line) of the panel's."""

    @property
    def length(self) -> float:
        return self.stations[-1] - self.stations[0]

    def panel_at(self, x: float, side: str = "left") -> int:
        inner = np.array(self.stations[1:-1])
        return int(inner.searchsorted(x, "left" if side == "left" else "right"))

    def simple_lines(self, effect: str, panel: int, x: np.ndarray, share: np.ndarray) -> Curves:
        """The panel as a simple span: a share of its line for the moment, or else the shear."""
        start, end = self.stations[panel : panel + 2]
        L = end - start
        a = x - start
        b = end - x
        terms = np.zeros((2, len(x), 2))
        if effect == "moment":
            terms[0, :, 1] = a * b / L
            terms[1, :, 0] = b / L
            terms[1, :, 1] = -a / L
        else:
            terms[0, :, 1] = b / L
            terms[1] = -1 / L
        breaks = np.column_stack([np.full_like(x, start), x, np.full_like(x, end)])
        return Curves(breaks, terms * share[:, None])

    def section(self, effect: str, x: float, side: str = "left") -> Piecewise:
        """The line for the 'moment', the 'shear' or an arch's 'normal' thrust at x."""
        panel = self.panel_at(x, side)
        sections = np.array([x], float)
        own, shares = self.shares(effect, panel, sections)
        simple = self.simple_lines(effect, panel, sections, own)
        return Curves.sum([(1, simple), (1, self.panel_lines(panel).mixed(shares))]).piecewise()
