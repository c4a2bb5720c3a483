"""An arch's axis as lines: its constants, its points, and each smooth piece as a function."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from itertools import pairwise
from typing import NamedTuple

from asa_core.lines.calculus import Variable, integrate
from asa_core.lines.expression import ONE, PI, ZERO, Expr, atan2, cos, log, sin, sqrt
from asa_core.lines.names import LENGTH, RATIO, Name, Quantity
from asa_core.lines.sheet import Sheet, present
from asa_core.mechanics.axis import Axis
from asa_core.model.arch import Arch

_SPAN = Quantity("L", "L", "the span", LENGTH)
_RISE = Quantity("h", "h", "the rise", LENGTH)
_LEVEL = Quantity("level_b", "y‹B›", "the height of B", LENGTH)
_RADII = Quantity("radius.{}", "r‹{}›", "radius {}", LENGTH)
_CORNER = Quantity("corner.{0}.{1}", "{2}", "{1} of corner {0}", LENGTH)
CONSTANT = Quantity("axis.{0}", "{1}", "{2}", LENGTH)
SIDE = Quantity("side.{0}.{1}", "{2}‹{0}›", "{2} of side {0}")
HEIGHT = Quantity("{0.key}.y", "y", "y {0.words}", LENGTH)
TANGENT = Quantity("slope.{0.key}.tan", "tan θ", "tan θ {0.words}")
SINE = Quantity("slope.{0.key}.sin", "sin θ", "sin θ {0.words}")
COSINE = Quantity("slope.{0.key}.cos", "cos θ", "cos θ {0.words}")
_ANGLE = Quantity("parameter.{0.key}.0", "{1}‹{0.label}›", "{1} {0.words}", unit="rad")
_ALONG = Quantity("parameter.{0.key}.{1}", "s‹{0.label}›", "s {0.words}", LENGTH)
PARAMETERS = (_ANGLE, _ALONG)
ARC = Quantity("arc.{0.key}", "s‹{0.label}›", "the length of rib from the crown, {0.words}", LENGTH)


class Place(NamedTuple):
    """A point of the rib. `t` is the rib core's parameter, which orders points on an upright leg.

    `y` is given only where the axis has no need to work it out.
    """

    key: str
    label: str
    words: str
    x: Expr
    t: float
    y: Expr | None = None


class Trace(NamedTuple):
    """The axis as a function of its variable, with the ds and the dx for a unit of that."""

    x: Expr
    y: Expr
    cos: Expr
    sin: Expr
    ds: Expr
    dx: Expr


class Piece(ABC):
    sheet: Sheet
    variable: Variable
    trace: Trace

    @abstractmethod
    def height(self, x: Expr) -> Expr: ...

    @abstractmethod
    def slope(self, place: Place) -> tuple[Expr, Expr]:
        """cos θ and sin θ."""

    @abstractmethod
    def limits(self, left: Place, right: Place) -> tuple[Expr, Expr]:
        """The variable's lower and upper value between two places."""

    def y(self, place: Place) -> Expr:
        return (
            self.sheet.shared(HEIGHT(place), self.height(place.x)) if place.y is None else place.y
        )

    def arc(self, name: Name, left: Place, right: Place) -> Expr:
        """The length of rib between two places."""
        lower, upper = self.limits(left, right)
        return self.trace.ds * (upper - lower)


class Parabola(Piece):
    def __init__(self, sheet: Sheet, L: Expr, h: Expr, crown: Expr | None) -> None:
        """`crown` is its distance from A, where that is not half the span."""
        self.sheet = sheet
        self.L = L
        self.h = h
        self.crown = crown
        self.variable = x = Variable("x")
        ds = sqrt(1 + self.tangent(x) ** 2)
        self.trace = Trace(x, self.height(x), 1 / ds, self.tangent(x) / ds, ds, ONE)

    def height(self, x: Expr) -> Expr:
        if self.crown:
            return self.h * x * (2 * self.crown - x) / self.crown**2
        return 4 * self.h * x * (self.L - x) / self.L**2

    def tangent(self, x: Expr) -> Expr:
        if self.crown:
            return 2 * self.h * (self.crown - x) / self.crown**2
        return 4 * self.h * (self.L - 2 * x) / self.L**2

    def slope(self, place: Place) -> tuple[Expr, Expr]:
        tan = self.sheet.shared(TANGENT(place), self.tangent(place.x))
        cosine = self.sheet.shared(COSINE(place), 1 / sqrt(1 + tan**2))
        return cosine, self.sheet.shared(SINE(place), tan * cosine)

    def limits(self, left: Place, right: Place) -> tuple[Expr, Expr]:
        return left.x, right.x

    def arc(self, name: Name, left: Place, right: Place) -> Expr:
        scale = self.crown**2 / (4 * self.h) if self.crown else self.L**2 / (16 * self.h)
        from_crown = []
        for place in (left, right):
            tan = self.sheet.shared(TANGENT(place), self.tangent(place.x))
            secant = sqrt(1 + tan**2)
            length = scale * (tan * secant + log(tan + secant))
            from_crown.append(self.sheet.shared(ARC(place), length))
        return from_crown[0] - from_crown[1]


class Arc(Piece):
    """Part of a circle or an ellipse. Its angle runs from the vertical, and is positive toward A.

    On a circle that angle is the slope θ. The centre is `depth` below A.
    """

    def __init__(self, sheet: Sheet, centre: Expr, depth: Expr, a: Expr, b: Expr) -> None:
        self.sheet = sheet
        self.centre = centre
        self.depth = depth
        self.a = a
        self.b = b
        self.variable = t = Variable("θ" if a is b else "φ", RATIO)
        place = (centre - a * sin(t), b * cos(t) - depth)
        if a is b:
            self.trace = Trace(*place, cos(t), sin(t), a, a * cos(t))
        else:
            ds = sqrt((a * cos(t)) ** 2 + (b * sin(t)) ** 2)
            self.trace = Trace(*place, a * cos(t) / ds, b * sin(t) / ds, ds, a * cos(t))

    def height(self, x: Expr) -> Expr:
        return self._above_centre(x) - self.depth

    def _above_centre(self, x: Expr) -> Expr:
        if self.a is self.b:
            return sqrt(self.a**2 - (self.centre - x) ** 2)
        return self.b * sqrt(1 - ((self.centre - x) / self.a) ** 2)

    def _from_centre(self, place: Place) -> tuple[Expr, Expr]:
        """How far a place is to the left of the centre, and above it."""
        size = self.a.value
        return present(self.centre - place.x, size), present(self.y(place) + self.depth, size)

    def slope(self, place: Place) -> tuple[Expr, Expr]:
        left, up = self._from_centre(place)
        radius = self.a
        if self.a is not self.b:
            left *= self.b**2
            up *= self.a**2
            radius = sqrt(left**2 + up**2)
        sine = self.sheet.shared(SINE(place), left / radius)
        return self.sheet.shared(COSINE(place), up / radius), sine

    def tangent(self, place: Place) -> Expr:
        return self._tangent(*self._from_centre(place))

    def tangent_at(self, x: Expr) -> Expr:
        return self._tangent(self.centre - x, self._above_centre(x))

    def _tangent(self, left: Expr, up: Expr) -> Expr:
        return left / up if self.a is self.b else self.b**2 * left / (self.a**2 * up)

    def _angle(self, place: Place) -> Expr:
        left, up = self._from_centre(place)
        if not left:
            return ZERO
        if not up:
            angle = PI / 2 if left.value > 0 else -PI / 2
        else:
            angle = atan2(left, up) if self.a is self.b else atan2(left / self.a, up / self.b)
        return self.sheet.shared(_ANGLE(place, self.variable.symbol), angle)

    def limits(self, left: Place, right: Place) -> tuple[Expr, Expr]:
        upper = self._angle(left)
        return self._angle(right), upper

    def arc(self, name: Name, left: Place, right: Place) -> Expr:
        if self.a is self.b:
            return super().arc(name, left, right)
        return integrate(self.sheet, name, self.trace.ds, self.variable, *self.limits(left, right))


class Side(Piece):
    """One straight side of a polygon. Its variable is the distance along it."""

    def __init__(self, sheet: Sheet, number: int, start: Place, end: Place) -> None:
        self.sheet = sheet
        self.number = number
        self.start = start
        self.end = end
        self.run = end.x - start.x
        self.rise = self.y(end) - self.y(start)
        name = SIDE(number, "length", "l", dimension=LENGTH)
        self.length = sheet.line(name, sqrt(self.run**2 + self.rise**2))
        self.cos, self.sin = (
            sheet.line(
                SIDE(number, key, f"{key} θ"), present(reach, self.length.value) / self.length
            )
            for key, reach in (("cos", self.run), ("sin", self.rise))
        )
        self.variable = s = Variable("s")
        place = (start.x + self.cos * s, self.y(start) + self.sin * s)
        self.trace = Trace(*place, self.cos, self.sin, ONE, self.cos)

    def height(self, x: Expr) -> Expr:
        if not self.cos:
            return self.y(self.start)
        return self.y(self.start) + (x - self.start.x) * self.rise / self.run

    def slope(self, place: Place) -> tuple[Expr, Expr]:
        return self.cos, self.sin

    def _along(self, place: Place) -> Expr:
        if place.t <= self.start.t + 1e-12:
            return ZERO
        if place.t >= self.end.t - 1e-12:
            return self.length
        if self.cos:
            distance = (place.x - self.start.x) / self.cos
        else:
            distance = (self.y(place) - self.y(self.start)) / self.sin
        return self.sheet.shared(_ALONG(place, self.number), distance)

    def limits(self, left: Place, right: Place) -> tuple[Expr, Expr]:
        return self._along(left), self._along(right)


class Curve:
    """The whole axis. Its `pieces` lie between its `corners`, of which A and B are the ends."""

    L: Expr
    level: Expr
    crown: Place
    pieces: list[Piece]

    def __init__(self, sheet: Sheet, arch: Arch, axis: Axis) -> None:
        self.sheet = sheet
        self.axis = axis
        self.h = ZERO
        self.corners: list[Place] = []
        if arch.points:
            self._polygon(arch)
        elif arch.radii:
            self._quadrants(arch)
        else:
            self.L = sheet.given(_SPAN(), arch.span)
            self.h = sheet.given(_RISE(), arch.rise)
            self.level = sheet.given(_LEVEL(), arch.level_b)
            self._smooth(arch)
        self.A = Place("A", "A", "at A", ZERO, 0.0, ZERO)
        self.B = Place("B", "B", "at B", self.L, 1.0, self.level)
        self.corners = [self.A, *self.corners, self.B]

    def _constant(self, key: str, symbol: str, words: str, expr: Expr) -> Expr:
        return self.sheet.line(CONSTANT(key, symbol, words), expr)

    def _set_crown(self, x: Expr, y: Expr) -> None:
        self.crown = Place("at_crown", "crown", "at the crown", x, self.axis.crown, y)

    def _smooth(self, arch: Arch) -> None:
        L = self.L
        h = self.h
        crown = L / 2
        if self.level:
            h2 = self._constant("h2", "h₂", "the crown's height above B", h - self.level)
            if arch.shape == "parabolic":
                crown = L * sqrt(h) / (sqrt(h) + sqrt(h2))
            else:
                root = sqrt(h * h2 * (L**2 + self.level**2))
                crown = h * (L**2 - h2 * self.level) / (h * L + root)
        crown = self._constant("l1", "l₁", "the distance from A to the crown", crown)
        self._set_crown(crown, h)
        if arch.shape == "parabolic":
            self.pieces = [Parabola(self.sheet, L, h, crown if self.level else None)]
        elif arch.shape == "elliptical" and arch.span != 2 * arch.rise:
            self.pieces = [Arc(self.sheet, crown, ZERO, crown, h)]
        else:
            radius = (crown**2 + h**2) / (2 * h) if self.level else L**2 / (8 * h) + h / 2
            R = self._constant("R", "R", "the radius", radius)
            depth = self._constant("d", "d", "the centre's depth below A", present(R - h, R.value))
            self.pieces = [Arc(self.sheet, crown, depth, R, R)]

    def _quadrants(self, arch: Arch) -> None:
        left, right = (self.sheet.given(_RADII(n), r) for n, r in enumerate(arch.radii, 1))
        self.L = self._constant("L", "L", "the span", left + right)
        self.h = left
        self.level = self._constant(
            "yB", "y‹B›", "the height of B", present(left - right, arch.span)
        )
        self._set_crown(left, left)
        self.corners = [self.crown]
        self.pieces = [
            Arc(self.sheet, left, ZERO, left, left),
            Arc(self.sheet, left, -self.level, right, right),
        ]

    def _polygon(self, arch: Arch) -> None:
        corners = []
        for n, (point, t) in enumerate(zip(arch.points, (0.0, *self.axis.corners, 1.0)), 1):
            symbols = ("L", "y‹B›") if n == len(arch.points) else (f"x‹{n}›", f"y‹{n}›")
            x: Expr = self.sheet.given(_CORNER(n, "x", symbols[0]), point[0])
            y = self.sheet.given(_CORNER(n, "y", symbols[1]), point[1])
            corners.append(Place(f"corner_{n}", str(n), f"at corner {n}", x, t, y))
        sides = [Side(self.sheet, n, *ends) for n, ends in enumerate(pairwise(corners), 1)]
        self.pieces = list(sides)
        self.corners = corners[1:-1]
        self.L = corners[-1].x
        self.level = sides[-1].y(corners[-1])
        top = [corner for corner in corners if sides[0].y(corner).value == arch.rise]
        last = min(top, key=lambda corner: abs(corner.t + top[0].t - 2 * self.axis.crown))
        self.h = sides[0].y(last)
        x = last.x if last is top[0] else (top[0].x + last.x) / 2
        self._set_crown(self._constant("l1", "l₁", "the distance from A to the crown", x), self.h)

    def piece_at(self, t: float) -> Piece:
        """At a corner, the piece before it."""
        return self.pieces[bisect_left([corner.t for corner in self.corners[1:-1]], t)]

    def place(self, key: str, label: str, words: str, x: Expr) -> Place:
        t = self.axis.parameter(x.value)
        y = ZERO if t == 0 else self.level if t == 1 else None
        return Place(key, label, words, x, t, y)

    def y(self, place: Place) -> Expr:
        return self.piece_at(place.t).y(place)

    def above_chord(self, x: Expr, y: Expr) -> Expr:
        """The height above the line AB."""
        return y - self.level * x / self.L

    def between(self, places: list[Place], left: Place, right: Place) -> list[tuple[Place, Place]]:
        """The stretches from left to right that the corners and these places divide."""
        kept = [left]
        for place in sorted([*self.corners, *places], key=lambda place: place.t):
            if kept[-1].t + 1e-12 < place.t < right.t - 1e-12:
                kept.append(place)
        return list(pairwise([*kept, right]))
