"""The check that a force method's final forces leave no gap at a release.

Equilibrium cannot show a wrong redundant, since any values of the redundants satisfy it.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from asa_core.lines.calculus import Integral, expanded
from asa_core.lines.expression import ZERO, Expr, nonzero, total
from asa_core.lines.names import BENDING, LENGTH, WORK, Quantity
from asa_core.lines.sheet import Line
from asa_core.methods.force.states import State
from asa_core.methods.force.work import (
    IMPOSED,
    Shares,
    spring_share,
    straight_line,
    straight_product,
    stretch_share,
)
from asa_core.methods.frames.closing import FrameCalculation
from asa_core.methods.frames.free_bodies import EndForce, Force
from asa_core.methods.frames.members import MemberLines, x

_INTEGRAL = Quantity("fit.{0}.{1}", "∫mM dx", "∫mM dx for the final M, in portion {1} of {0}")
_SAGGING = Quantity("fit.end.{0}", "M", "the final sagging moment as {0} ends", BENDING)
_GAP = Quantity("fit.gap", "{0}‹{1}›", "the movement along redundant {1}, from the final forces")
_MOST_PARTS = 12
_MOST_INTEGRALS = 4


class Fit(NamedTuple):
    """The movement along one redundant, counted from 0, as the sum of its `shares`."""

    redundant: int
    gap: Line
    shares: Shares
    integrals: list[Line]


class FitCheck:
    """`shares` are those of the method's own coefficients, of which it takes only the imposed."""

    def __init__(
        self,
        solved: FrameCalculation,
        units: Sequence[State],
        shares: Mapping[tuple[int, int], Shares],
    ) -> None:
        self.solved = solved
        self.units = units
        self.shares = shares
        self.members = solved.structure.members.values()
        self.springs = [reaction for reaction in solved.structure.reactions if reaction.k]
        self.integrals: list[Line] = []

    def latest(self) -> Fit | None:
        """At the last release that has few enough parts to write.

        Elimination finds the first redundant from the first equation, which therefore holds even
        if the others are wrong.
        """
        unit = next(filter(self._count_parts, reversed(self.units)), None)
        return self._fit(unit) if unit else None

    def _bent(self, unit: State) -> list[MemberLines]:
        return [member for member in self.members if any(unit.end_moments(member))]

    def _count_parts(self, unit: State) -> int | None:
        bent = self._bent(unit)
        loaded = {member for member in bent if member.across}
        portions = [curve.member for curve in self.solved.curves if curve.member in loaded]
        if loaded.difference(portions) or len(portions) > _MOST_INTEGRALS:
            return None
        forces = [unit.mean_tension(member) for member in self.members if member.EA]
        forces += [unit[spring] for spring in self.springs]
        count = len(bent) - len(loaded) + len(portions) + sum(map(bool, forces))
        return count if count <= _MOST_PARTS else None

    def _final(self, force: Force) -> Expr:
        return nonzero(self.solved.closing.values.get(force, ZERO))

    def _bending(self, member: MemberLines, unit: State) -> Shares:
        if not member.across:
            first, second = (self._final(EndForce("M", end)) for end in member.ends)
            last = self.solved.sheet.line(_SAGGING(member.name), -second)
            product = straight_product(member, unit.end_moments(member), (first, last))
            return {("bending", member.name): product}
        m = expanded(straight_line(member, *unit.moments_from_start(member)), x)
        curves = (curve for curve in self.solved.curves if curve.member is member)
        shares: Shares = {}
        for n, curve in enumerate(curves, 1):
            if m and curve.series:
                name = _INTEGRAL(member.name, n, dimension=BENDING**2 * LENGTH * unit.cause.per)
                integral = Integral(m * curve.series, x, *curve.portion.limits)
                self.integrals.append(self.solved.sheet.line(name, integral))
                shares[f"bending {n}", member.name] = self.integrals[-1] / member.EI
        return shares

    def _fit(self, unit: State) -> Fit | None:
        number = unit.cause.number
        shares: Shares = {}
        for member in self._bent(unit):
            shares |= self._bending(member, unit)
        for member in (member for member in self.members if member.EA):
            first = member.ends[0]
            F = self._final(EndForce("N", first)) - member.axial_share(first)
            shares |= stretch_share(member, unit.mean_tension(member) * F)
        for spring in self.springs:
            shares |= spring_share(spring, unit[spring] * self._final(spring))
        shares |= {at: share for at, share in self.shares[number, 0].items() if at[0] in IMPOSED}
        shares = {place: share for place, share in shares.items() if share}
        if not shares:
            return None
        dimension = WORK * unit.cause.per
        name = _GAP("Δ" if dimension.length else "θ", number, dimension=dimension)
        gap = self.solved.sheet.line(name, total(shares.values()))
        return Fit(number - 1, gap, shares, self.integrals)
