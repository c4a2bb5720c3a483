"""Every method that applies to a problem, side by side."""

from bisect import bisect_left
from typing import Any

from asa_core.drawing.figures import checked
from asa_core.errors import LimitError, MethodError
from asa_core.mechanics.checks import AGREEMENT
from asa_core.methods.displacement.kani import SLOW
from asa_core.methods.registry import METHODS
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.notation import num
from asa_core.solution import Solution, solve
from asa_core.working.steps import Step, Table
from asa_core.working.working import Working


def _figures(solution: Solution) -> dict[str, float]:
    problem = solution.problem
    if isinstance(problem, Arch):
        paths = {"H": "H", "V‹A›": "reactions.A.Fy", "M‹max›": "M_max.M", "M‹min›": "M_min.M"}
    elif problem.is_truss:
        paths = {f"F‹{name}›": f"axial.{name}" for name in problem.members}
    else:
        ends = ((m, joint) for m in problem.members.values() for joint in m.ends if not m.bar)
        paths = {
            f"M‹{problem.end_name(m, joint)}›": f"end_moments.{m.name}.{joint}" for m, joint in ends
        }
    return {label: solution.values[path] for label, path in paths.items()}


def _cycles_needed(solution: Solution, figures: dict[str, float]) -> int | None:
    """The cycles that bring an iteration within 0.05% of its own end, found by bisection."""
    if not solution.cycles or solution.cycles > SLOW:
        return solution.cycles or None
    close = 5e-4 * max(map(abs, figures.values()))

    def enough(cycles: int) -> bool:
        early = _figures(solve(solution.problem, solution.method, cycles=cycles))
        return all(abs(early[key] - value) <= close for key, value in figures.items())

    return 1 + bisect_left(range(1, solution.cycles), True, key=enough)


class Comparison(Working):
    """`solutions` by method, the reasons why others are `refused`, and how far they differ."""

    def __init__(self, solutions: dict[str, Solution], refused: dict[str, str]) -> None:
        self.solutions = solutions
        self.refused = refused
        figures = [_figures(solution) for solution in solutions.values()]
        gaps = [max(abs(one[key] - value) for key, value in figures[0].items()) for one in figures]
        self.largest_difference = max(gaps)
        """The most by which a tabulated force or moment differs from the first method's."""
        negligible = AGREEMENT * max(1e-300, *map(abs, figures[0].values()))
        cycles = [_cycles_needed(*pair) for pair in zip(solutions.values(), figures)]
        rows: list[list[Any]] = [
            ["Unknowns", *(solution.unknowns for solution in solutions.values())],
            *([["Cycles, to 4 figures", *cycles]] if any(cycles) else []),
            *([key, *(one[key] for one in figures)] for key in figures[0]),
            [
                "Largest difference",
                None,
                *(num(gap, 2) if gap > negligible else "0" for gap in gaps[1:]),
            ],
        ]
        step = Step(
            "The methods side by side",
            *next(iter(solutions.values())).problem.advice,
            Table(["", *solutions], rows, has_total=True),
            f"Differences are from '{next(iter(solutions))}', and 0 means less than one part in "
            "a million.",
            *(f"{method}: {why}" for method, why in refused.items()),
        )
        super().__init__([step])


def compare(problem: Frame | Arch) -> Comparison:
    """Solve a problem by every method that finds its exact forces.

    Parameters
    ----------
    problem : Frame or Arch
        Methods that cannot take it are listed with their reasons.

    Examples
    --------
    >>> import asa_core as asa
    >>> asa.compare(asa.example("beam-propped")).largest_difference < 1e-9
    True
    """
    solutions = {}
    refused = {}
    problem = checked(problem)
    truss = isinstance(problem, Frame) and problem.is_truss
    for name, method in METHODS.items():
        if isinstance(problem, method.takes) and method.compared:
            try:
                solutions[name] = solve(problem, name)
            except (MethodError, LimitError) as error:
                if method.for_trusses == truss:
                    refused[name] = str(error)
    return Comparison(solutions, refused)
