"""The small figures within the working of the displacement methods."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from asa_core.drawing import structures, symbols
from asa_core.drawing.charts import Chart
from asa_core.drawing.deflected import add_deflected
from asa_core.drawing.diagrams import moment_panel
from asa_core.drawing.large import is_large
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.scales import Offsets
from asa_core.drawing.shapes import AMBER, BLUE, FAINT, GREY, INK, PURPLE, RED, step
from asa_core.drawing.view import View, panel_size
from asa_core.mechanics.kinematics import Kinematics
from asa_core.model.frame import End, Frame, Member
from asa_core.model.loads import Vector

_WAYS = {"down": symbols.DOWN, "to the right": symbols.RIGHT}


def _end_slopes(kin: Kinematics, member: Member, moves: np.ndarray, turn: str) -> Vector:
    """How far each end turns from the chord. One that is free to turn takes up no moment."""
    chord = float(kin.drift(member, moves)) / kin.frame.length(member)
    ends = kin.frame.ends[member.name]
    first, second = (float(end.joint == turn) - chord for end in ends)
    if member.bar or kin.known.issuperset(ends):
        return 0.0, 0.0
    if ends[0] in kin.known:
        return -second / 2, second
    return first, -first / 2 if ends[1] in kin.known else second


def _bent(kin: Kinematics, moves: np.ndarray, turn: str, rigid: bool) -> Offsets:
    """Members as cubics through their moved ends, or as straight chords if `rigid`."""
    lines = []
    for span in kin.statics.spans.values():
        (x1, y1), (x2, y2) = (moves[kin.statics.x_row[j] :][:2].tolist() for j in span.member.ends)
        first, second = (0.0, 0.0) if rigid else _end_slopes(kin, span.member, moves, turn)
        start = kin.frame.joints[span.member.start]
        line = []
        for s in np.linspace(0, 1, 13 if first or second else 2).tolist():
            bow = span.L * s * (1 - s) * (first * (1 - s) - second * s)
            move = step((x1 + s * (x2 - x1), y1 + s * (y2 - y1)), (span.cos, span.sin), 0, -bow)
            line.append((step(start, (span.cos, span.sin), s * span.L), move))
        lines.append(line)
    return lines


def displaced_panel(
    kin: Kinematics,
    title: str,
    moves: np.ndarray | None = None,
    turn: str = "",
    moments: Mapping[End, float] | None = None,
) -> Panel:
    """The frame with a sway imposed or one joint turned, labelled with end moments or with ψ."""
    frame = kin.frame
    view = View()
    moves = np.zeros(kin.statics.translations) if moves is None else moves
    panel = view.panel(frame, title, margin=44)
    structures.outline(panel, frame, FAINT)
    add_deflected(panel, _bent(kin, moves, turn, moments is None), view, None, 22)
    for member in () if is_large(frame) else kin.members:
        way = structures.beside(frame, member)
        length = frame.length(member)
        drift = float(kin.drift(member, moves))
        if moments is None and abs(drift) > 1e-11:
            at = structures.on_member(panel, frame, member, length / 2)
            text = f"ψ = {short(abs(drift) / length)} {'↻' if drift > 0 else '↺'}"
            panel.label(at, text, symbols.opposite(way), PURPLE, size=14, optional=True)
        for end in frame.ends[member.name]:
            if moments and moments.get(end):
                at = structures.on_member(
                    panel, frame, member, length * (0.2 if end.first else 0.8)
                )
                panel.label(at, short(moments[end]), way, BLUE, size=14, optional=True)
    return panel


def _triangle(joint: str, u: float, v: float, leg: str) -> Panel:
    """A joint's movement, and its two components. It may be square to a `leg` that swings."""
    bounds = (min(u, 0), min(v, 0), max(u, 0), max(v, 0))
    panel = Panel(
        f"Movement of {joint}" + (f", square to {leg}" if leg else ""),
        bounds,
        (280, 200),
        (84, 34, 84, 34),
    )
    start, corner, end = panel.pixels([(0, 0), (u, 0), (u, v)])
    right = math.copysign(1, u)
    up = math.copysign(1, v)
    size = math.hypot(u, v)
    for tail, tip, text, way, colour in (
        (start, corner, f"u = {short(u)}", (0, -up), BLUE),
        (corner, end, f"v = {short(v)}", (right, 0), BLUE),
        (
            start,
            end,
            f"d = {short(size)}" if leg else short(size),
            (-right * abs(v) / size, up * abs(u) / size),
            PURPLE,
        ),
    ):
        length = math.dist(tail, tip)
        panel.arrow(tip, ((tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length), length, colour)
        panel.label(((tail[0] + tip[0]) / 2, (tail[1] + tip[1]) / 2), text, way, colour, gap=8)
    if leg and 0.4 < abs(v / u) < 2:  # a thinner triangle has no room for it
        inward = (-right * abs(u) / size, -up * (1 + abs(v) / size))
        half = math.hypot(*inward)
        panel.text(step(end, (inward[0] / half, inward[1] / half), 34), "φ", INK, 14)
    panel.dot(start, 4)
    panel.label(start, joint, (-right, 0), gap=8, bold=True)
    return panel


def triangle_panels(kin: Kinematics, moves: np.ndarray) -> list[Panel]:
    """The displacement triangles of the first few joints that move on a slant."""
    moved = dict(zip(kin.frame.joints, moves.reshape(-1, 2).tolist()))
    panels: list[Panel] = []
    for joint, (u, v) in moved.items():
        if abs(u * v) > 1e-9 and len(panels) < 4:
            ends = kin.frame.ends_at[joint]
            legs = (end.member.name for end in ends if math.hypot(*moved[end.far.joint]) < 1e-9)
            panels.append(_triangle(joint, u, v, next(legs, "")))
    return panels


def coordinates_panel(frame: Frame, arrows: Sequence[tuple[str, str | Vector | None]]) -> Panel:
    """Numbered coordinates: each a joint with a direction, or with None for a rotation."""
    panel = View().panel(frame, "Coordinates", tight=(30, 40))
    structures.outline(panel, frame, GREY)
    drawn = set(structures.with_room(panel, frame, (joint for joint, _ in arrows), 90))
    for count, (joint, way) in enumerate(arrows, 1):
        if joint not in drawn:
            continue
        at = panel.px(*frame.joints[joint])
        if way is None:
            symbols.couple(panel, at, True, str(count), BLUE, 16)
        else:
            way = _WAYS[way] if isinstance(way, str) else way
            symbols.force(
                panel,
                at,
                way,
                str(count),
                RED,
                structures.leaving(frame, joint),
                clear=20,
                length=26,
            )
    return panel


def progress_panels(
    kin: Kinematics,
    moments: Mapping[End, float],
    marked: Sequence[str],
    errors: Sequence[float],
    shown: int,
    view: View,
) -> list[Panel]:
    """The moment diagram so far, with the joints in hand ringed, and the fall of the error."""
    frame = kin.frame

    def decorate(panel: Panel) -> None:
        for joint in marked:
            panel.dot(panel.px(*frame.joints[joint]), 12, RED, AMBER)
        structures.outline(panel, frame)

    curves = {
        m.name: kin.statics.spans[m.name].moment(*(moments[end] for end in frame.ends[m.name]))
        for m in kin.members
    }
    diagram = moment_panel(
        frame, curves, view, f"Moments so far ({frame.units.moment})", decorate=decorate
    )
    top = math.ceil(math.log10(max(errors) or 1))
    levels = [max(math.log10(error or 1e-300), top - 5) - top + 5 for error in errors]
    size = (diagram.width, 190 if diagram.width > 500 else diagram.height)
    if panel_size():
        size = (diagram.width, diagram.height / 2 if diagram.height > 240 else diagram.height)
    chart = Chart(
        f"Largest error in an end moment ({frame.units.moment})",
        (0, max(len(errors) - 1, 1)),
        (0, 5),
        size,
    )
    for level in range(6):
        chart.line([chart.at(0, level), chart.at(len(errors) - 1, level)], FAINT, 0.7, avoid=False)
        if level % 2 or size[1] >= 180:
            text = short(10.0 ** (top - 5 + level))
            chart.label(chart.at(0, level), text, symbols.LEFT, GREY, size=14)
    chart.line([chart.at(i, level) for i, level in enumerate(levels[: shown + 1])], RED, 2.2)
    chart.dot(chart.at(shown, levels[shown]), 4, RED, RED)
    chart.label(
        chart.at(shown, levels[shown]),
        short(errors[shown]) if levels[shown] else "negligible",
        (0.7, 0.7),
        RED,
    )
    chart.label(chart.at((len(errors) - 1) / 2, 0), "steps", symbols.DOWN, INK, size=14)
    return [diagram, chart]
