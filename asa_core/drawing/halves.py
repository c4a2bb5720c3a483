"""A symmetric frame's half, and the two parts of its load."""

import math
from collections.abc import Iterator
from dataclasses import replace

from asa_core.drawing import structures
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, FAINT, GREY
from asa_core.drawing.view import View
from asa_core.mechanics.kinematics import Kinematics
from asa_core.mechanics.mirror import SYMMETRIC, Mirror
from asa_core.model.frame import Frame, Support
from asa_core.model.loads import Couple, DistributedLoad, Force, unit_vector
from asa_core.model.scaling import scaled_load

_SLIDER = Support("guided", 90.0)


def half_frame(mirror: Mirror, half: Kinematics, sign: int) -> Frame:
    """The half as books draw it, with a support that stands for the rest. For drawing only."""
    frame = mirror.frame
    joints = dict(frame.joints)
    supports = dict(frame.supports)
    members = {}
    for member in half.members:
        if mirror.crosses(member):
            near = min(member.ends, key=mirror.side)
            middle = f"mid {member.name}"
            joints[middle] = (mirror.axis, joints[near][1])
            supports[middle] = _SLIDER if sign == SYMMETRIC else Support("roller")
            member = replace(member, start=near, end=middle)
        members[member.name] = member
    for joint in (joint for joint in frame.joints if not mirror.side(joint)):
        if sign == SYMMETRIC:
            sinks = half.modes[half.statics.x_row[joint] + 1].any()
            supports[joint] = _SLIDER if sinks else Support("fixed")
        elif all(mirror.side(end.far.joint) for end in half.ends_at[joint]):
            supports.setdefault(joint, Support("roller"))
    used = {joint for member in members.values() for joint in member.ends}
    return replace(
        frame,
        joints={joint: place for joint, place in joints.items() if joint in used},
        supports={joint: support for joint, support in supports.items() if joint in used},
        members=members,
        loads=(),
    )


def _axis(panel: Panel, mirror: Mirror) -> None:
    _, bottom, _, top = mirror.frame.bounds
    (x, low), (_, high) = panel.pixels([(mirror.axis, bottom), (mirror.axis, top)])
    panel.line([(x, low - 30), (x, high + 30)], GREY, 1, (10, 3, 2, 3), avoid=False)


def half_panel(mirror: Mirror, half: Kinematics, sign: int, notes: dict[str, str]) -> Panel:
    """`notes` go beside the members that they name."""
    drawn = half_frame(mirror, half, sign)
    panel = View().panel(mirror.frame, "The half frame")
    structures.members(panel, mirror.frame, FAINT)
    _axis(panel, mirror)
    structures.outline(panel, drawn)
    for name, text in notes.items():
        member = drawn.members[name]
        at = structures.on_member(panel, drawn, member, drawn.length(member) / 2)
        panel.label(at, text, structures.beside(drawn, member), BLUE, size=14)
    return panel


def _upright(frame: Frame, load: Force) -> Iterator[Force]:
    """The same load, as parts that act down and to the right."""
    if isinstance(load, Couple):
        yield load
        return
    along = frame.direction(frame.members[load.member]) if load.member else (1.0, 0.0)
    x, y = unit_vector(load.direction, along)
    for direction, share in (("right", x), ("down", -y)):
        yield scaled_load(replace(load, direction=direction), share)


def _image(mirror: Mirror, load: Force) -> Force:
    if isinstance(load, Couple) or load.direction == "right":
        load = scaled_load(load, -1)
    if not isinstance(load, DistributedLoad) and load.joint:
        return replace(load, joint=mirror.joints[load.joint])
    assert load.member is not None
    image = mirror.ends[mirror.frame.ends[load.member][0]]
    load = replace(load, member=image.member.name)
    if image.first:
        return load
    L = mirror.frame.length(image.member)
    if isinstance(load, DistributedLoad):
        return replace(load, w1=load.w2, w2=load.w1, start=L - load.end, end=L - load.start)
    return replace(load, at=L - load.at)


def _sizes(load: Force) -> dict[str, float]:
    return {key: size for key, size in vars(load).items() if key in ("P", "M", "w1", "w2")}


def part_panel(mirror: Mirror, sign: int, title: str) -> Panel:
    """The frame under half of each force, with half of its image added or taken away."""
    frame = mirror.frame
    forces = (load for load in frame.loads if isinstance(load, Force))
    on_frame = (load for load in forces if not (load.member and frame.members[load.member].bar))
    merged: dict[str, Force] = {}
    for load in (part for whole in on_frame for part in _upright(frame, whole)):
        for half in (scaled_load(load, 0.5), scaled_load(_image(mirror, load), -0.5 * sign)):
            fields = (v for key, v in vars(half).items() if key not in _sizes(half))
            place = str([round(v, 9) + 0.0 if isinstance(v, float) else v for v in fields])
            before = _sizes(merged[place]) if place in merged else {}
            sums: dict = {key: size + before.get(key, 0) for key, size in _sizes(half).items()}
            merged[place] = replace(half, **sums)
    largest = max((abs(v) for load in merged.values() for v in _sizes(load).values()), default=0)
    loads = [
        load for load in merged.values() if math.hypot(*_sizes(load).values()) > 1e-9 * largest
    ]
    view = View()
    panel = view.panel(frame, title + (", at the samples" if frame.symbols else ""))
    _axis(panel, mirror)
    structures.outline(panel, frame)
    structures.frame_loads(panel, replace(frame, loads=tuple(loads)), view)
    return panel
