"""The part of the plane that is in view, and the grid to which the pointer snaps."""

import math
from dataclasses import dataclass, replace

from asa_core.drawing.panel import Bounds, Panel
from asa_core.drawing.scales import round_below
from asa_core.drawing.view import bounds_of
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector
from asa_core.widgets.pad.drafts import Draft
from asa_core.widgets.pad.edits import tidy

_WIDEST_SQUARE = 37
_FIRST_SCALE = 28.0


@dataclass(frozen=True)
class Grid:
    """`scale` is pixels to a unit of length, and `size` is in pixels."""

    centre: Vector
    scale: float
    size: Vector

    @classmethod
    def fitted(cls, draft: Draft, size: Vector) -> "Grid":
        """Around a draft, with room for its loads and dimensions and for more to be drawn."""
        width, height = size
        if isinstance(draft, Frame) and not draft.joints:
            centre = ((width / 2 - 62) / _FIRST_SCALE, (height / 2 - 90) / _FIRST_SCALE)
            return cls(centre, _FIRST_SCALE, size)
        left, bottom, right, top = bounds_of(draft)
        extent = max(right - left, top - bottom)
        scale = _FIRST_SCALE
        if extent:
            scale = min(
                max(0.62 * width, min(width - 160, 0.8 * width)) / max(right - left, 0.2 * extent),
                max(height - 190, 0.4 * height) / max(top - bottom, 0.2 * extent),
            )
        return cls(((left + right) / 2, (bottom + top) / 2 - 8 / scale), scale, size)

    @property
    def spacing(self) -> float:
        return round_below(_WIDEST_SQUARE / self.scale)

    @property
    def bounds(self) -> Bounds:
        x, y = self.centre
        dx, dy = (pixels / 2 / self.scale for pixels in self.size)
        return x - dx, y - dy, x + dx, y + dy

    def holds(self, draft: Draft) -> bool:
        if isinstance(draft, Frame) and not draft.joints:
            return True
        left, bottom, right, top = self.bounds
        x1, y1, x2, y2 = bounds_of(draft)
        return left <= x1 and x2 <= right and bottom <= y1 and y2 <= top

    def panel(self) -> Panel:
        panel = Panel("", self.bounds, self.size, (0, 0, 0, 0))
        panel.shows_structure = True
        return panel

    def snap(self, size: float) -> float:
        return tidy(math.floor(size / self.spacing + 0.5) * self.spacing)

    def snap_point(self, point: Vector) -> Vector:
        return self.snap(point[0]), self.snap(point[1])

    def zoomed(self, factor: float) -> "Grid":
        return replace(self, scale=min(max(self.scale * factor, 1e-6), 1e9))

    def dragged(self, start: Vector, end: Vector) -> "Grid":
        x, y = self.centre
        return replace(self, centre=(x + start[0] - end[0], y + start[1] - end[1]))
