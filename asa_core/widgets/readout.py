"""What is said of the number or the section that is pointed at, and what is lit for it."""

from collections.abc import Iterable, Mapping, Sequence

import ipywidgets as w

from asa_core.drawing import svg
from asa_core.drawing.panel import Panel
from asa_core.drawing.shapes import AMBER, RED, Dot, Line, Shape
from asa_core.model.loads import Vector
from asa_core.widgets.study import results_html
from asa_core.widgets.tracing import Mark, Tracer, formula_html, marks_of
from asa_core.working.writer import Writer


def _lit(panel: Panel, mark: Mark) -> Shape:
    if len(mark) == 1:
        return Dot(panel.px(*mark[0]), 11, AMBER, AMBER)
    return Line(panel.pixels(mark), AMBER, 12, ())


def _section_shape(panel: Panel, place: Vector) -> Shape:
    if panel.shows_structure:
        return Dot(panel.px(*place), 5.5, RED, AMBER)
    x, _ = panel.px(*place)
    return Line([(x, 18), (x, panel.height - 26)], RED, 2, ())


class Readout(w.HTML):
    """It carries the marks for each panel, which the browser lays over the picture."""

    def __init__(self) -> None:
        super().__init__()
        self.add_class("asa-readout")

    def clear(self) -> None:
        self.value = ""

    def _say(
        self,
        words: str,
        overlays: Iterable[tuple[Panel, list[Shape]]],
        sources: Sequence[int] = (),
    ) -> None:
        groups = "".join(
            f'<g data-over="{number}" class="lit">'
            + "".join(svg.element(shape, panel.height) for shape in shapes)
            + "</g>"
            for number, (panel, shapes) in enumerate(overlays)
        )
        self.value = (
            f'<div class="asa" role="status" data-sources="{" ".join(map(str, sources))}">'
            f'{words}<svg style="display:none">{groups}</svg></div>'
        )

    def show_number(
        self, tracer: Tracer, number: int, write: Writer, panels: Sequence[Panel]
    ) -> None:
        if not 0 <= number < len(tracer.shown):  # the view has changed under the pointer
            return self.clear()
        expr = tracer.shown[number]
        sources, between = tracer.sources(expr)
        marks = marks_of(expr, write.problem)
        overlays = [
            (panel, [_lit(panel, mark) for mark in marks if panel.shows_structure])
            for panel in panels
        ]
        self._say(formula_html(expr, between, write), overlays, sources)

    def show_section(
        self, where: str, place: Vector, values: Mapping[str, str], panels: Sequence[Panel]
    ) -> None:
        overlays = [(panel, [_section_shape(panel, place)]) for panel in panels]
        self._say(results_html(values, f"At {where}:"), overlays)
