"""The explorer: sliders, the picture, the key results, and the working folded away."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import ipywidgets as w

from asa_core.drawing.drawing import Drawing
from asa_core.drawing.figures import results_drawing
from asa_core.drawing.lettering import short
from asa_core.drawing.panel import Bounds
from asa_core.drawing.view import View, bounds_of, movement_text, union
from asa_core.errors import AsaError, InputError, unknown
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.model.loads import Force
from asa_core.notation import num, plain
from asa_core.solution import Solution, solve
from asa_core.widgets.base import CourseWidget, Fold, guarded, playing, row
from asa_core.working import html
from asa_core.working.advice import advice_html
from asa_core.working.steps import Step

Values = Mapping[str, Any]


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
        return w.FloatSlider(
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
    """What one setting of the controls gives."""

    drawing: Drawing
    results: Mapping[str, str]
    remark: str
    steps: Callable[[], Sequence[Step]]
    solution: Solution | None = None


@dataclass(frozen=True)
class Study:
    """What an explorer explores: its controls, and the problem and method that they set."""

    controls: Sequence[Slider | Choice]
    problem: Callable[[Values], Frame | Arch]
    method: str | None = None
    options: Callable[[Values], Mapping[str, Any]] = lambda _: {}
    extras: Callable[[Values, Solution], Mapping[str, str]] = lambda *_: {}

    def show(self, values: Values, view: View) -> Shown:
        solution = solve(self.problem(values), **{"method": self.method, **self.options(values)})
        results = {**key_results(solution), **self.extras(values, solution)}
        return Shown(
            results_drawing(solution._outcome.response, view),
            results,
            idle_sliders(solution.problem),
            lambda: solution.steps,
            solution,
        )


def key_results(solution: Solution) -> dict[str, str]:
    problem, units = solution.problem, solution.problem.units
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


def results_html(results: Mapping[str, str]) -> str:
    pairs = (
        f'<span class="pair">{html.inline(k)} = <b>{html.inline(v)}</b></span>'
        for k, v in results.items()
    )
    return f'<p class="key">{" ".join(pairs)}</p>'


def idle_sliders(problem: Frame | Arch) -> str:
    """Why a slider may seem to do nothing."""
    if problem.symbols:
        return ""
    symbol = "EA" if isinstance(problem, Frame) and problem.is_truss else "EI"
    if isinstance(problem, Arch):
        others = problem.EA or problem.tie_EA or problem.abutment_k
        if problem.hinges == 3:
            return "With three hinges the arch is determinate, so EI changes only the deflection."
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


class Explorer(CourseWidget):
    """`controls` holds the sliders and menus by name, and `set` moves them from code."""

    def __init__(self, study: Study, **settings: Any) -> None:
        self._study = study
        self._error = ""
        self._quiet = False
        self._shown: Shown | None = None
        self.controls = {control.name: control.widget() for control in study.controls}
        self._picture = w.HTML()
        self._working = Fold("Working", self._working_html)
        self._picture.add_class("asa-picture")
        plays = [
            playing(self.controls[c.name], 50, 120)
            for c in study.controls
            if isinstance(c, Slider) and c.plays
        ]
        super().__init__(row(*self.controls.values(), *plays), self._picture, self._working)
        self.add_class("asa-explorer")
        for control in self.controls.values():
            control.observe(self._moved, "value")
        self.set(**settings)

    @property
    def settings(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    @property
    def solution(self) -> Solution | None:
        """The solution on show, or None while the setting is impossible."""
        return self._shown.solution if self._shown else None

    def set(self, **settings: Any) -> None:
        """Move controls, by name."""
        for name, value in settings.items():
            if name not in self.controls:
                raise InputError(f"There is an {unknown('control', name, self.controls)}")
            control = self.controls[name]
            if isinstance(control, w.Dropdown):
                if not isinstance(value, Hashable) or value not in control.options:
                    raise InputError(
                        f"There is an {unknown(name, value, map(str, control.options))}"
                    )
            elif not isinstance(value, int | float) or not control.min <= value <= control.max:
                raise InputError(
                    f"{name} = {value!r} is off its slider. Give {control.min:g} to "
                    f"{control.max:g}."
                )
        self._quiet = True
        for name, value in settings.items():
            self.controls[name].value = value
        self._quiet = False
        self._view = View(bounds=self._room())
        self._redraw()

    def _room(self) -> Bounds:
        """Bounds that hold the structure at any span and rise, so that the picture keeps still."""
        boxes = []
        sizes = [name for name in ("span", "rise") if name in self.controls]
        for grown in (sizes, sizes[:1], []):
            try:
                boxes.append(
                    bounds_of(
                        self._study.problem(
                            self.settings | {n: self.controls[n].max for n in grown}
                        )
                    )
                )
            except AsaError:
                continue
        return union(*boxes) if boxes else (0.0, 0.0, 1.0, 1.0)

    def _moved(self, change: Any) -> None:
        if not self._quiet:
            # Any symbol may be a length, so the picture is fitted again.
            has_symbols = self.solution is None or self.solution.problem.symbols
            if has_symbols or isinstance(change["owner"], w.Dropdown):
                self._view = View(bounds=self._room())
            self._redraw()

    def _redraw(self) -> None:
        try:
            self._shown, self._error = self._study.show(self.settings, self._view), ""
        except AsaError as error:
            self._shown, self._error = None, str(error)
        self._picture.value = guarded(self._picture_html)
        self._working.refresh()

    def _picture_html(self) -> str:
        if not self._shown:
            return html.alert(self._error)
        advice = advice_html(self.solution.problem) if self.solution else ""
        results = results_html(self._shown.results)
        picture = html.figure_html(self._shown.drawing, live=True)
        return f'{advice}{results}{picture}<p class="remark">{html.literal(self._shown.remark)}</p>'

    def _working_html(self) -> str:
        return html.steps_html(self._shown.steps(), live=True) if self._shown else ""

    def _still(self) -> Drawing | None:
        return self._shown.drawing if self._shown else None

    def __repr__(self) -> str:
        settings = ", ".join(
            f"{k} = {num(v) if isinstance(v, float) else v}" for k, v in self.settings.items()
        )
        results = (
            ", ".join(f"{k} = {v}" for k, v in self._shown.results.items())
            if self._shown
            else self._error
        )
        advice = self.solution.problem.advice if self.solution else []
        return "\n".join([*advice, plain(f"Explorer: {settings}\n{results}")])
