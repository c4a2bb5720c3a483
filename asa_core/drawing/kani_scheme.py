"""Kani's scheme, as it is set out by hand.

Each joint is a double box, with its restraint moment inside and its rotation factors around it.
Beyond each factor stand that end's fixed-end moment and then, cycle by cycle, its rotation
contributions. Displacement contributions are listed at the middle of their member.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from asa_core.drawing import symbols
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import AMBER, BLUE, GREEN, GREY, INK, RED, WHITE, step, text_width
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector

_LINE, _SIZE = 16, 14
_OUTER, _INNER = (74, 36), (29, 13)


class Column(NamedTuple):
    """What is written at one place: a factor, a fixed-end moment, and the contributions."""

    factor: str
    fem: str
    entries: Sequence[str]


def _box(panel: Panel, at: Vector, half: Vector, face: str) -> None:
    corners = [(at[0] + i * half[0], at[1] + j * half[1]) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]
    panel.fill(corners, face, 1)
    panel.line(corners, INK, 1.2)


def _grid(values: Collection[float], pitch: float, start: float) -> dict[float, float]:
    """The scheme is not to scale: each distinct coordinate gets an equal share of the room."""
    return {value: start + pitch * i for i, value in enumerate(sorted(set(values)))}


def _write(panel: Panel, at: Vector, lines: Sequence[tuple[str, str]], down: bool = True) -> None:
    for i, (text, colour) in enumerate(lines):
        panel.text((at[0], at[1] + _LINE * i * (-1 if down else 1)), text, colour, _SIZE)


def scheme_panel(frame: Frame, restraints: Mapping[str, str], ends: Mapping[tuple[str, str], Column], middles: Mapping[str, Column], rows: int, marked: Collection[str] = ()) -> Panel:
    """`rows` is the longest list of contributions that there must be room for."""
    places = {j: (round(x, 9), round(y, 9)) for j, (x, y) in frame.joints.items()}
    xs, ys = zip(*places.values())
    depth = _LINE * (rows + 1)
    across = _grid(xs, min(max(780 / max(len(set(xs)) - 1, 1), 350 if middles else 300), 460), 150 if len(set(ys)) > 1 else 90)
    upward = _grid(ys, 2 * depth + 2 * _OUTER[1] + 24, depth + 30 if frame.is_beam else 40)
    hangs = any(abs(frame.direction(m)[1]) < 0.7 and min(ys) in (places[j][1] for j in m.ends) for m in frame.members.values())
    if hangs and not frame.is_beam:
        upward = {y: level + depth for y, level in upward.items()}
    spot = {joint: (across[x], upward[y]) for joint, (x, y) in places.items()}
    size = (max(across.values()) + 100, max(upward.values()) + 66)
    panel = Panel("", (0, 0, *size), size, (0, 0, 0, 0))
    for member in frame.members.values():
        panel.line([spot[joint] for joint in member.ends], GREY, 1.2 if member.bar else 2.4)

    def way_from(joint: str, name: str) -> Vector:
        (x1, y1), (x2, y2) = spot[joint], spot[frame.members[name].other(joint)]
        length = math.hypot(x2 - x1, y2 - y1) or 1.0
        return (x2 - x1) / length, (y2 - y1) / length

    for joint, at in spot.items():
        if joint in restraints:
            _box(panel, at, _OUTER, WHITE)
            _box(panel, at, _INNER, AMBER if joint in marked else WHITE)
            panel.text(at, restraints[joint], INK, min(_SIZE, 56 / text_width(restraints[joint], 1)), bold=True)
            panel.text((at[0] - _OUTER[0] + 6 + text_width(joint, 7.5), at[1] + 25), joint, INK, bold=True)
        else:
            if joint in frame.supports:
                ways = [way_from(joint, m.name) for m in frame.members_at[joint]]
                symbols.support(panel, at, frame.supports[joint], ways)
            panel.label(at, joint, (-0.8, 0.6), gap=12, bold=True)
    for (name, joint), column in ends.items():
        at, way, boxed = spot[joint], way_from(joint, name), joint in restraints
        lines = [(column.fem, RED), *((entry, BLUE) for entry in column.entries)]
        if abs(way[1]) < 0.3:
            x = at[0] + math.copysign(_OUTER[0] + 32 if boxed else 50, way[0])
            panel.text((x, at[1] + 11), column.fem, RED, _SIZE)
            _write(panel, (x, at[1] - 12), lines[1:])
            factor_at = (at[0] + math.copysign(52, way[0]), at[1])
        else:
            y = at[1] + math.copysign(_OUTER[1] + 12 if boxed else 24, way[1])
            shift = way[0] / abs(way[1]) * (_OUTER[1] + 12) - math.copysign(34, way[0] or -1) * (1 if abs(way[0]) < 0.05 else 1.4)
            _write(panel, (at[0] + shift, y), lines, down=way[1] < 0)
            factor_at = (at[0] + 46 * way[0] / max(abs(way[1]), abs(way[0])) * (abs(way[0]) > 0.05), at[1] + math.copysign(24, way[1]))
        if boxed and column.factor:
            panel.text(factor_at, column.factor, INK, 13)
    for name, column in middles.items():
        member = frame.members[name]
        (x1, y1), (x2, y2) = (spot[joint] for joint in member.ends)
        way, middle = way_from(member.start, name), ((x1 + x2) / 2, (y1 + y2) / 2)
        lines = [(column.factor, INK), *((entry, GREEN) for entry in column.entries)]
        if abs(way[1]) < 0.3:
            _write(panel, step(middle, symbols.DOWN, 12), lines)
        elif abs(way[0]) < 0.05:
            _write(panel, (middle[0] - 48, middle[1] + depth / 2 - 8), lines)
        else:
            _write(panel, (middle[0] + math.copysign(56, way[0] * way[1]), middle[1] - 6), lines)
    return panel
