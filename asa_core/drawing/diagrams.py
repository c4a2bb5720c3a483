"""A frame's results as pictures: diagrams along the members, reactions and the deflected shape."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from asa_core.drawing import structures, symbols
from asa_core.drawing.large import DETAILED, is_large, strokes, thinned
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.scales import Offsets
from asa_core.drawing.shapes import BLUE, FAINT, GREEN, GREY, INK, PURPLE, RED, step
from asa_core.drawing.structures import LABELLED
from asa_core.drawing.view import View, movement_text, panel_size
from asa_core.mechanics.piecewise import Peak, Piecewise, merged
from asa_core.mechanics.response import FrameResponse
from asa_core.model.frame import Frame, Member
from asa_core.model.loads import DistributedLoad, Vector

_MOST_CURVES = 500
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
    """Where the moment peaks between the ends, and where it changes sign, from the first end."""
    way = frame.direction(member)
    length = frame.length(member)
    named = set()
    for x, value in worth_labelling(curve.turning_points(), noise):
        if 1e-9 * length < x < (1 - 1e-9) * length and short(x) not in named:
            named.add(short(x))
            foot = structures.on_member(panel, frame, member, x)
            panel.line([foot, step(foot, way, 0, value * scale)], GREY, 0.9, (3, 2))
            away = step((0, 0), way, 0, -math.copysign(1, value * scale))
            panel.label(foot, f"x = {short(x)}", away, GREY, size=14, optional=True, rivals=())
    for x in curve.crossings(noise):
        foot = structures.on_member(panel, frame, member, x)
        panel.dot(foot, 3.2, GREY)
        if short(x) in named:  # the moment changes sign in a jump
            continue
        # The side to which the curve has not gone, toward the nearer end, is the clear one.
        toward = -1 if x < length / 2 else 1
        beyond = curve(min(max(x + toward * 1e-3 * length, 0.0), length))
        away = step((0, 0), way, 0.6 * toward, -0.8 * math.copysign(1, beyond * scale))
        panel.label(foot, f"x = {short(x)}", away, GREY, size=14, optional=True, rivals=())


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
    frame: Frame,
    forces: Mapping[str, float],
    view: View,
    title: str,
    cut: Collection[str] = (),
    below: float = 28,
) -> Panel:
    """Tension is thin and marked T, compression thick and marked C, and no force is dashed."""
    panel = view.panel(frame, title, margin=44, tight=(below, 14))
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
        text = f"{text} (cut)" if member.name in cut else text
        panel.tag(spots, text, colour)
    return panel


def loaded_bars_panel(response: FrameResponse, view: View) -> Panel:
    """A truss's loads and bar forces in one."""
    frame = response.frame
    title = view.with_units("Loads and bar forces", frame.units.force, frame)
    panel = bar_forces(frame, response.axial, view, title, below=60)
    structures.frame_loads(panel, frame, view)
    return panel


def loaded_moments_panel(response: FrameResponse, view: View) -> Panel:
    """A frame's moments, supports and forces in one, where it is too large for two panels."""
    frame = response.frame
    panel = force_panel(response, "moment", view)
    structures.fittings(panel, frame)
    forces = tuple(load for load in frame.loads if not isinstance(load, DistributedLoad))
    structures.frame_loads(panel, replace(frame, loads=forces), view)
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
    title = view.with_units("Free body: loads and reactions", units, frame)
    tight = (62, 14) if structures.hangs_loads(frame) else (54, 62 if frame.is_beam else 44)
    panel = view.panel(frame, title, margin=62 if frame.is_truss else 58, tight=tight)
    structures.members(panel, frame)
    structures.frame_loads(panel, frame, view, imposed=False)
    add_reactions(panel, response, view)
    for joint in structures.with_room(panel, frame, frame.supports, 110):
        panel.label(panel.px(*frame.joints[joint]), joint, (-0.7, 0.7), gap=7, bold=True)
    return panel


Movements = Offsets
"""Lines of (point, its movement)."""


def add_deflected(
    panel: Panel,
    lines: Movements,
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
