"""An arch's thrust and reactions: by its hinge, by exact integrals, or by summation."""

import math
from functools import cached_property

import numpy as np

from asa_core import limits
from asa_core.errors import InputError, MethodError
from asa_core.lines.expression import ONE, ZERO, Expr, total
from asa_core.lines.names import BENDING, LENGTH, Quantity
from asa_core.lines.sheet import Line, Sheet, figures_of, keep_figures, unknown
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.compatibility import compatibility
from asa_core.mechanics.rib import Rib
from asa_core.methods.arches.compatibility import Compatibility, stiffnesses
from asa_core.methods.arches.crown import Crown
from asa_core.methods.arches.curves import Curve, Place
from asa_core.methods.arches.integrals import Exact, Strips
from asa_core.methods.arches.sections import ArchSections
from asa_core.methods.arches.standard import StandardResults
from asa_core.methods.arches.statics import ArchStatics, Springing
from asa_core.methods.calculation import Calculation
from asa_core.methods.results import REACTION, THRUST
from asa_core.model.arch import Arch
from asa_core.model.fields import keyword
from asa_core.model.quantities import number

_HINGE_AT = Quantity("hinge_at", "x‹C›", "the place of the hinge", LENGTH)
HINGE_MOMENT = Quantity(
    "M0_hinge", "M₀", "the released moment at the hinge", BENDING, headline=True
)
HINGE_HEIGHT = Quantity("hinge_height", "h‹C›", "the hinge's height above the line AB", LENGTH)
FIXING = Quantity("fixing_moment.{}", "M‹{}›", "the sagging moment at {}", BENDING)
_KINK = Quantity("kink", "EIφ", "EI times the kink at the hinge", BENDING * LENGTH)
COEFFICIENT = Quantity("delta.{}.{}", "δ‹{},{}›", "EI times flexibility coefficient {},{}")
CONSTANT = Quantity("gap.{}", "Δ‹{}›", "EI times load displacement {}")


def exact_response(rib: Rib) -> ArchResponse:
    """By the rib core's own quadrature."""
    return ArchResponse(rib, *compatibility(rib, rib.gauss()).solve())


class ArchAnalysis(Calculation):
    """With `E` and the rib's `depth`, the working also gives the greatest bending stress."""

    response: ArchResponse
    compatibility: Compatibility
    summed = False

    def __init__(
        self,
        sheet: Sheet,
        arch: Arch,
        *,
        E: float | str | None = None,
        depth: float | str | None = None,
        release: str = "simple-beam",
    ) -> None:
        self.sheet = sheet
        self.arch = arch
        self.fibre = _read_fibre(arch, E, depth)
        self.rib = Rib(arch)
        self.curve = curve = Curve(sheet, arch, self.rib.axis)
        self.stiffness = stiffnesses(sheet, arch)
        self.statics = ArchStatics(sheet, arch, curve, _is_cantilever(arch, release))
        self.unknowns = 3 - arch.hinges
        self.hinge: Place | None = curve.crown if arch.has_rib_hinge else None
        if arch.hinge_at is not None:
            x = sheet.given(_HINGE_AT(), arch.hinge_at)
            self.hinge = curve.place("hinge", "C", "at the hinge", x)
        self.redundants: list[Line] = []
        self.kink: Line | None = None
        self._find_redundants()
        found = self._found_at_B() if self.statics.cantilever else self.redundants
        self.support = self._reactions(*found)
        self.response = self._respond(np.array([line.value for line in found]))

    def integrals(self) -> Exact:
        return Exact(self.statics, self.arch.inertia == "secant")

    def _find_redundants(self) -> None:
        sheet = self.sheet
        if self.hinge:
            y = self.curve.y(self.hinge)
            moment = self.statics.moment(self.statics.free, self.hinge.x, y, self.hinge.t)
            sheet.line(HINGE_MOMENT(), moment)
            sheet.line(HINGE_HEIGHT(), self.statics.height(self.hinge.x, y))
        if self.arch.hinges == 3:
            self.redundants = [sheet.line(THRUST(), sheet[HINGE_MOMENT()] / sheet[HINGE_HEIGHT()])]
            return
        self.compatibility = Compatibility(self.integrals(), self.arch, self.stiffness)
        if self.arch.hinges == 2:
            self.redundants = [sheet.line(THRUST(), self.compatibility.thrust())]
        else:
            self._solve_fixed()

    def _solve_fixed(self) -> None:
        """δX + Δ = 0. A hinge in the rib adds its kink as an unknown, and M = 0 as an equation."""
        sheet = self.sheet
        units = self.compatibility.units
        self.delta = {}
        for (i, j), terms in self.compatibility.below.items():
            dimension = BENDING**2 * LENGTH / units[i].dimension / units[j].dimension
            name = COEFFICIENT(i + 1, j + 1, dimension=dimension)
            self.delta[i, j] = self.delta[j, i] = sheet.line(name, total(terms.values()))
        self.gaps = [
            sheet.line(
                CONSTANT(i + 1, dimension=BENDING**2 * LENGTH / units[i].dimension),
                total(-term for term in terms.values()),
            )
            for i, terms in enumerate(self.compatibility.above)
        ]
        names = [THRUST(), FIXING("A"), FIXING("B")]
        if self.statics.cantilever:
            names = [THRUST(), REACTION["Fy"]("A"), FIXING("A")]
        self.redundants = X = list(map(unknown, names))
        self.symmetric = self._is_symmetric()
        if self.symmetric:
            X = [X[0], X[1], X[1]]
        self.equations = [
            total(self.delta[i, j] * X[j] for j in range(3)) + gap
            for i, gap in enumerate(self.gaps)
        ]
        if self.hinge:
            self.kink = unknown(_KINK())
            share = self.hinge.x / self.curve.L
            at_hinge = [-sheet[HINGE_HEIGHT()], 1 - share, share]
            if self.statics.cantilever:
                at_hinge[1:] = [self.hinge.x, ONE]
            self.equations = [row + m * self.kink for row, m in zip(self.equations, at_hinge)]
            moment = total(m * line for m, line in zip(at_hinge, X))
            self.equations.append(sheet[HINGE_MOMENT()] + moment)
        self.solved_for = [*dict.fromkeys(X), *filter(None, [self.kink])]
        sheet.solve(self.solved_for, self.equations[: len(self.solved_for)])
        if self.symmetric:
            keep_figures(self.equations, figures_of(self.equations[0]))
            self.redundants[2] = sheet.line(FIXING("B"), X[1])

    def _is_symmetric(self) -> bool:
        """Whether changing M_A for M_B leaves the equations as they are, so that M_B = M_A."""
        if self.statics.cantilever or self.hinge:
            return False
        delta = self.delta
        pairs = [(delta[0, 1], delta[0, 2]), (delta[1, 1], delta[2, 2]), self.gaps[1:]]
        return all(math.isclose(one.value, other.value, rel_tol=1e-10) for one, other in pairs)

    def _found_at_B(self) -> list[Line]:
        """H and the two fixing moments, from a cantilever's redundants."""
        H, V, at_A = self.redundants
        moment = at_A + V * self.curve.L - H * self.curve.level - self.statics.moment_about_B()
        return [H, at_A, self.sheet.line(FIXING("B"), moment)]

    def _reactions(self, H: Expr, at_A: Expr = ZERO, at_B: Expr = ZERO) -> Springing:
        """Write the results, and give what the rib feels at A."""
        sheet = self.sheet
        statics = self.statics
        L = self.curve.L
        upward = statics.free.V + H * self.curve.level / L + (at_B - at_A) / L
        V = sheet.shared(REACTION["Fy"]("A"), upward)
        sheet.shared(REACTION["Fy"]("B"), statics.weight - V)
        pushed = ZERO if self.arch.tie_EA else H + statics.sideways
        sheet.line(REACTION["Fx"]("A"), statics.free.H if self.arch.tie_EA else H)
        sheet.line(REACTION["Fx"]("B"), -pushed)
        sheet.line(REACTION["M"]("A"), at_A)
        sheet.line(REACTION["M"]("B"), -at_B)
        return Springing(H + statics.free.H, V, at_A)

    def _respond(self, redundants: np.ndarray) -> ArchResponse:
        kink = 0.0
        if self.kink:
            kink = self.kink.value / self.arch.EI
        elif self.hinge:  # only the drawing of the deflected shape needs it
            kink = exact_response(self.rib).turn
        return ArchResponse(self.rib, redundants, kink)

    def out_of_balance(self) -> Expr:
        """A test of the reactions at B: the moment about the hinge or, with none, about A."""
        sheet = self.sheet
        inward = self.redundants[0] if self.arch.tie_EA else -sheet[REACTION["Fx"]("B")]
        at_B = Springing(inward, sheet[REACTION["Fy"]("B")], sheet.get(FIXING("B")) or ZERO)
        if hinge := self.hinge:
            return self.statics.moment_from_right(at_B, hinge.x, self.curve.y(hinge), hinge.t)
        return self.statics.moment_from_right(at_B, ZERO, ZERO, 0.0) - self.support.M

    def go_further(self) -> None:
        self.standard = StandardResults(self.statics, self.arch, self.stiffness, self.redundants[0])
        if self.arch.hinges == 2 and self.stiffness.EA and not self.curve.level:
            self.standard.shorten_by_shortcut(self.compatibility)
        self.sections = ArchSections(self.statics, self.support, self.response)
        if self.fibre:
            self.sections.find_stress(self.stiffness.EI, *self.fibre)
        self.crown = None
        if not self.summed:
            self.crown = Crown(self.integrals(), self.support, self.stiffness, self.hinge)


def _is_cantilever(arch: Arch, release: object) -> bool:
    cantilever = keyword(release, ("simple-beam", "cantilever"), "release") == "cantilever"
    if cantilever and not arch.has_fixed_springings:
        raise MethodError(
            "Only a fixed springing can hold a cantilever, and these are hinged. Leave out release."
        )
    return cantilever


def _read_fibre(arch: Arch, E: object, depth: object) -> tuple[float, float] | None:
    if (E is None) != (depth is None):
        raise MethodError("The bending stress needs both E and depth. Give both, or neither.")
    if E is None:
        return None
    fibre = (number(E, "E", "stress", arch.units), number(depth, "depth", "length", arch.units))
    for name, value in zip(("E", "depth"), fibre):
        if value <= 0:
            raise InputError(f"{name} = {value:g} is impossible. Give a positive {name}.")
    return fibre


class _SummedResponse(ArchResponse):
    """Forces from the sums, but movements from the exact integrals.

    A deflection is the small difference of the loads' and the thrust's, so the error of a few
    strips in H can even reverse it.
    """

    @cached_property
    def exact(self) -> ArchResponse:
        return exact_response(self.rib)

    def movement(self, t: np.ndarray) -> np.ndarray:
        return self.exact.movement(t)


class Summation(ArchAnalysis):
    """The integrals become sums over `segments` equal horizontal strips."""

    def __init__(
        self, sheet: Sheet, arch: Arch, *, segments: int = 10, release: str = "simple-beam"
    ) -> None:
        least = 3 if arch.has_fixed_springings else 1
        self.segments = limits.whole_number("segments", segments, limits.SEGMENTS, least=least)
        self.summed = arch.hinges != 3  # with three hinges there is nothing to sum
        super().__init__(sheet, arch, release=release)

    def integrals(self) -> Exact:
        if not self.summed:
            return super().integrals()
        return Strips(self.statics, self.arch.inertia == "secant", self.segments)

    def _respond(self, redundants: np.ndarray) -> ArchResponse:
        if not self.summed:
            return super()._respond(redundants)
        return _SummedResponse(self.rib, redundants, 0.0)
