"""Curves drawn along a frame's members, with their values labelled."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from asa_core.drawing import structures, symbols
from asa_core.drawing.large import is_large, thinned
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.scales import Offsets
from asa_core.drawing.shapes import BLUE, GREY, INK, step
from asa_core.drawing.structures import LABELLED
from asa_core.drawing.view import View, panel_size
from asa_core.mechanics.piecewise import Peak, Piecewise
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import Vector

MOST_CURVES = 500
_ROOMY = 300
"""A level member of a frame that is this many pixels long has its places marked, as a beam has."""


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
        value = run[0].value
        inner = 0 < i < len(runs) - 1
        passing = inner and (runs[i - 1][0].value - value) * (runs[i + 1][0].value - value) < 0
        if abs(value) > noise and not (passing and len(run) == 2 and run[0].x == run[1].x):
            kept.append(Peak((run[0].x + run[-1].x) / 2, value))
    return kept


def _prominent(panel: Panel, frame: Frame, peaks: Mapping[str, Sequence[Peak]]) -> list[str]:
    """The members to draw: all, or if they are too many, the highest and lowest in each part."""
    if len(peaks) <= MOST_CURVES:
        return list(peaks)

    def pixel(name: str) -> Vector:
        return panel.px(*frame.joints[frame.members[name].start])

    values = {name: [peak.value for peak in points] for name, points in peaks.items()}
    highest = sorted(peaks, key=lambda name: -max(values[name]))
    lowest = sorted(peaks, key=lambda name: min(values[name]))
    kept = {
        name for order in (highest, lowest) for name in thinned(order, pixel, 2, MOST_CURVES // 2)
    }
    return [name for name in peaks if name in kept]


class _Ordinate(NamedTuple):
    """A value worth a label. Its `tip` is in pixels, and `lean` is the way to the label."""

    member: str
    x: float
    value: float
    tip: Vector
    lean: Vector


def _full_height(frame: Frame) -> float | None:
    """The pixels of a full ordinate in a panel whose size is set."""
    if not (size := panel_size()):
        return None
    if frame.is_beam:
        return min(max((size[1] - 26) / 2 - 26, 16), 110)
    return min(max(0.15 * min(size[0], size[1]), 18), 64)


def offsets(frame: Frame, outlines: Mapping[str, Sequence[Peak]]) -> Offsets:
    """Each member's ordinates, as offsets to its left."""
    curves = []
    for name, outline in outlines.items():
        member = frame.members[name]
        start = frame.joints[member.start]
        way = frame.direction(member)
        closed = [(0.0, 0.0), *outline, (frame.length(member), 0.0)]
        curves.append([(step(start, way, x), step((0, 0), way, 0, value)) for x, value in closed])
    return curves


def _label_ordinates(
    panel: Panel,
    ordinates: Sequence[_Ordinate],
    texts: Sequence[str],
    middles: Mapping[str, Vector],
    colour: str,
    scale: float,
) -> None:
    """Label the first ordinates with the texts. `middles` has a point of each member's curve."""
    said: list[tuple[Vector, str]] = []
    for rank, (one, text) in enumerate(zip(ordinates, texts)):
        reach = 1.5 * abs(one.value * scale) + 2
        if any(text == other and math.dist(one.tip, near) < reach for near, other in said):
            continue
        said.append((one.tip, text))
        others = [other.tip for other, its in zip(ordinates, texts) if its != text]
        others += [middle for name, middle in middles.items() if name != one.member]
        rivals = [tip for tip in others if math.dist(tip, one.tip) < 150]
        panel.label(one.tip, text, one.lean, colour, gap=4, optional=rank > 1, rivals=rivals)


def _mark_places(
    panel: Panel, frame: Frame, member: Member, curve: Piecewise, noise: float, scale: float
) -> None:
    """Where the moment peaks between the ends, and where it changes sign, from the left end."""
    way = frame.direction(member)
    length = frame.length(member)
    named = set()

    def text(x: float) -> str:
        return f"x = {short(length - x if way[0] < 0 else x)}"

    for x, value in worth_labelling(curve.turning_points(), noise):
        if 1e-9 * length < x < (1 - 1e-9) * length and short(x) not in named:
            named.add(short(x))
            foot = structures.on_member(panel, frame, member, x)
            panel.line([foot, step(foot, way, 0, value * scale)], GREY, 0.9, (3, 2))
            away = step((0, 0), way, 0, -math.copysign(1, value * scale))
            panel.label(foot, text(x), away, GREY, size=14, optional=True, rivals=())
    for x in curve.crossings(noise):
        foot = structures.on_member(panel, frame, member, x)
        panel.dot(foot, 3.2, GREY)
        if short(x) in named:  # the moment changes sign in a jump
            continue
        # The side to which the curve has not gone, toward the nearer end, is the clear one.
        toward = -1 if x < length / 2 else 1
        beyond = curve(min(max(x + toward * 1e-3 * length, 0.0), length))
        away = step((0, 0), way, 0.6 * toward, -0.8 * math.copysign(1, beyond * scale))
        panel.label(foot, text(x), away, GREY, size=14, optional=True, rivals=())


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
    decorate: Callable[[Panel], None] | None = None,
    kind: str = "moment",
) -> Panel:
    """Curves along the members, positive on their left (side 1) or their right (side −1)."""
    height = _full_height(frame)
    room = (height or 0) + 12
    tight = (room, room) if frame.is_beam else (26 if view.bounds or decorate else 14, room)
    panel = view.panel(frame, title, margin=58 if frame.is_beam else 52, tight=tight)
    peaks = {name: curve.turning_points() for name, curve in curves.items()}
    largest = max((abs(p.value) for points in peaks.values() for p in points), default=0.0)
    noise = max(noise, 1e-9 * largest)
    shortest = min(map(frame.length, frame.members.values())) * panel.sx
    if not frame.is_beam and (not view.bounds or len(frame.members) > 4):
        height = min(height or 36, max(12, (0.45 if view.bounds else 0.33) * shortest))
    if view.bounds and height:
        height = view.scales.steady_height((panel.width, panel.height), height)
    scale = side * (height or 42) / view.full_scale(kind, largest if largest > noise else 0)
    large = is_large(frame)
    outlines: dict[str, Sequence[Peak]] = {}
    if view.bounds:
        view.scales.add_ghost(panel, kind, scale, lambda: offsets(frame, outlines))
        unit = frame.units.moment if kind == "moment" else frame.units.force
        view.scales.add_bar(panel, kind, abs(scale), lambda value: f"{short(value)} {unit}")
    ordinates = []
    middles = {}
    for name in _prominent(panel, frame, peaks):
        if all(abs(p.value) <= noise for p in peaks[name]):
            continue
        member = frame.members[name]
        curve = curves[name]
        way = frame.direction(member)
        start, end = structures.ends_of(panel, frame, member)
        points = min(24, math.ceil(math.dist(start, end) / 6)) if large else 24
        outlines[name] = curve.outline(points) if points > 3 else peaks[name]
        tips = [step(start, way, x * panel.sx, value * scale) for x, value in outlines[name]]
        panel.fill([start, *tips, end], colour)
        panel.line([start, *tips, end], colour, 1 if large else 1.7)
        half = curve.breaks[-1] / 2
        middles[name] = step(start, way, half * panel.sx, curve(half) * scale)
        for x, value in worth_labelling(peaks[name], noise):
            outward = step((0, 0), way, 0, math.copysign(1, value * side))
            inward = 0.0 if frame.is_beam else 0.7 * ((x == 0) - (x == curve.breaks[-1]))
            lean = step(outward, way, inward)
            lean = (lean[0] / math.hypot(*lean), lean[1] / math.hypot(*lean))
            tip = step(start, way, x * panel.sx, value * scale)
            ordinates.append(_Ordinate(name, x, value, tip, lean))
    ordinates.sort(key=lambda one: -round(abs(one.value) / largest, 6))
    few = large or len(frame.members) > LABELLED or structures.is_crowded(panel, frame)
    texts = []
    for name, x, value, _, _ in ordinates[:4] if few else ordinates:
        exact = view.exact.along(kind, name, x, value, signed) if view.exact else None
        texts.append(exact or short(value if signed else abs(value)))
    _label_ordinates(panel, ordinates, texts, middles, colour, scale)
    if decorate:
        decorate(panel)
    else:
        structures.members(panel, frame)
        if frame.is_beam and not large:
            for place in frame.joints.values():
                panel.dot(panel.px(*place), 2.5, INK, INK)
    if kind == "moment" and not (decorate or few or (view.exact and frame.symbols)):
        for name in outlines:
            member = frame.members[name]
            roomy = frame.length(member) * panel.sx >= (90 if frame.is_beam else _ROOMY)
            if roomy and not frame.direction(member)[1]:
                _mark_places(panel, frame, member, curves[name], noise, scale)
    if not ordinates:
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
    title = title or (f"{name}, {face} side" if panel_size() else f"{name}, on the {face} side")
    return diagram(
        frame,
        curves,
        view,
        title,
        side=1 if view.flip else -1,
        noise=noise,
        decorate=decorate,
    )
