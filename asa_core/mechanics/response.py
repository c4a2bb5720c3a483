"""What a frame does under its loads, however that was found."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from asa_core.errors import InputError
from asa_core.mechanics.linalg import ILL_CONDITIONED, cleaned
from asa_core.mechanics.piecewise import Piecewise
from asa_core.mechanics.span import Span
from asa_core.mechanics.statics import Statics
from asa_core.model.fields import Fields, is_list, keyword
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector
from asa_core.model.problem import Units


@dataclass(frozen=True)
class Diagram(Piecewise):
    """A function of the distance along one member, which refuses a place that is not on it."""

    member: str
    units: Units

    def __call__(self, x: Any = None, side: str = "left") -> Any:
        """The value at x, or an array of those at several. At a jump, `side` chooses."""
        length = self.breaks[-1]
        if type(x) is float and 0 <= x <= length and side == "left":  # the usual case
            return super().__call__(x)
        side = keyword(side, ("left", "right"), "side")
        if is_list(x):
            return np.array([self(one, side) for one in x])
        place = Fields({}, (), f"Member {self.member}", self.units)
        x = place.distance(x, "x", length, "the member, whose length")
        return super().__call__(x, side)


@dataclass(frozen=True)
class MemberResponse:
    """One member's diagrams, as functions of the distance from its first end."""

    span: Span
    N: float
    M1: float
    M2: float
    moves: tuple[Vector, Vector]
    noise: float
    units: Units

    def _diagram(self, curve: Piecewise) -> Diagram:
        return Diagram(curve.breaks, curve.pieces, self.span.member.name, self.units)

    @cached_property
    def moment(self) -> Diagram:
        """Sagging positive: tension on the right, walking from the first end."""
        return self._diagram(self.span.moment(self.M1, self.M2))

    @cached_property
    def shear(self) -> Diagram:
        """The slope of the moment diagram."""
        return self._diagram(self.span.shear(self.M1, self.M2))

    @cached_property
    def axial(self) -> Diagram:
        """Tension positive."""
        return self._diagram(self.span.axial(self.N))

    @cached_property
    def slope(self) -> Diagram:
        """The rotation of the section, clockwise positive as a joint's is."""
        span = self.span
        first, second = (span.to_local(*move)[0] for move in self.moves)
        at_start = (second - first) / span.L + span.end_rotations(self.M1, self.M2)[0]
        hogging = self.moment.scaled(-1 / span.member.EI, plus=-span.curvature)
        return self._diagram(hogging.integral(at_start))

    @cached_property
    def deflection(self) -> Diagram:
        """Movement square to the member, positive to its left: up, for a beam typed rightward."""
        at_start = -self.span.to_local(*self.moves[0])[0]
        return self._diagram(self.slope.scaled(-1.0).integral(at_start))

    @cached_property
    def slide(self) -> Diagram:
        """Movement along the member."""
        span = self.span
        EA = span.member.EA
        strain = self.axial.scaled(1 / EA if EA else 0.0, plus=span.elongation / span.L)
        return self._diagram(strain.integral(span.to_local(*self.moves[0])[1]))

    @property
    def contraflexure(self) -> list[float]:
        """Where the moment changes sign."""
        return self.moment.crossings(self.noise)


class FrameResponse:
    """The forces q and the movements u of the static core, under the names users know."""

    def __init__(self, statics: Statics, q: np.ndarray, u: np.ndarray) -> None:
        self.statics = statics
        self.frame = statics.frame
        columns = statics.column_scale
        rows = statics.row_scale
        forces = q / columns
        moves = u * rows
        if not math.isfinite(forces.sum() + moves.sum()):
            raise InputError(ILL_CONDITIONED)
        imposed = _largest(statics.e * columns)
        softest = _largest(statics.pure_F.values)
        restrained = imposed / softest if softest else 0.0
        self.force_scale = max(_largest(forces), _largest(statics.p / rows), restrained)
        strained = _largest(statics.pure_F.times(forces, statics.width))
        self.movement_scale = max(_largest(moves), imposed, strained)
        if self.movement_scale < 1e-13 * self.force_scale * softest:  # nothing moves at all
            self.movement_scale = self.force_scale * softest
        self.q = cleaned(forces, self.force_scale) * columns
        self.u = cleaned(moves, self.movement_scale) / rows
        self._q = self.q.tolist()
        self._u = self.u.tolist()
        self._members: dict[str, MemberResponse] = {}

    @property
    def problem(self) -> Frame:
        """As the method took it, which may be without its EA."""
        return self.frame

    @property
    def moment_noise(self) -> float:
        return 1e-10 * self.force_scale * self.statics.size

    def clean(self, force: float) -> float:
        """A force, or exactly zero if it is only rounding noise."""
        return force if abs(force) > 1e-11 * self.force_scale else 0.0

    @cached_property
    def reactions(self) -> dict[str, dict[str, float]]:
        found = {joint: {"Fx": 0.0, "Fy": 0.0, "M": 0.0} for joint in self.frame.supports}
        for restraint, force in zip(
            self.statics.restraints, self._q[self.statics.first_reaction :]
        ):
            at = found[restraint.joint]
            if restraint.way is None:
                at["M"] = force
            else:
                at["Fx"] += force * restraint.way[0]
                at["Fy"] += force * restraint.way[1]
        return found

    @cached_property
    def end_moments(self) -> dict[str, dict[str, float]]:
        found = {name: {m.start: 0.0, m.end: 0.0} for name, m in self.frame.members.items()}
        for (name, joint), column in self.statics.moment_column.items():
            found[name][joint] = self._q[column]
        return found

    @cached_property
    def axial(self) -> dict[str, float]:
        spans = self.statics.spans.items()
        return {name: self.clean(N + span.free.along[0]) for (name, span), N in zip(spans, self._q)}

    @cached_property
    def displacements(self) -> dict[str, dict[str, float]]:
        found = {}
        u = self._u
        for joint, row in self.statics.x_row.items():
            found[joint] = {"dx": u[row], "dy": u[row + 1]}
            if joint in self.frame.rigid_joints:
                found[joint]["rotation"] = u[self.statics.turn_row[joint]]
        return found

    def member(self, name: str) -> MemberResponse:
        if name not in self._members:
            statics = self.statics
            span = self.statics.spans[name]
            i, j = (statics.x_row[joint] for joint in span.member.ends)
            self._members[name] = MemberResponse(
                span,
                self._q[statics.axial_column[name]],
                *statics.end_moments(self._q, name),
                ((self._u[i], self._u[i + 1]), (self._u[j], self._u[j + 1])),
                self.moment_noise,
                self.frame.units,
            )
        return self._members[name]

    def results(self) -> dict[str, Any]:
        """The results as fresh plain data."""
        found: dict[str, Any] = {"reactions": _copied(self.reactions)}
        if self.frame.kind != "truss":
            found["end_moments"] = _copied(self.end_moments)
        return found | {"axial": dict(self.axial), "displacements": _copied(self.displacements)}

    def imbalance(self) -> float:
        """The largest force left over at any joint, as a fraction of the largest force."""
        statics = self.statics
        left = (statics.A.times(self.q, statics.height) - statics.p) / statics.row_scale
        return _largest(left) / (self.force_scale or 1.0)

    def misfit(self) -> float:
        """The largest gap between the pieces, as a fraction of the largest movement."""
        statics = self.statics
        strained = statics.F.times(self.q, statics.width) + statics.e
        gaps = (statics.A.T.times(self.u, statics.width) - strained) * statics.column_scale
        return _largest(gaps) / (self.movement_scale or 1.0)

    def difference(self, other: "FrameResponse") -> float:
        """The largest difference from another's forces, as a fraction of its largest force."""
        gap = np.abs((self.q - other.q) / self.statics.column_scale).max()
        return float(gap / (other.force_scale or 1.0))

    def movement_difference(self, other: "FrameResponse") -> float:
        gap = np.abs((self.u - other.u) * self.statics.row_scale).max()
        return float(gap / (max(other.movement_scale, self.movement_scale) or 1.0))


def _largest(values: np.ndarray) -> float:
    if len(values) > 50:  # below this, numpy costs more than it saves
        return float(np.abs(values).max())
    return max(map(abs, values.tolist()), default=0.0)


def _copied(table: dict[str, dict[str, float]]) -> dict[str, dict[str, float]]:
    return {name: row.copy() for name, row in table.items()}
