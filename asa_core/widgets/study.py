"""What an explorer explores: its controls, and what each setting of them gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import ipywidgets as w
from traitlets import CFloat

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import results_drawing
from asa_core.drawing.lettering import short
from asa_core.drawing.view import View, movement_text
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Force
from asa_core.notation import num
from asa_core.solution import Solution, solve
from asa_core.working import html
from asa_core.working.steps import Step

Values = Mapping[str, Any]


class _QuietSlider(w.FloatSlider):
    """Its value is not echoed to the browser that sent it, which would delay the picture."""

    value = CFloat().tag(sync=True, echo_update=False)


class Slider(NamedTuple):
    name: str
    unit: str
    value: float
    low: float
    high: float
    step: float
    plays: bool = False

    def widget(self) -> w.Widget:
        label = self.name.replace("_", " ")
        if self.unit:
            label += f" ({self.unit})"
        places = len(num(self.step, 2).partition(".")[2])
        return _QuietSlider(
            self.value,
            min=self.low,
            max=self.high,
            step=self.step,
            description=label,
            readout_format=f".{min(places, 4)}f" if self.high > 0.01 else ".3g",
        )


class Choice(NamedTuple):
    """The first option is the default."""

    name: str
    options: Sequence[Any]

    def widget(self) -> w.Widget:
        return w.Dropdown(options=self.options, description=self.name.replace("_", " "))


class Shown(NamedTuple):
    """What one setting of the controls gives.

    Where there is no solution, `at` reads the picture at an x from 0 to `length`.
    """

    drawing: Drawing
    results: Mapping[str, str]
    remark: str
    steps: Callable[[], Sequence[Step]]
    solution: Solution | None = None
    at: Callable[[float], Mapping[str, str]] | None = None
    length: float = 0.0


@dataclass(frozen=True)
class Study:
    """What an explorer explores: its controls, and the problem and method that they set."""

    controls: Sequence[Slider | Choice]
    problem: Callable[[Values], Frame | Arch]
    method: str | None = None
    options: Callable[[Values], Mapping[str, Any]] = lambda _: {}
    extras: Callable[[Values, Solution], Mapping[str, str]] = lambda *_: {}
    picture_share: ClassVar[float] = 0.41
    """How much of the screen's width the picture takes, beside the method."""

    def show(self, values: Values, view: View) -> Shown:
        solution = solve(self.problem(values), **{"method": self.method, **self.options(values)})
        shown = shown_solution(solution, view)
        results = {**shown.results, **self.extras(values, solution)}
        return shown._replace(results=results, remark=idle_sliders(solution.problem))


def shown_solution(solution: Solution, view: View) -> Shown:
    drawing = results_drawing(solution._outcome.response, view)
    return Shown(drawing, key_results(solution), "", lambda: solution.steps, solution)


def key_results(solution: Solution) -> dict[str, str]:
    problem = solution.problem
    units = solution.problem.units
    results = solution._outcome.response.results()
    if isinstance(problem, Arch):
        return {
            "H": f"{num(results['H'])} {units.force}",
            "M‹max›": f"{short(results['M_max']['M'])} {units.moment}",
            "M‹min›": f"{short(results['M_min']['M'])} {units.moment}",
            "crown dy": movement_text(problem, results["crown"]["dy"]),
        }
    if problem.is_truss:
        forces = results["axial"].values()
        drop = min(moves["dy"] for moves in results["displacements"].values())
        return {
            "greatest tension": f"{short(max(0, *forces))} {units.force}",
            "greatest compression": f"{short(-min(0, *forces))} {units.force}",
            "greatest sag": movement_text(problem, -drop + 0.0),
        }
    ends = {
        f"M‹{problem.end_name(ms[0], j)}›": results["end_moments"][ms[0].name][j]
        for j, ms in problem.members_at.items()
    }
    found = {name: f"{short(M)} {units.moment}" for name, M in list(ends.items())[:6]}
    sway = max(
        (moves["dx"] for moves in results["displacements"].values()),
        key=lambda dx: float(f"{abs(dx):.9g}"),
    )
    return found if problem.is_beam else found | {"sway": movement_text(problem, sway)}


def results_html(results: Mapping[str, str], lead: str = "") -> str:
    pairs = (
        f'<span class="pair">{html.inline(k)} = <b>{html.inline(v)}</b></span>'
        for k, v in results.items()
    )
    return f'<p class="key">{html.literal(lead)} {" ".join(pairs)}</p>'


def idle_sliders(problem: Frame | Arch) -> str:
    """Why a slider may seem to do nothing."""
    if problem.symbols:
        return ""
    symbol = "EA" if isinstance(problem, Frame) and problem.is_truss else "EI"
    if isinstance(problem, Arch):
        others = problem.EA or problem.tie_EA or problem.abutment_k
        if problem.hinges == 3:
            return (
                "With three hinges the arch is determinate, so EI changes only the deflection, "
                "which is under Diagrams."
            )
    else:
        others = any(support.has_spring for support in problem.supports.values())
        others |= symbol == "EI" and problem.inextensible() is not problem
    remark = ""
    if not others and all(isinstance(load, Force) for load in problem.loads):
        remark = (
            f"{symbol} stiffens every part alike, so under loads alone it changes only the "
            "deflection."
        )
    if isinstance(problem, Frame) and problem.is_beam:
        remark += " A beam has no rise."
    return remark
