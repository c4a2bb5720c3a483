"""What the marker says."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from asa_core.marking.mistakes import MISTAKES
from asa_core.marking.script import CARRIED, RIGHT, WRONG
from asa_core.marking.slips import Slip
from asa_core.notation import num, percent
from asa_core.working.steps import Block, Cell, Equation, Step, Table
from asa_core.working.working import Working

SIGNS = {RIGHT: "✓ right", CARRIED: "→ carried forward", WRONG: "✗ wrong"}
MOST_EXPLAINED = 8
_NOTABLE_DRIFT = 0.003


class _Figures(NamedTuple):
    path: str
    name: str
    given: float
    expected: float
    correct: bool


class Mark(_Figures):
    """One figure. Its `verdict` is right, carried or wrong, and it is `correct` only if right.

    A wrong one has `working`, which is its formula with the student's own numbers, and may have
    a `slip`. One in letters has `typed` and `exact`, and its two numbers are at the samples.
    """

    verdict: str
    slip: str | None = None
    quantity = ""
    drift = 0.0
    remark = ""
    working: Equation | None = None
    typed = ""
    exact = ""

    @classmethod
    def of(
        cls, path: str, name: str, given: float, expected: float, verdict: str, **more: Any
    ) -> "Mark":
        mark = cls(path, name, given, expected, verdict == RIGHT)
        vars(mark).update(more, verdict=verdict)
        return mark

    def blame(self, slip: Slip) -> None:
        self.slip = slip.kind
        self.remark = f"Your figure is what you get if {slip.what}."


def _small_errors(drifting: Sequence[Mark]) -> str:
    if not drifting:
        return "No step is wrong. The differences come from rounding, or from stopping early."
    return (
        f"No step is out by more than the tolerance, but {drifting[0].name} is "
        f"{percent(drifting[0].drift)} from what your figures give. The later steps magnify that, "
        "so check it first."
    )


class Feedback(Working):
    """`correct`, the `marks` in the order of the working, a `score`, and an explanation.

    `score` is the share of the figures that are right or carried forward. `first_wrong` is the
    path to mend first. `causes` names each known mistake that reproduces all the figures, and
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
        self._reveal = reveal
        missed = [mark for mark in marks if not mark.correct]
        wrong = [mark for mark in missed if mark.verdict == WRONG]
        self.correct = not missed
        self.score = 1 - len(wrong) / len(marks)
        drifting = [mark for mark in marks if mark.drift > _NOTABLE_DRIFT and missed and not causes]
        self.first_wrong = (wrong or drifting or missed)[0].path if missed else None
        self.diagnosis = causes[0] if causes else None
        rows: list[list[Cell]] = [
            [
                mark.name[0].upper() + mark.name[1:],
                mark.typed or mark.given,
                *([mark.exact or mark.expected] if reveal else []),
                SIGNS[mark.verdict],
            ]
            for mark in marks
        ]
        title = f"{len(marks) - len(missed)} of {len(marks)} right" if missed else "Correct"
        table = Table(["Figure", "Yours", *(["Expected"] if reveal else []), ""], rows)
        remarks = [*self._method_marks(len(missed), len(wrong)), *self._slips(wrong)]
        if missed and not wrong and not causes:
            remarks.append(_small_errors(drifting))
        super().__init__([Step(title, *advice, table, *remarks, *self._causes(wrong))])

    def __bool__(self) -> bool:
        return self.correct

    def _method_marks(self, missed: int, wrong: int) -> Iterator[str]:
        if carried := missed - wrong:
            follow = "figure follows" if carried == 1 else "figures follow"
            count = len(self.marks)
            yield (
                f"{carried} more {follow} from your own working. With those method marks you have "
                f"{count - wrong} out of {count}, or {percent(self.score)}."
            )

    def _slips(self, wrong: Sequence[Mark]) -> Iterator[Block | str]:
        for count, mark in enumerate(wrong[:MOST_EXPLAINED]):
            yours = mark.typed or num(mark.given)
            if count:
                yield f"Another that does not follow is {mark.name}: you have {yours}."
            else:
                should = f", and it should be {mark.exact or num(mark.expected)}"
                yield (
                    f"The first step that is wrong is {mark.name}: you have {yours}"
                    f"{should if self._reveal else ''}. Mend this first."
                )
            if mark.typed and num(mark.given) == num(mark.expected):
                yield "Yours gives the right number at the sample values, but not at others."
            yield from filter(None, [mark.working, mark.remark])

    def _causes(self, wrong: Sequence[Mark]) -> Iterator[str]:
        for count, name in enumerate(self.causes):
            mistake = MISTAKES[name]
            yield (
                f"{'They are also' if count else 'Your figures are'} what you get if "
                f"{mistake.what}. {mistake.mend}"
            )
        if wrong and not self.causes and not any(mark.slip for mark in wrong):
            yield (
                "No mistake that ASA knows reproduces these figures, so work through that step "
                "again."
            )
        for condition in self.broken:
            yield f"They break {condition}."
