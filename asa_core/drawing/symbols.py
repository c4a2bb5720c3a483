"""The textbook's symbols: supports, forces, couples, load bands and dimensions."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise

from asa_core.drawing.lettering import length_text, short, size_text
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import GREEN, GREY, INK, RED, WHITE, step, text_width
from asa_core.drawing.view import View
from asa_core.model.frame import Support
from asa_core.model.loads import Vector
from asa_core.model.problem import Problem

DOWN = (0.0, -1.0)
UP = (0.0, 1.0)
LEFT = (-1.0, 0.0)
RIGHT = (1.0, 0.0)
BAND = 22


def opposite(way: Vector) -> Vector:
    return -way[0], -way[1]


def crowding(way: Vector, taken: Iterable[Vector]) -> float:
    """The cosine of the angle from a direction to the nearest of some others."""
    return max((way[0] * x + way[1] * y for x, y in taken), default=-1.0)


def _ground(panel: Panel, at: Vector, out: Vector, colour: str, half: int = 15) -> None:
    panel.line([step(at, out, 0, -half), step(at, out, 0, half)], colour, 1.8)
    for offset in range(-half + 5, half + 1, 5):
        panel.line([step(at, out, 0, offset), step(at, out, 6, offset - 5)], colour, 1)


def _spring(panel: Panel, at: Vector, out: Vector, colour: str) -> None:
    coil = [step(at, out, 7 + 3 * k, 6 * (-1) ** k) for k in range(6)]
    panel.line([at, step(at, out, 5), *coil, step(at, out, 24), step(at, out, 27)], colour)
    _ground(panel, step(at, out, 27), out, colour, 10)


def support(
    panel: Panel, at: Vector, held: Support, members: Sequence[Vector], colour: str = INK
) -> None:
    """A support, on a side of the joint that its members (given as directions) leave clear."""
    sides = [DOWN, LEFT, RIGHT, UP]
    if held.type in ("roller", "guided"):
        sides = [opposite(held.held[0]), held.held[0]]
    out = next((side for side in sides if crowding(side, members) < 0.6), sides[0])
    if held.type == "fixed":
        _ground(
            panel, at, min(sides, key=lambda side: round(crowding(side, members), 3)), colour, 18
        )
    elif held.type != "free":
        rolls = held.type != "pin"
        depth = 2.0
        if held.clamped:
            panel.line([step(at, out, 0, -14), step(at, out, 0, 14)], colour, 3)
        else:
            depth = 12.0 if rolls else 17.0
            corners = [at, step(at, out, depth, -10), step(at, out, depth, 10), at]
            panel.fill(corners, WHITE, 1)
            panel.line(corners, colour)
        for offset in (-6, 6) if rolls else ():
            panel.dot(step(at, out, depth + 3.5, offset), 2.8, colour)
        _ground(panel, step(at, out, depth + 7 * rolls), out, colour)
    if held.kx:
        _spring(panel, at, min(LEFT, RIGHT, key=lambda side: crowding(side, members)), colour)
    if held.ky:
        _spring(panel, at, DOWN, colour)
    if held.kr:
        turns = [(0.45 * k, 4 + 0.5 * k) for k in range(25)]
        panel.line(
            [(at[0] + r * math.cos(a), at[1] + r * math.sin(a)) for a, r in turns], colour, 1.2
        )


def force(
    panel: Panel,
    at: Vector,
    way: Vector,
    text: str,
    colour: str = RED,
    taken: Sequence[Vector] = (),
    *,
    clear: float = 3,
    length: float = 38,
) -> None:
    """A force that pushes on a point, or pulls on it where pushing would lie along a member."""
    if crowding(opposite(way), taken) > max(0.8, crowding(way, taken)):
        end = step(at, way, clear + length)
        outward = way
        panel.arrow(end, way, length, colour)
    else:
        end = panel.arrow(step(at, way, -clear), way, length, colour)
        outward = opposite(way)
    level = abs(way[1]) < 0.3
    panel.label(
        end if not level else step(end, outward, -4),
        text,
        UP if level else outward,
        colour,
        gap=7 if level else 3,
    )


def couple(
    panel: Panel, at: Vector, clockwise: bool, text: str, colour: str = RED, radius: float = 20
) -> None:
    angles = [math.radians(a) for a in range(200, -21, -20)][:: 1 if clockwise else -1]
    arc = [(at[0] + radius * math.cos(a), at[1] + radius * math.sin(a)) for a in angles]
    way = (-math.sin(0.25) * (1 if clockwise else -1), -math.cos(0.25))
    panel.line(arc, colour, 2)
    panel.head(step(arc[-1], way, 7), way, colour)
    if text:
        panel.label(at, text, (0.6, 0.8), colour, gap=radius + 1)


def band(
    panel: Panel,
    ends: Sequence[Vector],
    way: Vector,
    sizes: Vector,
    heaviest: float,
    unit: str,
    lift: float = 0,
) -> None:
    """A distributed load between two points, drawn `lift` clear of them."""
    texts = [size_text(w, f" {unit}", -1 if sum(sizes) < 0 else 1) for w in sizes]
    if sum(sizes) < 0:
        way = opposite(way)
        sizes = (-sizes[0], -sizes[1])
    a, b = (step(end, way, -3 - lift) for end in ends)
    length = math.dist(a, b) or 1.0
    along = ((b[0] - a[0]) / length, (b[1] - a[1]) / length)
    count = max(round(length / 20), 2)
    back = opposite(way)
    axial = abs(along[0] * way[1] - along[1] * way[0]) < 0.2
    if axial:
        back = (-along[1], along[0])
    full = max(BAND * max(map(abs, sizes)) / heaviest, 11) / max(map(abs, sizes))
    tops = [step(end, back, 9 if axial else w * full) for end, w in zip((a, b), sizes)]
    if not axial:
        panel.fill([a, *tops, b], RED, 0.1)
        panel.line(tops, RED, 1.3)
        panel.keep_clear([step(end, back, w * full / 2) for end, w in zip((a, b), sizes)])
    for k in range(count + 1):
        at = step(a, along, length * k / count)
        height = full * (sizes[0] + (sizes[1] - sizes[0]) * k / count)
        if axial and k:
            panel.arrow(step(at, back, 9), way, 13, RED, 1)
        elif abs(height) > 4 and not axial:
            panel.arrow(at, way if height > 0 else back, abs(height), RED, 1)
    if sizes[0] == sizes[1] and texts[0] == texts[1]:
        middle = ((tops[0][0] + tops[1][0]) / 2, (tops[0][1] + tops[1][1]) / 2)
        panel.label(middle, texts[0], back, RED)
    else:
        for top, w, text in zip(tops, sizes, texts):
            if w:
                panel.label(top, text, back, RED)


def stacked(stretches: Sequence[Vector]) -> list[float]:
    """How far to lift each load band so that it clears the earlier ones under it."""
    lifts: list[float] = []
    for start, end in stretches:
        under = [lift for (a, b), lift in zip(stretches, lifts) if a < end and start < b]
        lifts.append(max(under) + BAND + 3 if under else 0.0)
    return lifts


def dimensions(
    panel: Panel,
    values: Iterable[float],
    place: Callable[[float], Vector],
    side: Vector,
    problem: Problem,
) -> None:
    """A chain of dimensions through the values. `place` gives each one's pixel on the line."""
    marks: list[float] = []
    for value in sorted(values):
        if not marks or math.dist(place(value), place(marks[-1])) > 1e-6:
            marks.append(value)
    if not 1 < len(marks) < 20:
        return
    panel.line([place(marks[0]), place(marks[-1])], GREY, 0.9)
    for mark in marks:
        panel.line([step(place(mark), side, -4), step(place(mark), side, 4)], GREY, 0.9)
    for a, b in pairwise(marks):
        letters = length_text(a, b, problem.symbols)
        text = letters or f"{short(b - a)} {problem.units.length}"
        if not letters and side[1] and text_width(text, 14) > math.dist(place(a), place(b)) - 4:
            text = short(b - a)
        panel.label(place((a + b) / 2), text, side, GREY, size=14, optional=True)


def reaction(
    panel: Panel,
    at: Vector,
    joint: str,
    forces: Mapping[str, float],
    members: Sequence[Vector],
    view: View,
) -> None:
    """The arrows of one support's reactions, each pointing the way that it acts."""
    texts = {key: view.value_text(f"reactions.{joint}.{key}", v) for key, v in forces.items() if v}
    for key, axis in (("Fy", UP), ("Fx", RIGHT)):
        if forces[key]:
            way = axis if forces[key] > 0 else opposite(axis)
            outside = (
                opposite(axis)
                if crowding(opposite(axis), members)
                <= max(crowding(axis, members), 0.9 * (key == "Fy"))
                else axis
            )
            near = step(at, outside, 20)
            far = step(at, outside, 48)
            panel.arrow(far if way == outside else near, way, 28, GREEN)
            side = RIGHT if key == "Fy" else UP
            panel.label(step(at, outside, 42), texts[key], side, GREEN, gap=8)
    if forces["M"]:
        couple(panel, at, forces["M"] > 0, texts["M"], GREEN, 15)
