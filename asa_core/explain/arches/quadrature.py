"""The working of an integral along the rib that is found numerically, by Gauss's rule."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from asa_core.errors import listing
from asa_core.lines.calculus import sampled
from asa_core.lines.expression import Expr, net
from asa_core.lines.names import RATIO
from asa_core.lines.sheet import Line
from asa_core.methods.arches.curves import Parabola, Piece
from asa_core.methods.arches.integrals import Exact
from asa_core.notation import num
from asa_core.working.integrals import AtPlace
from asa_core.working.steps import Block, Cell, Equation, Table
from asa_core.working.writer import WRITTEN_OUT, Writer

BY_QUADRATURE = "by numerical integration (Gauss's rule)"
_NODES, _DOUBLE_WEIGHTS = np.polynomial.legendre.leggauss(5)
_FRACTIONS = (1 + _NODES) / 2
_WEIGHTS = _DOUBLE_WEIGHTS / 2
_MOST_RANGES = 4
_CLOSE_ENOUGH = 2e-5
_MOST_TABLED = 4 * WRITTEN_OUT
_ORDINATES_WORKED = 2
_ON_A_PARABOLA = " Since ds = dx/cos θ, f is the integrand over cos θ, with tan θ as above."


class _Range(NamedTuple):
    """Some or all of an integral's range, and the five values that the rule takes in it."""

    lower: float
    upper: float
    ordinates: np.ndarray

    @property
    def area(self) -> float:
        return net((self.ordinates * _WEIGHTS).tolist()) * (self.upper - self.lower)


class _Numerical(NamedTuple):
    """One integral over one smooth length of rib."""

    line: Line
    integrand: Expr
    piece: Piece
    limits: tuple[Expr, Expr]

    def _range(self, lower: float, upper: float) -> _Range:
        places = lower + (upper - lower) * _FRACTIONS
        ordinates = sampled(self.integrand, places) + 0 * places
        ordinates[np.abs(ordinates) < 1e-9 * np.abs(ordinates).max()] = 0.0
        return _Range(lower, upper, ordinates)

    def ranges(self) -> list[_Range]:
        """The fewest equal ones with which the rule gives the figures that a hand keeps."""
        lower, upper = (limit.value for limit in self.limits)
        for count in range(1, _MOST_RANGES + 1):
            edges = np.linspace(lower, upper, count + 1).tolist()
            ranges = [self._range(*ends) for ends in pairwise(edges)]
            areas = [one.area for one in ranges]
            if abs(sum(areas) - self.line.value) <= _CLOSE_ENOUGH * sum(map(abs, areas)):
                break
        return ranges

    def rows(self) -> Iterator[list[Cell]]:
        ranges = self.ranges()
        for one in ranges:
            yield [
                self.line.name.symbol if one is ranges[0] else None,
                f"{num(one.lower)} to {num(one.upper)}",
                *one.ordinates.tolist(),
                one.area,
                self.line if one is ranges[-1] else None,
            ]

    def first_ordinate(self, write: Writer) -> Iterator[Equation]:
        lower, upper, ordinates = self.ranges()[0]
        place = np.array(lower + (upper - lower) * _FRACTIONS[0])
        t = self.piece.variable.symbol
        trace = self.piece.trace
        parts = {"sin θ": trace.sin, "cos θ": trace.cos, f"ds/d{t}": trace.ds}
        values = (f"{name} = {num(float(sampled(one, place)))}" for name, one in parts.items())
        yield Equation(
            t,
            f"{num(lower)} + {num(_FRACTIONS[0])} × {num(upper - lower)}",
            value=float(place),
            why=f"the first place for {self.line.name.symbol}, where {listing(values)}",
        )
        numbers = AtPlace(write.numerals, place, parts.values()).text(self.integrand, RATIO)
        yield Equation("f₁", numbers, value=ordinates[0])


def quadrature_blocks(write: Writer, integrals: Exact) -> Iterator[Block | str]:
    """Each integral that has no simple antiderivative, as a calculator would find it."""
    found = [
        _Numerical(line, integrals.integrands[line], at.piece, at.piece.limits(at.left, at.right))
        for worked in integrals.worked
        for at, line in worked.parts
        if line.kind == "numerical"
    ]
    if not found:
        return
    piece = found[0].piece
    variable = piece.variable.symbol
    outer, inner, middle = (num(weight, 6) for weight in _WEIGHTS[:3])
    yield (
        f"Those in the next table are found {BY_QUADRATURE}. Write f for all that multiplies "
        f"d{variable}, and take it at five places: {listing(map(num, _FRACTIONS))} of the way "
        "through the range." + (_ON_A_PARABOLA if isinstance(piece, Parabola) else "")
    )
    yield Equation("Area", f"range × [{outer}(f₁ + f₅) + {inner}(f₂ + f₄) + {middle}f₃]")
    firsts = {one.line.name.symbol: one.line for one in reversed(found)}.values()
    for one in [one for one in found if one.line in firsts][:_ORDINATES_WORKED]:
        yield from one.first_ordinate(write.in_decimals)
    rows = [row for one in found[:_MOST_TABLED] for row in one.rows()]
    yield Table(["Integral", variable, "f₁", "f₂", "f₃", "f₄", "f₅", "Area", "Value used"], rows)
    yield (
        "A long range is split, and its areas are added. "
        if any(not row[0] for row in rows)
        else ""
    ) + "The value used is by Gauss's rule with many more places, which settles its last figures."
