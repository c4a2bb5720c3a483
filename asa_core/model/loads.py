"""The things that act on a structure."""

import math
from dataclasses import dataclass

Vector = tuple[float, float]
Direction = str | float
"""A word from DIRECTIONS, or degrees anticlockwise from +x."""

_WAYS = {"down": (0.0, -1.0), "up": (0.0, 1.0), "left": (-1.0, 0.0), "right": (1.0, 0.0)}
DIRECTIONS = (*_WAYS, "normal")


def unit_vector(direction: Direction, along: Vector = (1.0, 0.0)) -> Vector:
    """The way a force points. `along` is the member's own direction, which `normal` needs."""
    if direction == "normal":
        return along[1], -along[0]
    if isinstance(direction, str):
        return _WAYS[direction]
    angle = math.radians(direction % 360)
    x, y = (part if abs(part) > 1e-14 else 0.0 for part in (math.cos(angle), math.sin(angle)))
    return x, y


@dataclass(frozen=True)
class PointLoad:
    """A force at a joint, or at a distance along a member or an arch."""

    P: float
    direction: Direction = "down"
    joint: str | None = None
    member: str | None = None
    at: float = 0.0


@dataclass(frozen=True)
class Couple:
    """A clockwise couple, placed as a point load is."""

    M: float
    joint: str | None = None
    member: str | None = None
    at: float = 0.0


@dataclass(frozen=True)
class DistributedLoad:
    """A load that varies linearly from w1 at `start` to w2 at `end`."""

    w1: float
    w2: float
    start: float
    end: float
    member: str | None = None
    direction: Direction = "down"
    projected: bool = False

    def intensity(self, x: float) -> float:
        """The load per unit length at x."""
        return self.w1 + (self.w2 - self.w1) * (x - self.start) / (self.end - self.start)


@dataclass(frozen=True)
class Settlement:
    """A known movement of a support."""

    joint: str
    down: float = 0.0
    right: float = 0.0
    rotation: float = 0.0


@dataclass(frozen=True)
class Temperature:
    """Heat on one member, or on all of them."""

    alpha: float
    change: float = 0.0
    gradient: float = 0.0
    member: str | None = None


@dataclass(frozen=True)
class Misfit:
    """A member made too long by `excess`."""

    member: str
    excess: float


Force = PointLoad | Couple | DistributedLoad
Load = Force | Settlement | Temperature | Misfit
