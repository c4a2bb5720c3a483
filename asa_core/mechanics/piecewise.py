"""Piecewise polynomials, whose peaks and zeros are found exactly rather than sampled.

A piece holds its coefficients, lowest power first, in the distance from its own left end.
They are plain floats: a member has so few that numpy and scipy cost more than they save.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

Polynomial = Sequence[float]


class Peak(NamedTuple):
    x: float
    value: float


def evaluate(c: Polynomial, t: float) -> float:
    value = 0.0
    for coefficient in reversed(c):
        value = value * t + coefficient
    return value


def derivative(c: Polynomial) -> list[float]:
    return [k * c[k] for k in range(1, len(c))]


def shifted(c: Polynomial, by: float) -> list[float]:
    """The same polynomial about an origin moved `by` to the right."""
    moved = list(c)
    for low in range(len(moved) - 1 if by else 0):
        for k in range(len(moved) - 2, low - 1, -1):
            moved[k] += by * moved[k + 1]
    return moved


def sign_changes(c: Polynomial, width: float) -> list[float]:
    """Where the polynomial crosses zero in (0, width). Its turning points bracket them."""
    if not any(c[1:]):
        return []
    if not any(c[2:]):
        root = -c[0] / c[1]
        return [root] if 0 < root < width else []
    if not any(c[3:]):
        square = c[1] * c[1] - 4 * c[2] * c[0]
        if square <= 0:
            return []
        half = -(c[1] + math.copysign(math.sqrt(square), c[1])) / 2  # no cancellation this way
        return sorted(root for root in (half / c[2], c[0] / half) if 0 < root < width)
    slope = derivative(c)
    roots = []
    for low, high in pairwise([0.0, *sign_changes(slope, width), width]):
        at_low = evaluate(c, low)
        if at_low * evaluate(c, high) < 0:
            roots.append(_newton(c, slope, low, high, at_low < 0))
    return roots


def _newton(c: Polynomial, slope: Polynomial, low: float, high: float, rising: bool) -> float:
    """Newton's method, which bisects whenever a step would leave the bracket."""
    t = (low + high) / 2
    tolerance = 1e-14 * high
    for _ in range(100):
        value = evaluate(c, t)
        gradient = evaluate(slope, t)
        low, high = (t, high) if (value < 0) == rising else (low, t)
        step = value / gradient if gradient else math.inf
        if abs(step) <= tolerance or high - low <= tolerance:
            break
        t = t - step if low < t - step < high else (low + high) / 2
    return t


def merged(places: Iterable[float]) -> list[float]:
    """Sort places, taking those that differ only by rounding as one."""
    ordered = sorted(places)
    gap = 1e-12 * (ordered[-1] - ordered[0])
    return [x for i, x in enumerate(ordered) if i == 0 or x - ordered[i - 1] > gap]


def first_extremes(peaks: Sequence[Peak]) -> tuple[Peak, Peak]:
    """The least and the greatest; of equals, the first, whatever the rounding noise."""
    values = [peak.value for peak in peaks]
    low, high = min(values), max(values)
    noise = 1e-10 * max(high, -low)
    for peak in reversed(peaks):
        if peak.value <= low + noise:
            least = peak
        if peak.value >= high - noise:
            greatest = peak
    return (
        least if abs(least.value) > noise else Peak(least.x, 0.0),
        greatest if abs(greatest.value) > noise else Peak(greatest.x, 0.0),
    )


@dataclass(frozen=True)
class Piecewise:
    """A function that is a polynomial between each pair of breaks, and may jump at them."""

    breaks: Sequence[float]
    pieces: Sequence[Polynomial]

    @staticmethod
    def fit(
        f: Callable[[np.ndarray], np.ndarray], breaks: Sequence[float], degree: int
    ) -> Piecewise:
        """Interpolate f inside each piece: exact where f is a polynomial of that degree."""
        nodes = (1 + np.polynomial.chebyshev.chebpts1(degree + 1)) / 2
        widths = np.diff(breaks)[:, None]
        places = np.array(breaks[:-1])[:, None] + widths * nodes
        values = f(places.ravel()).reshape(places.shape)
        unit = np.linalg.solve(np.vander(nodes, increasing=True), values.T).T
        return Piecewise(list(breaks), (unit / widths ** np.arange(degree + 1)).tolist())

    def __call__(self, x: float, side: str = "left") -> float:
        """The value at x; at a jump, on the given side of it."""
        i = (bisect_left if side == "left" else bisect_right)(self.breaks, x) - 1
        i = min(max(i, 0), len(self.pieces) - 1)
        return evaluate(self.pieces[i], x - self.breaks[i])

    def moved(self, by: float) -> Piecewise:
        return Piecewise([x + by for x in self.breaks], self.pieces)

    def mirrored(self) -> Piecewise:
        """The function of −x."""
        pieces = [
            [c * (-1) ** k for k, c in enumerate(shifted(piece, b - a))]
            for a, b, piece in self._spans()
        ]
        return Piecewise([-x for x in reversed(self.breaks)], pieces[::-1])

    def scaled(self, factor: float, plus: float = 0.0) -> Piecewise:
        pieces = [[c[0] * factor + plus, *(k * factor for k in c[1:])] for c in self.pieces]
        return Piecewise(self.breaks, pieces)

    def integral(self, start: float = 0.0, jumps: Mapping[float, float] | None = None) -> Piecewise:
        """The running integral from a starting value, with steps added at some breaks."""
        pieces = []
        for a, b, c in self._spans():
            piece = [start + (jumps.get(a, 0.0) if jumps else 0.0)]
            piece += [coefficient / k for k, coefficient in enumerate(c, 1)]
            start = evaluate(piece, b - a)
            pieces.append(piece)
        return Piecewise(self.breaks, pieces)

    def _spans(self) -> Iterable[tuple[float, float, Polynomial]]:
        return zip(self.breaks, self.breaks[1:], self.pieces)

    def turning_points(self) -> list[Peak]:
        """Both ends of every piece and each point of zero slope: all that can be a peak."""
        peaks = []
        for a, b, c in self._spans():
            width = b - a
            peaks.append(Peak(a, c[0]))
            for t in sign_changes(derivative(c), width) if len(c) > 2 else ():
                if 1e-9 < t / width < 1 - 1e-9:
                    peaks.append(Peak(a + t, evaluate(c, t)))
            peaks.append(Peak(b, evaluate(c, width)))
        return peaks

    def extremes(self) -> tuple[Peak, Peak]:
        """The least and the greatest value, with their places."""
        return first_extremes(self.turning_points())

    def stretches(self, noise: float = 0.0) -> list[tuple[float, float, int]]:
        """Each (from, to, sign) over which the function keeps one sign and is not zero."""
        found: list[tuple[float, float, int]] = []
        for a, b, c in self._spans():
            cuts = [0.0, *sign_changes(c, b - a), b - a]
            for low, high in pairwise(cuts):
                value = evaluate(c, low + 0.43 * (high - low))
                if abs(value) > noise:
                    sign = 1 if value > 0 else -1
                    start = a + low
                    if found and found[-1][1:] == (start, sign):
                        start = found.pop()[0]
                    found.append((start, b if high == cuts[-1] else a + high, sign))
        return found

    def crossings(self, noise: float = 0.0) -> list[float]:
        """Where the sign changes: for a moment diagram, the points of contraflexure."""
        return [one[1] for one, two in pairwise(self.stretches(noise)) if one[2] != two[2]]

    def outline(self, points: int = 24) -> list[Peak]:
        """Points to draw through, with both sides of every jump."""
        trace = []
        length = self.breaks[-1] - self.breaks[0]
        for a, b, c in self._spans():
            steps = math.ceil(points * (b - a) / length) + 1 if any(c[2:]) else 1
            step = (b - a) / steps
            trace += [Peak(a + k * step, evaluate(c, k * step)) for k in range(steps + 1)]
        return trace
