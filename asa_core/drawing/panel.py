"""One picture in the making."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

from asa_core.drawing.labels import Label, LabelLayout
from asa_core.drawing.shapes import INK, TEXT, WHITE, Dot, Fill, Line, Shape, Text, step, text_width
from asa_core.model.loads import Vector

Bounds = tuple[float, float, float, float]
"""Left, bottom, right and top."""

_TITLE = 26


class Panel:
    """Shapes in pixels, and the map to them from the structure's own coordinates.

    `margins` are the pixels kept clear at the left, bottom, right and top. A chart has
    `equal=False`, and its two axes have different scales.
    """

    def __init__(
        self,
        title: str,
        bounds: Bounds,
        size: Vector,
        margins: Bounds = (70, 56, 70, 56),
        equal: bool = True,
    ) -> None:
        self.title = title
        self.width, self.height = size
        self.equal = equal
        left, bottom, right, top = bounds
        room_x = self.width - margins[0] - margins[2]
        room_y = self.height - margins[1] - margins[3] - _TITLE * bool(title)
        sx = room_x / (right - left) if right > left else math.inf
        sy = room_y / (top - bottom) if top > bottom else math.inf
        sx, sy = (min(sx, sy),) * 2 if equal else (sx, sy)
        self.sx, self.sy = (s if s < math.inf else 1.0 for s in (sx, sy))
        self.x0 = margins[0] + room_x / 2 - self.sx * (left + right) / 2
        self.y0 = margins[1] + room_y / 2 - self.sy * (bottom + top) / 2
        self.shows_structure = False
        """Whether its coordinates are those of the structure, so that a place can be marked."""
        self.is_cramped = False
        """Whether its size was set by a screen. Then a label with no room at all is left out."""
        self._shapes: list[Shape] = []
        self._labels: list[Label] = []
        self._layout = LabelLayout(*size)
        if title:
            fitted = min(TEXT + 1, (self.width - 8) / text_width(title, 1.03))
            self.text((self.width / 2, self.height - 13), title, size=fitted, bold=True)

    def px(self, x: float, y: float) -> Vector:
        return self.x0 + self.sx * x, self.y0 + self.sy * y

    def place(self, pixel: Vector) -> Vector:
        """The reverse of `px`."""
        return (pixel[0] - self.x0) / self.sx, (pixel[1] - self.y0) / self.sy

    def pixels(self, points: Iterable[Vector]) -> list[Vector]:
        return [(self.x0 + self.sx * x, self.y0 + self.sy * y) for x, y in points]

    def line(
        self,
        points: Sequence[Vector],
        colour: str = INK,
        width: float = 1.4,
        dash: tuple[float, ...] = (),
        avoid: bool = True,
    ) -> None:
        """A polyline, which labels keep off unless `avoid` is false."""
        self._shapes.append(Line(points, colour, width, dash))
        if avoid:
            self._layout.mark_line(points)

    def fill(self, points: Sequence[Vector], colour: str, opacity: float = 0.18) -> None:
        self._shapes.append(Fill(points, colour, opacity))

    def keep_clear(self, points: Sequence[Vector]) -> None:
        """A line that labels keep off, but that is not drawn."""
        self._layout.mark_line(points)

    def dot(self, at: Vector, radius: float = 4.5, colour: str = INK, face: str = WHITE) -> None:
        self._shapes.append(Dot(at, radius, colour, face))
        x, y = at
        self._layout.mark_line([(x - radius, y), (x, y + radius), (x + radius, y), (x, y - radius)])

    def head(self, tip: Vector, way: Vector, colour: str, size: float = 10) -> None:
        corners = [tip, step(tip, way, -size, size * 0.4), step(tip, way, -size, -size * 0.4)]
        self.fill(corners, colour, 1)
        self._layout.mark_line(corners[1:])

    def arrow(
        self, tip: Vector, way: Vector, length: float, colour: str, width: float = 2.2
    ) -> Vector:
        """An arrow that points along `way` to its tip. Returns its tail."""
        tail = step(tip, way, -length)
        size = min(3.5 + 3 * width, length)
        self.line([tail, step(tip, way, -size / 2)], colour, width)
        self.head(tip, way, colour, size)
        return tail

    def text(
        self, at: Vector, text: str, colour: str = INK, size: float = TEXT, bold: bool = False
    ) -> None:
        """Text that stays exactly where it is put."""
        shape = Text(at, text, colour, size, bold)
        self._shapes.append(shape)
        self._layout.mark_text(shape)

    def tag(self, spots: Sequence[Vector], text: str, colour: str, size: float = 14) -> None:
        """Text on a white patch, at the clearest of some spots along the line that it names."""
        x, y = self._layout.clearest(Text(spots[0], text, colour, size), spots)
        if self.is_cramped and self._layout.covers_text(Text((x, y), text, colour, size)):
            return
        dx, dy = text_width(text, size) / 2 + 1, size * 0.55
        self.fill(
            [(x - dx, y - dy), (x + dx, y - dy), (x + dx, y + dy), (x - dx, y + dy)], WHITE, 1
        )
        self.text((x, y), text, colour, size)

    def label(
        self,
        at: Vector,
        text: str,
        way: Vector = (0, 1),
        colour: str = INK,
        *,
        gap: float = 5,
        size: float = TEXT,
        bold: bool = False,
        optional: bool = False,
        rivals: Sequence[Vector] | None = None,
    ) -> None:
        """Text beside a point, on the side `way` if there is room. It is placed last.

        Given `rivals`, it is nearer to its own point than to any of them, or it has a leader line.
        """
        self._labels.append(Label(Text(at, text, colour, size, bold), way, gap, optional, rivals))

    @cached_property
    def shapes(self) -> list[Shape]:
        """Everything, in painting order."""
        labels = sorted(self._labels, key=lambda label: label.optional)
        return [
            *self._shapes,
            *(shape for label in labels for shape in self._layout.place(label, self.is_cramped)),
        ]
