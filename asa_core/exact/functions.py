"""Roots, angles and logarithms of exact numbers, and linear equations in them."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from asa_core.exact.field import Exact, Field
from asa_core.exact.polynomials import Polynomial
from asa_core.model.formulas import Formula


class Algebra(Field):
    """A field with letters, which knows the sine and cosine of each angle that it makes."""

    def __init__(self, samples: Mapping[str, float]) -> None:
        super().__init__()
        self.samples = samples
        self._angles: dict[Any, tuple[Exact, Exact]] = {}

    def leaf(self, part: Fraction | str) -> Exact:
        if not isinstance(part, str):
            return self.lifted(part)
        return self.variable(sympy.Symbol(part, positive=True), self.samples.get(part, 1.0))

    def of(self, formula: Formula) -> Exact:
        return formula.evaluate(self.leaf, self.call)

    def call(self, function: str, *arguments: Exact) -> Exact:
        if function == "pi":
            return self.variable(sympy.pi, math.pi)
        first = arguments[0]
        if function == "sqrt":
            return self.sqrt(first)
        if function == "abs":
            return abs(first)
        if function == "atan2":
            return self._angle(*arguments)
        if function == "log":
            return self._signed(sympy.log(first.to_sympy()), math.log(first))
        sine, cosine = self._sine_and_cosine(first)
        if function == "tan":
            return sine / cosine
        return sine if function == "sin" else cosine

    def _signed(self, meaning: Any, sample: float, square: Exact | None = None) -> Exact:
        if meaning == 0:
            return self.lifted(0)
        if sample < 0:
            return -self.variable(-meaning, -sample, square)
        return self.variable(meaning, sample, square)

    def _surd(self, expr: Any) -> Exact:
        """From a sympy number made of sums, products and square roots."""
        if expr.is_Rational:
            return self.lifted(Fraction(expr.p, expr.q))
        if expr.is_Pow:
            return self.sqrt(self._surd(expr.base)) ** int(2 * expr.exp)
        parts = list(map(self._surd, expr.args))
        return self.total(parts) if expr.is_Add else math.prod(parts[1:], start=parts[0])

    def _sine_and_cosine(self, angle: Exact) -> tuple[Exact, Exact]:
        if angle.coefficient < 0:
            sine, cosine = self._sine_and_cosine(-angle)
            return -sine, cosine
        meaning = angle.to_sympy()
        if meaning not in self._angles:
            if (12 * meaning / sympy.pi).is_Integer:
                sine = self._surd(sympy.sin(meaning))
                cosine = self._surd(sympy.cos(meaning))
            else:
                sine = self._signed(sympy.sin(meaning, evaluate=False), math.sin(angle))
                cosine = self._signed(
                    sympy.cos(meaning, evaluate=False), math.cos(angle), 1 - sine**2
                )
            self._angles[meaning] = (sine, cosine)
        return self._angles[meaning]

    def _angle(self, opposite: Exact, adjacent: Exact) -> Exact:
        if opposite.coefficient < 0:
            return -self._angle(-opposite, adjacent)
        hypotenuse = self.sqrt(opposite**2 + adjacent**2)
        sine = opposite / hypotenuse
        cosine = adjacent / hypotenuse
        sample = math.atan2(sine, cosine)
        twelfths = 12 * sample / math.pi
        if abs(twelfths - round(twelfths)) < 1e-9:
            angle = self.call("pi") * round(twelfths) / 12
            if not self._sine_and_cosine(angle)[0] - sine:  # the sample only suggests it
                return angle
        if cosine.coefficient > 0:
            meaning = sympy.atan((opposite / adjacent).to_sympy(), evaluate=False)
        else:
            meaning = sympy.acos(cosine.to_sympy(), evaluate=False)
        self._angles[meaning] = (sine, cosine)
        return self.variable(meaning, sample)

    def solve(self, rows: list[list[Exact]]) -> list[Exact]:
        """Each row is an equation's coefficients, and then its right-hand side.

        This is Bareiss's elimination, in which every division is exact.
        """
        size = len(rows)
        scales = [self.over_common_factor([row[j] for row in rows])[0] for j in range(size + 1)]
        scaled = [[entry / scale for entry, scale in zip(row, scales)] for row in rows]
        if not any(factor for row in scaled for entry in row[:-1] for factor in entry.powers):
            return [x * scales[-1] / s for x, s in zip(self._eliminated(scaled), scales)]
        table = [self.over_common_factor(row)[1] for row in scaled]
        previous = self.ring.one
        for k in range(size):
            best = min((i for i in range(k, size) if table[i][k]), key=lambda i: len(table[i][k]))
            table[k], table[best] = table[best], table[k]
            for row in table[k + 1 :]:
                for j in range(k + 1, size + 1):
                    entry = self.times(table[k][k], row[j]) - self.times(row[k], table[k][j])
                    row[j] = self._exactly(entry, previous)
            previous = table[k][k]
        tops: dict[int, Polynomial] = {}
        for k in reversed(range(size)):
            rest = self.times(previous, table[k][size])
            for j, top in tops.items():
                rest -= self.times(table[k][j], top)
            tops[k] = self._exactly(rest, table[k][k])
        share = scales[-1] / self.from_polynomial(previous)
        return [self.from_polynomial(tops[k]) * share / scales[k] for k in range(size)]

    def _exactly(self, top: Polynomial, bottom: Polynomial) -> Polynomial:
        self.spend(len(top) * (len(bottom) + len(top) // 20))
        return top.quo_term(bottom.LT) if len(bottom) == 1 else top.exquo(bottom)

    def _eliminated(self, rows: list[list[Exact]]) -> list[Exact]:
        """Gauss's way, which is quicker where the coefficients are plain fractions."""
        for k in range(len(rows)):
            best = next(i for i in range(k, len(rows)) if rows[i][k])
            rows[k], rows[best] = rows[best], rows[k]
            rows[k] = [entry / rows[k][k] for entry in rows[k]]
            for i, row in enumerate(rows):
                if i != k and row[k]:
                    rows[i] = [entry - row[k] * own for entry, own in zip(row, rows[k])]
        return [row[-1] for row in rows]
