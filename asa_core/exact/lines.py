"""The exact value of each line of a sheet, worked out when it is first asked for."""

from collections.abc import Collection

from asa_core import limits
from asa_core.errors import LimitError, MethodError
from asa_core.exact.field import Exact
from asa_core.exact.functions import Algebra
from asa_core.exact.polynomials import TooLarge
from asa_core.lines.expression import (
    PI,
    Call,
    Constant,
    Expr,
    Grouped,
    Negative,
    Power,
    Product,
    Quotient,
    Sum,
)
from asa_core.lines.names import LENGTH
from asa_core.lines.sheet import Line, Sheet, gathered, lines_in
from asa_core.model.arch import Arch
from asa_core.model.formulas import Typed, decimal, letters_in
from asa_core.model.frame import Frame
from asa_core.model.problem import STIFFNESS_KEYS
from asa_core.notation import plain


class NoClosedForm(MethodError):
    def __init__(self, line: Line, is_arch: bool) -> None:
        label = plain(line.name.label)
        mend = "Take the numerical solution, or give cycles so that an iteration stops."
        if is_arch:
            mend = (
                "Take the numerical solution. The integrals are elementary for a uniform circle, "
                "and for a parabola with secant inertia and no EA."
            )
        super().__init__(
            f"There is no exact form here: {label} has to be found numerically. {mend}"
        )


def most_unknowns(has_letters: bool) -> int:
    return limits.EXACT_UNKNOWNS if has_letters else limits.EXACT_UNKNOWNS_IN_NUMBERS


def check_unknowns(unknowns: int, has_letters: bool) -> None:
    if unknowns > (most := most_unknowns(has_letters)):
        raise LimitError(
            f"{unknowns} unknowns are past the limit of {most} for an exact answer. Use a "
            "method with fewer, or take the numerical solution."
        )


def _in_printed_order(letters: list[str], givens: list[Line]) -> list[str]:
    """Loads, ratios of stiffness, stiffnesses and then the rest, as in wL³/kEI."""
    ranks = {letter: 2 if letter in STIFFNESS_KEYS else 3 for letter in letters if letter}
    lengths = [letters_in(line.typed) for line in givens if line.name.dimension == LENGTH]
    for line in givens:
        dimension = line.name.dimension
        for letter in sorted(letters_in(line.typed).difference(*lengths)):
            if letter in STIFFNESS_KEYS:
                ranks[letter] = 2
            elif dimension.force:
                ranks[letter] = 1 if dimension.stiffness else 0
    return sorted(ranks, key=ranks.__getitem__)


class ExactLines:
    """Where stiffnesses are only ratios, one typed as a bare number is so many times `common`."""

    def __init__(self, problem: Frame | Arch, sheet: Sheet) -> None:
        self.algebra = Algebra(problem.symbols)
        self.is_arch = isinstance(problem, Arch)
        self.has_letters = bool(problem.symbols)
        self._values: dict[Line, Exact] = {}
        givens = [line for line in sheet if line.kind == "given"]
        stiffnesses = [line for line in givens if line.name.dimension.stiffness > 0]
        typed = (sorted(letters_in(line.typed) & STIFFNESS_KEYS) for line in stiffnesses)
        self.common = next(filter(None, typed), []) if problem.stiffness_symbol else []
        self.implied = "" if self.common else problem.stiffness_symbol
        """The common stiffness, if it was never typed. Only the working shows it."""
        for letter in _in_printed_order([*problem.symbols, self.implied], givens):
            self.algebra.leaf(letter)

    def of(self, expr: Expr) -> Exact:
        match expr:
            case Line():
                return self._values[expr] if expr in self._values else self._worked(expr)
            case Product():
                return self.of(expr.left) * self.of(expr.right)
            case Sum():
                return self.algebra.total(map(self.of, expr.terms))
            case Negative():
                return -self.of(expr.inner)
            case Quotient():
                return self.of(expr.top) / self.of(expr.bottom)
            case Power():
                return self.of(expr.base) ** expr.power
            case Grouped():
                return self.of(expr.inner)
            case Call():
                return self.algebra.call(expr.function, *map(self.of, expr.arguments))
            case Constant():
                return (
                    self.algebra.call("pi") if expr is PI else self.algebra.lifted(int(expr.value))
                )
        raise TypeError(f"A {type(expr).__name__} has no value.")

    def gathered(self, expr: Expr, unknowns: Collection[Line]) -> dict[Line | None, Exact]:
        shares = gathered(expr, unknowns, self.of, self.algebra.total)
        return {line: self.algebra.lifted(share) for line, share in shares.items()}

    def _needs(self, line: Line) -> list[Line]:
        if line.kind == "numerical":
            raise NoClosedForm(line, self.is_arch)
        if line.kind == "formula":
            return list(lines_in(line.expr))
        if line.kind == "solved":
            used = (one for equation in line.system for one in lines_in(equation.expr))
            return [one for one in used if one not in line.system]
        return []

    def _worked(self, wanted: Line) -> Exact:
        """All that it rests on is found first, so that a refusal is quick and the stack short."""
        order: dict[Line, None] = {}
        waiting = [(wanted, False)]
        while waiting:
            line, ready = waiting.pop()
            if ready:
                order[line] = None
            elif line not in self._values and line not in order:
                waiting += [(line, True), *((one, False) for one in self._needs(line))]
        for line in order:
            if line.kind == "solved":
                check_unknowns(len(line.system), self.has_letters)
        try:
            for line in order:
                self._work_out(line)
        except OverflowError:  # from the float that gives a number its sign
            raise TooLarge from None
        return self._values[wanted]

    def _work_out(self, line: Line) -> None:
        if line.kind == "formula":
            self._values[line] = self.of(line.expr)
        elif line.kind != "solved":
            self._values[line] = self._given(line)
        elif line not in self._values:
            self._solve(line)

    def _given(self, line: Line) -> Exact:
        size = line.typed if line.kind == "given" else line.value
        if isinstance(size, Typed):
            value = self.algebra.of(size.formula)
        else:
            value = self.algebra.lifted(decimal(size))
        if not letters_in(size) & STIFFNESS_KEYS:
            for letter in filter(None, self.common or [self.implied]):
                value *= self.algebra.leaf(letter) ** line.name.dimension.stiffness
        return value

    def _solve(self, line: Line) -> None:
        zero = self.algebra.lifted(0)
        rows = []
        for equation in line.system:
            shares = self.gathered(equation.expr, set(line.system))
            rows.append([*(shares.get(one, zero) for one in line.system), -shares.get(None, zero)])
        self._values |= zip(line.system, self.algebra.solve(rows))
