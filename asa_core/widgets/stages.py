"""A method as it is shown beside the structure: at a glance, and then one stage at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from asa_core.explain.displacement.restrained import PROGRESS
from asa_core.explain.registry import early_steps, stills_of
from asa_core.lines.expression import Expr
from asa_core.lines.names import RATIO, Dimension
from asa_core.lines.sheet import Line
from asa_core.solution import Solution
from asa_core.widgets.study import Shown
from asa_core.working.html import is_figures
from asa_core.working.numerals import Numerals
from asa_core.working.steps import Block, Equation, Matrix, Note, Sketch, Step, Table
from asa_core.working.writer import Writer

Stage = Callable[[], Step]

_WORKED = (Equation, Table, Matrix)
_CLOSING = ("End shears", "Reactions and axial forces", "Checks")
_ITERATIONS = ("Distribution with", "Cycles", "Assembly")


class _Glance(NamedTuple):
    """The kinds of block to take from each step whose title has the words, up to the `last`."""

    picks: Mapping[str, tuple[type, ...]]
    last: tuple[str, ...] = _CLOSING
    early: bool = True


_ARCH = _Glance(
    {
        "Vertical reactions": (Equation,),
        "The integrals": _WORKED,
        "The summation": _WORKED,
        "thrust": _WORKED,
    },
    ("thrust", "Resultant reactions"),
)
_GLANCES = {
    "arch": _ARCH,
    "summation": _ARCH,
    "moment-distribution": _Glance(
        {
            "Distribution factors": (),
            "Distribution": (Table,),
            "Assumed": (Table,),
            "Final": (Table,),
        },
        ("Final", *_CLOSING),
    ),
    "kani": _Glance({"Cycles": (Sketch,), "Final": (Table,)}, ("Final",)),
    "slope-deflection": _Glance(
        {"equations": _WORKED, "Equilibrium": _WORKED, "Solution": _WORKED}, ("End moments",)
    ),
    "flexibility": _Glance(
        {"Redundants": (Sketch,), "unit diagrams": (Sketch,), "Flexibility matrix": (Matrix,)},
        ("Flexibility matrix", "Superposition"),
    ),
    "stiffness": _Glance(
        {"Coordinates": (Sketch,), "Assembly": (Matrix,), "and solution": (Matrix, Table)},
        ("and solution", *_CLOSING),
    ),
    "least-work": _Glance(
        {
            "Redundants": (Sketch,),
            "in terms of": _WORKED,
            "derivative": _WORKED,
            "Solution": _WORKED,
        },
        early=False,
    ),
    "joints": _Glance({"Reactions": (Equation,), "Joint ": (Equation,)}, ("Checks",), early=False),
    "direct": _Glance({"End moments": (Table,), "Reactions": (Table,)}, ("Checks",), early=False),
}


class _TablesOnly(Writer):
    """Does not typeset equations, for a glance that shows none. That is most of a step's cost."""

    def equation(self, line: Line, why: str = "", **_: bool) -> Equation:
        return Equation(line.name.symbol)

    def equations(
        self, lines: Iterable[Line], whys: Mapping[Line, str] | None = None, **_: bool
    ) -> list[Block]:
        return []

    def numbers(self, expr: Expr, dimension: Dimension = RATIO, inline: bool = False) -> str:
        return ""


def _is_inverse(block: Block) -> bool:
    return isinstance(block, Matrix) and block.name.endswith("⁻¹")


def _picked(steps: Iterable[Step], glance: _Glance) -> Iterator[Step]:
    """Steps that are left with only their figures run together."""
    figures: list[Block] = []
    for step in steps:
        kinds = next((kinds for words, kinds in glance.picks.items() if words in step.title), ())
        blocks = [one for one in step.blocks if isinstance(one, kinds) and not _is_inverse(one)]
        if blocks and is_figures(Step("", *blocks)):
            figures += blocks
        elif blocks:
            if figures:
                yield Step("Figures", *figures)
                figures = []
            yield Step(step.title, *blocks)
        if any(words in step.title for words in glance.last):
            break
    if figures:
        yield Step("Figures", *figures)


def _without_prose(steps: Sequence[Step]) -> list[Step]:
    """The glance at a method that has none of its own: its steps, up to the closing ones."""
    found: list[Step] = []
    for step in steps:
        if step.title in _CLOSING and found:
            break
        if blocks := [block for block in step.blocks if not isinstance(block, Note)]:
            found.append(Step(step.title, *blocks))
    return found or list(steps)


def _glance_of(solution: Solution) -> _Glance | None:
    glance = _GLANCES.get(solution.method)
    if glance and solution._options.get("symmetry"):  # each half has a last step of its own
        return _Glance({"The half frame": (Sketch,), **glance.picks}, early=False)
    return glance


def _steps_as_needed(solution: Solution, writer: type[Writer]) -> Iterator[Step]:
    solved = solution._outcome
    return early_steps(solved, writer(Numerals(solved.response.problem), solved.anticlockwise))


def at_a_glance(shown: Shown, count: int | None = None) -> list[Step]:
    """What one would point at to say which method this is, or the first `count` steps of that."""
    solution = shown.solution
    if solution is None:
        return list(_picked(shown.steps(), _Glance({"stands": (Equation,), "": (Table,)})))
    if glance := _glance_of(solution):
        steps: Iterable[Step]
        if glance.early:
            worked = any(Equation in kinds for kinds in glance.picks.values())
            steps = _steps_as_needed(solution, Writer if worked else _TablesOnly)
        else:
            steps = shown.steps()
        if found := list(islice(_picked(steps, glance), count)):
            return found
    return _without_prose(shown.steps())[:count]


def whole_working(shown: Shown, count: int | None = None) -> list[Step]:
    """Every step, or the first `count`, for which the rest need not be made."""
    solution = shown.solution
    if count and solution and not solution._exact:
        glance = _glance_of(solution)
        if glance and glance.early:
            return list(islice(_steps_as_needed(solution, Writer), count))
    return list(shown.steps())[:count]


def stages_of(shown: Shown) -> list[Stage]:
    """Every step. The rows or visits of an iteration come before the step that sums them up."""
    steps = list(shown.steps())
    stages: list[Stage] = [lambda step=step: step for step in steps]  # type: ignore[misc]
    for place, step in enumerate(steps):
        if shown.solution and (step.title == "Distribution" or step.title.startswith(_ITERATIONS)):
            return [*stages[:place], *stills_of(shown.solution._outcome), *stages[place:]]
    return stages


def part_progress(stage: Step) -> tuple[Sketch | None, Step]:
    """An iteration's picture of the moments so far, and the rest of its stage."""
    for block in stage.blocks:
        if isinstance(block, Sketch) and block.caption == PROGRESS:
            return block, Step(stage.title, *(one for one in stage.blocks if one is not block))
    return None, stage
