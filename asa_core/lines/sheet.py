"""The sheet on which a method writes its lines."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from operator import attrgetter
from typing import Any

import numpy as np

from asa_core.errors import InputError
from asa_core.lines.expression import (
    NOISE,
    ZERO,
    Call,
    Constant,
    Expr,
    Grouped,
    Negative,
    Power,
    Product,
    Quotient,
    Sum,
    net,
    number,
)
from asa_core.lines.names import Name, Quantity
from asa_core.lines.reduction import FIGURES, Reduction, reduced
from asa_core.mechanics.linalg import ILL_CONDITIONED, cleaned, solve_dense
from asa_core.model.formulas import letters_in

Slip = Callable[[Name, Expr], Expr]
"""Given a line's name and its right expression, the expression to write instead."""


class Line(Expr):
    """A named number, and how it was reached.

    Its `kind` is given, chosen, formula, solved or numerical. The `expr` of a formula is its
    value, and that of a solved line is one equation of its `system`, which equals zero.
    """

    __slots__ = (
        "absent",
        "again",
        "expr",
        "figures",
        "kind",
        "name",
        "reduction",
        "system",
        "trials",
        "typed",
        "value",
    )
    value: float
    expr: Expr
    system: Sequence[Line]
    again: Callable[[], Sequence[float]] | None
    """How a numerical line, and the rest of its `system`, follow from the earlier ones."""
    reduction: Reduction | None
    """How a small system was solved."""
    trials: list[tuple[float, float]]
    """Each x that was tried for a root, and the function's value there."""
    figures: int
    """How many a person must keep. It is more than usual if equations that nearly cancel use it."""
    typed: float
    """A given number as the problem holds it, with any formula."""

    def __init__(self, name: Name, kind: str, value: float, absent: bool = False) -> None:
        self.name = name
        self.kind = kind
        self.value = value
        self.absent = absent
        self.figures = FIGURES


class Named(Grouped):
    """An expression in unknowns, which a formula calls by the name that it will have."""

    __slots__ = ("name",)

    def __init__(self, name: Name, inner: Expr) -> None:
        super().__init__(inner)
        self.name = name


def unknown(name: Name) -> Line:
    """A line that has no value until `Sheet.solve` finds it."""
    return Line(name, "solved", math.nan)


def lines_in(expr: Expr) -> Iterator[Line]:
    match expr:
        case Line():
            yield expr
        case Negative() | Grouped():
            yield from lines_in(expr.inner)
        case Sum():
            for term in expr.terms:
                yield from lines_in(term)
        case Product():
            yield from lines_in(expr.left)
            yield from lines_in(expr.right)
        case Quotient():
            yield from lines_in(expr.top)
            yield from lines_in(expr.bottom)
        case Power():
            yield from lines_in(expr.base)
        case Call():
            for argument in expr.arguments:
                yield from lines_in(argument)


def gathered(
    expr: Expr,
    unknowns: Collection[Line],
    value: Callable[[Expr], Any] = attrgetter("value"),
    add: Callable[[list[Any]], Any] = net,
) -> dict[Line | None, Any]:
    """The coefficient of each unknown in a linear expression, with its constant under None.

    They are floats, unless `value` and `add` are those of another arithmetic.
    """
    match expr:
        case Line() if expr in unknowns:
            return {expr: 1}
        case Sum():
            shares: dict[Line | None, list[Any]] = {}
            for term in expr.terms:
                for line, share in gathered(term, unknowns, value, add).items():
                    shares.setdefault(line, []).append(share)
            return {line: add(values) for line, values in shares.items()}
        case Grouped():
            return gathered(expr.inner, unknowns, value, add)
        case Negative():
            parts = gathered(expr.inner, unknowns, value, add)
            factor = -1
        case Quotient():
            parts = gathered(expr.top, unknowns, value, add)
            factor = 1 / value(expr.bottom)
        case Product():
            parts = gathered(expr.right, unknowns, value, add)
            other = gathered(expr.left, unknowns, value, add)
            if other.keys() != {None}:
                parts, other = other, parts
            factor = other[None]
        case _:
            return {None: value(expr)}
    return {line: factor * share for line, share in parts.items()}


def as_arrays(equations: Sequence[Expr], unknowns: Sequence[Line]) -> tuple[np.ndarray, np.ndarray]:
    """The coefficients (equations × unknowns) and the constants of linear expressions."""
    columns: dict[Line | None, int] = {line: j for j, line in enumerate(unknowns)}
    columns[None] = len(unknowns)
    table = np.zeros((len(equations), len(columns)))
    wanted = set(unknowns)
    for i, equation in enumerate(equations):
        for line, share in gathered(equation, wanted).items():
            table[i, columns[line]] = share
    return table[:, :-1], table[:, -1]


class Sheet:
    """The lines of one calculation, in the order in which they were written.

    >>> from asa_core.lines.names import LENGTH
    >>> sheet = Sheet()
    >>> side = sheet.given(Quantity("a", "a", "a side", LENGTH)(), 3.0)
    >>> sheet.line(Quantity("A", "A", "the area", LENGTH**2)(), side**2).value
    9.0
    """

    def __init__(self, slip: Slip | None = None) -> None:
        self._lines: dict[tuple[object, ...], Line] = {}
        self._slip = slip

    def __iter__(self) -> Iterator[Line]:
        return iter(self._lines.values())

    def __contains__(self, name: Name) -> bool:
        return name[:2] in self._lines

    def __getitem__(self, name: Name) -> Line:
        return self._lines[name[:2]]

    def get(self, name: Name) -> Line | None:
        return self._lines.get(name[:2])

    def all(self, *quantities: Quantity) -> list[Line]:
        """Every line of these kinds."""
        return [line for line in self if line.name.quantity in quantities]

    def _add(self, line: Line) -> Line:
        if not math.isfinite(line.value):
            raise InputError(ILL_CONDITIONED)
        name = line.name
        if self._lines.setdefault(name if name.part else name[:2], line) is not line:
            raise ValueError(f"The line {name.key} is written twice.")
        return line

    def part(self, name: str) -> Sheet:
        """A place on this sheet for work that is done again under the same names."""
        return _PartSheet(self, name)

    def given(self, name: Name, value: float) -> Line:
        """A number from the problem. One that is zero is absent from every formula."""
        if name in self:
            return self[name]
        line = Line(name, "given", float(value), absent=value == 0 and not letters_in(value))
        line.typed = value
        return self._add(line)

    def chosen(self, name: Name, value: float) -> Line:
        """A free choice, such as an assumed sway."""
        return self._add(Line(name, "chosen", float(value)))

    def numerical(self, name: Name, value: float) -> Line:
        """What nobody works out by hand."""
        return self.numericals([name], [value])[0]

    def numericals(
        self,
        names: Sequence[Name],
        values: Sequence[float],
        again: Callable[[], Sequence[float]] | None = None,
    ) -> list[Line]:
        """Several that are found together. `again` finds them from the lines as they then stand."""
        lines = [Line(name, "numerical", float(value) + 0.0) for name, value in zip(names, values)]
        for line in lines:
            line.system = lines
            line.again = again
            self._add(line)
        return lines

    def line(self, name: Name, expr: Expr) -> Line:
        """Work out a formula."""
        if self._slip:
            expr = self._slip(name, expr)
        try:
            line = Line(name, "formula", expr.value + 0.0, expr.absent)
        except (ArithmeticError, ValueError):
            raise InputError(ILL_CONDITIONED) from None
        line.expr = expr
        return self._add(line)

    def shared(self, name: Name, expr: Expr) -> Line:
        """A formula that several others use, which is written only the first time."""
        return self[name] if name in self else self.line(name, expr)

    def figure(self, name: Name, expr: Expr) -> Expr:
        """The same as `shared`, but with no new line where there is nothing to work out."""
        return expr if is_figure(expr) else self.shared(name, expr)

    def solve(self, unknowns: Sequence[Line], equations: Sequence[Expr]) -> None:
        """Find the unknowns that make each expression zero."""
        if not unknowns:
            return
        matrix, constants = as_arrays(equations, unknowns)
        rows = np.abs(matrix).max(axis=1)
        if not rows.all():
            raise InputError(ILL_CONDITIONED)
        reduction = reduced(np.column_stack([matrix, -constants]).tolist())
        matrix = matrix / rows[:, None]
        values = np.array(reduction.values) if reduction else solve_dense(matrix, -constants / rows)
        effects = np.abs(values) * np.abs(matrix).max(axis=0)
        values[cleaned(effects, effects.max() / 100) == 0] = 0.0
        for line, equation, value in zip(unknowns, equations, values.tolist()):
            line.value = value
            line.expr = equation
            line.system = unknowns
            line.reduction = reduction
            self._add(line)
        if reduction and (figures := reduction.figures()) > FIGURES:
            keep_figures(equations, figures)


def keep_figures(equations: Sequence[Expr], figures: int) -> None:
    """Ask for more figures in every formula that leads to these equations."""
    waiting = [line for equation in equations for line in lines_in(equation)]
    while waiting:
        line = waiting.pop()
        if line.kind != "solved" and line.figures < figures:
            line.figures = figures
            waiting += lines_in(line.expr) if line.kind == "formula" else ()


def figures_of(value: object) -> int:
    """How many a person must keep of a line, of an expression in lines, or of any other number."""
    if isinstance(value, Line):
        return value.figures
    if not isinstance(value, Expr):
        return FIGURES
    return max((line.figures for line in lines_in(value)), default=FIGURES)


class _PartSheet(Sheet):
    """It sees its own lines and the common ones, but not those of another part."""

    def __init__(self, whole: Sheet, name: str) -> None:
        super().__init__(whole._slip)
        self._whole = whole
        self._name = name
        self._lines = {line.name[:2]: line for line in whole if not line.name.part}

    def _add(self, line: Line) -> Line:
        line.name = line.name._replace(part=self._name)
        self._lines[line.name[:2]] = line
        return self._whole._add(line)


def is_figure(expr: Expr) -> bool:
    """Whether an expression is one line or one whole number, with or without a minus sign."""
    inner = expr.inner if isinstance(expr, Negative) else expr
    return inner.absent or isinstance(inner, Line | Constant)


def present(expr: Expr, scale: float) -> Expr:
    """A distance or direction, or nothing if the geometry makes it vanish beside `scale`."""
    return expr if abs(expr.value) > NOISE * scale / 10 else ZERO


def same_size(one: Expr, other: Expr) -> bool:
    """Whether two figures differ only by rounding noise, so that a shorter formula serves."""
    return abs(one.value - other.value) <= NOISE / 10 * abs(one.value)


def ratio(expr: Expr) -> Expr:
    """A ratio that the geometry fixes, as a whole number if it is 0, 1 or −1."""
    value = expr.value
    whole = round(value)
    return number(whole) if abs(whole) <= 1 and abs(value - whole) < NOISE / 1000 else expr
