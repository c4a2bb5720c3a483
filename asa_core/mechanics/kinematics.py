"""The kinematic core: an inextensible frame in terms of its joint rotations and sways.

The sway modes are the translations that stretch no member and move no rigid support. Each gives
every member a chord rotation ψ and, by virtual work, one equation of equilibrium. With θ the
unknown joint rotations and Δ the sways, the moments at all member ends are

    M = start + turn_moments·θ + sway_moments·Δ

Overhangs and pinned ends are settled by statics first, as they are by hand.
"""

import copy
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from asa_core.mechanics.linalg import Constraints, cleaned, rebased
from asa_core.mechanics.response import FrameResponse
from asa_core.mechanics.span import Span
from asa_core.mechanics.statics import Statics


class End(NamedTuple):
    """A member's end or, with no span, a rotational spring, which shares in the same way."""

    span: Span | None
    joint: str
    name: str

    @property
    def path(self) -> str:
        return f"{self.span.member.name if self.span else 'spring'}.{self.joint}"


class Overhang(NamedTuple):
    """A member with a free tip, and the force across it that reaches the tip from beyond."""

    span: Span
    root: str
    tip: str
    tip_force: float


class Kinematics:
    """Ends 2i and 2i + 1 belong to the i-th member that bends. Springs come after them.

    With `reduced`, a pinned end is released once and for all, and is not an unknown.
    `load_moments` replaces the fixed-end moments of some members, to replay a student's slip.
    """

    def __init__(
        self,
        statics: Statics,
        reduced: bool = True,
        load_moments: Mapping[str, tuple[float, float]] | None = None,
    ) -> None:
        self.statics, self.frame = statics, statics.frame
        frame = self.frame
        self.spans = [span for span in statics.spans.values() if not span.member.bar]
        self.ends = [
            End(s, j, frame.end_name(s.member, j)) for s in self.spans for j in s.member.ends
        ]
        self.index = {
            (end.span.member.name, end.joint): e for e, end in enumerate(self.ends) if end.span
        }
        self.turn_restraints = {r.joint: r for r in statics.restraints if r.way is None}
        self.ends += [End(None, j, f"{j},spring") for j, r in self.turn_restraints.items() if r.k]
        self.ends_at: dict[str, list[int]] = {joint: [] for joint in frame.joints}
        for e, end in enumerate(self.ends):
            self.ends_at[end.joint].append(e)
        self.known = {
            e: 0.0
            for e, end in enumerate(self.ends)
            if end.span and end.joint in end.span.member.hinges
        }
        self.overhangs = self._prune_overhangs()
        self.hanging = {o.span.member.name for o in self.overhangs}
        self._sort_joints(reduced)
        self._stiffnesses()
        self._find_modes()
        self._clamp(load_moments or {})

    def couple(self, joint: str) -> float:
        row = self.statics.turn_row.get(joint)
        return 0.0 if row is None else float(self.statics.p[row])

    def _left_over(self, joint: str) -> float:
        return self.couple(joint) - sum(self.known.get(e, 0.0) for e in self.ends_at[joint])

    def _prune_overhangs(self) -> list[Overhang]:
        """Take off members with a free tip, outermost first, finding their moments by statics."""
        statics, found = self.statics, []
        held = {r.joint for r in statics.restraints}
        left = {joint: list(members) for joint, members in self.frame.members_at.items()}
        force = {joint: statics.p[row : row + 2].copy() for joint, row in statics.x_row.items()}
        tips = [joint for joint in left if len(left[joint]) == 1 and joint not in held]
        for tip in tips:
            member = left[tip].pop()
            span, root = statics.spans[member.name], member.other(tip)
            across, outward = span.to_local(*force[tip])[0], tip == member.end
            at_tip = self.known[self.index[member.name, tip]] = self._left_over(tip)
            self.known[self.index[member.name, root]] = (
                across * span.L * (-1 if outward else 1) - at_tip
            )
            found.append(Overhang(span, root, tip, across - span.free.across[outward]))
            force[root] += force[tip]
            left[root].remove(member)
            if len(left[root]) == 1 and root not in held:
                tips.append(root)
        return found

    def _sort_joints(self, reduced: bool) -> None:
        self.turning: list[str] = []
        self.pinned: list[int] = []
        for joint, ends in self.ends_at.items():
            live = [e for e in ends if e not in self.known]
            restraint = self.turn_restraints.get(joint)
            if reduced and len(live) == 1 and not restraint:
                self.known[live[0]] = self._left_over(joint)
                self.pinned.append(live[0])
            elif live and (not restraint or restraint.k):
                self.turning.append(joint)
        self.couples = np.array([self.couple(joint) for joint in self.turning])
        self.incidence = np.zeros((len(self.turning), len(self.ends)))
        for j, joint in enumerate(self.turning):
            self.incidence[j, self.ends_at[joint]] = 1.0

    def _stiffnesses(self) -> None:
        """The moment for a unit rotation of each end, and the share that reaches its far end."""
        count = len(self.ends)
        self.far = np.array(
            [e ^ 1 if end.span else e for e, end in enumerate(self.ends)], dtype=int
        )
        self.stiffness, self.carry = np.zeros(count), np.zeros(count)
        for e, (span, joint, _) in enumerate(self.ends):
            if span is None:
                self.stiffness[e] = self.turn_restraints[joint].k or 0.0
            elif e not in self.known:
                far_is_free = e ^ 1 in self.known
                self.stiffness[e] = (3 if far_is_free else 4) * span.member.EI / span.L
                self.carry[e] = 0.0 if far_is_free else 0.5

    def _find_modes(self) -> None:
        """Sway modes that a person would pick: one joint moves by one, and the others are held."""
        statics, constraints = self.statics, self.statics.constraints
        if self.overhangs:  # an overhang rides along without turning
            constraints = Constraints()
            for _, weights, value in statics.rigid_conditions():
                constraints.add(weights, value)
            for span, *_ in self.overhangs:
                constraints.add(statics.relative(span, (span.sin, -span.cos)))
        size = statics.translations
        modes = constraints.basis([i for i in range(size) if i not in constraints.solved], size)
        tips = {o.tip for o in self.overhangs}
        on_column = {j for s in self.spans if abs(s.sin) > 0.7 for j in s.member.ends}
        rows = [
            (joint in tips, axis, joint not in on_column, row + axis, joint)
            for joint, row in statics.x_row.items()
            for axis in (0, 1)
        ]
        rows.sort()
        chosen, change = rebased(modes[[row[3] for row in rows]])
        self.sways = [(rows[i][4], "down" if rows[i][1] else "to the right") for i in chosen]
        modes = modes @ change
        imposed = constraints.particular(size)
        self.imposed = cleaned(
            imposed - modes @ imposed[[rows[i][3] for i in chosen]], np.abs(imposed).max()
        )
        self.modes = cleaned(modes * [-1 if rows[i][1] else 1 for i in chosen], 1.0)

    def with_modes(self, modes: np.ndarray) -> "Kinematics":
        """The same frame, described by other combinations of its sway modes."""
        other = copy.copy(self)
        for name, value in vars(Kinematics).items():
            if isinstance(value, cached_property):
                vars(other).pop(name, None)
        other.modes = modes
        return other

    def chord_rotations(self, moves: np.ndarray) -> np.ndarray:
        """The clockwise ψ at each end, for translations given as a vector or as columns."""
        psi = np.zeros((len(self.ends), *moves.shape[1:]))
        for i, span in enumerate(self.spans):
            weights = self.statics.relative(span, (span.sin, -span.cos))
            psi[2 * i : 2 * i + 2] = sum(w * moves[row] for row, w in weights.items()) / span.L
        return cleaned(psi, np.abs(moves).max(initial=0) / self.statics.size)

    def support_turn(self, joint: str) -> float:
        """The known rotation of a joint that is built in."""
        restraint = self.turn_restraints.get(joint)
        return restraint.movement if restraint and not restraint.k else 0.0

    def _clamp(self, load_moments: Mapping[str, tuple[float, float]]) -> None:
        """The end moments with every joint held, before and after the known ends are let go."""
        self.imposed_psi = self.chord_rotations(self.imposed)
        self.fem = np.zeros(len(self.ends))
        for e, (span, joint, _) in enumerate(self.ends):
            if span is None:
                self.fem[e] = -self.stiffness[e] * self.turn_restraints[joint].movement
            elif span.member.name in self.hanging:
                self.fem[e] = self.known[e]
            else:
                turns = 2 * self.support_turn(joint) + self.support_turn(self.ends[e ^ 1].joint)
                self.fem[e] = load_moments.get(span.member.name, span.fixed_end_moments)[e % 2]
                self.fem[e] += 2 * span.member.EI / span.L * (turns - 3 * self.imposed_psi[e])
        self.fem = cleaned(self.fem)
        self.release = np.array([self.known.get(e, M) - M for e, M in enumerate(self.fem)])
        self.release_carried = np.where(self.stiffness > 0, self.release[self.far] / 2, 0.0)
        self.start = cleaned(self.fem + self.release + self.release_carried)

    @cached_property
    def psi(self) -> np.ndarray:
        """Chord rotations: a row for each end and a column for each mode."""
        return self.chord_rotations(self.modes)

    @cached_property
    def turn_moments(self) -> np.ndarray:
        near = self.stiffness[:, None] * self.incidence.T
        return near + (self.carry[:, None] * near)[self.far]

    @cached_property
    def sway_moments(self) -> np.ndarray:
        return -(self.stiffness * (1 + self.carry))[:, None] * self.psi

    @cached_property
    def springs(self) -> list[tuple[int, float, np.ndarray, float]]:
        """Each linear spring's column, its k, its stretch per sway, and its stretch when held."""
        found = []
        for column, r in enumerate(self.statics.restraints, self.statics.first_reaction):
            if r.way and r.k:
                rows = list(self.statics.restrained(r))
                held = float(r.way @ self.imposed[rows]) - r.movement
                found.append((column, r.k, r.way @ self.modes[rows], held))
        return found

    @cached_property
    def spring_stiffness(self) -> np.ndarray:
        none = np.zeros((len(self.sways),) * 2)
        return sum((k * np.outer(moves, moves) for _, k, moves, _ in self.springs), none)

    @cached_property
    def drive(self) -> np.ndarray:
        """The work of the loads, and of any stretched spring, in each unit sway."""
        loads = self.statics.p[: self.statics.translations]
        work = loads @ self.modes - sum(k * held * moves for _, k, moves, held in self.springs)
        return cleaned(work, np.abs(loads).max())

    def holding_forces(self, moments: np.ndarray) -> np.ndarray:
        """The force along each sway that holds the loaded frame, given its end moments."""
        size = max(np.abs(moments).max() / self.statics.size, np.abs(self.drive).max(initial=0))
        return cleaned(-moments @ self.psi - self.drive, size)

    @cached_property
    def unit_moments(self) -> np.ndarray:
        """End moments for a unit value of each unknown: the rotations, then the sways."""
        return np.hstack([self.turn_moments, self.sway_moments])

    @cached_property
    def K(self) -> np.ndarray:
        """The restraint forces for a unit value of each unknown."""
        K = np.vstack([self.incidence, -self.psi.T]) @ self.unit_moments
        K[len(self.turning) :, len(self.turning) :] += self.spring_stiffness
        return np.where(np.abs(K) > 1e-12 * np.sqrt(np.outer(K.diagonal(), K.diagonal())), K, 0.0)

    @cached_property
    def out_of_balance(self) -> np.ndarray:
        """The force in each restraint when all the unknowns are zero."""
        joints = cleaned(self.incidence @ self.start - self.couples, np.abs(self.start).max())
        return np.concatenate([joints, self.holding_forces(self.start)])

    def response(
        self, moments: np.ndarray, rotations: np.ndarray, sways: np.ndarray
    ) -> FrameResponse:
        """Complete a method's end moments and unknowns by statics and geometry."""
        statics = self.statics
        q, u = np.zeros(statics.width), np.zeros(statics.height)
        for key, column in statics.moment_column.items():
            q[column] = moments[self.index[key]]
        for column, k, moves, held in self.springs:
            q[column] = -k * (held + moves @ sways)
        for column, r in enumerate(statics.restraints, statics.first_reaction):
            if r.way is None and r.k:
                q[column] = -moments[self.ends_at[r.joint][-1]]
        u[: statics.translations] = self.imposed + self.modes @ sways
        for joint, row in statics.turn_row.items():
            u[row] = self.support_turn(joint)
        u[[statics.turn_row[joint] for joint in self.turning]] = rotations
        bends = [
            t
            for i, s in enumerate(self.spans)
            for t in s.end_rotations(*moments[2 * i : 2 * i + 2])
        ]
        psi = self.imposed_psi + self.psi @ sways
        for e in self.pinned:
            u[statics.turn_row[self.ends[e].joint]] = psi[e] + bends[e]
        for span, root, tip, _ in reversed(self.overhangs):
            e = self.index[span.member.name, root]
            chord = u[statics.turn_row[root]] - bends[e]
            reach = np.array(span.to_global(chord * span.L, span.elongation)) * (-1 if e % 2 else 1)
            i, j = statics.x_row[root], statics.x_row[tip]
            u[j : j + 2] = u[i : i + 2] + reach
            if tip in statics.turn_row:
                u[statics.turn_row[tip]] = chord + bends[e ^ 1]
        return FrameResponse(statics, statics.with_rigid_forces(q), u)

    def response_to(self, unknowns: np.ndarray) -> FrameResponse:
        """The response, given the rotations and then the sways."""
        moments = self.start + self.unit_moments @ unknowns
        return self.response(moments, unknowns[: len(self.turning)], unknowns[len(self.turning) :])
