"""Marking a student's figures, and finding where they went wrong."""

from collections.abc import Mapping, Sequence
from typing import Any

from asa_core.errors import InputError, LimitError, MethodError
from asa_core.marking.answers import checked_answers, read_answers, spellings
from asa_core.marking.conditions import broken
from asa_core.marking.feedback import Feedback, Mark
from asa_core.marking.following import Follower, sense
from asa_core.marking.marks import marks_of
from asa_core.marking.mistakes import MISTAKES, Mistake
from asa_core.marking.replays import Attempt, Values
from asa_core.marking.script import WRONG
from asa_core.marking.tolerance import TOLERANCE, Tolerance, tolerance_for
from asa_core.methods.registry import METHODS
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.quantities import number
from asa_core.solution import Solution, solve


def _solution_for(
    problem: Frame | Arch,
    answers: Mapping[str, object],
    method: str | None,
    options: Mapping[str, Any],
) -> Solution:
    """With no method named, the first whose working holds all the figures, or else the most."""
    best = None
    most = 0
    for name, candidate in METHODS.items() if method is None else ():
        if isinstance(problem, candidate.takes) and most < len(answers):
            try:
                solution = solve(problem, name, **options)
            except (MethodError, LimitError):
                continue
            held = len(answers.keys() & spellings(solution._outcome.figures).keys())
            if held > most:
                best = solution
                most = held
    return best or solve(problem, method, **options)


def _reproduces(
    values: Values, marks: Sequence[Mark], tolerance: Tolerance, mistake: Mistake
) -> bool:
    """Whether a mistake gives all the student's figures, and explains the wrong ones far better."""
    missed = [mark for mark in marks if not mark.correct]
    alone = len({round(abs(mark.given), 9) for mark in missed}) == 1
    strictness = mistake.strictness_alone if alone else mistake.strictness
    explained = all(
        tolerance.close(m.path, m.given, values[m.path], strictness)
        and abs(m.given - values[m.path]) < 0.5 * abs(m.given - m.expected)
        for m in missed
    )
    return explained and all(
        tolerance.close(m.path, m.given, values[m.path]) for m in marks if m.correct
    )


def _diagnosis(
    solution: Solution, marks: Sequence[Mark], fraction: float
) -> tuple[list[str], list[str]]:
    """The mistakes that run through the whole solution, or else the conditions that it breaks."""
    solved = solution._outcome
    marks = [
        Mark.of(m.path, m.name, sign * m.given, sign * m.expected, m.verdict)
        for m in marks
        if m.path in solved.figures
        for sign in [sense(solved, m.path)]
    ]
    if all(one.correct for one in marks):
        return [], []
    tolerance = tolerance_for(solved, fraction)
    attempt = Attempt(solution.problem, solution.method, solution._options, solved)
    causes = [
        name
        for name, mistake in MISTAKES.items()
        if any(
            _reproduces(values, marks, tolerance, mistake) for values in mistake.variants(attempt)
        )
    ]
    wrong = [one.path for one in marks if one.verdict == WRONG]
    if causes or not wrong or solved.approximate:
        return causes, []
    given = {one.path: one.given for one in marks}
    return [], broken(attempt, given, wrong, tolerance, solution.indeterminacy["static"] > 0)


def mark(
    problem: Frame | Arch,
    answers: Mapping[str, float | str],
    method: str | None = None,
    *,
    tolerance: float = TOLERANCE,
    reveal: bool = True,
    **options: Any,
) -> Feedback:
    """Mark final answers or whole working, line by line, with errors carried forward.

    Parameters
    ----------
    problem : Frame or Arch
        The question.
    answers : mapping
        Your figures by their paths, which `solve(…).values` lists. Leave out any. A member
        end may be written as BA or as AB.B. A figure may be a fraction or a surd, such as "9/√2",
        or be in the problem's symbols, such as "wL^2/12".
    method : str, optional
        The method that you used. By default, the first whose working holds all your figures.
    tolerance : float
        The fraction of its value by which a figure may be out.
    reveal : bool
        Whether to show the right figures.
    **options
        Those of the method, as for `solve`. Any that you leave out is found from your figures.

    Returns
    -------
    Feedback
        It has `correct`, `score`, `marks`, `first_wrong` and `diagnosis`, and explains itself.

    Examples
    --------
    >>> import asa_core as asa
    >>> asa.mark(asa.example("arch-2h-quarter-point"), {"H": 50}).diagnosis
    'three-hinged-thrust'
    """
    fraction = number(tolerance, "tolerance")
    if not 0 <= fraction < 1:
        raise InputError(f"tolerance = {fraction:g} must be a fraction: 0.02 is 2%.")
    typed = checked_answers(answers)
    solution = _solution_for(problem, typed, method, options)
    return feedback_on(solution, line_marks(solution, typed, fraction, reveal), fraction, reveal)


def feedback_on(
    solution: Solution, marks: Sequence[Mark], fraction: float = TOLERANCE, reveal: bool = True
) -> Feedback:
    causes, conditions = _diagnosis(solution, marks, fraction)
    return Feedback(marks, causes, conditions, reveal=reveal, advice=solution.problem.warnings)


def line_marks(
    solution: Solution,
    answers: Mapping[str, object],
    fraction: float = TOLERANCE,
    reveal: bool = True,
) -> list[Mark]:
    """Each figure's own verdict, with no search for a mistake that runs through them all."""
    problem = solution.problem
    model = solution._outcome
    follower = Follower(problem, solution.method, solution._options, model, answers, fraction)
    followed = follower.best()
    solved = followed.script.solved
    read_answers(answers, solved.figures, problem)
    if solved is not model:
        method, options = follower.request(followed.choices)
        solution = Solution(problem, method, solved, options)
    return marks_of(solution, followed.script, reveal)
