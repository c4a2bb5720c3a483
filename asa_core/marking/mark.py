"""Marking a student's figures, and finding where they first went wrong."""

from collections.abc import Mapping, Sequence
from typing import Any

from asa_core.errors import InputError, LimitError, MethodError, unknown
from asa_core.lines.names import BENDING, FORCE, INTENSITY, LENGTH, MOVEMENT, ROTATION, Dimension
from asa_core.marking.conditions import broken
from asa_core.marking.feedback import Feedback, Mark
from asa_core.marking.letters import exact_text, in_letters, is_equal, read_answer
from asa_core.marking.mistakes import MISTAKES, Attempt, Values
from asa_core.marking.tolerance import TOLERANCE, Tolerance
from asa_core.methods.calculation import Calculation, Value
from asa_core.methods.displacement.restrained import FEM, RELEASED_FEM
from asa_core.methods.registry import METHODS
from asa_core.model.arch import Arch
from asa_core.model.formulas import Typed
from asa_core.model.frame import End, Frame
from asa_core.model.quantities import number
from asa_core.notation import plain
from asa_core.solution import Solution, solve

_SIZES = {
    (one.force, one.length): kind
    for one, kind in (
        (FORCE, "force"),
        (BENDING, "moment"),
        (LENGTH, "length"),
        (INTENSITY, "force per length"),
    )
}


def _size_kind(dimension: Dimension) -> str:
    """What the reader of sizes calls it."""
    if dimension == ROTATION:
        return "rotation"
    return _SIZES.get((dimension.force, dimension.length), "pure number")


def _spellings(figures: Mapping[str, Value]) -> dict[str, str]:
    """Each path, with BA for AB.B, and with no number for the only one of its kind."""
    found = {}
    for path, figure in figures.items():
        last = figure.name.places[-1] if figure.name.places else None
        if isinstance(last, End) and path.endswith(last.key):
            found[path.removesuffix(last.key) + last.name] = path
        elif path.endswith(".1") and path[:-1] + "2" not in figures:
            found[path.removesuffix(".1")] = path
    paths = {path: path for path in figures}
    return paths | found | paths


def read_answers(
    answers: object, figures: Mapping[str, Value], problem: Frame | Arch
) -> dict[str, float]:
    """A student's answers, by their paths."""
    if not isinstance(answers, Mapping) or not answers:
        raise InputError('Give the answers as a mapping, such as {"end_moments.AB.B": 31.9}.')
    paths = _spellings(figures)
    given = {}
    for key, value in answers.items():
        if key not in paths:
            likeliest = sorted(paths, key=lambda path: not figures[paths[path]].headline)
            raise InputError(f"The answers have an {unknown('path', key, likeliest)}")
        kind = _size_kind(figures[paths[key]].name.dimension)
        given[paths[key]] = read_answer(value, f"The answer {key}", kind, problem)
    return given


def marks_for(given: Values, figures: Mapping[str, Value], tolerance: Tolerance) -> list[Mark]:
    """In the order of the working."""
    return [
        Mark(
            path,
            plain(name.label),
            float(given[path]),
            value,
            tolerance.close(path, given[path], value),
        )
        for path, (name, value, _) in figures.items()
        if path in given
    ]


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
                if answers.keys() <= _spellings(solution._outcome.figures).keys():
                    return solution
    return solve(problem, method, **options)


def _reproduces(values: Values, marks: Sequence[Mark], tolerance: Tolerance) -> bool:
    """Whether a mistake gives all the student's figures, and explains the wrong ones far better."""
    wrong = [mark for mark in marks if not mark.correct]
    # One number can match by chance, so alone it must match more closely.
    strictness = 4 if len({round(abs(mark.given), 9) for mark in wrong}) == 1 else 1
    explained = all(
        tolerance.close(m.path, m.given, values[m.path], strictness)
        and abs(m.given - values[m.path]) < 0.5 * abs(m.given - m.expected)
        for m in wrong
    )
    return explained and all(
        tolerance.close(m.path, m.given, values[m.path]) for m in marks if m.correct
    )


def _sense(solved: Calculation, path: str) -> int:
    return -1 if solved.anticlockwise and solved.figures[path].name.dimension.clockwise else 1


def _tolerance(solution: Solution, fraction: float) -> Tolerance:
    """A figure that should vanish is still the difference of larger ones, which were rounded."""
    problem = solution.problem
    response = solution._outcome.response
    if isinstance(problem, Arch):
        length = problem.span
    else:
        length = min(map(problem.length, problem.members.values()))
    force = 0.05 * response.force_scale
    movement = 1e-3 * response.movement_scale
    least = {FORCE: force, BENDING: force * length, MOVEMENT: movement, ROTATION: movement / length}
    return Tolerance(solution._outcome.figures, fraction, least)


def _marked(solution: Solution, answers: object, tolerance: Tolerance) -> list[Mark]:
    """Every figure is clockwise positive here."""
    solved = solution._outcome
    figures = dict(solved.figures)
    typed = read_answers(answers, figures, solution.problem)
    given = {path: value * _sense(solved, path) for path, value in typed.items()}
    # Many books tabulate the fixed-end moments with the pinned ends already released.
    released = {
        path: line
        for path in given
        if figures[path].name.quantity is FEM
        and (line := solved.sheet.get(RELEASED_FEM(*figures[path].name.places))) is not None
    }
    if not all(tolerance.close(path, given[path], line.value) for path, line in released.items()):
        released = {}
    figures |= {path: figures[path]._replace(value=line.value) for path, line in released.items()}
    keys = {path: line.name.key for path, line in released.items()}
    return [
        _as_formula(one, typed[one.path], solution, keys.get(one.path, one.path), tolerance)
        for one in marks_for(given, figures, tolerance)
    ]


def _as_formula(
    mark: Mark, answer: float, solution: Solution, path: str, tolerance: Tolerance
) -> Mark:
    """An answer in letters must be right whatever their values. A surd is marked as a number."""
    if not isinstance(answer, Typed):
        return mark
    sense = _sense(solution._outcome, mark.path)
    mark = mark._replace(typed=answer.text)
    if in_letters(answer):
        mark = mark._replace(correct=is_equal(answer, solution, path, sense, tolerance.fraction))
    elif solution.problem.symbols:
        return mark
    return mark._replace(exact=exact_text(solution, path, sense))


def _with_plain_pins(
    solution: Solution, answers: Mapping[str, Any], fraction: float, options: Mapping[str, Any]
) -> list[Mark] | None:
    """4EI/L at a pinned end is no mistake, as long as the pin is then balanced."""
    if solution.cycles is None or "pinned_ends" in options:
        return None
    other = solve(solution.problem, solution.method, pinned_ends="plain", **options)
    if not answers.keys() <= _spellings(other._outcome.figures).keys():
        return None
    marks = _marked(other, answers, _tolerance(other, fraction))
    return marks if all(one.correct for one in marks) else None


def mark(
    problem: Frame | Arch,
    answers: Mapping[str, float | str],
    method: str | None = None,
    *,
    tolerance: float = TOLERANCE,
    reveal: bool = True,
    **options: Any,
) -> Feedback:
    """Mark final or intermediate answers.

    Parameters
    ----------
    problem : Frame or Arch
        The question.
    answers : mapping
        Your figures by their paths, which `solve(…).values` lists. A member end may be written
        as BA or as AB.B. A figure may be a fraction or a surd, such as "9/√2", or be in the
        problem's symbols, such as "wL^2/12".
    method : str, optional
        The method that you used. By default, the first whose working holds all your figures.
    tolerance : float
        The fraction of its value by which a figure may be out.
    reveal : bool
        Whether to show the right figures.
    **options
        Those of the method, as for `solve`.

    Returns
    -------
    Feedback
        It has `correct`, `marks`, `first_wrong` and `diagnosis`, and explains itself when shown.

    Examples
    --------
    >>> import asa_core as asa
    >>> asa.mark(asa.example("arch-2h-quarter-point"), {"H": 50}).diagnosis
    'three-hinged-thrust'
    """
    fraction = number(tolerance, "tolerance")
    if not 0 <= fraction < 1:
        raise InputError(f"tolerance = {fraction:g} must be a fraction: 0.02 is 2%.")
    solution = _solution_for(problem, answers, method, options)
    solved = solution._outcome
    closeness = _tolerance(solution, fraction)
    marks = _marked(solution, answers, closeness)
    if not all(one.correct for one in marks):
        marks = _with_plain_pins(solution, answers, fraction, options) or marks
    causes = []
    conditions = []
    if wrong := [one.path for one in marks if not one.correct]:
        attempt = Attempt(problem, solution.method, options, solved)
        causes = [
            name
            for name, mistake in MISTAKES.items()
            if any(_reproduces(values, marks, closeness) for values in mistake.variants(attempt))
        ]
        given = {one.path: one.given for one in marks}
        if not causes:
            conditions = broken(
                attempt, given, wrong, closeness, solution.indeterminacy["static"] > 0
            )
    senses = [_sense(solved, one.path) for one in marks]
    shown = [
        one._replace(given=sense * one.given, expected=sense * one.expected)
        for one, sense in zip(marks, senses)
    ]
    return Feedback(shown, causes, conditions, reveal=reveal, advice=problem.warnings)
