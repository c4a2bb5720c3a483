"""Exact numbers as a book prints them, in the marks of `notation`."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from asa_core.exact.field import Exact, Field, Polynomial
from asa_core.notation import letter_text, raised

_NAMES = {"atan": "tan⁻¹", "acos": "cos⁻¹", "log": "ln"}


class Printed(NamedTuple):
    """The sign, and what stands above and below the line. `is_sum` if `top` is a bare sum."""

    negative: bool
    top: str
    bottom: str
    is_sum: bool
    is_single: bool

    def size(self, inline: bool = False) -> str:
        """Without its sign. A sum is in brackets, unless a fraction's line does their work."""
        top = f"({self.top})" if self.is_sum else self.top
        if not self.bottom:
            return top
        if not inline:
            return f"⟦{self.top}¦{self.bottom}⟧"
        simple = self.bottom.isalnum() and (self.bottom.isdigit() or len(self.bottom) == 1)
        return (
            f"{top}/{self.bottom if simple or self.bottom in ('EI', 'EA') else f'({self.bottom})'}"
        )

    def text(self, inline: bool = False) -> str:
        if self.negative:
            return "−" + self.size(inline)
        return self.top if not self.bottom else self.size(inline)


def _joined(parts: list[str]) -> str:
    text = ""
    for part in filter(None, parts):
        named = part[:3] in ("sin", "cos", "tan") or part[:2] == "ln"
        rooted = "√" in text and text.rpartition("√")[2][:1] != "(" and part[0] not in "(√"
        text += f" {part}" if text and (named or rooted or " " in text[-3:].strip("()")) else part
    return text


def _argument(expr: Any) -> str:
    """The inside of a function, from sympy."""
    if expr.is_Symbol:
        return letter_text(expr.name)
    if expr.is_Add:
        text = " + ".join(map(_argument, expr.as_ordered_terms())).replace("+ −", "− ")
        return f"({text})"
    if expr.could_extract_minus_sign():
        return "−" + _argument(-expr)
    top, bottom = sympy.fraction(expr)
    if bottom != 1:
        return (
            f"{_argument(top)}/{f'({_argument(bottom)})' if bottom.is_Mul else _argument(bottom)}"
        )
    if expr.is_Mul:
        return _joined(list(map(_argument, expr.as_ordered_factors())))
    if expr.is_Pow:
        root = "√" if not expr.exp.is_Integer else ""
        return root + _argument(expr.base) + raised(int(expr.exp.p))
    return _function(expr, 1) if expr.is_Function else str(expr).replace("pi", "π")


def _function(expr: Any, power: int) -> str:
    name = _NAMES.get(expr.func.__name__, expr.func.__name__)
    (inner,) = expr.args
    degrees = inner * 180 / sympy.pi
    if name in ("sin", "cos") and inner.has(sympy.pi) and (degrees.is_Integer or degrees.is_Symbol):
        return f"{name}{raised(power)} {_argument(degrees)}°"
    text = _argument(inner)
    text = f" {text}" if inner.is_Symbol else text if inner.is_Add else f"({text})"
    if name in ("sin", "cos") or power == 1:
        return name + raised(power) + text
    return f"[{name}{text}]{raised(power)}"


def _variable(field: Field, index: int, power: int) -> str:
    meaning, _, square = field.variables[index]
    if meaning.is_Symbol or meaning is sympy.pi:
        text = _argument(meaning)
        return (f"({text})" if power > 1 and text in ("EI", "EA") else text) + raised(power)
    if meaning.is_Function:
        return _function(meaning, power)
    if not meaning.is_Pow or square is None:
        return f"({_argument(meaning)}){raised(power)}"
    inside = _sum(field, square)
    inside = f"({inside})" if len(square) > 1 else inside
    return (inside + raised(power // 2) if power > 1 else "") + ("√" + inside if power % 2 else "")


def _monomial(field: Field, whole: int, powers: dict[int, int]) -> list[str]:
    """A whole number, its surd, π, the letters, and then the rest."""
    surds = [i for i in powers if _whole_root(field, i)]
    surd = math.prod(_whole_root(field, i) for i in surds)

    def rank(i: int) -> tuple[bool, bool, int]:
        meaning = field.variables[i].meaning
        return meaning is not sympy.pi, not meaning.is_Symbol, i

    others = [_variable(field, i, powers[i]) for i in sorted(powers, key=rank) if i not in surds]
    return ["" if whole == 1 else str(whole), f"√{surd}" if surds else "", *others]


def _whole_root(field: Field, index: int) -> int:
    square = field.variables[index].square
    return int(square.LC) if square is not None and square.is_ground else 0


def _sum(field: Field, polynomial: Polynomial) -> str:
    terms = polynomial.terms()
    if field.is_constant(polynomial) and not any(terms[-1][0]):
        if all(_whole_root(field, i) for i in field.used(polynomial)):
            terms.reverse()  # 1 + √2
    if terms[0][1] < 0 < terms[-1][1]:
        terms.reverse()
    terms.sort(key=lambda term: term is not next((one for one in terms if one[1] > 0), None))
    text = ""
    for monomial, size in terms:
        powers = {i: power for i, power in enumerate(monomial) if power}
        sign = (" − " if size < 0 else " + ") if text else "−" if size < 0 else ""
        text += sign + (_joined(_monomial(field, abs(size), powers)) or "1")
    return text


def printed(number: Exact) -> Printed:
    field = number.field
    number = field.tidied(number)
    coefficient = abs(number.coefficient)
    if not coefficient:
        return Printed(False, "0", "", False, True)
    variables: dict[int, int] = {}
    sums: dict[Polynomial, int] = {}
    for factor, power in number.powers.items():
        if len(factor) > 1:
            sums[factor] = power
        else:
            variables[field.used(factor)[0]] = power
    for i in list(variables):  # 9/√2 for 9√2/2, and 1/√s for √s/s
        square = field.variables[i].square
        if (whole := _whole_root(field, i)) and coefficient.denominator % whole == 0:
            if coefficient.denominator == whole or sum(map(bool, variables)) == 0:
                coefficient *= Fraction(whole)
                variables[i] = -1
        elif square is not None and sums.get(square, 0) < 0:
            sums[square] += 1
            variables[i] = -1
    sides = []
    for sign, whole in ((1, coefficient.numerator), (-1, coefficient.denominator)):
        own = {i: sign * power for i, power in variables.items() if sign * power > 0}
        brackets = [
            f"({_sum(field, factor)}){raised(sign * power)}"
            for factor, power in sorted(sums.items(), key=lambda item: (len(item[0]), str(item[0])))
            if sign * power > 0
        ]
        parts = list(filter(None, [*_monomial(field, whole, own), *brackets]))
        lone = len(parts) == len(brackets) == 1 and parts[0].endswith(")")
        sides.append((parts[0][1:-1] if lone else _joined(parts), lone, len(parts)))
    (top, is_sum, count), (bottom, _, _) = sides
    is_single = count <= 1 and not bottom and (top or "1")[-1] not in "²³⁴⁵⁶⁷⁸⁹" and " " not in top
    return Printed(number.coefficient < 0, top or "1", bottom, is_sum, is_single and "√" not in top)
