"""Answers in letters or surds: reading one, and whether it is a form of the right one."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from asa_core.errors import AsaError, InputError, MethodError, brief, listing
from asa_core.methods import registry
from asa_core.model.arch import Arch
from asa_core.model.builders import edit
from asa_core.model.formulas import STIFFNESS_LETTERS, Typed, Undeclared, letters_in, parse_formula
from asa_core.model.frame import Frame
from asa_core.model.quantities import number
from asa_core.notation import letter_text
from asa_core.solution import Solution

Point = Mapping[str, float]
_POINTS = 6
_SPREADS = [0.5] * 8 + [0.1] * 8 + [0.01] * 8
"""How far each trial is from the samples. Near ones are needed where far ones are impossible."""


def read_answer(value: object, where: str, kind: str, problem: Frame | Arch) -> float:
    """A formula comes back as a `Typed`, and anything else as a plain number."""
    fault = None
    if isinstance(value, str):
        value = value.strip().removeprefix("=")
    if isinstance(value, str) and (problem.symbols or re.search("sqrt|√|pi|π", value)):
        try:
            letters = (*problem.symbols, *STIFFNESS_LETTERS)
            formula = parse_formula(_as_declared(value, problem.symbols), letters, False)
            if re.search(r"[^\d\s.eE+-]", value) or any(formula.letters()):
                return Typed(formula.value(problem.symbols), value.strip(), formula)
        except Undeclared as error:
            if problem.symbols:
                fault = (
                    f"the problem has no {listing(error.letters)}. Write it in "
                    f"{listing(problem.symbols)}, or as a number."
                )
        except InputError as error:
            fault = str(error)
    try:
        return float(number(value, where, kind, problem.units, problem.stiffness_symbol))
    except InputError:
        if (
            isinstance(value, str)
            and (found := _arithmetic(value, where, kind, problem)) is not None
        ):
            return found
        if fault is None or re.fullmatch(r"[-+−\d.,/ ]+ [a-zA-Z/·]+", str(value)):
            raise
        raise InputError(f"{where} = {brief(value)}: {fault}") from None


def _arithmetic(text: str, where: str, kind: str, problem: Frame | Arch) -> float | None:
    """A sum as it is keyed into a calculator, perhaps with a unit after it: 60*4^2/12 kNm."""
    sum_and_unit = re.fullmatch(r"([-+−×*/^()\d.\s²³]*[\d)²³])\s*(\D.*)?", text)
    if sum_and_unit:
        with suppress(InputError):
            size = parse_formula(sum_and_unit[1], (), False).value({})
            worded = f"{size!r} {sum_and_unit[2] or ''}"
            return float(number(worded, where, kind, problem.units, problem.stiffness_symbol))
    return None


def _as_declared(text: str, symbols: Point) -> str:
    """A letter may be typed as it is printed: α for alpha, or h₁ for h1."""
    for name in sorted(symbols, key=len, reverse=True):
        if letter_text(name) not in symbols:
            text = text.replace(letter_text(name), name)
    return text


def in_letters(answer: float) -> bool:
    """A number over EI is still a number."""
    return bool(letters_in(answer).difference(STIFFNESS_LETTERS))


def exact_text(solution: Solution, path: str, sense: int) -> str:
    """The right answer as a book prints it, or '' if it has no exact form."""
    from asa_core.exact.printing import printed

    try:
        return printed(solution._answers.value(path) * sense).text()
    except AsaError:
        return ""


def _points(samples: Point) -> Iterator[Point]:
    for trial, spread in enumerate(_SPREADS, 1):
        yield {
            letter: sample * math.exp(spread * math.sin(7 * trial * n * n + trial**2))
            for n, (letter, sample) in enumerate(samples.items(), 1)
        }


def _right_answer(solution: Solution, path: str) -> Callable[[Point], float]:
    """Where there is no exact form, the problem is solved again at each point."""
    from asa_core.exact.answers import value_at

    problem = solution.problem

    def solved_again(point: Point) -> float:
        moved = edit(problem, symbols={name: point[name] for name in problem.symbols})  # type: ignore[type-var]
        value = registry.run(moved, solution.method, solution._options).values().get(path, math.nan)
        ratio = point.get(problem.stiffness_symbol, 1.0)
        return value * ratio ** solution._outcome.figures[path].name.dimension.stiffness

    try:
        expr = solution._answers.value(path).to_sympy()
    except AsaError:
        return solved_again
    return lambda point: value_at(expr, point)


def is_equal(answer: Typed, solution: Solution, path: str, sense: int, fraction: float) -> bool:
    """Whether it is right at several values of the letters, none of them the samples.

    Only an answer with a decimal in it, such as 0.0833wL², may be out by the `fraction`. An EI that
    was not declared may be left out.
    """
    right = _right_answer(solution, path)
    samples = dict.fromkeys(sorted(letters_in(answer)), 1.0) | dict(solution.problem.symbols)
    pairs = []
    for point in _points(samples):
        with suppress(AsaError):
            if math.isfinite(expected := sense * right(point)):
                pairs.append((answer.formula.value(point), expected))
        if len(pairs) == _POINTS:
            break
    else:
        raise MethodError(f"The answer {path} cannot be checked in letters. Give it as a number.")
    allowed = fraction if "." in answer.text else 1e-7
    largest = max(abs(expected) for _, expected in pairs)
    figure = solution._outcome.figures[path]
    alike = (
        one
        for one in solution._outcome.figures.values()
        if one.name.dimension == figure.name.dimension
    )
    rounding = 1e-11 * max(abs(one.value) for one in alike)
    return all(
        abs(given - expected) <= allowed * max(abs(expected), 0.1 * largest) + rounding
        for given, expected in pairs
    )
