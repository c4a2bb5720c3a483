"""The equilibrium of any part of a frame, as conditions on its unknown forces."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from asa_core.lines.expression import (
    ONE,
    ZERO,
    Expr,
    Negative,
    Sum,
    magnitude,
    reversed_terms,
    sign_of,
    terms_of,
    total,
)
from asa_core.lines.names import LENGTH, Quantity
from asa_core.lines.sheet import present
from asa_core.methods.elimination import Condition
from asa_core.methods.frames.members import MemberLines, Point
from asa_core.methods.frames.structure import Applied, FrameLines, Reaction
from asa_core.methods.loading import RIGHT, UP, Way
from asa_core.model.frame import End

LEVER = Quantity(
    "lever.{0}.{1}.{2}", "d‹{1}›", "the lever arm about {2} of the force at {0}", LENGTH
)
SHARE = Quantity("share.{0}.{1}", "s‹{0}›", "the part of a unit force along {0} that acts {1}")
_SENSES = {RIGHT: "→", UP: "↑"}


class EndForce(NamedTuple):
    """What acts on a member's end: its moment M, its shear V or its tension N.

    M is clockwise, and V is toward the left of one walking from the first end.
    """

    kind: str
    end: End


Force = EndForce | Reaction


def tension(member: MemberLines, end: End) -> EndForce:
    """It is one unknown for the whole member, unless a load acts along it."""
    return EndForce("N", end if member.along else member.ends[0])


def _plainly(length: Expr) -> Expr:
    """A difference with no minus sign in front: 10 − a, and not −(a − 10) or −a + 10."""
    if isinstance(length, Negative) and isinstance(length.inner, Sum):
        length = reversed_terms(length.inner)
    return total(sorted(terms_of(length), key=lambda term: isinstance(term, Negative)))


def lever(structure: FrameLines, point: Point, way: Way, pivot: Point) -> Expr:
    """The clockwise moment of a unit force. Its size is a line, and its sign stands outside."""
    if point is pivot:
        return ZERO
    size = structure.statics.size
    if way.x and way.y:
        arms = [lever(structure, point, axis, pivot) for axis in (RIGHT, UP)]
        arm = present(arms[0] * way.x + arms[1] * way.y, size)
    elif way.x:
        arm = present(point.y - pivot.y, size) * way.x
    else:
        arm = -present(point.x - pivot.x, size) * way.y
    name = LEVER(point.name, way.name, pivot.name)
    length = _plainly(magnitude(arm))
    # Minus a negative coordinate is a distance too, and must show as one.
    write = structure.sheet.shared if isinstance(length, Negative) else structure.sheet.figure
    return sign_of(arm) * write(name, length)


class FreeBody:
    """Some joints, the members between them, and any `more` members that are cut at a joint."""

    def __init__(
        self, structure: FrameLines, joints: Collection[str], words: str, more: Collection[str] = ()
    ) -> None:
        self.structure = structure
        self.words = words
        self.joints = joints
        inside = set(joints)
        ends = [end for joint in joints for end in structure.frame.ends_at[joint]]
        within = [end.member.name for end in ends if end.first and end.far.joint in inside]
        members = dict.fromkeys([*within, *more])
        self.cut = {end: -ONE for end in ends if end.member.name not in members}
        """Each end that is cut: +1 if the body holds the member, and −1 if it holds the joint."""
        for name in more:
            self.cut |= {end: ONE for end in structure.frame.ends[name] if end.joint not in inside}
        self.reactions = [one for joint in joints for one in structure.reactions_at[joint]]
        self.loads: list[Applied] = [load for joint in joints for load in structure.forces[joint]]
        self.loads += [load for name in members for load in structure.carried[name]]
        self.couples = [structure.couples[joint] for joint in joints]
        self.couples += [c.size for name in members for c in structure.members[name].across.couples]

    def _unknown_forces(self) -> Iterator[tuple[Force, Expr, Way, Point]]:
        """Each with its sign, its direction and its place."""
        points = self.structure.points
        for reaction in self.reactions:
            if reaction.way:
                yield reaction, ONE, reaction.way, points[reaction.joint]
        for end, sign in self.cut.items():
            member = self.structure.members[end.member.name]
            if not end.member.bar:
                yield EndForce("V", end), -sign, member.normal, points[end.joint]
            yield tension(member, end), -sign if end.first else sign, member.axis, points[end.joint]

    def resolved(self, direction: Way) -> Condition:
        def share(way: Way) -> Expr:
            part = way.dot(direction)
            if not isinstance(part, Sum):
                return part
            name = SHARE(way.name, direction.name)
            return sign_of(part) * self.structure.sheet.shared(name, magnitude(part))

        shares = {key: sign * share(way) for key, sign, way, _ in self._unknown_forces()}
        loads = total(load.size * share(load.way) for load in self.loads)
        sense = _SENSES.get(direction, direction.name)
        return Condition(f"forces {sense} on {self.words}", shares, loads)

    def moments(self, pivot: Point) -> Condition:
        structure = self.structure
        arms: dict[Force, Expr] = {one: ONE for one in self.reactions if one.way is None}
        for end, sign in self.cut.items():
            if end.member.rigid_at(end.joint):
                arms[EndForce("M", end)] = sign
        for key, sign, way, point in self._unknown_forces():
            arms[key] = sign * lever(structure, point, way, pivot)
        loads = [  # an inclined load is taken as its two parts
            load.size * share * lever(structure, load.point, axis, pivot)
            for load in self.loads
            for axis, share in ((RIGHT, load.way.x), (UP, load.way.y))
            if share
        ]
        words = f"moments about {pivot.name} for {self.words}"
        if list(self.joints) == [pivot.name] and self.words.startswith("joint"):
            words = f"moments on {self.words}"
        return Condition(words, arms, total([*loads, *self.couples]))


def joint_body(structure: FrameLines, joint: str) -> FreeBody:
    return FreeBody(structure, [joint], f"joint {joint}")


def _whole(structure: FrameLines) -> tuple[FreeBody, list[Point]]:
    """The whole structure, and its joints from the most restrained to the least."""
    joints = dict.fromkeys([*structure.frame.supports, *reversed(structure.points)])
    pivots = sorted(joints, key=lambda joint: -len(structure.reactions_at[joint]))
    body = FreeBody(structure, list(structure.points), "the whole structure")
    return body, [structure.points[joint] for joint in pivots]


def whole_conditions(structure: FrameLines) -> list[Condition]:
    """The whole structure's equilibrium, with moments about its most restrained supports."""
    body, pivots = _whole(structure)
    moments = list(map(body.moments, pivots[: min(2, len(structure.frame.supports))]))
    return [moments[0], body.resolved(RIGHT), body.resolved(UP), *moments[1:]]


def check_conditions(structure: FrameLines) -> list[Condition]:
    """The same as a check, so with moments about another point than the one that statics takes."""
    body, pivots = _whole(structure)
    return [body.resolved(RIGHT), body.resolved(UP), body.moments(pivots[1])]


def overhang_conditions(structure: FrameLines, member: MemberLines) -> Iterator[Condition]:
    """The shears of a level or upright member with a free end, which follow from its loads."""
    frame = structure.frame
    for end in member.ends:
        is_free = len(frame.ends_at[end.joint]) == 1 and end.joint not in frame.supports
        if is_free and not member.sloping and not member.member.bar:
            yield joint_body(structure, end.joint).resolved(UP if member.run else RIGHT)
            shears: dict[Force, Expr] = {EndForce("V", one): ONE for one in member.ends}
            loads = reversed_terms(member.across.force())
            yield Condition(f"forces across {member.name}", shears, loads)


def member_conditions(member: MemberLines) -> Iterator[Condition]:
    """A member's own equilibrium: moments about each end, and any load along it."""
    first, second = member.ends
    if not member.member.bar:
        for end in member.ends:
            sign = ONE if end.first else -ONE
            arms: dict[Force, Expr] = {EndForce("V", end): member.L}
            arms |= {EndForce("M", e): sign for e in member.ends if e.member.rigid_at(e.joint)}
            loads = reversed_terms(member.seen_from(end).moment_about_far_end())
            yield Condition(f"moments about {end.far.joint} for {member.name}", arms, loads)
    if member.along:
        pulls = {tension(member, second): ONE, tension(member, first): -ONE}
        yield Condition(f"forces along {member.name}", pulls, member.along.force())
