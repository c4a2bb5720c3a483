"""Sliders for any structure: its symbols, or else its span, rise, load and EI."""

import math
from collections.abc import Mapping
from typing import Any

from asa_core.drawing.view import bounds_of
from asa_core.model.arch import Arch
from asa_core.model.builders import edit
from asa_core.model.frame import Frame
from asa_core.model.scaling import scaled
from asa_core.widgets.study import Slider, Study, Values


def own_study(problem: Frame | Arch, method: str | None, options: Mapping[str, Any]) -> Study:
    """Span and rise are the overall width and height. Load and EI are factors on those given."""
    left, bottom, right, top = bounds_of(problem)
    width = right - left
    height = problem.rise if isinstance(problem, Arch) else top - bottom
    stiffness = "EA" if isinstance(problem, Frame) and problem.is_truss else "EI"

    def size(name: str, value: float) -> Slider:
        return Slider(name, problem.units.length, value, 0.5 * value, 1.3 * value, value / 40 or 1)

    def changed(v: Values) -> Frame | Arch:
        wide, tall = (
            v[name] / value if value else 1.0 for name, value in (("span", width), ("rise", height))
        )
        return scaled(problem, wide, tall, v["load"], v[stiffness])

    controls = (
        size("span", width),
        size("rise", height),
        Slider("load", "×", 1, 0, 2, 0.05),
        Slider(stiffness, "×", 1, 0.25, 4, 0.25),
    )
    return Study(controls, changed, method, lambda _: options)


def symbol_study(
    problem: Frame | Arch, method: str | None, options: Mapping[str, Any], starts: Values
) -> Study:
    """Each slider runs from about a quarter to twice its sample, and takes in its start."""

    def changed(v: Values) -> Frame | Arch:
        return edit(problem, symbols=v)  # type: ignore[type-var]

    def slider(name: str, sample: float) -> Slider:
        step = 10.0 ** math.floor(math.log10(sample / 10))
        low = step * math.floor(sample / 4 / step)
        start = starts.get(name)
        if not isinstance(start, int | float) or not 0 < start < math.inf:
            start = sample
        return Slider(name, "", sample, min(low, start), max(2 * sample, start), step)

    controls = [slider(name, sample) for name, sample in problem.symbols.items()]
    return Study(controls, changed, method, lambda _: options)
