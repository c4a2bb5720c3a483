"""Marking a student's figures, and finding where they first went wrong."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from asa_core.drawing.figures import checked
from asa_core.errors import InputError, LimitError, MethodError, unknown
from asa_core.exercises.conditions import broken
from asa_core.exercises.mistakes import MISTAKES, Attempt, Figures
from asa_core.exercises.scales import Tolerance, describe, family, member_ends
from asa_core.methods.registry import METHODS
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.quantities import number
from asa_core.notation import num
from asa_core.solution import Solution, solve
from asa_core.working.steps import Cell, Step, Table
from asa_core.working.working import Working

TOLERANCE = 0.02


class Mark(NamedTuple):
    path: str
    name: str
    given: float
    expected: float
    correct: bool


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
    ) -> None:
        self.marks, self.causes, self.broken = list(marks), list(causes), list(broken)
        wrong = [mark for mark in marks if not mark.correct]
        self.correct = not wrong
        self.first_wrong = wrong[0].path if wrong else None
        self.diagnosis = causes[0] if causes else None
        rows: list[list[Cell]] = [
            [
                mark.name[0].upper() + mark.name[1:],
                mark.given,
                *([mark.expected] if reveal else []),
                "✓ right" if mark.correct else "✗ wrong",
            ]
            for mark in marks
        ]
        title = f"{len(marks) - len(wrong)} of {len(marks)} right" if wrong else "Correct"
        table = Table(["Figure", "Yours", *(["Expected"] if reveal else []), ""], rows)
        super().__init__(
            [Step(title, table, *(self._explanation(wrong[0], reveal) if wrong else ()))]
        )

    def __bool__(self) -> bool:
        return self.correct

    def _explanation(self, first: Mark, reveal: bool) -> Iterator[str]:
        should = f", and it should be {num(first.expected)}" * reveal
        yield f"The first step that is wrong is {first.name}: you have {num(first.given)}{should}."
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


def read_answers(
    answers: object,
    paths: Mapping[str, str],
    problem: Frame | Arch,
    kind_of: Callable[[str], str] = family,
) -> dict[str, float]:
    """Read a student's answers. `paths` maps every accepted spelling to its path."""
    if not isinstance(answers, Mapping) or not answers:
        raise InputError('Give the answers as a mapping, such as {"end_moments.AB.B": 31.9}.')
    given = {}
    for key, value in answers.items():
        if key not in paths:
            raise InputError(f"The answers have an {unknown('path', key, paths)}")
        kind = kind_of(paths[key]).replace("movement", "length")
        where = f"The answer {key}"
        given[paths[key]] = number(value, where, kind, problem.units, problem.stiffness_symbol)
    return given


def marks_for(
    given: Figures, right: Figures, tolerance: Tolerance, name: Callable[[str], str]
) -> list[Mark]:
    return [
        Mark(path, name(path), given[path], value, tolerance.close(path, given[path], value))
        for path, value in right.items()
        if path in given
    ]


def _spellings(solution: Solution) -> dict[str, str]:
    """Each path, with BA for AB.B, and a lone holding force or storey moment with no number."""
    ends, found = member_ends(solution.problem), {}
    for path in solution.values:
        group, _, rest = path.partition(".")
        if rest in ends:
            found[f"{group}.{ends[rest]}"] = path
        elif rest == "1" and f"{group}.2" not in solution.values:
            found[group] = path
    return {path: path for path in solution.values} | {
        k: v for k, v in found.items() if k not in solution.values
    }


def _solution_for(
    problem: Frame | Arch, answers: object, method: str | None, options: Mapping[str, Any]
) -> Solution:
    """With no method named, the first whose working holds all the figures given."""
    if method is None and isinstance(answers, Mapping):
        for name, candidate in METHODS.items():
            if isinstance(problem, candidate.takes):
                try:
                    solution = solve(problem, name, **options)
                except (MethodError, LimitError):
                    continue
                if answers.keys() <= _spellings(solution).keys():
                    return solution
    return solve(problem, method, **options)


def _in_working_order(solution: Solution) -> dict[str, float]:
    problem = solution.problem
    if isinstance(problem, Arch):
        at_once = not problem.level_b and not problem.has_fixed_springings
        order = [
            *(["reactions.A.Fy", "reactions.B.Fy"] * at_once),
            "",
            "H",
            "reactions",
            "sections",
            "M_",
            "crown",
        ]
    elif problem.is_truss and not solution.indeterminacy["static"]:
        order = ["", "reactions", "axial", "displacements"]
    else:
        order = ["", "end_moments", *(["axial", "reactions"][:: 1 if problem.is_truss else -1])]
        order.insert(
            1 if solution.method in ("slope-deflection", "stiffness") else 4, "displacements"
        )

    def rank(path: str) -> int:
        return next(
            (i for i, start in enumerate(order) if start and path.startswith(start)),
            order.index(""),
        )

    return {path: solution.values[path] for path in sorted(solution.values, key=rank)}


def _reproduces(figures: Figures, marks: Sequence[Mark], tolerance: Tolerance) -> bool:
    """Whether a mistake gives all the student's figures, and explains the wrong ones far better."""
    wrong = [mark for mark in marks if not mark.correct]
    # One number can match by chance, so alone it must match more closely.
    strictness = 4 if len({round(abs(mark.given), 9) for mark in wrong}) == 1 else 1
    explained = all(
        tolerance.close(m.path, m.given, figures[m.path], strictness)
        and abs(m.given - figures[m.path]) < 0.5 * abs(m.given - m.expected)
        for m in wrong
    )
    return explained and all(
        tolerance.close(m.path, m.given, figures[m.path]) for m in marks if m.correct
    )


def _sense(path: str, anticlockwise: bool) -> int:
    return -1 if anticlockwise and family(path) in ("moment", "rotation") else 1


def _marked(
    solution: Solution, answers: object, fraction: float, anticlockwise: bool
) -> tuple[list[Mark], Tolerance]:
    problem, right = solution.problem, _in_working_order(solution)
    given = {
        path: v * _sense(path, anticlockwise)
        for path, v in read_answers(answers, _spellings(solution), problem).items()
    }
    length = (
        problem.span
        if isinstance(problem, Arch)
        else min(map(problem.length, problem.members.values()))
    )
    # A figure that should vanish is still the difference of larger ones, which were rounded.
    response = solution._outcome.response
    force, movement = 0.05 * response.force_scale, 1e-3 * response.movement_scale
    least = {
        "force": force,
        "moment": force * length,
        "movement": movement,
        "rotation": movement / length,
    }
    tolerance = Tolerance(right, fraction, least)
    # Many books tabulate the fixed-end moments with the pinned ends already released.
    fixed_ends = [path for path in given if path.startswith("fem.")]
    if all(tolerance.close(path, given[path], right[f"released_{path}"]) for path in fixed_ends):
        right |= {path: right[f"released_{path}"] for path in fixed_ends}
    return marks_for(given, right, tolerance, lambda path: describe(problem, path)), tolerance


def mark(
    problem: Frame | Arch,
    answers: Mapping[str, float | str],
    method: str | None = None,
    *,
    tolerance: float = TOLERANCE,
    reveal: bool = True,
    **options: Any,
) -> Feedback:
    """Mark final or intermediate answers, given by path: `solve(…).values` lists the paths.

    Options are those of the method. With `reveal=False` the right figures are not shown.

    >>> import asa_core as asa
    >>> asa.mark(asa.example("arch-2h-quarter-point"), {"H": 50}).diagnosis
    'three-hinged-thrust'
    """
    fraction = number(tolerance, "tolerance")
    if not 0 <= fraction < 1:
        raise InputError(f"tolerance = {fraction:g} must be a fraction: 0.02 is 2%.")
    solution = _solution_for(checked(problem), answers, method, options)
    anticlockwise = bool(options.get("anticlockwise"))
    marks, closeness = _marked(solution, answers, fraction, anticlockwise)
    wrong = [one.path for one in marks if not one.correct]
    if (
        wrong
        and solution.method in ("moment-distribution", "kani")
        and "pinned_ends" not in options
    ):
        # 4EI/L at a pinned end is no mistake, as long as the pin is then balanced.
        plain = _marked(
            solve(problem, solution.method, pinned_ends="plain", **options),
            answers,
            fraction,
            anticlockwise,
        )[0]
        if all(one.correct for one in plain):
            marks, wrong = plain, []
    senses = (_sense(one.path, anticlockwise) for one in marks)
    shown = [
        one._replace(given=s * one.given, expected=s * one.expected)
        for one, s in zip(marks, senses)
    ]
    if not wrong:
        return Feedback(shown, reveal=reveal)
    attempt = Attempt(problem, solution.method, options, solution.values)
    causes = [
        name
        for name, mistake in MISTAKES.items()
        if any(_reproduces(figures, marks, closeness) for figures in mistake.variants(attempt))
    ]
    given = {one.path: one.given for one in marks}
    conditions = (
        []
        if causes
        else broken(attempt, given, wrong, closeness, solution.indeterminacy["static"] > 0)
    )
    return Feedback(shown, causes, conditions, reveal=reveal)
