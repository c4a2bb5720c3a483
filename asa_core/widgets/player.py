"""A step control that plays an iteration or an assembly."""

import ipywidgets as w

from asa_core.drawing.drawing import Drawing
from asa_core.errors import MethodError
from asa_core.explain.registry import stills_of
from asa_core.solution import Solution
from asa_core.widgets.base import CourseWidget, button, guarded, playing, row
from asa_core.working import html
from asa_core.working.advice import advice_html
from asa_core.working.steps import Matrix, Sketch
from asa_core.working.text import steps_text


class Player(CourseWidget):
    """`step` is the slider, which counts from 1."""

    def __init__(self, solution: Solution) -> None:
        self._stills = stills_of(solution._outcome)
        if not self._stills:
            raise MethodError(
                "There are no steps to play. Use moment-distribution or kani on a structure with a "
                "joint to balance, or stiffness with form='element'."
            )
        last = len(self._stills)
        self.step = w.IntSlider(1, min=1, max=last, description="step")
        self._picture = w.HTML()
        self._problem = solution.problem
        buttons = (
            button("Back", lambda: self._advance(-1)),
            button("Next", lambda: self._advance(1), "primary"),
        )
        super().__init__(
            row(self.step, *buttons, playing(self.step, max(last - 1, 1), 900)), self._picture
        )
        self.step.observe(lambda _: self._redraw(), "value")
        self._redraw()

    def _advance(self, by: int) -> None:
        self.step.value += by

    def _redraw(self) -> None:
        self._now = self._stills[self.step.value - 1]()
        self._picture.value = guarded(
            lambda: advice_html(self._problem) + html.steps_html([self._now], None, live=True)
        )

    def _still(self) -> Drawing | None:
        return [block for block in self._now.blocks if isinstance(block, Sketch | Matrix)][
            -1
        ].drawing()

    def __repr__(self) -> str:
        place = f"Player: step {self.step.value} of {self.step.max}"
        return "\n".join([*self._problem.advice, place, steps_text([self._now], None)])
