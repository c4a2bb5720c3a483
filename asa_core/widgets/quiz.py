"""Practice: a question, boxes for the answers, marks, hints in stages, and the solution."""

import ipywidgets as w

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import draw
from asa_core.errors import InputError
from asa_core.exercises.setting import exercise
from asa_core.widgets.base import CourseWidget, Fold, button, guarded, row
from asa_core.working import html


class Quiz(CourseWidget):
    """`exercise` is the problem on show, and `boxes` holds the answer boxes by path."""

    def __init__(self, unit: str | int, level: int, seed: int) -> None:
        self._unit, self.exercise = unit, exercise(unit, level, seed)
        self.level = w.Dropdown(options=(1, 2, 3), value=level, description="level")
        self.seed = w.BoundedIntText(seed, min=0, max=10**15, description="problem number")
        self.boxes: dict[str, w.Text] = {}
        self._question, self._feedback, self._hints, self._answers = (
            w.HTML(),
            w.HTML(),
            w.HTML(),
            w.VBox(),
        )
        self._solution = Fold(
            "Worked solution", lambda: html.steps_html(self.exercise.working, live=True)
        )
        super().__init__(
            row(self.level, self.seed, button("Next problem", self._next)),
            self._question,
            self._answers,
            row(
                button("Check my answers", self.check, "primary"),
                button("Give me a hint", self.hint),
            ),
            self._feedback,
            self._hints,
            self._solution,
        )
        for control in (self.level, self.seed):
            control.observe(lambda _: self._pose(), "value")
        self._pose()

    def _next(self) -> None:
        self.seed.value += 1

    def _pose(self) -> None:
        self.exercise, self._hints_given = (
            exercise(self._unit, self.level.value, self.seed.value),
            0,
        )
        for box in self.boxes.values():
            for part in (box.layout, box.style, box):
                part.close()
        self.boxes = {
            path: w.Text(
                description=self.exercise.label(path),
                style={"description_width": "340px"},
                layout={"width": "480px"},
            )
            for path in self.exercise.asked
        }
        self._answers.children = list(self.boxes.values())
        self._question.value = guarded(
            lambda: html.steps_html(self.exercise.statement, None, live=True)
        )
        self._feedback.value = self._hints.value = ""
        self._solution.selected_index = None

    def check(self) -> None:
        """Mark the boxes that are filled in."""

        def marks() -> str:
            typed = {path: box.value for path, box in self.boxes.items() if box.value.strip()}
            if not typed:
                raise InputError("Type at least one answer in a box, then check again.")
            blank = len(self.boxes) - len(typed)
            left = f"<p>{blank} still to answer.</p>" if blank else ""
            return html.steps_html(self.exercise.mark(typed, reveal=False), None) + left

        self._feedback.value = guarded(marks)

    def hint(self) -> None:
        """Show one more hint."""
        hints = self.exercise.hints
        self._hints_given += 1
        steps = [step for hint in hints[: self._hints_given] for step in hint]
        last = ""
        if self._hints_given >= len(hints):
            last = "<p>That is every hint. The rest is in the worked solution.</p>"
        self._hints.value = guarded(lambda: html.steps_html(steps, None, live=True) + last)

    def _still(self) -> Drawing | None:
        return draw(self.exercise.problem)

    def __repr__(self) -> str:
        return (
            f"Practice: level {self.level.value}, problem "
            f"{self.seed.value}\n{self.exercise.question}"
        )
