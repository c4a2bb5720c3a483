"""An expression as it is written by hand: in symbols, or with its numbers put in.

Every line is clockwise positive. For a reader who counts anticlockwise, each clockwise line is
shown with its sign changed, and so is each term that it stands in.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection
from copy import copy
from functools import lru_cache

from asa_core.lines.calculus import Integral, Series, Variable
from asa_core.lines.expression import (
    Angle,
    Call,
    Constant,
    Expr,
    Grouped,
    Negative,
    Power,
    Product,
    Quotient,
    SignsGathered,
    Sum,
    terms_of,
)
from asa_core.lines.names import RATIO, Dimension
from asa_core.lines.sheet import Line, Named, lines_in
from asa_core.notation import as_fractions, raised
from asa_core.working.numerals import ATOM, PRODUCT, SUM, Fragment, Numerals, stiffness_factor

_SUBSCRIPT = re.compile("‹[^›]*›")
_STARTS_AS_NUMBER = re.compile(r"[\d⟦]|\([−\d][^A-Za-zθΔ]*\)[²³⁴]?$|\([−\d.×⁻⁰-⁹¹²³]*(/?E[IA])?\)")
_OPENING_NEGATIVE = re.compile(r"^\((−[\d.]+)\)(?![²³⁴⁵⁶])")
_ENDS_OPEN = re.compile(r"[/√][^ ()⟧]*$")


def dimension_of(expr: Expr) -> Dimension:
    match expr:
        case Line() | Named():
            return expr.name.dimension
        case Variable():
            return expr.dimension
        case Negative() | Grouped():
            return dimension_of(expr.inner)
        case Sum():
            return dimension_of(expr.terms[0])
        case Product():
            return dimension_of(expr.left) * dimension_of(expr.right)
        case Quotient():
            return dimension_of(expr.top) / dimension_of(expr.bottom)
        case Power():
            return dimension_of(expr.base) ** expr.power
    return RATIO


def _has_clockwise_lines(expr: Expr) -> bool:
    return any(line.name.dimension.clockwise for line in lines_in(expr))


@lru_cache(maxsize=2048)
def without_subscripts(markup: str) -> str:
    return _SUBSCRIPT.sub("", markup)


@lru_cache(maxsize=2048)
def _times(left: str, right: str, signed: bool) -> str:
    if left == "1" and right[0].isalpha() and "‹" in right:
        return right
    repeats = without_subscripts(left)[-1] == right[0]
    if (
        signed
        or repeats
        or left == "1"
        or _STARTS_AS_NUMBER.match(right)
        or _ENDS_OPEN.search(left)
    ):
        return f"{left} × {right}"
    spaced = left.endswith(("›", " θ", " φ")) or right.startswith(("sin", "cos", "tan", "∫", "e"))
    return f"{left} {right}" if spaced and right[0] != "(" else left + right


class Typesetter:
    """The layout of expressions. A subclass says how a line is shown."""

    digits = 5
    in_fractions = False
    """Whether a polynomial's recurring decimals become simple fractions, where they all can."""
    gathers_signs = False
    """Whether a negative figure's sign is taken out, to be combined with the others."""

    def __init__(self, numerals: Numerals, anticlockwise: bool) -> None:
        self.numerals = numerals
        self.anticlockwise = anticlockwise

    def line(self, line: Line, inline: bool) -> Fragment:
        raise NotImplementedError

    def named(self, named: Named, inline: bool) -> Fragment:
        return self.fragment(named.inner, inline)

    def signed(self, left: Fragment, right: Fragment) -> bool:
        """Whether a product needs its × to show which value went where."""
        return False

    def turned(self, dimension: Dimension) -> bool:
        return self.anticlockwise and dimension.clockwise

    def text(self, expr: Expr, dimension: Dimension, inline: bool = False) -> str:
        """The whole of an expression whose value has the given dimension."""
        return self._sum(terms_of(expr), self.turned(dimension), inline) or "0"

    def _sum(self, parts: list[Expr], reverse: bool, inline: bool) -> str:
        text = ""
        for part in parts:
            fragment = self.fragment(part, inline)
            negative = fragment.negative != reverse
            words = fragment.bracketed(PRODUCT)
            bracketed = fragment.level == ATOM and words[0] == "(" and words[-1] == ")"
            if bracketed and not (negative and words[1] == "−"):
                words = words[1:-1]
            elif not negative:
                words = _OPENING_NEGATIVE.sub(r"\1", words)
            if words[0] == "−":
                negative = True
                words = words[1:]
            if not text and (words == "0" or words.startswith("0 × ")):
                negative = False
            if text:
                text += " − " if negative else " + "
            elif negative:
                text = "−"
            text += (
                fragment.text if len(parts) == 1 and fragment.level == SUM and not text else words
            )
        return text

    def fragment(self, expr: Expr, inline: bool = False) -> Fragment:
        """An `inline` fragment stands within a fraction, and so takes a slash for its own."""
        match expr:
            case Line():
                return self.line(expr, inline)
            case Product():
                left = self.fragment(expr.left, inline)
                right = self.fragment(expr.right, inline)
                text = _times(
                    left.bracketed(PRODUCT), right.bracketed(PRODUCT), self.signed(left, right)
                )
                return Fragment(left.negative != right.negative, text, PRODUCT)
            case Negative():
                negative, text, level = self.fragment(expr.inner, inline)
                return Fragment(not negative, text, level)
            case Constant():
                return Fragment(False, expr.text.replace("pi", "π"), ATOM)
            case Sum():
                turned = self.anticlockwise and dimension_of(expr).clockwise
                if turned or (self.anticlockwise and _has_clockwise_lines(expr)):
                    signs = {self.fragment(term, inline).negative for term in expr.terms}
                    turned = signs.pop() if len(signs) == 1 else turned
                return Fragment(turned, self._sum(expr.terms, turned, inline), SUM)
            case Quotient():
                return self._quotient(expr, inline)
            case Power():
                return self._power(expr)
            case Variable():
                return Fragment(False, expr.symbol, ATOM)
            case Series():
                text = self.series(expr)
                loose = len(expr.terms) > 1 or text.startswith("−")
                return Fragment(False, text, SUM if loose else PRODUCT)
            case Call():
                return self._call(expr)
            case Named():
                return self.named(expr, inline)
            case SignsGathered():
                setter = copy(self)
                setter.gathers_signs = True
                return setter.fragment(expr.inner, inline)
            case Angle():
                negative, text, level = self.fragment(expr.shown, inline)
                if expr.mark and level == ATOM and text.endswith(")"):
                    return Fragment(negative, f"{text[:-1]}{expr.mark})", level)
                return Fragment(negative, text + expr.mark, level)
            case Integral():
                text = self.integral(expr, self.fragment(expr.integrand).bracketed(PRODUCT))
                return Fragment(self.fragment(expr.integrand).negative, text, PRODUCT)
        raise TypeError(f"A {type(expr).__name__} cannot be written out.")

    def series(self, series: Series, times: str = "") -> str:
        """A function with its coefficients worked out. Each term may be `times` a symbol."""
        symbols = InSymbols(self.numerals, series.variable)
        parts = []
        for basis in series.in_order():
            text = symbols.fragment(basis.at(series.variable)).text.removeprefix("1")
            if basis.sines or basis.cosines or (times and text):
                text = " " + text
            parts.append((self.numerals.of(series.terms[basis]), times + text))
        is_polynomial = not any(basis.sines or basis.cosines for basis in series.terms)
        if self.in_fractions and is_polynomial and not self.numerals.exact:
            parts = as_fractions(parts) or parts
        kept = [size.figures for size in series.terms.values() if isinstance(size, Line)]
        return self.numerals.terms(parts, max([self.digits, *kept]))

    def limits(self, integral: Integral) -> str:
        lower, upper = (without_subscripts(self.text(end, RATIO, True)) for end in integral.limits)
        return f"‹{lower} to {upper}›"

    def integral(self, integral: Integral, integrand: str) -> str:
        return f"∫{self.limits(integral)} {integrand} d{integral.multiplied.variable.symbol}"

    def _quotient(self, expr: Quotient, inline: bool) -> Fragment:
        top = self.fragment(expr.top, True)
        bottom = self.fragment(expr.bottom, True)
        text = f"⟦{top.text}¦{bottom.text}⟧"
        if inline:
            text = f"{top.bracketed(ATOM if '/' in top.text else PRODUCT)}/{bottom.bracketed(ATOM)}"
        return Fragment(top.negative != bottom.negative, text, PRODUCT)

    def _power(self, expr: Power) -> Fragment:
        base = self.fragment(expr.base, True)
        text = base.bracketed(ATOM) + raised(expr.power)
        if isinstance(expr.base, Call) and expr.base.function in ("sin", "cos"):
            text = base.text[:3] + raised(expr.power) + base.text[3:]
        return Fragment(base.negative and expr.power % 2 == 1, text, PRODUCT)

    def _call(self, call: Call) -> Fragment:
        parts = [self._sum(terms_of(one), False, True) or "0" for one in call.arguments]
        if call.function == "atan2":
            return Fragment(False, f"tan⁻¹(⟦{parts[0]}¦{parts[1]}⟧)", PRODUCT)
        if call.function == "abs":
            size = parts[0].removeprefix("−")
            return Fragment(False, size if size[0].isdigit() else f"|{size}|", ATOM)
        simple = re.fullmatch(r"[\d.]+°?|\w(‹[^›]*›)?°?", parts[0])
        if call.function == "sqrt":
            return Fragment(False, "√" + (parts[0] if simple else f"({parts[0]})"), PRODUCT)
        name = call.function.replace("log", "ln")
        return Fragment(False, f"{name} {parts[0]}" if simple else f"{name}({parts[0]})", PRODUCT)


class InSymbols(Typesetter):
    """Writes one expression's formula."""

    def __init__(
        self, numerals: Numerals, expr: Expr, anticlockwise: bool = False, brief: bool = True
    ) -> None:
        super().__init__(numerals, anticlockwise)
        # A short symbol could be taken for one of the user's own letters.
        lines = set(lines_in(expr)) if brief and not numerals.problem.symbols else ()
        self.letters = Counter(without_subscripts(one.name.symbol) for one in lines)

    def line(self, line: Line, inline: bool) -> Fragment:
        symbol = line.name.symbol
        if line.name.quantity.brief and self.letters[without_subscripts(symbol)] == 1:
            symbol = without_subscripts(symbol)
        level = PRODUCT if " " in without_subscripts(symbol) or symbol.startswith("E") else ATOM
        return Fragment(self.turned(line.name.dimension), symbol, level)

    def named(self, named: Named, inline: bool) -> Fragment:
        return Fragment(self.turned(named.name.dimension), named.name.symbol, ATOM)


class InNumbers(Typesetter):
    """Writes a substitution. The `unknowns` keep their symbols, and if `bare` EI is left out."""

    def __init__(
        self,
        numerals: Numerals,
        anticlockwise: bool = False,
        unknowns: Collection[Line] = (),
        bare: bool = False,
    ) -> None:
        super().__init__(numerals, anticlockwise)
        self.stiffness = "" if bare else numerals.stiffness
        self.unknowns = unknowns

    def signed(self, left: Fragment, right: Fragment) -> bool:
        if not self.numerals.exact or right.level == SUM:
            return False
        if right.text.startswith(("(", "sin", "cos")) or left.text.isdigit():
            return False
        return right.level == PRODUCT or left.text[-1] == "⟧" or right.text[0] in left.text

    def line(self, line: Line, inline: bool) -> Fragment:
        turned = self.turned(line.name.dimension)
        if line in self.unknowns:
            return Fragment(turned, line.name.symbol, ATOM)
        if self.gathers_signs:
            turned = line.value < 0
        value = self.numerals.of(line)
        factor = stiffness_factor(line.name.dimension.stiffness, self.stiffness) if value else ""
        text, level = self.numerals.operand(
            -value if turned else value, factor, inline, max(self.digits, line.figures)
        )
        return Fragment(turned, text, level)


class WithParts(InNumbers):
    """Writes an equation with each of its named parts in brackets, as `parts` gives it."""

    def __init__(
        self,
        numerals: Numerals,
        anticlockwise: bool,
        unknowns: Collection[Line],
        parts: Callable[[Expr], str],
    ) -> None:
        super().__init__(numerals, anticlockwise, unknowns)
        self.parts = parts

    def named(self, named: Named, inline: bool) -> Fragment:
        return Fragment(self.turned(named.name.dimension), self.parts(named), SUM)

    def fragment(self, expr: Expr, inline: bool = False) -> Fragment:
        """Parts that share a bracket, as a member's two end moments do, are added up first."""
        if isinstance(expr, Sum) and all(isinstance(term, Named) for term in expr.terms):
            return Fragment(self.turned(dimension_of(expr)), self.parts(expr), SUM)
        return super().fragment(expr, inline)
