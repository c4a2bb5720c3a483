"""The static core: a frame's unknown forces, and the equations that they obey.

The unknowns q are each member's mean tension, each end moment that is not released, and each
reaction. With u the joints' movements, and the loads on members passed to their ends,

    equilibrium      A q = p
    compatibility    Aᵀu = F q + e

F is the flexibility of the pieces, and is exactly zero for a rigid support or an inextensible
member. e is what the pieces deform with no force in them: free rotations, heat and settlement.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from asa_core.errors import InputError, MechanismError, listing
from asa_core.mechanics.linalg import Constraints, Entries, diagonal
from asa_core.mechanics.saddle import Saddle
from asa_core.mechanics.span import Span, spans_of
from asa_core.model.frame import Frame, Support
from asa_core.model.graph import reached_from
from asa_core.model.loads import Couple, PointLoad, Settlement, Vector, unit_vector

_AXES = {(1.0, 0.0): "Fx", (0.0, 1.0): "Fy"}


class Restraint(NamedTuple):
    """One reaction: a force along `way`, or a clockwise moment if `way` is None."""

    joint: str
    way: Vector | None
    k: float | None
    movement: float

    @property
    def component(self) -> str:
        return "M" if self.way is None else _AXES.get(self.way, "R")


def _restraints(joint: str, support: Support, moves: list[Settlement]) -> list[Restraint]:
    dx = dy = turn = 0.0
    for move in moves:
        dx += move.right
        dy -= move.down
        turn += move.rotation
    found = [Restraint(joint, way, None, way[0] * dx + way[1] * dy) for way in support.held]
    if support.kx:
        found.append(Restraint(joint, (1.0, 0.0), support.kx, dx))
    if support.ky:
        found.append(Restraint(joint, (0.0, 1.0), support.ky, dy))
    if support.resists_turning:
        found.append(Restraint(joint, None, support.kr or None, turn))
    return found


def _all_restraints(frame: Frame) -> list[Restraint]:
    """Those of the supports, and the idle one that keeps a beam on rollers in place."""
    moves: dict[str, list[Settlement]] = {joint: [] for joint in frame.supports}
    for load in frame.loads:
        if isinstance(load, Settlement):
            moves[load.joint].append(load)
    found = []
    for joint, support in frame.supports.items():
        if joint == frame.steadied_joint:
            found.append(Restraint(joint, (1.0, 0.0), None, 0.0))
        found += _restraints(joint, support, moves[joint])
    return found


def _entries(flat: list[float]) -> Entries:
    """From a row, a column and a value for each entry in turn."""
    count = len(flat) // 3
    rows = np.fromiter(flat[::3], np.intp, count)
    columns = np.fromiter(flat[1::3], np.intp, count)
    return Entries(rows, columns, np.fromiter(flat[2::3], float, count))


class Statics:
    """The matrices A and F and the vectors p and e of one frame, with their numbering."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.spans = spans_of(frame)
        self.restraints = _all_restraints(frame)
        self._inextensible = sum(member.EA is None for member in frame.members.values())
        self._number_rows()
        self._assemble()
        self._remove_units()
        p = self.joint_loads()
        for span in self.spans.values():
            if span.loaded:
                for joint, across, along in zip(
                    span.member.ends, span.free.across, span.free.along
                ):
                    self._add_force(p, joint, *span.to_global(across, along))
        self.p = np.array(p)

    def _add_force(self, p: list[float], joint: str, x: float, y: float) -> None:
        p[self.x_row[joint]] += x
        p[self.x_row[joint] + 1] += y

    def _number_rows(self) -> None:
        """Rows are each joint's x and y, and then the joints that can take a couple."""
        frame = self.frame
        self.x_row = {joint: 2 * i for i, joint in enumerate(frame.joints)}
        self.translations = 2 * len(frame.joints)
        turning = frame.rigid_joints | {r.joint for r in self.restraints if r.way is None}
        ordered = (joint for joint in frame.joints if joint in turning)
        self.turn_row = {joint: i for i, joint in enumerate(ordered, self.translations)}
        self.height = self.translations + len(self.turn_row)

    def _assemble(self) -> None:
        """Columns are the tensions, then the end moments, then the reactions."""
        A: list[float] = []
        F: list[float] = []
        e = [span.elongation for span in self.spans.values()]
        self.axial_column = {name: i for i, name in enumerate(self.spans)}
        self.moment_column: dict[tuple[str, str], int] = {}
        for n, span in enumerate(self.spans.values()):
            member = span.member
            c, s = span.cos, span.sin
            i, j = self.x_row[member.start], self.x_row[member.end]
            if c:  # most members are level or upright, so half of these entries would be zero
                A += (i, n, -c, j, n, c)
            if s:
                A += (i + 1, n, -s, j + 1, n, s)
            if member.EA:
                F += (n, n, span.L / member.EA)
            f = span.L / (6 * member.EI)
            c, s = c / span.L, s / span.L
            first = len(e)
            for joint, rotation in zip(member.ends, span.free_rotations):
                if member.rigid_at(joint):
                    m = self.moment_column[member.name, joint] = len(e)
                    A += (self.turn_row[joint], m, 1.0)
                    if s:
                        A += (i, m, s, j, m, -s)
                    if c:
                        A += (i + 1, m, -c, j + 1, m, c)
                    F += (m, m, 2 * f) if m == first else (m, m, 2 * f, m, first, -f, first, m, -f)
                    e.append(rotation)
        self.first_reaction = len(e)
        for r, restraint in enumerate(self.restraints, len(e)):
            for row, share in self.restrained(restraint).items():
                A += (row, r, -share)
            if restraint.k:
                F += (r, r, 1 / restraint.k)
            e.append(-restraint.movement)
        self.A = _entries(A)
        self.F = _entries(F)
        self.e = np.array(e)
        self.width = len(e)

    def restrained(self, restraint: Restraint) -> dict[int, float]:
        """The movement that a restraint resists, as weights on the rows."""
        if restraint.way is None:
            return {self.turn_row[restraint.joint]: 1.0}
        return dict(enumerate(restraint.way, self.x_row[restraint.joint]))

    def relative(self, span: Span, way: Vector) -> dict[int, float]:
        """How far a member's second end moves from its first, along a direction."""
        i, j = self.x_row[span.member.start], self.x_row[span.member.end]
        shares = ((i, -way[0]), (i + 1, -way[1]), (j, way[0]), (j + 1, way[1]))
        return {row: share for row, share in shares if share}

    def joint_loads(self) -> list[float]:
        """The loads that act on the joints themselves, with those that bars hand on to them."""
        p = [0.0] * self.height
        for span in self.spans.values():
            if span.handed_on:
                for joint, share in zip(span.member.ends, span.handed_on):
                    self._add_force(p, joint, *span.to_global(share.across, share.along))
        for load in self.frame.loads:
            if isinstance(load, PointLoad) and load.joint:
                x, y = unit_vector(load.direction)
                self._add_force(p, load.joint, load.P * x, load.P * y)
            elif isinstance(load, Couple) and load.joint and load.M:
                if load.joint not in self.turn_row:
                    raise MechanismError(
                        f"Joint {load.joint} is a mechanism under its couple: every member there "
                        "is hinged, so it spins. Put the couple on a member, with member and at."
                    )
                p[self.turn_row[load.joint]] += load.M
        return p

    @property
    def redundancy(self) -> int:
        """The degree of static indeterminacy, if the frame is stable."""
        return self.width - self.height

    @property
    def freedoms(self) -> int:
        """The degree of kinematic indeterminacy: joint rotations and independent translations."""
        held = sum(not r.k for r in self.restraints) + self._inextensible
        return self.height - held + len(self.spare)

    def _remove_units(self) -> None:
        """A typical length, `size`, makes moments comparable with forces in any units.

        `pure_A` has no units, and every entry of `pure_F` is a length per force.
        """
        members = len(self.spans)
        self.size = size = sum(span.L for span in self.spans.values()) / members
        reactions = [1.0 if r.way else size for r in self.restraints]
        self.row_scale = np.array([1.0] * self.translations + [size] * len(self.turn_row))
        self.column_scale = scale = np.array(
            [1.0] * members + [size] * len(self.moment_column) + reactions
        )
        rows, columns, values = self.A
        self.pure_A = Entries(rows, columns, values * scale[columns] / self.row_scale[rows])
        rows, columns, values = self.F
        self.pure_F = Entries(rows, columns, values * scale[rows] * scale[columns])

    def rigid_conditions(self) -> list[tuple[int, dict[int, float], float]]:
        """(column, weights, value) for each rigid support force and inextensible member."""
        conditions = [
            (column, self.restrained(r), r.movement)
            for column, r in enumerate(self.restraints, self.first_reaction)
            if r.way and not r.k
        ]
        for column, span in enumerate(self.spans.values()):
            if span.member.EA is None:
                conditions.append(
                    (column, self.relative(span, (span.cos, span.sin)), span.elongation)
                )
        return conditions

    @property
    def constraints(self) -> Constraints:
        """What the rigid supports and inextensible members do to the translations."""
        return self._rigidity[0]

    @property
    def spare(self) -> list[int]:
        """The columns of inextensible members that the other rigid parts make unnecessary."""
        return self._rigidity[1] if self._inextensible else []

    @cached_property
    def _rigidity(self) -> tuple[Constraints, list[int]]:
        constraints = Constraints()
        spare = []
        conditions = self.rigid_conditions()
        imposed = max((abs(value) for _, _, value in conditions), default=0.0)
        for column, weights, value in conditions:
            miss = constraints.add(weights, value)
            if miss is not None:
                spare.append(column)
                if abs(miss) > 1e-8 * imposed:
                    raise InputError(
                        f"Member {list(self.spans)[column]} is held between rigid supports or "
                        "members, and the heat, misfit or settlement would have to stretch them, "
                        f"with an infinite force. Give EA to {listing(self._in_line(column))}."
                    )
        return constraints, spare

    def _in_line(self, column: int) -> list[str]:
        """A spare member, and the inextensible members that continue it."""

        def continuing(name: str) -> Iterator[str]:
            span = self.spans[name]
            for member in (m for joint in span.member.ends for m in self.frame.members_at[joint]):
                across, _ = span.to_local(*self.frame.direction(member))
                if abs(across) < 1e-9 and member.EA is None:
                    yield member.name

        return sorted(reached_from([list(self.spans)[column]], continuing))

    def rigid_system(self, with_clamps: bool) -> tuple[Saddle, np.ndarray, np.ndarray]:
        """The rigid parts alone, as if all had the same EA, with masks of its rows and columns."""
        rows = np.zeros(self.height, bool)
        rigid = np.zeros(self.width, bool)
        rows[list(self.constraints.solved)] = True
        rigid[[column for column, _, _ in self.rigid_conditions()]] = True
        for column, r in enumerate(self.restraints if with_clamps else (), self.first_reaction):
            if r.way is None and not r.k:
                rows[self.turn_row[r.joint]] = rigid[column] = True
        lengths = np.zeros(self.width)
        lengths[: len(self.spans)] = [span.L / self.size for span in self.spans.values()]
        equations = self.A.select(rows, rigid)
        system = Saddle(diagonal(lengths[rigid]), equations, int(rigid.sum()), int(rows.sum()))
        return system, rows, rigid

    def with_rigid_forces(self, q: np.ndarray) -> np.ndarray:
        """Given the other forces, find those in the rigid parts by statics.

        Where statics leaves them open they are the limit for equal EA, the least Σ N²L.
        """
        system, rows, rigid = self.rigid_system(with_clamps=True)
        q = np.where(rigid, 0.0, q)
        left = (self.p - self.A.times(q, self.height))[rows]
        q[rigid] = system.solve(np.zeros(system.width), left)[0]
        return q

    def end_moments(self, q: np.ndarray | list[float], name: str) -> tuple[float, float]:
        """Pick one member's end moments out of the unknowns."""
        member = self.frame.members[name]
        first, second = (self.moment_column.get((name, joint)) for joint in member.ends)
        return 0.0 if first is None else q[first], 0.0 if second is None else q[second]
