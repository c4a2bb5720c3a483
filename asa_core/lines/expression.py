"""Expressions: a small tree that keeps the order in which it was written.

Nothing is simplified, except that a term which is absent is left out and a factor of one is not
written. An expression is false only if it is absent. One that merely comes to zero is true.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "atan2": math.atan2,
    "log": math.log,
    "abs": abs,
}
NOISE = 1e-11
"""A sum that is less than this fraction of its largest term is zero."""


def net(values: list[float]) -> float:
    """Add numbers, giving exactly zero where they cancel to within rounding noise."""
    result = sum(values)
    return 0.0 if abs(result) <= NOISE * max(map(abs, values), default=0) else result


class Expr:
    """Anything that has a value. Arithmetic on expressions and whole numbers builds the tree."""

    __slots__ = ()
    absent = False

    @property
    def value(self) -> float:
        raise NotImplementedError

    def __bool__(self) -> bool:
        return not self.absent

    def __add__(self, other: Expr | int) -> Expr:
        other = number(other)
        return self if other.absent and not self.absent else total([self, other])

    def __radd__(self, other: int) -> Expr:
        return total([number(other), self])

    def __sub__(self, other: Expr | int) -> Expr:
        return self + -number(other)

    def __rsub__(self, other: int) -> Expr:
        return total([number(other), -self])

    def __neg__(self) -> Expr:
        if self.absent:
            return ZERO
        return self.inner if type(self) is Negative else Negative(self)

    def __abs__(self) -> Expr:
        return Call("abs", self) if self else ZERO

    def __mul__(self, other: Expr | int) -> Expr:
        return _product(self, other if isinstance(other, Expr) else number(other))

    def __rmul__(self, other: int) -> Expr:
        return _product(number(other), self)

    def __truediv__(self, other: Expr | int) -> Expr:
        return _quotient(self, number(other))

    def __rtruediv__(self, other: int) -> Expr:
        return _quotient(number(other), self)

    def __pow__(self, power: int) -> Expr:
        if power == 0:
            return ONE
        if power == 1 or self.absent or self is ONE:
            return self
        if type(self) is Negative:
            return -(self.inner**power) if power % 2 else self.inner**power
        return Power(self, power)


class Constant(Expr):
    """A whole number, or π."""

    __slots__ = ("absent", "text", "value")
    value: float

    def __init__(self, value: float, text: str) -> None:
        self.value = value
        self.text = text
        self.absent = value == 0


class Negative(Expr):
    __slots__ = ("inner",)

    def __init__(self, inner: Expr) -> None:
        self.inner = inner

    @property
    def value(self) -> float:
        return 0.0 - self.inner.value


class Sum(Expr):
    __slots__ = ("terms",)

    def __init__(self, terms: list[Expr]) -> None:
        self.terms = terms

    @property
    def value(self) -> float:
        return net([term.value for term in self.terms])


class Product(Expr):
    __slots__ = ("left", "right")

    def __init__(self, left: Expr, right: Expr) -> None:
        self.left = left
        self.right = right

    @property
    def value(self) -> float:
        return self.left.value * self.right.value


class Quotient(Expr):
    __slots__ = ("bottom", "top")

    def __init__(self, top: Expr, bottom: Expr) -> None:
        self.top = top
        self.bottom = bottom

    @property
    def value(self) -> float:
        return self.top.value / self.bottom.value


class Power(Expr):
    __slots__ = ("base", "power")

    def __init__(self, base: Expr, power: int) -> None:
        self.base = base
        self.power = power

    @property
    def value(self) -> float:
        return self.base.value**self.power


class Call(Expr):
    """One of FUNCTIONS."""

    __slots__ = ("arguments", "function")

    def __init__(self, function: str, *arguments: Expr) -> None:
        self.function = function
        self.arguments = arguments

    @property
    def value(self) -> float:
        result = FUNCTIONS[self.function](*(argument.value for argument in self.arguments))
        if self.function in ("sin", "cos") and abs(result) < 1e-14:
            return 0.0
        return result


class Grouped(Expr):
    """An expression that is shown in some way of its own, and is worked out as `inner`."""

    __slots__ = ("absent", "inner")

    def __init__(self, inner: Expr) -> None:
        self.inner = inner
        self.absent = inner.absent

    @property
    def value(self) -> float:
        return self.inner.value


_WHOLE = [Constant(float(n), str(n)) for n in range(1001)]
ZERO: Expr = _WHOLE[0]
ONE: Expr = _WHOLE[1]
PI: Expr = Constant(math.pi, "pi")


def number(value: Expr | int) -> Expr:
    """A formula may hold whole numbers up to 1,000. Any other number must be a line."""
    if isinstance(value, Expr):
        return value
    return _WHOLE[value] if value >= 0 else Negative(_WHOLE[-value])


def total(terms: Iterable[Expr]) -> Expr:
    """The sum of the terms that are present."""
    present: list[Expr] = []
    for term in terms:
        if type(term) is Sum:
            present += term.terms
        elif not term.absent:
            present.append(term)
    if len(present) > 1:
        return Sum(present)
    return present[0] if present else ZERO


def terms_of(expr: Expr) -> list[Expr]:
    if type(expr) is Sum:
        return expr.terms
    return [expr] if expr else []


def reversed_terms(expr: Expr) -> Expr:
    """−expr, with the sign taken inside: b − a for a − b."""
    return total(-term for term in terms_of(expr))


def nonzero(expr: Expr) -> Expr:
    """Nothing in place of a figure that comes to zero, so that a formula leaves it out."""
    return expr if expr.value else ZERO


def sign_of(expr: Expr) -> Expr:
    """1 or −1, for a length or a direction whose sense the geometry fixes."""
    return -ONE if expr.value < 0 else ONE


def magnitude(expr: Expr) -> Expr:
    """The same length or direction, written so as to be positive."""
    return reversed_terms(expr) if expr.value < 0 else expr


def _product(left: Expr, right: Expr) -> Expr:
    if left.absent or right.absent:
        return ZERO
    if type(left) is Negative:
        return -_product(left.inner, right)
    if type(right) is Negative:
        return -_product(left, right.inner)
    if left is ONE:
        return right
    return left if right is ONE else Product(left, right)


def _quotient(top: Expr, bottom: Expr) -> Expr:
    if top.absent:
        return ZERO
    if type(top) is Negative:
        return -_quotient(top.inner, bottom)
    if type(bottom) is Negative:
        return -_quotient(top, bottom.inner)
    return top if bottom is ONE else Quotient(top, bottom)


def sqrt(expr: Expr) -> Expr:
    return Call("sqrt", expr) if expr else ZERO


def sin(angle: Expr) -> Expr:
    return Call("sin", angle) if angle else ZERO


def cos(angle: Expr) -> Expr:
    return Call("cos", angle) if angle else ONE


def log(expr: Expr) -> Expr:
    return Call("log", expr)


def atan2(opposite: Expr, adjacent: Expr) -> Expr:
    return Call("atan2", opposite, adjacent)


class SignsGathered(Grouped):
    """Written with its figures' signs combined, as 147/9.8 and not −147/(−9.8)."""

    __slots__ = ()


class Angle(Grouped):
    """A change between degrees and radians, which is not written out."""

    __slots__ = ("mark", "shown")

    def __init__(self, inner: Expr, shown: Expr, mark: str) -> None:
        super().__init__(inner)
        self.shown = shown
        self.mark = mark


def radians(angle: Expr) -> Expr:
    return Angle(angle * PI / 180, angle, "°")


def degrees(angle: Expr) -> Expr:
    return Angle(angle * 180 / PI, angle, "")
