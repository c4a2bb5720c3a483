"""Reading one influence line: ordinates, areas and signs, all free of rounding noise."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from asa_core.influence.curves import Curves
from asa_core.mechanics.piecewise import Piecewise, evaluate, sign_changes

Stretch = tuple[float, float]
"""From one x to another."""


class Ordinates:
    """An influence line, which is zero off its ends.

    `scale` is the size that its ordinates would naturally have, against which noise is judged.
    """

    def __init__(self, curve: Piecewise, scale: float) -> None:
        self.first = curve.breaks[0]
        self.last = curve.breaks[-1]
        self.rows = Curves.of(curve)
        self.peak = float(np.abs(self.rows.extremes()).max())
        if self.peak <= 1e-10 * scale:
            self.rows = Curves(self.rows.breaks, np.zeros_like(self.rows.terms))
            self.peak = 0.0
        self.noise = max(1e-10 * self.peak, 1e-13 * scale)
        self.curve = self.rows.piecewise()
        self._running_area = self.rows.integral()

    def snapped(self, x: np.ndarray) -> np.ndarray:
        """A place within rounding of a break is on the break."""
        breaks = self.rows.breaks[0]
        nearest = breaks[np.searchsorted((breaks[:-1] + breaks[1:]) / 2, x)]
        return np.where(np.abs(nearest - x) <= 1e-11 * (self.last - self.first), nearest, x)

    def at(self, x: np.ndarray, side: str = "right", ends_count: bool = True) -> np.ndarray:
        """The ordinates on one side of each x. Unless `ends_count`, that may be off an end."""
        x = self.snapped(x)
        values = self.rows(x.ravel(), side).reshape(x.shape)
        counts = (self.first <= x) & (x <= self.last) & (np.abs(values) > self.noise)
        if not ends_count:
            counts &= x != (self.first if side == "left" else self.last)
        return np.where(counts, values, 0.0)

    def areas(self, stretches: np.ndarray) -> np.ndarray:
        """The area under each row of (from, to)."""
        ends = self._running_area(stretches.ravel()).reshape(-1, 2)
        areas = ends[:, 1] - ends[:, 0]
        widths = np.diff(stretches.clip(self.first, self.last))[:, 0]
        return np.where(np.abs(areas) > self.noise * widths, areas, 0.0)

    def _parts(self) -> Iterator[tuple[float, float, float]]:
        """(from, to, a typical ordinate) between each break or crossing and the next."""
        for (start, end), piece in zip(pairwise(self.curve.breaks), self.curve.pieces):
            cuts = [0.0, *sign_changes(piece, end - start), end - start]
            clear = [
                abs(evaluate(piece, a + 0.43 * (b - a))) > self.noise for a, b in pairwise(cuts)
            ]
            # Where the line only touches zero, noise may or may not take it across.
            crossings = [start + t for t, sides in zip(cuts[1:], pairwise(clear)) if all(sides)]
            for a, b in pairwise([start, *crossings, end]):
                yield a, b, evaluate(piece, a - start + 0.43 * (b - a))

    def stretches(self, sign: int) -> list[Stretch]:
        """The longest stretches over which the line has the given sign."""
        found: list[Stretch] = []
        for start, end, ordinate in self._parts():
            if sign * ordinate > self.noise:
                if found and found[-1][1] == start:
                    start = found.pop()[0]
                found.append((start, end))
        return found
