"""An integral as it is worked by hand: in one chain, or in a table of its terms."""

import re
from collections.abc import Iterable, Mapping, Sequence

from asa_core.lines.calculus import Integral, IntegralTerm, Series
from asa_core.lines.expression import Expr, Sum, terms_of
from asa_core.lines.names import RATIO
from asa_core.lines.reduction import FIGURES
from asa_core.lines.sheet import figures_of, is_figure
from asa_core.lines.traced import Traced
from asa_core.notation import as_fractions, difference, in_pi, raised, terminates, terms
from asa_core.working.numerals import PRODUCT, Fragment, Numerals
from asa_core.working.steps import Cell
from asa_core.working.typeset import InNumbers

FINE_FIGURES = 7
_SCALED_POWER = re.compile(r"(−?)([\d.]+x)")
"""Without brackets, the x of 0.8xH would be read as "times"."""


def figures_needed(integral: Integral) -> int:
    """For the printed antiderivative to give the printed value, though its terms cancel."""
    largest = max((abs(term.value) for end in integral.ends for term in terms_of(end)), default=0)
    loss = largest / abs(integral.value) if integral.value else 1
    if 300 < loss < 1e8:
        return FINE_FIGURES + 2
    return FINE_FIGURES if loss > 3 or len(integral.primitive.terms) > 2 else FIGURES


class InFractions(InNumbers):
    """Writes a function as its integrals will have it."""

    in_fractions = True


class IntegralSetter(InFractions):
    """Writes one integral, with more figures where its terms are large and nearly cancel."""

    def __init__(self, numerals: Numerals, integral: Integral) -> None:
        super().__init__(numerals, bare=True)
        self.whole = integral
        self.digits = max(figures_of(integral), figures_needed(integral))

    def statement(self) -> str:
        """The integral before anything is multiplied out."""
        return self.text(self.whole, RATIO)

    def limits(self, integral: Integral) -> str:
        """A limit that is a sum is added up, and a round angle is in terms of π."""
        is_angle = integral.multiplied.variable.dimension == RATIO
        if self.numerals.exact or not (
            is_angle or any(isinstance(end, Sum) for end in integral.limits)
        ):
            return super().limits(integral)
        lower, upper = (
            (is_angle and in_pi(end.value)) or self._figure(end) for end in integral.limits
        )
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
        if as_fractions((size.value, "") for size in primitive.terms.values()):
            return self.series(primitive)
        parts = []
        for basis in primitive.in_order():
            power = primitive.variable.symbol + raised(basis.power)
            size = primitive.terms[basis].value
            before = self.whole.multiplied.coefficient(basis.power - 1).value
            if terminates(before, self.digits) and not terminates(size, self.digits):
                parts.append((before, f"{power}/{basis.power}"))
            else:
                parts.append((size, power))
        return terms(parts, self.digits)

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


def with_unknowns(parts: Iterable[tuple[str, str]]) -> str:
    """A sum of written functions, each times an unknown. The first may have none.

    >>> with_unknowns([("0", ""), ("−x", "H"), ("2 − x", "V"), ("−1", "M"), ("x/3", "R")])
    '−xH + (2 − x)V − M + (x/3)R'
    """
    text = ""
    for function, unknown in parts:
        if function == "0":
            continue
        if unknown and (" " in function or "/" in function or "×" in function):
            function = f"({function})"
        elif unknown and (scaled := _SCALED_POWER.fullmatch(function)):
            function = f"{scaled[1]}({scaled[2]})"
        elif unknown and function.removeprefix("−") == "1":
            function = function.removesuffix("1")
        term = function + unknown
        if text:
            term = f" − {term[1:]}" if term[0] == "−" else f" + {term}"
        text += term
    return text or "0"


def as_factor(text: str) -> str:
    """A written sum in brackets, which are square if it has round ones of its own."""
    if " " not in text and text[0] != "−":
        return text
    return f"[{text}]" if "(" in text else f"({text})"


def chain_with_unknowns(
    numerals: Numerals, parts: Sequence[tuple[Integral, str]], ending: str
) -> list[str]:
    """Integrals over the same limits, each times an unknown: multiplied out, and integrated.

    Each sum has the `ending`, which stands for any terms that are left out.
    """
    setters = [(IntegralSetter(numerals, integral), unknown) for integral, unknown in parts]
    first, _ = setters[0]
    multiplied = with_unknowns((one.series(one.whole.multiplied), X) for one, X in setters)
    primitives = with_unknowns((one.primitive(), X) for one, X in setters)
    chain = [
        first.integral(first.whole, as_factor(multiplied + ending)),
        f"[{primitives}{ending}]{first.limits(first.whole)}",
    ]
    if first.whole.limits[0].value:
        chain.append(with_unknowns((one.change(), X) for one, X in setters) + ending)
    return chain


class InFactors(InFractions):
    """Writes a function with some parts by their `names`, and notes the `factors` that vary."""

    def __init__(self, numerals: Numerals, names: Mapping[Expr, str]) -> None:
        super().__init__(numerals, bare=True)
        self.names = names
        self.factors: dict[str, Expr] = {}

    def fragment(self, expr: Expr, inline: bool = False) -> Fragment:
        if expr in self.names:
            self.factors[self.names[expr]] = expr
            return Fragment(False, self.names[expr], PRODUCT)
        if isinstance(expr, Series):
            self.factors[self.series(expr)] = expr
        return super().fragment(expr, inline)
