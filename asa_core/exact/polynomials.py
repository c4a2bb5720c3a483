"""Polynomials in letters, roots and angles, and the limits on the work that they may take."""

import math
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, TypeAlias

import sympy
from sympy.polys.rings import PolyElement

from asa_core.errors import LimitError

Polynomial: TypeAlias = PolyElement
_VARIABLES = 36
_WORK = 1_500_000
"""The most products of two terms that one calculation may take."""
_DEEPEST = 4
"""The most roots and functions that may lie one inside another."""
_LONGEST = 30_000
"""The most letters, numbers and signs in a value that is written out."""


class TooLarge(LimitError):
    def __init__(self) -> None:
        super().__init__(
            "The exact answer is too long to work out. Give more of the sizes as numbers, use "
            "fewer slopes, or take the numerical solution."
        )


class Variable(NamedTuple):
    """`meaning` is in sympy. A root has the polynomial `square`."""

    meaning: Any
    sample: float
    square: Polynomial | None = None


def _depth(expr: Any) -> int:
    wraps = expr.is_Function or (expr.is_Pow and not expr.exp.is_Integer)
    return max(map(_depth, expr.args), default=0) + bool(wraps)


class Polynomials:
    """Those of one calculation. It refuses once their arithmetic has grown too long."""

    def __init__(self) -> None:
        self.ring = sympy.ring([f"v{i}" for i in range(_VARIABLES)], sympy.ZZ)[0]
        self.variables: list[Variable] = []
        self.work = 0
        self._samples: dict[Polynomial, float] = {}
        self._marks: dict[Polynomial, int] = {}
        self._powers: dict[tuple[Polynomial, int], Polynomial] = {}
        self._lengths: list[int] = []

    def _added(self, variable: Variable) -> Polynomial:
        if len(self.variables) == _VARIABLES or _depth(variable.meaning) > _DEEPEST:
            raise TooLarge
        self.variables.append(variable)
        self._lengths.append(sum(1 for _ in sympy.preorder_traversal(variable.meaning)))
        return self.ring.gens[len(self.variables) - 1]

    def check_length(self, factors: Iterable[Polynomial]) -> None:
        """A root is one variable here, but is written in full in each term that holds it."""
        monomials = (monomial for factor in factors for monomial in factor)
        if sum(n for one in monomials for n, p in zip(self._lengths, one) if p) > _LONGEST:
            raise TooLarge

    def meanings(self) -> list[Any]:
        return [one.meaning for one in self.variables] + [1] * (_VARIABLES - len(self.variables))

    def sample(self, polynomial: Polynomial) -> float:
        if polynomial not in self._samples:
            self._samples[polynomial] = math.fsum(
                size * math.prod(one.sample**p for one, p in zip(self.variables, monomial) if p)
                for monomial, size in polynomial.items()
            )
        return self._samples[polynomial]

    def used(self, polynomial: Polynomial) -> list[int]:
        """The variables that it holds."""
        return [i for i, powers in enumerate(zip(*polynomial)) if any(powers)]

    def is_constant(self, polynomial: Polynomial) -> bool:
        return not any(self.variables[i].meaning.free_symbols for i in self.used(polynomial))

    def spend(self, work: int) -> None:
        self.work += work
        if self.work > _WORK:
            raise TooLarge

    def times(self, left: Polynomial, right: Polynomial) -> Polynomial:
        self.spend(len(left) * len(right))
        return left * right

    def _power(self, factor: Polynomial, power: int) -> Polynomial:
        if power == 1 or len(factor) == 1:
            return factor**power
        if (factor, power) not in self._powers:
            self._powers[factor, power] = self.times(self._power(factor, power - 1), factor)
        return self._powers[factor, power]

    def _expanded(self, coefficient: int, powers: Mapping[Polynomial, int]) -> Polynomial:
        result = self.ring(coefficient)
        for factor in sorted(powers, key=len):
            if powers[factor]:
                result = self.times(result, self._power(factor, powers[factor]))
        return result

    def _rooted_letter(self, variable: Variable) -> int | None:
        """For a root such as √h, the place of h."""
        square = variable.square
        return self.ring.gens.index(square) if square is not None and square.is_generator else None

    def _reduced(self, polynomial: Polynomial) -> Polynomial:
        """With no root squared. But where √h is a variable, h is written as its square."""
        for i in reversed(range(len(self.variables))):
            square = self.variables[i].square
            letter = self._rooted_letter(self.variables[i])
            if square is None or not any(m[i] > 1 or letter is not None for m in polynomial):
                continue
            parts: dict[int, dict[tuple[int, ...], int]] = {}
            for monomial, size in polynomial.items():
                powers = list(monomial)
                squares = 0
                if letter is None:
                    squares, powers[i] = divmod(powers[i], 2)
                else:
                    powers[i] += 2 * powers[letter]
                    powers[letter] = 0
                terms = parts.setdefault(squares, {})
                terms[tuple(powers)] = terms.get(tuple(powers), 0) + size
            polynomial = self.ring.zero
            for squares, terms in parts.items():
                part = self.ring.from_dict(terms)
                polynomial += self.times(part, self._power(square, squares)) if squares else part
        return polynomial

    def _mark(self, polynomial: Polynomial) -> int:
        """Its value at some whole numbers. A factor's mark divides it."""
        if polynomial not in self._marks:
            self._marks[polynomial] = sum(
                size * math.prod((1009 + 42 * i * i) ** p for i, p in enumerate(monomial) if p)
                for monomial, size in polynomial.items()
            )
        return self._marks[polynomial]

    def divided(self, top: Polynomial, bottom: Polynomial) -> Polynomial | None:
        mark = self._mark(bottom)
        if mark and self._mark(top) % mark:
            return None
        self.spend(len(top) * (len(bottom) + len(top) // 20))
        quotient, remainder = top.div(bottom)
        return None if remainder else quotient

    def _roots_in(self, polynomial: Polynomial) -> list[int]:
        roots = (i for i in self.used(polynomial) if self.variables[i].square is not None)
        return [i for i in roots if self._rooted_letter(self.variables[i]) is None]

    def _conjugate(self, polynomial: Polynomial) -> Polynomial:
        """What it must be multiplied by to lose its last root."""
        root = self._roots_in(polynomial)[-1]
        return self.ring.from_dict({m: -c if m[root] % 2 else c for m, c in polynomial.items()})
