"""A practice problem: its question, its hints, its marking and its worked solution."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from asa_core.drawing.figures import draw
from asa_core.lines.names import Dimension, Quantity
from asa_core.marking.answers import checked_answers, read_answers
from asa_core.marking.feedback import Feedback, Mark
from asa_core.marking.mark import mark
from asa_core.marking.mistakes import MISTAKES, Mistake
from asa_core.marking.replays import Attempt, Values
from asa_core.marking.script import RIGHT, WRONG
from asa_core.marking.tolerance import TOLERANCE, Tolerance, tolerance_for
from asa_core.methods.calculation import Value
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.notation import plain
from asa_core.solution import Solution, solve
from asa_core.working.numerals import Numerals
from asa_core.working.steps import Sketch, Step
from asa_core.working.working import Working

CLOCKWISE = "End moments are clockwise positive."


def joint_moments(frame: Frame) -> list[str]:
    """The path of one end moment for each joint that has one."""
    paths = []
    for joint, members in frame.members_at.items():
        if len(members) > 1 or (joint in frame.supports and frame.supports[joint].clamped):
            paths.append(f"end_moments.{members[0].name}.{joint}")
    return paths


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

    @cached_property
    def _figures(self) -> Mapping[str, Value]:
        return self._solution._outcome.figures

    @cached_property
    def _tolerance(self) -> Tolerance:
        return tolerance_for(self._solution._outcome, TOLERANCE)

    @cached_property
    def _attempt(self) -> Attempt:
        solution = self._solution
        return Attempt(solution.problem, solution.method, solution._options, solution._outcome)

    def _mistaken(self) -> Iterator[tuple[Mistake, Values]]:
        """The figures from each way of making each known mistake."""
        for mistake in MISTAKES.values():
            for values in mistake.variants(self._attempt):
                yield mistake, values

    @property
    def answers(self) -> dict[str, float]:
        """The right figures, by path."""
        return {path: self._figures[path].value for path in self.asked}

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
        return plain(self._figures[path].name.label)

    def unit(self, path: str) -> str:
        dimension = self._figures[path].name.dimension
        unit = Numerals(self.problem).unit(dimension)
        return f"× {unit}" if dimension.stiffness > 0 and self.problem.stiffness_symbol else unit

    def label(self, path: str) -> str:
        name = self.name(path).removeprefix("the ")
        unit = self.unit(path)
        return name[0].upper() + name[1:] + (f" ({unit})" if unit else "")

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
    """Its `figures` come from an influence line: each is (words, dimension, value) by its path."""

    figures: Mapping[str, tuple[str, Dimension, float]]
    steps: Sequence[Step]

    @cached_property
    def _figures(self) -> Mapping[str, Value]:
        return {
            path: Value(Quantity(path, "", words, dimension)(), value, False)
            for path, (words, dimension, value) in self.figures.items()
        }

    @cached_property
    def _tolerance(self) -> Tolerance:
        return Tolerance(self._figures, TOLERANCE)

    def _mistaken(self) -> Iterator[tuple[Mistake, Values]]:
        """The known mistakes are all made on standing loads."""
        return iter(())

    @property
    def working(self) -> Working:
        return Working(self.steps)

    def mark(self, answers: Mapping[str, float | str], *, reveal: bool = True) -> Feedback:
        given = read_answers(checked_answers(answers), self._figures, self.problem)
        marks = []
        for path, (name, right, _) in self._figures.items():
            if path in given:
                value = float(given[path].value)
                verdict = RIGHT if self._tolerance.close(path, value, right) else WRONG
                marks.append(Mark.of(path, plain(name.label), value, right, verdict))
        return Feedback(marks, reveal=reveal)
