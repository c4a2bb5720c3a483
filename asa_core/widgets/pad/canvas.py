"""The picture on the grid: the draft, what is chosen, and how it bends or how it gives way."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from asa_core.drawing import arches, diagrams, structures, svg
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import Response
from asa_core.drawing.large import is_large
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.scales import Offsets, round_below
from asa_core.drawing.shapes import AMBER, BLUE, FAINT, GREY, INK, PURPLE, Line, step
from asa_core.drawing.view import View
from asa_core.mechanics.arch_response import ArchResponse
from asa_core.mechanics.stability import free_movement
from asa_core.mechanics.statics import Statics
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.widgets.pad.drafts import Draft, loose_joints, without_loose_joints
from asa_core.widgets.pad.grid import Grid
from asa_core.widgets.pad.parts import Part, stretch_of

_RULE = "#e4e4e4"
_SWING = 20
_KEYS = (
    "The drawing. Arrow keys move the cursor, Enter taps, Space starts and ends a drag, and "
    "Delete removes what is chosen."
)


def _multiples(low: float, high: float, spacing: float) -> Iterator[float]:
    return (n * spacing for n in range(math.ceil(low / spacing), math.floor(high / spacing) + 1))


def _add_grid(panel: Panel, grid: Grid, unit: str) -> None:
    left, bottom, right, top = grid.bounds
    for x in _multiples(left, right, grid.spacing):
        panel.line(panel.pixels([(x, bottom), (x, top)]), _RULE if x else FAINT, 1, avoid=False)
    for y in _multiples(bottom, top, grid.spacing):
        panel.line(panel.pixels([(left, y), (right, y)]), _RULE if y else FAINT, 1, avoid=False)
    numbered = round_below(5 * grid.spacing)
    for x in _multiples(left + 40 / grid.scale, right - 20 / grid.scale, numbered):
        panel.text((panel.px(x, 0)[0], 9), short(x), GREY, 14)
    for y in _multiples(bottom + 26 / grid.scale, top - 10 / grid.scale, numbered):
        panel.text((4 + 4 * len(short(y)), panel.px(0, y)[1]), short(y), GREY, 14)
    note = f"squares of {short(grid.spacing)} {unit}"
    panel.label((panel.width, panel.height), note, (-0.7, -0.7), GREY, gap=2, size=14)


def _add_choice(panel: Panel, draft: Draft, part: Part) -> None:
    places = []
    if part.kind == "load":
        places = stretch_of(draft, draft.loads[int(part.name)])
    elif isinstance(draft, Frame) and part.kind != "structure":
        joints = draft.members[part.name].ends if part.kind == "member" else [part.name]
        places = [draft.joints[joint] for joint in joints]
    if len(places) == 1:
        panel.dot(panel.px(*places[0]), 11, AMBER, AMBER)
    elif places:
        panel.line(panel.pixels(places), AMBER, 11, avoid=False)


def _add_moments(panel: Panel, response: Response) -> None:
    """The bending moment diagram as a wash, so that each change is seen to take effect."""
    curves: Offsets = []
    if isinstance(response, ArchResponse):
        cut = response.cut(response.samples(48))
        places = zip(cut.x.tolist(), cut.y.tolist())
        ordinates = zip((cut.M * cut.sin).tolist(), (-cut.M * cut.cos).tolist())
        curves = [list(zip(places, ordinates))]
    elif not is_large(response.frame) and any(response.end_moments.values()):
        frame = response.frame
        noise = 1e-9 * response.force_scale * response.statics.size
        outlines = {
            name: response.member(name).moment.scaled(-1).outline() for name in frame.members
        }
        if any(abs(peak.value) > noise for outline in outlines.values() for peak in outline):
            curves = diagrams.offsets(frame, outlines)
    largest = max((math.hypot(*offset) for curve in curves for _, offset in curve), default=0)
    for curve in curves if largest else ():
        base = panel.pixels(place for place, _ in curve)
        tips = [step(at, offset, 26 / largest) for at, (_, offset) in zip(base, curve)]
        panel.fill([*tips, *reversed(base)], BLUE, 0.16)


def _add_frame(panel: Panel, draft: Frame) -> None:
    for joint in loose_joints(draft):
        panel.dot(panel.px(*draft.joints[joint]), 3.5, INK, INK)
        panel.label(panel.px(*draft.joints[joint]), joint, (-0.7, 0.7), gap=7, bold=True)
    if draft.members:
        frame = without_loose_joints(draft)
        structures.outline(panel, frame)
        for joint in () if is_large(frame) else frame.rigid_joints & frame.joints.keys():
            panel.dot(panel.px(*frame.joints[joint]), 2.5, INK, INK)
        structures.frame_loads(panel, frame, View())
        structures.frame_notes(panel, frame)


def _add_arch(panel: Panel, arch: Arch) -> None:
    axis = arches.arch_outline(panel, arch)
    if not arch.has_rib_hinge or arch.hinge_at is not None:
        panel.dot(panel.px(*axis.point(axis.crown)), 3.5, INK, INK)
    arches.arch_loads(panel, arch, axis, View())
    arches.arch_dimensions(panel, arch)


def _mechanism(panel: Panel, frame: Frame) -> str:
    """The members, swinging to and fro as they can with no strain."""
    statics = Statics(replace(frame, loads=()))
    free = free_movement(statics.pure_A, statics.height, statics.width)
    if free is None or is_large(frame):
        return ""
    moves = (free / statics.row_scale)[: statics.translations].reshape(-1, 2)
    moves = moves * _SWING / (np.hypot(*moves.T).max() or 1)
    offsets = {joint: (dx, dy) for joint, (dx, dy) in zip(frame.joints, moves.tolist())}
    parts = []
    for member in frame.members.values():
        one_way, other_way = (
            [step(panel.px(*frame.joints[joint]), offsets[joint], sign) for joint in member.ends]
            for sign in (1, -1)
        )
        poses = ";".join(svg.points(pose, panel.height) for pose in (one_way, other_way, one_way))
        swing = (
            f'<animate attributeName="points" values="{poses}" dur="2.4s" calcMode="spline" '
            'keySplines=".4 0 .6 1;.4 0 .6 1" repeatCount="indefinite"/>'
        )
        still = svg.element(Line(one_way, PURPLE, 2.6, (7, 4)), panel.height)
        parts += [
            f'<g class="held">{still}</g><g class="swinging">{still[:-2]}>{swing}</polyline></g>'
        ]
    return f'<g class="mechanism">{"".join(parts)}</g>'


def canvas_html(
    draft: Draft, grid: Grid, part: Part, response: Response | None, is_mechanism: bool
) -> str:
    """`data-grid` tells the browser how to turn the pointer's place into the structure's."""
    panel = grid.panel()
    _add_grid(panel, grid, draft.units.length)
    _add_choice(panel, draft, part)
    if response:
        _add_moments(panel, response)
    if isinstance(draft, Arch):
        _add_arch(panel, draft)
    else:
        _add_frame(panel, draft)
    picture = Drawing([panel])._live_svg()
    if is_mechanism and isinstance(draft, Frame):
        picture = f"{picture.removesuffix('</svg>')}{_mechanism(panel, draft)}</svg>"
    numbers = " ".join(map(repr, (panel.x0, panel.height - panel.y0, panel.sx, grid.spacing)))
    return (
        f'<div class="grid" data-grid="{numbers}" data-measure="canvas" data-focus="canvas" '
        f'tabindex="0" role="application" aria-label="{_KEYS}">{picture}</div>'
    )
