"""One member on its own, with its loads in its own axes.

x runs from the first end to the second. A transverse load is positive toward the right-hand
side (down, for a beam typed left to right), which is the side that a sagging moment stretches.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from asa_core.mechanics.piecewise import Peak, Piecewise, first_extremes
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import (
    Couple,
    DistributedLoad,
    Misfit,
    PointLoad,
    Temperature,
    unit_vector,
)

# Three Gauss points stand in for a linear load exactly, in any integral up to a quartic.
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18))


class Concentrated(NamedTuple):
    at: float
    across: float = 0.0
    along: float = 0.0
    couple: float = 0.0


class Spread(NamedTuple):
    """A distributed load, and the shares of it that act across and along the member."""

    load: DistributedLoad
    across: float
    along: float


class FreeState(NamedTuple):
    """The member simply supported: the load that each end takes, and EI times its turning."""

    across: tuple[float, float] = (0.0, 0.0)
    along: tuple[float, float] = (0.0, 0.0)
    turning: tuple[float, float] = (0.0, 0.0)


@dataclass(slots=True)
class Span:
    """A member's geometry, its loads, and the strains imposed on it.

    A bar is never `loaded`. What was put on it is in `handed_on`, as a force at each end that
    acts on the joint there.
    """

    member: Member
    L: float
    cos: float
    sin: float
    points: list[Concentrated] = field(default_factory=list)
    spreads: list[Spread] = field(default_factory=list)
    resultants: Sequence[Concentrated] = ()
    """Point loads that do the same work as all the loads."""
    handed_on: tuple[Concentrated, ...] = ()
    curvature: float = 0.0
    elongation: float = 0.0
    free: FreeState = FreeState()  # noqa: RUF009

    @property
    def loaded(self) -> bool:
        return bool(self.points or self.spreads)

    @property
    def free_rotations(self) -> tuple[float, float]:
        """The clockwise end rotations when simply supported, from the loads and the heat."""
        first, second = self.free.turning
        heat = self.curvature * self.L / 2
        return first / self.member.EI + heat, second / self.member.EI - heat

    @property
    def fixed_end_moments(self) -> tuple[float, float]:
        """The end moments that undo those rotations."""
        first, second = self.free_rotations
        k = 2 * self.member.EI / self.L
        return -k * (2 * first + second), -k * (first + 2 * second)

    def end_rotations(self, M1: float, M2: float) -> tuple[float, float]:
        """How far each end turns from the chord under the given end moments."""
        first, second = self.free_rotations
        f = self.L / (6 * self.member.EI)
        return first + f * (2 * M1 - M2), second + f * (2 * M2 - M1)

    def end_shears(self, M1: float, M2: float) -> tuple[float, float]:
        """The forces that hold each end up, toward the left-hand side."""
        from_moments = (M1 + M2) / self.L
        return self.free.across[0] - from_moments, self.free.across[1] + from_moments

    def to_global(self, across: float, along: float) -> tuple[float, float]:
        return along * self.cos + across * self.sin, along * self.sin - across * self.cos

    def to_local(self, x: float, y: float) -> tuple[float, float]:
        """The components across and along the member."""
        return x * self.sin - y * self.cos, x * self.cos + y * self.sin

    def shear(self, M1: float, M2: float) -> Piecewise:
        return self._running("across", self.end_shears(M1, M2)[0])

    def moment(self, M1: float, M2: float) -> Piecewise:
        if not self.loaded:
            return Piecewise([0.0, self.L], [[M1, -(M1 + M2) / self.L]])
        return self.shear(M1, M2).integral(M1, self._jumps("couple", 1))

    def peaks(self, M1: float, M2: float, noise: float) -> tuple[Peak, Peak, list[float]]:
        """The least and the greatest moment, and the points of contraflexure."""
        if self.loaded:
            curve = self.moment(M1, M2)
            return *curve.extremes(), curve.crossings(noise)
        low, high = first_extremes([Peak(0.0, M1), Peak(self.L, -M2)])
        reverses = low.value < -noise and high.value > noise
        return low, high, [M1 * self.L / (M1 + M2)] if reverses else []

    def axial(self, mean: float) -> Piecewise:
        """The tension, given its mean over the length."""
        return self._running("along", mean + self.free.along[0])

    def _jumps(self, part: str, sign: int) -> dict[float, float]:
        jumps: dict[float, float] = {}
        for point in self.points:
            jumps[point.at] = jumps.get(point.at, 0.0) + sign * getattr(point, part)
        return jumps

    def _running(self, part: str, start: float) -> Piecewise:
        """The force at the first end, less all of one component of the load passed so far."""
        edges = (x for spread in self.spreads for x in (spread.load.start, spread.load.end))
        breaks = sorted({0.0, self.L, *(point.at for point in self.points), *edges})
        pieces = []
        for a, b in pairwise(breaks):
            level = slope = 0.0
            for spread in self.spreads:
                load = spread.load
                share = getattr(spread, part)
                if load.start <= a and b <= load.end:
                    level -= share * load.intensity(a)
                    slope -= share * (load.w2 - load.w1) / (load.end - load.start)
            pieces.append([level, slope] if slope else [level] if level else [])
        return Piecewise(breaks, pieces).integral(start, self._jumps(part, -1))


def free_state(L: float, points: Sequence[Concentrated]) -> FreeState:
    """Solve a simple span under point loads and couples."""
    R1 = R2 = N1 = N2 = first = second = 0.0
    for a, across, along, couple in points:
        b = L - a
        R1 += across * b - couple
        R2 += across * a + couple
        N1 += along * b
        N2 += along * a
        first += across * a * b * (L + b) + couple * (3 * b * b - L * L)
        second -= across * a * b * (L + a) - couple * (3 * a * a - L * L)
    return FreeState((R1 / L, R2 / L), (N1 / L, N2 / L), (first / (6 * L), second / (6 * L)))


def spans_of(frame: Frame) -> dict[str, Span]:
    """Hand each member its own loads."""
    spans = {
        name: Span(member, frame.length(member), *frame.direction(member))
        for name, member in frame.members.items()
    }
    for load in frame.loads:
        if isinstance(load, Temperature):
            for span in [spans[load.member]] if load.member else spans.values():
                span.elongation += load.alpha * load.change * span.L
                span.curvature += 0.0 if span.member.bar else load.alpha * load.gradient
        elif isinstance(load, Misfit):
            spans[load.member].elongation += load.excess
        elif isinstance(load, Couple) and load.member:
            spans[load.member].points.append(Concentrated(load.at, couple=load.M))
        elif isinstance(load, PointLoad | DistributedLoad) and load.member:
            span = spans[load.member]
            across, along = span.to_local(*unit_vector(load.direction, (span.cos, span.sin)))
            across = across if abs(across) > 1e-14 else 0.0
            along = along if abs(along) > 1e-14 else 0.0
            if isinstance(load, PointLoad):
                span.points.append(Concentrated(load.at, load.P * across, load.P * along))
            else:
                exposure = abs(across) if load.projected else 1.0
                span.spreads.append(Spread(load, across * exposure, along * exposure))
    for span in spans.values():
        if span.loaded:
            _support_simply(span)
    return spans


def _support_simply(span: Span) -> None:
    resultants = list(span.points)
    for load, across, along in span.spreads:
        width = load.end - load.start
        for place, weight in _GAUSS:
            force = (load.w1 + (load.w2 - load.w1) * place) * weight * width
            at = load.start + place * width
            resultants.append(Concentrated(at, force * across, force * along))
    free = free_state(span.L, resultants)
    if span.member.bar:
        span.handed_on = tuple(map(Concentrated, (0.0, span.L), free.across, free.along))
        span.resultants = span.handed_on
        span.points.clear()
        span.spreads.clear()
    else:
        span.resultants = resultants
        span.free = free
