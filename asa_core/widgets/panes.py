"""The room that the browser gives a view, and working that is drawn to fit it."""

from collections.abc import Sequence
from typing import NamedTuple

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.fitting import building_size, is_building, is_long_truss
from asa_core.drawing.view import panels_sized
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Vector
from asa_core.widgets.tracing import Tracer
from asa_core.working import html
from asa_core.working.steps import Matrix, Sketch, Step


class Room(NamedTuple):
    """In a figure's pixels, which the browser magnifies with its text.

    On a narrow screen, where things are stacked, there is no limit to the height and it is 0.
    """

    width: float = 920
    height: float = 440

    @classmethod
    def measured(cls, width: float, height: float) -> "Room":
        """From the browser's measures, but never too small to draw in."""
        return cls(max(width, 240), max(height, 260) if height else 0)


def _sketch_size(problem: Frame | Arch | None, width: float, columns: int) -> Vector:
    if isinstance(problem, Frame) and is_building(problem):
        return building_size(problem, width)
    if isinstance(problem, Frame) and not (problem.is_beam or is_long_truss(problem)):
        if len(problem.members) > 6:
            columns = max(columns - 1, 1)
        columns = max(min(columns, int(width // 150)), 1)
        return min(width // columns, 400), 205 if len(problem.members) <= 6 else 260
    if isinstance(problem, Frame) and problem.is_beam:
        return min(width // max(columns - 1, 1), 560), 140
    return min(width, 760), 240


def working_html(
    steps: Sequence[Step],
    problem: Frame | Arch | None,
    tracer: Tracer,
    width: float,
    *,
    first: int | None = None,
    columns: int = 2,
) -> str:
    """Steps whose numbers can be pointed at, with their sketches in `columns` across the width."""
    size = _sketch_size(problem, width - 10, columns)

    def figure(block: Sketch | Matrix) -> str:
        with panels_sized(size):
            panels = block.drawing().panels
        return "".join(
            f'<span class="sketch" style="--width:{panel.width / 14:.2f}em">'
            f"{Drawing([panel])._live_svg(tracer.tag)}</span>"
            for panel in panels
        )

    return html.steps_html(steps, first, html.Live(tracer.tag, figure))
