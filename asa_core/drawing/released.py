"""Pictures of a released structure and its states."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from asa_core.drawing import structures, symbols
from asa_core.drawing.diagrams import moment_panel
from asa_core.drawing.forces import bar_forces
from asa_core.drawing.large import is_large, thinned
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import GREEN, INK, WHITE, step
from asa_core.drawing.view import View, panel_size
from asa_core.mechanics.redundants import Redundant
from asa_core.mechanics.released import Released
from asa_core.mechanics.span import Span
from asa_core.mechanics.statics import Statics
from asa_core.model.frame import Frame, Support
from asa_core.model.loads import Vector


def released_frame(released: Released) -> Frame:
    """The frame with its released supports and hinges, for drawing only."""
    statics = released.statics
    redundants = [*released.redundants, *released.idle]
    frame = statics.frame
    gone = {column for r in redundants if r.kind == "reaction" for column in r.weights}
    supports = {}
    members = dict(frame.members)
    for joint, support in frame.supports.items():
        kept = [
            r
            for column, r in enumerate(statics.restraints, statics.first_reaction)
            if r.joint == joint and column not in gone
        ]
        ways = [r.way for r in kept if r.way and not r.k]
        clamped = any(r.way is None and not r.k for r in kept)
        kind = (("free", "roller", "pin"), ("guided", "guided", "fixed"))[clamped][len(ways)]
        springs = {r.component: r.k for r in kept if r.k}
        kx, ky, kr = (springs.get(component, 0.0) for component in ("Fx", "Fy", "M"))
        supports[joint] = Support(kind, 90.0 if ways == [(1, 0)] else support.angle, kx, ky, kr)
    for r in redundants:
        if r.kind == "moment":
            members[r.member] = replace(
                members[r.member], hinges=(*members[r.member].hinges, r.joint)
            )
    return replace(frame, supports=supports, members=members)


def _mark(panel: Panel, statics: Statics, redundant: Redundant, text: str) -> None:
    """Show a redundant, acting in its positive sense."""
    frame = statics.frame
    column, weight = next(iter(redundant.weights.items()))
    if redundant.kind == "reaction":
        at = panel.px(*frame.joints[redundant.joint])
        way = statics.restraints[column - statics.first_reaction].way
        if way:
            symbols.force(
                panel, at, way, text, GREEN, structures.leaving(frame, redundant.joint), length=32
            )
        else:
            symbols.couple(panel, at, True, text, GREEN, 15)
        return
    member = frame.members[redundant.member]
    if redundant.kind == "moment":
        way = (
            frame.direction(member)
            if redundant.joint == member.start
            else symbols.opposite(frame.direction(member))
        )
        symbols.couple(
            panel,
            step(panel.px(*frame.joints[redundant.joint]), way, 22),
            weight > 0,
            text,
            GREEN,
            11,
        )
        return
    way = frame.direction(member)
    at = structures.on_member(
        panel, frame, member, frame.length(member) * (0.5 if redundant.kind == "cut" else 0.3)
    )
    panel.line([step(at, way, -5), step(at, way, 5)], WHITE, 6)
    for side in (-5, 5):
        panel.line([step(at, way, side, -7), step(at, way, side, 7)], GREEN, 2)
    if text:
        panel.label(at, text, symbols.opposite(structures.beside(frame, member)), GREEN, gap=10)


def released_panel(released: Released) -> Panel:
    statics = released.statics
    frame = released_frame(released)
    title = "Released structure" if panel_size() else "Released structure and redundants"
    panel = View().panel(frame, title, margin=62, tight=(62, 24))
    structures.outline(panel, frame)
    at_cuts: dict[str, list[str]] = {}
    for redundant in released.redundants:
        if redundant.kind == "cut":
            at_cuts.setdefault(redundant.member, []).append(redundant.symbol)

    def pixel(redundant: Redundant) -> Vector:
        return panel.px(*frame.joints[redundant.joint or frame.members[redundant.member].start])

    drawn = thinned(released.redundants, pixel, 70) if is_large(frame) else released.redundants
    for redundant in drawn:
        text = redundant.symbol
        if redundant.kind == "cut":
            text = ", ".join(at_cuts.pop(redundant.member, ()))
        _mark(panel, statics, redundant, text)
    return panel


def state_panel(
    released: Released,
    number: int,
    sagging: Mapping[str, Sequence[float]],
    tensions: Mapping[str, float],
) -> Panel:
    """The released structure under its loads (number 0), or under one unit redundant.

    `sagging` has the moment at each member's two ends.
    """
    statics = released.statics
    frame = released_frame(released)
    redundant = released.redundants[number - 1]
    title = f"for {redundant.symbol} = 1" if number else "under the loads"
    if frame.is_truss:
        cut = [one.member for one in released.redundants]
        return bar_forces(frame, tensions, View(), f"Bar forces {title}", cut)

    def decorate(panel: Panel) -> None:
        structures.outline(panel, frame, INK)
        if number:
            _mark(panel, statics, redundant, "")

    curves = {}
    for name, span in statics.spans.items():
        bare = Span(span.member, span.L, span.cos, span.sin)
        curves[name] = (bare if number else span).moment(sagging[name][0], -sagging[name][1])
    symbol = f"m‹{number}›" if number else "M‹L›"
    title = f"{symbol} {title}" if panel_size() else f"{symbol}: moments {title}"
    return moment_panel(frame, curves, View(), title, decorate=decorate)
