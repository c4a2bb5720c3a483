"""Kani's scheme, as it is set out by hand.

Each joint is a double box, with its restraint moment inside and its rotation factors around it.
Beyond each factor stand that end's fixed-end moment and then, cycle by cycle, its rotation
contributions. Displacement contributions are listed at the middle of their member.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from asa_core.drawing import symbols
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import AMBER, BLUE, GREEN, GREY, INK, RED, WHITE, step, text_width
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector

_LINE = 16
_SIZE = 14
_OUTER = (79, 36)
_INNER = (29, 13)
_STOREY_ROOM = 130
_WIDE_BAY = 370


class SchemeEntries(NamedTuple):
    """What is written at one place: a factor, a fixed-end moment, and the contributions."""

    factor: str
    fem: str
    entries: Sequence[str]


def _box(panel: Panel, at: Vector, half: Vector, face: str) -> None:
    corners = [
        (at[0] + i * half[0], at[1] + j * half[1])
        for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))
    ]
    panel.fill(corners, face, 1)
    panel.line(corners, INK, 1.2)


def _spaced(
    places: Mapping[str, float], needs: Sequence[tuple[str, str, float]], start: float
) -> dict[str, float]:
    """One coordinate of each joint. The order is kept, and each member gets the room it needs."""
    level: dict[float, float] = {}
    for value in sorted(set(places.values())):
        wanted = [
            level[min(places[a], places[b])] + room
            for a, b, room in needs
            if max(places[a], places[b]) == value != min(places[a], places[b])
        ]
        level[value] = max([start, *(at + 24 for at in level.values()), *wanted])
    return {joint: level[value] for joint, value in places.items()}


def _layout(frame: Frame, boxed: Collection[str], depth: float, crowded: bool) -> dict[str, Vector]:
    """Where the joints go. The scheme is not to scale."""
    xs, ys = ({j: round(place[i], 9) for j, place in frame.joints.items()} for i in (0, 1))
    steep = {m: abs(frame.direction(m)[1]) >= 0.7 for m in frame.members.values()}
    pitch = _WIDE_BAY if crowded else 300
    hangs = any(not steep[m] and min(ys.values()) in (ys[j] for j in m.ends) for m in steep)
    # A span of a beam needs less room at an end that has no box.
    is_plain = frame.is_beam and not crowded
    spare = {m: 60 * sum(j not in boxed for j in m.ends) if is_plain else 0 for m in steep}
    across = _spaced(xs, [(*m.ends, 70 if steep[m] else pitch - spare[m]) for m in steep], 100)
    tall = 2 * depth + 2 * _OUTER[1] + 24
    upward = _spaced(ys, [(*m.ends, tall if steep[m] else 70) for m in steep], 40 + depth * hangs)
    return {joint: (across[joint], upward[joint]) for joint in frame.joints}


def _write(
    panel: Panel,
    origin: Vector,
    way: Vector,
    start: float,
    lines: Sequence[tuple[str, str]],
    side: int,
) -> None:
    """A list beside a member, beginning `start` along it from the origin.

    It hangs below a beam, and follows a column on the given side.
    """
    for i, (text, colour) in enumerate(lines):
        if abs(way[1]) < 0.7:
            x, y = step(origin, way, start / abs(way[0]))
            clear = 12 + 26 * abs(way[1])
            at = (x, y + clear) if i == 0 else (x, y - clear - _LINE * (i - 1))
        else:
            x, y = step(origin, way, (start + _LINE * i) / abs(way[1]))
            at = (x + side * (10 + text_width(text, _SIZE) / 2 + 8 * abs(way[0])), y)
        panel.text(at, text, colour, _SIZE)


def scheme_panel(
    frame: Frame,
    restraints: Mapping[str, str],
    ends: Mapping[tuple[str, str], SchemeEntries],
    middles: Mapping[str, SchemeEntries],
    storeys: Sequence[tuple[str | None, str]],
    rows: int,
    marked: Collection[str] = (),
) -> Panel:
    """`rows` is the longest list of contributions that there must be room for.

    Each of the `storeys` is a member and the moment that is boxed level with its middle.
    """
    depth = _LINE * (rows + 1)
    spot = _layout(frame, restraints, depth, bool(middles))
    xs, ys = zip(*spot.values())
    width = max(xs) + 100
    bays = [(a + b) / 2 for a, b in pairwise(sorted(xs)) if b - a >= _WIDE_BAY]
    if bays and all(name and not frame.direction(frame.members[name])[0] for name, _ in storeys):
        storeys_at = bays[0]
    else:
        storeys_at = width + _STOREY_ROOM / 2 - 4
        width += _STOREY_ROOM if storeys else 0
    size = (width, max(ys) + 50)
    panel = Panel("", (0, 0, *size), size, (0, 0, 0, 0))
    for member in frame.members.values():
        panel.line([spot[joint] for joint in member.ends], GREY, 1.2 if member.bar else 2.4)

    def way_from(joint: str, name: str) -> Vector:
        x1, y1 = spot[joint]
        x2, y2 = spot[frame.members[name].other(joint)]
        length = math.hypot(x2 - x1, y2 - y1) or 1.0
        return (x2 - x1) / length, (y2 - y1) / length

    for joint, at in spot.items():
        if joint in restraints:
            _box(panel, at, _OUTER, WHITE)
            _box(panel, at, _INNER, AMBER if joint in marked else WHITE)
            fitted = min(_SIZE, 56 / text_width(restraints[joint], 1))
            panel.text(at, restraints[joint], INK, fitted, bold=True)
            panel.text(
                (at[0] - _OUTER[0] + 6 + text_width(joint, 7.5), at[1] + 25), joint, bold=True
            )
        else:
            if joint in frame.supports:
                ways = [way_from(joint, m.name) for m in frame.members_at[joint]]
                symbols.support(panel, at, frame.supports[joint], ways)
            panel.label(at, joint, (-0.8, 0.6), gap=12, bold=True)
    for (name, joint), column in ends.items():
        at = spot[joint]
        way = way_from(joint, name)
        boxed = joint in restraints
        if abs(way[1]) < 0.7:
            start = _OUTER[0] + 32 if boxed else 50
            factor_at = (at[0] + math.copysign(54, way[0]), at[1])
        else:
            start = _OUTER[1] + 12 if boxed else 24
            factor_at = (at[0], at[1] + math.copysign(24, way[1]))
        _write(panel, at, way, start, [(column.fem, RED), *((v, BLUE) for v in column.entries)], 1)
        if boxed and column.factor:
            panel.text(factor_at, column.factor, INK, _SIZE)
    for name, column in middles.items():
        top, foot = sorted(frame.members[name].ends, key=lambda joint: -spot[joint][1])
        way = way_from(top, name)
        middle = tuple((a + b) / 2 for a, b in zip(spot[top], spot[foot]))
        lines = [(column.factor, INK), *((entry, GREEN) for entry in column.entries)]
        _write(
            panel, (middle[0], middle[1]), way, 0 if abs(way[1]) < 0.7 else 8 - depth / 2, lines, -1
        )
    taken: list[float] = []
    for reference, text in storeys:
        joints = frame.members[reference].ends if reference else tuple(spot)
        y = sum(spot[joint][1] for joint in joints) / len(joints)
        while any(abs(y - other) < 30 for other in taken):
            y -= 30
        taken.append(y)
        at = (storeys_at, y)
        _box(panel, at, (_STOREY_ROOM / 2, 13), WHITE)
        panel.text(at, text, INK, min(_SIZE, (_STOREY_ROOM - 8) / text_width(text, 1)), bold=True)
    return panel
