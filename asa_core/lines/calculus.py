"""Expressions in a variable: multiplied out, differentiated and integrated term by term."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from asa_core.lines.expression import (
    ONE,
    ZERO,
    Call,
    Expr,
    Grouped,
    Negative,
    Power,
    Product,
    Quotient,
    Sum,
    cos,
    net,
    number,
    sin,
    terms_of,
    total,
)
from asa_core.lines.names import LENGTH, Dimension, Name
from asa_core.lines.sheet import Line, Sheet, is_figure
from asa_core.mechanics.quadrature import PANELS, gauss_points


class Variable(Expr):
    """The x or θ of a function. It has no value."""

    __slots__ = ("dimension", "symbol")

    def __init__(self, symbol: str, dimension: Dimension = LENGTH) -> None:
        self.symbol = symbol
        self.dimension = dimension


class Basis(NamedTuple):
    """tᵖ sinˢ t cosᶜ t, for a variable t."""

    power: int = 0
    sines: int = 0
    cosines: int = 0

    def at(self, t: Expr) -> Expr:
        if self.sines or self.cosines:
            return t**self.power * sin(t) ** self.sines * cos(t) ** self.cosines
        return t**self.power


CONSTANT = Basis()
Terms = dict[Basis, Expr]


class NoElementaryForm(Exception):
    """The variable is under a root, or below the line."""


class Series(Expr):
    """A function with like terms gathered: a coefficient for each basis."""

    __slots__ = ("absent", "terms", "variable")

    def __init__(self, terms: Mapping[Basis, Expr], variable: Variable) -> None:
        self.terms = {basis: size for basis, size in terms.items() if not size.absent}
        self.variable = variable
        self.absent = not self.terms

    def at(self, t: Expr) -> Expr:
        if t.absent and not any(basis.cosines for basis in self.terms):  # most lower limits are 0
            return self.terms.get(CONSTANT, ZERO)
        return total([size * basis.at(t) for basis, size in self.terms.items()])

    def in_order(self) -> list[Basis]:
        """As it is written: the lowest powers first, and sines before cosines."""
        return sorted(self.terms, key=lambda b: (b.sines + b.cosines, b.cosines, b.power))

    def coefficient(self, power: int) -> Expr:
        return self.terms.get(Basis(power), ZERO)

    def derivative(self) -> Series:
        """Of a polynomial."""
        terms = {Basis(b.power - 1): b.power * size for b, size in self.terms.items() if b.power}
        return Series(terms, self.variable)

    def antiderivative(self) -> Series:
        parts = (
            (result, top * size / bottom)
            for basis, size in self.terms.items()
            for result, top, bottom in _integrated_as_written(basis)
        )
        return Series(_collected(parts), self.variable)

    def written(self, sheet: Sheet, name: Callable[[str], Name]) -> Series:
        """The same function, with a line for each coefficient that has to be worked out."""
        terms = dict(self.terms)
        for basis, size in self.terms.items():
            if not is_figure(size):
                whole = name("".join(map(str, basis)).removesuffix("00"))
                dimension = whole.dimension / self.variable.dimension**basis.power
                terms[basis] = sheet.shared(whole._replace(dimension=dimension), size)
        return Series(terms, self.variable)


def _collected(parts: Iterable[tuple[Basis, Expr]]) -> Terms:
    terms: Terms = {}
    for basis, size in parts:
        terms[basis] = terms[basis] + size if basis in terms else size
    return terms


@cache
def _times(a: Basis, b: Basis) -> Basis:
    return Basis(a.power + b.power, a.sines + b.sines, a.cosines + b.cosines)


def _multiplied(left: Terms, right: Terms) -> Terms:
    return _collected(
        [(_times(a, b), first * second) for a, first in left.items() for b, second in right.items()]
    )


def varies(expr: Expr) -> bool:
    """Whether an expression holds a variable."""
    return any(basis != CONSTANT for basis in _terms(expr))


def _terms(expr: Expr) -> Terms:
    match expr:
        case Series():
            return expr.terms
        case Line():  # the commonest constant, spared the tests below
            return {CONSTANT: expr}
        case Product():
            return _multiplied(_terms(expr.left), _terms(expr.right))
        case Variable():
            return {Basis(1): ONE}
        case Sum():
            return _collected(pair for term in expr.terms for pair in _terms(term).items())
        case Negative():
            return {basis: -size for basis, size in _terms(expr.inner).items()}
        case Grouped():
            return _terms(expr.inner)
        case Quotient() if not varies(expr.bottom):
            return {basis: size / expr.bottom for basis, size in _terms(expr.top).items()}
        case Power() if isinstance(expr.base, Series) or varies(expr.base):
            return _multiplied(_terms(expr.base), _terms(expr.base ** (expr.power - 1)))
        case Call(function="sin", arguments=(Variable(),)):
            return {Basis(sines=1): ONE}
        case Call(function="cos", arguments=(Variable(),)):
            return {Basis(cosines=1): ONE}
        case Quotient():
            raise NoElementaryForm
        case Call() if any(map(varies, expr.arguments)):
            raise NoElementaryForm
    return {CONSTANT: expr}


def expanded(expr: Expr, variable: Variable) -> Series:
    """Multiply out, and gather like terms."""
    return Series(_terms(expr), variable)


def _integrated(basis: Basis) -> dict[Basis, Fraction]:
    """The antiderivative of a power, or of sines and cosines by the reduction formulas."""
    power, s, c = basis
    if s == c == 0:
        return {Basis(power + 1): Fraction(1, power + 1)}
    if c == 1:
        return {Basis(0, s + 1, 0): Fraction(1, s + 1)}
    if s == 1:
        return {Basis(0, 0, c + 1): Fraction(-1, c + 1)}
    if s:
        found = {Basis(0, s - 1, c + 1): Fraction(-1, s + c)}
        rest = Basis(0, s - 2, c)
    else:
        found = {Basis(0, 1, c - 1): Fraction(1, c)}
        rest = Basis(0, 0, c - 2)
    for result, share in _integrated(rest).items():
        found[result] = found.get(result, 0) + share * Fraction((s or c) - 1, s + c)
    return found


@cache
def _integrated_as_written(basis: Basis) -> list[tuple[Basis, Expr, Expr]]:
    """Each term of the antiderivative, with the top and the bottom of its fraction."""
    return [
        (result, number(share.numerator), number(share.denominator))
        for result, share in _integrated(basis).items()
    ]


class IntegralTerm(NamedTuple):
    """One term of an integrand. `ends` are its function's antiderivative at the two limits."""

    coefficient: Expr
    function: Series
    primitive: Series
    ends: tuple[Expr, Expr]

    @property
    def product(self) -> Expr:
        return self.coefficient * (self.ends[1] - self.ends[0])


class Integral(Grouped):
    """A definite integral, worked as by hand: multiply out, integrate, and put the limits in.

    With more than three terms in sines and cosines, the limits go into each of its `terms`.
    """

    __slots__ = ("ends", "integrand", "limits", "multiplied", "primitive", "terms")

    def __init__(self, integrand: Expr, variable: Variable, lower: Expr, upper: Expr) -> None:
        self.integrand = integrand
        self.limits = (lower, upper)
        self.multiplied = expanded(integrand, variable)
        self.primitive = self.multiplied.antiderivative()
        self.ends = (self.primitive.at(lower), self.primitive.at(upper))
        self.terms: list[IntegralTerm] = []
        series = self.multiplied
        if len(series.terms) > 3 and any(basis.sines or basis.cosines for basis in series.terms):
            self.terms = [self._term(basis) for basis in series.in_order()]
            super().__init__(total(term.product for term in self.terms))
        else:
            super().__init__(self.ends[1] - self.ends[0])

    def _term(self, basis: Basis) -> IntegralTerm:
        function = Series({basis: ONE}, self.multiplied.variable)
        primitive = function.antiderivative()
        lower, upper = map(primitive.at, self.limits)
        return IntegralTerm(self.multiplied.terms[basis], function, primitive, (lower, upper))


def sampled(expr: Expr, t: np.ndarray) -> Any:
    """A function's values, for an array of values of its variable."""
    match expr:
        case Variable():
            return t
        case Series():
            return sampled(expr.at(expr.variable), t)
        case Sum():
            return sum(sampled(term, t) for term in expr.terms)
        case Product():
            return sampled(expr.left, t) * sampled(expr.right, t)
        case Quotient():
            return sampled(expr.top, t) / sampled(expr.bottom, t)
        case Power():
            return sampled(expr.base, t) ** expr.power
        case Negative():
            return -sampled(expr.inner, t)
        case Grouped():
            return sampled(expr.inner, t)
        case Call(function="sqrt" | "sin" | "cos"):
            return getattr(np, expr.function)(sampled(expr.arguments[0], t))
    return expr.value


def integrate(
    sheet: Sheet,
    name: Name,
    integrand: Expr,
    variable: Variable,
    lower: Expr,
    upper: Expr,
    size: float = np.inf,
) -> Line:
    """Write an integral by its antiderivative, or else by Gauss's rule.

    That is for one with no simple antiderivative, or one whose terms are so much larger than the
    `size` expected of it that its digits would be lost.
    """
    with suppress(NoElementaryForm):
        integral = Integral(integrand, variable, lower, upper)
        parts = [abs(term.value) for end in integral.ends for term in terms_of(end)]
        if max(parts, default=0) < 1e8 * size:
            return sheet.line(name, integral)

    def by_gauss() -> list[float]:
        places, weights = gauss_points(np.linspace(lower.value, upper.value, PANELS + 1))
        return [net((sampled(integrand, places) * weights).tolist())]

    return sheet.numericals([name], by_gauss(), by_gauss)[0]
