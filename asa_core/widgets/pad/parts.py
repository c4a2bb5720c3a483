"""The parts of a draft that can be chosen, and which of them is under the pointer."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from asa_core.drawing.shapes import step
from asa_core.mechanics.axis import axis_of
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import (
    Couple,
    DistributedLoad,
    Load,
    PointLoad,
    Settlement,
    Vector,
    unit_vector,
)
from asa_core.model.proximity import foot_on, foot_on_segment
from asa_core.model.writer import to_dict
from asa_core.widgets.pad.drafts import Draft

REACH = 13
"""The pixels within which the pointer is on a joint or a member."""


class Part(NamedTuple):
    """The whole "structure", a "joint", a "member", or a "load" by its number from 0."""

    kind: str
    name: str = ""


WHOLE = Part("structure")


def parts_of(draft: Draft) -> dict[Part, str]:
    """Every part, with its name in a menu."""
    found = {WHOLE: "the arch" if isinstance(draft, Arch) else "the whole structure"}
    if isinstance(draft, Frame):
        found |= {Part("joint", name): f"joint {name}" for name in draft.joints}
        found |= {Part("member", name): f"member {name}" for name in draft.members}
    for number, table in enumerate(to_dict(draft)["loads"]):
        where = table.get("member") or table.get("joint")
        words = f"load {number + 1}: {table['type']}" + (f" on {where}" if where else "")
        found[Part("load", str(number))] = words
    return found


def along(draft: Draft, member: str | None, at: float) -> Vector:
    """The point at a distance along a member, or across an arch."""
    if isinstance(draft, Arch):
        axis = axis_of(draft)
        return axis.point(axis.parameter(at))
    chosen = draft.members[member or ""]
    return step(draft.joints[chosen.start], draft.direction(chosen), at)


def stretch_of(draft: Draft, load: Load) -> list[Vector]:
    """Where a load acts: one point, the two ends of a stretch, or nowhere in particular."""
    if isinstance(load, Settlement) and isinstance(draft, Arch):
        return [along(draft, None, 0.0 if load.joint == "A" else draft.span)]
    if isinstance(draft, Frame) and (joint := getattr(load, "joint", None)):
        return [draft.joints[joint]]
    if isinstance(load, PointLoad | Couple):
        return [along(draft, load.member, load.at)]
    if isinstance(load, DistributedLoad):
        ends = [along(draft, load.member, at) for at in (load.start, load.end)]
        if isinstance(draft, Arch):
            return [(x, draft.rise) for x, _ in ends]
        if load.projected and load.direction in ("down", "up"):
            return [(x, max(ends[0][1], ends[1][1])) for x, _ in ends]
        return ends
    if isinstance(draft, Frame) and (member := getattr(load, "member", None)):
        return [draft.joints[joint] for joint in draft.members[member].ends]
    return []


def _from_symbol(draft: Draft, load: Load, point: Vector, scale: float) -> float:
    """The pixels from a point to a load's arrow, ring or band."""
    stretch = stretch_of(draft, load)
    if isinstance(load, Couple):
        return abs(math.dist(point, stretch[0]) * scale - 20)
    if not isinstance(load, PointLoad | DistributedLoad):
        return math.inf
    way = (1.0, 0.0)
    if isinstance(draft, Frame) and load.member:
        way = draft.direction(draft.members[load.member])
    way = unit_vector(load.direction, way)
    if isinstance(load, DistributedLoad):
        lift = math.copysign(14, load.w1 + load.w2) / scale
        return scale * foot_on_segment(point, *(step(end, way, -lift) for end in stretch))[0]
    back = -math.copysign(1, load.P) / scale
    # At a joint, an arrow may pull on the far side instead.
    reaches = (-42, 42) if load.joint else (8, 42)
    return scale * foot_on_segment(point, *(step(stretch[0], way, back * r) for r in reaches))[0]


def joint_near(frame: Frame, point: Vector, scale: float) -> str | None:
    away = {joint: math.dist(place, point) * scale for joint, place in frame.joints.items()}
    nearest = min(away, key=away.__getitem__, default=None)
    return nearest if nearest is not None and away[nearest] <= REACH else None


def member_near(frame: Frame, point: Vector, scale: float, reach: float = REACH) -> str | None:
    away = {name: foot_on(frame, one, point)[0] * scale for name, one in frame.members.items()}
    nearest = min(away, key=away.__getitem__, default=None)
    return nearest if nearest is not None and away[nearest] <= reach else None


def _candidates(draft: Draft, point: Vector, scale: float) -> Iterator[tuple[float, Part]]:
    for number, load in enumerate(draft.loads):
        # An arrow is narrow, and so is taken before the band that it crosses.
        bias = 0 if isinstance(load, DistributedLoad) else -4
        away = _from_symbol(draft, load, point, scale)
        if away <= REACH:
            yield away + bias, Part("load", str(number))
    if isinstance(draft, Frame) and (name := member_near(draft, point, scale)):
        yield foot_on(draft, draft.members[name], point)[0] * scale, Part("member", name)


def part_near(draft: Draft, point: Vector, scale: float) -> Part | None:
    if isinstance(draft, Frame) and (joint := joint_near(draft, point, scale)):
        return Part("joint", joint)
    return min(_candidates(draft, point, scale), default=(0, None))[1]
