"""Exact arithmetic that is quick enough for hundreds of lines.

A number is a fraction times powers of polynomials. Their variables are the letters, and one more
for each root, angle or logarithm that turns up. So a product is never multiplied out, a sum keeps
its common factors, and no greatest common divisor is ever sought.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import sympy

from asa_core.errors import MethodError
from asa_core.exact.polynomials import Polynomial, Polynomials, TooLarge, Variable

Powers = dict[Polynomial, int]
_MOST_TERMS = 2500
_FACTORISED = (60, 7)
"""The most terms, and variables, of a polynomial that is factorised."""


class Undefined(MethodError):
    """What rounding hid from the numerical solution."""

    def __init__(self, what: str) -> None:
        super().__init__(f"Worked exactly, this problem {what}. Check its sizes and its samples.")


class Exact:
    """`coefficient` × Π factor ** power. Each factor is positive at the samples."""

    __slots__ = ("coefficient", "field", "powers")

    def __init__(self, field: Field, coefficient: Fraction, powers: Powers | None = None) -> None:
        self.field = field
        self.coefficient = coefficient
        self.powers = powers if powers and coefficient else {}

    def __bool__(self) -> bool:
        return bool(self.coefficient)

    def __float__(self) -> float:
        sizes = (self.field.sample(factor) ** power for factor, power in self.powers.items())
        return float(self.coefficient) * math.prod(sizes)

    def __neg__(self) -> Exact:
        return Exact(self.field, -self.coefficient, self.powers)

    def __abs__(self) -> Exact:
        return Exact(self.field, abs(self.coefficient), self.powers)

    def __add__(self, other: Exact | int) -> Exact:
        return self.field.total([self, other])

    __radd__ = __add__

    def __sub__(self, other: Exact | int) -> Exact:
        return self + -other

    def __rsub__(self, other: int) -> Exact:
        return -self + other

    def __mul__(self, other: Exact | int) -> Exact:
        if not isinstance(other, Exact):
            return Exact(self.field, self.coefficient * other, self.powers)
        powers = dict(self.powers)
        for factor, power in other.powers.items():
            powers[factor] = powers.get(factor, 0) + power
        return self.field.product(self.coefficient * other.coefficient, powers)

    __rmul__ = __mul__

    def __truediv__(self, other: Exact | int) -> Exact:
        return self * self.field.inverse(self.field.lifted(other))

    def __rtruediv__(self, other: int) -> Exact:
        return self.field.inverse(self) * other

    def __pow__(self, power: int) -> Exact:
        if power < 0:
            return self.field.inverse(self) ** -power
        powers = {factor: own * power for factor, own in self.powers.items()}
        return self.field.product(self.coefficient**power, powers)

    @property
    def size(self) -> int:
        """How many terms its brackets hold."""
        return sum(len(factor) for factor in self.powers if len(factor) > 1)

    def to_sympy(self) -> Any:
        meanings = self.field.meanings()
        tidy = self.field.tidied(self)
        factors = (factor.as_expr(*meanings) ** power for factor, power in tidy.powers.items())
        return sympy.Mul(sympy.Rational(tidy.coefficient), *factors)


class Field(Polynomials):
    """The numbers of one calculation."""

    def __init__(self) -> None:
        super().__init__()
        self._known: dict[Any, Exact] = {}
        self._squares: dict[Polynomial, Exact] = {}
        self._factors: dict[Polynomial, Exact] = {}
        self._quotients: dict[tuple[Polynomial, Polynomial], Polynomial | None] = {}

    def lifted(self, value: Exact | Fraction | int) -> Exact:
        return value if isinstance(value, Exact) else Exact(self, Fraction(value))

    def variable(self, meaning: Any, sample: float, square: Exact | None = None) -> Exact:
        """The number that stands for a sympy expression, which is positive at the samples."""
        if meaning not in self._known:
            squared = square and self._expanded(int(square.coefficient), square.powers)
            generator = self._added(Variable(meaning, sample, squared or None))
            if square is not None:
                self._squares[generator] = square
            self._known[meaning] = Exact(self, Fraction(1), {generator: 1})
        return self._known[meaning]

    def over_common_factor(self, numbers: list[Exact]) -> tuple[Exact, list[Polynomial]]:
        """What the numbers share, and the polynomial by which each multiplies that."""
        present = [number for number in numbers if number]
        factors = {factor: None for number in present for factor in number.powers}
        common = {f: min(number.powers.get(f, 0) for number in present) for f in factors}
        below = math.lcm(*(number.coefficient.denominator for number in present))
        rests = [
            self._expanded(
                int(number.coefficient * below),
                {f: number.powers.get(f, 0) - least for f, least in common.items() if number},
            )
            for number in numbers
        ]
        return Exact(self, Fraction(1, below), {f: p for f, p in common.items() if p}), rests

    def total(self, terms: Iterable[Exact | int]) -> Exact:
        numbers = [self.lifted(term) for term in terms if term]
        if len(numbers) < 2:
            return numbers[0] if numbers else self.lifted(0)
        if all(number.powers == numbers[0].powers for number in numbers):
            coefficient = sum((number.coefficient for number in numbers), Fraction(0))
            return Exact(self, coefficient, numbers[0].powers)
        common, rests = self.over_common_factor(numbers)
        return common * self.from_polynomial(sum(rests[1:], rests[0]))

    def from_polynomial(self, polynomial: Polynomial) -> Exact:
        """With its whole number, its sign and any common letters taken out."""
        polynomial = self._reduced(polynomial)
        if not polynomial:
            return self.lifted(0)
        if len(polynomial) > _MOST_TERMS:
            raise TooLarge
        least = tuple(map(min, zip(*polynomial)))
        powers = {generator: power for generator, power in zip(self.ring.gens, least) if power}
        whole = math.gcd(*polynomial.values()) * (1 if polynomial.LC > 0 else -1)
        rest = polynomial.quo_term((least, whole))
        if len(rest) > 1:
            if self.sample(rest) < 0:
                rest = -rest
                whole = -whole
            powers[rest] = 1
        return self.product(Fraction(int(whole)), powers)

    def product(self, coefficient: Fraction, powers: Powers) -> Exact:
        """With no root squared, and with whatever cancels cancelled."""
        powers = {factor: power for factor, power in powers.items() if power}
        for root, power in powers.items():
            if root in self._squares and power != 1:
                squares, powers[root] = divmod(power, 2)
                return self.product(coefficient, powers) * self._squares[root] ** squares
        sums = [factor for factor in powers if len(factor) > 1]
        for bottom in (factor for factor in sums if powers[factor] < 0):
            for top in (factor for factor in sums if powers[factor] > 0):
                if (quotient := self._quotient(top, bottom)) is not None:
                    powers[top] -= 1
                    powers[bottom] += 1
                    return self.product(coefficient, powers) * quotient
        return Exact(self, coefficient, powers)

    def _quotient(self, top: Polynomial, bottom: Polynomial) -> Exact | None:
        if (top, bottom) not in self._quotients:
            above = self._reduced(top)
            below = self._reduced(bottom)
            quotient = self.divided(above, below)
            rooted = len(self._roots_in(below)) == 1 and not self.is_constant(below)
            if quotient is None and rooted:
                conjugate = self._conjugate(below)
                norm = self._reduced(self.times(below, conjugate))
                whole = norm.content()
                quotient = self.divided(self._reduced(self.times(above, conjugate)), norm // whole)
                self._quotients[top, bottom] = quotient and self.from_polynomial(quotient) / whole
            else:
                self._quotients[top, bottom] = quotient and self.from_polynomial(quotient)
        return self._quotients[top, bottom]

    def factorised(self, number: Exact) -> Exact:
        result = self.lifted(number.coefficient)
        for factor, power in number.powers.items():
            if power > 0 and len(factor) > 1:
                result *= self._factors_of(factor) ** power
            else:
                result *= Exact(self, Fraction(1), {factor: power})
        return result

    def _factors_of(self, polynomial: Polynomial) -> Exact:
        if polynomial not in self._factors:
            self._factors[polynomial] = Exact(self, Fraction(1), {polynomial: 1})
            self._factors[polynomial] = self._split(self._reduced(polynomial))
        return self._factors[polynomial]

    def _split(self, polynomial: Polynomial) -> Exact:
        """Known factors are tried first, since factorising is slow."""
        for known in list(self._factors):
            rest = self.divided(polynomial, known) if known != polynomial else None
            if rest is not None and len(rest) > 1:
                return self._factors_of(known) * self.factorised(self.from_polynomial(rest))
        used = self.used(polynomial)
        degrees = [sorted(monomial[i] for monomial in polynomial) for i in used]
        plainly_prime = any(one[-1] == 1 and (one[-2] == 0 or one[1] == 1) for one in degrees)
        small = len(polynomial) <= _FACTORISED[0] and len(used) <= _FACTORISED[1]
        if plainly_prime or not small or max(map(sum, polynomial)) > 24:
            return self.from_polynomial(polynomial)
        self.spend(200 * len(polynomial) * len(used))
        symbols = [self.ring.symbols[i] for i in used]
        whole, factors = sympy.Poly(polynomial.as_expr(), *symbols).factor_list()
        result = self.lifted(int(whole))
        for factor, power in factors:
            prime = self.from_polynomial(self.ring.from_expr(factor.as_expr()))
            self._factors |= {one: Exact(self, Fraction(1), {one: 1}) for one in prime.powers}
            result *= prime**power
        return result

    def inverse(self, number: Exact) -> Exact:
        """A surd with one or two roots is brought above the line."""
        number = self.factorised(number)
        if not number:
            raise Undefined("divides by zero")
        result = self.lifted(1 / number.coefficient)
        for factor, power in number.powers.items():
            roots = self._roots_in(factor) if len(factor) > 1 and power > 0 else []
            if 0 < len(roots) == len(self.used(factor)) <= 2 and self.is_constant(factor):
                conjugate = self._conjugate(factor)
                norm = self.from_polynomial(self.times(factor, conjugate))
                result *= (self.from_polynomial(conjugate) / norm) ** power
            else:
                result *= self.product(Fraction(1), {factor: -power})
        return result

    def tidied(self, number: Exact) -> Exact:
        """As a book prints it: factorised, but with its surds multiplied together."""
        surds = {
            factor: power
            for factor, power in number.powers.items()
            if power > 0 and self._roots_in(factor) and self.is_constant(factor)
        }
        if any(len(factor) > 1 for factor in surds):
            rest = {factor: power for factor, power in number.powers.items() if factor not in surds}
            gathered = self.from_polynomial(self._expanded(1, surds))
            number = Exact(self, number.coefficient, rest) * gathered
        number = self.factorised(number)
        self.check_length(number.powers)
        return number

    def sqrt(self, number: Exact) -> Exact:
        number = self.factorised(number)
        if number.coefficient < 0:
            raise Undefined("takes the root of a negative number")
        top, bottom = number.coefficient.as_integer_ratio()
        result = self.lifted(Fraction(1 if top else 0, bottom))
        primes = sympy.factorint(top * bottom, limit=10**4) if top else {}
        bases = [(self.lifted(int(prime)), power) for prime, power in primes.items()]
        bases += [(Exact(self, Fraction(1), {f: 1}), power) for f, power in number.powers.items()]
        for base, power in bases:
            result *= base ** (power // 2)
            if power % 2:
                result *= self.variable(sympy.sqrt(base.to_sympy()), math.sqrt(base), base)
        return result
