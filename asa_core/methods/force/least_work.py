"""The method of least work: ∂U/∂X = 0 for each redundant, integrated portion by portion."""

from functools import cached_property, partial
from itertools import product
from typing import NamedTuple

from asa_core.lines.calculus import Integral, Series, expanded
from asa_core.lines.expression import ONE, ZERO, nonzero, total
from asa_core.lines.names import BENDING, FORCE, LENGTH, Quantity
from asa_core.lines.sheet import Line
from asa_core.methods.force.compatibility import ForceMethod
from asa_core.methods.force.states import State
from asa_core.methods.force.work import Shares
from asa_core.methods.frames.members import MemberLines, Portion, x
from asa_core.methods.frames.spans import free_shapes, irregular_share
from asa_core.model.frame import End

_TERM = Quantity("{0.key}.curve.{1}.{2}.{3}", "c‹{3}›", "a term of M in {1} {0.words}", BENDING)
_SLOPE = Quantity("{0.key}.gradient.{1}", "dM/dx", "the slope of M in {1} {0.words}")
_INTEGRAL = Quantity(
    "integral.{0}.{1}.{2}.{3}", "∫{4} dx", "the integral of moments {0} and {1} along {2}"
)
_GAMMA = Quantity("portal.gamma", "γ", "the beam's stiffness over the leg's")
_ETA = Quantity("portal.eta", "η", "the portal's factor η")
_AREA = Quantity("portal.area", "A₀", "the area of the free moment diagram", BENDING * LENGTH)
_THRUST = Quantity("portal.thrust", "H", "the thrust by the standard result", FORCE)


class PortionMoment(NamedTuple):
    """The moment in one portion from one cause: as it is first written, and multiplied out."""

    portion: Portion
    series: Series


class LeastWork(ForceMethod):
    first_worked = 6

    @cached_property
    def _curves(self) -> dict[tuple[MemberLines, State], list[PortionMoment]]:
        return {}

    @cached_property
    def integrals(self) -> dict[tuple[MemberLines, int, int, int], Line]:
        """By the member, the number of its portion, and the numbers of the two causes."""
        return {}

    @cached_property
    def origins(self) -> dict[MemberLines, End]:
        """x runs from a member's first end, unless M has fewer terms from the second."""
        origins = {}
        loaded = self.states[0]
        for member in self.bent:
            first, second = (
                (sum(bool(one.sagging(end)) for one in self.states), loaded.is_sheared(member, end))
                for end in member.ends
            )
            origins[member] = member.ends[1 if second < first else 0]
        return origins

    def moments_in(self, member: MemberLines, state: State) -> list[PortionMoment]:
        if (member, state) not in self._curves:
            self._curves[member, state] = self._find_curves(member, state)
        return self._curves[member, state]

    def _find_curves(self, member: MemberLines, state: State) -> list[PortionMoment]:
        end = self.origins[member]
        near = state.sagging(end)
        cause = state.cause
        if cause.number and not near and not state.sagging(end.far):  # most are out of its reach
            return [PortionMoment(Portion((ZERO, member.L), ZERO), Series({}, x))]
        if member.across and not cause.number:
            portions = list(member.portions(end, near, nonzero(state.shear(member, end))))
        else:
            slope = (state.sagging(end.far) - near) / member.L
            name = _SLOPE(cause, member.name, dimension=FORCE * cause.per)
            slope = self.sheet.figure(name, slope) if slope.value or not cause.number else ZERO
            portions = [Portion((ZERO, member.L), near + slope * x)]
        return [
            PortionMoment(
                one,
                expanded(one.moment, x).written(self.sheet, partial(_TERM, cause, member.name, n)),
            )
            for n, one in enumerate(portions, 1)
        ]

    def _product(self, i: int, j: int) -> str:
        first = f"(∂M/∂{self.redundants[i - 1].symbol})"
        second = f"(∂M/∂{self.redundants[j - 1].symbol})"
        if not j:
            return f"M‹L›{first}"
        return f"{first}²" if i == j else first + second

    def bending(self, member: MemberLines, unit: State, other: State) -> Shares:
        """Every product is taken over the portions into which the loads divide the member."""
        (rate,) = self.moments_in(member, unit)
        dimension = BENDING**2 * LENGTH * unit.cause.per * other.cause.per
        numbers = (unit.cause.number, other.cause.number)
        shares = {}
        for n, (portion, series) in enumerate(self.moments_in(member, self.states[0]), 1):
            if other.cause.number:
                series = self.moments_in(member, other)[0].series
            if series:
                name = _INTEGRAL(
                    *numbers, member.name, n, self._product(*numbers), dimension=dimension
                )
                integral = self.sheet.line(name, Integral(series * rate.series, x, *portion.limits))
                self.integrals[member, n, *numbers] = integral
                shares[f"bending {n}", member.name] = integral / member.EI
        return shares

    def go_further(self) -> None:
        super().go_further()
        for member, state in product(self.bent, self.states if self.redundants else ()):
            self.moments_in(member, state)
        self.standard: list[Line] = []
        if parts := self._two_hinged_portal():
            self._portal_formula(*parts)

    def _two_hinged_portal(self) -> tuple[MemberLines, MemberLines] | None:
        """The beam and a leg, if this is a symmetric portal with loads across its beam alone."""
        frame = self.structure.frame
        beams = [member for member in self.bent if not member.rise]
        legs = [member for member in self.bent if not member.run]
        if (len(beams), len(legs), len(frame.members), self.unknowns) != (1, 2, 3, 1):
            return None
        (beam,) = beams
        level = beam.origin.y.value - legs[0].L.value
        feet = [(support.type, frame.joints[joint][1]) for joint, support in frame.supports.items()]
        symmetric = feet == [("pin", level)] * 2 and legs[0].EI.value == legs[1].EI.value
        on_beam = all(getattr(load, "member", None) == beam.name for load in frame.loads)
        hinged = any(member.hinges for member in frame.members.values())
        plain = frame.stiffness_symbol and on_beam and not beam.along and not hinged
        return (beam, legs[0]) if symmetric and plain else None

    def _portal_formula(self, beam: MemberLines, leg: MemberLines) -> None:
        line = self.sheet.line
        gamma = line(_GAMMA(), (beam.EI / beam.L) / (leg.EI / leg.L))
        eta = line(_ETA(), ONE / (1 + 2 * gamma / 3))
        sagging = total(shape.area for shape in free_shapes(beam))
        sagging += total(irregular_share(beam, end) for end in beam.ends)
        area = line(_AREA(), sagging * beam.axis.x)
        self.standard = [gamma, eta, area, line(_THRUST(), eta * area / (leg.L * beam.L))]
