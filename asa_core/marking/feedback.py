"""What the marker says."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from asa_core.marking.mistakes import MISTAKES
from asa_core.notation import num
from asa_core.working.steps import Cell, Step, Table
from asa_core.working.working import Working


class Mark(NamedTuple):
    """`given` and `expected` are at the samples. A formula also has `typed` and `exact`."""

    path: str
    name: str
    given: float
    expected: float
    correct: bool
    typed: str = ""
    exact: str = ""


class Feedback(Working):
    """`correct`, the `marks` in the order of the working, and an explanation.

    `first_wrong` is a path. `causes` names each known mistake that reproduces the figures, and
    `diagnosis` is the first of them; where there is none, `broken` lists conditions not met.
    """

    def __init__(
        self,
        marks: Sequence[Mark],
        causes: Sequence[str] = (),
        broken: Sequence[str] = (),
        *,
        reveal: bool = True,
        advice: Sequence[str] = (),
    ) -> None:
        self.marks = list(marks)
        self.causes = list(causes)
        self.broken = list(broken)
        wrong = [mark for mark in marks if not mark.correct]
        self.correct = not wrong
        self.first_wrong = wrong[0].path if wrong else None
        self.diagnosis = causes[0] if causes else None
        rows: list[list[Cell]] = [
            [
                mark.name[0].upper() + mark.name[1:],
                mark.typed or mark.given,
                *([mark.exact or mark.expected] if reveal else []),
                "✓ right" if mark.correct else "✗ wrong",
            ]
            for mark in marks
        ]
        title = f"{len(marks) - len(wrong)} of {len(marks)} right" if wrong else "Correct"
        table = Table(["Figure", "Yours", *(["Expected"] if reveal else []), ""], rows)
        super().__init__(
            [Step(title, *advice, table, *(self._explanation(wrong[0], reveal) if wrong else ()))]
        )

    def __bool__(self) -> bool:
        return self.correct

    def _explanation(self, first: Mark, reveal: bool) -> Iterator[str]:
        should = f", and it should be {first.exact or num(first.expected)}" if reveal else ""
        yours = first.typed or num(first.given)
        yield f"The first step that is wrong is {first.name}: you have {yours}{should}."
        if first.typed and num(first.given) == num(first.expected):
            yield "Yours gives the right number at the sample values, but not at others."
        for count, name in enumerate(self.causes):
            mistake = MISTAKES[name]
            yield (
                f"{'They are also' if count else 'Your figures are'} what you get if "
                f"{mistake.what}. {mistake.mend}"
            )
        if not self.causes:
            yield (
                "No mistake that ASA knows reproduces these figures, so work through that step "
                "again."
            )
        for condition in self.broken:
            yield f"They break {condition}."
