"""An integral as it is worked by hand: in one chain, or in a table of its terms."""

import math
from collections.abc import Collection

import numpy as np

from asa_core.lines.calculus import Integral, IntegralTerm, Series, Variable, sampled
from asa_core.lines.expression import Expr, Sum
from asa_core.lines.names import RATIO
from asa_core.lines.sheet import figures_of, is_figure
from asa_core.lines.traced import Traced
from asa_core.notation import difference, raised, terms
from asa_core.working.numerals import Fragment, Numerals
from asa_core.working.steps import Cell
from asa_core.working.typeset import InNumbers

FINE_FIGURES = 7


class IntegralSetter(InNumbers):
    """Writes one integral, with more figures where its terms are large and nearly cancel."""

    def __init__(self, numerals: Numerals, integral: Integral) -> None:
        super().__init__(numerals, bare=True)
        self.whole = integral
        self.digits = figures_of(integral)
        if len(integral.primitive.terms) > 2:
            self.digits = max(self.digits, FINE_FIGURES)

    def statement(self) -> str:
        """The integral before anything is multiplied out."""
        return self.text(self.whole, RATIO)

    def limits(self, integral: Integral) -> str:
        """A limit that is a sum is added up."""
        if self.numerals.exact or not any(isinstance(end, Sum) for end in integral.limits):
            return super().limits(integral)
        lower, upper = map(self._figure, integral.limits)
        return f"‹{lower} to {upper}›"

    def chain(self) -> list[str]:
        """As it is stated, multiplied out, integrated, and with its limits put in."""
        integral = self.whole
        lower, _ = integral.ends
        return [
            self.statement(),
            self.integral(integral, self.fragment(integral.multiplied).bracketed(1)),
            f"[{self.primitive()}]{self.limits(integral)}",
            self.change() if self._figure(lower) != "0" else "",
        ]

    def change(self) -> str:
        """The antiderivative at the upper limit, less that at the lower."""
        return self._difference(*self.whole.ends)

    def primitive(self) -> str:
        """A power's new index stays below it, as in x³/3, where dividing would not come out."""
        primitive = self.whole.primitive
        if self.numerals.exact or any(one.sines or one.cosines for one in primitive.terms):
            return self.series(primitive)
        parts = []
        for basis in primitive.in_order():
            power = primitive.variable.symbol + raised(basis.power)
            size = primitive.terms[basis].value
            before = self.whole.multiplied.coefficient(basis.power - 1).value
            if self._terminates(before) and not self._terminates(size):
                parts.append((before, f"{power}/{basis.power}"))
            else:
                parts.append((size, power))
        return terms(parts, self.digits)

    def _terminates(self, value: float) -> bool:
        return math.isclose(float(f"{value:.{self.digits}g}"), value, rel_tol=1e-12)

    def row(self, term: IntegralTerm) -> list[Cell]:
        """A function, its coefficient, its antiderivative, that at the limits, and the product."""
        coefficient = self._figure(term.coefficient)
        if not is_figure(term.coefficient):
            coefficient = f"{self.text(term.coefficient, RATIO, inline=True)} = {coefficient}"
        return [
            self.series(term.function),
            Traced(coefficient, term.coefficient),
            self.series(term.primitive),
            self._difference(*term.ends),
            term.product,
        ]

    def _figure(self, expr: Expr) -> str:
        return self.numerals.text(self.numerals.of(expr), digits=self.digits)

    def _difference(self, at_lower: Expr, at_upper: Expr) -> str:
        return difference(self._figure(at_upper), self._figure(at_lower))


class AtPlace(InNumbers):
    """Writes a function at one value of its variable. Each of its `parts` is a single figure."""

    def __init__(self, numerals: Numerals, place: np.ndarray, parts: Collection[Expr]) -> None:
        super().__init__(numerals, bare=True)
        self.place = place
        self.parts = parts

    def fragment(self, expr: Expr, inline: bool = False) -> Fragment:
        if not isinstance(expr, Variable | Series) and expr not in self.parts:
            return super().fragment(expr, inline)
        value = float(sampled(expr, self.place))
        return Fragment(False, *self.numerals.operand(value, "", inline, self.digits))
