"""An arch as it is set in a question: its rib, supports, loads and dimensions."""

import numpy as np

from asa_core.drawing import symbols
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import INK, RED
from asa_core.drawing.structures import (
    concentrated,
    dimension_lines,
    imposed_text,
    load_places,
    spreads_in,
)
from asa_core.drawing.symbols import DOWN, LEFT, RIGHT, UP
from asa_core.drawing.view import View
from asa_core.mechanics.axis import Axis, axis_of
from asa_core.model.arch import Arch
from asa_core.model.frame import Support
from asa_core.model.loads import (
    Couple,
    PointLoad,
    Settlement,
    Vector,
)


def _rib_line(panel: Panel, axis: Axis) -> list[Vector]:
    x, y, _, _ = axis.trace(np.union1d(np.linspace(0, 1, 49), axis.corners))
    return panel.pixels(zip(x.tolist(), y.tolist()))


def arch_outline(panel: Panel, arch: Arch, colour: str = INK) -> Axis:
    """The rib with its supports, hinges and tie."""
    axis = axis_of(arch)
    panel.line(_rib_line(panel, axis), colour, 3.2 if colour == INK else 1.8)
    A, B = panel.pixels([(0, 0), (arch.span, arch.level_b)])
    held = at_b = Support("fixed" if arch.has_fixed_springings else "pin")
    if arch.tie_EA or arch.abutment_k:
        at_b = Support("guided" if held.clamped else "roller", kx=arch.abutment_k or 0.0)
    if arch.tie_EA:
        panel.line([A, B], colour, 1.6)
    for name, at, kind, inward in (("A", A, held, RIGHT), ("B", B, at_b, LEFT)):
        symbols.support(panel, at, kind, [UP, inward] if kind.kx else [UP], colour)
        if not arch.has_fixed_springings:
            panel.dot(at, 4, colour)
        panel.label(at, name, (-0.8 * inward[0], 0.6), INK, gap=9, bold=True)
    if arch.has_rib_hinge:
        at = panel.px(*axis.point(axis.hinge))
        panel.dot(at, 5, colour)
        panel.label(at, "C", DOWN, INK, gap=9, bold=True)
    return axis


def arch_loads(panel: Panel, arch: Arch, axis: Axis, view: View, imposed: bool = True) -> None:
    spreads, heaviest = spreads_in(arch.loads)
    heaviest = view.full_scale("w", heaviest)
    deck = panel.px(0, arch.rise)[1] + 5
    for spread, lift in zip(spreads, symbols.stacked([(s.start, s.end) for s in spreads])):
        ends = [(panel.px(x, 0)[0], deck) for x in (spread.start, spread.end)]
        symbols.band(
            panel, ends, DOWN, (spread.w1, spread.w2), heaviest, arch.units.intensity, lift
        )
    for load in arch.loads:
        if isinstance(load, PointLoad | Couple):
            t = axis.parameter(load.at)
            at = panel.px(*axis.point(t))
            way = axis.tangent(t)
            upright = isinstance(load, PointLoad) and load.direction == "down" and load.P > 0
            covered = upright and any(s.start <= load.at <= s.end for s in spreads)
            concentrated(panel, at, load, arch.units, way, [], deck - at[1] + 34 if covered else 38)
        elif imposed and (text := imposed_text(load, arch.units)):
            place = (arch.span / 2, arch.rise / 2)
            if isinstance(load, Settlement):
                place = (0.0, 0.0) if load.joint == "A" else (arch.span, arch.level_b)
            panel.label(panel.px(*place), text, RIGHT if not place[0] else LEFT, RED, gap=20)


def arch_panel(arch: Arch, view: View, title: str = "Arch and loads") -> Panel:
    panel = view.panel(arch, title, margin=62, tight=(30, 36), dimensioned=True)
    arch_loads(panel, arch, arch_outline(panel, arch), view)
    arch_dimensions(panel, arch)
    return panel


def arch_dimensions(panel: Panel, arch: Arch) -> None:
    xs = [0, arch.span, *(at for load in arch.loads for at in load_places(load))]
    xs += [x for x, _ in arch.points] + ([arch.hinge_at] if arch.hinge_at else [])
    dimension_lines(panel, arch, xs, [0, arch.level_b, arch.rise, *(y for _, y in arch.points)], 38)
