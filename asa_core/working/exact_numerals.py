"""Values in letters, fractions and surds, or as coefficients of a common factor."""

from collections.abc import Collection, Iterable
from typing import Any

from asa_core.errors import AsaError
from asa_core.exact.factor import CommonFactor
from asa_core.exact.field import Exact
from asa_core.exact.lines import ExactLines
from asa_core.exact.printing import Abbreviations, Printed, printed
from asa_core.lines.expression import Expr
from asa_core.lines.names import Dimension
from asa_core.lines.sheet import Line
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.working.numerals import ATOM, PRODUCT, SUM, Numerals

_BRIEF = 70
_LONGEST = 700
"""The most characters in a value that is thought brief, and in any that is written at all."""


class ExactNumerals(Numerals):
    exact = True

    def __init__(self, problem: Frame | Arch, lines: ExactLines) -> None:
        super().__init__(problem)
        self.stiffness = ""
        self.lines = lines
        self.abbreviations = Abbreviations(problem.symbols)
        self._printed: dict[tuple[Any, ...], Printed] = {}
        self._lengths: dict[tuple[Any, ...], int] = {}

    def of(self, expr: Expr) -> Exact:
        return self.lines.of(expr)

    def shares(self, expr: Expr, unknowns: Collection[Line]) -> dict[Line | None, Any]:
        return self.lines.gathered(expr, unknowns)

    def _print(self, value: Exact | int) -> Printed:
        number = self.lines.algebra.lifted(value)
        key = (number.coefficient, *number.powers.items())
        if key not in self._printed:
            self._printed[key] = printed(number, self.abbreviations)
        return self._printed[key]

    def _length(self, value: Exact) -> int:
        """Without giving out a name, since the value may never be shown."""
        key = (value.coefficient, *value.powers.items())
        if key not in self._lengths:
            self._lengths[key] = len(printed(value, Abbreviations(())).text())
        return self._lengths[key]

    def can_write(self, exprs: Iterable[Expr], briefly: bool = False) -> bool:
        most = _BRIEF if briefly else _LONGEST
        try:
            values = map(self.of, exprs)
            return all(v.size < most / 4 and self._length(v) <= most for v in values)
        except AsaError:
            return False

    def text(self, value: Exact | int, inline: bool = False, digits: int = 5) -> str:
        return self._print(value).text(inline)

    def terms(self, items: Iterable[tuple[Any, str]], digits: int = 5) -> str:
        text = ""
        for coefficient, symbol in items:
            if not coefficient:
                continue
            value = self._print(coefficient)
            top = f"({value.top})" if value.is_sum else value.top
            if top == "1" and symbol:
                top = symbol.lstrip()
            elif top[-1] != ")" and ("√" in top or " " in top or top[-1] == "›"):
                top = f"{top} {symbol.lstrip()}".strip()
            else:
                top += symbol
            term = top
            if value.bottom and symbol.startswith(" "):  # sin θ/2 would be read as half the angle
                term = value.size() + symbol.lstrip()
            elif value.bottom:
                term = f"⟦{top if symbol else value.top}¦{value.bottom}⟧"
            if text:
                text += " − " if value.negative else " + "
            elif value.negative:
                text = "−"
            text += term
        return text or "0"

    def operand(self, value: Exact, factor: str, inline: bool, digits: int) -> tuple[str, int]:
        shown = self._print(value)
        if shown.negative:
            return f"({shown.text(inline)})", ATOM
        if shown.is_sum and not shown.bottom:
            return shown.top, SUM
        if inline and shown.bottom:
            return f"({shown.text(True)})", ATOM
        return shown.text(), ATOM if shown.is_single else PRODUCT

    def unit(self, dimension: Dimension) -> str:
        if self.problem.symbols or (dimension.stiffness and self.problem.stiffness_symbol):
            return ""
        return super().unit(dimension)


class Coefficients(Numerals):
    """Decimals for a problem whose letters are all 1. Each unit is then a product of letters."""

    def __init__(self, problem: Frame | Arch, factor: CommonFactor) -> None:
        super().__init__(problem)
        self.factor = factor

    def unit(self, dimension: Dimension) -> str:
        text = printed(self.factor.of(dimension)).text(inline=True)
        return text.removeprefix("1")
