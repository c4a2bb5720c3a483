"""The route of a moving load over a beam, frame or truss, and its exact influence ordinates.

While the load crosses one member, every force in the structure is a cubic in its position. So
four solves for each member give every influence line exactly.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from asa_core import limits
from asa_core.errors import InputError, LimitError, unknown
from asa_core.mechanics.direct import respond, stable_statics
from asa_core.mechanics.piecewise import Piecewise
from asa_core.mechanics.statics import Statics
from asa_core.model.fields import keyword
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import PointLoad


def simple_span(start: float, end: float, at: float, effect: str) -> Piecewise:
    """The influence line of a simple span for the 'moment' or 'shear' at a section."""
    L, a, b = end - start, at - start, end - at
    pieces = (
        [[0.0, b / L], [a * b / L, -a / L]]
        if effect == "moment"
        else [[0.0, -1 / L], [b / L, -1 / L]]
    )
    if not a or not b:
        return Piecewise([start, end], [pieces[not a]])
    return Piecewise([start, at, end], pieces)


def _route(frame: Frame, chord: str | Sequence[str] | None) -> list[str]:
    if chord is not None and not isinstance(chord, str):
        route = [str(joint) for joint in chord]
        for joint in route:
            if joint not in frame.joints:
                raise InputError(f"The chord has an {unknown('joint', joint, frame.joints)}")
        route.sort(key=lambda joint: frame.joints[joint][0])
    else:
        side = keyword(chord or ("bottom" if frame.is_truss else "top"), ("bottom", "top"), "chord")
        up = 1 if side == "top" else -1
        route = [min(frame.joints, key=lambda j: (frame.joints[j][0], -up * frame.joints[j][1]))]
        for joint in route:
            x, y = frame.joints[joint]
            beyond = (
                (m.other(joint), *frame.joints[m.other(joint)]) for m in frame.members_at[joint]
            )
            slopes = {far: (y2 - y) / (x2 - x) * up for far, x2, y2 in beyond if x2 > x}
            route += sorted(slopes, key=slopes.__getitem__)[-1:]
    xs = [frame.joints[joint][0] for joint in route]
    if len(set(xs)) < max(len(xs), 2):
        raise InputError(
            "The load has no route from left to right. Give chord = [two or more joints, each "
            "at its own x]."
        )
    return route


class Deck:
    """The load runs on each member of the route that bends, and otherwise from joint to joint."""

    effects = ("reaction", "moment", "shear", "axial", "thrust")

    def __init__(self, frame: Frame, chord: str | Sequence[str] | None = None) -> None:
        if len(frame.members) > limits.WORKED_MEMBERS:
            raise LimitError(
                f"An influence line's limit is {limits.WORKED_MEMBERS} members. Use fewer."
            )
        self.problem = frame = replace(frame, loads=())
        self.statics = stable_statics(frame)
        self.route = _route(frame, chord)
        self.stations = [frame.joints[joint][0] for joint in self.route]
        inner = (x for x, joint in zip(self.stations, self.route) if joint in frame.supports)
        self.spans = sorted({self.stations[0], *inner, self.stations[-1]})
        self.names = list(zip(self.stations, self.route))
        self.carriers = [
            next((m for m in frame.members_at[a] if b in m.ends and not m.bar), None)
            for a, b in pairwise(self.route)
        ]
        self._cubics = np.array([self._fit(i) for i in range(len(self.carriers))])

    def unit_load(self, x: float, P: float = 1.0) -> list[PointLoad]:
        """A downward load at x, as the structure receives it."""
        i = self._panel(x, "left")
        share, member = (
            (x - self.stations[i]) / (self.stations[i + 1] - self.stations[i]),
            self.carriers[i],
        )
        if member is None:
            return [
                PointLoad(P * (1 - share), joint=self.route[i]),
                PointLoad(P * share, joint=self.route[i + 1]),
            ]
        along = share if member.start == self.route[i] else 1 - share
        return [PointLoad(P, member=member.name, at=along * self.problem.length(member))]

    def height(self, x: float) -> float:
        return float(np.interp(x, self.stations, [self.problem.joints[j][1] for j in self.route]))

    def _panel(self, x: float, side: str) -> int:
        i = np.searchsorted(self.stations, x, "left" if side == "left" else "right") - 1
        return int(np.clip(i, 0, len(self.carriers) - 1))

    def _fit(self, i: int) -> np.ndarray:
        """The cubic's coefficients for every unknown force, over one panel of the route."""
        width = self.stations[i + 1] - self.stations[i]
        nodes = np.linspace(0, 1, 4 if self.carriers[i] else 2)
        forces = []
        for node in nodes:
            x = self.stations[i] + width * (0.1 + 0.8 * node)
            response = respond(Statics(replace(self.problem, loads=tuple(self.unit_load(x)))))
            forces.append([*response.axial.values(), *response.q[len(response.axial) :]])
        fitted = np.zeros((4, self.statics.width))
        fitted[: len(nodes)] = np.linalg.solve(
            np.vander(0.1 + 0.8 * nodes, increasing=True), forces
        )
        fitted[np.abs(fitted) < 1e-11 * self.statics.column_scale] = 0.0
        return fitted / width ** np.arange(4)[:, None]

    def _of(self, weights: dict[int, float]) -> Piecewise:
        return Piecewise(
            self.stations, (self._cubics[:, :, list(weights)] @ list(weights.values())).tolist()
        )

    def reaction(self, joint: str, component: str) -> Piecewise:
        statics, axis = self.statics, ("Fx", "Fy", "M").index(component)
        return self._of(
            {
                column: (*r.way, 0.0)[axis] if r.way else float(component == "M")
                for column, r in enumerate(statics.restraints, statics.first_reaction)
                if r.joint == joint
            }
        )

    def thrust(self) -> Piecewise:
        return self.reaction(
            min(self.problem.supports, key=lambda j: self.problem.joints[j][0]), "Fx"
        )

    def bar(self, name: str) -> Piecewise:
        return self._of({self.statics.axial_column[name]: 1.0})

    def _carrier(self, i: int) -> Member:
        if (member := self.carriers[i]) is None:
            raise InputError(
                "No member bends at that section. For a truss, ask for 'axial' in a bar."
            )
        return member

    def section(self, effect: str, x: float, side: str = "left") -> Piecewise:
        """The line for the sagging moment or the shear at x: the ends' part plus the span's own."""
        i = self._panel(x, side)
        member, (start, end) = self._carrier(i), self.stations[i : i + 2]
        span, share = self.statics.spans[member.name], (x - start) / (end - start)
        weights = (1 - share, -share) if effect == "moment" else (-1 / span.L, -1 / span.L)
        columns = (
            self.statics.moment_column.get((member.name, joint)) for joint in self.route[i : i + 2]
        )
        from_ends = self._of(
            {column: w for column, w in zip(columns, weights) if column is not None}
        )
        own = 1.0 if effect == "moment" else abs(span.cos)
        return Piecewise.combine([(1.0, from_ends), (own, simple_span(start, end, x, effect))])
