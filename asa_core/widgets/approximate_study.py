"""The explorer of the portal and cantilever methods, with the error of each."""

import math

from asa_core.mechanics.response import FrameResponse
from asa_core.methods.approximate.side_loads import SideLoadMethod
from asa_core.model.builders import storeys
from asa_core.model.frame import Frame
from asa_core.model.load_builders import point
from asa_core.notation import percent
from asa_core.solution import Solution, solve
from asa_core.widgets.study import Choice, Slider, Study, Values

_METHODS = ("portal", "cantilever")


def _building(v: Values) -> Frame:
    wind = [point(v["load"], f"A{n + 1}", direction="right") for n in range(v["storeys"])]
    return storeys(
        [v["span"], v["span"] * v["middle_bay"], v["span"]],
        [v["rise"]] * v["storeys"],
        column_EI=v["EI"],
        beam_EI=v["EI"] * v["EI_ratio"],
        EA=v["EA"],
        loads=wind,
    )


def _moments(response: FrameResponse) -> list[float]:
    return [moment for ends in response.end_moments.values() for moment in ends.values()]


def _base_tensions(response: FrameResponse) -> list[float]:
    return [response.axial[f"{line}0{line}1"] for line in "ABCD"]


def _errors(v: Values, solution: Solution) -> dict[str, str]:
    """Each is the root mean square of the errors, over that of the exact figures."""
    errors = {}
    for method in _METHODS:
        solved = (
            solution if method == solution.method else solve(solution.problem, method)
        )._outcome
        assert isinstance(solved, SideLoadMethod)
        for name, figures in (("moments", _moments), ("base tensions", _base_tensions)):
            exact = figures(solved.exact)
            error = math.dist(figures(solved.response), exact) / (math.hypot(*exact) or 1.0)
            errors[f"{method} error in {name}"] = percent(error)
    return errors


APPROXIMATE = Study(
    (
        Slider("span", "m", 4, 3, 8, 0.25),
        Slider("rise", "m", 3.5, 2.5, 5, 0.25),
        Slider("load", "kN", 20, 0, 40, 1),
        Slider("EI", "kN·m²", 60_000, 20_000, 200_000, 5000),
        Slider("EI_ratio", "", 3, 0.5, 10, 0.25),
        Slider("EA", "kN", 1_500_000, 300_000, 6_000_000, 100_000),
        Slider("middle_bay", "×", 1, 0.5, 1.5, 0.1),
        Choice("storeys", (3, 1, 2, 5, 8, 12)),
        Choice("estimate", _METHODS),
    ),
    _building,
    "portal",
    lambda v: {"method": v["estimate"]},
    _errors,
)
