"""Exact numbers as a book prints them, in the marks of `notation`."""

import math
import re
from collections.abc import Collection
from fractions import Fraction
from itertools import count
from typing import Any, NamedTuple

import sympy

from asa_core.exact.compact import compact
from asa_core.exact.field import Exact, Field
from asa_core.exact.polynomials import Polynomial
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
        simple = re.fullmatch(r"√?\d+|[^\W\d][₀-₉]*[²³⁴-⁹]?|E[IA]", self.bottom)
        return f"{top}/{self.bottom}" if simple else f"{top}/({self.bottom})"

    def text(self, inline: bool = False) -> str:
        if self.negative:
            return "−" + self.size(inline)
        return self.top if not self.bottom else self.size(inline)


def _joined(parts: list[str]) -> str:
    """Side by side, with a space where a root or a function would seem to take in what follows."""
    text = ""
    is_open = False
    for part in filter(None, parts):
        named = part.startswith(("sin", "cos", "tan", "ln"))
        text += f" {part}" if text and (named or (is_open and part[0] not in "(√")) else part
        is_open = (named or "√" in part) and not part.endswith(")")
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


class Abbreviations:
    """Short names for the angles and the long roots, given out as they are met."""

    def __init__(self, taken: Collection[str]) -> None:
        self._taken = set(map(letter_text, taken))
        self._names: dict[int, tuple[str, str]] = {}

    def name(self, field: Field, index: int) -> str:
        meaning, _, square = field.variables[index]
        is_angle = meaning.func in (sympy.atan, sympy.acos)
        is_root = meaning.is_Pow and square is not None and len(square) > 1 and meaning.free_symbols
        if index not in self._names and (is_angle or is_root):
            names = (letter_text(f"{'φ' if is_angle else 's'}{n}") for n in count(1))
            name = next(one for one in names if one not in self._taken)
            self._taken.add(name)
            self._names[index] = (name, _variable(field, index, 1, None))
        return self._names[index][0] if index in self._names else ""

    def definitions(self) -> list[tuple[str, str]]:
        return list(self._names.values())


Names = Abbreviations | None


def _variable(field: Field, index: int, power: int, names: Names) -> str:
    meaning, _, square = field.variables[index]
    if names and (name := names.name(field, index)):
        return name + raised(power)
    if meaning.is_Symbol or meaning is sympy.pi:
        text = _argument(meaning)
        return (f"({text})" if power > 1 and text in ("EI", "EA") else text) + raised(power)
    if meaning.is_Function:
        return _function(meaning, power)
    if not meaning.is_Pow or square is None:
        return f"({_argument(meaning)}){raised(power)}"
    inside = _sum(field, square, None)
    inside = f"({inside})" if len(square) > 1 else inside
    return (inside + raised(power // 2) if power > 1 else "") + ("√" + inside if power % 2 else "")


def _monomial(field: Field, whole: int, powers: dict[int, int], names: Names) -> list[str]:
    """A whole number, its surd, π, the letters, and then the rest."""
    surds = [i for i in powers if _whole_root(field, i)]
    surd = math.prod(_whole_root(field, i) for i in surds)

    def rank(i: int) -> tuple[bool, bool, int]:
        meaning = field.variables[i].meaning
        return meaning is not sympy.pi, not meaning.is_Symbol, i

    others = [
        _variable(field, i, powers[i], names) for i in sorted(powers.keys() - surds, key=rank)
    ]
    return ["" if whole == 1 else str(whole), f"√{surd}" if surds else "", *others]


def _whole_root(field: Field, index: int) -> int:
    square = field.variables[index].square
    return int(square.LC) if square is not None and square.is_ground else 0


def _sum(field: Field, polynomial: Polynomial, names: Names) -> str:
    """In falling powers, but 1 + √2 and 1 − k, and never with a minus first."""
    terms = polynomial.terms()
    if all(_whole_root(field, i) for i in field.used(polynomial)):
        terms.reverse()
    if terms[0][1] < 0 < terms[-1][1]:
        terms.reverse()
    first = next((term for term in terms if term[1] > 0), terms[0])
    terms.remove(first)
    text = ""
    for monomial, size in [first, *terms]:
        powers = {i: power for i, power in enumerate(monomial) if power}
        text += " − " if size < 0 else " + "
        text += _joined(_monomial(field, abs(size), powers, names)) or "1"
    return text.removeprefix(" + ").strip()


def _side(
    field: Field, whole: int, variables: dict[int, int], sums: dict[Polynomial, int], names: Names
) -> tuple[list[str], bool]:
    """The factors with positive powers, and whether they are one bare sum."""
    own = {i: power for i, power in variables.items() if power > 0}
    parts = list(filter(None, _monomial(field, whole, own, names)))
    brackets = sorted((len(f), _sum(field, f, names), p) for f, p in sums.items() if p > 0)
    if not parts and [power for _, _, power in brackets] == [1]:
        return [brackets[0][1]], True
    return parts + [f"({text}){raised(power)}" for _, text, power in brackets], False


def printed(number: Exact, names: Names = None) -> Printed:
    field = number.field
    number = compact(number)
    coefficient = abs(number.coefficient)
    if not coefficient:
        return Printed(False, "0", "", False, True)
    sums = {factor: power for factor, power in number.powers.items() if len(factor) > 1}
    variables = {field.used(f)[0]: power for f, power in number.powers.items() if f not in sums}
    for i, (meaning, _, square) in enumerate(field.variables):
        whole = _whole_root(field, i)
        if whole and i in variables and coefficient.denominator == whole:  # 9/√2 for 9√2/2
            coefficient *= Fraction(whole)
            variables[i] = -1
        elif square in sums and (i in variables or meaning.is_Function):  # 1/√s for √s/s
            variables[i] = variables.get(i, 0) + 2 * sums.pop(square)
        elif square in sums and names and names.name(field, i):
            variables[i] = 2 * sums.pop(square)
    top, is_sum = _side(field, coefficient.numerator, variables, sums, names)
    below = {i: -power for i, power in variables.items()}
    sums_below = {factor: -power for factor, power in sums.items()}
    bottom, _ = _side(field, coefficient.denominator, below, sums_below, names)
    text = _joined(top) or "1"
    is_single = len(top) <= 1 and not bottom and re.fullmatch(r"\d+|\w[₀-₉]*(‹.*›)?", text)
    return Printed(number.coefficient < 0, text, _joined(bottom), is_sum, bool(is_single))
