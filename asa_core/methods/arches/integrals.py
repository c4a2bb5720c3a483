"""Integrals along the rib: worked portion by portion, or summed strip by strip."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import NamedTuple

from asa_core.lines.calculus import Series, Variable, expanded, integrate
from asa_core.lines.expression import ONE, Expr, total
from asa_core.lines.names import BENDING, LENGTH, RATIO, Dimension, Name, Quantity
from asa_core.lines.sheet import Line
from asa_core.methods.arches.curves import Place
from asa_core.methods.arches.statics import ArchStatics, Springing

_TERM = Quantity("terms.{0}.{1}.{2}", "c‹{2}›", "a term of {0} in portion {1}")
_PART = Quantity("parts.{0}.{1}", "{2}", "{3}, part {1}")
_STRIP = Quantity("strip.{0}.{1}", "{2}", "{2} of strip {0}", LENGTH)
_CELL = Quantity("strip.{0}.{1}", "{2}", "{2} of strip {0}")
_SUM = Quantity("sums.{0}", "Σ{1}", "the sum of {1}")
_COUNT = Quantity("strips", "n", "the number of strips")
_WIDTH = Quantity("strip_width", "Δx", "the width of a strip", LENGTH)


class Stretch:
    """A smooth length of rib, on which everything is a function of one variable."""

    def __init__(self, statics: ArchStatics, left: Place, right: Place) -> None:
        self.statics = statics
        self.left = left
        self.right = right
        self.t = (left.t + right.t) / 2
        self.key = f"{left.key}-{right.key}"
        self.piece = statics.curve.piece_at(self.t)
        self.x = self.piece.trace.x
        self.level = self.piece.trace.y

    @property
    def cos(self) -> Expr:
        return self.piece.trace.cos

    @property
    def sin(self) -> Expr:
        return self.piece.trace.sin

    def function(self, key: str, expr: Expr, dimension: Dimension) -> Expr:
        return self.series(key, expr, dimension)

    def series(self, key: str, expr: Expr, dimension: Dimension) -> Series:
        """Multiply a function out, with a line for each coefficient."""
        name = partial(_TERM, key, self.key, dimension=dimension)
        return expanded(expr, self.piece.variable).written(self.statics.sheet, name)

    def moment(self, support: Springing) -> Expr:
        return self.statics.moment(support, self.x, self.level, self.t)

    def normal(self, support: Springing) -> Expr:
        upward, rightward = self.statics.forces(support, self.x, self.t)
        return upward * self.sin + rightward * self.cos

    @cached_property
    def y(self) -> Expr:
        return self.function("y", self.statics.height(self.x, self.level), LENGTH)

    @cached_property
    def M0(self) -> Expr:
        return self.function("M0", self.moment(self.statics.free), BENDING)

    def share(self, of_B: bool) -> Expr:
        """The moment from a unit moment at one springing: 1 − x/L for A, and x/L for B."""
        ratio = self.x / self.statics.curve.L
        share = ratio if of_B else 1 - ratio
        if isinstance(self.x, Variable):
            return share
        return self.function("mB" if of_B else "mA", share, RATIO)


class Strip(Stretch):
    """The middle of one strip, where the same functions are numbers."""

    def __init__(
        self, statics: ArchStatics, number: int, left: Place, right: Place, x: Expr
    ) -> None:
        curve = statics.curve
        self.statics = statics
        self.left = left
        self.right = right
        self.number = number
        self.x = statics.sheet.line(_STRIP(number, "x", "x"), x)
        self.place = curve.place(f"strip.{number}", str(number), f"of strip {number}", self.x)
        self.t = self.place.t
        self.piece = curve.piece_at(self.t)
        self.level = curve.y(self.place)

    def function(self, key: str, expr: Expr, dimension: Dimension) -> Expr:
        symbol = {"M0": "M₀", "mA": "1 − x/L", "mB": "x/L"}.get(key, key)
        name = _CELL(self.number, "chord" if key == "y" else key, symbol, dimension=dimension)
        return self.statics.sheet.figure(name, expr)

    @property
    def cos(self) -> Expr:
        return self.piece.slope(self.place)[0]

    @property
    def sin(self) -> Expr:
        return self.piece.slope(self.place)[1]

    @cached_property
    def ds(self) -> Line:
        curve = self.statics.curve
        arcs = (
            curve.piece_at((a.t + b.t) / 2).arc(_STRIP(self.number, "arc", "Δs"), a, b)
            for a, b in curve.between([], self.left, self.right)
        )
        return self.statics.sheet.line(_STRIP(self.number, "ds", "Δs"), total(arcs))


class Worked(NamedTuple):
    """An integral, its `parts` along the rib, and for a summation their sum."""

    line: Line
    parts: list[tuple[Stretch, Line]]
    sum: Line | None = None


Integrand = Callable[[Stretch], Expr]


class Exact:
    """With `secant` inertia, ds/I is dx/I₀."""

    def __init__(self, statics: ArchStatics, secant: bool) -> None:
        self.statics = statics
        self.sheet = statics.sheet
        self.secant = secant
        self.worked: list[Worked] = []
        self.integrands: dict[Line, Expr] = {}
        """Of each part, in its own piece's variable."""
        self._stretches: dict[tuple[Place, Place], Stretch] = {}

    def stretches(self, places: list[Place]) -> list[Stretch]:
        curve = self.statics.curve
        return [
            self._stretches.setdefault(ends, Stretch(self.statics, *ends))
            for ends in curve.between(places, curve.A, curve.B)
        ]

    def _size(self, dimension: Dimension) -> float:
        """About what an integral of this dimension comes to on a flat arch."""
        curve = self.statics.curve
        loads = [part.size for part in self.statics.spread.resultants()]
        loads += [
            size for a in self.statics.actions for size in (a.right, a.down, a.couple / curve.L)
        ]
        force = sum(abs(load.value) for load in loads) or 1.0
        flatness = min(curve.h.value / curve.L.value, 1) ** 2
        return force**dimension.force * curve.L.value**dimension.length * flatness

    def integral(
        self, name: Name, integrand: Integrand, places: list[Place], bending: bool
    ) -> Line:
        """From A to B, split at the `places`. A `bending` one allows for the varying section."""
        stretches = self.stretches(places)
        parts = []
        for count, stretch in enumerate(stretches, 1):
            piece = stretch.piece
            measure = piece.trace.dx if bending and self.secant else piece.trace.ds
            part = _PART(name.key, count, name.symbol, name.label, dimension=name.dimension)
            function = integrand(stretch) * measure
            line = integrate(
                self.sheet,
                part if len(stretches) > 1 else name,
                function,
                piece.variable,
                *piece.limits(stretch.left, stretch.right),
                size=self._size(name.dimension),
            )
            self.integrands[line] = function
            parts.append((stretch, line))
        whole = self.sheet.shared(name, total(line for _, line in parts))
        self.worked.append(Worked(whole, parts))
        return whole


class Strips(Exact):
    """Equal horizontal strips, each taken at its middle."""

    def __init__(self, statics: ArchStatics, secant: bool, count: int) -> None:
        super().__init__(statics, secant)
        curve = statics.curve
        n = self.sheet.chosen(_COUNT(), count)
        self.width = self.sheet.line(_WIDTH(), curve.L / n)
        inner = (
            curve.place(f"edge.{i}", str(i), f"at the end of strip {i}", i * self.width)
            for i in range(1, count)
        )
        edges = [curve.A, *inner, curve.B]
        self.strips = [
            Strip(statics, i + 1, edges[i], edges[i + 1], edges[i].x + self.width / 2)
            for i in range(count)
        ]

    def integral(
        self, name: Name, integrand: Integrand, places: list[Place], bending: bool
    ) -> Line:
        alike = bending and self.secant
        symbol = name.symbol.removeprefix("∫").rpartition(" d")[0] + ("" if alike else " Δs")
        dimension = name.dimension / LENGTH if alike else name.dimension
        parts: list[tuple[Stretch, Line]] = []
        for strip in self.strips:
            cell = _CELL(strip.number, name.key, symbol, dimension=dimension)
            product = integrand(strip) * (ONE if alike else strip.ds)
            parts.append((strip, self.sheet.line(cell, product)))
        column = total(line for _, line in parts)
        summed = self.sheet.line(_SUM(name.key, symbol, dimension=dimension), column)
        whole = self.sheet.line(name, self.width * summed if alike else summed)
        self.worked.append(Worked(whole, parts, summed))
        return whole
