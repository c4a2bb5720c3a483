"""The panels of a frame's forces: its diagrams, its bar forces and its free body."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from asa_core.drawing import structures, symbols
from asa_core.drawing.diagrams import diagram, moment_panel
from asa_core.drawing.large import is_large, strokes
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, GREEN, GREY, PURPLE, RED, text_width
from asa_core.drawing.structures import LABELLED
from asa_core.drawing.view import View
from asa_core.mechanics.response import FrameResponse
from asa_core.model.frame import Frame
from asa_core.model.loads import DistributedLoad


def force_panel(response: FrameResponse, kind: str, view: View) -> Panel:
    """The 'moment', 'shear' or 'axial' diagram."""
    frame = response.frame
    noise = 1e-10 * response.force_scale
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
    # A diagonal has room only at its middle, so its label is placed first.
    bars.sort(key=lambda bar: 0 in frame.direction(bar[0]))
    for member, force, colour, _, mark in bars if len(bars) <= LABELLED else ():
        shares = (0.5, 0.36, 0.64, 0.25, 0.75)
        spots = [
            structures.on_member(panel, frame, member, frame.length(member) * s) for s in shares
        ]
        text = view.value_text(f"axial.{member.name}", force)
        text += f" ({mark.strip()})" if view.exact and frame.symbols and mark else mark
        text = f"{text} (cut)" if member.name in cut else text
        # A label that would reach past its bar's joints could be read as a neighbour's.
        run, rise = (abs(way) * frame.length(member) * panel.sx for way in frame.direction(member))
        if not panel.is_cramped or run > text_width(text, 14) + 6 or rise > 28:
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
