"""The figures of the two methods for deflections: a unit load's moments, and the conjugate beam."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from asa_core.drawing import structures
from asa_core.drawing.diagrams import diagram, moment_panel
from asa_core.drawing.forces import bar_forces
from asa_core.drawing.panel import Panel
from asa_core.drawing.released import released_frame
from asa_core.drawing.shapes import GREY, RED
from asa_core.drawing.symbols import DOWN, RIGHT, couple, force
from asa_core.drawing.view import View
from asa_core.mechanics.released import Released
from asa_core.mechanics.response import FrameResponse
from asa_core.mechanics.span import spans_of
from asa_core.model.frame import Frame, Support
from asa_core.model.loads import Couple, PointLoad

_AT_AN_END = {
    (True, True): None,
    (False, False): Support("fixed"),
    (True, False): Support("pin"),
    (False, True): Support("guided", 90.0),
}
"""The conjugate of a beam's end, by whether its deflection and its slope are held."""


def unit_load_panel(
    released: Released,
    load: PointLoad | Couple,
    sagging: Mapping[str, Sequence[float]],
    tensions: Mapping[str, float],
) -> Panel:
    """`sagging` has the moment at each member's two ends."""
    frame = replace(released_frame(released), loads=(load,))
    if frame.is_truss:
        panel = bar_forces(frame, tensions, View(), "f: bar forces from the unit load")
        _unit_load(panel, frame, load)
        return panel

    def decorate(panel: Panel) -> None:
        structures.outline(panel, frame)
        _unit_load(panel, frame, load)

    curves = {
        name: span.moment(sagging[name][0], -sagging[name][1])
        for name, span in spans_of(frame).items()
    }
    return moment_panel(frame, curves, View(), "m: moments from the unit load", decorate=decorate)


def _unit_load(panel: Panel, frame: Frame, load: PointLoad | Couple) -> None:
    if load.member:
        at = structures.on_member(panel, frame, frame.members[load.member], load.at)
    else:
        at = panel.px(*frame.joints[str(load.joint)])
    if isinstance(load, Couple):
        couple(panel, at, True, "1")
    else:
        taken = structures.leaving(frame, load.joint) if load.joint else []
        force(panel, at, DOWN if load.direction == "down" else RIGHT, "1", RED, taken)


def conjugate_of(frame: Frame) -> Frame:
    """The beam with each support and hinge changed for its conjugate. It is never solved."""
    supports = {}
    hinged = set()
    for joint, members in frame.members_at.items():
        real = frame.supports.get(joint, Support("free"))
        rigid = all(member.rigid_at(joint) for member in members)
        if len(members) == 1:
            supports[joint] = _AT_AN_END[real.resists_y, rigid and real.resists_turning]
            continue
        supports[joint] = None if rigid else Support("roller")
        if real.resists_y:
            hinged.add(joint)
    return replace(
        frame,
        supports={joint: support for joint, support in supports.items() if support},
        members={
            name: replace(member, hinges=tuple(joint for joint in member.ends if joint in hinged))
            for name, member in frame.members.items()
        },
    )


def conjugate_panel(
    response: FrameResponse, centroids: Sequence[tuple[float, float, str]]
) -> Panel:
    """Each of the `centroids` is an area's x, its sign and its name."""
    frame = conjugate_of(response.frame)
    curves = {}
    for name, member in frame.members.items():
        along = response.member(name)
        curves[name] = along.moment.scaled(1 / member.EI, plus=along.span.curvature)
    left, level, _, _ = frame.bounds

    def decorate(panel: Panel) -> None:
        structures.outline(panel, frame)
        for x, sign, text in centroids:
            at = panel.px(left + x, level)
            panel.arrow(at, (0, -sign), 22, GREY, 1.4)
            panel.label(at, text, (0, -sign), GREY, size=14, optional=True)

    unit = (
        f"× 1/{frame.stiffness_symbol}" if frame.stiffness_symbol else f"per {frame.units.length}"
    )
    title = f"The conjugate beam, under the load M/EI ({unit})"
    return diagram(frame, curves, View(), title, colour=RED, side=1, decorate=decorate)
