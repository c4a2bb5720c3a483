"""A frame as it is set in a question: members, supports, loads and dimensions."""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import groupby, pairwise

from asa_core.drawing import symbols
from asa_core.drawing.fitting import is_building
from asa_core.drawing.large import is_large, strokes, thinned
from asa_core.drawing.lettering import short, size_text
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import FAINT, GREY, INK, RED, step
from asa_core.drawing.symbols import DOWN, RIGHT, UP, opposite
from asa_core.drawing.view import View, bounds_of, panel_size
from asa_core.limits import WORKED_MEMBERS
from asa_core.model.arch import Arch
from asa_core.model.derived import derived
from asa_core.model.formulas import letters_in
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import (
    Couple,
    DistributedLoad,
    Load,
    Misfit,
    PointLoad,
    Settlement,
    Temperature,
    Vector,
    unit_vector,
)
from asa_core.model.problem import Units

_LOAD_LABEL = 52
"""The pixels that a label such as "40 kN" needs."""
LABELLED = 80
"""Past this many members a figure keeps its lines and drops its small print."""


def leaving(frame: Frame, joint: str) -> list[Vector]:
    """The directions in which members leave a joint."""
    ways = ((frame.direction(m), m.start == joint) for m in frame.members_at[joint])
    return [way if outward else opposite(way) for way, outward in ways]


def on_member(panel: Panel, frame: Frame, member: Member, at: float) -> Vector:
    return panel.px(*step(frame.joints[member.start], frame.direction(member), at))


def ends_of(panel: Panel, frame: Frame, member: Member) -> list[Vector]:
    return [panel.px(*frame.joints[member.start]), panel.px(*frame.joints[member.end])]


def with_room(panel: Panel, frame: Frame, joints: Iterable[str], cell: float) -> list[str]:
    """All the joints, or in a large frame about one in every `cell` pixels."""
    if not is_large(frame):
        return list(joints)
    return thinned(joints, lambda joint: panel.px(*frame.joints[joint]), cell)


def is_crowded(panel: Panel, frame: Frame) -> bool:
    """Whether a screen has left a building's members too short for their small print."""
    if not (panel.is_cramped and is_building(frame)):
        return False
    return min(map(frame.length, frame.members.values())) * panel.sx < 48


def beside(frame: Frame, member: Member) -> Vector:
    """The side of a member on which its note goes: below a beam, right of a column."""
    cos, sin = frame.direction(member)
    return max((sin, -cos), (-sin, cos), key=lambda way: 0.1 * way[0] - way[1])


def members(panel: Panel, frame: Frame, colour: str = INK, skip: Collection[str] = ()) -> None:
    if is_large(frame):
        drawn = (member for member in frame.members.values() if member.name not in skip)
        # A dense mesh in full black would hide all that is drawn with it.
        dense = len(frame.members) > WORKED_MEMBERS and not frame.is_beam
        for stroke in strokes([ends_of(panel, frame, member) for member in drawn]):
            panel.line(stroke, FAINT if dense else colour, 0.6 if dense else 1.2, avoid=not dense)
        return
    for member in frame.members.values():
        if member.name not in skip:
            ends = ends_of(panel, frame, member)
            panel.line(ends, colour, 1.8 if member.bar or colour == FAINT else 3.2)


def fittings(panel: Panel, frame: Frame, colour: str = INK, names: bool = True) -> None:
    """Supports, hinges and the names of the joints."""
    if is_large(frame):
        for joint in with_room(panel, frame, frame.supports, 32):
            at = panel.px(*frame.joints[joint])
            symbols.support(panel, at, frame.supports[joint], leaving(frame, joint), colour)
        return
    names = names and not is_crowded(panel, frame)
    for joint, place in frame.joints.items():
        at = panel.px(*place)
        ways = leaving(frame, joint)
        if joint in frame.supports:
            symbols.support(panel, at, frame.supports[joint], ways, colour)
        meeting = frame.members_at[joint]
        if sum(member.rigid_at(joint) for member in meeting) < min(len(meeting), 2):
            panel.dot(at, 3.5 if frame.is_truss else 4.5, colour)
        else:
            for member, way in zip(meeting, ways):
                if not member.rigid_at(joint):
                    panel.dot(step(at, way, 7), 4, colour)
        if names and len(frame.members) <= LABELLED:
            taken = [*ways, DOWN] if joint in frame.supports else ways
            corners = [(x * 0.7071, y * 0.7071) for y in (1, -1) for x in (-1, 1)]
            way = min(corners, key=lambda corner: round(symbols.crowding(corner, taken), 3))
            ink = colour if colour == INK else GREY
            optional = panel.is_cramped and is_building(frame)
            panel.label(
                at,
                joint,
                way,
                ink,
                gap=7,
                bold=True,
                optional=optional,
                rivals=() if optional else None,
            )


def outline(panel: Panel, frame: Frame, colour: str = INK, names: bool = True) -> None:
    members(panel, frame, colour)
    fittings(panel, frame, colour, names)


def concentrated(
    panel: Panel,
    at: Vector,
    load: PointLoad | Couple,
    units: Units,
    along: Vector,
    taken: list[Vector],
    length: float = 38,
) -> None:
    if isinstance(load, Couple):
        if load.M:
            symbols.couple(panel, at, load.M > 0, size_text(load.M, f" {units.moment}"))
    elif load.P:
        way = unit_vector(load.direction, along)
        text = size_text(load.P, f" {units.force}").strip()
        if isinstance(load.direction, float) and letters_in(load.direction):
            text += f" at {size_text(load.direction, sign=1)}°"
        elif way[0] and way[1]:
            text += f" at {short(math.degrees(math.atan(abs(way[1] / way[0]))))}°"
        symbols.force(
            panel, at, way if load.P > 0 else opposite(way), text, RED, taken, length=length
        )


def imposed_text(load: Load, units: Units) -> str:
    parts: list[tuple[float, str, str, str]] = []
    if isinstance(load, Settlement):
        parts = [
            (load.down, "sinks ", "rises ", f" {units.length}"),
            (load.right, "→ ", "← ", f" {units.length}"),
            (load.rotation, "↻ ", "↺ ", " rad"),
        ]
    elif isinstance(load, Temperature):
        parts = [
            (load.change, "+", "−", "°"),
            (load.gradient, "gradient ", "gradient −", f"°/{units.length}"),
        ]
    elif isinstance(load, Misfit):
        parts = [(load.excess, "long by ", "short by ", f" {units.length}")]
    return ", ".join(
        (plus if v > 0 else minus) + size_text(v, unit) for v, plus, minus, unit in parts if v
    )


def spreads_in(loads: Iterable[Load]) -> tuple[list[DistributedLoad], float]:
    found = [load for load in loads if isinstance(load, DistributedLoad) and (load.w1 or load.w2)]
    return found, max((abs(w) for load in found for w in (load.w1, load.w2)), default=0.0)


def _size(load: Load) -> float:
    if isinstance(load, DistributedLoad):
        return max(abs(load.w1), abs(load.w2))
    if isinstance(load, PointLoad):
        return abs(load.P)
    return abs(load.M) if isinstance(load, Couple) else 0.0


def _loads_with_room(panel: Panel, frame: Frame) -> Sequence[Load]:
    """All the loads, or in a large frame the heaviest of each kind in each part."""
    if not is_large(frame):
        return frame.loads

    def pixel(load: Load) -> Vector:
        if name := getattr(load, "member", None):
            at = min(load_places(load), default=0.0)
            return on_member(panel, frame, frame.members[name], at)
        joint = getattr(load, "joint", None)
        return panel.px(*frame.joints[joint]) if joint else (0.0, 0.0)

    kinds: dict[type, list[Load]] = {}
    for load in sorted(frame.loads, key=_size, reverse=True):
        kinds.setdefault(type(load), []).append(load)
    return [load for alike in kinds.values() for load in thinned(alike, pixel, 80)]


def _closely_followed(panel: Panel, frame: Frame, loads: Iterable[Load]) -> set[str]:
    """The loaded joints that are too near the next on their right for a label with its unit."""
    joints = {load.joint for load in loads if isinstance(load, PointLoad) and load.joint}
    places = sorted((panel.px(*frame.joints[joint])[::-1], joint) for joint in joints)
    return {
        joint
        for ((y, x), joint), ((next_y, next_x), _) in pairwise(places)
        if next_y == y and next_x - x < _LOAD_LABEL
    }


def frame_loads(panel: Panel, frame: Frame, view: View, imposed: bool = True) -> None:
    """The forces and, if `imposed`, the settlements, heat and misfits."""
    drawn = _loads_with_room(panel, frame)
    spreads, heaviest = spreads_in(drawn)
    heaviest = view.full_scale("w", heaviest)
    for name, group in groupby(
        sorted(spreads, key=lambda s: s.member or ""), lambda s: s.member or ""
    ):
        member = frame.members[name]
        loads = list(group)
        for spread, lift in zip(loads, symbols.stacked([(s.start, s.end) for s in loads])):
            ends = [on_member(panel, frame, member, at) for at in (spread.start, spread.end)]
            way = unit_vector(spread.direction, frame.direction(member))
            if spread.projected and not way[0]:
                ends = [(x, max(ends[0][1], ends[1][1])) for x, _ in ends]
            symbols.band(
                panel, ends, way, (spread.w1, spread.w2), heaviest, frame.units.intensity, lift
            )
    crowded = _closely_followed(panel, frame, drawn)
    for load in drawn:
        if isinstance(load, PointLoad | Couple):
            if load.member:
                member = frame.members[load.member]
                at = on_member(panel, frame, member, load.at)
                concentrated(panel, at, load, frame.units, frame.direction(member), [])
            elif load.joint:
                at = panel.px(*frame.joints[load.joint])
                taken = leaving(frame, load.joint)
                if frame.is_truss and symbols.crowding(DOWN, taken) < 0.3 < symbols.crowding(
                    UP, taken
                ):
                    taken.append(UP)
                is_bare = isinstance(load, PointLoad) and load.joint in crowded
                concentrated(panel, at, load, Units("") if is_bare else frame.units, RIGHT, taken)
        elif imposed and (text := imposed_text(load, frame.units)):
            if isinstance(load, Settlement):
                panel.label(panel.px(*frame.joints[load.joint]), text, (0.8, -0.6), RED, gap=20)
            elif load.member:
                member = frame.members[load.member]
                panel.label(
                    on_member(panel, frame, member, frame.length(member) * 0.4), text, UP, RED
                )
            else:
                panel.label((panel.width / 2, panel.height - 28), f"all members {text}", DOWN, RED)


def _stiffness_notes(panel: Panel, frame: Frame) -> None:
    key = "EA" if frame.is_truss else "EI"
    values = {m.name: getattr(m, key) for m in frame.members.values() if m.bar == frame.is_truss}
    if len(frame.members) > LABELLED or None in values.values():
        return
    if frame.symbols and any(map(letters_in, values.values())):
        texts = {name: size_text(value, frame.stiffness_symbol) for name, value in values.items()}
        texts = {
            name: text.removeprefix("1") if text == f"1{key}" else text
            for name, text in texts.items()
        }
    elif frame.stiffness_symbol:
        texts = {name: key if v == 1 else f"{short(v)}{key}" for name, v in values.items()}
    else:
        texts = {name: f"{key} {short(value)}" for name, value in values.items()}
    if len(set(values.values())) == len(set(texts.values())) == 1:
        value = next(iter(values.values()))
        text = size_text(value) if frame.symbols else short(value)
        if text != "1":
            text = key if text == key else f"{key} = {text}"
            panel.label((4, panel.height - 28), text, (0.7, -0.7), GREY, gap=0, size=14)
        return
    for name, text in texts.items():
        member = frame.members[name]
        at = on_member(panel, frame, member, frame.length(member) / 2)
        panel.label(at, text, beside(frame, member), GREY, size=14, optional=True, rivals=())


def dimension_lines(
    panel: Panel, problem: Frame | Arch, xs: list[float], ys: list[float], drop: float
) -> None:
    _, bottom, right, _ = bounds_of(problem)
    edge, floor = panel.px(right, bottom)
    fitted = panel_size() is not None
    if not fitted or floor - drop >= 19:
        symbols.dimensions(panel, xs, lambda x: (panel.px(x, 0)[0], floor - drop), DOWN, problem)
    if not fitted or edge + 70 <= panel.width:
        symbols.dimensions(panel, ys, lambda y: (edge + 32, panel.px(0, y)[1]), RIGHT, problem)


def load_places(load: Load) -> tuple[float, ...]:
    if isinstance(load, DistributedLoad):
        return load.start, load.end
    return (load.at,) if isinstance(load, PointLoad | Couple) else ()


def _coordinate(frame: Frame, member: Member, at: float, axis: int) -> float:
    """x or y at a distance along a member, in letters if the member lies along that axis."""
    start = frame.joints[member.start][axis]
    way = frame.direction(member)[axis]
    if 0 < at < frame.length(member) and frame.symbols and abs(way) == 1:
        return derived("{0} + {1}" if way > 0 else "{0} - {1}", start, at, samples=frame.symbols)
    if at == frame.length(member):
        return frame.joints[member.end][axis]
    return start + way * at if at else start


def _spring_notes(panel: Panel, frame: Frame) -> None:
    for joint, support in frame.supports.items():
        for k in (support.kx, support.ky, support.kr):
            if letters_in(k):
                at = panel.px(*frame.joints[joint])
                panel.label(at, size_text(k), (0.8, -0.6), GREY, gap=16, size=14)


def hangs_loads(frame: Frame) -> bool:
    return frame.is_truss and any(isinstance(load, PointLoad) for load in frame.loads)


def frame_panel(
    frame: Frame, view: View, title: str = "Structure and loads", notes: bool = True
) -> Panel:
    hanging = hangs_loads(frame)
    tight = (60, 20) if hanging else (58, 62) if frame.is_beam else (42, 44)
    panel = view.panel(frame, title, margin=78 if hanging else 58, tight=tight, dimensioned=True)
    outline(panel, frame)
    frame_loads(panel, frame, view)
    if notes:
        frame_notes(panel, frame)
    return panel


def frame_notes(panel: Panel, frame: Frame) -> None:
    """The dimensions and the stiffnesses."""
    xs, ys = (list(values) for values in zip(*frame.joints.values()))
    for load in frame.loads:
        if name := getattr(load, "member", None):
            member = frame.members[name]
            axis = 0 if frame.direction(member)[0] else 1
            places = (_coordinate(frame, member, at, axis) for at in load_places(load))
            (xs, ys)[axis].extend(places)
    dimension_lines(panel, frame, xs, ys, 63 if hangs_loads(frame) else 37)
    _stiffness_notes(panel, frame)
    _spring_notes(panel, frame)
