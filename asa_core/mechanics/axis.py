"""The centre line of an arch, as a curve in a parameter t that runs from 0 at A to 1 at B.

Circles and ellipses go by angle, because x is singular where a springing is upright.
"""

import math
from abc import ABC, abstractmethod

import numpy as np

from asa_core.model.arch import Arch
from asa_core.model.loads import Vector

Trace = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]
"""x, y, dx/dt and dy/dt."""


class Axis(ABC):
    crown: float
    """The t of the highest point."""
    corners: tuple[float, ...] = ()
    """The t at which one smooth piece meets the next."""

    def __init__(self, arch: Arch) -> None:
        self.span = arch.span
        self._hinge_at = arch.hinge_at

    @property
    def hinge(self) -> float:
        """The t at which a hinge in the rib stands."""
        return self.crown if self._hinge_at is None else self.parameter(self._hinge_at)

    @abstractmethod
    def trace(self, t: np.ndarray) -> Trace:
        """At a corner, the direction is that just before it."""

    @abstractmethod
    def _inverse(self, x: np.ndarray) -> np.ndarray: ...

    def parameters(self, x: np.ndarray) -> np.ndarray:
        inside = self._inverse(np.clip(x, 0, self.span))
        return np.where(x <= 0, 0.0, np.where(x >= self.span, 1.0, np.clip(inside, 0, 1)))

    def parameter(self, x: float) -> float:
        return float(self.parameters(np.array([x]))[0])

    def point(self, t: float) -> Vector:
        x, y, _, _ = self.trace(np.array([t]))
        tiny = 1e-10 * self.span
        return float(x[0]) if x[0] > tiny else 0.0, float(y[0]) if abs(y[0]) > tiny else 0.0

    def tangent(self, t: float) -> Vector:
        """cos θ and sin θ."""
        _, _, dx, dy = self.trace(np.array([t]))
        cos, sin = (float(d[0] / math.hypot(dx[0], dy[0])) for d in (dx, dy))
        return cos if abs(cos) > 1e-13 else 0.0, sin if abs(sin) > 1e-13 else 0.0


class Parabola(Axis):
    def __init__(self, arch: Arch) -> None:
        super().__init__(arch)
        self.rise = arch.rise
        self.crown = 1 / (1 + math.sqrt(1 - arch.level_b / arch.rise))

    def trace(self, t: np.ndarray) -> Trace:
        s = t / self.crown
        slope = 2 * self.rise * (1 - s) / self.crown
        return t * self.span, self.rise * s * (2 - s), np.full_like(t, self.span), slope

    def _inverse(self, x: np.ndarray) -> np.ndarray:
        return x / self.span


class Arc(Axis):
    """Part of a circle, or half an ellipse: semi-axes a and b, and angles from the vertical."""

    def __init__(self, arch: Arch) -> None:
        super().__init__(arch)
        L = arch.span
        h1 = arch.rise
        h2 = arch.rise - arch.level_b
        self.rise = h1
        if arch.shape == "elliptical":
            self.centre = L / 2
            self.a = L / 2
            self.b = h1
            self.first = -math.pi / 2
            self.sweep = math.pi
        else:
            # The chords from the crown give (l₁² + h₁²)/h₁ = 2R = (l₂² + h₂²)/h₂.
            top = h1 * (L * L + h2 * h2 - h1 * h2)
            self.centre = top / (h1 * L + math.sqrt(h1 * h2 * (L * L + (h1 - h2) ** 2)))
            self.a = self.b = (self.centre**2 + h1 * h1) / (2 * h1)
            self.first = -2 * math.atan2(h1, self.centre)
            self.sweep = 2 * math.atan2(h2, L - self.centre) - self.first
        self.crown = -self.first / self.sweep

    def trace(self, t: np.ndarray) -> Trace:
        angle = self.first + self.sweep * t
        sin, cos = np.sin(angle), np.cos(angle)
        y = self.rise - 2 * self.b * np.sin(angle / 2) ** 2
        return self.centre + self.a * sin, y, self.a * self.sweep * cos, -self.b * self.sweep * sin

    def _inverse(self, x: np.ndarray) -> np.ndarray:
        return (np.arcsin(np.clip((x - self.centre) / self.a, -1, 1)) - self.first) / self.sweep


class Quadrants(Axis):
    crown = 0.5
    corners = (0.5,)

    def __init__(self, arch: Arch) -> None:
        super().__init__(arch)
        self.left, self.right = arch.radii

    def trace(self, t: np.ndarray) -> Trace:
        r = np.where(t <= 0.5, self.left, self.right)
        angle = math.pi * (t - 0.5)
        across = r * np.sin(angle)
        up = r * np.cos(angle)
        return self.left + across, self.left - r + up, math.pi * up, -math.pi * across

    def _inverse(self, x: np.ndarray) -> np.ndarray:
        r = np.where(x <= self.left, self.left, self.right)
        return 0.5 + np.arcsin(np.clip((x - self.left) / r, -1, 1)) / math.pi


class Polygon(Axis):
    def __init__(self, arch: Arch) -> None:
        super().__init__(arch)
        self.xs, self.ys = np.array(arch.points).T
        along = np.append(0, np.cumsum(np.hypot(np.diff(self.xs), np.diff(self.ys))))
        self.ts = along / along[-1]
        self.corners = tuple(self.ts[1:-1].tolist())
        top = np.flatnonzero(self.ys == arch.rise)
        flat = top[top - top[0] == np.arange(len(top))]
        self.crown = float(self.ts[flat[0]] + self.ts[flat[-1]]) / 2

    def trace(self, t: np.ndarray) -> Trace:
        side = np.clip(np.searchsorted(self.ts, t) - 1, 0, len(self.ts) - 2)
        dx, dy = (np.diff(v)[side] / np.diff(self.ts)[side] for v in (self.xs, self.ys))
        return np.interp(t, self.ts, self.xs), np.interp(t, self.ts, self.ys), dx, dy

    def _inverse(self, x: np.ndarray) -> np.ndarray:
        end = np.clip(np.searchsorted(self.xs, x), 1, len(self.xs) - 1)
        run = self.xs[end] - self.xs[end - 1]
        short = (self.xs[end] - x) / np.where(run > 0, run, 1)
        return self.ts[end] - short * (self.ts[end] - self.ts[end - 1])


def axis_of(arch: Arch) -> Axis:
    shapes = {"parabolic": Parabola, "quadrants": Quadrants, "polygonal": Polygon}
    return shapes.get(arch.shape, Arc)(arch)  # type: ignore[abstract]
