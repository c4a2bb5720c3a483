"""Free bodies cut from a truss."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from asa_core.drawing import structures, symbols
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import FAINT, GREY, INK, RED, step
from asa_core.drawing.view import View
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector


class Pull(NamedTuple):
    """A labelled force on a joint."""

    joint: str
    way: Vector
    text: str
    colour: str


def joint_panel(joint: str, pulls: Sequence[Pull]) -> Panel:
    """Every force drawn outward from the joint. One that would lie on another stands beside it."""
    panel = Panel("", (0, 0, 0, 0), (400, 190), (0, 0, 0, 0))
    centre = panel.px(0, 0)
    taken = list[Vector]()
    for _, way, text, colour in pulls:
        aside = 12 if symbols.crowding(way, taken) > 0.99 else 0
        tip = step(centre, way, 64 - 1.5 * aside, aside)
        panel.arrow(tip, way, 58 - 1.5 * aside, colour)
        panel.label(tip, text, step((0, 0), way, 0, 1) if aside else way, colour)
        taken.append(way)
    panel.dot(centre, 5)
    corners = [(x, y) for x in (-0.7, 0.7) for y in (0.7, -0.7)]
    panel.label(
        centre, joint, min(corners, key=lambda way: symbols.crowding(way, taken)), gap=9, bold=True
    )
    return panel


def section_panel(
    frame: Frame,
    part: Collection[str],
    cut: Sequence[Pull],
    outside: Sequence[Pull],
    centres: Sequence[tuple[str, Vector]],
    produced: Sequence[tuple[Vector, Vector]],
) -> Panel:
    """The kept part in black, with the cut bars' tensions, the known forces and moment centres.

    The picture widens to take in a centre that is up to the truss's own size beyond it.
    `produced` holds the lines that lead from the bars to such centres.
    """
    corners = [frame.bounds[:2], frame.bounds[2:]]
    size = math.dist(*corners)
    near = [at for _, at in centres if min(math.dist(at, j) for j in frame.joints.values()) < size]
    xs, ys = zip(*corners, *near)
    panel = View(bounds=(min(xs), min(ys), max(xs), max(ys))).panel(frame, "", margin=74)
    for member in frame.members.values():
        kept = all(joint in part for joint in member.ends)
        panel.line(
            panel.pixels(frame.joints[j] for j in member.ends),
            INK if kept else FAINT,
            2.2 if kept else 1,
            () if kept else (4, 4),
            avoid=kept,
        )
    for start, centre in produced:
        if centre in near:
            panel.line(panel.pixels([start, centre]), RED, 1, (2, 4), avoid=False)
    for joint, way, text, colour in cut:
        tip = step(panel.px(*frame.joints[joint]), way, 48)
        panel.arrow(tip, way, 46, colour, 2.8)
        beside = (-way[1], way[0]) if way[0] > 0 else (way[1], -way[0])
        panel.label(tip, text, beside, colour, gap=12)  # a subscript must clear the arrowhead
    for joint, way, text, colour in outside:
        symbols.force(
            panel,
            panel.px(*frame.joints[joint]),
            way,
            text,
            colour,
            structures.leaving(frame, joint),
        )
    for name, place in centres:
        x, y = panel.px(*place)
        if 0 < x < panel.width and 0 < y < panel.height:
            panel.dot((x, y), 8, RED)
            if name not in frame.joints:
                panel.label((x, y), name, symbols.UP, RED, gap=10, bold=True)
    for joint in structures.with_room(panel, frame, frame.joints, 60):
        place = frame.joints[joint]
        colour = INK if joint in part else GREY
        panel.dot(panel.px(*place), 3.5, colour)
        panel.label(panel.px(*place), joint, (-0.7, 0.7), colour, gap=7, bold=True, optional=True)
    return panel
