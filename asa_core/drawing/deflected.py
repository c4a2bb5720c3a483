"""Deflected shapes, magnified, with their greatest movements named."""

import math
from collections.abc import Callable, Sequence

from asa_core.drawing import structures, symbols
from asa_core.drawing.diagrams import MOST_CURVES
from asa_core.drawing.large import DETAILED, strokes
from asa_core.drawing.panel import Panel
from asa_core.drawing.scales import Offsets
from asa_core.drawing.shapes import FAINT, GREY, PURPLE, step
from asa_core.drawing.view import View, movement_text, panel_size
from asa_core.mechanics.piecewise import merged
from asa_core.mechanics.response import FrameResponse
from asa_core.model.loads import Vector


def add_deflected(
    panel: Panel,
    lines: Offsets,
    view: View,
    describe: Callable[[float], str] | None,
    height: float = 26,
) -> float:
    """A deflected shape, magnified. Returns the pixels to a unit of movement."""
    largest = max(math.hypot(*move) for line in lines for _, move in line)
    if panel_size():
        height = min(max(0.11 * min(panel.width, panel.height), 18), 48)
    scale = height / view.full_scale("movement", largest)
    if view.bounds and describe:
        view.scales.add_ghost(panel, "movement", scale, lambda: lines)
        view.scales.add_bar(panel, "movement", scale, describe)
    moved = [[step(panel.px(*place), move, scale) for place, move in line] for line in lines]
    many = len(moved) > DETAILED
    for stroke in strokes(moved) if many else moved:
        panel.line(stroke, PURPLE, 1.2 if many else 2.6)
    return scale


def label_movement(
    panel: Panel, point: tuple[Vector, Vector], scale: float, text: str, way: Vector
) -> None:
    place, move = point
    at = step(panel.px(*place), move, scale)
    panel.dot(at, 2.5, PURPLE, PURPLE)
    panel.label(at, text, way, PURPLE, size=14, rivals=())


def greatest(
    points: Sequence[tuple[Vector, Vector]], size: Callable[[Vector], float]
) -> tuple[Vector, Vector]:
    """The first point whose movement has the greatest size, whatever the rounding noise."""
    sizes = [size(move) for _, move in points]
    most = max(sizes)
    return next(point for point, one in zip(points, sizes) if one >= most - 1e-9 * abs(most))


def movements(response: FrameResponse) -> Offsets:
    frame = response.frame
    lines = []
    parts = min(14, max(1, 14 * MOST_CURVES // len(frame.members)))
    for name, member in frame.members.items():
        along = response.member(name)
        start = frame.joints[member.start]
        way = frame.direction(member)
        if member.bar:
            lines.append(list(zip((start, frame.joints[member.end]), along.moves)))
            continue
        L = along.span.L
        peaks = (peak.x for peak in along.deflection.turning_points())
        _, *inner, _ = merged([*peaks, *(L * k / parts for k in range(parts + 1))])
        between = [
            (step(start, way, x), step((0, 0), way, along.slide(x), along.deflection(x)))
            for x in inner
        ]
        lines.append(
            [(start, along.moves[0]), *between, (frame.joints[member.end], along.moves[1])]
        )
    return lines


def add_sway_and_sag(panel: Panel, response: FrameResponse, view: View) -> None:
    """The deflected shape, with its greatest movements sideways and vertically named apart."""
    frame = response.frame
    lines = movements(response)
    scale = add_deflected(panel, lines, view, lambda size: movement_text(frame, size))
    points = [point for line in lines for point in line]
    largest = max(math.hypot(*move) for _, move in points)
    if not largest:
        panel.label((panel.width / 2, panel.height / 2), "no movement", symbols.DOWN, GREY)
        return

    def amount(size: float, key: str) -> str:
        """In letters, if it is the movement of a joint."""
        for joint, moves in response.displacements.items() if view.exact else ():
            if view.exact and math.isclose(abs(moves[key]), size):
                text = view.exact.short(f"displacements.{joint}.{key}", signed=False)
                return text or movement_text(frame, size)
        return movement_text(frame, size)

    joints = [end for line in lines for end in (line[0], line[-1])]
    word = "slides" if frame.is_beam or frame.is_truss else "sway"
    across = max(abs(move[0]) for _, move in joints)
    if across <= 1e-6 * largest:
        word = "bows"
        across = max(abs(move[0]) for _, move in points)
    if across > (1e-6 if word == "sway" else 0.5) * largest:
        candidates = points if word == "bows" else joints
        alike = [one for one in candidates if math.isclose(abs(one[1][0]), across)]
        way = (0.8, 0.6) if word == "sway" else symbols.RIGHT
        rightmost = max(alike, key=lambda point: point[0])
        label_movement(panel, rightmost, scale, f"{word} {amount(across, 'dx')}", way)
    for word, way, least in (("sag", symbols.DOWN, 0.02), ("lifts", symbols.UP, 0.5)):
        point = greatest(points, lambda move, way=way: move[1] * way[1])  # type: ignore[misc]
        size = point[1][1] * way[1]
        if size > least * largest:
            label_movement(panel, point, scale, f"{word} {amount(size, 'dy')}", way)


def deflected_panel(response: FrameResponse, view: View) -> Panel:
    frame = response.frame
    panel = view.panel(frame, "Deflected shape", margin=48, tight=(40, 26))
    structures.outline(panel, frame, FAINT, names=False)
    add_sway_and_sag(panel, response, view)
    return panel


def loaded_panel(response: FrameResponse, view: View) -> Panel:
    """The structure and its deflected shape in one, where there is no room for two panels."""
    panel = structures.frame_panel(response.frame, view, "Loads and deflected shape", notes=False)
    add_sway_and_sag(panel, response, view)
    return panel
