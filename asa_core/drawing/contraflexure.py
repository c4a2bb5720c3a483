"""A storeyed frame with the hinges that the approximate methods assume."""

from collections.abc import Mapping

from asa_core.drawing import structures
from asa_core.drawing.large import is_large
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import BLUE
from asa_core.drawing.view import View
from asa_core.model.frame import Frame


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
