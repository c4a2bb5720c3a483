"""Loads along one line, which is a member or an arch's span, and the numbers that give them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from asa_core.lines.expression import ONE, ZERO, Expr, cos, radians, sin, total
from asa_core.lines.names import (
    FORCE,
    INTENSITY,
    LENGTH,
    MOMENT,
    MOVEMENT,
    RATIO,
    ROTATION,
    STRAIN,
    Quantity,
)
from asa_core.lines.sheet import Sheet, present, ratio
from asa_core.model.loads import Couple, DistributedLoad, Load, PointLoad, Settlement, Temperature

_POINT = Quantity("W.{}", "W‹{}›", "the size of load {}", FORCE, brief=True)
_AT_JOINT = replace(_POINT, brief=False)
COUPLE = Quantity("C.{}", "C‹{}›", "the clockwise couple of load {}", MOMENT)
_UNIFORM = Quantity("w.{}", "w‹{}›", "the intensity of load {}", INTENSITY, brief=True)
_LINEAR = Quantity("w{1}.{0}", "w‹{2}›", "intensity {1} of load {0}", INTENSITY, brief=True)
NEAR = Quantity("a.{}", "a‹{}›", "the distance to load {}", LENGTH, brief=True)
BEYOND = Quantity("b.{}", "b‹{}›", "the distance beyond load {}", LENGTH, brief=True)
REACH = Quantity("to.{}", "e‹{}›", "the distance to the end of load {}", LENGTH, brief=True)
_WIDTH = Quantity("c.{}", "c‹{}›", "the length of load {}", LENGTH, brief=True)
_ANGLE = Quantity("angle.{0}.{1}", "β‹{1}›", "the angle of {0} {1}, anticlockwise from →", unit="°")
DIRECTION = Quantity("direction.{0}.{1}.{2}", "{2} β‹{1}›", "{2} of the angle of {0} {1}")
COMPONENT = Quantity("load.{0}.{1}", "W‹{0}{1}›", "the {2} part of load {0}", FORCE)
_ALPHA = Quantity(
    "alpha.{}",
    "α‹{}›",
    "the coefficient of expansion in load {}",
    STRAIN,
    brief=True,
    unit="per degree",
)
_CHANGE = Quantity(
    "change.{}", "T‹{}›", "the temperature change in load {}", brief=True, unit="degrees"
)
GRADIENT = Quantity(
    "gradient.{}",
    "g‹{}›",
    "the temperature gradient in load {}",
    RATIO / LENGTH,
    brief=True,
    unit="degrees per unit depth",
)
MISFIT = Quantity("excess.{}", "λ‹{}›", "the misfit in load {}", MOVEMENT, brief=True)
_DOWN = Quantity("down.{0}", "s‹{1}›", "the settlement of {1}", MOVEMENT)
_RIGHT = Quantity("right.{0}", "s′‹{1}›", "the slip of {1} to the right", MOVEMENT)
_TURN = Quantity("rotation.{0}", "θ‹{1}›", "the clockwise turning of the support at {1}", ROTATION)
SIZES = (_POINT, _AT_JOINT, _UNIFORM, _LINEAR)
HEAT = (_ALPHA, _CHANGE, GRADIENT)
GAPS = (NEAR, BEYOND)
UNFAMILIAR = (COUPLE, *HEAT, MISFIT, REACH, _WIDTH, _ANGLE, _DOWN, _RIGHT, _TURN)
"""The working says what these stand for."""

Pair = tuple[Expr, Expr]
"""For the first end, and for the second."""


class Way(NamedTuple):
    """A direction, by its components to the right and upward."""

    name: str
    x: Expr
    y: Expr

    def dot(self, other: Way) -> Expr:
        if not other.x or not other.y:
            return self.x * other.x if other.x else self.y * other.y
        return ratio(self.x * other.x + self.y * other.y)

    def turned(self, name: str) -> Way:
        """A right angle clockwise from this."""
        return Way(name, self.y, -self.x)

    def __neg__(self) -> Way:
        return Way(self.name, -self.x, -self.y)


RIGHT = Way("x", ONE, ZERO)
UP = Way("y", ZERO, ONE)
WAYS = {"right": RIGHT, "left": -RIGHT, "up": UP, "down": -UP}


def way_at(sheet: Sheet, thing: str, name: object, degrees: float) -> Way:
    """The direction of a load, or of a support's surface."""
    angle = radians(sheet.given(_ANGLE(thing, name), degrees))
    x = sheet.figure(DIRECTION(thing, name, "cos"), ratio(cos(angle)))
    return Way(f"{thing} {name}", x, sheet.figure(DIRECTION(thing, name, "sin"), ratio(sin(angle))))


@dataclass(frozen=True)
class Concentrated:
    """A force or a couple, and its distances from the two ends."""

    size: Expr
    distances: Pair


@dataclass(frozen=True)
class Patch:
    """A distributed load. `gaps` are the unloaded lengths between it and the two ends."""

    sizes: Pair
    gaps: Pair
    width: Expr
    reaches: Pair
    """How far its further edge is from each end."""

    @property
    def uniform(self) -> bool:
        return self.sizes[0] is self.sizes[1]

    def intensity(self, x: Expr) -> Expr:
        if self.uniform:
            return self.sizes[0]
        return self.sizes[0] + (self.sizes[1] - self.sizes[0]) * (x - self.gaps[0]) / self.width

    def resultants(self) -> list[Concentrated]:
        """Of a rectangle, or of the two triangles that make up a trapezium."""
        before, after = self.gaps
        width = self.width
        if self.uniform:
            return [Concentrated(self.sizes[0] * width, (before + width / 2, after + width / 2))]
        triangles = [
            Concentrated(self.sizes[0] * width / 2, (before + width / 3, after + 2 * width / 3)),
            Concentrated(self.sizes[1] * width / 2, (before + 2 * width / 3, after + width / 3)),
        ]
        return [triangle for triangle in triangles if triangle.size]


@dataclass
class Loading:
    """Forces that all act one way, and clockwise couples."""

    points: list[Concentrated] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    couples: list[Concentrated] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.points or self.patches or self.couples)

    def add(self, load: Concentrated | Patch) -> None:
        if isinstance(load, Patch) and any(load.sizes):
            self.patches.append(load)
        elif isinstance(load, Concentrated) and load.size:
            self.points.append(load)

    def mirrored(self) -> Loading:
        """As it is seen from the second end."""
        return Loading(
            [Concentrated(load.size, load.distances[::-1]) for load in self.points],
            [Patch(p.sizes[::-1], p.gaps[::-1], p.width, p.reaches[::-1]) for p in self.patches],
            [Concentrated(-load.size, load.distances[::-1]) for load in self.couples],
        )

    def resultants(self) -> list[Concentrated]:
        return self.points + [part for patch in self.patches for part in patch.resultants()]

    def force(self) -> Expr:
        return total(load.size for load in self.resultants())

    def moment_about_far_end(self) -> Expr:
        """Anticlockwise, for forces that act downward on a span from left to right."""
        forces = total(load.size * load.distances[1] for load in self.resultants())
        return forces - total(couple.size for couple in self.couples)

    def _before(self, place: float) -> tuple[list[Concentrated], list[Patch]]:
        """The loads that lie wholly before a place, and the patches that reach past it."""
        place *= 1 - 1e-12
        passed = [load for load in self.points if load.distances[0].value < place]
        entered = []
        for patch in self.patches:
            if patch.reaches[0].value < place:
                passed += patch.resultants()
            elif patch.gaps[0].value < place:
                entered.append(patch)
        return passed, entered

    def force_before(self, x: Expr, place: float) -> Expr:
        """The load between the first end and x, which lies at or near `place`."""
        passed, entered = self._before(place)
        parts = [load.size for load in passed]
        for patch in entered:
            reach = x - patch.gaps[0]
            parts.append(patch.sizes[0] * reach)
            if not patch.uniform:
                parts.append((patch.sizes[1] - patch.sizes[0]) * reach**2 / (2 * patch.width))
        return total(parts)

    def sagging_before(self, x: Expr, place: float) -> Expr:
        """The sagging moment at x of those same loads."""
        passed, entered = self._before(place)
        parts = [-load.size * (x - load.distances[0]) for load in passed]
        for patch in entered:
            reach = x - patch.gaps[0]
            parts.append(-patch.sizes[0] * reach**2 / 2)
            if not patch.uniform:
                parts.append(-(patch.sizes[1] - patch.sizes[0]) * reach**3 / (6 * patch.width))
        turned = (c.size for c in self.couples if c.distances[0].value < place * (1 - 1e-12))
        return total([*parts, *turned])

    def edges(self) -> Iterator[Expr]:
        """The distances at which the moment's formula changes."""
        for load in (*self.points, *self.couples):
            yield load.distances[0]
        for patch in self.patches:
            yield from (patch.gaps[0], patch.reaches[0])


def portions(edges: Iterable[Expr], length: Expr) -> list[Pair]:
    """The limits of each stretch from 0 to `length`."""
    gap = 1e-12 * length.value
    kept = [ZERO]
    for edge in sorted(edges, key=lambda edge: edge.value):
        if kept[-1].value + gap < edge.value < length.value - gap:
            kept.append(edge)
    return list(pairwise([*kept, length]))


def size_of(sheet: Sheet, n: int, load: PointLoad | Couple) -> Expr:
    if isinstance(load, Couple):
        return sheet.given(COUPLE(n), load.M)
    return sheet.given((_AT_JOINT if load.joint else _POINT)(n), load.P)


def concentrated(sheet: Sheet, n: int, load: PointLoad | Couple, length: Expr) -> Concentrated:
    """Load number n of the problem, on a line of the given length."""
    size = size_of(sheet, n, load)
    near = sheet.given(NEAR(n), load.at)
    return Concentrated(size, (near, sheet.figure(BEYOND(n), present(length - near, length.value))))


def patch(sheet: Sheet, n: int, load: DistributedLoad, length: Expr) -> Patch:
    sizes: Pair
    if load.w1 == load.w2:
        sizes = (sheet.given(_UNIFORM(n), load.w1),) * 2
    else:
        # A triangular load has only one intensity, which needs no second subscript.
        first = _LINEAR(n, 1, f"{n},1" if load.w2 else n)
        second = _LINEAR(n, 2, f"{n},2" if load.w1 else n)
        sizes = (sheet.given(first, load.w1), sheet.given(second, load.w2))
    start = sheet.given(NEAR(n), load.start) if load.start else ZERO
    end = length
    beyond = ZERO
    if load.end < length.value * (1 - 1e-12):
        end = sheet.given(REACH(n), load.end)
        beyond = sheet.figure(BEYOND(n), length - end)
    width = sheet.figure(_WIDTH(n), end - start)
    return Patch(sizes, (start, beyond), width, (end, beyond + width if start else length))


def ends_of_load(sheet: Sheet, n: int) -> tuple[Expr, Expr | None]:
    """Where load n starts and, if it is spread and stops short of the far end, where it stops."""
    return sheet.get(NEAR(n)) or ZERO, sheet.get(REACH(n))


def heat(sheet: Sheet, n: int, load: Temperature) -> Pair:
    """The free strain, and the free sagging curvature."""
    alpha = sheet.given(_ALPHA(n), load.alpha)
    change = sheet.given(_CHANGE(n), load.change)
    return alpha * change, alpha * sheet.given(GRADIENT(n), load.gradient)


def support_movement(sheet: Sheet, loads: Iterable[tuple[int, Load]], joint: str) -> list[Expr]:
    """How far a support moves to the right, moves upward, and turns clockwise."""
    moves = [ZERO, ZERO, ZERO]
    for n, load in loads:
        if isinstance(load, Settlement) and load.joint == joint:
            moves[0] += sheet.given(_RIGHT(n, joint), load.right)
            moves[1] -= sheet.given(_DOWN(n, joint), load.down)
            moves[2] += sheet.given(_TURN(n, joint), load.rotation)
    return moves
