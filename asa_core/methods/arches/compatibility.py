"""An arch's compatibility equations, with each physical effect kept as its own term.

The redundants are the thrust H and, with fixed springings, the sagging moments there:

    M = M₀ − H·y + M_A (1 − x/L) + M_B·x/L

with y measured from the line AB. Released to a cantilever from B, they are the forces at A:

    M = M₀ − H·y + V_A·x + M_A

with y measured from A. Every equation is multiplied through by EI.
"""

from collections.abc import Callable
from typing import NamedTuple

from asa_core.lines.expression import ONE, ZERO, Expr, total
from asa_core.lines.names import (
    AXIAL,
    BENDING,
    FLEXURAL,
    FORCE,
    LENGTH,
    MOVEMENT,
    RATIO,
    Dimension,
    Quantity,
)
from asa_core.lines.sheet import Line, Sheet
from asa_core.methods.arches.integrals import Exact, Stretch
from asa_core.methods.arches.statics import ArchStatics, Springing
from asa_core.model.arch import Arch

_EI = Quantity("EI", "EI", "EI at the crown", FLEXURAL)
_EA = Quantity("EA", "EA", "EA of the rib", AXIAL)
_TIE = Quantity("tie_EA", "EA‹tie›", "EA of the tie", AXIAL)
_ABUTMENT = Quantity("abutment_k", "k", "the abutments' stiffness", FORCE / MOVEMENT)
_NAMED = {
    "M0y": Quantity("integrals.M0y", "∫M₀y d{}", "the integral of M₀y"),
    "yy": Quantity("integrals.y2", "∫y² d{}", "the integral of y²"),
}
_INTEGRAL = Quantity("integral.{0}", "∫{1} d{2}", "the integral of {1}")
EFFECT = Quantity("effect.{0}.{1}", "{2}", "the term for {1} in equation {0}")


class Stiffnesses(NamedTuple):
    """Those that the arch does not have are absent."""

    EI: Expr
    EA: Expr
    tie: Expr
    abutment: Expr


def stiffnesses(sheet: Sheet, arch: Arch) -> Stiffnesses:
    given = ((_EI, arch.EI), (_EA, arch.EA), (_TIE, arch.tie_EA), (_ABUTMENT, arch.abutment_k))
    return Stiffnesses(*(sheet.given(name(), value) if value else ZERO for name, value in given))


class Unit(NamedTuple):
    """A unit redundant, whose moment is `sign` times its `shape`, and its reactions."""

    key: str
    symbol: str
    dimension: Dimension
    sign: Expr
    shape: Callable[[Stretch], Expr]
    at_A: Springing
    moment_at_B: Expr = ZERO

    @property
    def pushes(self) -> bool:
        return bool(self.at_A.H or self.at_A.V)

    def normal(self, stretch: Stretch) -> Expr:
        return self.at_A.V * stretch.sin + self.at_A.H * stretch.cos


def _units(statics: ArchStatics) -> list[Unit]:
    L = statics.curve.L
    level = statics.curve.level
    if statics.cantilever:
        return [
            Unit("y", "y", FORCE, -ONE, lambda s: s.y, Springing(ONE, ZERO), level),
            Unit("x", "x", FORCE, ONE, lambda s: s.x, Springing(ZERO, ONE), -L),
            Unit("1", "", BENDING, ONE, lambda _: ONE, Springing(ZERO, ZERO, ONE), -ONE),
        ]
    return [
        Unit("y", "y", FORCE, -ONE, lambda s: s.y, Springing(ONE, level / L)),
        Unit("mA", "m‹A›", BENDING, ONE, lambda s: s.share(False), Springing(ZERO, -1 / L, ONE)),
        Unit("mB", "m‹B›", BENDING, ONE, lambda s: s.share(True), Springing(ZERO, 1 / L), -ONE),
    ]


class Compatibility:
    """Σ below[i, j] × redundant j = Σ above[i]. Each holds its terms by their cause."""

    def __init__(self, integrals: Exact, arch: Arch, stiffness: Stiffnesses) -> None:
        self.integrals = integrals
        self.statics = integrals.statics
        self.sheet = integrals.sheet
        self.stiffness = stiffness
        self.units = _units(self.statics)[: 3 if arch.has_fixed_springings else 1]
        count = len(self.units)
        self.above = [self._load_terms(i) for i in range(count)]
        self.below = {(i, j): self._unit_terms(i, j) for i in range(count) for j in range(i, count)}

    def normal_symbol(self, i: int) -> str:
        """For the normal thrust from a unit value of a redundant."""
        return f"n‹{i + 1}›" if len(self.units) > 1 else "n"

    def _integral(
        self,
        key: str,
        symbol: str,
        dimension: Dimension,
        integrand: Callable[[Stretch], Expr],
        bending: bool = True,
    ) -> Line:
        variable = "x" if bending and self.integrals.secant else "s"
        if key in _NAMED:
            name = _NAMED[key](variable, dimension=dimension * LENGTH)
        else:
            name = _INTEGRAL(key, symbol, variable, dimension=dimension * LENGTH)
        places = self.statics.places if key[:2] in ("M0", "N0") else []
        return self.integrals.integral(name, integrand, places, bending)

    def _effects(self, place: str, dimension: Dimension, terms: dict[str, Expr]) -> dict[str, Expr]:
        """Each secondary effect is a line: a part of one δ, whose `place` is a pair, or of one Δ.

        Where there are three equations, a Δ stands on the left, and so has the other sign.
        """
        letter = "δ" if "," in place else "Δ"
        which = f"{place}," if len(self.units) > 1 else ""
        sign = -1 if which and letter == "Δ" else 1
        effects = {}
        for cause, term in terms.items():
            if term:
                name = EFFECT(place, cause, f"{letter}‹{which}{cause}›", dimension=dimension)
                effects[cause] = sign * self.sheet.line(name, sign * term)
        return effects

    def _load_terms(self, i: int) -> dict[str, Expr]:
        """Minus EI times the gap that the loads, the heat and the settlement open."""
        statics = self.statics
        curve = statics.curve
        EI, EA, tie, abutment = self.stiffness
        unit = self.units[i]
        per = RATIO / unit.dimension
        shape = BENDING * per
        bending = self._integral(
            f"M0{unit.key}",
            f"M₀ {unit.symbol}".strip(),
            BENDING * shape,
            lambda s: s.M0 * unit.shape(s),
        )
        H, V, M = unit.at_A
        terms = {"temperature": EI * statics.strain * (H * curve.L + V * curve.level)}
        if EA and statics.loaded and unit.pushes:
            normal = self._integral(
                f"N0{unit.key}",
                f"N₀ {self.normal_symbol(i)}",
                FORCE**2 * per,
                lambda s: s.normal(statics.free) * unit.normal(s),
                bending=False,
            )
            terms["shortening"] = -EI / EA * normal
        if abutment:
            terms["abutment"] = -EI * statics.sideways * H / abutment
        if statics.curvature:
            area = self._integral(unit.key, unit.symbol or "1", shape, unit.shape, bending=False)
            terms["gradient"] = -EI * statics.curvature * unit.sign * area
        if not tie:
            A, B = statics.moves.values()
            work = H * (A[0] - B[0]) + V * (A[1] - B[1]) + M * A[2] + unit.moment_at_B * B[2]
            terms["settlement"] = EI * work
        effects = self._effects(str(i + 1), BENDING * shape * LENGTH, terms)
        return {"bending": -unit.sign * bending} | effects

    def _unit_terms(self, i: int, j: int) -> dict[str, Expr]:
        """EI times the gap that a unit value of redundant j opens."""
        EI, EA, tie, abutment = self.stiffness
        one = self.units[i]
        other = self.units[j]
        per = RATIO / one.dimension / other.dimension
        bending = self._integral(
            one.key + other.key,
            (f"{one.symbol}²" if i == j and one.symbol else f"{one.symbol} {other.symbol}").strip()
            or "1",
            BENDING**2 * per,
            lambda s: one.shape(s) ** 2 if i == j else one.shape(s) * other.shape(s),
        )
        terms = {}
        if EA and one.pushes and other.pushes:
            normal = self._integral(
                f"n{i + 1}n{j + 1}",
                self.normal_symbol(i) + ("²" if i == j else f" {self.normal_symbol(j)}"),
                FORCE**2 * per,
                lambda s: one.normal(s) * other.normal(s),
                bending=False,
            )
            terms["shortening"] = EI / EA * normal
        if tie:
            terms["tie"] = EI * self.statics.curve.L / tie
        if abutment and j == 0:
            terms["abutment"] = EI / abutment
        effects = self._effects(f"{i + 1},{j + 1}", BENDING**2 * per * LENGTH, terms)
        return {"bending": one.sign * other.sign * bending} | effects

    def thrust(self, **changes: Expr) -> Expr:
        """Of a two-hinged arch. With `changes`, those terms go below the line and none above."""
        above = total(term for cause, term in self.above[0].items() if cause not in changes)
        return above / total((self.below[0, 0] | changes).values())
