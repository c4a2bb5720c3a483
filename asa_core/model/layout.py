"""Slips in the layout of joints and members, which make a structure other than the one drawn."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations, compress

from asa_core.errors import listing
from asa_core.model.frame import Frame, Member
from asa_core.model.graph import reached_from
from asa_core.model.loads import Vector
from asa_core.model.proximity import may_be_touched, near_pairs, offset, rounding_gap

_SLIGHT_KINK = 0.05
"""In radians. A sharper corner ends a run of members."""
_STRAIGHT = 1e-12
"""An offset below this share of a run's length is the computer's rounding, not the typist's."""
_BUSY_JOINT = 12


def layout_warnings(frame: Frame) -> Iterator[str]:
    """Each slip with its mend. Some may be given more than once."""
    neighbours: dict[str, list[str]] = {joint: [] for joint in frame.joints}
    for member in frame.members.values():
        neighbours[member.start].append(member.end)
        neighbours[member.end].append(member.start)
    if sum(map(len, map(set, neighbours.values()))) < 2 * len(frame.members):
        yield from _typed_twice(frame)
    places = frame.joints
    segments = [(places[member.start], places[member.end]) for member in frame.members.values()]
    yield from _touching(frame, segments)
    yield from _separate_pieces(neighbours)
    if any(x1 != x2 and y1 != y2 for (x1, y1), (x2, y2) in segments):  # a kink needs a slope
        yield from _kinks(frame)


def member_under(frame: Frame, joint: str) -> Member | None:
    """A member that passes through a joint, to within rounding."""
    members = list(frame.members.values())
    segments = [_places(frame, member) for member in members]
    for _, index, _ in near_pairs([frame.joints[joint]], segments, [math.inf]):
        return members[index]
    return None


def how_to_split(member: Member, joint: str) -> str:
    return f"split {member.name} into {member.start}{joint} and {joint}{member.end}"


def _places(frame: Frame, member: Member) -> tuple[Vector, Vector]:
    return frame.joints[member.start], frame.joints[member.end]


def _groups(links: Mapping[str, list[str]]) -> Iterator[list[str]]:
    """The sets of names that are linked, directly or through others."""
    seen: set[str] = set()
    for first in links:
        if first not in seen:
            group = reached_from([first], links.__getitem__)
            seen.update(group)
            yield group


def _typed_twice(frame: Frame) -> Iterator[str]:
    by_ends: dict[frozenset[str], list[Member]] = {}
    for member in frame.members.values():
        by_ends.setdefault(frozenset(member.ends), []).append(member)
    for twins in by_ends.values():
        if len(twins) > 1:
            yield (
                f"Members {listing(member.name for member in twins)} join the same two joints, "
                f"{listing(twins[0].ends)}, so their stiffnesses add. Keep one."
            )


def _touching(frame: Frame, segments: list[tuple[Vector, Vector]]) -> Iterator[str]:
    """Joints that touch a member which is not joined to them."""
    places = frame.joints
    doubtful = may_be_touched(list(places.values()), segments)
    if not any(doubtful):
        return
    joints = list(places)
    members = list(compress(frame.members.values(), doubtful))
    segments = list(compress(segments, doubtful))
    # In a finely divided structure, joints come near to other members on purpose.
    reaches = [min(map(frame.length, frame.members_at[joint])) / 10 for joint in joints]
    for row, column, gap in near_pairs(list(frame.joints.values()), segments, reaches):
        joint = joints[row]
        member = members[column]
        if joint in member.ends:
            continue
        allowed = rounding_gap(*segments[column], [frame.joints[joint]])
        if gap <= allowed:
            yield _contact(frame, joint, member, min(allowed, reaches[row]))


def _contact(frame: Frame, joint: str, member: Member, allowed: float) -> str:
    for end in member.ends:
        if math.dist(frame.joints[joint], frame.joints[end]) <= allowed:
            return (
                f"Joints {listing(sorted([joint, end]))} are at the same point, but nothing "
                "joins them. Use one joint for all the members there, with hinges if it is a "
                "hinge, or mend the coordinates."
            )
    for other in frame.members_at[joint]:
        if offset(frame.joints[other.other(joint)], *_places(frame, member)) <= allowed:
            return (
                f"Members {member.name} and {other.name} overlap: {member.name} runs through "
                f"joint {joint} without being joined to it. Run each member only from one joint "
                "to the next."
            )
    return (
        f"Joint {joint} lies on member {member.name} but is not joined to it, so no force passes "
        f"between them. To join them, {how_to_split(member, joint)}."
    )


def _separate_pieces(neighbours: Mapping[str, list[str]]) -> Iterator[str]:
    groups = list(_groups(neighbours))
    if len(groups) > 1:
        pieces = [f"({listing(piece, most=8)})" for piece in groups]
        yield (
            f"The structure is in {len(pieces)} separate pieces, with the joints "
            f"{listing(pieces, most=6)}. No force passes between them. Add the missing member, "
            "or make them share a joint."
        )


def _kinks(frame: Frame) -> Iterator[str]:
    """Runs of members that are straight but for rounding, and so act as a very flat arch.

    A run is judged whole, from end to end, so the gentle corners of a polygon add up to a curve.
    """
    continued_by: dict[str, list[str]] = {}
    corners: dict[str, list[str]] = {}
    rigid = frame.rigid_joints
    inextensible = {j for m in frame.members.values() if m.EA is None for j in m.ends}
    for joint in frame.joints:
        if joint in rigid and joint not in inextensible:
            continue
        for one, other in _nearly_in_line(frame, joint):
            continued_by.setdefault(one.name, []).append(other.name)
            continued_by.setdefault(other.name, []).append(one.name)
            corners.setdefault(one.name, []).append(joint)
    for run in _groups(continued_by):
        inner = dict.fromkeys(joint for name in run for joint in corners.get(name, ()))
        outer = [joint for name in run for joint in frame.members[name].ends if joint not in inner]
        if len(outer) == 2:
            yield from _kinks_in_run(frame, run, list(inner), *outer)


def _nearly_in_line(frame: Frame, joint: str) -> Iterator[tuple[Member, Member]]:
    """The pairs of members at a joint between which a slight kink would matter."""
    members = frame.members_at[joint]
    support = frame.supports.get(joint)
    if len(members) > _BUSY_JOINT or (support and len(support.held) == 2):
        return
    # Where nothing bends, a kink is all that holds the joint, even if the members can stretch.
    if len(members) > 2 or joint in frame.rigid_joints or support:
        members = [member for member in members if member.EA is None]
    x, y = frame.joints[joint]
    bearings = []
    for member in members:
        far_x, far_y = frame.joints[member.other(joint)]
        bearings.append((member, math.atan2(far_y - y, far_x - x)))
    for (one, first), (other, second) in combinations(bearings, 2):
        if abs(abs(first - second) - math.pi) < _SLIGHT_KINK:
            yield one, other


def _kinks_in_run(
    frame: Frame, run: list[str], inner: list[str], first: str, last: str
) -> Iterator[str]:
    start = frame.joints[first]
    end = frame.joints[last]
    length = math.dist(start, end)
    if not length:
        return
    offsets = {joint: offset(frame.joints[joint], start, end) for joint in inner}
    astray = [joint for joint in inner if offsets[joint] > _STRAIGHT * length]
    if not astray:
        return
    largest = max(offsets.values())
    if largest > rounding_gap(start, end, (frame.joints[joint] for joint in inner)):
        return
    subject = f"Joint {astray[0]} is" if len(astray) == 1 else f"Joints {listing(astray)} are up to"
    x, y = _onto_line(frame.joints[astray[0]], start, end)
    mend = f"Put {astray[0]} on the line, at [{x:.15g}, {y:.15g}]"
    if len(astray) > 1:
        mend += ", and the others likewise"
    if all(frame.members[name].EA is None for name in run):
        mend += ", or give those members their real EA"
    yield (
        f"{subject} {largest:.2g} {frame.units.length} off the straight line from {first} to "
        f"{last}, which looks like rounding. So {listing(run)} can act as a very flat arch, with "
        f"huge axial forces in place of bending. {mend}."
    )


def _onto_line(place: Vector, start: Vector, end: Vector) -> Vector:
    """The point of a line that shares a place's x, or its y if the line is steep."""
    run = end[0] - start[0]
    rise = end[1] - start[1]
    if abs(run) >= abs(rise):
        return place[0], start[1] + rise * (place[0] - start[0]) / run
    return start[0] + run * (place[1] - start[1]) / rise, place[1]
