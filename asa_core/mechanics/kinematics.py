"""The kinematic core: which joints of an inextensible frame turn, and the ways in which it sways.

It makes the choices that a person makes at sight. Overhangs and pinned ends are settled by
statics first. The sways are the translations that stretch no member and move no rigid support.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from asa_core.mechanics.linalg import Constraints, cleaned, rebased
from asa_core.mechanics.span import Span
from asa_core.mechanics.statics import Statics
from asa_core.model.frame import End, Member

_UPRIGHT = 0.7
"""A member whose sine is more than this counts as a column."""


class Coordinate(NamedTuple):
    """A joint's movement to the right (axis 0) or along the vertical (axis 1)."""

    joint: str
    axis: int

    @property
    def way(self) -> str:
        """The positive sense of a sway."""
        return "down" if self.axis else "to the right"


class Kinematics:
    """With `reduced`, a pinned end is released once and for all, and is not an unknown.

    A rotational spring takes its share of a joint's moment as a member does, so it has an end.
    `overhangs` holds each one's root end, outermost first. Every end in `known` has its moment
    from statics.
    """

    def __init__(self, statics: Statics, reduced: bool) -> None:
        self.statics = statics
        self.frame = statics.frame
        self.members = [member for member in self.frame.members.values() if not member.bar]
        self.ends = [end for member in self.members for end in self.frame.ends[member.name]]
        self.springs: set[End] = set()
        self.clamped: set[str] = set()
        for restraint in statics.restraints:
            if restraint.way is None and restraint.k:
                joint = restraint.joint
                spring = End(Member("spring", joint, joint), True, f"{joint},spring")
                self.springs.add(spring)
                self.ends.append(spring)
            elif restraint.way is None:
                self.clamped.add(restraint.joint)
        self.ends_at: dict[str, list[End]] = {joint: [] for joint in self.frame.joints}
        for end in self.ends:
            self.ends_at[end.joint].append(end)
        self.overhangs = self._overhangs()
        self.known = {end for end in self.ends if end.joint in end.member.hinges}
        self.known |= {end for root in self.overhangs for end in (root, root.far)}
        self.sort_joints(reduced)
        self._find_sways()

    def _overhangs(self) -> list[End]:
        held = {restraint.joint for restraint in self.statics.restraints}
        left = {joint: list(ends) for joint, ends in self.frame.ends_at.items()}
        tips = [joint for joint in left if len(left[joint]) == 1 and joint not in held]
        roots = []
        for tip in tips:
            root = left[tip].pop().far
            roots.append(root)
            left[root.joint].remove(root)
            if len(left[root.joint]) == 1 and root.joint not in held:
                tips.append(root.joint)
        return roots

    def sort_joints(self, reduced: bool) -> None:
        self.reduced = reduced
        self.turning: list[str] = []
        self.pinned: list[End] = []
        for joint in self.ends_at:
            live = self.live_ends(joint)
            if not live or joint in self.clamped:
                continue
            if reduced and len(live) == 1 and live[0] not in self.springs:
                self.pinned.append(live[0])
                self.known.add(live[0])
            else:
                self.turning.append(joint)

    def live_ends(self, joint: str) -> list[End]:
        """Those that resist the joint's turning."""
        return [end for end in self.ends_at[joint] if end not in self.known]

    def carries_over(self, end: End) -> bool:
        """Whether turning this end puts a moment on the far one."""
        return end not in self.springs and end not in self.known and end.far not in self.known

    def _find_sways(self) -> None:
        statics = self.statics
        constraints = statics.constraints
        if self.overhangs:  # an overhang rides along without turning
            constraints = Constraints()
            for _, weights, _ in statics.rigid_conditions():
                constraints.add(weights)
            for root in self.overhangs:
                constraints.add(self._drift(statics.spans[root.member.name]))
        size = statics.translations
        modes = constraints.basis([i for i in range(size) if i not in constraints.solved], size)
        self.choose_sways(modes, statics.x_row)

    def choose_sways(self, modes: np.ndarray, joints: Iterable[str]) -> None:
        """Sways that a person would pick: one of the joints moves by one, and the others are held.

        `modes` has a row for each translation of the static core, and a column for each sway.
        """
        statics = self.statics
        tips = {root.far.joint for root in self.overhangs}
        on_column = {end.joint for end in self.ends if self._is_column(end)}
        candidates = [Coordinate(joint, axis) for joint in joints for axis in (0, 1)]
        candidates.sort(key=lambda c: (c.joint in tips, c.axis, c.joint not in on_column))
        chosen, change = rebased(modes[[statics.x_row[c.joint] + c.axis for c in candidates]])
        self.sways = [candidates[i] for i in chosen]
        self.modes = cleaned(modes @ change * [-1 if c.axis else 1 for c in self.sways], 1.0)

    def _is_column(self, end: End) -> bool:
        return end not in self.springs and abs(self.frame.direction(end.member)[1]) > _UPRIGHT

    def _drift(self, span: Span) -> dict[int, float]:
        return self.statics.relative(span, (span.sin, -span.cos))

    def drift(self, member: Member, translations: np.ndarray) -> np.ndarray:
        """How far a member's second end moves to the right of its first, square to it."""
        weights = self._drift(self.statics.spans[member.name])
        return np.array(list(weights.values())) @ translations[list(weights)]

    def storeys(self) -> list[Member | Coordinate]:
        """Sways as Kani takes them: each moves one member's ends apart by 1, and no other's.

        In a rectangular frame these are the storeys. One that bends nothing keeps its joint.
        """
        bent = [m for m in self.members if not self.known.issuperset(self.frame.ends[m.name])]
        bent.sort(
            key=lambda member: (
                not self._is_column(self.frame.ends[member.name][0]),
                max(self.frame.joints[joint][1] for joint in member.ends),
            )
        )
        drifts = [self.drift(member, self.modes) for member in bent]
        candidates: list[Member | Coordinate] = [*bent, *self.sways]
        return [candidates[i] for i in rebased(np.vstack([*drifts, np.eye(len(self.sways))]))[0]]

    def movements(
        self, moments: Mapping[End, float], rotations: Mapping[str, float], moves: np.ndarray
    ) -> np.ndarray:
        """Every movement, given those of the turning joints and the translations in `moves`.

        Any other rotations, and the overhangs' movements, follow from the moments.
        """
        statics = self.statics
        u = np.zeros(statics.height)
        u[: statics.translations] = moves
        for restraint in statics.restraints:
            if restraint.way is None:
                u[statics.turn_row[restraint.joint]] = restraint.movement
        for joint, rotation in rotations.items():
            u[statics.turn_row[joint]] = rotation

        def bend(end: End) -> float:
            pair = (moments[one] for one in self.frame.ends[end.member.name])
            return statics.spans[end.member.name].end_rotations(*pair)[0 if end.first else 1]

        others = [self.live_ends(joint)[0] for joint in self.turning if joint not in rotations]
        for end in self.pinned + others:
            chord = self.drift(end.member, moves) / self.frame.length(end.member)
            u[statics.turn_row[end.joint]] = chord + bend(end)
        for root in reversed(self.overhangs):
            span = statics.spans[root.member.name]
            chord = u[statics.turn_row[root.joint]] - bend(root)
            reach = np.array(span.to_global(float(chord) * span.L, span.elongation))
            near = statics.x_row[root.joint]
            far = statics.x_row[root.far.joint]
            u[far : far + 2] = u[near : near + 2] + (reach if root.first else -reach)
            if root.far.joint in statics.turn_row:
                u[statics.turn_row[root.far.joint]] = chord + bend(root.far)
        return u
