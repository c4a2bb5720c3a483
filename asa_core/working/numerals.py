"""How the working writes its values. These are decimals, and `exact_numerals` has the others."""

from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from asa_core.lines.expression import Expr
from asa_core.lines.names import MOMENT, MOVEMENT, ROTATION, STRAIN, Dimension
from asa_core.lines.sheet import Line, gathered
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.problem import Units
from asa_core.notation import num, raised, terms

SUM, PRODUCT, ATOM = range(3)


class Fragment(NamedTuple):
    """Text with its sign held apart, and how tightly it binds."""

    negative: bool
    text: str
    level: int

    def bracketed(self, below: int) -> str:
        return f"({self.text})" if self.level < below else self.text


def stiffness_factor(power: int, symbol: str) -> str:
    """What follows a number that carries a power of a common EI."""
    if not power or not symbol:
        return ""
    factor = symbol if abs(power) == 1 else f"({symbol}){raised(abs(power))}"
    return factor if power > 0 else f"/{factor}"


@lru_cache(maxsize=256)
def _unit(dimension: Dimension, force: str, length: str, symbol: str) -> str:
    units = Units(force, length)
    if factor := stiffness_factor(dimension.stiffness, symbol):
        return factor
    if dimension in (ROTATION, STRAIN):
        return "rad"
    if dimension == MOMENT / ROTATION:
        return f"{units.moment}/rad"
    if dimension == MOMENT / MOVEMENT:
        return f"{units.moment}/{units.length}"
    powers = [(units.force, dimension.force), (units.length, dimension.length)]
    above = "·".join(unit + raised(power) for unit, power in powers if power > 0)
    below = "·".join(unit + raised(-power) for unit, power in powers if power < 0)
    if not below:
        return above
    if not above:  # "0.2/m" would read as a further division
        return "·".join(unit + raised(power) for unit, power in powers if power)
    return f"{above}/({below})" if "·" in below else f"{above}/{below}"


class Numerals:
    """A value is whatever `of` gives. `stiffness` is the common EI that is written beside it."""

    exact = False

    def __init__(self, problem: Frame | Arch) -> None:
        self.problem = problem
        self.stiffness = problem.stiffness_symbol

    def of(self, expr: Expr) -> Any:
        return expr.value

    def shares(self, expr: Expr, unknowns: Collection[Line]) -> dict[Line | None, Any]:
        return gathered(expr, unknowns)

    def can_write(self, exprs: Iterable[Expr], briefly: bool = False) -> bool:
        return True

    def text(self, value: Any, inline: bool = False, digits: int = 5) -> str:
        return num(value, digits)

    def terms(self, items: Iterable[tuple[Any, str]], digits: int = 5) -> str:
        return terms(items, digits)

    def operand(self, value: Any, factor: str, inline: bool, digits: int) -> tuple[str, int]:
        """A value as it is put into a formula, and how tightly that binds."""
        text = num(value, digits)
        if text == "1" and factor[:1] == "E":
            text = ""
        if value < 0 or "×" in text or factor[:1] == "/":
            return f"({text}{factor})", ATOM
        return text + factor, PRODUCT if factor else ATOM

    def unit(self, dimension: Dimension) -> str:
        """The unit of a figure or, where stiffnesses are only ratios, its factor of EI."""
        units = self.problem.units
        return _unit(dimension, units.force, units.length, self.problem.stiffness_symbol)
