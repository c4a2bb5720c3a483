"""A step control that plays an iteration or an assembly."""

import ipywidgets as w

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.view import View, bounds_of
from asa_core.errors import MethodError
from asa_core.explain.registry import stills_of
from asa_core.solution import Solution
from asa_core.widgets.base import Workbench, classed, playing, row, steppers
from asa_core.widgets.scene import Scene
from asa_core.widgets.screen import Screen
from asa_core.widgets.study import shown_solution
from asa_core.working.steps import Matrix, Sketch, Step
from asa_core.working.text import steps_text


class Player(Workbench):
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
        self._problem = solution.problem
        scene = Scene(lambda view: shown_solution(solution, view), stages=lambda _: self._stills)
        self._screen = Screen(scene)
        tools = row(
            self.step,
            *steppers(self._advance, "primary"),
            playing(self.step, max(last - 1, 1), 900),
        )
        super().__init__(classed(tools, "asa-tools"), self._screen.readout, self._screen)
        self.add_class("asa-player")
        self._events = self._screen.events() | {"step": self._advance}
        self.step.observe(lambda _: self._screen.go_to(self.step.value), "value")
        scene.frame(self._problem, solution.method, View(bounds=bounds_of(self._problem)))
        scene.position = 1
        self._screen.redraw()

    def _advance(self, by: int) -> None:
        self.step.value += by

    def _now(self) -> Step:
        return self._stills[self.step.value - 1]()

    def _still(self) -> Drawing | None:
        figures = [block for block in self._now().blocks if isinstance(block, Sketch | Matrix)]
        return figures[-1].drawing()

    def __repr__(self) -> str:
        place = f"Player: step {self.step.value} of {self.step.max}"
        return "\n".join([*self._problem.advice, place, steps_text([self._now()], None)])
