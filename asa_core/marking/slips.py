"""Slips within one line. One is named only if making it gives the student's very figure."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from asa_core.lines.calculus import Integral
from asa_core.lines.expression import (
    ONE,
    Call,
    Constant,
    Expr,
    Grouped,
    Negative,
    Power,
    Product,
    Quotient,
    Sum,
    total,
)
from asa_core.lines.names import LENGTH, MOVEMENT
from asa_core.lines.sheet import Line, lines_in
from asa_core.marking.answers import Answer
from asa_core.marking.carrying import safely

_MOST_CHANGES = 400
_MOST_NEIGHBOURS = 12
_KINDS = ("sign", "unit", "dropped-term", "power", "dropped-factor", "neighbour")
"""Where several fit, the earliest is named."""


class Slip(NamedTuple):
    """`what` completes "Your figure is what you get if …"."""

    kind: str
    what: str


Change = tuple[Slip, Expr]
Describe = Callable[[Expr], str]


def _is_data(line: Line) -> bool:
    """Whether a line is read from the problem, or straight from its numbers."""
    used = lines_in(line.expr) if line.kind == "formula" else [line]
    return all(one.kind == "given" for one in used)


def _number(line: Line, value: float) -> Line:
    return Line(line.name, "chosen", value)


class SlipFinder:
    """The lines must hold the student's figures. `describe` writes an expression in symbols.

    `own` gives what a line should have come to.
    """

    def __init__(
        self,
        lines: Sequence[Line],
        describe: Describe,
        own: Callable[[Line], float] = attrgetter("value"),
    ) -> None:
        self.own = own
        self.describe = describe
        self._is_telling = True
        """Whether the figure has the three digits that make a match more than chance."""
        self.alike: dict[object, list[Line]] = {}
        for line in lines:
            name = line.name
            self.alike.setdefault((name.quantity, name.dimension, name.part), []).append(line)

    def _neighbours(self, line: Line) -> list[Line]:
        name = line.name
        row = self.alike.get((name.quantity, name.dimension, name.part), [])
        if line not in row:
            return []
        start = max(row.index(line) - _MOST_NEIGHBOURS // 2, 0)
        return [one for one in row[start:][: _MOST_NEIGHBOURS + 1] if one is not line and one.value]

    def _of_line(self, line: Line) -> Iterator[Change]:
        symbol = line.name.symbol
        yield Slip("sign", f"{symbol} is put in with the wrong sign"), -line
        if line.kind == "given" and line.name.dimension in (LENGTH, MOVEMENT):
            slip = Slip(
                "unit", f"{symbol} is put in a thousand times too large or small, as mm for m"
            )
            yield from ((slip, _number(line, line.value * scale)) for scale in (1e3, 1e-3))
        for other in self._neighbours(line) if self._is_telling or _is_data(line) else ():
            yield Slip("neighbour", f"{other.name.label} is used for {line.name.label}"), other

    def _here(self, expr: Expr) -> Iterator[Change]:
        """The changes to one node."""
        text = self.describe
        match expr:
            case Line():
                yield from self._of_line(expr)
            case Sum():
                for term in expr.terms:
                    rest = [other for other in expr.terms if other is not term]
                    yield Slip("dropped-term", f"the term {text(term)} is left out"), total(rest)
                    yield (
                        Slip("sign", f"the term {text(term)} has the wrong sign"),
                        total([*rest, -term]),
                    )
            case Product():
                for factor, rest_of in ((expr.left, expr.right), (expr.right, expr.left)):
                    yield Slip("dropped-factor", f"the factor {text(factor)} is left out"), rest_of
            case Quotient():
                words = f"the division by {text(expr.bottom)} is left out"
                yield Slip("dropped-factor", words), expr.top
                if isinstance(expr.top, Line | Constant) and expr.top is not ONE:
                    words = f"the factor {text(expr.top)} is left out"
                    yield Slip("dropped-factor", words), ONE / expr.bottom
            case Power():
                verb = {2: "squared", 3: "cubed"}.get(
                    expr.power, f"raised to the power {expr.power}"
                )
                for power in {1, expr.power - 1}:
                    yield Slip("power", f"{text(expr.base)} is not {verb}"), expr.base**power
            case Call(function="sqrt"):
                yield Slip("power", "the square root is not taken"), expr.arguments[0]

    def _changes(self, expr: Expr) -> Iterator[Change]:
        """The whole expression, with each change made in turn."""
        yield from self._here(expr)
        for part, rebuilt in _parts(expr):
            for slip, changed in self._changes(part):
                yield slip, rebuilt(changed)

    def _candidates(self, line: Line, own: float, step: float) -> Iterator[tuple[Slip, float]]:
        yield Slip("sign", "its sign is reversed"), -own
        if line.name.dimension.length or line.name.dimension.stiffness:
            slip = Slip("unit", "millimetres are taken for metres, or metres for millimetres")
            yield from ((slip, own * scale) for scale in (1e3, 1e-3))
        for other in self._neighbours(line):
            exchanged = abs(other.value - own) <= step / 2 < abs(self.own(other) - own)
            if self._is_telling or exchanged:
                yield (
                    Slip("neighbour", f"{other.name.label} is written in its place"),
                    self.own(other),
                )
        if line.kind == "formula":
            for slip, expr in islice(self._changes(line.expr), _MOST_CHANGES):
                yield slip, safely(partial(getattr, expr, "value"))

    def can_make(self, line: Line, kind: str) -> bool:
        """Whether a slip of some kind would change a line."""
        if kind == "digits":
            return True
        made = self._candidates(line, line.value, 0.01)
        return any(
            slip.kind == kind and abs(v - line.value) > 0.05 * abs(line.value) for slip, v in made
        )

    def find(self, line: Line, own: float, step: float) -> Slip | None:
        """`own` is what the line should have come to, and `step` the worth of its last digit."""
        given = line.value
        self._is_telling = Answer(given, step).digits >= 3
        if self._is_telling and any(abs(v - given) < step / 100 for v in _swapped(own, step)):
            return Slip("digits", "two of its digits are swapped")
        allowed = min(0.5 * step + 2e-4 * abs(given), 0.01 * abs(given)) + 1e-12 * abs(own)
        found = [slip for slip, v in self._candidates(line, own, step) if abs(v - given) <= allowed]
        return min(found, key=lambda slip: _KINDS.index(slip.kind), default=None)


def _parts(expr: Expr) -> Iterator[tuple[Expr, Callable[[Expr], Expr]]]:
    """Each operand, with the way to put another in its place."""
    match expr:
        case Integral():
            return
        case Negative():
            yield expr.inner, Negative
        case Grouped():
            yield expr.inner, Grouped
        case Sum():
            for i, term in enumerate(expr.terms):
                yield term, partial(_with_term, expr.terms, i)
        case Product():
            yield expr.left, lambda left: Product(left, expr.right)
            yield expr.right, lambda right: Product(expr.left, right)
        case Quotient():
            yield expr.top, lambda top: Quotient(top, expr.bottom)
            yield expr.bottom, lambda bottom: Quotient(expr.top, bottom)
        case Power():
            yield expr.base, lambda base: Power(base, expr.power)
        case Call(arguments=(argument,)):
            yield argument, partial(Call, expr.function)


def _with_term(terms: list[Expr], i: int, term: Expr) -> Expr:
    return Sum([*terms[:i], term, *terms[i + 1 :]])


def _swapped(value: float, step: float) -> Iterator[float]:
    """The value to so many digits, or one more, with two neighbouring digits exchanged."""
    for worth in (step, step / 10):
        if not abs(value) / worth < 1e7:
            continue
        digits = str(round(abs(value) / worth))
        for i in range(len(digits) - 1):
            swapped = digits[:i] + digits[i + 1] + digits[i] + digits[i + 2 :]
            yield int(swapped) * worth * (1 if value > 0 else -1)
