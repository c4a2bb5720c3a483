"""Beams, frames and trusses: joints, members and supports."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from asa_core.errors import InputError, unknown
from asa_core.model.loads import DistributedLoad, Force, PointLoad, Vector, unit_vector
from asa_core.model.problem import RELATIVE_STIFFNESS, Problem

SUPPORT_TYPES = ("fixed", "pin", "roller", "guided", "free")


@dataclass(frozen=True)
class Member:
    """A straight member from `start` to `end`. With no EA it cannot stretch."""

    name: str
    start: str
    end: str
    EI: float = 1.0
    EA: float | None = None
    hinges: tuple[str, ...] = ()
    bar: bool = False

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end

    def rigid_at(self, joint: str) -> bool:
        """Whether this end can carry a moment."""
        return not self.bar and joint not in self.hinges

    def other(self, joint: str) -> str:
        return self.end if joint == self.start else self.start


class End:
    """One end of a member. Its `name` is as books give it: BA is the end B of member AB."""

    def __init__(self, member: Member, first: bool, name: str) -> None:
        self.member = member
        self.first = first
        self.name = name
        self.joint = member.start if first else member.end
        self.key = f"{member.name}.{self.joint}"
        self.far = self


@dataclass(frozen=True)
class Support:
    """What holds a joint. `angle` is the slope of a rolling surface, and k's are springs."""

    type: str
    angle: float = 0.0
    kx: float = 0.0
    ky: float = 0.0
    kr: float = 0.0
    called_hinge: bool = field(default=False, compare=False)
    """Whether a pin was typed as "hinge", by which an internal hinge may have been meant."""

    @property
    def held(self) -> tuple[Vector, ...]:
        """The directions in which the joint cannot move."""
        if self.type in ("fixed", "pin"):
            return (1.0, 0.0), (0.0, 1.0)
        if self.type == "free":
            return ()
        x, y = unit_vector(self.angle + 90)
        if y > 0 or (y == 0 and x > 0):
            return ((x, y),)
        return ((0.0 - x, 0.0 - y),)

    @property
    def has_spring(self) -> bool:
        return bool(self.kx or self.ky or self.kr)

    @property
    def resists_x(self) -> bool:
        return bool(self.kx) or any(x for x, _ in self.held)

    @property
    def resists_y(self) -> bool:
        return bool(self.ky) or any(y for _, y in self.held)

    @property
    def resists_turning(self) -> bool:
        return bool(self.kr) or self.clamped

    @property
    def clamped(self) -> bool:
        """Whether the joint cannot turn."""
        return self.type in ("fixed", "guided")


@dataclass(frozen=True, kw_only=True, repr=False)
class Frame(Problem):
    """A plane beam, frame or truss with its loads."""

    joints: Mapping[str, Vector]
    members: Mapping[str, Member]
    supports: Mapping[str, Support]
    kind: str = "frame"

    def _summary(self) -> str:
        counts = f"{len(self.joints)} joints, {len(self.members)} members, {len(self.loads)} loads"
        return f"<{self.kind} {self.title!r}: {counts}>"

    def length(self, member: Member) -> float:
        return math.dist(self.joints[member.start], self.joints[member.end])

    def direction(self, member: Member) -> Vector:
        """The unit vector from the member's first end to its second."""
        x1, y1 = self.joints[member.start]
        x2, y2 = self.joints[member.end]
        length = math.hypot(x2 - x1, y2 - y1)
        return (x2 - x1) / length, (y2 - y1) / length

    def member_named(self, name: object) -> Member:
        """Find a member by its name, or by its two joints in either order."""
        name = str(name)
        if name in self.members:
            return self.members[name]
        found = [m for m in self.members.values() if name in (m.start + m.end, m.end + m.start)]
        if len(found) != 1:
            raise InputError(f"There is an {unknown('member', name, self.members)}")
        return found[0]

    def end_name(self, member: Member, joint: str) -> str:
        """Name a member's end as books do: BA is the end B of member AB.

        Where that could mean another end too, as when BA is also a member, it is AB,B.
        """
        forward = member.start + member.end
        backward = member.end + member.start
        ambiguous = forward in self.members and backward in self.members
        if member.name in (forward, backward) and not ambiguous:
            return joint + member.other(joint)
        return f"{member.name},{joint}"

    @cached_property
    def ends(self) -> Mapping[str, tuple[End, End]]:
        """Each member's first and second end."""
        found = {}
        for name, member in self.members.items():
            first = End(member, True, self.end_name(member, member.start))
            second = End(member, False, self.end_name(member, member.end))
            first.far = second
            second.far = first
            found[name] = (first, second)
        return found

    @cached_property
    def ends_at(self) -> Mapping[str, list[End]]:
        return {
            joint: [self.ends[m.name][0 if joint == m.start else 1] for m in members]
            for joint, members in self.members_at.items()
        }

    @cached_property
    def members_at(self) -> Mapping[str, list[Member]]:
        meeting: dict[str, list[Member]] = {joint: [] for joint in self.joints}
        for member in self.members.values():
            meeting[member.start].append(member)
            meeting[member.end].append(member)
        return meeting

    @cached_property
    def rigid_joints(self) -> frozenset[str]:
        """The joints to which some member is rigidly joined."""
        beams = [member for member in self.members.values() if not member.bar]
        return frozenset([j for m in beams for j in (m.start, m.end) if j not in m.hinges])

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        xs, ys = zip(*self.joints.values())
        return min(xs), min(ys), max(xs), max(ys)

    @cached_property
    def is_truss(self) -> bool:
        return all(member.bar for member in self.members.values())

    @cached_property
    def is_beam(self) -> bool:
        """Whether it is one level line of members that bend."""
        return self.bounds[1] == self.bounds[3] and not any(m.bar for m in self.members.values())

    @cached_property
    def steadied_joint(self) -> str | None:
        """Where to hold a beam that could roll lengthwise, if nothing pushes it that way.

        Textbooks draw beams on rollers or vertical springs alone. The hold carries no force.
        """
        if any(support.resists_x for support in self.supports.values()) or not self.is_beam:
            return None
        for load in self.loads:
            if isinstance(load, PointLoad | DistributedLoad):
                sizes = [load.P] if isinstance(load, PointLoad) else [load.w1, load.w2]
                if any(sizes) and unit_vector(load.direction)[0]:
                    return None
        bearing = [joint for joint, support in self.supports.items() if support.resists_y]
        return min(bearing, key=self.joints.__getitem__, default=None)

    @cached_property
    def stiffness_symbol(self) -> str:
        """'EI' or 'EA' where the stiffnesses are only ratios, and '' where they are real."""
        members = self.members.values()
        if self.declares_stiffness or not all(isinstance(load, Force) for load in self.loads):
            return ""
        if any(support.has_spring for support in self.supports.values()):
            return ""
        if self.is_truss:
            return "EA" if all((m.EA or 0) <= RELATIVE_STIFFNESS for m in members) else ""
        return "EI" if all(m.EA is None and m.EI <= RELATIVE_STIFFNESS for m in members) else ""

    def inextensible(self) -> Frame:
        """The same frame with every EA left out."""
        if all(member.EA is None for member in self.members.values()):
            return self
        return replace(self, members={n: replace(m, EA=None) for n, m in self.members.items()})


def is_leftward(run: float, rise: float) -> bool:
    """Whether a member is typed from right to left, and is nearer level than upright."""
    return -run > abs(rise) * (1 + 1e-9)
