"""The small figures within the working of the displacement methods."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from asa_core.drawing import structures, symbols
from asa_core.drawing.charts import Chart
from asa_core.drawing.diagrams import Movements, add_deflected, moment_panel
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import AMBER, BLUE, FAINT, GREY, INK, PURPLE, RED, step
from asa_core.drawing.view import View, short
from asa_core.mechanics.kinematics import Kinematics
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector

_WAYS = {"down": symbols.DOWN, "to the right": symbols.RIGHT}


def _bent(kin: Kinematics, moves: np.ndarray, turns: Mapping[str, float], rigid: bool) -> Movements:
    """Members as cubics through their moved ends, or as straight chords if `rigid`."""
    frame, lines = kin.frame, []
    psi = kin.chord_rotations(moves)
    for name, span in kin.statics.spans.items():
        (x1, y1), (x2, y2) = (moves[kin.statics.x_row[j] :][:2].tolist() for j in span.member.ends)
        first = second = 0.0
        if not rigid and not span.member.bar:
            e = kin.index[name, span.member.start]
            first, second = (turns.get(j, 0.0) - psi[e] for j in span.member.ends)
            if name in kin.hanging:
                first = second = 0.0
            elif e in kin.known:
                first, second = (0.0, 0.0) if e + 1 in kin.known else (-second / 2, second)
            elif e + 1 in kin.known:
                second = -first / 2
        line = []
        for s in np.linspace(0, 1, 13 if first or second else 2).tolist():
            bow = span.L * s * (1 - s) * (first * (1 - s) - second * s)
            move = step((x1 + s * (x2 - x1), y1 + s * (y2 - y1)), (span.cos, span.sin), 0, -bow)
            line.append(
                (step(frame.joints[span.member.start], (span.cos, span.sin), s * span.L), move)
            )
        lines.append(line)
    return lines


def displaced_panel(
    kin: Kinematics,
    title: str,
    moves: np.ndarray | None = None,
    turn: str = "",
    moments: np.ndarray | None = None,
) -> Panel:
    """The frame with a sway imposed or one joint turned, labelled with end moments or with ψ."""
    frame, view = kin.frame, View()
    moves = np.zeros(kin.statics.translations) if moves is None else moves
    panel = view.panel(frame, title, margin=44)
    structures.outline(panel, frame, FAINT)
    add_deflected(panel, _bent(kin, moves, {turn: 1.0}, moments is None), view, None, 22)
    psi = kin.chord_rotations(moves)
    for e, (span, joint, _) in enumerate(kin.ends):
        if span is None:
            continue
        way = structures.beside(frame, span.member)
        if moments is None and psi[e] and e % 2:
            at = structures.on_member(panel, frame, span.member, span.L / 2)
            text = f"ψ = {short(abs(psi[e]))} {'↻' if psi[e] > 0 else '↺'}"
            panel.label(at, text, symbols.opposite(way), PURPLE, size=14, optional=True)
        elif moments is not None and moments[e]:
            at = structures.on_member(
                panel, frame, span.member, span.L * (0.2 if joint == span.member.start else 0.8)
            )
            panel.label(at, short(moments[e]), way, BLUE, size=14, optional=True)
    return panel


def coordinates_panel(frame: Frame, arrows: Sequence[tuple[str, str | Vector | None]]) -> Panel:
    """Numbered coordinates: each a joint with a direction, or with None for a rotation."""
    panel = View().panel(frame, "Coordinates")
    structures.outline(panel, frame, GREY)
    for count, (joint, way) in enumerate(arrows, 1):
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
    moments: np.ndarray,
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
        s.member.name: s.moment(*moments[2 * i : 2 * i + 2].tolist())
        for i, s in enumerate(kin.spans)
    }
    diagram = moment_panel(
        frame, curves, view, f"Moments so far ({frame.units.moment})", decorate=decorate
    )
    top = math.ceil(math.log10(max(errors) or 1))
    levels = [max(math.log10(error or 1e-300), top - 5) - top + 5 for error in errors]
    size = (diagram.width, 190 if diagram.width > 500 else diagram.height)
    chart = Chart(
        f"Largest error in an end moment ({frame.units.moment})",
        (0, max(len(errors) - 1, 1)),
        (0, 5),
        size,
    )
    for level in range(6):
        chart.line([chart.at(0, level), chart.at(len(errors) - 1, level)], FAINT, 0.7, avoid=False)
        chart.label(
            chart.at(0, level), short(10.0 ** (top - 5 + level)), symbols.LEFT, GREY, size=13
        )
    chart.line([chart.at(i, level) for i, level in enumerate(levels[: shown + 1])], RED, 2.2)
    chart.dot(chart.at(shown, levels[shown]), 4, RED, RED)
    chart.label(
        chart.at(shown, levels[shown]),
        short(errors[shown]) if levels[shown] else "negligible",
        (0.7, 0.7),
        RED,
    )
    chart.label(chart.at((len(errors) - 1) / 2, 0), "steps", symbols.DOWN, INK, size=13)
    return [diagram, chart]
