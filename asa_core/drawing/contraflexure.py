"""A storeyed frame with the hinges that the approximate methods assume."""

from collections.abc import Mapping

from asa_core.drawing import structures
from asa_core.drawing.large import is_large
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE, INK, PURPLE, step
from asa_core.drawing.symbols import DOWN, LEFT, RIGHT, UP
from asa_core.drawing.view import View
from asa_core.model.frame import Frame
from asa_core.model.loads import PointLoad, Vector


def contraflexure_panel(frame: Frame, title: str, notes: Mapping[str, str]) -> Panel:
    """Each note stands beside its member's point of contraflexure."""
    view = View()
    panel = view.panel(frame, title)
    structures.outline(panel, frame)
    structures.frame_loads(panel, frame, view)
    pins = [joint for joint, support in frame.supports.items() if not support.clamped]
    for name, member in () if is_large(frame) else frame.members.items():
        at = structures.on_member(panel, frame, member, frame.length(member) / 2)
        if not any(joint in pins for joint in member.ends):
            panel.dot(at, 4, BLUE)
        if name in notes:
            way = structures.beside(frame, member)
            panel.label(at, notes[name], way, BLUE, gap=7, size=14, optional=True)
    return panel


def above_cut_panel(frame: Frame, level: float, columns: Mapping[float, Vector]) -> Panel:
    """The part above a level. `columns` has the shear and the tension of each cut one, by its x."""
    left, _, right, top = frame.bounds
    panel = View().panel(
        frame,
        f"The part above the cut ({frame.units.force})",
        margin=64,
        extent=(left, level, right, top),
        wide=len(columns) > 2,
        tallest=300,
    )
    for member in frame.members.values():
        ends = [frame.joints[joint] for joint in member.ends]
        if max(y for _, y in ends) > level:
            panel.line(panel.pixels((x, max(y, level)) for x, y in ends), INK, 2.2)
    for load in frame.loads:
        if isinstance(load, PointLoad) and load.joint and frame.joints[load.joint][1] > level:
            taken = structures.leaving(frame, load.joint)
            at = panel.px(*frame.joints[load.joint])
            structures.concentrated(panel, at, load, frame.units, RIGHT, taken)
    for joint, place in frame.joints.items():
        if place[1] > level:
            panel.label(panel.px(*place), joint, (0.7, 0.7), bold=True, optional=True)
    for x, (shear, tension) in columns.items():
        at = panel.px(x, level)
        panel.dot(at, 4, BLUE)
        if shear:
            middle = step(at, LEFT, 22)
            way = LEFT if shear > 0 else RIGHT
            panel.arrow(step(middle, way, 16), way, 32, BLUE)
            panel.label(step(at, LEFT, 30), short(abs(shear)), UP, BLUE, gap=7, size=14)
        if tension:
            middle = step(at, DOWN, 23)
            way = DOWN if tension > 0 else UP
            panel.arrow(step(middle, way, 16), way, 32, PURPLE)
            panel.label(middle, short(abs(tension)), RIGHT, PURPLE, gap=7, size=14)
    return panel
