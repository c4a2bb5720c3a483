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
from asa_core.working.integrals import InFactors
from asa_core.working.steps import Block, Cell, Equation, Table
from asa_core.working.writer import WRITTEN_OUT, Writer

BY_QUADRATURE = "by numerical integration (Gauss's rule)"
_NODES, _DOUBLE_WEIGHTS = np.polynomial.legendre.leggauss(5)
_FRACTIONS = (1 + _NODES) / 2
_WEIGHTS = _DOUBLE_WEIGHTS / 2
_MOST_RANGES = 4
_CLOSE_ENOUGH = 2e-5
_MOST_TABLED = 4 * WRITTEN_OUT
_RANGES_WORKED = 2
_ON_A_PARABOLA = " Here ds/dx = 1/cos θ, and tan θ is as in the geometry."


def _values(function: Expr, places: np.ndarray) -> np.ndarray:
    values = sampled(function, places) + 0 * places
    return np.where(np.abs(values) < 1e-9 * np.abs(values).max(), 0.0, values)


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
        return _Range(lower, upper, _values(self.integrand, places))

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

    def rows(self) -> list[list[Cell]]:
        symbol = self.line.name.symbol
        ranges = self.ranges()
        rows: list[list[Cell]] = [
            [symbol, f"{num(one.lower)} to {num(one.upper)}", *one.ordinates.tolist(), one.area]
            for one in ranges
        ]
        if len(rows) == 1:
            return [[*rows[0], self.line]]
        whole = net([one.area for one in ranges])
        return [*([*row, None] for row in rows), [None, "together", *[None] * 5, whole, self.line]]

    def first_range(self, write: Writer) -> Iterator[Block]:
        """f, and each of its factors at the five places."""
        lower, upper, ordinates = self.ranges()[0]
        places = lower + (upper - lower) * _FRACTIONS
        t = self.piece.variable
        trace = self.piece.trace
        names = {trace.sin: "sin θ", trace.cos: "cos θ", trace.ds: f"⟦ds¦d{t.symbol}⟧"}
        setter = InFactors(write.numerals, names)
        why = f"for {self.line.name.symbol}, with {t.symbol} from {num(lower)} to {num(upper)}"
        yield Equation("f", setter.text(self.integrand, RATIO), why=why)
        columns: dict[str, Expr] = {t.symbol: t}
        if isinstance(self.piece, Parabola):
            columns["tan θ"] = self.piece.tangent(t)
        columns |= setter.factors
        cells = [*(_values(one, places) for one in columns.values()), ordinates]
        rows = [[str(n), *row] for n, row in enumerate(np.transpose(cells).tolist(), 1)]
        yield Table(["Place", *columns, "f"], rows)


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
        f"An integral that cannot be taken term by term is found {BY_QUADRATURE}. Write f for all "
        f"that multiplies d{variable}, and take it at five places: "
        f"{listing(map(num, _FRACTIONS))} of the way through the range."
        + (_ON_A_PARABOLA if isinstance(piece, Parabola) else "")
    )
    yield Equation("Area", f"range × [{outer}(f₁ + f₅) + {inner}(f₂ + f₄) + {middle}f₃]")
    firsts = {one.line.name.symbol: one.line for one in reversed(found)}.values()
    for one in [one for one in found if one.line in firsts][:_RANGES_WORKED]:
        yield from one.first_range(write.in_decimals)
    rows = [row for one in found[:_MOST_TABLED] for row in one.rows()]
    heads = ["Integral", variable, "f₁", "f₂", "f₃", "f₄", "f₅", "Area", "Value used"]
    yield Table(heads, rows, "For each of them in the same way:")
    yield (
        "A long range is split, and its areas are added. "
        if any(not row[0] for row in rows)
        else ""
    ) + "The value used is by Gauss's rule with many more places, which settles its last figures."
