"""Sketching a bending moment diagram by dragging, before any number is seen."""

import json
import math
from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any

import ipywidgets as w

from asa_core.drawing import structures
from asa_core.drawing.drawing import Drawing
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import step
from asa_core.drawing.view import View
from asa_core.marking.sketch import Fault, SketchMarker
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.widgets.base import button, classed, guarded, row, status
from asa_core.working import html

REACH = 64
"""The pixels of a full ordinate."""
_INSET = 13
_GRIP_RADIUS = 9
_GUIDE = (
    "Drag each point to the side that is in tension. A square bends its stretch into a curve. "
    "Only the shape is marked. By keyboard, Tab picks a point and the arrows move it."
)


class SketchPane(w.VBox):
    """`ordinates` are sagging positive, from −1 to 1. `faults` is None until it is marked."""

    def __init__(self, changed: Callable[[], object]) -> None:
        self._changed = changed
        self._marker: SketchMarker | None = None
        self._width = 600.0
        self.ordinates: list[float] = []
        self.faults: list[Fault] | None = None
        self._picture = classed(w.HTML(), "asa-sketchpad")
        self._remarks = classed(w.HTML(), "asa-remarks")
        self._reveal = w.ToggleButton(description="True shape", tooltip="Once yours is marked")
        self._reveal.observe(lambda _: self._draw(), "value")
        tools = row(
            button("Mark my sketch", self.check, "primary"),
            self._reveal,
            button("Flatten", self.flatten),
        )
        super().__init__([tools, self._remarks, self._picture])
        self.add_class("asa-sheet")

    def events(self) -> dict[str, Callable[..., object]]:
        return {"sketched": self.take, "sketchpad": self._resize}

    def pose(self, problem: Frame | Arch, kept: Mapping[str, Any]) -> None:
        def begin() -> str:
            self._marker = SketchMarker(problem)
            return f"<p>{_GUIDE}</p>"

        self._marker = None
        self._remarks.value = guarded(begin)
        self.faults = None
        self._reveal.value = False
        self._reveal.disabled = True
        self.ordinates = self._read(kept.get("ordinates"))
        self._draw()

    def state(self) -> dict[str, Any]:
        return {"ordinates": self.ordinates}

    def _read(self, ordinates: object) -> list[float]:
        count = len(self._marker.handles) if self._marker else 0
        if isinstance(ordinates, list) and len(ordinates) == count:  # noqa: SIM102
            if all(isinstance(one, int | float) and math.isfinite(one) for one in ordinates):
                return [min(max(float(one), -1.5), 1.5) for one in ordinates]
        return [0.0] * count

    def take(self, ordinates: Sequence[float]) -> None:
        self.ordinates = self._read(list(ordinates))
        self.faults = None
        self._remarks.value = guarded(lambda: f"<p>{_GUIDE}</p>")
        self._changed()
        self._draw()

    def flatten(self) -> None:
        self.take([])

    def check(self) -> None:
        if not self._marker:
            return
        self.faults = self._marker.faults(self.ordinates)
        self._reveal.disabled = not any(self.ordinates) and bool(self.faults)
        sentences = [f"<p>✗ {html.literal(fault.sentence)}</p>" for fault in self.faults]
        verdict = "".join(sentences) or "<p><b>✓ The shape is right.</b> Now find its numbers.</p>"
        self._remarks.value = status(verdict)
        self._changed()

    def _resize(self, width: float, height: float) -> None:
        self._width = max(width, 280)
        self._draw()

    def _panel(self, frame: Frame) -> Panel:
        side = REACH + 22
        height = 2 * side + (40 if frame.is_beam else min(0.55 * self._width, 200))
        edge = 34 if frame.is_beam else side
        panel = Panel("", frame.bounds, (min(self._width, 820), height), (edge, side, edge, side))
        structures.outline(panel, frame)
        structures.frame_loads(panel, frame, View())
        return panel

    def _handles(self, marker: SketchMarker, panel: Panel) -> list[dict[str, Any]]:
        """In the picture's pixels: its place, where it is grasped, and a full sagging ordinate.

        The panel's labels are kept off each one.
        """
        frame = marker.frame
        handles = []
        for n, (name, x, side) in enumerate(marker.handles):
            member = frame.members[name]
            way = frame.direction(member)
            at = structures.on_member(panel, frame, member, x)
            shared = side == "right" or x == frame.length(member) or marker.handles[n + 1].x == x
            grip = step(at, way, (_INSET if side == "right" else -_INSET) if shared else 0)
            corners = ((1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1))
            panel.keep_clear([step(grip, corner, _GRIP_RADIUS) for corner in corners])
            handles.append(
                {
                    "at": [at[0], panel.height - at[1]],
                    "grip": [grip[0], panel.height - grip[1]],
                    "reach": [REACH * way[1], REACH * way[0]],
                    "name": f"{name}, {marker.place(n)}",
                }
            )
        return handles

    def _draw(self) -> None:
        marker = self._marker
        if marker is None:
            self._picture.value = ""
            return
        panel = self._panel(marker.frame)
        sketch = {
            "handles": self._handles(marker, panel),
            "portions": [one[:3] for portions in marker.portions.values() for one in portions],
            "ordinates": self.ordinates,
            "truth": [0.9 * M for M in marker.truth] if self._reveal.value else None,
        }
        self._picture.value = (
            '<div class="asa" data-measure="sketchpad" data-width-only>'
            f'<div data-sketch="{escape(json.dumps(sketch))}" '
            f'style="width:{panel.width / 14:.2f}em">'
            f"{Drawing([panel]).to_svg()}</div></div>"
        )
