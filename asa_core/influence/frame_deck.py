"""Exact influence lines for a beam, frame or truss, by Müller-Breslau's principle.

A unit gap is forced into the structure where the wanted force acts. By reciprocity, the height
through which the load's path rises is the line. So one solve gives it, as a cubic on each member.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from asa_core import limits
from asa_core.errors import InputError, LimitError, unknown
from asa_core.influence.curves import Curves
from asa_core.influence.deck import COMPONENTS, Deck
from asa_core.mechanics.direct import respond, solve_system, stable_statics
from asa_core.mechanics.linalg import cleaned
from asa_core.mechanics.piecewise import Piecewise
from asa_core.mechanics.statics import Statics
from asa_core.model.fields import keyword, read_list
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import PointLoad, Vector

# A panel's shape, as (power of t, cause), with t the fraction of its width. The causes are a rise
# of its left and of its right end, and the bending from a moment at each.
_SHAPES = np.array([[1, 0, 0, 0], [-1, 1, 2, -1], [0, 0, -3, 0], [0, 0, 1, 1]])


def _outermost_joints(frame: Frame, chord: str) -> list[str]:
    """Walk from left to right, always along the highest member, or the lowest."""
    up = 1 if chord == "top" else -1
    route = [min(frame.joints, key=lambda j: (frame.joints[j][0], -up * frame.joints[j][1]))]
    while True:
        x, y = frame.joints[route[-1]]
        slopes = {}
        for member in frame.members_at[route[-1]]:
            far = member.other(route[-1])
            far_x, far_y = frame.joints[far]
            if far_x > x:
                slopes[far] = up * (far_y - y) / (far_x - x)
        if not slopes:
            return route
        route.append(sorted(slopes, key=slopes.__getitem__)[-1])


def _route(frame: Frame, chord: str | Sequence[str] | None) -> list[str]:
    if chord is None:
        route = _outermost_joints(frame, "bottom" if frame.is_truss else "top")
    elif isinstance(chord, str):
        route = _outermost_joints(frame, keyword(chord, ("bottom", "top"), "chord"))
    else:
        route = [str(joint) for joint in read_list(chord, "chord")]
        for joint in route:
            if joint not in frame.joints:
                raise InputError(f"The chord has an {unknown('joint', joint, frame.joints)}")
        route.sort(key=lambda joint: frame.joints[joint][0])
    if len({frame.joints[joint][0] for joint in route}) < max(len(route), 2):
        raise InputError(
            "The load has no route from left to right. Give chord = [two or more joints, each "
            "at its own x]."
        )
    return route


def _shared_out(statics: Statics, gaps: np.ndarray) -> np.ndarray:
    """Gaps that rigid parts alone would resist, spread over them as if they had equal EA."""
    system, _, rigid = statics.rigid_system(with_clamps=False)
    shared = gaps.copy()
    if gaps[rigid].any():
        forces, _ = system.solve(gaps[rigid], np.zeros(system.height))
        shared[rigid] += system.F.times(forces, system.width)
    return shared


class FrameDeck(Deck):
    """The load runs on each member of the route that bends, and otherwise from joint to joint."""

    problem: Frame
    effects = ("reaction", "moment", "shear", "axial", "thrust")

    def __init__(self, frame: Frame, chord: str | Sequence[str] | None = None) -> None:
        if len(frame.members) > limits.WORKED_MEMBERS:
            raise LimitError(
                f"An influence line's limit is {limits.WORKED_MEMBERS} members. Use fewer."
            )
        self.problem = replace(frame, loads=())
        self._statics = stable_statics(self.problem)
        self._route = _route(frame, chord)
        self.supports = list(frame.supports)
        self.stations = [float(frame.joints[joint][0]) for joint in self._route]
        self.names = list(zip(self.stations, self._route))
        supported = [x for x, joint in self.names if joint in frame.supports]
        self.spans = sorted({self.stations[0], *supported, self.stations[-1]})
        self.corners = []
        self._carriers = [
            next((m for m in frame.members_at[left] if right in m.ends and not m.bar), None)
            for left, right in pairwise(self._route)
        ]
        self._heights = [frame.joints[joint][1] for joint in self._route]
        self._rising_rows = [self._statics.x_row[joint] + 1 for joint in self._route]
        self._end_columns, self._bending = self._panel_ends()
        self._require_accuracy()

    def _panel_ends(self) -> tuple[np.ndarray, np.ndarray]:
        """As (side, panel): each end moment's column, and the bending that a unit one gives.

        The bending is zero where there is no end moment.
        """
        columns = np.zeros((2, len(self._carriers)), int)
        bending = np.zeros(columns.shape)
        for panel, member in enumerate(self._carriers):
            width = self.stations[panel + 1] - self.stations[panel]
            for side, joint in enumerate(self._route[panel : panel + 2]):
                if member and member.rigid_at(joint):
                    columns[side, panel] = self._statics.moment_column[member.name, joint]
                    bending[side, panel] = width * self.problem.length(member) / (6 * member.EI)
        return columns, bending

    def _require_accuracy(self) -> None:
        """The direct solver refuses a structure that it cannot balance under the load."""
        places = [0.6 * left + 0.4 * right for left, right in pairwise(self.stations)]
        loads = tuple(load for x in places for load in self.point_loads(x, 1.0))
        respond(Statics(replace(self.problem, loads=loads)))

    def point(self, x: float) -> Vector:
        return x, float(np.interp(x, self.stations, self._heights))

    def point_loads(self, x: float, P: float) -> list[PointLoad]:
        panel = self.panel_at(x)
        left, right = self._route[panel : panel + 2]
        start, end = self.stations[panel : panel + 2]
        share = (x - start) / (end - start)
        member = self._carriers[panel]
        if member is None:
            return [PointLoad(P * (1 - share), joint=left), PointLoad(P * share, joint=right)]
        along = share if member.start == left else 1 - share
        return [PointLoad(P, member=member.name, at=along * self.problem.length(member))]

    def _terms(self, weights: Mapping[int, float]) -> np.ndarray:
        """The line for a weighted sum of the static core's unknowns, as (power, panel)."""
        statics = self._statics
        gaps = np.zeros(statics.width)
        gaps[list(weights)] = list(weights.values())
        if not gaps.any():
            return np.zeros((4, len(self._carriers)))
        scale = np.abs(gaps * statics.column_scale).max()
        if statics.spare:
            gaps = _shared_out(statics, gaps)
        q, u = solve_system(statics, gaps, np.zeros(statics.height))
        rises = -u[self._rising_rows]
        causes = np.vstack([rises[:-1], rises[1:], q[self._end_columns] * self._bending])
        in_fractions = cleaned(_SHAPES @ cleaned(causes, scale), scale)
        return in_fractions / np.diff(self.stations) ** np.arange(4)[:, None]

    def reaction(self, joint: str, component: str) -> Piecewise:
        weights = {}
        for column, restraint in enumerate(self._statics.restraints, self._statics.first_reaction):
            if restraint.joint == joint:
                direction = (*restraint.way, 0.0) if restraint.way else (0.0, 0.0, 1.0)
                weights[column] = direction[COMPONENTS.index(component)]
        return Piecewise(self.stations, self._terms(weights).T.tolist())

    def thrust(self) -> Piecewise:
        leftmost = min(self.supports, key=lambda joint: self.problem.joints[joint][0])
        return self.reaction(leftmost, "Fx")

    def tension(self, member: Member) -> Piecewise:
        """At the member's first end, which takes a share of a load that stands on a slope."""
        terms = self._terms({self._statics.axial_column[member.name]: 1.0})
        if member in self._carriers:
            panel = self._carriers.index(member)
            width = self.stations[panel + 1] - self.stations[panel]
            along = -self._statics.spans[member.name].sin
            if member.start == self._route[panel]:
                terms[:2, panel] += along, -along / width
            else:
                terms[1, panel] += along / width
        return Piecewise(self.stations, terms.T.tolist())

    def _carrier(self, panel: int) -> Member:
        member = self._carriers[panel]
        if member is None:
            raise InputError(
                "No member bends at that section. For a truss, ask for 'axial' in a bar."
            )
        return member

    def panel_lines(self, panel: int) -> Curves:
        """The sagging moments at the panel's left and right ends."""
        lines = []
        for side, sign in enumerate((1.0, -1.0)):
            rigid = self._bending[side, panel]
            lines.append(self._terms({self._end_columns[side, panel]: sign} if rigid else {}))
        return Curves.sharing(self.stations, np.stack(lines, axis=1))

    def shares(self, effect: str, panel: int, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        span = self._statics.spans[self._carrier(panel).name]
        if effect == "shear":
            return np.full_like(x, abs(span.cos)), np.tile([-1 / span.L, 1 / span.L], (len(x), 1))
        start, end = self.stations[panel : panel + 2]
        return np.ones_like(x), np.column_stack([end - x, x - start]) / (end - start)
