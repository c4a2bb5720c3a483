"""Shorter forms for results that hold a sloping length s: 3a³ + s³, and not 3a³ + a²s + 4h²s."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy

from asa_core.exact.field import Exact, Field
from asa_core.exact.polynomials import Polynomial

_MOST_FACTORISED = 24


def _rewritten(
    field: Field, polynomial: Polynomial, root: int, term: tuple[int, ...]
) -> tuple[Polynomial, int]:
    """With one term of the root's square put in terms of the root, and what it was scaled by."""
    square = field.variables[root].square
    assert square is not None
    size = square[term]
    replacement = field.ring.gens[root] ** 2 - square + field.ring.from_dict({term: size})
    counts = {m: min(p // own for p, own in zip(m, term) if own) for m in polynomial}
    most = max(counts.values(), default=0)
    result = field.ring.zero
    for monomial, count in counts.items():
        rest = tuple(p - count * own for p, own in zip(monomial, term))
        scaled = polynomial[monomial] * size ** (most - count)
        result += (replacement**count).mul_term((rest, scaled))
    return result, int(size**most)


def _shortest(field: Field, polynomial: Polynomial) -> tuple[Polynomial, int]:
    scale = 1
    for root in field.used(polynomial):
        meaning, _, square = field.variables[root]
        if square is None or len(square) == 1 or not meaning.is_Pow or not meaning.free_symbols:
            continue
        rooted = field.ring.from_dict({m: size for m, size in polynomial.items() if m[root]})
        forms = []
        for term in filter(any, square):
            part, times = _rewritten(field, rooted, root, term)
            forms.append((part + (polynomial - rooted) * times, times))
            forms.append(_rewritten(field, polynomial, root, term))
        polynomial, times = min([(polynomial, 1), *forms], key=lambda form: len(form[0]))
        scale *= times
    return polynomial, scale


@lru_cache(maxsize=512)
def _factors(field: Field, polynomial: Polynomial) -> tuple[Fraction, dict[Polynomial, int]]:
    shorter, scale = _shortest(field, polynomial)
    if shorter is polynomial or len(shorter) > _MOST_FACTORISED:
        whole = math.gcd(*shorter.values()) * (1 if field.sample(shorter) > 0 else -1)
        return Fraction(int(whole), scale), {shorter // whole: 1}
    symbols = [field.ring.symbols[i] for i in field.used(shorter)]
    whole, factors = sympy.Poly(shorter.as_expr(), *symbols).factor_list()
    powers = {}
    for factor, power in factors:
        prime = field.ring.from_expr(factor.as_expr())
        sign = 1 if field.sample(prime) > 0 else -1
        whole *= sign**power
        powers[prime * sign] = power
    return Fraction(int(whole), scale), powers


def compact(number: Exact) -> Exact:
    """Only for showing. Its roots may be squared, so it is not for arithmetic."""
    number = number.field.tidied(number)
    coefficient = number.coefficient
    powers: dict[Polynomial, int] = {}
    for factor, power in number.powers.items():
        parts = {factor: 1}
        if 1 < len(factor) <= 4 * _MOST_FACTORISED:
            share, parts = _factors(number.field, factor)
            coefficient *= share**power
        for part, own in parts.items():
            powers[part] = powers.get(part, 0) + own * power
    return Exact(number.field, coefficient, {part: p for part, p in powers.items() if p})


def compact_expression(number: Exact) -> Any:
    """The same, in sympy."""
    number = compact(number)
    meanings = number.field.meanings()
    factors = (factor.as_expr(*meanings) ** power for factor, power in number.powers.items())
    return sympy.Mul(sympy.Rational(number.coefficient), *factors)
