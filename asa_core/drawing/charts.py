"""Curves over a level base line."""

from collections.abc import Iterable, Sequence

from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Panel
from asa_core.drawing.scales import Scales
from asa_core.drawing.shapes import GREY, INK
from asa_core.drawing.symbols import DOWN, UP
from asa_core.mechanics.piecewise import Peak
from asa_core.model.loads import Vector


class Chart(Panel):
    """A panel whose y is a value. With `sign=-1`, positive values hang below the base."""

    def __init__(
        self,
        title: str,
        xs: Vector,
        values: Vector,
        size: Vector = (480, 200),
        sign: int = 1,
        side: float = 76,
    ) -> None:
        low, high = sorted(sign * value for value in (min(values[0], 0), max(values[1], 0)))
        super().__init__(title, (xs[0], low, xs[1], high), size, (side, 26, side, 24), equal=False)
        self.sign = sign

    def at(self, x: float, value: float) -> Vector:
        return self.px(x, self.sign * value)

    def base(self, start: float, end: float, names: Iterable[tuple[float, str]] = ()) -> None:
        self.line([self.at(start, 0), self.at(end, 0)], INK, 1.6)
        for x, name in names:
            self.dot(self.at(x, 0), 2.5, INK, INK)
            way = (-1.0, 0.0) if x == start else (1.0, 0.0) if x == end else DOWN
            self.label(self.at(x, 0), name, way, GREY, gap=7, bold=True, optional=True)

    def curve(self, points: Sequence[Vector], colour: str, dash: tuple[float, ...] = ()) -> None:
        """A solid curve is shaded down to the base; a dashed one is not."""
        trace = [self.at(x, value) for x, value in points]
        if not dash:
            trace = [self.at(points[0][0], 0), *trace, self.at(points[-1][0], 0)]
            self.fill(trace, colour)
        self.line(trace, colour, 1.8, dash)

    def hold(self, scales: Scales, quantity: str, points: Sequence[Vector], unit: str = "") -> None:
        """Show a live chart's scale and its ghost. `points` are those of today's curve."""
        curve = [((x, 0.0), (0.0, value)) for x, value in points]
        scales.add_ghost(self, quantity, self.sign * self.sy, lambda: [curve])
        scales.add_bar(self, quantity, self.sy, lambda size: f"{short(size)} {unit}".strip())

    def mark(self, peak: Peak, colour: str, text: str = "", optional: bool = False) -> None:
        """Label a value, on the side away from the base."""
        at = self.at(*peak)
        way = UP if peak.value * self.sign >= 0 else DOWN
        self.dot(at, 2.2, colour, colour)
        self.label(at, text or short(peak.value), way, colour, optional=optional)
