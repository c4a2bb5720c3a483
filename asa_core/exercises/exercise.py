"""A practice problem: its question, its hints, its marking and its worked solution."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from asa_core.drawing.figures import draw
from asa_core.exercises.marking import TOLERANCE, Feedback, mark, marks_for, read_answers
from asa_core.exercises.scales import Tolerance, describe, family
from asa_core.methods.closing import movement_unit
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.solution import Solution, solve
from asa_core.working.steps import Sketch, Step
from asa_core.working.working import Working


@dataclass(frozen=True, repr=False)
class Exercise:
    """`asked` lists the paths of the figures that the student must find."""

    problem: Frame | Arch
    question: str
    asked: Sequence[str]
    advice: Sequence[str]
    method: str | None = None
    options: Mapping[str, Any] = field(default_factory=dict)

    @cached_property
    def _solution(self) -> Solution:
        return solve(self.problem, self.method, **self.options)

    @property
    def answers(self) -> dict[str, float]:
        """The right figures, by path."""
        return {path: self._solution.values[path] for path in self.asked}

    @property
    def working(self) -> Working:
        """The worked solution."""
        figure = Sketch("the results", lambda: self._solution.figure().panels[1:])
        return Working([*self._solution.steps, Step("Diagrams", figure)])

    @property
    def hints(self) -> list[Working]:
        """Advice in words, and then the first step of the working, and the second."""
        worded = [Working([Step(f"Hint {n}", text)]) for n, text in enumerate(self.advice, 1)]
        working = self.working
        return [*worded, working[:1], *([working[1:2]] if len(working) > 5 else [])]

    def name(self, path: str) -> str:
        """A figure in words."""
        return describe(self.problem, path)

    def unit(self, path: str) -> str:
        units, kind = self.problem.units, family(path)
        if kind in ("movement", "rotation"):
            return movement_unit(self.problem, kind == "rotation")
        if kind in ("K", "flexibility", "load_displacements") and self.problem.stiffness_symbol:
            return ("× " if kind == "K" else "/") + self.problem.stiffness_symbol
        return {"moment": units.moment, "force": units.force, "length": units.length}.get(kind, "")

    def label(self, path: str) -> str:
        name, unit = self.name(path).removeprefix("the "), self.unit(path)
        return name[0].upper() + name[1:] + f" ({unit})" * bool(unit)

    def mark(self, answers: Mapping[str, float | str], *, reveal: bool = True) -> Feedback:
        return mark(self.problem, answers, self.method, reveal=reveal, **self.options)

    @property
    def statement(self) -> Working:
        """The question and its figure."""
        return Working(
            [
                Step(
                    "Question",
                    self.question,
                    Sketch("the structure", lambda: draw(self.problem).panels),
                )
            ]
        )

    def __repr__(self) -> str:
        return repr(self.statement)

    def _repr_html_(self) -> str:
        return self.statement._repr_html_()


@dataclass(frozen=True, repr=False, kw_only=True)
class MovingLoadExercise(Exercise):
    """Its figures come from an influence line: each is (name, unit, value) by its path."""

    figures: Mapping[str, tuple[str, str, float]]
    steps: Sequence[Step]

    @property
    def answers(self) -> dict[str, float]:
        return {path: value for path, (_, _, value) in self.figures.items()}

    @property
    def working(self) -> Working:
        return Working(self.steps)

    def name(self, path: str) -> str:
        return self.figures[path][0]

    def unit(self, path: str) -> str:
        return self.figures[path][1]

    def mark(self, answers: Mapping[str, float | str], *, reveal: bool = True) -> Feedback:
        units = self.problem.units
        kinds = {units.moment: "moment", units.force: "force", units.length: "length"}
        paths = {path: path for path in self.figures}
        given = read_answers(
            answers, paths, self.problem, lambda path: kinds.get(self.unit(path), "pure number")
        )
        return Feedback(
            marks_for(given, self.answers, Tolerance(self.answers, TOLERANCE), self.name),
            reveal=reveal,
        )
