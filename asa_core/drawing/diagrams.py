"""A frame's results as pictures: diagrams along the members, reactions and the deflected shape."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence

from asa_core.drawing import structures, symbols
from asa_core.drawing.large import DETAILED, is_large, strokes, thinned
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, FAINT, GREEN, GREY, INK, PURPLE, RED, step
from asa_core.drawing.structures import LABELLED
from asa_core.drawing.view import View, movement_text
from asa_core.mechanics.piecewise import Peak, Piecewise, merged
from asa_core.mechanics.response import FrameResponse
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector

_MOST_CURVES = 500


def worth_labelling(points: Sequence[Peak], noise: float) -> list[Peak]:
    """The ends, the peaks and both sides of each jump; one label for a level stretch."""
    runs: list[list[Peak]] = []
    for point in points:
        if runs and abs(point.value - runs[-1][0].value) <= noise:
            runs[-1].append(point)
        else:
            runs.append([point])
    kept = []
    for i, run in enumerate(runs):
        value, inner = run[0].value, 0 < i < len(runs) - 1
        passing = inner and (runs[i - 1][0].value - value) * (runs[i + 1][0].value - value) < 0
        if abs(value) > noise and not (passing and len(run) == 2 and run[0].x == run[1].x):
            kept.append(Peak((run[0].x + run[-1].x) / 2, value))
    return kept


def _prominent(panel: Panel, frame: Frame, peaks: Mapping[str, Sequence[Peak]]) -> list[str]:
    """The members to draw: all, or if they are too many, the highest and lowest in each part."""
    if len(peaks) <= _MOST_CURVES:
        return list(peaks)

    def pixel(name: str) -> Vector:
        return panel.px(*frame.joints[frame.members[name].start])

    values = {name: [peak.value for peak in points] for name, points in peaks.items()}
    highest = sorted(peaks, key=lambda name: -max(values[name]))
    lowest = sorted(peaks, key=lambda name: min(values[name]))
    kept = {
        name for order in (highest, lowest) for name in thinned(order, pixel, 2, _MOST_CURVES // 2)
    }
    return [name for name in peaks if name in kept]


def diagram(
    frame: Frame,
    curves: Mapping[str, Piecewise],
    view: View,
    title: str,
    *,
    colour: str = BLUE,
    side: int = -1,
    signed: bool = False,
    noise: float = 0.0,
    quantity: str = "",
    decorate: Callable[[Panel], None] | None = None,
    kind: str = "moment",
) -> Panel:
    """Curves along the members, positive on their left (side 1) or their right (side −1)."""
    panel = view.panel(frame, title, margin=58 if frame.is_beam else 52)
    peaks = {name: curve.turning_points() for name, curve in curves.items()}
    largest = max((abs(p.value) for points in peaks.values() for p in points), default=0.0)
    noise = max(noise, 1e-9 * largest)
    shortest = min(map(frame.length, frame.members.values())) * panel.sx
    height = 42 if frame.is_beam or view.bounds else min(36, max(12, 0.33 * shortest))
    scale = side * height / view.full_scale(quantity or title, largest if largest > noise else 0)
    said: list[tuple[Vector, str]] = []
    labels = []
    large = is_large(frame)
    for name in _prominent(panel, frame, peaks):
        member, curve = frame.members[name], curves[name]
        way, (start, end) = (
            frame.direction(member),
            panel.pixels(frame.joints[j] for j in member.ends),
        )
        if all(abs(p.value) <= noise for p in peaks[name]):
            continue
        points = min(24, math.ceil(math.dist(start, end) / 6)) if large else 24
        outline = curve.outline(points) if points > 3 else peaks[name]
        trace = [
            start,
            *(step(start, way, x * panel.sx, v * scale) for x, v in outline),
            end,
        ]
        panel.fill(trace, colour)
        panel.line(trace, colour, 1 if large else 1.7)
        for x, value in worth_labelling(peaks[name], noise):
            outward = step((0, 0), way, 0, math.copysign(1, value * side))
            inward = 0.7 * ((x == 0) - (x == curve.breaks[-1])) * (not frame.is_beam)
            lean = step(outward, way, inward)
            lean = (lean[0] / math.hypot(*lean), lean[1] / math.hypot(*lean))
            labels.append((value, step(start, way, x * panel.sx, value * scale), lean, name, x))
    for rank, (value, at, lean, name, x) in enumerate(
        sorted(labels, key=lambda item: -round(abs(item[0]) / largest, 6))
    ):
        if rank >= 4 and (large or len(frame.members) > LABELLED):
            break
        exact = view.exact.along(kind, name, x, value, signed) if view.exact else None
        text = exact or short(value if signed else abs(value))
        repeated = any(
            text == other and math.dist(at, near) < 1.5 * abs(value * scale) + 2
            for near, other in said
        )
        if not repeated:
            said.append((at, text))
            panel.label(at, text, lean, colour, gap=4, optional=rank > 1)
    if decorate:
        decorate(panel)
    else:
        structures.members(panel, frame)
        if frame.is_beam and not large:
            for place in frame.joints.values():
                panel.dot(panel.px(*place), 2.5, INK, INK)
    if not labels:
        panel.label((panel.width / 2, panel.height / 2), "zero throughout", symbols.DOWN, GREY)
    return panel


def moment_panel(
    frame: Frame,
    curves: Mapping[str, Piecewise],
    view: View,
    title: str = "",
    noise: float = 0.0,
    decorate: Callable[[Panel], None] | None = None,
) -> Panel:
    """Bending moments, on the tension side unless the view is flipped."""
    face = "compression" if view.flip else "tension"
    name = view.with_units("Bending moment", frame.units.moment, frame)
    title = title or f"{name}, on the {face} side"
    return diagram(
        frame,
        curves,
        view,
        title,
        side=1 if view.flip else -1,
        noise=noise,
        quantity="M",
        decorate=decorate,
    )


def force_panel(response: FrameResponse, kind: str, view: View) -> Panel:
    """The 'moment', 'shear' or 'axial' diagram."""
    frame, noise = response.frame, 1e-10 * response.force_scale
    if kind == "axial" and frame.is_truss:
        title = view.with_units("Bar forces", frame.units.force, frame)
        return bar_forces(frame, response.axial, view, title)
    curves = {name: getattr(response.member(name), kind) for name in frame.members}
    if kind == "moment":
        return moment_panel(frame, curves, view, noise=noise * response.statics.size)
    name, colour = ("Shear force", GREEN) if kind == "shear" else ("Axial force, tension +", PURPLE)
    return diagram(
        frame,
        curves,
        view,
        view.with_units(name, frame.units.force, frame),
        colour=colour,
        side=1,
        signed=True,
        kind=kind,
        noise=noise,
    )


def bar_forces(
    frame: Frame, forces: Mapping[str, float], view: View, title: str, cut: Collection[str] = ()
) -> Panel:
    """Tension is thin and marked T, compression thick and marked C, and no force is dashed."""
    panel = view.panel(frame, title, margin=44)
    styles = {1: (BLUE, 2.0, " T"), -1: (RED, 5.0, " C"), 0: (GREY, 1.4, "")}
    bars = [
        (frame.members[name], force, *styles[(force > 0) - (force < 0)])
        for name, force in forces.items()
    ]
    if is_large(frame):
        for sign, (colour, width, _) in styles.items():
            alike = [structures.ends_of(panel, frame, bar[0]) for bar in bars if bar[2] == colour]
            for stroke in strokes(alike):
                panel.line(stroke, colour, width / 2, () if sign else (5, 4))
    else:
        for member, force, colour, width, _ in bars:
            ends = structures.ends_of(panel, frame, member)
            panel.line(ends, colour, width, () if force else (5, 4))
    structures.fittings(panel, frame)
    for member, force, colour, _, mark in bars if len(bars) <= LABELLED else ():
        shares = (0.5, 0.36, 0.64, 0.25, 0.75)
        spots = [
            structures.on_member(panel, frame, member, frame.length(member) * s) for s in shares
        ]
        text = view.value_text(f"axial.{member.name}", force)
        text += f" ({mark.strip()})" if view.exact and frame.symbols and mark else mark
        panel.tag(spots, f"{text} (cut)" if member.name in cut else text, colour)
    return panel


def add_reactions(panel: Panel, response: FrameResponse, view: View) -> None:
    frame = response.frame
    for joint in structures.with_room(panel, frame, response.reactions, 110):
        forces = response.reactions[joint]
        symbols.reaction(
            panel,
            panel.px(*frame.joints[joint]),
            joint,
            forces,
            structures.leaving(frame, joint),
            view,
        )


def reactions_panel(response: FrameResponse, view: View) -> Panel:
    frame = response.frame
    units = frame.units.force if frame.is_truss else f"{frame.units.force}, {frame.units.moment}"
    panel = view.panel(frame, view.with_units("Reactions", units, frame))
    structures.members(panel, frame)
    add_reactions(panel, response, view)
    for joint in structures.with_room(panel, frame, frame.supports, 110):
        panel.label(panel.px(*frame.joints[joint]), joint, (-0.7, 0.7), gap=7, bold=True)
    return panel


Movements = list[list[tuple[Vector, Vector]]]
"""Lines of (point, its movement)."""


def add_deflected(
    panel: Panel,
    lines: Movements,
    view: View,
    describe: Callable[[float], str] | None,
    height: float = 26,
) -> None:
    """A deflected shape, magnified, with its greatest movement labelled."""
    sizes = [(math.hypot(*move), place, move) for line in lines for place, move in line]
    largest = max(size for size, _, _ in sizes)
    scale = height / view.full_scale("movement", largest)
    moved = [[step(panel.px(*place), move, scale) for place, move in line] for line in lines]
    many = len(moved) > DETAILED
    for stroke in strokes(moved) if many else moved:
        panel.line(stroke, PURPLE, 1.2 if many else 2.6)
    if describe and largest:
        _, place, move = next(item for item in sizes if item[0] >= largest * (1 - 1e-9))
        at = step(panel.px(*place), move, scale)
        panel.dot(at, 2.5, PURPLE, PURPLE)
        panel.label(at, describe(largest), (move[0] / largest, move[1] / largest), PURPLE)
    elif describe:
        panel.label((panel.width / 2, panel.height / 2), "no movement", symbols.DOWN, GREY)


def movements(response: FrameResponse) -> Movements:
    frame, lines = response.frame, []
    parts = min(14, max(1, 14 * _MOST_CURVES // len(frame.members)))
    for name, member in frame.members.items():
        along, start, way = (
            response.member(name),
            frame.joints[member.start],
            frame.direction(member),
        )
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


def deflected_panel(response: FrameResponse, view: View, with_reactions: bool = False) -> Panel:
    frame = response.frame
    title = (
        f"Deflected shape, and reactions ({frame.units.force})"
        if with_reactions
        else "Deflected shape"
    )
    panel = view.panel(frame, title, margin=52 if with_reactions else 48)
    structures.members(panel, frame, FAINT)
    if with_reactions:
        add_reactions(panel, response, view)
    else:
        structures.fittings(panel, frame, FAINT, names=False)

    def describe(size: float) -> str:
        """In letters, if the greatest movement is that of a joint along one axis."""
        for joint, moves in response.displacements.items() if view.exact else ():
            for key in ("dx", "dy"):
                if view.exact and math.isclose(abs(moves[key]), size):
                    text = view.exact.short(f"displacements.{joint}.{key}", signed=False)
                    return text or movement_text(frame, size)
        return movement_text(frame, size)

    add_deflected(panel, movements(response), view, describe)
    return panel
