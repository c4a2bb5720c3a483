"""The explorer: sliders over the screen."""

import time
from collections.abc import Hashable
from functools import partial
from typing import Any

import ipywidgets as w

from asa_core.drawing.drawing import PAGE, Drawing
from asa_core.drawing.fitting import is_building
from asa_core.drawing.panel import Bounds
from asa_core.drawing.view import View, bounds_of, union
from asa_core.errors import AsaError, InputError, unknown
from asa_core.model.arch import Arch
from asa_core.model.frame import Frame
from asa_core.notation import num, plain
from asa_core.solution import Solution
from asa_core.widgets.base import (
    Workbench,
    button,
    classed,
    controls_grid,
    playing,
    row,
    steppers,
    switch,
)
from asa_core.widgets.lookahead import Lookahead
from asa_core.widgets.scene import METHOD, MODES, Scene
from asa_core.widgets.screen import Screen
from asa_core.widgets.study import Shown, Slider, Study, Values


def _stamp(settings: Values) -> str:
    """The value of each slider, with a dash for each menu."""
    return " ".join(repr(v) if isinstance(v, float) else "-" for v in settings.values())


class Explorer(Workbench):
    """`controls` holds the sliders and menus by name, and `set` moves them from code."""

    def __init__(self, study: Study, **settings: Any) -> None:
        self._study = study
        self._quiet = False
        self._in_hand: w.Widget | None = None
        self.controls = {control.name: control.widget() for control in study.controls}
        self._scene = Scene(self._show, study.picture_share)
        self._screen = Screen(self._scene)
        self._mode = switch(MODES, lambda: self._screen.set_mode(self._mode.value))
        plays = [
            playing(self.controls[control.name], 50, 120)
            for control in study.controls
            if isinstance(control, Slider) and control.plays
        ]
        tools = row(
            self._mode,
            *steppers(self._step),
            button("Fit scales", self._refit, tip="Fit the diagrams, and clear their ghosts"),
        )
        super().__init__(
            controls_grid(*self.controls.values(), *plays),
            classed(tools, "asa-tools"),
            self._screen.readout,
            self._screen,
        )
        self.add_class("asa-explorer")
        self._events = self._screen.events() | {"step": self._step, "grab": self._grab}
        self._ahead = Lookahead(self._scene, self._scene_at, self._others, self._browser.send)
        self._screen.observe(lambda _: self._ahead.check(), "value")
        for control in self.controls.values():
            control.observe(self._moved, "value")
        self.set(**settings)

    @property
    def settings(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    @property
    def solution(self) -> Solution | None:
        """The solution on show, or None while the setting is impossible."""
        return self._scene.shown.solution if self._scene.shown else None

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
        self._refit()

    def _show(self, view: View) -> Shown:
        return self._study.show(self.settings, view)

    def _problem(self, values: Values) -> Frame | Arch | None:
        try:
            return self._study.problem(values)
        except AsaError:
            return None

    def _bounds(self) -> Bounds:
        """Bounds that hold the structure at any span and rise, so that the picture keeps still."""
        sizes = [name for name in ("span", "rise") if name in self.controls]
        if is_building(self._problem(self.settings)):  # it has no room to spare
            sizes = []
        problems = (
            self._problem(self.settings | {name: self.controls[name].max for name in grown})
            for grown in (sizes, sizes[:1], [])
        )
        boxes = [bounds_of(problem) for problem in problems if problem]
        return union(*boxes) if boxes else (0.0, 0.0, 1.0, 1.0)

    def _refit(self) -> None:
        self._in_hand = None
        view = View(bounds=self._bounds(), enlarged=self._scene.view.enlarged)
        self._scene.frame(self._problem(self.settings), self._study.method, view)
        self._redraw()

    def _redraw(self, moved: w.Widget | None = None) -> None:
        start = time.perf_counter()
        self._scene.stamp = _stamp(self.settings)
        self._screen.redraw(in_drag=moved is not None)
        self._ahead.note_drawing(moved, time.perf_counter() - start)

    def _take_in_hand(self, slider: w.Widget) -> None:
        self._in_hand = slider
        self._scene.view.scales.keep_ghosts()

    def _grab(self, place: int) -> None:
        slider = list(self.controls.values())[place]
        self._take_in_hand(slider)
        self._ahead.hold(slider, place)

    def _moved(self, change: Any) -> None:
        if self._quiet:
            return
        control = change["owner"]
        if isinstance(control, w.Dropdown):
            return self._refit()
        if control is not self._in_hand:
            self._take_in_hand(control)
        self._redraw(control)

    def _others(self, slider: w.Widget) -> Hashable:
        return tuple(one.value for one in self.controls.values() if one is not slider)

    def _scene_at(self, slider: w.Widget, value: float) -> Scene:
        settings = {
            name: value if control is slider else control.value
            for name, control in self.controls.items()
        }
        scene = self._scene.copied(partial(self._study.show, settings))
        scene.stamp = _stamp(settings)
        return scene

    def _step(self, by: int) -> None:
        self._mode.value = METHOD
        self._screen.step(by)

    def _still(self) -> Drawing | None:
        if not self._scene.shown:
            return None
        return self._show(View(bounds=self._scene.view.bounds, room=(PAGE, 540))).drawing

    def __repr__(self) -> str:
        shown = self._scene.shown
        settings = ", ".join(
            f"{k} = {num(v) if isinstance(v, float) else v}" for k, v in self.settings.items()
        )
        results = self._scene.error
        if shown:
            results = ", ".join(f"{k} = {v}" for k, v in shown.results.items())
        advice = self.solution.problem.advice if self.solution else []
        return "\n".join([*advice, plain(f"Explorer: {settings}\n{results}")])
